// Exact similarities that take the units out of a square matrix: the permutation to block triangular form, in n²
// operations, and a diagonal scaling by powers of two, in as few if the matrix is dense and evenly scaled.
// Tarjan, "Depth-first search and linear graph algorithms" (1972); Schneider and Schneider, "Max-balancing weighted
// directed graphs and matrix scaling" (1991).
import type { Panel } from '../kernels/panel.js';
import type { Workspace } from '../kernels/workspace.js';
import { exponentOf, isZero, largerPart, type Num, shiftExponent } from '../scalar/numeric.js';
import { largerPartAt } from './entries.js';
import { GRADED_EXCESS, gradedPotentials } from './grading.js';
import { maxBalancingPotentials } from './max-balance.js';
import { range } from './permute.js';
import { scaleEntries } from './units.js';

/** Scales that span no more than 2 to this power are not applied: they could save a digit at most. */
const IDLE_SPAN = 3;

/** An entry within this factor of the largest ties its two indices: balancing cannot move them further apart. */
const TIE = 6;

/** Whether the first index is joined to every other, both ways, as in a dense matrix. */
function hasFullBorder(a: Panel): boolean {
  for (let i = 1; i < a.rows; i++)
    if (largerPartAt(a, i, 0) === 0 || largerPartAt(a, 0, i) === 0) return false;
  return true;
}

/**
 * The symmetric permutation to block upper triangular form with irreducible diagonal blocks: entry (i, j) of the form
 * is a(order[i], order[j]), and block k ends before `ends[k]`. A matrix in that form keeps its order.
 */
export function irreducibleBlocks(a: Panel): { order: number[]; ends: number[] } {
  const n = a.rows;
  if (n > 0 && hasFullBorder(a)) return { order: range(n), ends: [n] };
  const order: number[] = [];
  const ends: number[] = [];
  // Indices that are reached and in no block yet. `place` is the position in it: −1 before, and n afterwards.
  const open: number[] = [];
  const place = range(n).fill(-1);
  const lowest = range(n);
  const nextRow = range(n).fill(0);
  const path: number[] = [];
  const enter = (j: number): void => {
    place[j] = lowest[j] = open.push(j) - 1;
    path.push(j);
  };
  for (let root = 0; root < n; root++) {
    if (place[root] < 0) enter(root);
    while (path.length > 0) {
      const j = path[path.length - 1];
      let i = nextRow[j];
      for (; i < n; i++) {
        if (place[i] >= lowest[j] || largerPartAt(a, i, j) === 0) continue;
        if (place[i] < 0) break;
        lowest[j] = place[i];
      }
      nextRow[j] = i + 1;
      if (i < n) {
        enter(i);
        continue;
      }
      path.pop();
      if (lowest[j] < place[j]) {
        const caller = path[path.length - 1];
        lowest[caller] = Math.min(lowest[caller], lowest[j]);
        continue;
      }
      for (const member of open.splice(place[j]).sort((x, y) => x - y)) {
        order.push(member);
        place[member] = n;
      }
      ends.push(order.length);
    }
  }
  return { order, ends };
}

/** log₂|z| to four places, from a series, since `Math.log2` differs between engines. */
function logSize(z: Num): number {
  if (isZero(z)) return -Infinity;
  const size = largerPart(z);
  const exponent = exponentOf(size);
  const unit = shiftExponent(z, -exponent);
  const modulus = typeof unit === 'number' ? Math.abs(unit) : unit.abs();
  const t = (modulus - Math.SQRT2) / (modulus + Math.SQRT2);
  return exponent + 0.5 + 2 * Math.LOG2E * t * (1 + t * t * (1 / 3 + (t * t) / 5));
}

