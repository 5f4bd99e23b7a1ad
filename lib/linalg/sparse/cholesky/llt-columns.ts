// Cholesky a column at a time, for factors so sparse that setting up fronts would cost more than the arithmetic.
// Each finished column waits in the list of the next row that it has an entry in.
// George and Liu, "Computer Solution of Large Sparse Positive Definite Systems", 1981, chapter 5.
import type { FloatHeap } from '../../../kernels/portable/float.js';
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { ScaledLower } from './scaled.js';
import type { Piece, Structure } from './trapezoids.js';

/** The values of L, or the first step whose pivot is not positive. Each trapezoid of the structure is one column. */
export function factorByColumns(
  scalar: Scalar<Num>,
  { pointers, rows }: Structure,
  lower: ScaledLower,
): Piece[] | number {
  const size = pointers.length - 1;
  const { width } = scalar;
  const values = new scalar.array!(pointers[size] * width) as FloatHeap;
  const column = new Float64Array(size * width);
  const head = new Int32Array(size).fill(-1);
  const link = new Int32Array(size);
  const reached = new Int32Array(size);
  const wait = (k: number, p: number): void => {
    if (p === pointers[k + 1]) return;
    reached[k] = p;
    link[k] = head[rows[p]];
    head[rows[p]] = k;
  };
  for (let j = 0; j < size; j++) {
    for (let p = lower.pointers[j], end = lower.pointers[j + 1]; p < end; p++)
      for (let part = 0; part < width; part++)
        column[lower.steps[p] * width + part] = lower.values[p * width + part];
    for (let k = head[j], next; k >= 0; k = next) {
      next = link[k];
      (width === 1 ? subtractReal : subtractComplex)(values, rows, reached[k], pointers[k + 1], column);
      wait(k, reached[k] + 1);
    }
    const root = Math.sqrt(column[j * width]);
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      for (let part = 0; part < width; part++) {
        values[p * width + part] = column[rows[p] * width + part] / root;
        column[rows[p] * width + part] = 0;
      }
    }
    values[pointers[j] * width] = root;
    if (!(values[pointers[j] * width] > 0)) return j;
    wait(j, pointers[j] + 1);
  }
  return [{ from: 0, to: size, values }];
}

/** Subtracts from `column` the entries from `top` up to `end`, times the conjugate of the first of them. */
function subtractReal(
  values: FloatHeap,
  rows: Int32Array,
  top: number,
  end: number,
  column: Float64Array,
): void {
  const factor = values[top];
  for (let p = top; p < end; p++) column[rows[p]] -= values[p] * factor;
}

function subtractComplex(
  values: FloatHeap,
  rows: Int32Array,
  top: number,
  end: number,
  column: Float64Array,
): void {
  const re = values[2 * top];
  const im = values[2 * top + 1];
  for (let p = top; p < end; p++) {
    column[2 * rows[p]] -= values[2 * p] * re + values[2 * p + 1] * im;
    column[2 * rows[p] + 1] -= values[2 * p + 1] * re - values[2 * p] * im;
  }
}
