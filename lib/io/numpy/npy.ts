import { ParseError, ShapeError } from '../../errors.js';
import { evaluateInto } from '../../expr/evaluate.js';
import { layoutNode } from '../../expr/graph.js';
import { matrixInOrder, matrixOf, type Matrix } from '../../matrix/matrix.js';
import { Float32, type Float64 } from '../../scalar/floats.js';
import { powerOfTwo } from '../../scalar/numeric.js';
import type { Scalar, TypedArray } from '../../scalar/scalar.js';
import { allocateTyped } from '../../storage/allocate.js';
import { asWanted, type ScalarRead } from '../../storage/convert.js';
import { copy } from '../../storage/copy.js';
import { sizeOf, type Layout } from '../../storage/layout.js';
import { readOperand, type Operand } from '../../storage/operand.js';
import { ColMajor, RowMajor } from '../../storage/order.js';
import { dense, runsAlongRows } from '../../storage/strided.js';
import { contiguous, withAxes } from '../../tensor/shapes.js';
import { Tensor } from '../../tensor/tensor.js';
import { bytesOf, type Bytes } from '../input.js';
import { withinMemory, type FileOptions } from '../limits.js';
import { readHeader, writeHeader } from './header.js';

/** The coefficients of a file, one after another in its order. @internal */
export interface NpyArray {
  readonly flat: Layout;
  readonly shape: number[];
  readonly fortran: boolean;
}

/** The value of a half-precision float: a sign, 5 bits of exponent with a bias of 15, and 10 bits of fraction. */
function widenHalf(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, bits & 1023];
  const size =
    exponent === 31
      ? fraction
        ? NaN
        : Infinity
      : (exponent ? 1024 + fraction : 2 * fraction) * powerOfTwo(exponent - 25);
  return bits >> 15 ? -size : size;
}

function widenHalves(halves: Uint16Array): TypedArray {
  const singles = allocateTyped(Float32, halves.length);
  for (let k = 0; k < halves.length; k++) singles[k] = widenHalf(halves[k]);
  return singles;
}

/** Turns round the bytes of each number of `size` bytes. @internal */
export function reverseBytes(bytes: Uint8Array, size: number): void {
  for (let at = 0; at < bytes.length; at += size) {
    for (let p = at, q = at + size - 1; p < q; p++, q--) {
      const byte = bytes[p];
      bytes[p] = bytes[q];
      bytes[q] = byte;
    }
  }
}

/** Reads a whole .npy file. If `owned`, nothing else holds the bytes, and the result may lie in them. @internal */
export function readNpy(
  op: string,
  bytes: Uint8Array,
  options: FileOptions | null | undefined,
  owned = false,
): NpyArray {
  const { scalar, slotBytes, bigEndian, fortran, shape, start, end } = readHeader(op, bytes, options);
  if (end > bytes.length)
    throw new ParseError(`${op}: the file is cut off, as it has ${bytes.length} of its ${end} bytes`);
  let body = bytes.subarray(start, end);
  if (!owned || body.byteOffset % slotBytes !== 0 || body.length < body.buffer.byteLength / 2)
    body = withinMemory(op, () => body.slice());
  if (bigEndian) reverseBytes(body, slotBytes);
  const count = body.length / slotBytes;
  const store: TypedArray =
    slotBytes < scalar.array!.BYTES_PER_ELEMENT
      ? widenHalves(new Uint16Array(body.buffer, body.byteOffset, count))
      : new scalar.array!(body.buffer, body.byteOffset, count);
  const wanted = asWanted(op, dense(scalar, store, sizeOf(shape), 1), options);
  return { flat: contiguous(wanted.scalar, wanted.store, [wanted.rows]), shape, fortran };
}

/** @internal */
export function npyMatrix<S extends Scalar>(op: string, { flat, shape, fortran }: NpyArray): Matrix<S> {
  if (shape.length > 2)
    throw new ShapeError(
      `${op}: the array is ${shape.join('×')}, and a matrix has two axes; use parseNpyTensor`,
    );
  const [rows = 1, cols = 1] = shape;
  const order = fortran || shape.length < 2 ? ColMajor : RowMajor;
  return matrixInOrder(dense(flat.scalar, flat.store, rows, cols, order), order);
}

/** @internal */
export function npyTensor<S extends Scalar>({ flat, shape, fortran }: NpyArray): Tensor<S> {
  if (!fortran) return new Tensor(contiguous(flat.scalar, flat.store, shape));
  return new Tensor<S>(
    withAxes(contiguous(flat.scalar, flat.store, shape.toReversed()), [...shape.keys()].reverse()),
  ).clone();
}

/**
 * Reads a NumPy `.npy` file of up to two axes, in the storage order of the file. One axis gives a column.
 *
 * @example
 * parseNpy(formatNpy(Matrix.from([[1, 2], [3, 4]]))).get(1, 0); // => 3
 */
export function parseNpy<T extends Scalar | 'stored' = Float64>(
  input: Bytes,
  options?: FileOptions<T> | null,
): Matrix<ScalarRead<T>> {
  return npyMatrix('parseNpy', readNpy('parseNpy', bytesOf('parseNpy', input), options));
}

/** Reads a NumPy `.npy` file of any number of axes. */
export function parseNpyTensor<T extends Scalar | 'stored' = Float64>(
  input: Bytes,
  options?: FileOptions<T> | null,
): Tensor<ScalarRead<T>> {
  return npyTensor(readNpy('parseNpyTensor', bytesOf('parseNpyTensor', input), options));
}

/** The bytes of a NumPy `.npy` file. A matrix has two axes, even if it is a vector. */
export function formatNpy(m: Operand | Tensor<Scalar>): Uint8Array<ArrayBuffer> {
  const op = 'formatNpy';
  const a = m instanceof Tensor ? undefined : readOperand(op, m);
  const source = a ? matrixOf(a).layout() : (m as Tensor).layout();
  const { scalar, shape } = source;
  const fortran = a !== undefined && a.rows > 1 && a.cols > 1 && !runsAlongRows(a);
  const header = writeHeader(op, scalar, shape, fortran);
  const length = header.length + sizeOf(shape) * scalar.width * scalar.array!.BYTES_PER_ELEMENT;
  const bytes = withinMemory(op, () => new Uint8Array(length));
  bytes.set(header);
  const store = new scalar.array!(bytes.buffer, header.length);
  if (a) copy(a, dense(scalar, store, a.rows, a.cols, fortran ? ColMajor : RowMajor));
  else evaluateInto(op, layoutNode(source), contiguous(scalar, store, shape), true, true);
  return bytes;
}
