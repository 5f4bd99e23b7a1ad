// Our error and SciPy's on graded eigenvalue and singular value problems: the worst, by each value's own size.
import { readFileSync } from 'node:fs';
import { INPUTS } from './spectra-inputs.js';

const ANSWERS = JSON.parse(readFileSync(new URL('../fixtures/spectra.json', import.meta.url), 'utf8'));

/** The values as they come with the vectors, and without. */
function valuesOf({ call, a, b }) {
  return call === 'svd'
    ? ['thin', 'none'].map((vectors) => a.svd({ vectors }).singularValues())
    : [true, false].map((vectors) => a.selfAdjointEigen({ vectors, b }).eigenvalues());
}

export const errorOf = (input, expected) =>
  Math.max(
    ...valuesOf(input).flatMap((values) => values.toFlat().map((x, k) => Math.abs(x / expected[k] - 1))),
  );

export const CASES = INPUTS.map((input) => ({
  ...input,
  scalar: input.a.scalar,
  scipy: ANSWERS[input.name].scipy,
  error: () => errorOf(input, ANSWERS[input.name].values),
}));
