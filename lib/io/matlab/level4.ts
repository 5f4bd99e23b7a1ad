// Level 4: matrices one after another, each behind five integers and its name. MathWorks, "MAT-File Format", chapter 1.
import { newDoubles } from '../../linalg/sparse/allocate.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { Float32, Float64 } from '../../scalar/floats.js';
import { Int16, Int32, Uint16, Uint8 } from '../../scalar/integers.js';
import type { Scalar } from '../../scalar/scalar.js';
import { dense, type Strided } from '../../storage/strided.js';
import type { Variable } from '../variables.js';
import type { Source } from './source.js';

const HEADER_BYTES = 20;

/** The first integer has four decimal digits: the kind of machine, a zero, the precision and the form. */
const PRECISIONS: readonly Scalar[] = [Float64, Float32, Int32, Int16, Uint16, Uint8];
const FORM = { full: 0, text: 1, sparse: 2 };
const MACHINE = { bigEndian: 1, last: 4 };
const TYPES_END = 1000 * (MACHINE.last + 1);

/** Whether the file begins with a type, in either order of bytes. That of level 5 begins with text. */
export function isLevel4(bytes: Uint8Array): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes.length >= 4 && Math.min(view.getUint32(0, true), view.getUint32(0)) < TYPES_END;
}

/** A sparse matrix is stored as a table of rows, columns and values, with a last row for its shape. */
function fromTable(source: Source, table: Strided, height: number, width: number): Compressed {
  if (height < 1 || width < 3 || width > 4) source.fail();
  const slots = newDoubles(source.op, table.rows);
  slots.set(table.store as ArrayLike<number>);
  const column = (k: number): Float64Array => slots.subarray(k * height, (k + 1) * height - 1);
  const part = (k: number): Strided => dense(Float64, column(k), height - 1, 1);
  const values = source.joined(part(2), width === 4 ? part(3) : undefined);
  return source.fromTriplets(slots[height - 1], slots[2 * height - 1], column(0), column(1), values);
}

export function* level4Variables(file: Source, bytes: Uint8Array): Iterable<[string, Variable]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length;) {
    if (at + HEADER_BYTES > bytes.length) file.fail();
    const little = view.getUint32(at, true) < TYPES_END;
    const [type, rows, cols, imaginary, nameBytes] = [0, 4, 8, 12, 16].map((k) =>
      view.getUint32(at + k, little),
    );
    const [machine, form] = [Math.floor(type / 1000), type % 10];
    const scalar = PRECISIONS[Math.floor((type % 1000) / 10)];
    if (!scalar || machine > MACHINE.last || form > FORM.sparse || imaginary > 1 || nameBytes === 0)
      file.fail();
    if (machine > MACHINE.bigEndian)
      file.fail('its numbers are those of a VAX or a Cray; save it again in MATLAB');
    const start = at + HEADER_BYTES + nameBytes;
    const length = rows * cols * scalar.array!.BYTES_PER_ELEMENT;
    const name = file.name(bytes.subarray(at + HEADER_BYTES, start));
    const source = file.at(name);
    at = start + (1 + imaginary) * length;
    if (at > bytes.length) source.fail();
    const part = (k: number): Strided =>
      source.numbers(
        scalar,
        bytes.subarray(start + k * length, start + (k + 1) * length),
        machine === MACHINE.bigEndian,
      );
    if (form === FORM.text) yield [name, { kind: 'other', what: 'text' }];
    else if (form === FORM.sparse)
      yield [name, { kind: 'sparse', read: () => fromTable(source, part(0), rows, cols) }];
    else
      yield [name, source.dense([rows, cols], () => source.joined(part(0), imaginary ? part(1) : undefined))];
  }
}
