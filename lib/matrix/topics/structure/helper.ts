import type { MixedScalars } from '../../../storage/mistakes.js';
import {
  checkIndex,
  checkInner,
  checkOperand,
  checkPosition,
  readOperand,
  type Operand,
} from '../../../storage/operand.js';
import type { Scalar, Value } from '../../../scalar/scalar.js';
import { transform } from '../../../storage/loops.js';
import type { Operator, Side } from '../../../storage/operator.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic, Like } from '../../../storage/sizes.js';
import type { Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { COLS, ROWS, traitsOf } from '../../traits.js';

/** What the small objects that stand for a matrix share: each is an operand, and reads its source when asked. */
export abstract class Helper<
  out S extends Scalar,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> {
  /** What its coefficients are. */
  declare readonly scalar: S;
  /** The number of rows. */
  declare readonly rows: R;
  /** The number of columns. */
  declare readonly cols: C;
  /** A view of the matrix behind it, which keeps its storage if that resizes. @internal */
  declare readonly source: Matrix<S, Dynamic, Dynamic, O>;
  /** @internal */
  declare readonly traits: number;

  /** @internal */
  constructor(source: AnyMatrix, rows: number, cols: number, traits = 0) {
    this.scalar = source.scalar as S;
    this.rows = rows as R;
    this.cols = cols as C;
    this.source = source.makeView(source, source.traits);
    this.traits = traits;
  }

  /** The coefficient in row `i` and column `j`. A vector takes one index. */
  get(i: number, j?: number): Value<S> {
    if (j === undefined && (this.rows === 1 || this.cols === 1)) {
      checkIndex('get', 'coefficient', i, this.rows * this.cols);
      return this.cols === 1 ? this.at(i, 0) : this.at(0, i);
    }
    checkPosition('get', this, i, j!);
    return this.at(i, j!);
  }

  /** The matrix that it stands for, as a new one. */
  eval(): Matrix<S, R, C, O> {
    const result = this.source.makeZeros<Matrix<S, R, C, O>>('eval', this.rows, this.cols, this.traits);
    transform(result, result, (_, i, j) => this.at(i, j));
    return result;
  }

  /** The matrix product. */
  mul<K extends number, N extends number, B = never>(
    b: Operand<S, Like<C, K>, N> | MixedScalars<S, B>,
  ): Matrix<S, R, N, O> {
    return this.eval().mul(b);
  }

  /** The rows, as new nested arrays. */
  toArray(): Value<S>[][] {
    return this.eval().toArray();
  }

  /** The rows as lines of aligned text. */
  toString(): string {
    return this.eval().toString();
  }

  /** @internal */
  asStrided(): Strided {
    return this.eval();
  }

  /** Coefficient (i, j), unchecked. @internal */
  abstract at(i: number, j: number): unknown;
}

/** A monomial matrix: one with a single coefficient in each row and column, so that a product with it costs O(mn). */
export abstract class Monomial<
  out S extends Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Helper<S, N, N, O> {
  /** The matrix product, in O(mn). */
  override mul<K extends number, M extends number, B = never>(
    b: Operand<S, Like<N, K>, M> | MixedScalars<S, B>,
  ): Matrix<S, N, M, O> {
    checkOperand('mul', b, this.scalar);
    checkInner('mul', this, b);
    // `cofactor/sparse` declares this result.
    const sparse = (b as Partial<Operator>).premultiplied?.(this);
    if (sparse) return sparse as Matrix<S, N, M, O>;
    const result = this.source.makeZeros<Matrix<S, N, M, O>>(
      'mul',
      this.rows,
      b.cols,
      (this.traits & ROWS) | (traitsOf(b) & COLS),
    );
    this.multiplyInto('left', readOperand('mul', b), result);
    return result;
  }

  /** As `Operator` has it. @internal */
  abstract multiplyInto(side: Side, a: Strided, target: Strided): void;
}
