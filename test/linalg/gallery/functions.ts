// Matrix functions of hard matrices, beside mpmath's answers and SciPy's errors (fixtures/hard-functions.py).
import { readFileSync } from 'node:fs';
import { Complex, Complex128, Matrix } from '../../../lib/index.js';

const { power, cases } = JSON.parse(
  readFileSync(new URL('../fixtures/hard-functions.json', import.meta.url), 'utf8'),
);

const joined = ([re, im]) =>
  im ? Matrix.from(re).map((x, i, j) => new Complex(x, im[i][j]), Complex128) : Matrix.from(re);

function worstError(found, wanted) {
  const [xs, ys] = [found, wanted].map((m) => m.cast(Complex128).toArray().flat());
  return Math.min(1, Math.max(...xs.map((x, k) => (x.equals(ys[k]) ? 0 : x.sub(ys[k]).abs() / ys[k].abs()))));
}

/** `error()` is our worst error by each value's own size, and `scipy` is SciPy's. Each is 1 if some value has no digit. */
export const CASES = cases.flatMap(({ family, a, results }) =>
  Object.keys(results).map((call) => ({
    call,
    family,
    size: a[0].length,
    error: () => worstError(joined(a)[call](power), joined(results[call].value)),
    scipy: results[call].scipy,
  })),
);
