// Sums, products, means and inner products, each in the arithmetic that keeps its scalar's promise.
import { COUNT, DOT, isFoldable, SQUARES, SUM } from '../../kernels/fold.js';
import { Complex } from '../../scalar/complex.js';
import { fromInteger } from '../../scalar/convert.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { forEach } from '../../storage/loops.js';
import { partOf, readAt, strided, writeAt, type Strided } from '../../storage/strided.js';
import { accumulate, totalOf } from './blocks.js';
import { addExactly, asTotal, isWhole, multiplyExactly, totalling, type Whole } from './exact.js';
import { checkNotEmpty, countOf, eachPart, fold, type Source } from './stream.js';
import { Total } from './total.js';

export { product } from './product.js';

/** The sum of a float source, over `divisor`. */
function floatSum(source: Source, divisor = 1): number | Complex {
  return source.scalar.width === 1 ? totalOf(SUM, source, 0, divisor) : complexSum(source, divisor);
}

function complexSum(source: Source, divisor: number): Complex {
  if ('store' in source)
    return new Complex(
      totalOf(SUM, partOf(source, 0), 0, divisor),
      totalOf(SUM, partOf(source, 1), 0, divisor),
    );
  const [re, im] = [new Total(), new Total()];
  source.eachPart((a) => [accumulate(re, SUM, partOf(a, 0)), accumulate(im, SUM, partOf(a, 1))]);
  return new Complex(re.over(divisor), im.over(divisor));
}

/** Σ x or Σ x² of integers. A fold in doubles is exact if its result is a safe integer. */
function wholeSum(kind: number, source: Source): Whole {
  const quick = 'store' in source && isFoldable(source.scalar) ? totalOf(kind, source) : NaN;
  return Number.isSafeInteger(quick) ? quick : wholeSumOfParts(kind, source);
}

function wholeSumOfParts(kind: number, source: Source): Whole {
  let total: Whole = 0;
  if ('store' in source)
    return fold<Whole, Whole>(source as Strided<Whole>, 0, (sum, x) =>
      addExactly(sum, kind === SUM ? x : multiplyExactly(x, x)),
    );
  source.eachPart((a) => (total = addExactly(total, wholeSum(kind, a))));
  return total;
}

export function sum(op: string, source: Source): unknown {
  const { scalar } = source;
  if (isFloat(scalar)) return scalar.coerce(floatSum(source), op);
  return isWhole(scalar) ? asTotal(op, scalar, wholeSum(SUM, source)) : fold(source, scalar.zero, scalar.add);
}

export function mean(op: string, source: Source): unknown {
  checkNotEmpty(op, source);
  const { scalar } = source;
  const n = countOf(source);
  if (isFloat(scalar)) return scalar.coerce(floatSum(source, n), op);
  return isWhole(scalar)
    ? Number(wholeSum(SUM, source)) / n
    : scalar.div(sum(op, source), fromInteger(scalar, n));
}

/** The parts of the complex `a` as one real matrix, if they lie evenly along its columns or its rows. */
function interleaved({
  scalar,
  store,
  offset,
  rows,
  cols,
  rowStride,
  colStride,
}: Strided): Strided | undefined {
  if (rowStride === 2 && rows > 1) return strided(scalar.real, store, offset, 2 * rows, cols, 1, colStride);
  return colStride === 2 ? strided(scalar.real, store, offset, 2 * cols, rows, 1, rowStride) : undefined;
}

/** `fold` of the real numbers that make up the float `a`, for a fold whose results can be added. */
export function overParts(a: Strided, fold: (reals: Strided) => number): number {
  const reals = a.scalar.width === 1 ? a : interleaved(a);
  return reals ? fold(reals) : fold(partOf(a, 0)) + fold(partOf(a, 1));
}

/** Σ conj(a)·b over two columns of one length. */
export function dot<V>(op: string, a: Strided<V>, b: Strided<V>): unknown {
  const scalar: Scalar = a.scalar;
  return scalar.kind === 'real' ? scalar.coerce(totalOf(DOT, a, b), op) : otherDot(op, a, b);
}

function otherDot(op: string, a: Strided, b: Strided): unknown {
  const { scalar } = a;
  if (scalar.kind === 'complex') {
    const add = (total: Total, first: number, second: number): Total =>
      accumulate(total, DOT, partOf(a, first), partOf(b, second));
    const [re, im] = [add(new Total(), 0, 0), add(new Total(), 1, 0)];
    im.negate();
    return scalar.coerce(new Complex(add(re, 1, 1).value, add(im, 0, 1).value), op);
  }
  // This bounds every partial sum, so doubles are exact.
  if (isFoldable(scalar) && totalOf(SQUARES, a) + totalOf(SQUARES, b) <= Number.MAX_SAFE_INTEGER)
    return totalOf(DOT, a, b);
  const { zero, add, mul, finish } = totalling(op, scalar);
  let result = zero;
  forEach(a, (value, i, j) => void (result = add(result, mul(value, readAt(b, i, j)))));
  return finish(result);
}

/** Σ |x|². */
export function squaredNorm(op: string, source: Source): unknown {
  const { scalar } = source;
  if (isFloat(scalar)) return scalar.real.coerce(floatSquares(source), op);
  if (isWhole(scalar)) return asTotal(op, scalar, wholeSum(SQUARES, source));
  return sumOfSquares(source);
}

function sumOfSquares(source: Source): unknown {
  const { zero, add, mul } = source.scalar;
  return fold(source, zero, (total, x) => add(total, mul(x, x)));
}

const realSquares = (source: Source): number => totalOf(SQUARES, source);

/** Σ |x|² of floats or foldable integers in double precision, which may overflow or underflow. */
export function floatSquares(source: Source): number {
  return source.scalar.width === 1 ? realSquares(source) : complexSquares(source);
}

function complexSquares(source: Source): number {
  if ('store' in source) return overParts(source, realSquares);
  const total = new Total();
  eachPart(source, (a) => total.add(complexSquares(a)));
  return total.value;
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
  if (isFoldable(source.scalar)) return totalOf(COUNT, source);
  return countUnequal(source);
}

function countUnequal(source: Source): number {
  const { equals, zero } = source.scalar;
  return fold(source, 0, (count, value) => (equals(value, zero) ? count : count + 1));
}
