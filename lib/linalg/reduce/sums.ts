// Sums, products, means and inner products, each in the arithmetic that keeps its scalar's promise.
import { Complex } from '../../scalar/complex.js';
import { fromInteger } from '../../scalar/convert.js';
import {
  abs,
  add,
  div,
  exponentOf,
  imagPart,
  realPart,
  sub,
  timesPowerOfTwo,
  type Num,
} from '../../scalar/numeric.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { every, forEach } from '../../storage/loops.js';
import { partOf, readAt, writeAt, type Strided } from '../../storage/strided.js';
import { accumulate } from './blocks.js';
import { addExactly, asTotal, isWhole, multiplyExactly, totalling, type Whole } from './exact.js';
import { checkNotEmpty, countOf, eachPart, eachValue, type Source } from './stream.js';
import { Total } from './total.js';

/** Σ of the squares of one part of a float source. */
function squaresOfPart(source: Source, part: number): number {
  const total = new Total();
  eachPart(source, (a) => {
    const real = partOf(a, part);
    accumulate(total, real, real);
  });
  return total.value;
}

/** The sum of a float source, over `divisor`. */
function floatSum(source: Source, divisor = 1): Num {
  const [re, im] = [new Total(), source.scalar.width === 2 ? new Total() : undefined];
  eachPart(source, (a) => {
    accumulate(re, partOf(a, 0));
    if (im) accumulate(im, partOf(a, 1));
  });
  return im ? new Complex(re.over(divisor), im.over(divisor)) : re.over(divisor);
}

function fold<V, T>(source: Source<V>, start: T, step: (result: T, value: V) => T): T {
  eachValue(source, (value) => void (start = step(start, value)));
  return start;
}

export function sum(op: string, source: Source): unknown {
  const { scalar } = source;
  if (isFloat(scalar)) return scalar.coerce(floatSum(source), op);
  const { zero, add, finish } = totalling(op, scalar);
  return finish(fold(source, zero, add));
}

const largerPart = (z: Num): number => Math.max(Math.abs(realPart(z)), Math.abs(imagPart(z)));

const shifted = (z: Num, exponent: number): Num =>
  typeof z === 'number'
    ? timesPowerOfTwo(z, exponent)
    : new Complex(timesPowerOfTwo(z.re, exponent), timesPowerOfTwo(z.im, exponent));

/** Past this exponent, either way, every float has overflowed or vanished. */
const FARTHEST_EXPONENT = 2200;

/** The product of floats. Where a partial one would leave the range, its exponent is kept apart. */
function floatProduct(source: Source<Num>): Num {
  const { mul, one, tiny, max } = source.scalar;
  let exponent = 0;
  const mantissa = (z: Num): Num => {
    const size = largerPart(z);
    if (!(size > 0 && size < Infinity)) return z;
    exponent += exponentOf(size);
    return shifted(z, -exponentOf(size));
  };
  const result = fold(source, one, (partial, value) => {
    const plain = mul(partial, value);
    const size = largerPart(plain);
    return size >= tiny && size <= max ? plain : mul(mantissa(partial), mantissa(value));
  });
  return shifted(result, Math.max(-FARTHEST_EXPONENT, Math.min(FARTHEST_EXPONENT, exponent)));
}

export function product(op: string, source: Source): unknown {
  const { scalar } = source;
  if (isFloat(scalar)) return scalar.coerce(floatProduct(source as Source<Num>), op);
  if (!isWhole(scalar)) return fold(source, scalar.one, scalar.mul);
  // Past the range of a double only a zero can save it, so it need not grow further.
  const exact = fold(source as Source<Whole>, 1 as Whole, (result, value) =>
    !value ? 0 : Number.isFinite(Number(result)) ? multiplyExactly(result, value) : result,
  );
  return asTotal(op, scalar, exact);
}

/** The mean of floats or integers, in double precision. */
function numericMean(source: Source): Num {
  const n = countOf(source);
  if (isWhole(source.scalar)) return Number(fold(source as Source<Whole>, 0 as Whole, addExactly)) / n;
  return floatSum(source, n);
}

