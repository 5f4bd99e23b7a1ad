// Random sparse matrices of small whole numbers, on which every scalar's arithmetic is exact.
import { expect } from 'chai';
import fc from 'fast-check';
import { complex, Matrix } from '../../lib/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { FLOATS, numbersOf } from '../support/matrices.js';

export const anyScalar = fc.constantFrom(...FLOATS);
export const anySize = fc.integer({ min: 0, max: 11 });

const whole = fc.integer({ min: -3, max: 3 });

/** What `sample` makes a matrix of, for any shape and scalar. */
export const anyEntries = fc.array(fc.tuple(fc.nat(999), fc.nat(999), whole, whole), {
  maxLength: 40,
  size: 'max',
});

/** Triplets with repeats and zeros, their sparse matrix, and the dense one summed by hand. */
export function sample(scalar, rows, cols, entries) {
  const triplets = (rows * cols ? entries : []).map(([i, j, re, im]) => [
    i % rows,
    j % cols,
    scalar.kind === 'complex' ? complex(re, im) : re,
  ]);
  const dense = new Matrix(rows, cols, { scalar });
  for (const [i, j, value] of triplets) dense.set(i, j, scalar.add(dense.get(i, j), value));
  return { triplets, dense, sparse: SparseMatrix.fromTriplets(rows, cols, triplets, { scalar }) };
}

/** The positions of the stored entries, as text. */
export const patternOf = (a) => Array.from(a.entries(), ([i, j]) => `${i},${j}`);

/** `actual` has the shape, the scalar and the coefficients of the dense `expected`; if sparse, it is well formed. */
export function expectSame(actual, expected) {
  expect([actual.rows, actual.cols, actual.scalar.name]).to.eql([
    expected.rows,
    expected.cols,
    expected.scalar.name,
  ]);
  if (actual instanceof SparseMatrix) {
    const { pointers, indices, values } = actual.toCsc();
    const count = actual.nonZeros();
    const lengths = [pointers.length, indices.length, values.length, pointers[0], pointers.at(-1)];
    expect(lengths).to.eql([
      actual.cols + 1,
      count,
      count * (actual.scalar.kind === 'complex' ? 2 : 1),
      0,
      count,
    ]);
    expect(values).to.be.instanceOf(expected.data().constructor);
    expect(
      indices.every((i, p) => pointers.includes(p) || i > indices[p - 1]),
      'sorted',
    ).to.equal(true);
    actual = actual.toDense();
  }
  const [found, wanted] = [actual, expected].map((m) => numbersOf(m).join());
  expect(found).to.equal(wanted);
}
