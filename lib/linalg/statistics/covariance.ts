// Covariances and correlations of columns, as one product of the centred data in double precision: O(mn²).
// Each column is centred as in `reduce/variance.ts`, and in a unit of its own if its products could leave the range.
import { DomainError, ScalarError } from '../../errors.js';
import { gatherDoubles, LARGEST, SUM, type Doubles } from '../../kernels/fold.js';
import { multiply } from '../../kernels/product.js';
import { doubleOf } from '../../scalar/floats.js';
import { abs, conj, div, exponentOf, mul, powerOfTwo, realPart, type Num } from '../../scalar/numeric.js';
import { LEAST_EXPONENT } from '../../scalar/range.js';
import { isFloat } from '../../scalar/scalar.js';
import { copy, copyOf } from '../../storage/copy.js';
import { transform } from '../../storage/loops.js';
import {
  blockOf,
  partOf,
  readAt,
  strided,
  transposeOf,
  writeAt,
  zeros,
  type Strided,
} from '../../storage/strided.js';
import { addScaled, scale } from '../elementwise.js';
import { extremeOf } from '../reduce/blocks.js';
import { recipeOf, reduceColumns } from '../reduce/lines.js';
import { mean } from '../reduce/sums.js';

/** Products of differences of numbers within this factor of 1 neither overflow nor lose a digit to underflow. */
const ORDINARY = 1e100;

/** A copy of `a` in double precision. 64-bit integers are measured from their first row, which keeps their digits. */
function inDoubles(op: string, a: Strided): Strided {
  const { scalar } = a;
  if (scalar.kind === 'custom')
    throw new ScalarError(`${op}: needs numbers, not ${scalar.name}; convert with map(fn, Float64)`);
  const x = zeros(op, doubleOf(scalar), a.rows, a.cols);
  if (isFloat(scalar)) copy(a, x);
  else if (scalar.kind !== 'bigint') gatherDoubles(a, x.store as Doubles, 0);
  else transform(a, x, (value, _, j) => Number((value as bigint) - (readAt(a, 0, j) as bigint)));
  return x;
}

/** Divides each column of `x` by a power of two if it needs that, and returns those. */
function takeUnits(x: Strided): number[] {
  return Array.from({ length: x.cols }, (_, j) => {
    const column = blockOf(x, 0, j, x.rows, 1);
    const largest = extremeOf(
      LARGEST,
      strided(x.scalar.real, x.store, column.offset, x.rows * x.scalar.width, 1, 1, 0),
    );
    if (!(largest > 0 && largest < Infinity) || (largest < ORDINARY && largest > 1 / ORDINARY)) return 1;
    const unit = powerOfTwo(Math.max(exponentOf(largest), LEAST_EXPONENT));
    scale(column, column, unit, true);
    return unit;
  });
}

/** Σ (xᵢ − mean)·conj(xⱼ − mean) for each two columns of `a`, in the `units` of the two. */
function comoments(op: string, a: Strided): { sums: Strided<Num>; units: number[] } {
  const x = inDoubles(op, a);
  const { scalar, rows, cols } = x;
  const units = takeUnits(x);
  const centres = copyOf(blockOf(x, 0, 0, 1, cols));
  const everyRow = strided(scalar, centres.store, 0, rows, cols, 0, scalar.width);
  addScaled(x, everyRow, scalar.one, -1);
  reduceColumns(op, x, centres, mean, recipeOf(scalar, SUM, rows));
  addScaled(x, everyRow, scalar.one, -1);
  const conjugate = scalar.width === 1 ? x : copyOf(x);
  if (conjugate !== x) scale(partOf(x, 1), partOf(conjugate, 1), -1);
  const sums = zeros(op, scalar, cols, cols) as Strided<Num>;
  multiply(scalar.one, transposeOf(x), conjugate, scalar.zero, sums as Strided);
  return { sums, units };
}

/** Fills the square `target` from `valueAt` its lower triangle, so that it is exactly self-adjoint. */
function fillSelfAdjoint(target: Strided, valueAt: (i: number, j: number) => Num): void {
  for (let j = 0; j < target.cols; j++) {
    writeAt(target, j, j, realPart(valueAt(j, j)));
    for (let i = j + 1; i < target.rows; i++) {
      const value = valueAt(i, j);
      writeAt(target, i, j, value);
      writeAt(target, j, i, conj(value));
    }
  }
}

function checkObservations(op: string, a: Strided, ddof: number): void {
  if (a.rows <= ddof) {
    const advice = a.cols > 1 ? '; each row is one, so transpose if they are the columns' : '';
    throw new DomainError(`${op}: needs more than ${ddof} observations, not ${a.rows}${advice}`);
  }
}

/** Stores in `target` the covariance of each two columns of `a`. */
export function covariance(op: string, a: Strided, ddof: number, target: Strided): void {
  checkObservations(op, a, ddof);
  const { sums, units } = comoments(op, a);
  fillSelfAdjoint(target, (i, j) => {
    const value = div(readAt(sums, i, j), a.rows - ddof);
    const both = units[i] * units[j];
    return both > 0 && both < Infinity ? mul(value, both) : mul(mul(value, units[i]), units[j]);
  });
}

/** Stores in `target` Pearson's correlation of each two columns of `a`. */
export function correlation(op: string, a: Strided, target: Strided): void {
  checkObservations(op, a, 1);
  const { sums, units } = comoments(op, a);
  const spreads = units.map((_, j) => Math.sqrt(realPart(readAt(sums, j, j))));
  const constant = spreads.indexOf(0);
  if (constant >= 0)
    throw new DomainError(
      `${op}: column ${constant} is constant, so it has none; leave it out with selectCols`,
    );
  fillSelfAdjoint(target, (i, j) => {
    if (i === j) return spreads[i] / spreads[i];
    const value = div(readAt(sums, i, j), spreads[i] * spreads[j]);
    // Rounding may pass 1.
    return abs(value) > 1 ? div(value, abs(value)) : value;
  });
}
