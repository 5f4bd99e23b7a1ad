// The JSON form of a matrix. Whatever a release has written, every later one reads.
import { ParseError, ScalarError, show } from '../../../errors.js';
import { BUILTIN_SCALARS } from '../../../scalar/builtin.js';
import { Complex } from '../../../scalar/complex.js';
import { isFloat, type Scalar } from '../../../scalar/scalar.js';
import { asWanted, type ReadOptions } from '../../../storage/convert.js';
import { forEach, transform } from '../../../storage/loops.js';
import { ColMajor, RowMajor, type StorageOrder } from '../../../storage/order.js';
import { zeros, type Strided } from '../../../storage/strided.js';

/** A coefficient in JSON. `"NaN"`, `"Infinity"`, `"-Infinity"`, `"-0"` and bigints are strings; a complex one is a pair. */
export type JsonCoefficient = number | string | boolean | [re: number | string, im: number | string];

/** What `toJSON` gives and `Matrix.fromJSON` takes. */
export interface MatrixJson {
  /** Says what this is. */
  format: 'cofactor-matrix';
  /** The version of the format. */
  version: 1;
  /** The name of a built-in scalar. */
  scalar: string;
  /** The number of rows. */
  rows: number;
  /** The number of columns. */
  cols: number;
  /** The order of `data`, and of the matrix. */
  order: StorageOrder;
  /** The coefficients. */
  data: JsonCoefficient[];
}

const SPECIAL = ['NaN', 'Infinity', '-Infinity', '-0'];

const encodeNumber = (x: number): number | string =>
  Object.is(x, -0) ? '-0' : Number.isFinite(x) ? x : String(x);

function encode(value: unknown): JsonCoefficient {
  if (value instanceof Complex) return [encodeNumber(value.re), encodeNumber(value.im)];
  if (typeof value === 'number') return encodeNumber(value);
  return typeof value === 'bigint' ? String(value) : (value as boolean);
}

function decode(scalar: Scalar, item: unknown): unknown {
  if (scalar.kind === 'complex') {
    if (!Array.isArray(item) || item.length !== 2) return undefined;
    return new Complex(decode(scalar.real, item[0]) as number, decode(scalar.real, item[1]) as number);
  }
  if (typeof item !== 'string') return item;
  if (scalar.kind === 'bigint' && /^-?\d{1,20}$/.test(item)) return BigInt(item);
  return isFloat(scalar) && SPECIAL.includes(item) ? Number(item) : item;
}

/** @internal */
export function toJson(a: Strided, order: StorageOrder): MatrixJson {
  const { scalar, rows, cols } = a;
  if (scalar.kind === 'custom') {
    throw new ScalarError(
      `toJSON: the custom scalar ${scalar.name} has no JSON form; store toArray() your own way`,
    );
  }
  const data: JsonCoefficient[] = [];
  forEach(a, (value) => void data.push(encode(value)), order === RowMajor);
  return { format: 'cofactor-matrix', version: 1, scalar: scalar.name, rows, cols, order, data };
}

function refuse(fault: string, cause?: unknown): never {
  throw new ParseError(`fromJSON: ${fault}`, cause ? { cause } : undefined);
}

/** @internal */
export function fromJson(
  input: unknown,
  options?: ReadOptions | null,
): { matrix: Strided; order: StorageOrder } {
  let json = input as MatrixJson;
  try {
    if (typeof input === 'string') json = JSON.parse(input);
  } catch (cause) {
    refuse(`the text is not JSON (${(cause as Error).message})`, cause);
  }
  if (json?.format !== 'cofactor-matrix')
    refuse(`${show(json)} is not what toJSON gives; for nested rows, use Matrix.from`);
  const { version, rows, cols, order, data } = json;
  if (version !== 1)
    refuse(`the format's version is ${show(version)}, and this release reads 1; upgrade cofactor`);
  const scalar =
    BUILTIN_SCALARS.find(({ name }) => name === json.scalar) ?? refuse(`${show(json.scalar)} is no scalar`);
  if (order !== ColMajor && order !== RowMajor) refuse(`${show(order)} is no storage order`);
  if (![rows, cols].every((size) => Number.isInteger(size) && size >= 0))
    refuse(`${show(rows)}×${show(cols)} is no shape`);
  if (!Array.isArray(data) || data.length !== rows * cols) {
    refuse(`${rows}×${cols} needs ${rows * cols} coefficients, but data is ${show(data)}`);
  }
  const stored = zeros('fromJSON', scalar, rows, cols, order);
  transform(stored, stored, (_, i, j) => {
    const k = order === RowMajor ? i * cols + j : i + j * rows;
    try {
      return scalar.coerce(decode(scalar, data[k]), 'fromJSON');
    } catch (cause) {
      return refuse(`data[${k}] is ${show(data[k])}, which is no ${scalar.name} coefficient`, cause);
    }
  });
  return { matrix: asWanted('fromJSON', stored, options), order };
}
