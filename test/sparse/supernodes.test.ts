import assert from 'node:assert/strict';
import fc from 'fast-check';
import { columnCounts } from '../../lib/linalg/sparse/column-counts.js';
import { postorder, postorderedTree } from '../../lib/linalg/sparse/elimination-tree.js';
import { naturalOrder } from '../../lib/linalg/sparse/ordering/graph.js';
import { assemblyTree, frontRows, usualRelaxation } from '../../lib/linalg/sparse/supernodes.js';
import { seeded } from '../support/depth.js';
import { eliminate, graphOf } from './patterns.js';

const graphs = fc.integer({ min: 1, max: 40 }).chain((size) =>
  fc.record({
    size: fc.constant(size),
    edges: fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 2 * size, size: 'max' }),
    exact: fc.boolean(),
  }),
);

describe('supernodes', () => {
  it('hold the fill of their order, and no more unless relaxed', () => {
    fc.assert(
      fc.property(graphs, ({ size, edges, exact }) => {
        const graph = graphOf(size, edges);
        const steps = postorderedTree(graph, naturalOrder(size));
        const counts = columnCounts(graph, steps);
        const tree = assemblyTree(steps, counts, exact ? () => false : usualRelaxation);
        const { pointers, indices } = frontRows(graph, tree);
        const columns = eliminate(size, edges, tree.order);
        assert.deepEqual(tree.order.slice().sort(), naturalOrder(size));
        assert.deepEqual(Int32Array.from(columns, (rows) => rows.length + 1).sort(), counts.sort());
        assert.deepEqual(postorder(tree.parent), naturalOrder(tree.parent.length));
        tree.parent.forEach((above, s) => {
          const [start, end] = tree.first.subarray(s, s + 2);
          const below = [...indices.subarray(pointers[s], pointers[s + 1])];
          assert.deepEqual(below, columns[end - 1]);
          assert.equal(tree.height[s], end - start + below.length);
          assert.ok(
            above < 0 ? !below.length : below[0] >= tree.first[above] && below[0] < tree.first[above + 1],
          );
          for (let k = start; k < end; k++) {
            assert.ok(columns[k].every((row) => row < end || below.includes(row)));
            if (exact) assert.equal(columns[k].length, end - k - 1 + below.length);
          }
        });
      }),
      seeded(),
    );
  });
});
