// SciPy's sparse matrices, as `save_npz` stores them: an archive of the format's name, the shape and the format's arrays.
import { ParseError, ShapeError, show } from '../../errors.js';
import type { Compressed } from '../../linalg/sparse/compressed.js';
import { TripletList } from '../../linalg/sparse/triplets.js';
import type { Matrix } from '../../matrix/matrix.js';
import { Float64, type FloatScalar } from '../../scalar/floats.js';
import { Int32, Int64 } from '../../scalar/integers.js';
import { imagPart, isZero, realPart, type Num } from '../../scalar/numeric.js';
import type { Scalar, Store } from '../../scalar/scalar.js';
import { compressedOf, sparseOf } from '../../sparse/fields.js';
import { checkSparseShape, type FloatRead } from '../../sparse/lists.js';
import { readCompressed, readTriplets } from '../../sparse/making.js';
import '../../sparse/matrix.js';
import type { SparseMatrix } from '../../sparse/matrix.js';
import { asWanted } from '../../storage/convert.js';
import { sizeOf } from '../../storage/layout.js';
import { dense, type Strided } from '../../storage/strided.js';
import { contiguous } from '../../tensor/shapes.js';
import { Tensor } from '../../tensor/tensor.js';
import { bytesOf, type Bytes } from '../input.js';
import { checkSparseClaim, type FileOptions } from '../limits.js';
import { blamingFile, chooseVariable, sparseValues, type Variables } from '../variables.js';
import { formatWord, readWord } from './header.js';
import { formatNpy, npyTensor } from './npy.js';
import { listNpz, npzVariables, zipped } from './npz.js';
import { extract } from './zip.js';

/** The entry of a format's name is a header and a few letters. */
const MOST_NAME_BYTES = 1024;

/** The arrays of an archive. Each is a column of its coefficients, the last axis running fastest. */
class Arrays {
  constructor(
    readonly op: string,
    private readonly variables: Variables,
  ) {}

  fail(fault: string): never {
    throw new ParseError(`${this.op}: ${fault}, so the archive is damaged`);
  }

  get(name: string, axes = 1): { column: Strided; shape: number[] } {
    if (!this.variables.has(name)) this.fail(`the array ${show(name)} is missing`);
    const array = chooseVariable(this.op, this.variables, 'dense', name).read();
    const { shape } = array;
    if (shape.length !== axes) this.fail(`the array ${show(name)} has ${shape.length} axes, not ${axes}`);
    const { scalar, store } = npyTensor(array).layout();
    return { column: dense(scalar, store, sizeOf(shape), 1), shape };
  }

  integers(name: string, axes = 1): Int32Array | Float64Array | number[] {
    const { column } = this.get(name, axes);
    if (!['integer', 'bigint'].includes(column.scalar.kind)) this.fail(`${show(name)} holds no integers`);
    if (column.store instanceof Int32Array) return column.store;
    return blamingFile(() => asWanted(this.op, column, { scalar: Float64 })).store as number[];
  }
}

interface Contents {
  readonly arrays: Arrays;
  readonly rows: number;
  readonly cols: number;
  readonly values: Matrix<Scalar>;
  /** Of the array of values. */
  readonly shape: number[];
}

const byLines =
  (line: 'row' | 'column') =>
  ({ arrays, rows, cols, values }: Contents): Compressed =>
    readCompressed(arrays.op, values.scalar, rows, cols, line, {
      pointers: arrays.integers('indptr'),
      indices: arrays.integers('indices'),
      values,
    });

function byCoordinates({ arrays, rows, cols, values }: Contents, joined: boolean): Compressed {
  const both = joined ? arrays.integers('coords', 2) : undefined;
  const i = both?.slice(0, values.rows) ?? arrays.integers('row');
  const j = both?.slice(values.rows) ?? arrays.integers('col');
  return readTriplets(arrays.op, values.scalar, rows, cols, { i, j, values });
}

/** Row k of the values is the diagonal `offsets[k]`, by columns. It is padded with zeros, so those are not entries. */
function byDiagonals({ arrays, rows, cols, values, shape: [count, length] }: Contents): Compressed {
  const offsets = arrays.integers('offsets');
  if (offsets.length !== count) arrays.fail(`there are ${offsets.length} offsets for ${count} diagonals`);
  const list = new TripletList(arrays.op, values.scalar);
  offsets.forEach((offset, k) => {
    for (let j = Math.max(0, offset); j < Math.min(length, cols, rows + offset); j++) {
      const value = values.get(k * length + j, 0) as Num;
      if (!isZero(value)) list.push(j - offset, j, realPart(value), imagPart(value));
    }
  });
  return list.compress(rows, cols);
}

