import { checkNotNegative, CofactorError, ScalarError, ShapeError, show } from '../errors.js';
import { distance, precisionFor } from '../matrix/core/comparisons.js';
import { fromSource, isFlat, isList } from '../matrix/core/parts/construct.js';
import { Complex } from '../scalar/complex.js';
import { Complex128, doubleOf, Float64 } from '../scalar/floats.js';
import { isFloat, type Input, type Scalar } from '../scalar/scalar.js';
import { cast } from '../storage/convert.js';
import { forEach } from '../storage/loops.js';
import { isOperand, readOperand, type Operand } from '../storage/operand.js';
import { ColMajor } from '../storage/order.js';
import { readAt, shapeText, transposeOf, type Strided } from '../storage/strided.js';

/** A coefficient is further from the expected one than `assertApprox` allows. */
export class ApproxError extends CofactorError {
  override name = 'ApproxError';
}

/** The options of {@link assertApprox}. */
export interface ApproxOptions {
  /** The error allowed as a share of each expected coefficient. By default 1e-12, 1e-5 in single precision, and 0 if exact. */
  precision?: number;
  /** An error that is allowed whatever the size, as where 0 is expected. By default, none. */
  absolute?: number;
}

/** What a matrix is compared with: another, nested rows or, for a vector, a flat list. */
export type Expected<S extends Scalar> = Operand<S> | ArrayLike<ArrayLike<Input<S>>> | ArrayLike<Input<S>>;

const op = 'assertApprox';

const isNumber = (value: unknown): boolean => typeof value === 'number' || value instanceof Complex;

/** The scalar of `actual`, and both as matrices of one shape. Floats become doubles, so that a list keeps its digits. */
function readBoth(actual: unknown, expected: unknown): [Scalar, Strided, Strided] {
  if (isNumber(actual) && isNumber(expected)) {
    const scalar = typeof actual === 'number' && typeof expected === 'number' ? Float64 : Complex128;
    return [scalar, fromSource(op, [actual], scalar, ColMajor), fromSource(op, [expected], scalar, ColMajor)];
  }
  const found = isList(actual) ? fromSource(op, actual, undefined, ColMajor) : readOperand(op, actual);
  const { scalar } = found;
  if (!isOperand(expected) && !isList(expected))
    throw new ScalarError(
      `${op}: cannot compare a matrix with ${show(expected)}; pass a matrix, or nested rows`,
    );
  const wide = isFloat(scalar) ? doubleOf(scalar) : scalar;
  let wanted = fromSource(op, expected, isOperand(expected) ? scalar : wide, ColMajor);
  if (isFlat(expected, scalar) && found.rows === 1) wanted = transposeOf(wanted);
  if (found.rows !== wanted.rows || found.cols !== wanted.cols)
    throw new ShapeError(`${op}: the shape is ${shapeText(found)}, and ${shapeText(wanted)} was expected`);
  return [scalar, cast(op, found, wide, ColMajor), cast(op, wanted, wide, ColMajor)];
}

/**
 * Throws unless each coefficient is within `precision` of the expected one's own size, or within `absolute`. Unlike
 * `isApprox`, a large coefficient excuses no error in a small one. NaN never passes, and an infinity only as itself.
 *
 * @throws {@link ApproxError} naming the worst coefficient.
 * @example
 * assertApprox(new Vector2d(1e9, 1e-9), [1e9, 2e-9]); // throws ApproxError
 */
export function assertApprox<S extends Scalar>(
  actual: Operand<S>,
  expected: Expected<NoInfer<S>>,
  options?: ApproxOptions | null,
): void;
/** The same for two numbers. */
export function assertApprox(
  actual: number | Complex,
  expected: number | Complex,
  options?: ApproxOptions | null,
): void;
export function assertApprox(actual: unknown, expected: unknown, options?: ApproxOptions | null): void {
  const [given, found, wanted] = readBoth(actual, expected);
  const { scalar } = found;
  const precision = precisionFor(op, given, options?.precision);
  const { absolute = 0 } = options ?? {};
  checkNotNegative(op, 'absolute', absolute);
  let failures = 0;
  let worst = { excess: -1, share: 0, text: '' };
  forEach(found, (value, i, j) => {
    const target = readAt(wanted, i, j);
    if (scalar.equals(value, target)) return;
    const gap = scalar.measurable ? distance(scalar, value, target) : Infinity;
    const size = scalar.measurable ? scalar.magnitude(target) : 0;
    const allowed = Math.max(precision * size, absolute);
    if (gap < Infinity && gap <= allowed) return;
    failures++;
    const excess = gap < Infinity ? gap / allowed : Infinity;
    // Where nothing is allowed, the larger error is the worse.
    const share = gap < Infinity ? gap : Infinity;
    if (excess < worst.excess || (excess === worst.excess && share <= worst.share)) return;
    const [mine, theirs] = [value, target].map((x) => scalar.format(x, Infinity));
    const advice = size === 0 && isFloat(scalar) ? '; where 0 is expected, pass absolute' : '';
    const text = `(${i}, ${j}), is ${mine}, and ${theirs} was expected: an error of ${gap.toPrecision(3)} where ${allowed.toPrecision(3)} is allowed${advice}`;
    worst = { excess, share, text };
  });
  if (failures > 0)
    throw new ApproxError(
      `${op}: ${failures} of ${found.rows * found.cols} coefficients differ; the worst, at ${worst.text}`,
    );
}
