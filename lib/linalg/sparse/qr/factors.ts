// The factors of a sparse QR, and the products and substitutions with them. Each takes one pass over a factor.
// Vectors stay in the order of the rows or the columns of A, so nothing is ever permuted.
import { VectorList } from './vector-list.js';

/** Qᴴ·A has row k of R in the place of row `pivotRows[k]`, and is negligible elsewhere. */
export class QrFactors {
  /** Qᴴ is the product of the I − tau·v·vᴴ, the first on the right. A tau takes two slots. */
  readonly reflectors: VectorList;
  readonly taus: number[] = [];
  /** The conjugates of the rows of R. Each starts with its pivot, which is real. */
  readonly upper: VectorList;
  readonly pivotRows: number[] = [];

  constructor(
    readonly width: number,
    readonly cols: number,
    room: { inR: number; inQ: number },
  ) {
    this.reflectors = new VectorList(width, room.inQ);
    this.upper = new VectorList(width, room.inR);
  }

  get rank(): number {
    return this.upper.count;
  }

  /** The column of A in which row k of R has its pivot. */
  pivotColumn(k: number): number {
    return this.upper.indices[this.upper.pointers[k]];
  }

  pivotColumns(): number[] {
    return this.pivotRows.map((_, k) => this.pivotColumn(k));
  }

  pivot(k: number): number {
    return this.upper.values[this.upper.pointers[k] * this.width];
  }

  /** Overwrites `b` with Q·b, or with Qᴴ·b. */
  applyQ(b: Float64Array, form: 'plain' | 'adjoint'): void {
    const { reflectors, taus } = this;
    const sign = form === 'adjoint' ? 1 : -1;
    for (let k = sign > 0 ? 0 : reflectors.count - 1; k >= 0 && k < reflectors.count; k += sign) {
      const sum = reflectors.dot(k, b);
      const re = taus[2 * k];
      const im = sign * taus[2 * k + 1];
      reflectors.subtract(k, re * sum[0] - im * sum[1], re * sum[1] + im * sum[0], b);
    }
  }

  /** The x that is zero in the dependent columns, and for which R·x is what `y` has in the pivot rows. */
  solveUpper(y: Float64Array): Float64Array {
    const { upper, pivotRows, width } = this;
    const x = new Float64Array(this.cols * width);
    for (let k = upper.count - 1; k >= 0; k--) {
      const sum = upper.dot(k, x);
      for (let part = 0; part < width; part++)
        x[this.pivotColumn(k) * width + part] = (y[pivotRows[k] * width + part] - sum[part]) / this.pivot(k);
    }
    return x;
  }

  /** Writes to the pivot rows of `y` the h for which Rᴴ·h is `g` in the independent columns. It leaves g − Rᴴ·h in `g`. */
  solveAdjoint(g: Float64Array, y: Float64Array): void {
    const { upper, pivotRows, width } = this;
    for (let k = 0; k < upper.count; k++) {
      const at = pivotRows[k] * width;
      for (let part = 0; part < width; part++)
        y[at + part] = g[this.pivotColumn(k) * width + part] / this.pivot(k);
      upper.subtract(k, y[at], width === 2 ? y[at + 1] : 0, g);
    }
  }
}
