import assert from 'node:assert/strict';
import fc from 'fast-check';
import { factorCost } from '../../lib/linalg/sparse/column-counts.js';
import { orderColumns, orderSymmetric } from '../../lib/linalg/sparse/ordering/choose.js';
import { mergeTwins } from '../../lib/linalg/sparse/ordering/coarsen.js';
import { nestedDissection } from '../../lib/linalg/sparse/ordering/dissection.js';
import { type Graph, naturalOrder, rowStarGraph } from '../../lib/linalg/sparse/ordering/graph.js';
import { SEPARATOR } from '../../lib/linalg/sparse/ordering/refine-separator.js';
import { SeparatorFinder } from '../../lib/linalg/sparse/ordering/separator.js';
import { DEEP, seeded } from '../support/depth.js';
import { type Edge, graphOf, gridEdges, patternOf } from './patterns.js';

const METHODS = ['auto', 'amd', 'nestedDissection'] as const;

const randomEdges = fc.integer({ min: 1, max: 250 }).chain((size) =>
  fc.record({
    size: fc.constant(size),
    edges: fc.array(fc.tuple(fc.nat(size - 1), fc.nat(size - 1)), { maxLength: 3 * size, size: 'max' }),
  }),
);

function entriesUnder(graph: Graph, order: Int32Array): number {
  assert.ok(
    order.length === graph.size &&
      order
        .slice()
        .sort()
        .every((v, k) => v === k),
    'not an order',
  );
  return factorCost(graph, order).entries;
}

const fillOf = (graph: Graph, method: (typeof METHODS)[number]): number =>
  entriesUnder(graph, orderSymmetric(graph, method));

describe('fill-reducing orders', () => {
  it('orders every vertex once, down to the smallest pieces', () => {
    fc.assert(
      fc.property(randomEdges, fc.integer({ min: 1, max: 20 }), ({ size, edges }, leaf) => {
        const graph = graphOf(size, edges);
        assert.deepEqual(nestedDissection(graph, leaf).sort(), naturalOrder(size));
        for (const method of METHODS)
          assert.deepEqual(orderColumns(patternOf(size, size, edges), method).sort(), naturalOrder(size));
      }),
      seeded(30),
    );
    for (const method of METHODS) {
      assert.equal(orderSymmetric(graphOf(0, []), method).length, 0);
      assert.equal(orderColumns(patternOf(3, 0, []), method).length, 0);
      assert.deepEqual(orderColumns(patternOf(0, 3, []), method).sort(), naturalOrder(3));
    }
  });

  it('finds separators that no edge crosses', () => {
    fc.assert(
      fc.property(randomEdges, ({ size, edges }) => {
        const all = [...edges, ...gridEdges(size)];
        const { graph, image } = mergeTwins(graphOf(size, all));
        const side = new SeparatorFinder(size).find(graph);
        for (const [a, b] of all) assert.notEqual(side[image[a]] + side[image[b]], 1);
      }),
      seeded(30),
    );
  });

  it('cuts a long strip across, and merges the unknowns of a node', () => {
    const edges = [...gridEdges(8, 100), ...Array.from({ length: 800 }, (_, v): Edge => [v, v])];
    const tripled = edges.flatMap(([a, b]) =>
      Array.from({ length: 9 }, (_, k): Edge => [3 * a + (k % 3), 3 * b + Math.floor(k / 3)]),
    );
    const { graph } = mergeTwins(graphOf(2400, tripled));
    assert.deepEqual(graph.weights, new Int32Array(800).fill(3));
    assert.equal(new SeparatorFinder(800).find(graph).filter((side) => side === SEPARATOR).length, 8);
  });

  it('leaves no fill in a forest, however deep or scattered', () => {
    const size = DEEP ? 1_000_000 : 30_000;
    const path = gridEdges(size);
    assert.equal(fillOf(graphOf(size, path), 'auto'), 2 * size - 1);
    const scattered = path.filter(([v]) => v % 5 > 0);
    for (const method of METHODS)
      assert.equal(fillOf(graphOf(size, scattered), method), size + scattered.length);
  });

  it('fills a cube far less than a band does, and least by dissection', () => {
    const side = DEEP ? 40 : 16;
    const graph = graphOf(side ** 3, gridEdges(side, side, side));
    const [auto, degree, dissected] = METHODS.map((method) => fillOf(graph, method));
    assert.ok(degree < 0.3 * side ** 5 && dissected < degree, `${degree} and ${dissected}`);
    assert.equal(auto, DEEP ? dissected : degree);
  });

  it('puts a dense vertex or column last, and looks past a dense row', () => {
    const edges = gridEdges(40, 40);
    const hub = Array.from({ length: 1600 }, (_, v): Edge => [1600, v]);
    const incidence = edges.flatMap(([a, b], row): Edge[] => [
      [row, a + 1],
      [row, b + 1],
      [row, 0],
    ]);
    const denseRow = hub.map(([, v]): Edge => [edges.length, v + 1]);
    for (const method of METHODS) {
      const plain = fillOf(graphOf(1600, edges), method);
      assert.ok(fillOf(graphOf(1601, [...edges, ...hub]), method) <= plain + 1601);
      const order = orderColumns(patternOf(edges.length + 1, 1601, [...incidence, ...denseRow]), method);
      assert.equal(order[1600], 0);
      assert.ok(
        entriesUnder(rowStarGraph(patternOf(edges.length, 1601, incidence), order), order) <
          1.2 * plain + 1601,
      );
    }
  });

  it('leaves a complete graph whole', () => {
    const edges = Array.from({ length: 3600 }, (_, k): Edge => [k % 60, Math.floor(k / 60)]);
    const graph = graphOf(
      60,
      edges.filter(([a, b]) => a !== (b ^ 1)),
    );
    assert.ok(entriesUnder(graph, nestedDissection(graph, 1)) <= (60 * 61) / 2);
  });
});
