// Symmetric Gauss–Seidel: a sweep down the rows and one back. What a sweep has summed is kept for the next, so both
// together read the matrix one and a half times.
// Eisenstat, "Efficient implementation of a class of preconditioned conjugate gradient methods", 1981.
import { newCompressed, type Wide } from '../allocate.js';
import { firstAtLeast } from '../occupied-rows.js';
import { copyEntry } from '../select.js';
import type { Level } from './level.js';

/** A = L + D + U. */
export class Smoother {
  /** The rows of L and of U. */
  private readonly lower: Wide;
  private readonly upper: Wide;
  private readonly inverses: Float64Array;
  private readonly known: Float64Array;

  constructor(op: string, { byRows, inverses }: Level) {
    [this.lower, this.upper] = splitAtDiagonal(op, byRows);
    this.inverses = inverses;
    this.known = new Float64Array(inverses.length);
  }

  get entries(): number {
    return this.lower.indices.length + this.upper.indices.length + this.lower.cols;
  }

  /** Overwrites `x` with what smoothing makes of zero. Returns b − A·x, which lasts until the next call. */
  start(b: Float64Array, x: Float64Array): Float64Array {
    const { lower, known } = this;
    this.sweep(lower, 1, b, x, b, known);
    this.sweep(this.upper, -1, known, x);
    for (let k = 0; k < known.length; k++) known[k] = b[k] - known[k];
    subtractProduct(lower, x, known, known);
    return known;
  }

  /** Smooths `x`. */
  improve(b: Float64Array, x: Float64Array): void {
    const { upper, known } = this;
    subtractProduct(upper, x, b, known);
    this.sweep(this.lower, 1, known, x, b, known);
    this.sweep(upper, -1, known, x);
  }

  /** Solves (D + T)·x = c in the direction `step`. Given `b`, it writes b − T·x to `rest`, which may be `c`. */
  private sweep(
    t: Wide,
    step: 1 | -1,
    c: Float64Array,
    x: Float64Array,
    b?: Float64Array,
    rest?: Float64Array,
  ): void {
    if (t.scalar.width === 2) return sweepComplex(t, this.inverses, step, c, x, b, rest);
    const { cols, pointers, indices, values } = t;
    const { inverses } = this;
    for (let left = cols, i = step > 0 ? 0 : cols - 1; left > 0; left--, i += step) {
      let sum = 0;
      for (let p = pointers[i], end = pointers[i + 1]; p < end; p++) sum += values[p] * x[indices[p]];
      x[i] = (c[i] - sum) * inverses[i];
      if (b && rest) rest[i] = b[i] - sum;
    }
  }
}

function sweepComplex(
  { cols, pointers, indices, values }: Wide,
  inverses: Float64Array,
  step: 1 | -1,
  c: Float64Array,
  x: Float64Array,
  b?: Float64Array,
  rest?: Float64Array,
): void {
  for (let left = cols, i = step > 0 ? 0 : cols - 1; left > 0; left--, i += step) {
    let re = 0;
    let im = 0;
    for (let p = pointers[i], end = pointers[i + 1]; p < end; p++) {
      const j = 2 * indices[p];
      re += values[2 * p] * x[j] - values[2 * p + 1] * x[j + 1];
      im += values[2 * p] * x[j + 1] + values[2 * p + 1] * x[j];
    }
    const at = 2 * i;
    x[at] = (c[at] - re) * inverses[at] - (c[at + 1] - im) * inverses[at + 1];
    x[at + 1] = (c[at] - re) * inverses[at + 1] + (c[at + 1] - im) * inverses[at];
    if (b && rest) {
      rest[at] = b[at] - re;
      rest[at + 1] = b[at + 1] - im;
    }
  }
}

/** rest = b − T·x, for the T with these rows. `rest` may be `b`. */
function subtractProduct(
  { cols, pointers, indices, values, scalar }: Wide,
  x: Float64Array,
  b: Float64Array,
  rest: Float64Array,
): void {
  if (scalar.width === 1) {
    for (let i = 0, p = 0; i < cols; i++) {
      let sum = b[i];
      for (const end = pointers[i + 1]; p < end; p++) sum -= values[p] * x[indices[p]];
      rest[i] = sum;
    }
    return;
  }
  for (let i = 0, p = 0; i < cols; i++) {
    let re = b[2 * i];
    let im = b[2 * i + 1];
    for (const end = pointers[i + 1]; p < end; p++) {
      const j = 2 * indices[p];
      re -= values[2 * p] * x[j] - values[2 * p + 1] * x[j + 1];
      im -= values[2 * p] * x[j + 1] + values[2 * p + 1] * x[j];
    }
    rest[2 * i] = re;
    rest[2 * i + 1] = im;
  }
}

/** The entries above the diagonal of `a`, and those below it. */
function splitAtDiagonal(op: string, a: Wide): [Wide, Wide] {
  const { cols, pointers, indices, scalar } = a;
  let [above, below] = [0, 0];
  for (let j = 0; j < cols; j++) {
    const p = firstAtLeast(indices, pointers[j], pointers[j + 1], j);
    above += p - pointers[j];
    below += pointers[j + 1] - (p < pointers[j + 1] && indices[p] === j ? p + 1 : p);
  }
  const [first, second] = [above, below].map((count) => newCompressed(op, scalar, cols, cols, count) as Wide);
  for (let j = 0, q = 0, r = 0; j < cols; j++) {
    for (let p = pointers[j]; p < pointers[j + 1]; p++) {
      if (indices[p] < j) copyEntry(a, p, first, q++, indices[p]);
      else if (indices[p] > j) copyEntry(a, p, second, r++, indices[p]);
    }
    first.pointers[j + 1] = q;
    second.pointers[j + 1] = r;
  }
  return [first, second];
}
