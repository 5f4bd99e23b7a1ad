// The product of the coefficients. Where a partial one of floats would leave the range, its exponent is kept apart.
import { isFoldable, type Doubles } from '../../kernels/fold.js';
import { doubleOf, Float64 } from '../../scalar/floats.js';
import { exponentOf, largerPart, shiftExponent, type Num } from '../../scalar/numeric.js';
import { isFloat, type Scalar } from '../../scalar/scalar.js';
import { BLOCK, copied, forEachBlock } from './blocks.js';
import { asTotal, isWhole, multiplyExactly, type Whole } from './exact.js';
import { countOf, eachPart, eachValue, fold, type Source } from './stream.js';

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

/** A running product of floats in double precision. */
export class Product {
  private readonly scalar: Scalar<Num>;
  private partial: Num;
  private exponent = 0;

  constructor(scalar: Scalar) {
    this.scalar = doubleOf(scalar) as Scalar<Num>;
    this.partial = this.scalar.one;
  }

  get value(): Num {
    const { partial, exponent } = this;
    return exponent === 0
      ? partial
      : shiftExponent(partial, Math.max(-FARTHEST_EXPONENT, Math.min(FARTHEST_EXPONENT, exponent)));
  }

  times(factor: Num): this {
    const { mul, tiny, max } = this.scalar;
    const plain = mul(this.partial, factor);
    const size = largerPart(plain);
    this.partial =
      size >= tiny && size <= max ? plain : mul(this.mantissa(this.partial), this.mantissa(factor));
    return this;
  }

  /** Takes in a run of reals, in halves if their own product leaves the range. */
  timesRun(n: number, x: Doubles, p: number, step: number): void {
    const whole = n === 1 ? x[p] : productRun(n, x, p, step);
    if (whole === whole || n === 1) return void this.times(whole);
    this.timesRun(n >> 1, x, p, step);
    if (!Number.isNaN(this.partial)) this.timesRun(n - (n >> 1), x, p + (n >> 1) * step, step);
  }

  private mantissa(z: Num): Num {
    const size = largerPart(z);
    if (!(size > 0 && size < Infinity)) return z;
    this.exponent += exponentOf(size);
    return shiftExponent(z, -exponentOf(size));
  }
}

function floatProduct(source: Source<Num>): Num {
  const result = new Product(source.scalar);
  if (source.scalar.width === 2) eachValue(source, (value) => result.times(value));
  else eachPart(source, (a) => forEachBlock(a, a, (n, x, p, step) => result.timesRun(n, x, p, step)));
  return result.value;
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
