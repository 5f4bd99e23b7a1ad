// The reflectors of `householder/`, for a real matrix so small that a workspace would cost more than the arithmetic.
// They work on packed columns in a plain array, in double precision for either scalar, and only away from the ends of
// the range. Whatever they decline takes the general path.
import { gather, roundToSingle } from '../../kernels/small/packed.js';
import { Float32 } from '../../scalar/floats.js';
import { NEAR_UNDERFLOW } from '../../scalar/range.js';
import { allocateSmall } from '../../storage/allocate.js';
import { dense, type Strided } from '../../storage/strided.js';
import type { Floats } from '../scaling.js';

/** With the largest coefficient between these, squares need no scaling and the results fit single precision. */
const LEAST_MODERATE = 1e-30;
const MOST_MODERATE = 1e30;

/** Up to this many coefficients, these loops are ahead of SIMD with its set-up. */
const MOST_PLAIN = 81;

/** Whether `a` is small enough. */
export function isPlain(a: Strided): boolean {
  return a.rows * a.cols <= MOST_PLAIN && a.scalar.kind === 'real';
}

/** Copies the columns of `a` to `m`. Returns the largest magnitude, or 0 if that is not moderate. */
export function gatherModerate(a: Strided, m: number[]): number {
  gather(a, m);
  let largest = 0;
  for (let k = a.rows * a.cols - 1; k >= 0; k--) largest = Math.max(largest, Math.abs(m[k]));
  return largest > LEAST_MODERATE && largest < MOST_MODERATE ? largest : 0;
}

/** `makeReflector`, for the slots from `at` up to `end`. Returns NaN if their squares underflow. */
export function makePlainReflector(m: number[], at: number, end: number): number {
  const head = m[at];
  let tail = 0;
  let empty = true;
  for (let i = at + 1; i < end; i++) {
    tail += m[i] * m[i];
    empty &&= m[i] === 0;
  }
  if (empty) return 0;
  if (head * head + tail < NEAR_UNDERFLOW) return NaN;
  const beta = (head >= 0 ? -1 : 1) * Math.sqrt(head * head + tail);
  for (let i = at + 1; i < end; i++) m[i] /= head - beta;
  m[at] = beta;
  return (beta - head) / beta;
}

/** Applies the reflector in `m` from `at` up to `end` to the columns of `c` that start at `first`, `rows` apart, before `stop`. */
// prettier-ignore
export function reflectPlain(m: number[], at: number, end: number, tau: number, c: number[], first: number, rows: number, stop: number): void {
  for (; tau !== 0 && first < stop; first += rows) {
    let sum = c[first];
    for (let i = at + 1, p = first + 1; i < end; i++, p++) sum += m[i] * c[p];
    sum *= tau;
    c[first] -= sum;
    for (let i = at + 1, p = first + 1; i < end; i++, p++) c[p] -= sum * m[i];
  }
}

/** `formQ`, for reflectors that start `shift` below the diagonal of `m`. */
export function formPlainQ(
  m: number[],
  taus: readonly number[],
  rows: number,
  cols: number,
  shift: number,
): number[] {
  const q = allocateSmall(rows * cols);
  for (let k = 0; k < cols; k++) q[k + k * rows] = 1;
  for (let k = taus.length - 1; k >= 0; k--)
    reflectPlain(
      m,
      k * rows + k + shift,
      (k + 1) * rows,
      taus[k],
      q,
      (k + shift) * (rows + 1),
      rows,
      rows * cols,
    );
  return q;
}

/** A result of this scalar that takes over the packed columns `m`. */
export function plainResult({ scalar }: Strided, m: number[], rows: number, cols: number): Floats {
  if (scalar === Float32) roundToSingle(m, rows * cols);
  return dense(scalar, m, rows, cols) as Floats;
}
