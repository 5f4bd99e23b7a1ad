// Whole matrices from one scalar to another: as `cast` does it, and as readers do, who may lose nothing.
import { ScalarError } from '../errors.js';
import type { Complex } from '../scalar/complex.js';
import { converter } from '../scalar/convert.js';
import { Float64 } from '../scalar/floats.js';
import { checkScalar, isFloat, type Given, type Scalar } from '../scalar/scalar.js';
import { copy } from './copy.js';
import { transform } from './loops.js';
import { ColMajor, RowMajor, type StorageOrder } from './order.js';
import { runsAlongRows, zeros, type Strided } from './strided.js';

/** The option that every reader takes. */
export interface ReadOptions<T extends Scalar | 'stored' = Scalar | 'stored'> {
  /** The scalar of the result, or `'stored'` for the file's own. By default, `Float64`. */
  scalar?: T;
}

/** The scalar that a reader returns for the option `T`. */
export type ScalarRead<T extends Scalar | 'stored'> = T extends Scalar ? Given<T> : Scalar;

/** A copy of `a` in another scalar, truncated or rounded. @internal */
export function cast(op: string, a: Strided, scalar: Scalar, order: StorageOrder): Strided {
  const convert = converter(op, a.scalar, checkScalar(op, scalar));
  const result = zeros(op, scalar, a.rows, a.cols, order);
  if (a.scalar === scalar || (isFloat(scalar) && (isFloat(a.scalar) || a.scalar.kind === 'integer')))
    copy(a, result);
  else transform(a, result, convert);
  return result;
}

/** The scalar that a reader's `options` ask for. @internal */
export function wantedScalar(op: string, options: ReadOptions | null | undefined, stored: Scalar): Scalar {
  const { scalar = Float64 } = options ?? {};
  return scalar === 'stored' ? stored : checkScalar(op, scalar);
}

/** Converts coefficients, rounding floats but refusing to drop anything else. @internal */
export function losslessConverter(op: string, from: Scalar, to: Scalar): (value: unknown) => unknown {
  const refuse = (value: unknown, lost: string): never => {
    throw new ScalarError(
      `${op}: reading ${String(value)} as ${to.name} would lose ${lost}; pass the option scalar: ${from.name}, or scalar: 'stored'`,
    );
  };
  if (from.kind === 'complex' && to.kind !== 'complex') {
    const convert = losslessConverter(op, from.real, to);
    return (z) => ((z as Complex).im === 0 ? convert((z as Complex).re) : refuse(z, 'its imaginary part'));
  }
  const convert = converter(op, from, to);
  if (isFloat(from) && isFloat(to)) {
    return (value) => {
      const result = convert(value);
      return to.magnitude(result) === Infinity && from.magnitude(value) < Infinity
        ? refuse(value, 'its size')
        : result;
    };
  }
  return (value) => {
    if (typeof value === 'number' && !Number.isInteger(value)) refuse(value, 'its value');
    const result = convert(value);
    if (to.kind === 'custom' || result === value) return result;
    const held = (to.kind === 'complex' ? (result as Complex).re : result) as number;
    // A number and a bigint compare exactly.
    return held < (value as number) || held > (value as number) ? refuse(value, 'digits') : result;
  };
}

/** What a reader found, in the scalar that `options` ask for. It may be `a` itself. @internal */
export function asWanted(op: string, a: Strided, options: ReadOptions | null | undefined): Strided {
  const scalar = wantedScalar(op, options, a.scalar);
  if (scalar === a.scalar) return a;
  const result = zeros(op, scalar, a.rows, a.cols, runsAlongRows(a) ? RowMajor : ColMajor);
  const widens = isFloat(a.scalar) && scalar.array === Float64Array && scalar.width >= a.scalar.width;
  if (widens) copy(a, result);
  else transform(a, result, losslessConverter(op, a.scalar, scalar));
  return result;
}