/** Compressed rows of dense blocks. */
function byBlocks({ arrays, rows, cols, values, shape: [count, height, width] }: Contents): Compressed {
  const [pointers, indices] = [arrays.integers('indptr'), arrays.integers('indices')];
  const fits = rows % height === 0 && cols % width === 0 && pointers.length === rows / height + 1;
  if (!fits || indices.length !== count || pointers[0] !== 0 || pointers.at(-1) !== count)
    arrays.fail(`${count} blocks of ${height}×${width} do not fit the indices of a ${rows}×${cols} matrix`);
  const list = new TripletList(arrays.op, values.scalar, values.rows);
  for (let line = 0, p = 0; line < rows / height; line++) {
    if (pointers[line + 1] < p) arrays.fail('the pointers do not rise');
    for (; p < pointers[line + 1]; p++) {
      if (!(indices[p] >= 0 && indices[p] < cols / width)) arrays.fail('a block lies outside the matrix');
      for (let k = 0; k < height * width; k++) {
        const value = values.get(list.count, 0) as Num;
        list.push(
          line * height + Math.floor(k / width),
          indices[p] * width + (k % width),
          realPart(value),
          imagPart(value),
        );
      }
    }
  }
  return list.compress(rows, cols);
}

/**
 * Reads what SciPy's `save_npz` writes, in any of its formats: CSC, CSR, COO, BSR or DIA.
 *
 * @throws {@link cofactor!ParseError | ParseError} for an archive of other arrays, or a damaged one.
 * @example
 * parseSparseNpz(formatSparseNpz(SparseMatrix.identity(90_000))).nonZeros(); // => 90000
 */
export function parseSparseNpz<T extends FloatScalar | 'stored' = Float64>(
  input: Bytes,
  options?: FileOptions<T> | null,
): SparseMatrix<FloatRead<T>> {
  const op = 'parseSparseNpz';
  const entries = listNpz(op, bytesOf(op, input), options);
  const named = entries.get('format');
  const format = named && named.size <= MOST_NAME_BYTES ? readWord(op, extract(op, named)) : undefined;
  if (format === undefined)
    throw new ParseError(
      `${op}: the archive is not from SciPy’s save_npz, as it names no format; use parseNpz or load`,
    );
  const arrays = new Arrays(op, npzVariables(op, entries, { ...options, scalar: 'stored' }));
  const readers = new Map<string, [axes: number, read: (contents: Contents) => Compressed]>([
    ['csc', [1, byLines('column')]],
    ['csr', [1, byLines('row')]],
    ['coo', [1, (contents) => byCoordinates(contents, entries.has('coords'))]],
    ['dia', [2, byDiagonals]],
    ['bsr', [3, byBlocks]],
  ]);
  const [axes, read] = readers.get(format) ?? arrays.fail(`${show(format)} is none of SciPy’s formats`);
  const sizes = arrays.integers('shape');
  if (sizes.length !== 2)
    throw new ShapeError(
      `${op}: the array has ${sizes.length} axes, and a matrix has two; reshape it in SciPy`,
    );
  const [rows, cols] = sizes;
  blamingFile(() => checkSparseShape(op, rows, cols));
  const { column, shape } = arrays.get('data', axes);
  checkSparseClaim(op, cols, column.rows, options);
  const values = sparseValues(op, column, options);
  return sparseOf(blamingFile(() => read({ arrays, rows, cols, values, shape })));
}

/** The bytes of an archive that SciPy's `load_npz` reads as a CSC matrix. */
export function formatSparseNpz(
  a: SparseMatrix<Scalar, number, number>,
  options?: { compress?: boolean } | null,
): Uint8Array<ArrayBuffer> {
  const op = 'formatSparseNpz';
  const entries = compressedOf(op, a);
  const list = (scalar: Scalar, store: Store, length = store.length): Uint8Array =>
    formatNpy(new Tensor(contiguous(scalar, store, [length])));
  return zipped(
    op,
    [
      ['indices', list(Int32, entries.indices)],
      ['indptr', list(Int32, entries.pointers)],
      ['format', formatWord('csc')],
      ['shape', list(Int64, BigInt64Array.of(BigInt(a.rows), BigInt(a.cols)))],
      ['data', list(a.scalar, entries.values, entries.indices.length)],
    ],
    options,
  );
}
