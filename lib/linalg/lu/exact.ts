// Solving and determinants for scalars that do not round: integers by fraction-free elimination (Bareiss, 1968),
// custom scalars by LU, and where a pivot has no inverse, by n − 1 products without division (Bird, 2011).
import type { Panel } from '../../kernels/panel.js';
import { multiply } from '../../kernels/product.js';
import { withAnyWorkspace } from '../../kernels/workspace.js';
import { SingularMatrixError } from '../../errors.js';
import { copyOf } from '../../storage/copy.js';
import { readAt, writeAt, type Strided } from '../../storage/strided.js';
import { exchange, isOdd, range } from '../permute.js';
import { checkPivots, clearBelow } from '../triangle.js';
import { factorPartial } from './partial.js';
import { substitute } from './substitute.js';

export function integerDeterminant(a: Strided): bigint {
  const n = a.rows;
  const m = range(n).map((i) => range(n).map((j) => BigInt(readAt(a, i, j) as number)));
  let [previous, sign] = [1n, 1n];
  for (let k = 0; k < n; k++) {
    const pivot = m.findIndex((row, i) => i >= k && row[k] !== 0n);
    if (pivot < 0) return 0n;
    if (pivot !== k) sign = -sign;
    exchange(m, k, pivot);
    for (let i = k + 1; i < n; i++) {
      for (let j = k + 1; j < n; j++) m[i][j] = (m[i][j] * m[k][k] - m[i][k] * m[k][j]) / previous;
    }
    previous = m[k][k];
  }
  return sign * previous;
}

/** False for pivots like the dual number 0 + 1ε: not zero, and yet nothing to divide by. */
function pivotsDivide<V>(lu: Panel<V>): boolean {
  const { equals, zero, measurable, magnitude } = lu.scalar;
  return lu
    .diagonal()
    .every((pivot) => equals(pivot, zero) || (measurable ? magnitude(pivot) > 0 : equals(pivot, pivot)));
}

function determinantWithoutDivision<V>(a: Strided<V>): V {
  const { zero, one, sub, neg } = a.scalar;
  const x = copyOf(a);
  for (let step = 1; step < a.rows; step++) {
    const upper = clearBelow(copyOf(x));
    for (let i = a.rows - 1, sum = zero; i >= 0; sum = sub(sum, readAt(x, i, i)), i--)
      writeAt(upper, i, i, sum);
    multiply(one, upper, a, zero, x);
  }
  return a.rows % 2 ? readAt(x, 0, 0) : neg(readAt(x, 0, 0));
}

export function customDeterminant<V>(a: Strided<V>): V {
  const { one, mul, neg } = a.scalar;
  return withAnyWorkspace(a.scalar, 0, (workspace) => {
    const lu = workspace.load(a);
    const odd = isOdd(factorPartial(workspace.kernels, lu));
    if (!pivotsDivide(lu)) return determinantWithoutDivision(a);
    return range(a.rows).reduce((product, i) => mul(product, lu.get(i, i)), odd ? neg(one) : one);
  });
}

export function customSolve<V>(op: string, a: Strided<V>, b: Strided<V>): Strided<V> {
  return withAnyWorkspace(a.scalar, 0, (workspace) => {
    const [lu, x] = [workspace.load(a), workspace.load(b)];
    const rows = factorPartial(workspace.kernels, lu);
    checkPivots(op, lu, 'it has no inverse');
    if (!pivotsDivide(lu))
      throw new SingularMatrixError(`${op}: the matrix is singular, as a pivot has no inverse`);
    substitute(workspace.kernels, lu, { rows }, x);
    return x.copyOut();
  });
}
