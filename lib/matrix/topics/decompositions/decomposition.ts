import { checkChoice, checkNotNegative, DomainError } from '../../../errors.js';
import { Panel, type Source } from '../../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../../kernels/workspace.js';
import { logarithmOf, valueOf, type Unbounded } from '../../../linalg/lu/determinant.js';
import { substituteMiddle, type Recipe } from '../../../linalg/middle/substitute.js';
import { defaultThreshold } from '../../../linalg/rank.js';
import { loadScaled, overflowError, unload, type Floats } from '../../../linalg/scaling.js';
import { timesPowerOfTwo } from '../../../scalar/numeric.js';
import { checkFloat, type Scalar, type Value } from '../../../scalar/scalar.js';
import { copyOf } from '../../../storage/copy.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import {
  checkSameShape,
  checkSquare,
  readOperand,
  readRightSide,
  type Operand,
} from '../../../storage/operand.js';
import type { OrderOf, StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { writeAt, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix, RankOptions } from '../../signatures.js';
import type { LogDeterminant } from './short-calls.js';
import { COLS, flipped, ONE_COL, ROWS, traitsOf } from '../../traits.js';

/** The caller's threshold, or the default for a matrix like `a`. @internal */
export function thresholdFor(
  op: string,
  a: Pick<Strided, 'rows' | 'cols' | 'scalar'>,
  options?: RankOptions | null,
): number {
  if (typeof options === 'number')
    throw new DomainError(`${op}: pass the threshold as { threshold: ${options} }`);
  const { threshold = defaultThreshold(a) } = options ?? {};
  checkNotNegative(op, 'threshold', threshold);
  return threshold;
}

/** Whether the option `vectors` of an eigenproblem asks for them. @internal */
export function wantsVectors(op: string, vectors: unknown): boolean {
  if (typeof vectors === 'string') checkChoice<unknown>(op, 'vectors', vectors, [true, false, 'none']);
  return vectors !== 'none' && Boolean(vectors ?? true);
}

/** What every decomposition has. It keeps its own factors, so the matrix may change afterwards. */
export abstract class Decomposition<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> {
  /** The scalar of the matrix. */
  declare readonly scalar: S;
  /** The rows of the matrix. */
  declare readonly rows: R;
  /** The columns of the matrix. */
  declare readonly cols: C;
  /** The storage order of the matrix, and of every result. */
  declare readonly order: OrderOf<O>;
  /** The factors are those of the matrix over 2 to this power. @internal */
  declare exponent: number;
  /** An empty matrix that makes the results. @internal */
  declare readonly like: AnyMatrix;
  /** @internal */
  declare readonly traits: number;

  /** @internal */
  constructor(op: string, a: AnyMatrix) {
    checkFloat(op, a.scalar);
    this.scalar = a.scalar as S;
    this.rows = a.rows as R;
    this.cols = a.cols as C;
    this.order = a.order as OrderOf<O>;
    this.traits = a.traits;
    this.exponent = 0;
    this.like = a.createSmall([], 0, 0, a.traits, 0);
  }

  /**
   * Makes this the decomposition of `a`, which has the same size, with the same options and in the same storage.
   * Earlier results do not change. If it throws, this stays as it was.
   *
   * @example
   * const lu = Matrix2d.identity().partialPivLu();
   * lu.compute(new Matrix2d().comma(2, 0, 0, 3)).determinant(); // => 6
   */
  compute<K extends number, N extends number, B = never>(
    a: Operand<S, Like<R, K>, Like<C, N>> | MixedScalars<S, B>,
  ): this {
    const matrix = this.readAlike('compute', a);
    const { exponent } = this;
    this.exponent = 0;
    try {
      this.factor('compute', matrix);
    } catch (error) {
      this.exponent = exponent;
      throw error;
    }
    return this;
  }

  /** Factors `a`. It may set `exponent` at any time, and writes all else only when nothing more can fail. @internal */
  abstract factor(op: string, a: Strided): void;

  /** An operand of the scalar and shape of the matrix, for reading. @internal */
  readAlike(op: string, operand: unknown): Floats {
    const a = readOperand(op, operand, this.scalar) as Floats;
    checkSameShape(op, this, a);
    return a;
  }

  /** The size traits of a square result with the rows of the matrix. @internal */
  get rowSquare(): number {
    return (this.traits & ROWS) | flipped(this.traits & ROWS);
  }

  /** The size traits of a square result with the columns of the matrix. @internal */
  get colSquare(): number {
    return (this.traits & COLS) | flipped(this.traits & COLS);
  }

  /** @internal */
  work<T>(job: (workspace: Workspace) => T): T {
    return withWorkspace(this.scalar, Math.max(this.rows, this.cols), job);
  }

  /** Loads the matrix to be factored, and notes its scale. @internal */
  load(op: string, workspace: Workspace, a: Strided, room?: 'squares'): Panel {
    const { panel, exponent } = loadScaled(op, workspace, a as Floats, room);
    this.exponent = exponent;
    return panel;
  }

  /** A new matrix that holds `a`·2^`exponent`, after `finish` has changed the copy. @internal */
  result<M extends AnyMatrix>(
    op: string,
    a: Source<unknown>,
    sizes: number,
    exponent = 0,
    finish?: (copy: Strided) => unknown,
  ): M {
    const copy = a instanceof Panel ? a.copyOut(this.order) : copyOf(a, this.order);
    finish?.(copy);
    if (exponent === 0) return this.like.adopt(copy, sizes);
    const scaled = withWorkspace(a.scalar, 0, (workspace) =>
      unload(op, workspace, workspace.load(copy), exponent),
    );
    return this.like.adopt(scaled, sizes);
  }

  /** A new real column that holds `values`·2^`exponent`. @internal */
  realColumn<M extends AnyMatrix>(op: string, values: readonly number[]): M {
    const { real } = this.scalar;
    const square = this.rows === (this.cols as number);
    const result = this.like.makeZeros<M>(
      op,
      values.length,
      1,
      ONE_COL | (square ? this.traits & ROWS : 0),
      real,
    );
    values.forEach((value, k) => {
      if (this.exponent !== 0) value = timesPowerOfTwo(value, this.exponent);
      if (Math.abs(value) > real.max) throw overflowError(op, real);
      writeAt(result, k, 0, value);
    });
    return result;
  }

  /** A factor that the options may have left out. @internal */
  computed<T>(op: string, factor: T | undefined): T {
    if (factor === undefined)
      throw new DomainError(`${op}: the vectors were not computed; leave out the option vectors`);
    return factor;
  }
}

/** A decomposition that solves. */
export abstract class Solver<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Decomposition<S, R, C, O> {
  /** The x with A·x = b, or with the least ‖A·x − b‖ as the class describes. `b` may have several columns. */
  solve<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, C, N, O> {
    const known = readRightSide('solve', this, b) as Floats;
    const recipe = this.exponent === 0 && this.recipe?.();
    const x =
      (recipe && substituteMiddle(recipe, known)) ||
      this.work((workspace) => {
        const { panel, exponent } = loadScaled('solve', workspace, known);
        return unload(
          'solve',
          workspace,
          this.solveScaled('solve', workspace, panel),
          exponent - this.exponent,
        );
      });
    return this.like.adopt(x, flipped(this.traits & COLS) | (traitsOf(b) & COLS));
  }

  /** The solution for the identity. @internal */
  invert(op: string): Matrix<S, C, R, O> {
    const x = this.work((workspace) =>
      unload(op, workspace, this.invertScaled(op, workspace), -this.exponent),
    );
    return this.like.adopt(x, flipped(this.traits));
  }

  /** @internal */
  invertScaled(op: string, workspace: Workspace): Panel {
    return this.solveScaled(op, workspace, workspace.identity(this.rows));
  }

  /** The factors, if two triangular solves apply their inverse. @internal */
  recipe?(): Recipe | undefined;

  /** Solves with the factors as they are kept, and may spoil `b`. @internal */
  abstract solveScaled(op: string, workspace: Workspace, b: Panel): Panel;
}

/** A solver by elimination, whose pivots give the determinant. */
export abstract class Elimination<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Solver<S, R, C, O> {
  /** The determinant of a square matrix. */
  determinant(): Value<S> {
    checkSquare('determinant', this);
    return this.scalar.coerce(valueOf(this.pivotProduct(this.exponent * this.rows)), 'determinant');
  }

  /** The determinant as sign·e^logAbs, which never overflows. For a zero pivot, 0 and −Infinity. */
  logDeterminant(): LogDeterminant<Value<S>> {
    checkSquare('logDeterminant', this);
    const { sign, logAbs } = logarithmOf(this.pivotProduct(this.exponent * this.rows));
    return { sign: this.scalar.coerce(sign, 'logDeterminant'), logAbs };
  }

  /** The determinant of the factors as they are kept, times 2^`exponent`. @internal */
  abstract pivotProduct(exponent: number): Unbounded;
}
