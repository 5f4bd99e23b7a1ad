// The scaling of a square matrix that does not depend on its units: the entries of greatest product go to the diagonal
// and become 1, no other entry is larger, and each irreducible block is balanced. n³ steps at worst, and mostly a few n².
// Olschowka and Neumaier, "A new pivoting strategy for Gaussian elimination" (1996); Hook, Pestana, Tisseur and Hogg,
// "Max-balanced Hungarian scalings" (2019).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf, largerPart } from '../../scalar/numeric.js';
import { balancingExponents, irreducibleBlocks } from '../balance.js';
import { exchange, pickRows, range } from '../permute.js';
import { applyScales, type Scales } from '../units.js';

/** The cost of a zero, which no exponent reaches. */
const ABSENT = 32767;

/** Row `rowOf[j]` goes with column j. No rows[i] + cols[j] passes the cost of (i, j), and on the matching they are equal. */
interface Matching extends Scales {
  readonly rowOf: number[];
}

/** The cheapest perfect matching, by a shortest augmenting path from each column; nothing if there is none. */
function cheapestMatching(costs: Int16Array, n: number, start: readonly number[]): Matching | undefined {
  const [rows, cols] = [start.slice(), range(n).fill(0)];
  const [rowOf, columnOf] = [range(n).fill(-1), range(n).fill(-1)];
  const [distance, previous, queue] = [new Float64Array(n), range(n), range(n)];
  for (let root = 0; root < n; root++) {
    distance.fill(Infinity);
    // The first `settled` rows of the queue have their final distances.
    let [settled, length, end] = [0, 0, -1];
    for (let j = root; j >= 0; j = columnOf[end]) {
      let nearest = settled;
      for (let k = settled; k < n; k++) {
        const i = queue[k];
        const cost = costs[i + j * n];
        if (cost !== ABSENT && length + cost - rows[i] - cols[j] < distance[i]) {
          distance[i] = length + cost - rows[i] - cols[j];
          previous[i] = j;
        }
        // Among equals a free row ends the search at once.
        const gain = distance[queue[nearest]] - distance[i];
        if (gain > 0 || (gain === 0 && columnOf[i] < 0 && columnOf[queue[nearest]] >= 0)) nearest = k;
      }
      end = queue[nearest];
      length = distance[end];
      if (length === Infinity) return undefined;
      exchange(queue, settled++, nearest);
    }
    cols[root] += length;
    for (const i of queue.slice(0, settled - 1)) {
      rows[i] -= length - distance[i];
      cols[columnOf[i]] += length - distance[i];
    }
    while (end >= 0) {
      const j = previous[end];
      columnOf[end] = j;
      [rowOf[j], end] = [end, rowOf[j]];
    }
  }
  return { rows, cols, rowOf };
}

/** In these orders of its rows and columns the matrix is block upper triangular. Block k ends before `ends[k]`. */
export interface BlockScales extends Scales {
  readonly rowOrder: number[];
  readonly columnOrder: number[];
  readonly ends: number[];
}

/** The scales of the finite `a`, as near the row scales `start` as may be. Nothing if its zeros alone make it singular. */
export function findMatchedScales(
  workspace: Workspace,
  a: Panel,
  start: readonly number[],
): BlockScales | undefined {
  const n = a.rows;
  const costs = new Int16Array(n * n);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < n; i++) {
      const size = largerPart(a.get(i, j));
      costs[i + j * n] = size === 0 ? ABSENT : -exponentOf(size);
    }
  }
  const matching = cheapestMatching(costs, n, start);
  if (!matching) return undefined;
  const { rowOf } = matching;
  const [rows, cols] = [matching.rows.slice(), matching.cols.slice()];
  return workspace.scoped(() => {
    const matched = pickRows(workspace, a, rowOf);
    const { order, ends } = irreducibleBlocks(matched);
    applyScales(workspace, matched, { rows: rowOf.map((i) => rows[i]), cols });
    ends.forEach((end, k) => {
      const members = order.slice(ends[k - 1] ?? 0, end);
      balancingExponents(matched, members).forEach((exponent, at) => {
        rows[rowOf[members[at]]] -= exponent;
        cols[members[at]] += exponent;
      });
    });
    return { rows, cols, rowOrder: order.map((j) => rowOf[j]), columnOrder: order, ends };
  });
}
