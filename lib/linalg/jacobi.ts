// The SVD and the symmetric eigenproblem of a real matrix up to 4×4, by two-sided Jacobi rotations.
// About four sweeps, with no workspace to set up. It runs in double precision for either scalar.
// Kogbetliantz, "Solution of linear equations by diagonalization of coefficients matrix" (1955).
import { blank, gather, scratch } from '../kernels/small/packed.js';
import type { Strided } from '../storage/strided.js';
import { isAsymmetryNegligible, isAsymmetryOfNullRow, isCouplingNegligible } from './negligible.js';
import { gatherModerate, plainResult } from './plain/reflectors.js';
import type { Floats } from './scaling.js';

/** Convergence is quadratic and takes a handful. Past this cap, the general path takes over. */
const MOST_SWEEPS = 30;

/** A value within this factor of the largest coefficient is right by its own size, whatever the rotations did. */
const PLAINLY_ACCURATE = 32;

/** How many roundings of its own terms a small value may be from uᵀ·A·v. */
const ROUNDINGS = 16;

/** The sine or cosine of a sum of two angles has lost digits if it is this much smaller than those of the angles. */
const CANCELLED = 16;

/** Below this, squares underflow. */
const TINY = 1e-150;

const original = /* @__PURE__ */ scratch();
const work = /* @__PURE__ */ scratch();
const left = /* @__PURE__ */ scratch();
const right = /* @__PURE__ */ scratch();
const keys = /* @__PURE__ */ scratch();

/** The cosine and sine of the left rotation, and then of the right one. */
const turns = /* @__PURE__ */ scratch();

/** Rotates columns p and q of `vectors` by the pair at `turn`, and those rows (0) or columns (2) of the matrix. */
function rotate(n: number, p: number, q: number, turn: number, vectors: number[]): void {
  const c = turns[turn];
  const s = turns[turn + 1];
  const step = turn ? 1 : n;
  const apart = (q - p) * (turn ? n : 1);
  for (let i = p * n, j = q * n, at = turn ? i : p, end = i + n; i < end; i++, j++, at += step) {
    const x = work[at];
    const y = work[at + apart];
    work[at] = c * x + s * y;
    work[at + apart] = c * y - s * x;
    const u = vectors[i];
    const v = vectors[j];
    vectors[i] = c * u + s * v;
    vectors[j] = c * v - s * u;
  }
}

/** Both rotations of a symmetric matrix: its rows are its columns, and its diagonal moves by a share of a(p, q). */
function rotateSymmetric(n: number, p: number, q: number): void {
  const moved = (turns[3] / turns[2]) * work[p + q * n];
  const first = work[p + p * n] + moved;
  const second = work[q + q * n] - moved;
  rotate(n, p, q, 2, right);
  for (let k = 0; k < n; k++) {
    work[p + k * n] = work[k + p * n];
    work[q + k * n] = work[k + q * n];
  }
  work[p + p * n] = first;
  work[q + q * n] = second;
}

/** Finds the rotations that make the 2×2 block on rows and columns p and q diagonal, unless it is too small. */
function findTurns(n: number, p: number, q: number, symmetric: boolean): boolean {
  let a = work[p + p * n];
  let b = work[p + q * n];
  let d = work[q + q * n];
  let c1 = 1;
  let s1 = 0;
  const skew = work[q + p * n] - b;
  if (!symmetric && skew !== 0 && Math.abs(skew) + Math.abs(a + d) > TINY) {
    const square = (a + d) * (a + d);
    const length = square + skew * skew === square ? Math.abs(a + d) : Math.sqrt(square + skew * skew);
    c1 = (a + d) / length;
    s1 = skew / length;
    const mixed = c1 * b + s1 * d;
    a = c1 * a + s1 * work[q + p * n];
    d = c1 * d - s1 * b;
    b = mixed;
  }
  const gap = (a - d) / 2;
  const square = gap * gap + b * b;
  // Late rotations are so small that the roots can be spared.
  const late = square === gap * gap;
  const denominator = Math.abs(gap) + (late ? Math.abs(gap) : Math.sqrt(square));
  let c = 1;
  let s = 0;
  if (denominator >= TINY) {
    const length = late ? denominator : Math.sqrt(denominator * denominator + b * b);
    c = denominator / length;
    s = (gap < 0 ? -b : b) / length;
  }
  turns[0] = c1 * c - s1 * s;
  turns[1] = s1 * c + c1 * s;
  turns[2] = c;
  turns[3] = s;
  if (!symmetric && CANCELLED * Math.abs(turns[0] * turns[1]) < Math.abs(c1 * s1))
    mendLeftTurn(n, p, q, Math.abs(a) >= Math.abs(d));
  return Math.abs(a) + Math.abs(d) + denominator > TINY / Number.EPSILON;
}

