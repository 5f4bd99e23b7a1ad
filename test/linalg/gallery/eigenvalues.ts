// Graded, companion and badly scaled matrices, with mpmath's eigenvalues and SciPy's error on each.
import { readFileSync } from 'node:fs';
import { Complex, Matrix } from '../../../lib/index.js';
import { FLOATS } from '../../support/matrices.js';

/** For each expected value, the index of a found one of its own: the closest pairs are matched first. */
export function partnersOf(found, expected) {
  const pairs = expected.flatMap((z, k) => found.map((w, at) => [w.sub(z).abs() / (z.abs() || 1), k, at]));
  const partners = [];
  for (const [, k, at] of pairs.sort((x, y) => x[0] - y[0]))
    if (partners[k] === undefined && !partners.includes(at)) partners[k] = at;
  return partners;
}

/** The worst error of the values `found`, in any order, each by the size of the expected one. */
export function worstError(found, expected) {
  const errors = partnersOf(found, expected).map(
    (at, k) => found[at].sub(expected[k]).abs() / expected[k].abs(),
  );
  return Math.max(...errors);
}

export function caseOf({ family, scalar: name, re, im, rows, cols, values, scipy }) {
  const scalar = FLOATS.find((candidate) => candidate.name === name);
  const size = values.length;
  const matrix = new Matrix(size, size, { scalar }).map((_, i, j) => {
    const [x, y] = [re, im].map(
      (bands) => (bands[j - i]?.[Math.min(i, j)] ?? 0) * 2 ** ((rows?.[i] ?? 0) + (cols?.[j] ?? 0)),
    );
    return scalar.kind === 'complex' ? new Complex(x, y) : x;
  });
  const exact = values.map(([x, y]) => new Complex(x, y));
  const error = () => worstError(matrix.eigenvalues().toFlat(), exact);
  return { call: 'eigenvalues', family: `${family}, ${name}`, size, matrix, error, scipy };
}

/** `error()` is our worst error by each value's own size, and `scipy` is SciPy's in the same precision. */
export const CASES = JSON.parse(
  readFileSync(new URL('../fixtures/eigenvalues.json', import.meta.url), 'utf8'),
).map(caseOf);
