import type { Scalar } from '../scalar/scalar.js';
import type { Panel } from './panel.js';

/** The product's tiles fit a whole number of times into this many rows or columns. */
const TILE = 8;

/** Which triangle of a square panel a kernel reads. */
export type Triangle = 'lower' | 'upper';

/** Whether a triangular panel's diagonal is read, or taken to be ones. */
export type DiagonalKind = 'stored' | 'unit';

/** Below this order, recursive kernels stop splitting. */
const LEAF = 32;

/** Where to split `n` in two: near the middle, at a whole number of the product's tiles. */
export function halve(n: number): number {
  return n > 2 * TILE ? ((n + TILE) >> 1) & -TILE : n >> 1;
}

/**
 * The BLAS-shaped interface between algorithms and back ends. This class defines each kernel on any scalar's
 * own arithmetic, which is the slow path of integers and custom scalars; the back ends override it for floats.
 *
 * Panels lie in one workspace and have contiguous rows or columns, so a transpose costs nothing. Inputs may be
 * `conjugated`, outputs may not, and an output shares no coefficient with an input. A vector is a row or a
 * column. A `beta` of zero overwrites, NaN included.
 */
export class Kernels<V> {
  constructor(readonly scalar: Scalar<V>) {}

  /** c = alpha·a·b + beta·c. */
  gemm(alpha: V, a: Panel<V>, b: Panel<V>, beta: V, c: Panel<V>): void {
    this.prescale(beta, c);
    if (c.length === 0 || a.cols === 0) return;
    if (c.cols === 1) this.addImage(alpha, a, b, c);
    else if (c.rows === 1) this.addImage(alpha, b.transpose(), a.transpose(), c.transpose());
    else if (c.rowStride === c.scalar.width) this.addProduct(alpha, a, b, c);
    else this.addProduct(alpha, b.transpose(), a.transpose(), c.transpose());
  }

  /** c += alpha·a·b on the lower triangle of a `c` that is not wide: `syrk`, `herk` and `her2k`. It spoils the rest. */
  gemmLower(alpha: V, a: Panel<V>, b: Panel<V>, c: Panel<V>): void {
    const { one } = this.scalar;
    if (c.cols <= LEAF) return this.gemm(alpha, a, b, one, c);
    const h = halve(c.cols);
    const left = b.block(0, 0, b.rows, h);
    this.gemmLower(alpha, a.block(0, 0, h), left, c.block(0, 0, h, h));
    this.gemm(alpha, a.block(h, 0), left, one, c.block(h, 0, c.rows - h, h));
    this.gemmLower(alpha, a.block(h, 0), b.block(0, h), c.block(h, h));
  }

  /** b = a⁻¹·b for a triangular `a`. To solve from the right, pass both transposed. */
  trsm(a: Panel<V>, triangle: Triangle, diagonal: DiagonalKind, b: Panel<V>): void {
    const n = a.rows;
    if (n <= LEAF) return this.substitute(a, triangle, diagonal, b);
    const { one, neg } = this.scalar;
    const h = halve(n);
    const [first, count, second] = triangle === 'lower' ? [0, h, h] : [h, n - h, 0];
    const solved = b.block(first, 0, count);
    const rest = b.block(second, 0, n - count);
    this.trsm(a.block(first, first, count, count), triangle, diagonal, solved);
    this.gemm(neg(one), a.block(second, first, n - count, count), solved, one, rest);
    this.trsm(a.block(second, second, n - count, n - count), triangle, diagonal, rest);
  }

  /** a(i, j) += alpha·x(i)·y(j). Pass `y.conjugate()` for x·yᴴ. */
  ger(alpha: V, x: Panel<V>, y: Panel<V>, a: Panel<V>): void {
    const row = y.asColumn();
    for (let j = 0; j < a.cols; j++) this.axpy(this.times(alpha, this.read(row, j)), x, a.col(j));
  }

  /** Σ x(i)·y(i). Pass `x.conjugate()` for the inner product. */
  dot(x: Panel<V>, y: Panel<V>): V {
    const { add, mul, zero } = this.scalar;
    const [p, q] = [x.asColumn(), y.asColumn()];
    let sum = zero;
    for (let i = 0; i < p.rows; i++) sum = add(sum, mul(this.read(p, i), this.read(q, i)));
    return sum;
  }

