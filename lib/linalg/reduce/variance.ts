// The variance, in two passes. The first measures from one coefficient, so equal ones give exactly 0.
// Chan, Golub and LeVeque, "Algorithms for computing the sample variance" (1983).
import { checkNotNegative, DomainError, show } from '../../errors.js';
import { LARGEST, SQUARES, SUM } from '../../kernels/fold.js';
import { Float64 } from '../../scalar/floats.js';
import { hypot } from '../../scalar/hypot.js';
import { exponentOf, powerOfTwo } from '../../scalar/numeric.js';
import { LEAST_EXPONENT } from '../../scalar/range.js';
import { transform } from '../../storage/loops.js';
import { partOf, readAt, zeros, type Strided } from '../../storage/strided.js';
import { extremeOf, totalOf } from './blocks.js';
import { LEAST_TRUSTED_SQUARE } from './norms.js';
import { checkNotEmpty, countOf } from './stream.js';
import { mean } from './sums.js';

/** How a variance counts its coefficients. */
export interface VarianceOptions {
  /** The sum of squares is divided by the count less this: 0 for a whole population, and 1 for a sample. */
  ddof?: number;
}

/** The checked `ddof` of `options`. @internal */
export function ddofOf(op: string, options: VarianceOptions | null | undefined, otherwise = 0): number {
  if (typeof (options ?? {}) !== 'object')
    throw new DomainError(`${op}: takes options such as { ddof: 1 }, not ${show(options)}`);
  const { ddof = otherwise } = options ?? {};
  checkNotNegative(op, 'ddof', ddof);
  return ddof;
}

/** Σ (x − mean)² / divisor of the foldable `a`. It is not finite if a difference overflows. */
function deviations(a: Strided, divisor: number): number {
  const n = countOf(a);
  const origin = Number(readAt(a, 0, 0));
  const shift = totalOf(SUM, a, origin, n);
  const centre = origin + shift;
  // Where the spread is a few units in the last place, the rounding of the centre counts.
  const missed = origin - centre + shift;
  return totalOf(SQUARES, a, centre, divisor) - missed * missed * (n / divisor);
}

function doublesOf(op: string, a: Strided, change: (value: unknown) => number): Strided {
  const result = zeros(op, Float64, a.rows, a.cols);
  transform(a, result, change);
  return result;
}

/** The variance, or its root, of the foldable `a`, in a larger or smaller unit if squares leave the range. */
function realSpread(op: string, a: Strided, divisor: number, root: boolean): number {
  const square = deviations(a, divisor);
  if (square < Infinity && square >= (root ? LEAST_TRUSTED_SQUARE : 0))
    return root ? Math.sqrt(square) : square;
  const largest = extremeOf(LARGEST, a);
  if (!(largest < Infinity)) return NaN;
  // Numbers of ordinary size that differ at all have a square in range.
  if (largest === 0 || (square === 0 && largest > Math.sqrt(Math.sqrt(LEAST_TRUSTED_SQUARE)))) return 0;
  const unit = powerOfTwo(Math.max(exponentOf(largest), LEAST_EXPONENT));
  const scaled = deviations(
    doublesOf(op, a, (value) => Number(value) / unit),
    divisor,
  );
  return root ? Math.sqrt(scaled) * unit : scaled * unit * unit;
}

/** Σ |x − mean|² / (n − ddof), or its square root. @internal */
export function variance(op: string, a: Strided, ddof: number, root = false): number {
  const { scalar } = a;
  const divisor = countOf(a) - ddof;
  checkNotEmpty(op, a);
  if (divisor <= 0)
    throw new DomainError(`${op}: ddof (${ddof}) must be below the number of coefficients (${countOf(a)})`);
  let result: number;
  if (scalar.kind === 'custom') {
    const centre = mean(op, a);
    const sizes = doublesOf(op, a, (value) => scalar.magnitude(scalar.sub(value, centre)));
    result = totalOf(SQUARES, sizes, 0, divisor) ** (root ? 0.5 : 1);
  } else if (scalar.kind === 'complex') {
    const [re, im] = [0, 1].map((part) => realSpread(op, partOf(a, part), divisor, root));
    result = root && re + im >= 0 ? hypot(re, im) : re + im;
  } else if (scalar.kind === 'bigint') {
    // Measuring from the first coefficient keeps the digits of large integers.
    const origin = readAt(a, 0, 0) as bigint;
    result = realSpread(
      op,
      doublesOf(op, a, (value) => Number((value as bigint) - origin)),
      divisor,
      root,
    );
  } else result = realSpread(op, a, divisor, root);
  return scalar.measure.coerce(result, op);
}
