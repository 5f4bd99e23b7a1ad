// The SVD and the symmetric eigenproblem of a real matrix up to 4×4, by two-sided Jacobi rotations.
// About four sweeps, with no workspace to set up. It runs in double precision for either scalar.
// Kogbetliantz, "Solution of linear equations by diagonalization of coefficients matrix" (1955).
import { blank, gather, roundToSingle, scratch } from '../kernels/small/packed.js';
import { Float32 } from '../scalar/floats.js';
import { dense, type Strided } from '../storage/strided.js';
import { isAsymmetryNegligible, isAsymmetryOfNullRow, isCouplingNegligible } from './negligible.js';
import type { Floats } from './scaling.js';

/** With the largest coefficient between these, squares need no scaling and the results fit single precision. */
const LEAST_MODERATE = 1e-30;
const MOST_MODERATE = 1e30;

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

/** Rotates rows p and q of the matrix, and the same columns of U if it is not V. */
function turnLeft(n: number, p: number, q: number, symmetric: boolean): void {
  const c = turns[0];
  const s = turns[1];
  for (let k = 0; k < n; k++) {
    rotate(work, p + k * n, q + k * n, c, s);
    if (!symmetric) rotate(left, k + p * n, k + q * n, c, s);
  }
}

/** Rotates columns p and q of the matrix and of V. */
function turnRight(n: number, p: number, q: number): void {
  const c = turns[2];
  const s = turns[3];
  for (let k = 0; k < n; k++) {
    rotate(work, k + p * n, k + q * n, c, s);
    rotate(right, k + p * n, k + q * n, c, s);
  }
}

function rotate(m: number[], p: number, q: number, c: number, s: number): void {
  const x = m[p];
  const y = m[q];
  m[p] = c * x + s * y;
  m[q] = c * y - s * x;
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
    const length = Math.sqrt((a + d) * (a + d) + skew * skew);
    c1 = (a + d) / length;
    s1 = skew / length;
    const mixed = c1 * b + s1 * d;
    a = c1 * a + s1 * work[q + p * n];
    d = c1 * d - s1 * b;
    b = mixed;
  }
  const gap = (a - d) / 2;
  const denominator = Math.abs(gap) + Math.sqrt(gap * gap + b * b);
  const t = denominator < TINY ? 0 : (gap < 0 ? -b : b) / denominator;
  // Late rotations are so small that the root and the division can be spared.
  const c = 1 + t * t === 1 ? 1 : 1 / Math.sqrt(1 + t * t);
  turns[0] = c1 * c - s1 * (t * c);
  turns[1] = s1 * c + c1 * (t * c);
  turns[2] = c;
  turns[3] = t * c;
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
        turnLeft(n, p, q, symmetric);
        turnRight(n, p, q);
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

function sorted(a: Strided, symmetric: boolean): SmallSpectrum {
  const { rows: n, scalar } = a as Floats;
  const values = blank(n);
  const v = blank(n * n);
  const u = symmetric ? v : blank(n * n);
  for (let k = 0; k < n; k++) keys[k] = symmetric ? work[k + k * n] : -Math.abs(work[k + k * n]);
  for (let k = 0; k < n; k++) {
    let place = 0;
    for (let other = 0; other < n; other++)
      if (keys[other] < keys[k] || (keys[other] === keys[k] && other < k)) place++;
    const sign = !symmetric && work[k + k * n] < 0 ? -1 : 1;
    values[place] = sign * work[k + k * n] + 0;
    for (let i = 0; i < n; i++) {
      u[i + place * n] = sign * left[i + k * n] + 0;
      v[i + place * n] = right[i + k * n];
    }
  }
  if (scalar === Float32) for (const m of [u, v]) roundToSingle(m, n * n);
  return { values, u: dense(scalar, u, n, n), v: dense(scalar, v, n, n) };
}

/** Copies the lower triangle to the upper one, unless they differ by more than rounding. */
function mirrorsLower(n: number, largest: number, epsilon: number): boolean {
  for (let j = 1; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const difference = Math.abs(work[i + j * n] - work[j + i * n]);
      if (!isAsymmetryOfNullRow(difference, largest, epsilon)) {
        const local = Math.sqrt(Math.abs(work[i + i * n])) * Math.sqrt(Math.abs(work[j + j * n]));
        if (!isAsymmetryNegligible(difference, local, largest, epsilon)) return false;
      }
      work[i + j * n] = work[j + i * n];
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
  gather(a, work);
  let largest = 0;
  for (let k = 0; k < n * n; k++) largest = Math.max(largest, Math.abs(work[k]));
  if (!(largest > LEAST_MODERATE && largest < MOST_MODERATE)) return undefined;
  if (symmetric && !mirrorsLower(n, largest, a.scalar.epsilon)) return undefined;
  return converges(n, symmetric) && keptSmallValues(a, symmetric, largest) ? sorted(a, symmetric) : undefined;
}