export function mean(op: string, source: Source): unknown {
  checkNotEmpty(op, source);
  const { scalar } = source;
  if (scalar.kind !== 'custom') return scalar.average.coerce(numericMean(source), op);
  return scalar.div(sum(op, source), fromInteger(scalar, countOf(source)));
}

/** Σ |x − mean|² / (n − ddof), in two passes. */
export function variance(op: string, a: Strided, ddof: number): number {
  const { scalar } = a;
  let deviation: (value: unknown) => number;
  if (scalar.kind === 'custom') {
    const centre = mean(op, a);
    deviation = (value) => scalar.magnitude(scalar.sub(value, centre));
  } else {
    // Measuring from the first coefficient keeps the digits of large integers.
    const origin = readAt(a, 0, 0);
    const fromOrigin = (value: unknown): Num =>
      isWhole(scalar)
        ? Number(addExactly(value as Whole, -(origin as number)))
        : sub(value as Num, origin as Num);
    const centre = div(
      fold(a, 0 as Num, (result, value) => add(result, fromOrigin(value))),
      countOf(a),
    );
    deviation = (value) => abs(sub(fromOrigin(value), centre));
  }
  const total = new Total();
  forEach(a, (value) => {
    const size = deviation(value);
    total.addProduct(size, size);
  });
  // If finite floats differ by so much that a deviation overflows, their variance does by far.
  const overflowed =
    total.spoiled && isFloat(scalar) && every(a, (value) => largerPart(value as Num) < Infinity);
  return scalar.measure.coerce(overflowed ? Infinity : total.over(countOf(a) - ddof), op);
}

/** Adds to `total` the products of one part of `a` with one of `b`. */
function addDot(total: Total, a: Strided, b: Strided, first: number, second: number): Total {
  accumulate(total, partOf(a, first), partOf(b, second));
  return total;
}

/** Σ conj(a)·b over two matrices of one shape. */
export function dot<V>(op: string, a: Strided<V>, b: Strided<V>): unknown {
  const scalar: Scalar = a.scalar;
  if (scalar.kind === 'real') return scalar.coerce(addDot(new Total(), a, b, 0, 0).value, op);
  if (scalar.kind === 'complex') {
    const [re, im] = [addDot(new Total(), a, b, 0, 0), addDot(new Total(), a, b, 1, 0)];
    im.negate();
    return scalar.coerce(new Complex(addDot(re, a, b, 1, 1).value, addDot(im, a, b, 0, 1).value), op);
  }
  const { zero, add, mul, finish } = totalling(op, scalar);
  let result = zero;
  forEach(a, (value, i, j) => void (result = add(result, mul(value, readAt(b, i, j)))));
  return finish(result);
}

/** Σ |x|². */
export function squaredNorm(op: string, source: Source): unknown {
  const { scalar } = source;
  if (isFloat(scalar)) return scalar.real.coerce(floatSquares(source), op);
  const { zero, add, mul, finish } = totalling(op, scalar);
  return finish(fold(source, zero, (total, x) => add(total, mul(x, x))));
}

/** Σ |x|² of floats in double precision, which may overflow or underflow. */
export function floatSquares(source: Source): number {
  return squaresOfPart(source, 0) + (source.scalar.width === 2 ? squaresOfPart(source, 1) : 0);
}

/** Stores the running sums of the column `a` in `target`, whose scalar is `a.scalar.total`. */
export function runningSums(op: string, a: Strided, target: Strided): void {
  const { scalar } = a;
  if (isFloat(scalar)) {
    for (let part = 0; part < scalar.width; part++) {
      const [total, to] = [new Total(), partOf(target, part)];
      forEach(partOf(a, part), (value, i) => {
        total.add(value);
        writeAt(to, i, 0, total.value);
      });
    }
    return;
  }
  const { zero, add, finish } = totalling(op, scalar);
  let total = zero;
  forEach(a, (value, i) => writeAt(target, i, 0, finish((total = add(total, value)))));
}

/** How many coefficients are not zero. */
export function countNonzero(source: Source): number {
  const { equals, zero } = source.scalar;
  return fold(source, 0, (count, value) => (equals(value, zero) ? count : count + 1));
}
