// Linear equations in one or two unknown blocks of up to 2×2, as one real system of up to eight, by complete pivoting.
// Bai and Demmel, "On swapping diagonal blocks in real Schur form" (1993).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import { imagPart, mul, realPart } from '../../scalar/numeric.js';
import { exchange } from '../permute.js';

/** A row of the system: eight coefficients, and the right-hand side after the last that is used. */
const ROW = 9;

const system = /* @__PURE__ */ new Float64Array(8 * ROW);
const order = /* @__PURE__ */ new Int32Array(8);

/** sign·left·X·right in one equation, for one unknown X. A factor that is left out is the identity. */
export interface Term {
  readonly equation: number;
  readonly unknown: number;
  readonly sign: number;
  readonly left?: Panel;
  readonly right?: Panel;
}

/** Leaves unknown `order[k]` on the right of row k. */
function eliminate(n: number, least: number): void {
  const m = system;
  for (let k = 0; k < n; k++) order[k] = k;
  for (let k = 0, top = 0; k < n; k++, top += ROW) {
    let largest = 0;
    let row = top;
    let column = k;
    for (let i = top; i < n * ROW; i += ROW) {
      for (let j = k; j < n; j++) {
        if (!(Math.abs(m[i + j]) > largest)) continue;
        largest = Math.abs(m[i + j]);
        row = i;
        column = j;
      }
    }
    for (let j = k; j <= n; j++) swap(top + j, row + j);
    for (let i = 0; i < n * ROW; i += ROW) swap(i + k, i + column);
    exchange(order, k, column);
    if (largest < least) m[top + k] = least;
    for (let i = top + ROW; i < n * ROW; i += ROW) {
      const factor = m[i + k] / m[top + k];
      for (let j = k + 1; j <= n; j++) m[i + j] -= factor * m[top + j];
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    const x = (m[k * ROW + n] /= m[k * ROW + k]);
    for (let i = 0; i < k * ROW; i += ROW) m[i + n] -= m[i + k] * x;
  }
}

/** `exchange` has seen every kind of list, and is slow for it. */
function swap(i: number, j: number): void {
  const value = system[i];
  system[i] = system[j];
  system[j] = value;
}

/** Adds a term on real blocks of these rows and coefficients. Entry e is in row e & mask and column e >> mask. */
function addReal(
  { equation, unknown, sign, left, right }: Term,
  heap: FloatHeap,
  rows: number,
  count: number,
): void {
  const mask = rows - 1;
  for (let e = 0, at = count * (equation * ROW + unknown); e < count; e++, at += ROW) {
    for (let f = 0; f < count; f++) {
      const x = left ? heap[left.slot(e & mask, f & mask)] : Number((e & mask) === (f & mask));
      const y = right ? heap[right.slot(f >> mask, e >> mask)] : Number(e >> mask === f >> mask);
      system[at + f] += sign * x * y;
    }
  }
}

/** Adds a term on complex blocks, which are 1×1, as what it does to their two parts. */
function addComplex({ equation, unknown, sign, left, right }: Term): void {
  const z = mul(mul(left?.get(0) ?? 1, right?.get(0) ?? 1), sign);
  const at = 2 * (equation * ROW + unknown);
  system[at] += realPart(z);
  system[at + 1] -= imagPart(z);
  system[at + ROW] += imagPart(z);
  system[at + ROW + 1] += realPart(z);
}

/**
 * Overwrites the right-hand side of each equation, whose columns are contiguous, with an unknown. A pivot below `least`
 * is raised to it.
 */
export function solveSmall(terms: readonly Term[], sides: readonly Panel[], least = 0): void {
  const { rows, cols, scalar } = sides[0];
  const heap = sides[0].heap as FloatHeap;
  const mask = rows * scalar.width - 1;
  const count = (mask + 1) * cols;
  const n = count * sides.length;
  const slotOf = (e: number): number =>
    sides[e < count ? 0 : 1].slot(0, (e & (count - 1)) >> mask) + (e & mask);
  for (let e = 0; e < n; e++) {
    for (let f = 0; f < n; f++) system[e * ROW + f] = 0;
    system[e * ROW + n] = heap[slotOf(e)];
  }
  for (const term of terms) {
    if (scalar.width === 1) addReal(term, heap, rows, count);
    else addComplex(term);
  }
  eliminate(n, least);
  for (let k = 0; k < n; k++) heap[slotOf(order[k])] = system[k * ROW + n];
}
