import { checkChoice, DomainError, NonFiniteError, ShapeError, show } from '../../errors.js';
import { logarithmOf } from '../../linalg/lu/determinant.js';
import { checkFinite, type Floats } from '../../linalg/scaling.js';
import type { Compressed, Pattern } from '../../linalg/sparse/compressed.js';
import type { Analyser, Factorer, Factors, Ordering, SquareFactors } from '../../linalg/sparse/factors.js';
import { invertOrder } from '../../linalg/sparse/ordering/graph.js';
import { maker } from '../../matrix/core/fields.js';
import type { Matrix } from '../../matrix/matrix.js';
import type { AnyMatrix } from '../../matrix/signatures.js';
import type { LogDeterminant } from '../../matrix/topics/decompositions/short-calls.js';
import { Permutation } from '../../matrix/topics/structure/permutation.js';
import { COLS, traitsOf } from '../../matrix/traits.js';
import type { Scalar, Value } from '../../scalar/scalar.js';
import type { MixedScalars } from '../../storage/mistakes.js';
import { checkSquare, readRightSide, type Operand } from '../../storage/operand.js';
import type { ColMajor } from '../../storage/order.js';
import type { Dynamic, Like } from '../../storage/sizes.js';
import { isContiguous, shapeText, zeros } from '../../storage/strided.js';
import { compressedOf } from '../fields.js';
import type { SparseMatrix } from '../matrix.js';

/** The options of the sparse `llt`, `ldlt`, `lu` and `qr`. */
export interface OrderingOptions {
  /**
   * The order of elimination, which decides how full the factors are. `'auto'`, the default, takes minimum degree
   * (`'amd'`), or nested dissection where that pays. A `Permutation` eliminates column j at step `indices[j]`.
   */
  ordering?: 'auto' | 'amd' | 'nestedDissection' | 'natural' | Permutation;
}

/** The option `ordering`, checked. @internal */
export function readOrdering(op: string, options?: OrderingOptions | null): Ordering {
  if (options instanceof Permutation || typeof (options ?? {}) !== 'object')
    throw new DomainError(`${op}: takes its options as { ordering }, not ${show(options)}`);
  const ordering = options?.ordering ?? 'auto';
  if (ordering instanceof Permutation) return invertOrder(Int32Array.from(ordering.indices));
  if (typeof ordering !== 'string')
    throw new DomainError(`${op}: ordering must be a name or a Permutation, not ${show(ordering)}`);
  return checkChoice(op, 'ordering', ordering, ['auto', 'amd', 'nestedDissection', 'natural']);
}

/** Throws the `NonFiniteError` that points at the first NaN or infinity of `a`, if it has one. @internal */
export function checkFiniteEntries(op: string, a: Compressed): void {
  const { pointers, values, scalar } = a;
  for (let at = 0, end = pointers[a.cols] * scalar.width; at < end; at++) {
    if (values[at] - values[at] === 0) continue;
    const p = Math.floor(at / scalar.width);
    const j = pointers.findIndex((start) => start > p) - 1;
    throw new NonFiniteError(
      `${op}: the entry at (${a.indices[p]}, ${j}) of a ${shapeText(a)} sparse matrix is ${scalar.read(values, p * scalar.width)}; remove or replace what is not finite`,
    );
  }
}

/** The finite right-hand side of a system with the matrix `a`, for reading. @internal */
export function readFiniteRightSide(
  op: string,
  a: { rows: number; cols: number; scalar: Scalar },
  b: unknown,
): Floats {
  const known = readRightSide(op, a, b) as Floats;
  let suspect = !isContiguous(known, 'ColMajor');
  const slots = known.store as ArrayLike<number>;
  const end = known.offset + known.rows * known.cols * known.scalar.width;
  for (let at = known.offset; at < end && !suspect; at++) suspect = slots[at] - slots[at] !== 0;
  if (suspect) checkFinite(op, known);
  return known;
}

function startsAlike(a: Int32Array, b: Int32Array, count: number): boolean {
  if (a !== b) for (let k = 0; k < count; k++) if (a[k] !== b[k]) return false;
  return true;
}

