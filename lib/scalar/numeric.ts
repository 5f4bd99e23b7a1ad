// Arithmetic on a real or complex number, so that an algorithm is written once for both.
import { Complex } from './complex.js';
import { EXPONENT_STEP } from './range.js';

/** A double stores its exponent plus this. */
const EXPONENT_BIAS = 1023;

/** Enough to make any subnormal number normal. */
const TWO_TO_THE_64 = 18446744073709551616;

/** 2^27 + 1, which splits a double into two halves whose products are exact. */
const SPLITTER = 134217729;

/** A coefficient of a real or complex float. A number also serves as a complex one. */
export type Num = number | Complex;

export function realPart(z: Num): number {
  return typeof z === 'number' ? z : z.re;
}

export function imagPart(z: Num): number {
  return typeof z === 'number' ? 0 : z.im;
}

export function isZero(z: Num): boolean {
  return typeof z === 'number' ? z === 0 : z.re === 0 && z.im === 0;
}

export function abs(z: Num): number {
  return typeof z === 'number' ? Math.abs(z) : z.abs();
}

export function conj(z: Num): Num {
  return typeof z === 'number' ? z : z.conjugate();
}

export function neg(z: Num): Num {
  return typeof z === 'number' ? -z : z.neg();
}

export function add(a: Num, b: Num): Num {
  if (typeof a !== 'number') return a.add(b);
  return typeof b === 'number' ? a + b : b.add(a);
}

export function sub(a: Num, b: Num): Num {
  return add(a, neg(b));
}

export function mul(a: Num, b: Num): Num {
  if (typeof a !== 'number') return a.mul(b);
  return typeof b === 'number' ? a * b : b.mul(a);
}

export function div(a: Num, b: Num): Num {
  if (typeof a !== 'number') return a.div(b);
  return typeof b === 'number' ? a / b : new Complex(a).div(b);
}

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** ⌊log₂ |x|⌋ of a finite, nonzero `x`, exactly. */
export function exponentOf(x: number): number {
  bits.setFloat64(0, x);
  const biased = (bits.getUint16(0) & 0x7fff) >> 4;
  return biased === 0 ? exponentOf(x * TWO_TO_THE_64) - 64 : biased - EXPONENT_BIAS;
}

/** 2 to a whole power from −1022 to 1023, exactly. */
export function powerOfTwo(exponent: number): number {
  bits.setUint32(0, (exponent + EXPONENT_BIAS) << 20);
  bits.setUint32(4, 0);
  return bits.getFloat64(0);
}

/** x·2ᵉ for any whole e. */
export function timesPowerOfTwo(x: number, exponent: number): number {
  for (; exponent > EXPONENT_STEP; exponent -= EXPONENT_STEP) x *= powerOfTwo(EXPONENT_STEP);
  for (; exponent < -EXPONENT_STEP; exponent += EXPONENT_STEP) x *= powerOfTwo(-EXPONENT_STEP);
  return x * powerOfTwo(exponent);
}

/** z·2ᵉ for any whole e. */
export function shiftExponent(z: Num, exponent: number): Num {
  if (typeof z === 'number') return timesPowerOfTwo(z, exponent);
  return new Complex(timesPowerOfTwo(z.re, exponent), timesPowerOfTwo(z.im, exponent));
}

/** The larger part of a number in magnitude, which unlike its modulus cannot overflow. */
export function largerPart(z: Num): number {
  return typeof z === 'number' ? Math.abs(z) : Math.max(Math.abs(z.re), Math.abs(z.im));
}

/** The rounding error of a·b, for factors below 10³⁰⁰ (Dekker). */
export function productError(a: number, b: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  return aHigh * bHigh - a * b + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}

/** The rounding error of a + b (Knuth). */
export function sumError(a: number, b: number): number {
  const taken = a + b - a;
  return a - (a + b - taken) + (b - taken);
}
