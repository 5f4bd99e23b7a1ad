// The exponential of a 2×2 matrix from its eigenvalues, as e^λ₂·I + e[λ₁, λ₂]·(A − λ₂·I), arranged so that nothing
// cancels. It is spared the errors that squaring makes in a matrix far from normal.
// Moler and Van Loan, "Nineteen dubious ways to compute the exponential of a matrix" (2003), method 10.
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { abs, add, mul, sub, type Num } from '../../scalar/numeric.js';
import { PreciseVector } from '../refine/precise-vector.js';

/** Below this size a matrix needs no squaring, and the Padé approximant is as good. */
const LEAST_SIZE = 1;

/** Past this size, the general way judges whether the result has any digit. */
const MOST_SIZE = 1e12;

/** e to a power within this is in range, with room for the divisions that follow. */
const MOST_EXPONENT = 650;

/** A discriminant below this share of its terms has lost digits to their rounding. */
const CANCELLED = 1 / 16;

/** ((a − d)² + 4·b·c) / 4 with no rounding before the last, for eigenvalues that nearly meet. */
function preciseDiscriminant(workspace: Workspace, [a, b, c, d]: readonly Num[]): Num {
  const left = [mul(a, -0.25), mul(a, 0.5), mul(d, -0.25), mul(b, -1)];
  const right = [a, d, d, c];
  const column = new PreciseVector(
    workspace,
    workspace.blank(4).map((_, i) => right[i]),
    1,
  );
  return new PreciseVector(workspace, workspace.matrix(1), 3)
    .subtractImage(
      workspace.blank(1, 4).map((_, __, j) => left[j]),
      column,
    )
    .rounded()
    .get(0, 0);
}

/** (1 − e^−z) / z. */
function meanDecay(z: Complex): Complex {
  if (z.re === 0 && z.im === 0) return new Complex(1);
  const re = 2 * Math.sin(z.im / 2) ** 2 - Math.expm1(-z.re) * Math.cos(z.im);
  return new Complex(re, Math.exp(-z.re) * Math.sin(z.im)).div(z);
}

/** Overwrites `m` with its exponential and returns it, unless the general way suits it better. */
export function exponentialOfTwoByTwo(workspace: Workspace, m: Panel): Panel | undefined {
  const [a, b, c, d] = [m.get(0, 0), m.get(0, 1), m.get(1, 0), m.get(1, 1)];
  const [mean, half, product] = [mul(add(a, d), 0.5), mul(sub(a, d), 0.5), mul(b, c)];
  const spread = Math.max(abs(half), Math.sqrt(abs(product)));
  if (!(spread >= LEAST_SIZE && spread + abs(mean) <= MOST_SIZE)) return undefined;
  let discriminant = add(mul(half, half), product);
  if (abs(discriminant) < CANCELLED * spread * spread)
    discriminant = preciseDiscriminant(workspace, [a, b, c, d]);
  const root = new Complex(0).add(discriminant).sqrt();
  let [upper, lower] = [root.add(mean), root.neg().add(mean)];
  // An eigenvalue much smaller than the other, as in a stiff system, comes from the determinant.
  const determinant = new Complex(0).add(mul(a, d)).sub(product);
  if (lower.abs() > Math.max(spread, 2 * upper.abs())) upper = determinant.div(lower);
  else if (upper.abs() > Math.max(spread, 2 * lower.abs())) lower = determinant.div(upper);
  if (Math.abs(upper.re) > MOST_EXPONENT) return undefined;

  // The diagonal of A − λ₂·I has the product b·c.
  let [first, second] = [root.add(half), root.sub(half)];
  if (first.abs() > 2 * second.abs()) second = new Complex(0).add(product).div(first);
  else if (second.abs() > 2 * first.abs()) first = new Complex(0).add(product).div(second);
  const [base, slope] = [lower.exp(), upper.exp().mul(meanDecay(root.mul(2)))];
  const entries = [
    [slope.mul(first).add(base), slope.mul(b)],
    [slope.mul(c), slope.mul(second).add(base)],
  ];
  return m.map((_, i, j) => (m.scalar.width === 1 ? entries[i][j].re : entries[i][j]));
}
