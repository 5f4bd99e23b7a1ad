import { ScalarError } from '../errors.js';
import { Float64 } from './floats.js';
import type { Scalar } from './scalar.js';

/** The coefficient 1 + 1 + … + 1 with `n` terms (negated for a negative `n`), in any scalar. */
export function fromInteger<V>(scalar: Scalar<V>, n: number | bigint): V {
  let result = scalar.zero;
  let power = scalar.one;
  for (let rest = BigInt(n < 0 ? -n : n); rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = scalar.add(result, power);
    power = scalar.add(power, power);
  }
  return n < 0 ? scalar.neg(result) : result;
}

function truncate(op: string, value: unknown, to: Scalar): number | bigint {
  if (typeof value === 'bigint') return value;
  if (Number.isFinite(Number(value))) return Math.trunc(Number(value));
  throw new ScalarError(
    `${op}: ${String(value)} has no ${to.name} value; replace it first, with map or select`,
  );
}

/**
 * The function that `cast` applies to each coefficient. Towards an integer it truncates and wraps as C does.
 * It never drops an imaginary part or turns NaN into an integer: those are a `ScalarError`.
 */
export function converter(op: string, from: Scalar, to: Scalar): (value: unknown) => unknown {
  if (from === to) return (value) => value;
  if (to.kind === 'bool') return (value) => !from.equals(value, from.zero);
  if (from.kind === 'custom' || (to.kind === 'custom' && from.kind === 'complex')) {
    throw new ScalarError(
      `${op}: no conversion from ${from.name} to ${to.name} is known; use map(fn, ${to.name})`,
    );
  }
  if (from.kind === 'complex') {
    if (to.kind === 'complex') return (value) => to.coerce(value, op);
    throw new ScalarError(
      `${op}: ${from.name} to ${to.name} would drop the imaginary parts; take real() or cwiseAbs() first`,
    );
  }
  switch (to.kind) {
    case 'integer':
      return (value) => {
        const whole = truncate(op, value, to);
        return to.add(typeof whole === 'bigint' ? Number(BigInt.asIntN(32, whole)) : whole, 0);
      };
    case 'bigint':
      return (value) => to.add(BigInt(truncate(op, value, to)), 0n);
    case 'custom':
      return (value) => {
        if (typeof value !== 'number' || Number.isInteger(value))
          return fromInteger(to, truncate(op, value, to));
        throw new ScalarError(
          `${op}: only integers convert to ${to.name}, not ${value}; use map(fn, ${to.name})`,
        );
      };
    default:
      return (value) => to.coerce(Number(value), op);
  }
}

/** A caller's coefficient. A custom scalar also takes whole numbers, as multiples of its one. @internal */
export function coefficientOf<V>(op: string, scalar: Scalar<V>, value: unknown): V {
  const lifts = scalar.kind === 'custom' && typeof value === 'number' && typeof scalar.zero !== 'number';
  return lifts ? (converter(op, Float64, scalar)(value) as V) : scalar.coerce(value, op);
}
