import { IndexError, show } from '../../../errors.js';
import type { Shapeless } from '../../../expr/shapeless.js';
import { isOneNumber, type Input, type Scalar } from '../../../scalar/scalar.js';
import { copy } from '../../../storage/copy.js';
import { forEach, transform } from '../../../storage/loops.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import { checkIndex, checkPosition, type Operand } from '../../../storage/operand.js';
import type { AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Like } from '../../../storage/sizes.js';
import { readAt, writeAt, type Strided } from '../../../storage/strided.js';
import type { Matrix } from '../../matrix.js';
import type { AnyMatrix } from '../../signatures.js';
import { Helper } from './helper.js';

/** A checked copy of a caller's list of indices, each below `size`: by default, their count. @internal */
export function indexList(op: string, what: string, list: Iterable<number>, size?: number): number[] {
  if (typeof list !== 'object' || typeof list?.[Symbol.iterator] !== 'function') {
    throw new IndexError(`${op}: needs a list of ${what}s, not ${show(list)}`);
  }
  const indices = [...list];
  for (const index of indices) checkIndex(op, what, index, size ?? indices.length);
  return indices;
}

/** Chosen rows and columns of a matrix, which `indexed` and `minor` give. Writes go through. */
export class IndexedView<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder = AnyOrder,
> extends Helper<S, R, C, O> {
  /** @internal */
  constructor(
    source: AnyMatrix,
    private readonly rowList: readonly number[],
    private readonly colList: readonly number[],
    traits = 0,
  ) {
    super(source, rowList.length, colList.length, traits);
  }

  /** Stores the coefficient in row `i` and column `j` of the view. */
  set(i: number, j: number, value: Input<S>): this {
    checkPosition('set', this, i, j);
    writeAt(this.source, this.rowList[i], this.colList[j], this.scalar.coerce(value, 'set'));
    return this;
  }

  /** Takes the coefficients of `source`. Where an index repeats, the last wins. */
  assign<K extends number, N extends number, B = never>(
    source: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | MixedScalars<S, B>,
  ): this {
    return this.store('assign', source, (_, value) => value);
  }

  /**
   * Adds the coefficients of `source`. Where an index repeats, they accumulate.
   *
   * @example
   * const counts = Vector3d.zero();
   * counts.indexed([0, 2, 0], [0]).addAssign(Vector3d.ones());
   * counts.toFlat(); // => [2, 0, 1]
   */
  addAssign<K extends number, N extends number, B = never>(
    source: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | MixedScalars<S, B>,
  ): this {
    return this.store('addAssign', source, this.scalar.add);
  }

  /** Subtracts the coefficients of `source`. Where an index repeats, they accumulate. */
  subAssign<K extends number, N extends number, B = never>(
    source: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | MixedScalars<S, B>,
  ): this {
    return this.store('subAssign', source, this.scalar.sub);
  }

  /** Stores `value` everywhere in the view. */
  fill(value: Input<S>): this {
    const coefficient = this.scalar.coerce(value, 'fill');
    for (const j of this.colList) for (const i of this.rowList) writeAt(this.source, i, j, coefficient);
    return this;
  }

  override eval(): Matrix<S, R, C, O> {
    const { source, rowList, colList } = this;
    if (!isOneNumber(source.scalar)) return super.eval();
    const { store, offset, rowStride, colStride } = source;
    const result = source.makeZeros<Matrix<S, R, C, O>>('eval', this.rows, this.cols, this.traits);
    transform(
      result as Strided,
      result as Strided,
      (_, i, j) => store[offset + rowList[i] * rowStride + colList[j] * colStride],
    );
    return result;
  }

  /** @internal */
  at(i: number, j: number): unknown {
    return readAt(this.source, this.rowList[i], this.colList[j]);
  }

  private store(op: string, given: unknown, join: (old: unknown, value: unknown) => unknown): this {
    const { source, rowList, colList } = this;
    const values = source.makeZeros(op, this.rows, this.cols, 0);
    values.makeView(values, 0).assignAs(op, given);
    // The arithmetic of a custom scalar may throw midway.
    const target = source.scalar.kind === 'custom' && op !== 'assign' ? source.clone() : source;
    // Column by column in either order, so that sums and the last of a repeat are the same.
    forEach(
      values,
      (value, i, j) =>
        writeAt(target, rowList[i], colList[j], join(readAt(target, rowList[i], colList[j]), value)),
      false,
    );
    if (target !== source) copy(target, source);
    return this;
  }
}
