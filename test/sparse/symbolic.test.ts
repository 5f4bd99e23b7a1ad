import assert from 'node:assert/strict';
import fc from 'fast-check';
import { columnCounts } from '../../lib/linalg/sparse/column-counts.js';
import {
  columnEliminationTree,
  eliminationTree,
  postorderedTree,
} from '../../lib/linalg/sparse/elimination-tree.js';
import { orderColumns, orderSymmetric } from '../../lib/linalg/sparse/ordering/choose.js';
import { naturalOrder, rowStarGraph } from '../../lib/linalg/sparse/ordering/graph.js';
import { type Edge, eliminate, graphOf, patternOf } from './patterns.js';

const cases = fc
  .tuple(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 1, max: 30 }))
  .chain(([rows, cols]) =>
    fc.record({
      rows: fc.constant(rows),
      cols: fc.constant(cols),
      entries: fc.array(fc.tuple(fc.nat(rows - 1), fc.nat(cols - 1)), { maxLength: 90, size: 'max' }),
      order: fc
        .shuffledSubarray([...naturalOrder(cols)], { minLength: cols })
        .map((list) => Int32Array.from(list)),
    }),
  );
const parents = (columns: number[][]) => Int32Array.from(columns, (rows) => rows[0] ?? -1);
const heights = (columns: number[][]) => Int32Array.from(columns, (rows) => rows.length + 1);

describe('symbolic factorisation', () => {
  it('finds the tree and the counts that elimination gives', () => {
    fc.assert(
      fc.property(cases, ({ cols, entries, order }) => {
        const edges = entries.map(([i, j]): Edge => [i % cols, j]);
        const graph = graphOf(cols, edges);
        assert.deepEqual(graphOf(cols, [...edges, ...edges.map(([i, j]): Edge => [j, i])]), graph);
        assert.deepEqual(eliminationTree(graph, order), parents(eliminate(cols, edges, order)));
        const tree = postorderedTree(graph, order);
        const columns = eliminate(cols, edges, tree.order);
        assert.deepEqual(tree.parent, parents(columns));
        assert.deepEqual(columnCounts(graph, tree), heights(columns));
        assert.deepEqual(orderSymmetric(graph, 'amd').sort(), naturalOrder(cols));
      }),
      { seed: 1 },
    );
  });

  it('finds those of AᵀA from A', () => {
    fc.assert(
      fc.property(cases, ({ rows, cols, entries, order }) => {
        const pattern = patternOf(rows, cols, entries);
        const edges = entries.flatMap(([i, j]) =>
          entries.filter(([row]) => row === i).map(([, k]): Edge => [j, k]),
        );
        assert.deepEqual(columnEliminationTree(pattern, order), parents(eliminate(cols, edges, order)));
        const graph = rowStarGraph(pattern, order);
        const tree = postorderedTree(graph, order);
        assert.deepEqual(columnCounts(graph, tree), heights(eliminate(cols, edges, tree.order)));
        assert.deepEqual(orderColumns(pattern, 'amd').sort(), naturalOrder(cols));
      }),
      { seed: 2 },
    );
  });
});
