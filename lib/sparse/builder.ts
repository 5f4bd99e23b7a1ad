import { IndexError, ShapeError, show } from '../errors.js';
import { forEachEntry } from '../linalg/sparse/dense.js';
import { TripletList } from '../linalg/sparse/triplets.js';
import type { Float64 } from '../scalar/floats.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import type { FloatStore, Input, Scalar } from '../scalar/scalar.js';
import type { MixedScalars } from '../storage/mistakes.js';
import { checkOperand, checkPosition, isIndex, readOperand, type Operand } from '../storage/operand.js';
import type { Dynamic, Shaped } from '../storage/sizes.js';
import { shapeText, slotOf } from '../storage/strided.js';
import { sparseOf } from './fields.js';
import { readIndices } from './lists.js';
import type { SparseMatrix } from './matrix.js';
import { entriesOf, hasPattern } from './operands.js';

/** Throws an `IndexError` unless a block of the shape `block` from (i, j) lies inside `a`. @internal */
export function checkBlock(op: string, a: Shaped, i: number, j: number, block: Shaped): void {
  if (!isIndex(i, a.rows - block.rows + 1) || !isIndex(j, a.cols - block.cols + 1)) {
    throw new IndexError(
      `${op}: a ${shapeText(block)} block from (${show(i)}, ${show(j)}) does not lie within the ${shapeText(a)} matrix`,
    );
  }
}

/** Gathers entries for a sparse matrix, in any order; `SparseMatrix.builder` gives one. Those in one place are summed. */
export class SparseBuilder<
  out S extends Scalar = Float64,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
> {
  /** What the coefficients are. */
  readonly scalar: S;
  /** The number of rows. */
  readonly rows: R;
  /** The number of columns. */
  readonly cols: C;
  private readonly list: TripletList;

  /** @internal */
  constructor(scalar: S, rows: R, cols: C) {
    this.scalar = scalar;
    this.rows = rows;
    this.cols = cols;
    this.list = new TripletList('builder', scalar);
  }

  /** Adds `value` in row `i` and column `j`. A zero is stored too. */
  add(i: number, j: number, value: Input<S>): this {
    checkPosition('add', this, i, j);
    const z = typeof value === 'number' ? value : (this.scalar.coerce(value, 'add') as Num);
    this.list.push(i, j, realPart(z), imagPart(z));
    return this;
  }

  /** Adds `block` with its top left corner at (i, j): every coefficient of a dense one, or the entries of a sparse one. */
  addBlock<B = never>(i: number, j: number, block: Operand<S> | MixedScalars<S, B>): this {
    checkOperand('addBlock', block, this.scalar);
    checkBlock('addBlock', this, i, j, block);
    return this.scatter(
      'addBlock',
      block,
      (k) => i + k,
      (k) => j + k,
    );
  }

  /** Adds coefficient (k, l) of `block` in row `rowList[k]` and column `colList[l]`, as finite elements are assembled. */
  addIndexed<B = never>(
    rowList: Iterable<number>,
    colList: Iterable<number>,
    block: Operand<S> | MixedScalars<S, B>,
  ): this {
    const op = 'addIndexed';
    const rows = readIndices(op, 'rowList', 'row', rowList, this.rows);
    const cols = readIndices(op, 'colList', 'column', colList === rowList ? rows : colList, this.cols);
    checkOperand(op, block, this.scalar);
    if (block.rows !== rows.length || block.cols !== cols.length) {
      throw new ShapeError(
        `${op}: the lists name ${rows.length} rows and ${cols.length} columns, but the block is ${shapeText(block)}; they must agree`,
      );
    }
    return this.scatter(
      op,
      block,
      (k) => rows[k],
      (k) => cols[k],
    );
  }

  /** The sum of all that was added so far. The builder can go on, and the result does not change with it. */
  build(): SparseMatrix<S, R, C> {
    return sparseOf(this.list.compress(this.rows, this.cols));
  }

  private scatter(
    op: string,
    block: Operand,
    rowOf: (k: number) => number,
    colOf: (k: number) => number,
  ): this {
    const { list } = this;
    const { width } = this.scalar;
    if (hasPattern(block)) {
      const a = entriesOf(op, block);
      list.reserve(a.pointers[a.cols]);
      forEachEntry(a, (p, i, j) =>
        list.push(rowOf(i), colOf(j), a.values[p * width], a.values[p * width + width - 1]),
      );
      return this;
    }
    const a = readOperand(op, block);
    const store = a.store as FloatStore;
    list.reserve(a.rows * a.cols);
    for (let j = 0; j < a.cols; j++) {
      for (let i = 0, at = slotOf(a, 0, j); i < a.rows; i++, at += a.rowStride)
        list.push(rowOf(i), colOf(j), store[at], store[at + width - 1]);
    }
    return this;
  }
}
