import { ScalarError, show } from '../errors.js';
import { Complex } from './complex.js';
import { formatFloat } from './format.js';
import { imagPart, realPart } from './numeric.js';
import { describeScalar, type FloatStore, type Scalar, type ScalarTypes } from './scalar.js';

/** What the two real floats share. */
export interface RealScalar extends Scalar<number> {
  readonly kind: 'real';
  readonly real: this;
  readonly total: this;
  readonly average: this;
  readonly measure: this;
  readonly types?: ScalarTypes<number, Float64Array | Float32Array>;
}

/** What the two complex floats share. */
export interface ComplexScalar extends Scalar<Complex> {
  readonly kind: 'complex';
  readonly real: RealScalar;
  readonly total: this;
  readonly average: this;
  readonly measure: RealScalar;
  readonly types?: ScalarTypes<number, Float64Array | Float32Array>;
}

/** A real or complex float: the scalars that decompositions take. */
export type FloatScalar = RealScalar | ComplexScalar;

/** The complex scalar with the precision of `S`. */
export type ComplexOf<S extends Scalar> = S extends Float32 | Complex64 ? Complex64 : Complex128;

/** Double precision, the default scalar. */
export interface Float64 extends RealScalar {
  readonly name: 'Float64';
  readonly types?: ScalarTypes<number, Float64Array>;
}

/** Single precision. Every stored coefficient is rounded to it. */
export interface Float32 extends RealScalar {
  readonly name: 'Float32';
  readonly types?: ScalarTypes<number, Float32Array>;
}

/** Complex numbers with two double-precision parts. */
export interface Complex128 extends ComplexScalar {
  readonly name: 'Complex128';
  readonly real: Float64;
  readonly measure: Float64;
  readonly types?: ScalarTypes<number, Float64Array>;
}

/** Complex numbers with two single-precision parts. */
export interface Complex64 extends ComplexScalar {
  readonly name: 'Complex64';
  readonly real: Float32;
  readonly measure: Float32;
  readonly types?: ScalarTypes<number, Float32Array>;
}

function checkNumber(value: unknown, op: string, name: string): number {
  if (typeof value === 'number') return value;
  const advice = value instanceof Complex ? 'take its re, or use a complex scalar' : 'pass a number';
  throw new ScalarError(`${op}: ${show(value)} is not a ${name} coefficient; ${advice}`);
}

/** Double precision, the default scalar. */
export const Float64 = describeScalar<number>({
  name: 'Float64',
  kind: 'real',
  zero: 0,
  one: 1,
  array: Float64Array,
  epsilon: Number.EPSILON,
  tiny: 2.2250738585072014e-308,
  min: -Number.MAX_VALUE,
  max: Number.MAX_VALUE,
  divides: true,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  magnitude: Math.abs,
  format: formatFloat,
  coerce: (value, op) => checkNumber(value, op, 'Float64'),
  read: (store, at) => (store as FloatStore)[at],
  write: (store, at, value) => void ((store as FloatStore)[at] = value),
}) as Float64;

/** Single precision. Every stored coefficient is rounded to it. */
export const Float32 = describeScalar<number>({
  ...Float64,
  name: 'Float32',
  real: undefined,
  total: undefined,
  average: undefined,
  measure: undefined,
  array: Float32Array,
  epsilon: 1.1920928955078125e-7,
  tiny: 1.1754943508222875e-38,
  min: -3.4028234663852886e38,
  max: 3.4028234663852886e38,
  add: (a, b) => Math.fround(a + b),
  sub: (a, b) => Math.fround(a - b),
  mul: (a, b) => Math.fround(a * b),
  div: (a, b) => Math.fround(a / b),
  coerce: (value, op) => Math.fround(checkNumber(value, op, 'Float32')),
  write: (store, at, value) => void ((store as FloatStore)[at] = Math.fround(value)),
}) as Float32;

function complexOver(name: string, real: RealScalar, round: (z: Complex) => Complex): Scalar<Complex> {
  return describeScalar<Complex>({
    name,
    kind: 'complex',
    zero: new Complex(0, 0),
    one: new Complex(1, 0),
    real,
    measure: real,
    width: 2,
    array: real.array,
    epsilon: real.epsilon,
    tiny: real.tiny,
    min: real.min,
    max: real.max,
    divides: true,
    add: (a, b) => round(a.add(b)),
    sub: (a, b) => round(a.sub(b)),
    mul: (a, b) => round(a.mul(b)),
    div: (a, b) => round(a.div(b)),
    neg: (a) => a.neg(),
    conjugate: (a) => a.conjugate(),
    equals: (a, b) => a.equals(b),
    magnitude: (a) => a.abs(),
    format: (a, precision) => `(${formatFloat(a.re, precision)},${formatFloat(a.im, precision)})`,
    coerce(value, op) {
      if (typeof value === 'number') return round(new Complex(value, 0));
      if (value instanceof Complex && typeof value.re === 'number' && typeof value.im === 'number')
        return round(value);
      throw new ScalarError(
        `${op}: ${show(value)} is not a ${name} coefficient; pass a number or complex(re, im)`,
      );
    },
    read: (store, at) => new Complex((store as FloatStore)[at], (store as FloatStore)[at + 1]),
    write(store, at, value) {
      real.write(store, at, realPart(value));
      real.write(store, at + 1, imagPart(value));
    },
  });
}

/** Complex numbers with two double-precision parts. */
export const Complex128 = complexOver('Complex128', Float64, (z) => z) as Complex128;

/** Complex numbers with two single-precision parts. */
export const Complex64 = complexOver(
  'Complex64',
  Float32,
  (z) => new Complex(Math.fround(z.re), Math.fround(z.im)),
) as Complex64;

/** The complex scalar with the precision of a float scalar. @internal */
export function complexOf(scalar: Scalar): ComplexScalar {
  return scalar.real === Float32 ? Complex64 : Complex128;
}

/** The scalar in double precision that is complex if the float `scalar` is. @internal */
export function doubleOf(scalar: Scalar): Scalar {
  return scalar.width === 1 ? Float64 : Complex128;
}
