// What a coefficient-wise operation does to one coefficient. Here are those that a matrix has without an expression.
import { ScalarError } from '../errors.js';
import { Bool } from '../scalar/bool.js';
import type { Complex } from '../scalar/complex.js';
import { isFloat, type Scalar, type ScalarKind } from '../scalar/scalar.js';
import { checkOrdered } from './reduce/extremes.js';

/** A function of one to three coefficients. A real result is rounded to its precision by whoever stores it. */
export type Step = (a: never, b: never, c: never) => unknown;

/** An operation for one scalar: its step, and the scalar of its result. */
export interface Operation {
  readonly step: Step;
  readonly scalar: Scalar;
}

/** The step of each family that has one; `rest` serves those that are not named. */
export type Steps = Partial<Record<ScalarKind | 'rest', Step>>;

export const same: Step = (x) => x;
export const floats = (real: Step, complex: (z: Complex) => Complex): Steps => ({ real, complex });

export const BASIC_STEPS = {
  add: (s) => ({ rest: s.add }),
  sub: (s) => ({ rest: s.sub }),
  mul: (s) => ({ rest: s.mul }),
  div: (s) => ({ rest: s.div }),
  min: () => ({ real: (a, b) => Math.min(a, b), rest: (a, b) => (b < a ? b : a) }),
  max: () => ({ real: (a, b) => Math.max(a, b), rest: (a, b) => (b > a ? b : a) }),
  inverse: (s) => ({ rest: (x) => s.div(s.one, x) }),
  abs: (s) => ({
    real: Math.abs,
    complex: (z: Complex) => z.abs(),
    integer: (x: number) => (x < 0 ? s.neg(x) : x),
    bigint: (x: bigint) => (x < 0 ? s.neg(x) : x),
    bool: same,
  }),
  abs2: (s) => ({ complex: (z: Complex) => z.re * z.re + z.im * z.im, rest: (x) => s.mul(x, x) }),
  sqrt: () => floats(Math.sqrt, (z) => z.sqrt()),
  isFinite: (s) => ({
    real: Number.isFinite,
    complex: (z: Complex) => Number.isFinite(z.re) && Number.isFinite(z.im),
    rest: (x) => s.equals(x, x) && (!s.measurable || s.magnitude(x) < Infinity),
  }),
} satisfies Record<string, (scalar: Scalar) => Steps>;

export type BasicOperation = keyof typeof BASIC_STEPS;

export const ORDERING = ['min', 'max', 'lt', 'le', 'gt', 'ge'];
const TESTS = ['lt', 'le', 'gt', 'ge', 'eq', 'ne', 'isNaN', 'isFinite', 'isInf'];
const REAL_VALUED = ['abs', 'abs2', 'real', 'imag', 'arg'];

const known = /* @__PURE__ */ new WeakMap<Scalar, Map<string, Operation>>();

/** The operation `name` on `scalar`, or a `ScalarError` in the name of `op` if it has none. */
export function resolveOperation(
  op: string,
  name: string,
  scalar: Scalar,
  stepsFor: (scalar: Scalar) => Steps,
): Operation {
  let operations = known.get(scalar);
  if (!operations) known.set(scalar, (operations = new Map()));
  if (!operations.has(name)) {
    if (ORDERING.includes(name)) checkOrdered(op, scalar);
    const steps = stepsFor(scalar);
    const step = steps[scalar.kind] ?? steps.rest;
    if (!step) {
      const advice = steps.real
        ? isFloat(scalar)
          ? 'take real() first'
          : 'cast to Float64, or use map'
        : 'compare first';
      throw new ScalarError(`${op}: is not defined for ${scalar.name}; ${advice}`);
    }
    const result = TESTS.includes(name) ? Bool : REAL_VALUED.includes(name) ? scalar.real : scalar;
    operations.set(name, { step, scalar: result });
  }
  return operations.get(name)!;
}
