// The product of the coefficients. Where a partial one of floats would leave the range, its exponent is kept apart.
import { isFoldable, type Doubles } from '../../kernels/fold.js';
import { Complex } from '../../scalar/complex.js';
import { doubleOf, Float64 } from '../../scalar/floats.js';
import { exponentOf, imagPart, realPart, timesPowerOfTwo, type Num } from '../../scalar/numeric.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { BLOCK, copied, forEachBlock } from './blocks.js';
import { asTotal, isWhole, multiplyExactly, type Whole } from './exact.js';
import { countOf, eachPart, eachValue, fold, type Source } from './stream.js';

const largerPart = (z: Num): number => Math.max(Math.abs(realPart(z)), Math.abs(imagPart(z)));

const shifted = (z: Num, exponent: number): Num =>
  typeof z === 'number'
    ? timesPowerOfTwo(z, exponent)
    : new Complex(timesPowerOfTwo(z.re, exponent), timesPowerOfTwo(z.im, exponent));

/** Past this exponent, either way, every float has overflowed or vanished. */
const FARTHEST_EXPONENT = 2200;

/** The product of a run of doubles, or NaN if a partial one lost digits to underflow, or is not finite. */
function productRun(n: number, x: Doubles, p: number, step: number): number {
  let result = 1;
  for (; n > 0; n--, p += step) {
    const next = result * x[p];
    if (Math.abs(next) < Float64.tiny && result !== 0 && x[p] !== 0) return NaN;
    result = next;
  }
  return Math.abs(result) < Infinity ? result : NaN;
}

function floatProduct(source: Source<Num>): Num {
  const { mul, one, tiny, max } = doubleOf(source.scalar) as Scalar<Num>;
  let [result, exponent] = [one, 0];
  const mantissa = (z: Num): Num => {
    const size = largerPart(z);
    if (!(size > 0 && size < Infinity)) return z;
    exponent += exponentOf(size);
    return shifted(z, -exponentOf(size));
  };
  const take = (value: Num): void => {
    const plain = mul(result, value);
    const size = largerPart(plain);
    result = size >= tiny && size <= max ? plain : mul(mantissa(result), mantissa(value));
  };
  const takeBlock = (n: number, x: Doubles, p: number, step: number): void => {
    const block = productRun(n, x, p, step);
    if (block === block || n === 1) return take(n === 1 ? x[p] : block);
    takeBlock(n >> 1, x, p, step);
    if (result === result) takeBlock(n - (n >> 1), x, p + (n >> 1) * step, step);
  };
  if (source.scalar.width === 2) eachValue(source, take);
  else eachPart(source, (a) => forEachBlock(a, a, takeBlock));
  return exponent === 0
    ? result
    : shifted(result, Math.max(-FARTHEST_EXPONENT, Math.min(FARTHEST_EXPONENT, exponent)));
}

export function product(op: string, source: Source): unknown {
  const { scalar } = source;
  if ('store' in source && isFoldable(scalar) && countOf(source) <= BLOCK) {
    const quick = productRun(countOf(source), copied(source), 0, 1);
    if (isFloat(scalar) ? quick === quick : Number.isSafeInteger(quick))
      return scalar.total.coerce(isFloat(scalar) ? quick : quick + 0, op);
  }
  if (isFloat(scalar)) return scalar.coerce(floatProduct(source as Source<Num>), op);
  if (!isWhole(scalar)) return fold(source, scalar.one, scalar.mul);
  // Past the range of a double only a zero can save it, so it need not grow further.
  const exact = fold(source as Source<Whole>, 1 as Whole, (result, value) =>
    !value ? 0 : Number.isFinite(Number(result)) ? multiplyExactly(result, value) : result,
  );
  return asTotal(op, scalar, exact);
}
