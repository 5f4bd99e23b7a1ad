// The matrix exponential by balancing, scaling and squaring. A diagonal entry is held as its distance from 1 while it is
// near 1, so a squaring too many loses nothing. Six products and a solve, and one product for each squaring.
// Al-Mohy and Higham, "A new scaling and squaring algorithm for the matrix exponential" (2009).
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, add, realPart, timesPowerOfTwo, type Num } from '../../scalar/numeric.js';
import { balance, scaleSimilar } from '../balance.js';
import { range } from '../permute.js';
import type { Floats } from '../scaling.js';
import { exponentialLessIdentity, powersOf, scaleForExponential, type Powers } from './pade.js';
import { blockAt, byParts, normOfBlocks, spansOf, type Ends, type Span } from './parts.js';
import { preciseExponential } from './precise-exponential.js';
import { inDoublePrecision } from './precision.js';
import { exponentialOfTwoByTwo } from './two-by-two.js';

/** The result errs by about ε times the size of the powers of a block, so past this it has under two digits. */
const MOST_GROWTH_RATE = 1e14;

/** e to this power underflows. */
const UNDERFLOW = -750;

/** Within this distance of 1, a diagonal entry has more digits as that distance than as itself. */
const NEAR_ONE = 0.5;

/** What joins two blocks may be near overflow. After these further squarings no power of the matrix enlarges it. */
const JOINED_SQUARINGS = 2;

/** Past this times the squared order, the cancellation in one squaring may leave the result under ten digits. */
const MOST_CANCELLATION = 1e4;

/** A smaller sum of products may have underflowed, and tells nothing. */
const LEAST_CYCLES = 1e-300;

/** Entry (i, i) of exp(share·A), for each i where that is known. */
export type KnownDiagonal = readonly (((share: number) => Num) | undefined)[];

/** Whether every diagonal entry so outweighs the rest of its column that the exponential underflows. */
function decays({ kernels }: Workspace, a: Panel): boolean {
  return a
    .diagonal()
    .every(
      (z, j) => realPart(z) + kernels.sumAbs(a.col(j, 0, j)) + kernels.sumAbs(a.col(j, j + 1)) < UNDERFLOW,
    );
}

/** Scales `a` by what its diagonal blocks need, since what joins them depends on units. `check` sees how fast each grows. */
function scaleByBlocks(
  workspace: Workspace,
  a: Panel,
  ends: Ends,
  depth: number,
  check?: (k: number, growthRate: number) => void,
): Powers {
  const scale = (block: Panel, k: number): Powers => {
    const scaled = scaleForExponential(workspace, block, depth);
    check?.(k, scaled.growthRate);
    return scaled;
  };
  if (ends.length === 1) return scale(a, 0);
  const needs = spansOf(ends).map((span, k) =>
    workspace.scoped(() => scale(workspace.load(blockAt(a, span)), k).squarings),
  );
  return powersOf(workspace, a, Math.max(...needs) + JOINED_SQUARINGS);
}

/**
 * Σ|yᵢⱼ·yⱼᵢ| over a block of y, which is `x` with 1 added to the diagonal entries that are `lacking` it. No units change
 * it. Squaring a normal matrix about squares it, so where it falls far short of that, the terms have cancelled.
 */
function sumOfCycles(x: Panel, { start, size }: Span, lacking: readonly number[]): number {
  const heap = x.heap as FloatHeap;
  const last = x.scalar.width - 1;
  const sizeAt = (at: number): number => Math.max(Math.abs(heap[at]), Math.abs(heap[at + last]));
  let sum = 0;
  for (let j = start; j < start + size; j++) {
    sum += abs(add(x.get(j, j), Number(lacking.includes(j)))) ** 2;
    for (let i = start, p = x.slot(i, j), q = x.slot(j, i); i < j; i++, p += x.rowStride, q += x.colStride)
      sum += 2 * sizeAt(p) * sizeAt(q);
  }
  return sum;
}