/** Finds the left rotation afresh from the longer column after the right one, which keeps unequal rows apart. */
function mendLeftTurn(n: number, p: number, q: number, firstIsLonger: boolean): void {
  const c = firstIsLonger ? turns[2] : -turns[3];
  const s = firstIsLonger ? turns[3] : turns[2];
  const top = c * work[p + p * n] + s * work[p + q * n];
  const bottom = c * work[q + p * n] + s * work[q + q * n];
  const x = firstIsLonger ? top : bottom;
  const y = firstIsLonger ? bottom : -top;
  const length = Math.sqrt(x * x + y * y) * (x * turns[0] + y * turns[1] < 0 ? -1 : 1);
  turns[0] = x / length;
  turns[1] = y / length;
}

function converges(n: number, symmetric: boolean): boolean {
  for (let k = 0; k < n * n; k++) left[k] = right[k] = 0;
  for (let k = 0; k < n; k++) left[k + k * n] = right[k + k * n] = 1;
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    let settled = true;
    for (let q = 1; q < n; q++) {
      for (let p = 0; p < q; p++) {
        const coupling = Math.abs(work[p + q * n]) + Math.abs(work[q + p * n]);
        if (isCouplingNegligible(coupling, work[p + p * n], work[q + q * n], 2 * Number.EPSILON)) continue;
        settled = false;
        if (!findTurns(n, p, q, symmetric)) return false;
        if (symmetric) rotateSymmetric(n, p, q);
        else {
          rotate(n, p, q, 0, left);
          rotate(n, p, q, 2, right);
        }
        work[p + q * n] = work[q + p * n] = 0;
      }
    }
    if (settled) return true;
  }
  return false;
}

/** Whether each small value agrees with uᵀ·A·v. It does not if a rotation has drowned it in a larger one. */
function keptSmallValues(a: Strided, symmetric: boolean, largest: number): boolean {
  const n = a.rows;
  const u = symmetric ? right : left;
  for (let k = 0; k < n; k++) {
    const value = work[k + k * n];
    if (Math.abs(value) * PLAINLY_ACCURATE >= largest) continue;
    gather(a, original);
    let sum = 0;
    let terms = 0;
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < n; i++) {
        const term = u[i + k * n] * original[symmetric && i < j ? j + i * n : i + j * n] * right[j + k * n];
        sum += term;
        terms += Math.abs(term);
      }
    }
    if (!(Math.abs(sum - value) <= ROUNDINGS * a.scalar.epsilon * terms)) return false;
  }
  return true;
}

/** A = U·diag(values)·Vᵀ: eigenvalues ascending with U = V, or singular values descending. */
export interface SmallSpectrum {
  readonly values: number[];
  readonly u: Floats;
  readonly v: Floats;
}

/** Where entry k belongs when the first n of `list` ascend. Equal ones keep their order. */
export function placeAmong(list: readonly number[], n: number, k: number): number {
  let place = 0;
  for (let other = 0; other < n; other++)
    place += Number(other < k ? list[other] <= list[k] : list[other] < list[k]);
  return place;
}

function sorted(a: Strided, symmetric: boolean): SmallSpectrum {
  const n = a.rows;
  const values = blank(n);
  const v = blank(n * n);
  const u = symmetric ? v : blank(n * n);
  for (let k = 0; k < n; k++) keys[k] = symmetric ? work[k + k * n] : -Math.abs(work[k + k * n]);
  for (let k = 0; k < n; k++) {
    const place = placeAmong(keys, n, k);
    const sign = !symmetric && work[k + k * n] < 0 ? -1 : 1;
    values[place] = sign * work[k + k * n] + 0;
    for (let i = 0; i < n; i++) {
      u[i + place * n] = sign * left[i + k * n] + 0;
      v[i + place * n] = right[i + k * n];
    }
  }
  const vectors = plainResult(a, v, n, n);
  return { values, u: symmetric ? vectors : plainResult(a, u, n, n), v: vectors };
}

/** Copies the lower triangle of `m` to the upper one, unless they differ by more than rounding. */
export function mirrorsLower(m: number[], n: number, largest: number, epsilon: number): boolean {
  for (let j = 1; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const difference = Math.abs(m[i + j * n] - m[j + i * n]);
      if (difference !== 0 && !isAsymmetryOfNullRow(difference, largest, epsilon)) {
        const local = Math.sqrt(Math.abs(m[i + i * n])) * Math.sqrt(Math.abs(m[j + j * n]));
        if (!isAsymmetryNegligible(difference, local, largest, epsilon)) return false;
      }
      m[i + j * n] = m[j + i * n];
    }
  }
  return true;
}

/**
 * Nothing if `a` is not a real square up to 4×4 of moderate size, if its symmetry is in doubt, or if a small value
 * was lost. The general path then answers or refuses.
 */
export function smallSpectrum(a: Strided, symmetric: boolean): SmallSpectrum | undefined {
  const n = a.rows;
  if (n > 4 || n !== a.cols || a.scalar.kind !== 'real') return undefined;
  const largest = gatherModerate(a, work);
  if (!largest || (symmetric && !mirrorsLower(work, n, largest, a.scalar.epsilon))) return undefined;
  return converges(n, symmetric) && keptSmallValues(a, symmetric, largest) ? sorted(a, symmetric) : undefined;
}
