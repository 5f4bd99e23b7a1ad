import { expect } from 'chai';
import fc from 'fast-check';
import { matchedUnits, inUnits } from '../../lib/linalg/sparse/matched-units.js';
import { ABSENT, cheapestEntries, cheapestMatching } from '../../lib/linalg/sparse/matching.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { seeded } from '../support/depth.js';
import { patternOf } from './patterns.js';

/** The least cost of a perfect matching, over every set of rows that the first columns can take. */
function leastCost(size, costAt) {
  const least = new Float64Array(1 << size).fill(Infinity).fill(0, 0, 1);
  for (let taken = 0; taken < (1 << size) - 1; taken++) {
    const j = taken.toString(2).replaceAll('0', '').length;
    for (let i = 0; i < size; i++)
      if (!((taken >> i) & 1))
        least[taken | (1 << i)] = Math.min(least[taken | (1 << i)], least[taken] + costAt(i, j));
  }
  return least.at(-1);
}

describe('the sparse matching', () => {
  it('is the cheapest, with prices that prove it', () => {
    const cost = fc.oneof(
      fc.integer({ min: -9, max: 9 }),
      fc.integer({ min: -1023, max: 1074 }),
      fc.constant(ABSENT),
    );
    const entries = fc.array(fc.tuple(fc.nat(99), fc.nat(99), cost), { maxLength: 70, size: 'max' });
    const property = fc.property(fc.integer({ min: 1, max: 8 }), entries, (size, list) => {
      const pattern = patternOf(
        size,
        size,
        list.map(([i, j]) => [i % size, j % size]),
      );
      const costs = Int16Array.from(pattern.indices, (_, p) => list[p][2]);
      const costAt = (i, j) => {
        const p = pattern.indices.indexOf(i, pattern.pointers[j]);
        return p < 0 || p >= pattern.pointers[j + 1] || costs[p] === ABSENT ? Infinity : costs[p];
      };
      const { rowOf, perfect, rows, cols } = cheapestMatching(
        pattern,
        costs,
        cheapestEntries(pattern, costs),
      );
      expect(new Set(rowOf).size).to.equal(size);
      expect(rowOf.reduce((sum, i, j) => sum + costAt(i, j), 0)).to.equal(leastCost(size, costAt));
      expect(perfect).to.equal(leastCost(size, costAt) < Infinity);
      if (!perfect) return;
      expect(rowOf.every((i, j) => rows[i] + cols[j] === costAt(i, j))).to.equal(true);
      expect(rows.every((price, i) => cols.every((other, j) => price + other <= costAt(i, j)))).to.equal(
        true,
      );
    });
    fc.assert(property, seeded(200));
  });

  it('keeps the diagonal of a definite matrix, however its exponents round', () => {
    const { compressed } = SparseMatrix.fromTriplets(2, 2, [
      [0, 0, 1.9],
      [1, 1, 3.9],
      [0, 1, 2],
      [1, 0, 2],
    ]);
    const units = matchedUnits(compressed);
    expect([...units.rowOf]).to.eql([0, 1]);
    expect(Math.max(...inUnits(compressed, units).values)).to.be.below(2);
  });

  it('keeps its scales in range along a chain on which they would double', () => {
    const { compressed } = SparseMatrix.fromDiagonals(3000, 3000, { 0: 1, '-1': -4.5, 1: 1e-9 });
    expect(Math.max(...matchedUnits(compressed).rows.map(Math.abs))).to.be.below(10);
  });
});
