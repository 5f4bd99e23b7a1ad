// What the ways to a principal logarithm or power share: the request, the function on numbers, and the refusals.
import { DomainError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { abs, type Num } from '../../scalar/numeric.js';
import { zeros } from '../../storage/strided.js';
import { isSingular } from '../lu/solve.js';
import type { Floats } from '../scaling.js';

/** What is asked for: a power that is not whole, or the logarithm. */
export type Exponent = number | 'log';

export interface Problem {
  readonly op: string;
  /** In double precision. */
  readonly workspace: Workspace;
  readonly p: Exponent;
  /** The caller's, to which the entries were rounded. */
  readonly scalar: Floats['scalar'];
}

/** Whether the function has a value at zero. */
export function allowsZero({ p }: Problem): boolean {
  return p !== 'log' && p > 0;
}

/** Whether `solve` would refuse `a` in the caller's precision. */
export function isSingularBlock({ op, scalar }: Problem, a: Panel): boolean {
  const rounded = zeros(op, scalar, a.rows, a.cols);
  a.copyTo(rounded);
  return isSingular(op, rounded);
}

/** The function at `z`, on the branch where `z` has this `angle`. It is a number if `z` is one and the angle is 0. */
export function imageOf(z: Num, angle: number, p: Exponent): Num {
  if (typeof z === 'number' && angle === 0)
    return p === 'log' ? Math.log(z) : p === 0.5 ? Math.sqrt(z) : z ** p;
  const value = typeof z === 'number' ? new Complex(z) : z;
  if (p === 'log') return new Complex(value.log().re, angle);
  if (p !== 0.5) return new Complex(0, p * angle).exp().mul(abs(z) ** p);
  const root = value.sqrt();
  return angle > 0 && root.im < 0 ? root.neg() : root;
}

export function refuseNegative(op: string): never {
  throw new DomainError(
    `${op}: the matrix has a negative eigenvalue, so no real principal value; cast it to a complex scalar`,
  );
}

export function refuseZero(op: string): never {
  throw new DomainError(`${op}: the matrix has a zero eigenvalue, where this function has no value`);
}

const DEFECT = 'the matrix has a defective zero eigenvalue, where this function has no value';

export function refuseDefect(op: string): never {
  throw new DomainError(`${op}: ${DEFECT}`);
}

/** Whether `refusal` came from {@link refuseDefect}. */
export function isDefect(refusal: DomainError): boolean {
  return refusal.message.endsWith(DEFECT);
}
