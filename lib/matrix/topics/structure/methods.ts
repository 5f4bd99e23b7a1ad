import { range } from '../../../linalg/permute.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { asColumn, checkPosition } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import type { Dynamic, Length, Minus } from '../../../storage/sizes.js';
import type { TriangularMode } from '../../constants.js';
import { Arithmetic } from '../../core/arithmetic.js';
import { whole } from '../../core/fields.js';
import { DiagonalMatrix } from './diagonal.js';
import { IndexedView, indexList } from './indexed.js';
import { TriangularView } from './triangular.js';
import type { Receiver, VectorShaped } from '../../signatures.js';
import { FIXED, lengthTrait } from '../../traits.js';

/** The length of a list, if the compiler knows it. */
export type LengthOf<List> = List extends readonly unknown[] ? List['length'] : Dynamic;

/** Structured views */
export abstract class Structure<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * The listed rows and columns, in any order and with repeats. Writes go through.
   *
   * @example
   * Matrix.from([[1, 2], [3, 4]]).indexed([1, 1], [0]).toArray(); // => [[3], [3]]
   */
  indexed<const I extends Iterable<number>, const J extends Iterable<number>>(
    rows: I,
    cols: J,
  ): IndexedView<S, LengthOf<I>, LengthOf<J>, O> {
    return new IndexedView(
      whole(this),
      indexList('indexed', 'row', rows, this.rows),
      indexList('indexed', 'column', cols, this.cols),
    );
  }

  /** All but row `i` and column `j`. Writes go through. */
  minor<M extends number, N extends number>(
    this: Receiver<S, M, N, O>,
    i: number,
    j: number,
  ): IndexedView<S, Minus<M, 1>, Minus<N, 1>, O> {
    checkPosition('minor', this, i, j);
    return new IndexedView(
      this,
      range(this.rows).filter((k) => k !== i),
      range(this.cols).filter((k) => k !== j),
      this.traits & FIXED,
    );
  }

  /** A vector as a diagonal matrix. A product with it, on either side, costs O(mn). */
  asDiagonal<K extends number>(this: VectorShaped<S, R, C, O, K>): DiagonalMatrix<S, Length<R, C>, O> {
    return new DiagonalMatrix(this.makeView(asColumn('asDiagonal', this), lengthTrait(this)));
  }

  /**
   * One triangle, with zeros for the rest: to assign to, to multiply by, or to solve with.
   *
   * @example
   * Matrix.from([[2, 9], [1, 1]]).triangularView(Lower).solve(new Vector2d(2, 3)).toFlat(); // => [1, 2]
   */
  triangularView(mode: TriangularMode): TriangularView<S, R, C, O> {
    return new TriangularView(whole(this), mode);
  }
}