/** Whether the moduli are symmetric, or large entries tie every index to the first, both ways, in two steps. */
function isPlainlyBalanced(a: Panel, members: readonly number[]): boolean {
  const n = members.length;
  let largest = 0;
  let symmetric = true;
  for (let j = 1; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const above = largerPartAt(a, members[i], members[j]);
      const below = largerPartAt(a, members[j], members[i]);
      largest = Math.max(largest, above, below);
      symmetric &&= above === below;
    }
  }
  if (symmetric) return true;
  const ties = (i: number, j: number): boolean => i === j || largerPartAt(a, i, j) >= largest / TIE;
  const reaches = (i: number, j: number): boolean =>
    ties(i, j) || members.some((k) => ties(i, k) && ties(k, j));
  return members.every((i) => reaches(i, members[0]) && reaches(members[0], i));
}

/** The exponents, centred on 0, of the D that balances the irreducible block of `a` on these indices. */
export function balancingExponents(a: Panel, members: readonly number[]): number[] {
  const n = members.length;
  if (isPlainlyBalanced(a, members)) return members.map(() => 0);
  const weights = new Float64Array(n * n);
  for (let j = 0; j < n; j++)
    for (let i = 0; i < n; i++) weights[i + j * n] = logSize(a.get(members[i], members[j]));
  const potentials = gradedPotentials(weights, n) ?? maxBalancingPotentials(weights, n);
  const exponents = potentials.map((p) => Math.round(potentials[0] - p));
  const [least, most] = [Math.min(...exponents), Math.max(...exponents)];
  return exponents.map((e) => (most - least <= IDLE_SPAN ? 0 : e - ((least + most) >> 1)));
}

/** Overwrites `a` with D⁻¹·A·D for D = diag(2^exponents), each entry in one step. */
export function scaleSimilar(a: Panel, exponents: readonly number[]): void {
  if (exponents.every((e) => e === 0)) return;
  const opposites = exponents.map((e) => 0 - e);
  scaleEntries(a, opposites, exponents);
}

/** The binary exponent of the largest entry of D⁻¹·A·D in these rows and columns; −Infinity if all are zero. */
function largestExponent(
  a: Panel,
  exponents: readonly number[],
  rows: readonly number[],
  cols: readonly number[],
): number {
  let largest = -Infinity;
  for (const j of cols) {
    for (const i of rows) {
      const size = largerPartAt(a, i, j);
      if (size > 0) largest = Math.max(largest, exponentOf(size) + exponents[j] - exponents[i]);
    }
  }
  return largest;
}

/**
 * Overwrites the finite `a` with D⁻¹·A·D, and returns the exponents of the powers of two in D, which may lie beyond
 * the scalar's range. Each irreducible block comes out the same, within small factors, whatever its units were. No
 * entry grows much beyond the largest that there was. What joins two blocks has no size of its own, and is scaled
 * only as far as that needs: substitution through a block triangular form does not depend on it.
 *
 * The diagonal plays no part, so a nearly triangular block becomes nearly diagonal, and D may then magnify errors
 * that are small beside the balanced matrix. A caller must check for that, or decline a D that lowers no norm.
 */
export function balance(workspace: Workspace, a: Panel, { order, ends } = irreducibleBlocks(a)): number[] {
  const exponents = order.map(() => 0);
  if (ends.length === 1 && isPlainlyBalanced(a, order)) return exponents;
  const ceiling = exponentOf(workspace.kernels.maxAbs(a) || 1);
  ends.forEach((end, k) => {
    const start = k === 0 ? 0 : ends[k - 1];
    const members = order.slice(start, end);
    balancingExponents(a, members).forEach((e, i) => (exponents[members[i]] = e));
    const excess = largestExponent(a, exponents, order.slice(0, start), members) - ceiling;
    if (excess > 0) for (const i of members) exponents[i] -= excess;
  });
  // The largest entry may grow a little, for which the top of the range has no room.
  const atTop = ceiling > exponentOf(a.scalar.max) - GRADED_EXCESS;
  if (atTop && largestExponent(a, exponents, order, order) > exponentOf(a.scalar.max)) exponents.fill(0);
  scaleSimilar(a, exponents);
  return exponents;
}
