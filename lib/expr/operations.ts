// What each coefficient-wise operation does to one coefficient, for every scalar on which it makes sense.
import { DomainError } from '../errors.js';
import { scalarPower } from '../kernels/fused/power.js';
import {
  BASIC_STEPS,
  floats,
  ORDERING,
  resolveOperation,
  same,
  type Operation,
  type Step,
  type Steps,
} from '../linalg/operations.js';
import type { Complex } from '../scalar/complex.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { erf, erfc, lgamma } from './higher.js';
import * as special from './special.js';

const rounding = (real: Step): Steps => ({ real, integer: same, bigint: same });

const isInfinite = (x: number): boolean => Math.abs(x) === Infinity;

function integerPower(scalar: Scalar, base: unknown, exponent: number | bigint): unknown {
  if (exponent < 0) throw new DomainError(`pow: an integer has no power ${exponent}; cast to Float64`);
  let result = scalar.one;
  for (let rest = BigInt(exponent); rest > 0n; rest >>= 1n, base = scalar.mul(base, base)) {
    if (rest & 1n) result = scalar.mul(result, base);
  }
  return result;
}

/** For numbers and bigints alike. */
const integerMod =
  (s: Scalar) =>
  (a: number, b: number): number => {
    if (!b)
      throw new DomainError(
        `mod: the ${s.name} value ${a} has no remainder by zero; cast to Float64 to get NaN`,
      );
    const rest = a % b;
    return !rest ? (s.zero as number) : rest < 0 === b < 0 ? rest : rest + b;
  };

const STEPS = {
  ...BASIC_STEPS,
  pow: (s) => ({
    real: scalarPower,
    complex: (z: Complex, p: Complex) => z.pow(p),
    integer: (x, p) => integerPower(s, x, p),
    bigint: (x, p) => integerPower(s, x, p),
  }),
  atan2: () => ({ real: Math.atan2 }),
  hypot: () => ({ real: special.hypot }),
  mod: (s) => ({ real: special.mod, integer: integerMod(s), bigint: integerMod(s) }),
  neg: (s) => ({ rest: s.neg }),
  sign: () => ({
    real: Math.sign,
    complex: (z: Complex) => (z.equals(0) ? z : z.div(z.abs())),
    integer: Math.sign,
    bigint: (x: bigint) => BigInt(Math.sign(Number(x))),
  }),
  square: (s) => ({ rest: (x) => s.mul(x, x) }),
  cube: (s) => ({ rest: (x) => s.mul(s.mul(x, x), x) }),
  exp: () => floats(Math.exp, (z) => z.exp()),
  expm1: () => floats(Math.expm1, special.expm1),
  log: () => floats(Math.log, (z) => z.log()),
  log1p: () => floats(Math.log1p, special.log1p),
  log2: () => floats(Math.log2, (z) => z.log().div(Math.LN2)),
  log10: () => floats(Math.log10, (z) => z.log().div(Math.LN10)),
  cbrt: () => ({ real: Math.cbrt }),
  sin: () => floats(Math.sin, special.sin),
  cos: () => floats(Math.cos, special.cos),
  tan: () => floats(Math.tan, special.tan),
  asin: () => floats(Math.asin, special.asin),
  acos: () => floats(Math.acos, special.acos),
  atan: () => floats(Math.atan, special.atan),
  sinh: () => floats(Math.sinh, special.sinh),
  cosh: () => floats(Math.cosh, special.cosh),
  tanh: () => floats(Math.tanh, special.tanh),
  asinh: () => floats(Math.asinh, special.asinh),
  acosh: () => floats(Math.acosh, special.acosh),
  atanh: () => floats(Math.atanh, special.atanh),
  erf: () => ({ real: erf }),
  erfc: () => ({ real: erfc }),
  lgamma: () => ({ real: lgamma }),
  trunc: () => rounding(Math.trunc),
  floor: () => rounding(Math.floor),
  ceil: () => rounding(Math.ceil),
  round: () => rounding((x: number) => Math.sign(x) * Math.round(Math.abs(x))),
  sigmoid: () => ({ real: special.sigmoid }),
  softplus: () => ({ real: special.softplus }),
  conjugate: (s) => ({ rest: s.conjugate }),
  real: () => ({ complex: (z: Complex) => z.re, rest: same }),
  imag: (s) => ({ complex: (z: Complex) => z.im, rest: () => s.zero }),
  arg: () => ({ real: (x: number) => Math.atan2(0, x), complex: (z: Complex) => z.arg() }),
  lt: () => ({ rest: (a, b) => a < b }),
  le: () => ({ rest: (a, b) => a <= b }),
  gt: () => ({ rest: (a, b) => a > b }),
  ge: () => ({ rest: (a, b) => a >= b }),
  eq: (s) => ({ rest: s.equals }),
  ne: (s) => ({ rest: (a, b) => !s.equals(a, b) }),
  isNaN: (s) => ({ rest: (x) => !s.equals(x, x) }),
  isInf: () => ({
    real: isInfinite,
    complex: (z: Complex) => isInfinite(z.re) || isInfinite(z.im),
    rest: () => false,
  }),
  and: () => ({ bool: (a, b) => a && b }),
  or: () => ({ bool: (a, b) => a || b }),
  not: () => ({ bool: (a) => !a }),
} satisfies Record<string, (scalar: Scalar) => Steps>;

export type OperationName = keyof typeof STEPS;

/** The operations of two operands. */
export const BINARY: readonly string[] = [
  ...ORDERING,
  'add',
  'sub',
  'mul',
  'div',
  'pow',
  'atan2',
  'hypot',
  'mod',
  'eq',
  'ne',
  'and',
  'or',
];

export function isOperationName(name: string): name is OperationName {
  return Object.hasOwn(STEPS, name);
}

/** The operation `name` on `scalar`, or a `ScalarError` in the name of `op` if it has none. */
export function operationFor(op: string, name: OperationName, scalar: Scalar): Operation {
  return resolveOperation(op, name, scalar, STEPS[name]);
}

/** Whether the operation may throw for some coefficients of `scalar`. */
export function mayThrow(name: OperationName, scalar: Scalar): boolean {
  if (isFloat(scalar)) return false;
  if (scalar.kind === 'bool' && (name === 'sub' || name === 'neg')) return true;
  return scalar.kind === 'custom' || ['div', 'inverse', 'pow', 'mod'].includes(name);
}
