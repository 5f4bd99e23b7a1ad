// Hard linear systems and fits, with mpmath's answers.
import { readFileSync } from 'node:fs';
import { Matrix } from '../../../lib/index.js';

const recorded = JSON.parse(readFileSync(new URL('../fixtures/systems.json', import.meta.url), 'utf8'));

export const CASES = recorded.map(({ call, family, a, b, x, scipy }) => ({
  call,
  family,
  size: x.length,
  scipy,
  error() {
    const [matrix, known] = [Matrix.from(a), Matrix.from(b)];
    const found = call.endsWith('lt') ? matrix[call]().solve(known) : matrix[call](known);
    return Math.max(...found.toFlat().map((value, k) => Math.abs(value / x[k] - 1)));
  },
}));
