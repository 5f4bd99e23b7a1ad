// What the readers of MATLAB's and Octave's formats share: the limits, and the way from stored numbers to a variable.
import { LimitError, ParseError, show } from '../../errors.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { complexOf, Float32, Float64 } from '../../scalar/floats.js';
import type { Scalar } from '../../scalar/scalar.js';
import { checkSparseShape } from '../../sparse/lists.js';
import { readTriplets } from '../../sparse/making.js';
import { allocateTyped } from '../../storage/allocate.js';
import { asWanted } from '../../storage/convert.js';
import { sizeOf } from '../../storage/layout.js';
import { dense, type Strided } from '../../storage/strided.js';
import { checkAxes, contiguous, MAX_AXES } from '../../tensor/shapes.js';
import {
  checkClaim,
  checkSparseClaim,
  expansionError,
  limitOf,
  withinMemory,
  type FileOptions,
} from '../limits.js';
import { reverseBytes, type NpyArray } from '../numpy/npy.js';
import { blamingFile, sparseValues, type Variable } from '../variables.js';

/** MATLAB's names end at 63 letters, or since R2025a at this. */
export const MOST_NAME_BYTES = 2048;

/** A file that is being read, or one variable of it. Numbers pass through it as packed columns. */
export class Source {
  constructor(
    readonly op: string,
    readonly options: FileOptions | null | undefined,
    private readonly expanded = { bytes: 0 },
  ) {}

  /** The same, with errors that name a variable. */
  at(name: string): Source {
    return new Source(`${this.op}: ${show(name)}`, this.options, this.expanded);
  }

  error(fault = 'the file is damaged or cut off', cause?: unknown): ParseError {
    return new ParseError(`${this.op}: ${fault}`, cause ? { cause } : undefined);
  }

  fail(fault?: string): never {
    throw this.error(fault);
  }

  /** Counts bytes that the file stands for but does not hold. All its variables share one limit. */
  expand(bytes: number): void {
    const limit = limitOf(this.op, 'maxBytes', this.options);
    if ((this.expanded.bytes += bytes) > limit) throw expansionError(this.op, limit);
  }

  checkAxisCount(count: number): void {
    if (count > MAX_AXES) throw new LimitError(`${this.op}: ${count} axes are past the limit of ${MAX_AXES}`);
  }

  /** A variable's name, which may end at a zero. */
  name(bytes: Uint8Array): string {
    if (bytes.length > MOST_NAME_BYTES)
      this.fail(`a name claims ${bytes.length} bytes, so the file is damaged`);
    return new TextDecoder().decode(bytes.slice()).split('\0')[0];
  }

  /** A copy of `bytes`, as numbers. */
  numbers(scalar: Scalar, bytes: Uint8Array, bigEndian: boolean): Strided {
    const size = scalar.array!.BYTES_PER_ELEMENT;
    if (bytes.length % size !== 0) this.fail();
    const own = withinMemory(this.op, () => bytes.slice());
    if (bigEndian) reverseBytes(own, size);
    return dense(scalar, new scalar.array!(own.buffer), own.length / size, 1);
  }

  /** Complex numbers from their parts, if there is a second. Integers become doubles. */
  joined(re: Strided, im: Strided | undefined): Strided {
    if (!im) return re;
    const real = re.scalar === Float32 ? Float32 : Float64;
    const store = allocateTyped(complexOf(real), re.rows);
    [re, im].forEach((part, first) => {
      const values = asWanted(this.op, part, { scalar: real }).store as ArrayLike<number>;
      for (let k = 0; k < re.rows; k++) store[2 * k + first] = values[k];
    });
    return dense(complexOf(real), store, re.rows, 1);
  }

  /** An array whose first axis runs fastest. `read` is called only if the shape is within the limits. */
  dense(shape: number[], read: (count: number) => Strided): Variable {
    const array = (): NpyArray => {
      checkClaim(this.op, shape, this.options);
      checkAxes(this.op, Float64, shape);
      const { scalar, store, rows } = asWanted(this.op, read(sizeOf(shape)), this.options);
      return { flat: contiguous(scalar, store, [rows]), shape: [...shape], fortran: true };
    };
    return { kind: 'dense', read: array };
  }

  checkSparse(rows: number, cols: number, count: number): void {
    blamingFile(() => checkSparseShape(this.op, rows, cols));
    checkSparseClaim(this.op, cols, count, this.options);
  }

  /** From rows and columns that count from 1, which it spoils. */
  fromTriplets(rows: number, cols: number, i: Float64Array, j: Float64Array, stored: Strided): Compressed {
    this.checkSparse(rows, cols, i.length);
    this.expand(Int32Array.BYTES_PER_ELEMENT * cols);
    for (const list of [i, j]) for (let k = 0; k < list.length; k++) list[k]--;
    const values = sparseValues(this.op, stored, this.options);
    return blamingFile(() => readTriplets(this.op, values.scalar, rows, cols, { i, j, values }));
  }
}
