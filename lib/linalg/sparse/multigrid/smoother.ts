// Symmetric Gauss–Seidel: a sweep down the rows and one back. What a sweep has summed is kept for the next, so both
// together read the matrix one and a half times.
// Eisenstat, "Efficient implementation of a class of preconditioned conjugate gradient methods", 1981.
import { newVector, passesFor, residentCopy } from '../../iterative/resident.js';
import { setSum } from '../../iterative/vectors.js';
import { newCompressed, newDoubles, type Wide } from '../allocate.js';
import { firstAtLeast } from '../occupied-rows.js';
import { copyEntry } from '../select.js';
import type { Level } from './level.js';

/** A = L + D + U. */
export class Smoother {
  /** It is given the rows of L and of U, the inverses of D, and a vector for the sums that it keeps. */
  private constructor(
    private readonly lower: Wide,
    private readonly upper: Wide,
    private readonly inverses: Float64Array,
    private readonly known: Float64Array,
  ) {}

  static of(op: string, { byRows, inverses }: Level): Smoother {
    return new Smoother(...splitAtDiagonal(op, byRows), inverses, newDoubles(op, inverses.length));
  }

  get entries(): number {
    return this.lower.indices.length + this.upper.indices.length + this.lower.cols;
  }

  /** The same for the length of one solve, resident if it can be. */
  resident(op: string): Smoother {
    const [lower, upper] = [this.lower, this.upper].map(residentCopy);
    if (!lower || !upper) return this;
    const [inverses, known] = [0, 1].map(() => newVector(op, this.inverses.length));
    inverses.set(this.inverses);
    return new Smoother(lower, upper, inverses, known);
  }

  /** Overwrites `x` with what smoothing makes of zero. Returns b − A·x, which is the caller's until the next call. */
  start(b: Float64Array, x: Float64Array): Float64Array {
    const { lower, known } = this;
    this.sweep(lower, 1, x, b, b);
    this.sweep(this.upper, -1, x, known);
    setSum(known, b, -1, known);
    this.sweep(lower, 1, x, undefined, known);
    return known;
  }

  /** Smooths `x`. */
  improve(b: Float64Array, x: Float64Array): void {
    const { upper, known } = this;
    this.sweep(upper, 1, x, undefined, b);
    this.sweep(this.lower, 1, x, known, b);
    this.sweep(upper, -1, x, known);
  }

  /** Given `c`, it solves (D + T)·x = c in the direction `step`. Given `b`, it makes `known` b − T·x. */
  private sweep(t: Wide, step: 1 | -1, x: Float64Array, c?: Float64Array, b?: Float64Array): void {
    const { cols, pointers, indices, values } = t;
    const { inverses, known } = this;
    if (t.scalar.width === 2) return sweepComplex(t, inverses, step, x, c, b, known);
    const passes = passesFor(values, inverses, known) && passesFor(x, c ?? x, b);
    if (passes)
      return passes.sweep(
        cols,
        step,
        pointers.byteOffset,
        indices.byteOffset,
        values.byteOffset,
        inverses.byteOffset,
        x.byteOffset,
        c?.byteOffset ?? 0,
        b?.byteOffset ?? 0,
        known.byteOffset,
      );
    for (let left = cols, i = step > 0 ? 0 : cols - 1; left > 0; left--, i += step) {
      let sum = 0;
      for (let p = pointers[i], end = pointers[i + 1]; p < end; p++) sum += values[p] * x[indices[p]];
      if (c) x[i] = (c[i] - sum) * inverses[i];
      if (b) known[i] = b[i] - sum;
    }
  }
}

function sweepComplex(
  { cols, pointers, indices, values }: Wide,
  inverses: Float64Array,
  step: 1 | -1,
  x: Float64Array,
  c: Float64Array | undefined,
  b: Float64Array | undefined,
  rest: Float64Array,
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
    if (c) {
      x[at] = (c[at] - re) * inverses[at] - (c[at + 1] - im) * inverses[at + 1];
      x[at + 1] = (c[at] - re) * inverses[at + 1] + (c[at + 1] - im) * inverses[at];
    }
    if (b) {
      rest[at] = b[at] - re;
      rest[at + 1] = b[at + 1] - im;
    }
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
