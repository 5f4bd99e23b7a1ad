// New coefficients from what callers bring: nested rows, flat lists, operands and blocks.
import { ScalarError, ShapeError, show } from '../../../errors.js';
import { Float64 } from '../../../scalar/floats.js';
import { checkScalar, type Scalar } from '../../../scalar/scalar.js';
import { copy, copyOf } from '../../../storage/copy.js';
import { isOperand, readOperand, type Operand } from '../../../storage/operand.js';
import { ColMajor, type StorageOrder } from '../../../storage/order.js';
import type { Dynamic, Like, Plus } from '../../../storage/sizes.js';
import { blockOf, shapeText, writeAt, zeros, type Strided } from '../../../storage/strided.js';

/** The sum of the rows or the columns of a list of blocks; dynamic unless the compiler knows the list. */
export type Stacked<Blocks, Side extends 'rows' | 'cols'> = Blocks extends readonly [
  infer Only extends Operand,
]
  ? Only[Side]
  : Blocks extends readonly [infer First extends Operand, ...infer Rest]
    ? Plus<First[Side], Stacked<Rest, Side>>
    : Dynamic;

/** Demands that all `Blocks` share the scalar of the first, and agree with it in their rows or their columns. */
export type Aligned<Blocks extends readonly Operand[], Side extends 'rows' | 'cols'> = {
  [K in keyof Blocks]: Record<'scalar', Blocks[0]['scalar']> & {
    readonly [P in Side]: Like<Blocks[0][Side], Blocks[K][Side]>;
  };
};

/** The first block of each row. */
export type FirstOfEach<Rows extends readonly (readonly Operand[])[]> = { [K in keyof Rows]: Rows[K][0] };

/** Whether `value` is an array or a typed array. @internal */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** The scalar that an option asks for. @internal */
export function scalarOption(op: string, scalar: Scalar | undefined): Scalar {
  return scalar === undefined ? Float64 : checkScalar(op, scalar);
}

/** A matrix whose coefficient (i, j) is a caller's `valueAt(i, j)`, asked for in `order`. @internal */
export function tabulate(
  op: string,
  scalar: Scalar,
  rows: number,
  cols: number,
  order: StorageOrder,
  valueAt: (i: number, j: number) => unknown,
): Strided {
  const result = zeros(op, scalar, rows, cols, order);
  const store = (i: number, j: number): void => {
    const value = valueAt(i, j);
    try {
      writeAt(result, i, j, scalar.coerce(value, op));
    } catch (error) {
      throw new ScalarError((error as Error).message.replace(':', `: at (${i}, ${j}),`));
    }
  };
  if (rows === 0 || cols === 0) return result;
  if (order === ColMajor) for (let j = 0; j < cols; j++) for (let i = 0; i < rows; i++) store(i, j);
  else for (let i = 0; i < rows; i++) for (let j = 0; j < cols; j++) store(i, j);
  return result;
}

/** Whether `source` is a flat list of coefficients. @internal */
export function isFlat(source: unknown, scalar: Scalar | undefined): boolean {
  // The coefficients of a custom scalar may be lists themselves.
  const depth = (value: unknown): number => (isList(value) ? 1 + depth(value[0]) : 0);
  return isList(source) && depth(source) <= 1 + depth(scalar?.zero);
}

/** A copy of an operand, of nested rows, or of a flat list as a column. @internal */
export function fromSource(
  op: string,
  source: unknown,
  wanted: Scalar | undefined,
  order: StorageOrder,
): Strided {
  if (isOperand(source)) return copyOf(readOperand(op, source, wanted && checkScalar(op, wanted)), order);
  if (!isList(source))
    throw new ScalarError(`${op}: needs nested rows, a flat list or a matrix, not ${show(source)}`);
  const scalar = scalarOption(op, wanted);
  if (isFlat(source, scalar)) return tabulate(op, scalar, source.length, 1, order, (i) => source[i]);
  const rows = source as ArrayLike<ArrayLike<unknown>>;
  const cols = rows[0].length;
  for (let i = 1; i < rows.length; i++) {
    if (!isList(rows[i]) || rows[i].length !== cols) {
      throw new ShapeError(
        `${op}: row ${i} is ${show(rows[i])}, but row 0 has ${cols} coefficients; all rows must be as long`,
      );
    }
  }
  return tabulate(op, scalar, rows.length, cols, order, (i, j) => rows[i][j]);
}

/** The blocks of each row side by side, and the rows one below another. @internal */
export function fromBlocks(op: string, grid: unknown, order: StorageOrder): Strided {
  if (
    !Array.isArray(grid) ||
    grid.length === 0 ||
    !grid.every((row) => Array.isArray(row) && row.length > 0)
  ) {
    throw new ShapeError(
      `${op}: needs at least one block${op === 'fromBlocks' ? ' in each of a list of rows' : ''}`,
    );
  }
  const { scalar } = readOperand(op, grid[0][0]);
  const bands = (grid as unknown[][]).map((row) => [...row].map((block) => readOperand(op, block, scalar)));
  const widthOf = (band: Strided[]): number => band.reduce((sum, block) => sum + block.cols, 0);
  const cols = widthOf(bands[0]);
  bands.forEach((band, k) => {
    const odd = band.find((block) => block.rows !== band[0].rows);
    if (odd)
      throw new ShapeError(
        `${op}: ${shapeText(band[0])} and ${shapeText(odd)} stand side by side; they must have as many rows`,
      );
    if (widthOf(band) !== cols)
      throw new ShapeError(
        `${op}: row ${k} of the blocks has ${widthOf(band)} columns, and row 0 has ${cols}; they must be equal`,
      );
  });
  const result = zeros(
    op,
    scalar,
    bands.reduce((sum, band) => sum + band[0].rows, 0),
    cols,
    order,
  );
  let i = 0;
  for (const band of bands) {
    let j = 0;
    for (const block of band) {
      copy(block, blockOf(result, i, j, block.rows, block.cols));
      j += block.cols;
    }
    i += band[0].rows;
  }
  return result;
}
