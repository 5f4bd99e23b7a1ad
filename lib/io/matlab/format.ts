// Writes MATLAB's level 5, with the low byte first.
import { zlibSync } from 'fflate';
import { DomainError, LimitError, ScalarError, show } from '../../errors.js';
import { evaluateInto } from '../../expr/evaluate.js';
import { layoutNode } from '../../expr/graph.js';
import { widened } from '../../linalg/sparse/allocate.js';
import { Bool } from '../../scalar/bool.js';
import { Int32, Int8, Uint32, Uint8 } from '../../scalar/integers.js';
import type { Scalar, TypedArray } from '../../scalar/scalar.js';
import { compressedOf, isSparse, type AnySparse } from '../../sparse/fields.js';
import { allocateTyped } from '../../storage/allocate.js';
import { copy } from '../../storage/copy.js';
import { sizeOf } from '../../storage/layout.js';
import { readOperand, type Operand } from '../../storage/operand.js';
import { dense } from '../../storage/strided.js';
import { contiguous, withAxes } from '../../tensor/shapes.js';
import { Tensor } from '../../tensor/tensor.js';
import { joinBytes } from '../input.js';
import { withinMemory } from '../limits.js';
import { entriesOf, type Named } from '../variables.js';
import { CLASS, FLAG, HEADER, NUMERIC, padded, TYPE, VERSION } from './elements.js';

const op = 'formatMat';

/** MATLAB reads no larger variable from level 5. */
const MOST_VARIABLE_BYTES = 2 ** 31 - 1;

const NAME = /^[a-z]\w{0,62}$/i;

const bytesIn = (list: TypedArray): Uint8Array =>
  new Uint8Array(list.buffer, list.byteOffset, list.byteLength);

function numericOf(scalar: Scalar): (typeof NUMERIC)[number] {
  const real = scalar === Bool ? Uint8 : scalar.kind === 'complex' ? scalar.real : scalar;
  const entry = NUMERIC.find((candidate) => candidate.scalar === real);
  if (entry) return entry;
  throw new ScalarError(`${op}: MATLAB has no class for the custom scalar ${scalar.name}; map it to Float64`);
}

function element(type: number, chunks: Uint8Array[]): Uint8Array[] {
  const length = chunks.reduce((sum, chunk) => sum + chunk.length, 0);
  if (length > MOST_VARIABLE_BYTES)
    throw new LimitError(
      `${op}: a variable of ${length} bytes is past MATLAB’s limit of 2 GB; split it, or use .npy`,
    );
  const padding = new Uint8Array(type === TYPE.compressed ? 0 : padded(length) - length);
  return [bytesIn(Uint32Array.of(type, length)), ...chunks, padding];
}

const numbers = (scalar: Scalar, list: TypedArray): Uint8Array[] =>
  element(numericOf(scalar).type, [bytesIn(list)]);

/** The real parts, and then any imaginary ones. */
function parts(scalar: Scalar, slots: TypedArray): Uint8Array[] {
  if (scalar.width === 1) return numbers(scalar, slots);
  return [0, 1].flatMap((first) => {
    const part = allocateTyped(scalar.real, slots.length / 2);
    for (let k = 0; k < part.length; k++) part[k] = slots[2 * k + first];
    return numbers(scalar, part);
  });
}

interface Contents {
  readonly scalar: Scalar;
  readonly arrayClass: number;
  readonly shape: readonly number[];
  /** For the entries of a sparse matrix. MATLAB refuses one without any. */
  readonly room?: number;
  readonly data: Uint8Array[];
}

function sparseContents(value: AnySparse): Contents {
  const { rows, cols, pointers, indices, values, scalar } = widened(op, compressedOf(op, value));
  const data = [...numbers(Int32, indices), ...numbers(Int32, pointers), ...parts(scalar, values)];
  return { scalar, arrayClass: CLASS.sparse, shape: [rows, cols], room: Math.max(1, indices.length), data };
}

function denseContents(value: Operand | Tensor<Scalar>): Contents {
  const source = value instanceof Tensor ? value.layout() : readOperand(op, value);
  const { scalar } = source;
  const { arrayClass } = numericOf(scalar);
  const axes = 'shape' in source ? source.shape : [source.rows, source.cols];
  const slots = allocateTyped(scalar, sizeOf(axes));
  if ('shape' in source) {
    const turned = withAxes(source, [...axes.keys()].reverse());
    evaluateInto(op, layoutNode(turned), contiguous(scalar, slots, turned.shape), true, true);
  } else copy(source, dense(scalar, slots, source.rows, source.cols));
  const [rows = 1, cols = 1, ...more] = axes;
  return { scalar, arrayClass, shape: [rows, cols, ...more], data: parts(scalar, slots) };
}

function variable(name: string, value: Operand | Tensor<Scalar>): Uint8Array[] {
  if (typeof name !== 'string' || !NAME.test(name))
    throw new DomainError(
      `${op}: ${show(name)} cannot name a variable; use a letter, then up to 62 letters, digits or underscores`,
    );
  const {
    scalar,
    arrayClass,
    shape,
    room = 0,
    data,
  } = isSparse(value) ? sparseContents(value) : denseContents(value);
  const flags = arrayClass | (scalar.width === 2 ? FLAG.complex : 0) | (scalar === Bool ? FLAG.logical : 0);
  return element(TYPE.array, [
    ...numbers(Uint32, Uint32Array.of(flags, room)),
    ...numbers(Int32, Int32Array.from(shape)),
    ...numbers(Int8, new TextEncoder().encode(name)),
    ...data,
  ]);
}

/**
 * The bytes of a `.mat` file of level 5, as MATLAB's `save -v6` writes it or, with `compress`, `-v7`. A tensor of one
 * axis becomes a column, and a sparse matrix is widened to double precision.
 *
 * @throws {@link cofactor!DomainError | DomainError} for a name that MATLAB does not allow.
 */
export function formatMat(
  variables: Named<Operand | Tensor<Scalar>>,
  options?: { compress?: boolean } | null,
): Uint8Array<ArrayBuffer> {
  // It has no date, so that the same variables give the same bytes.
  const header = new Uint8Array(HEADER.length);
  header.set(new TextEncoder().encode('MATLAB 5.0 MAT-file, written by cofactor'.padEnd(HEADER.text)));
  header.set([VERSION.level5 & 0xff, VERSION.level5 >> 8, ...new TextEncoder().encode('IM')], HEADER.version);
  const chunks = entriesOf(op, variables).flatMap(([name, value]) => {
    const plain = variable(name, value);
    return options?.compress
      ? element(TYPE.compressed, [withinMemory(op, () => zlibSync(joinBytes(op, plain)))])
      : plain;
  });
  return joinBytes(op, [header, ...chunks]);
}