function isSamePattern(a: Pattern, b: Pattern): boolean {
  return (
    a.rows === b.rows &&
    a.cols === b.cols &&
    startsAlike(a.pointers, b.pointers, a.cols + 1) &&
    startsAlike(a.indices, b.indices, a.pointers[a.cols])
  );
}

/** What every sparse factorisation has. It keeps its own factors, so the matrix may change afterwards. */
export abstract class SparseFactorization<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
> {
  /** The scalar of the matrix. */
  declare readonly scalar: S;
  /** The rows of the matrix. */
  declare readonly rows: R;
  /** The columns of the matrix. */
  declare readonly cols: C;
  /** A subclass declares it again, with its own type. @internal */
  declare readonly factors: Factors;
  /** @internal */
  declare private readonly analysis: { readonly pattern: Pattern; readonly factor: Factorer } | undefined;
  /** @internal */
  declare private readonly analyse: Analyser;
  /** @internal */
  declare private readonly ordering: Ordering;

  /** @internal */
  constructor(op: string, a: Compressed, analyse: Analyser, options?: OrderingOptions | null) {
    Object.assign(this, { scalar: a.scalar, analyse, ordering: readOrdering(op, options) });
    this.factor(op, a);
  }

  /** The solution of A·x = b, for any number of columns. It refuses only a pivot that is exactly zero. */
  solve<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, C, N, ColMajor> {
    const x = this.factors.solve('solve', readFiniteRightSide('solve', this, b));
    return this.like.adopt(x, traitsOf(b) & COLS);
  }

  /** The entries of the factors; of L alone for `llt` and `ldlt`. */
  nonZeros(): number {
    return this.factors.nonZeros;
  }

  /**
   * Makes this the factorisation of `a`. If that has the same stored entries, whatever their values, the ordering and
   * the analysis are kept. If it throws, this stays as it was.
   */
  compute<K extends number, N extends number>(a: SparseMatrix<S, Like<R, K>, Like<C, N>>): this {
    this.factor('compute', compressedOf('compute', a, this.scalar));
    return this;
  }

  /** An empty matrix that makes the dense results. @internal */
  get like(): AnyMatrix {
    return maker.create(zeros('solve', this.scalar, 0, 0), 0);
  }

  /** The permutation that moves coefficient j of a vector to `indices[j]`. @internal */
  permutation<N extends number>(indices: Int32Array): Permutation<S, N, ColMajor> {
    return new Permutation(this.like, Array.from(indices));
  }

  /** Throws for a shape that it cannot take. @internal */
  checkShape(op: string, a: Pattern): void {
    const { ordering } = this;
    if (typeof ordering !== 'string' && ordering.length !== a.cols) {
      throw new ShapeError(
        `${op}: the ordering has ${ordering.length} indices and the matrix is ${shapeText(a)}; it needs one for each column`,
      );
    }
  }

  /** @internal */
  private factor(op: string, a: Compressed): void {
    this.checkShape(op, a);
    checkFiniteEntries(op, a);
    const { rows, cols } = a;
    let { analysis } = this;
    if (!analysis || !isSamePattern(analysis.pattern, a)) {
      const pattern = { rows, cols, pointers: a.pointers, indices: a.indices };
      analysis = { pattern, factor: this.analyse(op, a, this.ordering) };
    }
    Object.assign(this, { factors: analysis.factor(op, a), analysis, rows, cols });
  }
}

/** A sparse factorisation of a square matrix. */
export abstract class SquareSparseFactorization<
  out S extends Scalar,
  out N extends number = Dynamic,
> extends SparseFactorization<S, N, N> {
  /** @internal */
  declare readonly factors: SquareFactors;

  /** The determinant as sign·e^logAbs, which never overflows. For a zero pivot, 0 and −Infinity. */
  logDeterminant(): LogDeterminant<Value<S>> {
    const { sign, logAbs } = logarithmOf(this.factors.determinant());
    return { sign: this.scalar.coerce(sign, 'logDeterminant') as Value<S>, logAbs };
  }

  /** An estimate of 1 / (‖A‖₁·‖A⁻¹‖₁), from a few solves; 0 for a zero pivot. */
  rcond(): number {
    return this.factors.rcond();
  }

  /** @internal */
  override checkShape(op: string, a: Pattern): void {
    checkSquare(op, a, '; use qr or leastSquares');
    super.checkShape(op, a);
  }
}
