// Linear equations in one or two unknown blocks of up to 2×2, as one system of up to eight, by complete pivoting.
// Bai and Demmel, "On swapping diagonal blocks in real Schur form" (1993).
import type { Panel } from '../../kernels/panel.js';
import { add, div, largerPart, mul, sub, type Num } from '../../scalar/numeric.js';
import { exchange, range } from '../permute.js';

/** sign·left·X·right in one equation, for one unknown X. A factor that is left out is the identity. */
export interface Term {
  readonly equation: number;
  readonly unknown: number;
  readonly sign: number;
  readonly left?: Panel;
  readonly right?: Panel;
}

/** Overwrites the right-hand side of each equation with an unknown. A pivot below `least` is raised to it. */
export function solveSmall(terms: readonly Term[], sides: readonly Panel[], least = 0): void {
  const { rows, length } = sides[0];
  const n = length * sides.length;
  // Entry e of a block is in its row e & mask and its column e >> mask.
  const mask = rows - 1;
  const order = range(n);
  const m = order.map((e) => {
    const row = new Array<Num>(n + 1).fill(0);
    row[n] = sides[e < length ? 0 : 1].get(e & mask, (e % length) >> mask);
    return row;
  });
  for (const { equation, unknown, sign, left, right } of terms) {
    for (let e = 0; e < length; e++) {
      const row = m[equation * length + e];
      for (let f = 0; f < length; f++) {
        const x = left ? left.get(e & mask, f & mask) : Number((e & mask) === (f & mask));
        const y = right ? right.get(f >> mask, e >> mask) : Number(e >> mask === f >> mask);
        row[unknown * length + f] = add(row[unknown * length + f], mul(mul(x, y), sign));
      }
    }
  }
  for (let k = 0; k < n; k++) {
    let largest = 0;
    let pivotRow = k;
    let pivotColumn = k;
    for (let i = k; i < n; i++) {
      for (let j = k; j < n; j++) {
        if (!(largerPart(m[i][j]) > largest)) continue;
        largest = largerPart(m[i][j]);
        pivotRow = i;
        pivotColumn = j;
      }
    }
    exchange(m, k, pivotRow);
    exchange(order, k, pivotColumn);
    for (const row of m) exchange(row, k, pivotColumn);
    const top = m[k];
    if (largest < least) top[k] = least;
    for (let i = k + 1; i < n; i++) {
      const row = m[i];
      const factor = div(row[k], top[k]);
      for (let j = k + 1; j <= n; j++) row[j] = sub(row[j], mul(factor, top[j]));
    }
  }
  for (let k = n - 1; k >= 0; k--) {
    const x = div(m[k][n], m[k][k]);
    for (let i = 0; i < k; i++) m[i][n] = sub(m[i][n], mul(m[i][k], x));
    sides[order[k] < length ? 0 : 1].set(order[k] & mask, (order[k] % length) >> mask, x);
  }
}