/** Overwrites `x`, which is exp(A·2^−squarings) − I, with exp(A), and returns it. `watch` sees each stage. */
function square(
  workspace: Workspace,
  x: Panel,
  squarings: number,
  known: KnownDiagonal,
  watch?: (lacking: readonly number[]) => void,
): Panel {
  // Where x still lacks the 1 of the identity.
  let lacking = range(x.rows).filter((i) => !known[i]);
  const addOne = (m: Panel, i: number): void => m.set(i, i, add(m.get(i, i), 1));
  for (let left = squarings; ; left--) {
    // Restoring what is known at every stage stops its errors from doubling.
    known.forEach((entry, i) => entry && x.set(i, i, entry(timesPowerOfTwo(1, -left))));
    lacking = lacking.filter((i) => {
      const near = left > 0 && abs(x.get(i, i)) <= NEAR_ONE;
      if (!near) addOne(x, i);
      return near;
    });
    watch?.(lacking);
    if (left === 0) return x;
    workspace.scoped(() => {
      // With S for the missing ones, (X + S)² − S = (X + S)·X + X·S.
      const whole = lacking.length > 0 ? workspace.load(x) : x;
      for (const i of lacking) addOne(whole, i);
      const next = workspace.product(whole, x);
      for (const j of lacking) workspace.kernels.axpy(1, x.col(j), next.col(j));
      x.assign(next);
    });
  }
}

/**
 * exp(a) in a new panel, for a block upper triangular `a`, which it spoils. The result may have overflowed. `depth` is
 * the longest chain of entries whose product may be small and still matter.
 */
export function exponential(
  workspace: Workspace,
  a: Panel,
  ends: Ends,
  { known = [], depth = ends.length - 1 }: { known?: KnownDiagonal; depth?: number } = {},
): Panel {
  const { powers, squarings } = scaleByBlocks(workspace, a, ends, depth);
  return square(workspace, exponentialLessIdentity(workspace, powers), squarings, known);
}

function exponentialOfPart(op: string, workspace: Workspace, a: Panel, ends: Ends): Panel {
  const exp = (z: Num, share: number): Num =>
    typeof z === 'number' ? Math.exp(z * share) : z.mul(share).exp();
  if (a.rows === 1) return a.map((z) => exp(z, 1));
  if (decays(workspace, a)) return a.fill(0);
  const closed = a.rows === 2 && ends.length === 1 && exponentialOfTwoByTwo(workspace, a);
  if (closed) return closed;
  const spans = spansOf(ends);
  const known: KnownDiagonal = spans.flatMap(({ start, size }) => {
    const z = a.get(start, start);
    return size === 1 ? (share: number) => exp(z, share) : range(size).map(() => undefined);
  });
  const given = workspace.load(a);
  const exponents = balance(workspace, a);
  const norm = normOfBlocks(workspace, a, ends);
  const safe = spans.map((span) => span.size === 1 || decays(workspace, blockAt(a, span)));
  // Balancing can make small what a long chain of entries leads to, and undoing it makes that large again.
  const depth = (exponents.some((e) => e !== 0) ? a.rows : ends.length) - 1;
  const { powers, squarings } = scaleByBlocks(workspace, a, ends, depth, (k, growthRate) => {
    if (safe[k] || growthRate <= MOST_GROWTH_RATE) return;
    throw new DomainError(
      `${op}: the matrix is so large that rounding it changes every digit of its exponential; take a shorter step`,
    );
  });
  const x = exponentialLessIdentity(workspace, powers);
  // Squaring rounds alike in any units, and in the caller's it underflows only where the result does.
  scaleSimilar(
    x,
    exponents.map((e) => -e),
  );
  const cycles = spans.map(() => 0);
  let cancelled = false;
  square(workspace, x, squarings, known, (lacking) =>
    spans.forEach((span, k) => {
      if (span.size === 1 || squarings === 0) return;
      const before = cycles[k];
      cycles[k] = sumOfCycles(x, span, lacking);
      cancelled ||= before * before > MOST_CANCELLATION * span.size ** 2 * (cycles[k] + LEAST_CYCLES);
    }),
  );
  return cancelled ? preciseExponential(op, workspace, { a: given, ends, norm: norm + depth }, x) : x;
}

export function matrixExponential(op: string, a: Floats): Floats {
  return inDoublePrecision(op, a, (workspace, panel) =>
    byParts(workspace, panel, (part, ends) => exponentialOfPart(op, workspace, part, ends)),
  );
}
