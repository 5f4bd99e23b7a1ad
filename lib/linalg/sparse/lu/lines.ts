// A triangle of the LU factors while it is made. Pivoting decides its size, so its arrays grow.
import { LimitError } from '../../../errors.js';
import type { FloatHeap } from '../../../kernels/portable/float.js';
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { SparseTriangle } from '../triangular.js';

/** An array grows by this factor, so that growth is rare. */
const GROWTH = 1.5;

/** Positions in the arrays are 32-bit integers. */
export const MOST_ENTRIES = 2 ** 31 - 1;

/** P·A·Q = L·U, where step k took row `rowOrder[k]` and column `columnOrder[k]`. L has ones on its diagonal. */
export interface Elimination {
  readonly lower: SparseTriangle;
  readonly upper: SparseTriangle;
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
}

/** New slots for `count` entries. */
export function slotsFor(scalar: Scalar<Num>, count: number): FloatHeap {
  return new (scalar.array === Float32Array ? Float32Array : Float64Array)(count * scalar.width);
}

/** `array` if it has this `length`, and otherwise a longer one that starts with it. */
export function withLength<A extends FloatHeap | Int32Array>(array: A, length: number): A {
  if (length <= array.length) return array;
  const longer = new (array.constructor as new (length: number) => A)(
    Math.ceil(Math.max(length, GROWTH * array.length)),
  );
  longer.set(array);
  return longer;
}

export class Lines {
  /** Line k has the entries from `pointers[k]` up to `pointers[k + 1]`. */
  readonly pointers: Int32Array;
  indices: Int32Array;
  values: FloatHeap;

  constructor(
    readonly scalar: Scalar<Num>,
    size: number,
    entries: number,
    indices = entries,
  ) {
    this.pointers = new Int32Array(size + 1);
    this.indices = new Int32Array(indices);
    this.values = slotsFor(scalar, entries);
  }

  /** Makes room for so many entries and indices in all. */
  reserve(entries: number, indices = entries): void {
    if (entries > MOST_ENTRIES) throw new LimitError(`a factor may have ${MOST_ENTRIES} entries`);
    this.values = withLength(this.values, entries * this.scalar.width);
    this.indices = withLength(this.indices, indices);
  }

  /** Replaces each of the first `count` indices by its `place`. */
  renumber(place: Int32Array, count: number): void {
    const { indices } = this;
    for (let p = 0; p < count; p++) indices[p] = place[indices[p]];
  }

  /** It is U if it has a `diagonal`. */
  triangle(lines: 'rows' | 'columns', diagonal?: FloatHeap, indexBegins?: Int32Array): SparseTriangle {
    const { scalar, pointers, indices, values } = this;
    const begins = pointers.subarray(0, pointers.length - 1);
    const ends = pointers.subarray(1);
    indexBegins ??= begins;
    return {
      scalar,
      lower: !diagonal,
      byRows: lines === 'rows',
      begins,
      ends,
      indexBegins,
      indices,
      values,
      diagonal,
    };
  }
}
