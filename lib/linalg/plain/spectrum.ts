// The symmetric eigenproblem of a very small real matrix, on plain arrays: by Jacobi rotations up to 4×4, and past that
// as in `eigen/reduction.ts`. About 9n³ operations. Golub and Van Loan, "Matrix Computations" (2013), section 8.3.
import { scratch } from '../../kernels/small/packed.js';
import { SMALL_ORDER } from '../../kernels/workspace.js';
import { allocateSmall, SMALL_SLOTS } from '../../storage/allocate.js';
import type { Strided } from '../../storage/strided.js';
import { diagonalizeTridiagonal } from '../eigen/tridiagonal.js';
import type { Sweeps } from '../givens.js';
import { areSelfAdjointSizesGraded } from '../graded/detect.js';
import { mirrorsLower, placeAmong, smallSpectrum } from '../jacobi.js';
import type { Floats } from '../scaling.js';
import { formPlainQ, gatherModerate, isPlain, makePlainReflector, plainResult } from './reflectors.js';

const work = /* @__PURE__ */ scratch(SMALL_SLOTS);
const image = /* @__PURE__ */ scratch();

/** Rotates columns of `rows` entries as soon as it is told to. */
class Rotations implements Sweeps {
  private at = 0;
  private step = 0;

  constructor(
    private readonly q: number[],
    private readonly rows: number,
  ) {}

  begin(from: number, to: number): void {
    this.at = from * this.rows;
    this.step = to > from ? this.rows : -this.rows;
  }

  push(c: number, s: number): void {
    const { q, step } = this;
    for (let i = this.at, end = i + this.rows; i < end; i++) {
      const x = q[i];
      const y = q[i + step];
      q[i] = c * x + s * y;
      q[i + step] = c * y - s * x;
    }
    this.at += step;
  }

  flush(): void {}
}

/** H·A·H = A − v·wᵀ − w·vᵀ, on the lower triangle of `work` past column k, which holds v with its leading 1. */
function reflectBothSides(n: number, k: number, tau: number): void {
  const v = k * n;
  let product = 0;
  for (let j = n - 1; j > k; j--) {
    const factor = tau * work[v + j];
    let sum = work[j + j * n] * work[v + j];
    for (let i = j + 1; i < n; i++) {
      sum += work[i + j * n] * work[v + i];
      image[i] += work[i + j * n] * factor;
    }
    image[j] = tau * sum;
  }
  for (let i = k + 1; i < n; i++) product += image[i] * work[v + i];
  for (let j = n - 1; j > k; j--) {
    const w = (image[j] -= (tau / 2) * product * work[v + j]);
    const x = work[v + j];
    for (let i = j; i < n; i++) work[i + j * n] -= work[v + i] * w + image[i] * x;
  }
}

/** The ascending values and their vectors, or nothing if the general path must answer or refuse. */
export function plainSpectrum(
  op: string,
  a: Strided,
  wanted: boolean,
): { values: number[]; v?: Floats } | undefined {
  const n = a.rows;
  if (n <= SMALL_ORDER) {
    const small = smallSpectrum(a, true);
    return small && !wanted ? { values: small.values } : small;
  }
  const { epsilon } = a.scalar;
  const largest = isPlain(a) && gatherModerate(a, work);
  if (!largest || !mirrorsLower(work, n, largest, epsilon)) return undefined;
  if (areSelfAdjointSizesGraded(a, (i, j) => Math.abs(work[i + j * n]), largest, 'mildly')) return undefined;
  const d = allocateSmall(n);
  const e = allocateSmall(n - 1);
  const taus = allocateSmall(n - 1);
  for (let k = 0, at = 1; k < n - 1; k++, at += n + 1) {
    const tau = (taus[k] = makePlainReflector(work, at, (k + 1) * n));
    if (tau !== tau) return undefined;
    e[k] = work[at];
    work[at] = 1;
    if (tau !== 0) reflectBothSides(n, k, tau);
  }
  for (let k = 0; k < n; k++) d[k] = work[k + k * n];
  const rows = wanted ? n : 0;
  const q = wanted ? formPlainQ(work, taus, n, n, 1) : work;
  diagonalizeTridiagonal(op, { d, e }, epsilon, new Rotations(q, rows));
  const values = allocateSmall(n);
  const v = allocateSmall(rows * n);
  for (let k = 0; k < n; k++) {
    const place = placeAmong(d, n, k);
    values[place] = d[k];
    for (let i = 0; i < rows; i++) v[i + place * n] = q[i + k * n];
  }
  return { values, v: wanted ? plainResult(a, v, n, n) : undefined };
}