  /** y += alpha·x, for two vectors. */
  axpy(alpha: V, x: Panel<V>, y: Panel<V>): void {
    const { add, mul } = this.scalar;
    const [p, q] = [x.asColumn(), y.asColumn()];
    for (let i = 0; i < p.rows; i++) q.set(i, 0, add(q.get(i), mul(this.read(p, i), alpha)));
  }

  /** a *= alpha, for a vector or a matrix. */
  scale(alpha: V, a: Panel<V>): void {
    for (let j = 0; j < a.cols; j++)
      for (let i = 0; i < a.rows; i++) a.set(i, j, this.times(alpha, a.get(i, j)));
  }

  /** x /= divisor, for a vector. A reciprocal could overflow, and would round twice. */
  divide(x: Panel<V>, divisor: V): void {
    const p = x.asColumn();
    for (let i = 0; i < p.rows; i++) p.set(i, 0, this.scalar.div(p.get(i), divisor));
  }

  /** For k from `from` up to `to`, exchanges row k of `a` with row `pivots[k]`. */
  swapRows(a: Panel<V>, pivots: ArrayLike<number>, from: number, to: number): void {
    for (let j = 0; j < a.cols; j++) {
      for (let k = from; k < to; k++) {
        const value = a.get(k, j);
        a.set(k, j, a.get(pivots[k], j));
        a.set(pivots[k], j, value);
      }
    }
  }

  /** The first index of the best pivot in a vector: the largest, or without a magnitude, any nonzero. */
  argMaxAbs(x: Panel<V>): number {
    const { scalar } = this;
    const p = x.asColumn();
    let [best, largest] = [0, -1];
    for (let i = 0; i < p.rows; i++) {
      if (scalar.equals(p.get(i), scalar.zero)) continue;
      const size = scalar.measurable ? scalar.magnitude(p.get(i)) : 0;
      if (size > largest) [best, largest] = [i, size];
    }
    return best;
  }

  /** LU of a few contiguous columns in one call. Its exchanges go to `pivots`, as if `from` rows lay above. */
  factorLu?(a: Panel<V>, pivots: Int32Array, from: number): void;

  /** The same for Cholesky's factor. Returns how many pivots were positive. */
  factorCholesky?(a: Panel<V>): number;

  /** True only if each a(i, j) is within `tolerance`·√|a(i, i)·a(j, j)| of its mirror image. */
  isSymmetric?(a: Panel<V>, tolerance: number): boolean;

  /** c += alpha·a·b, where the columns of `c` are contiguous. Splitting up `c` changes no bit of it. */
  addProduct(alpha: V, a: Panel<V>, b: Panel<V>, c: Panel<V>): void {
    for (let j = 0; j < c.cols; j++) this.addImage(alpha, a, b.col(j), c.col(j));
  }

  /** y += alpha·a·x, for columns x and y. */
  protected addImage(alpha: V, a: Panel<V>, x: Panel<V>, y: Panel<V>): void {
    if (a.rowStride < a.colStride && a.rows > 1) {
      for (let j = 0; j < a.cols; j++) this.axpy(this.times(alpha, this.read(x, j)), a.col(j), y);
    } else {
      for (let i = 0; i < a.rows; i++)
        y.set(i, 0, this.scalar.add(y.get(i), this.times(alpha, this.dot(a.row(i), x))));
    }
  }

  protected substitute(a: Panel<V>, triangle: Triangle, diagonal: DiagonalKind, b: Panel<V>): void {
    const { sub, div } = this.scalar;
    for (let step = 0; step < a.rows; step++) {
      const i = triangle === 'lower' ? step : a.rows - 1 - step;
      const solved = triangle === 'lower' ? 0 : i + 1;
      const row = a.row(i, solved, step);
      for (let j = 0; j < b.cols; j++) {
        const x = sub(b.get(i, j), this.dot(row, b.col(j, solved, step)));
        b.set(i, j, diagonal === 'unit' ? x : div(x, this.read(a, i, i)));
      }
    }
  }

  protected prescale(beta: V, c: Panel<V>): void {
    const { equals, zero, one } = this.scalar;
    if (equals(zero, beta)) c.fill(zero);
    else if (!equals(one, beta)) this.scale(beta, c);
  }

  protected times(alpha: V, value: V): V {
    return alpha === this.scalar.one ? value : this.scalar.mul(value, alpha);
  }

  protected read(a: Panel<V>, i: number, j = 0): V {
    return a.conjugated ? this.scalar.conjugate(a.get(i, j)) : a.get(i, j);
  }
}
