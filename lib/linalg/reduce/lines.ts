// A reduction of each column. One quick fold goes over all of them, and leaves NaN wherever it may have overflowed,
// underflowed or rounded an integer. Those columns alone are done again, with care.
import { installed } from '../../kernels/accelerator.js';
import {
  foldRun,
  GREATEST,
  isFoldable,
  SQUARES,
  SUM,
  type Doubles,
  type Recipe,
} from '../../kernels/fold.js';
import { Float32, Float64 } from '../../scalar/floats.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { blockOf, partOf, readAt, writeAt, type Strided } from '../../storage/strided.js';
import { BLOCK, copied, isDirect } from './blocks.js';
import { LEAST_TRUSTED_SQUARE } from './norms.js';

/** The careful reduction of one column. */
export type Reduction = (op: string, line: Strided) => unknown;

/** WebAssembly folds eight columns at once. With fewer than this, long contiguous ones are quicker one by one. */
const FEW_COLUMNS = 4;

/** The recipe for a fold of coefficients of `scalar`, over `divisor`, and for its square root if `root`. */
export function recipeOf(scalar: Scalar, kind: number, divisor = 1, root = false, centred = false): Recipe {
  const exact = !isFloat(scalar) && !root && !centred;
  const most = kind >= GREATEST ? Infinity : exact ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  // The squares of integers and of single floats cannot underflow.
  const least = root && scalar === Float64 ? LEAST_TRUSTED_SQUARE : 0;
  return { kind, centred, divisor, root, least, most };
}

/** Σ (x − mean)², by the steps of `deviations` in `variance.ts`. */
function deviationsOfRun(n: number, x: Doubles, p: number, step: number): number {
  const shift = foldRun(SUM, n, x, p, step, x[p]) / n;
  const centre = x[p] + shift;
  const missed = x[p] - centre + shift;
  return foldRun(SQUARES, n, x, p, step, centre) - n * missed * missed;
}

/** As `foldColumns` of WebAssembly, for columns of at most a block that the plain loops can read. */
function foldShortColumns(recipe: Recipe, a: Strided, out: Strided): boolean | undefined {
  const { rows, cols } = a;
  const { kind, divisor, root, least, most } = recipe;
  const direct = isDirect(a);
  if (rows * (direct ? 1 : cols) > BLOCK) return undefined;
  const x = direct ? (a.store as Doubles) : copied(a);
  const step = direct ? a.rowStride : 1;
  const jump = direct ? a.colStride : rows;
  const real = out.scalar.kind === 'real';
  const single = out.scalar === Float32;
  const to = out.store as number[];
  let doubts = false;
  for (let j = 0, p = direct ? a.offset : 0, q = out.offset; j < cols; j++, p += jump, q += out.colStride) {
    let value = recipe.centred ? deviationsOfRun(rows, x, p, step) : foldRun(kind, rows, x, p, step);
    if (!(Math.abs(value) >= least && Math.abs(value) <= most)) [value, doubts] = [NaN, true];
    if (divisor !== 1) value /= divisor;
    if (root) value = Math.sqrt(value);
    // Integers have a line of their own, or the plain arrays of both would come to hold boxed numbers.
    if (real) to[q] = single ? Math.fround(value) : value;
    else to[q] = value;
  }
  return doubts;
}

/** Whether the fold left any column in doubt, or nothing if it does not apply. */
function foldQuickly(recipe: Recipe, a: Strided, out: Strided): boolean | undefined {
  const { scalar, rows, cols } = a;
  if (scalar.width === 2 && recipe.kind === SUM) {
    const re = foldQuickly(recipe, partOf(a, 0), partOf(out, 0));
    return re === undefined ? re : foldQuickly(recipe, partOf(a, 1), partOf(out, 1)) || re;
  }
  if (
    !isFoldable(scalar) ||
    rows === 0 ||
    (cols < FEW_COLUMNS && rows > BLOCK && (cols === 1 || a.rowStride === 1))
  )
    return undefined;
  return (
    (rows * cols > BLOCK ? installed.simd?.foldColumns(recipe, a, out) : undefined) ??
    foldShortColumns(recipe, a, out)
  );
}

/** Stores in the row `out` the reduction of each column of `a`, by `recipe` as far as that goes. */
export function reduceColumns(
  op: string,
  a: Strided,
  out: Strided,
  careful: Reduction,
  recipe?: Recipe,
): void {
  const doubts = recipe && foldQuickly(recipe, a, out);
  if (doubts === false) return;
  const { equals } = out.scalar;
  for (let j = 0; j < a.cols; j++) {
    const found = doubts && readAt(out, 0, j);
    if (!doubts || !equals(found, found)) writeAt(out, 0, j, careful(op, blockOf(a, 0, j, a.rows, 1)));
  }
}
