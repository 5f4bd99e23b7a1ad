import { DomainError, show } from '../../../errors.js';
import { exchangesFor, invertOrder, isOdd } from '../../../linalg/permute.js';
import type { Float64 } from '../../../scalar/floats.js';
import type { Given, Scalar } from '../../../scalar/scalar.js';
import { transform } from '../../../storage/loops.js';
import type { Side } from '../../../storage/operator.js';
import type { ColMajor, AnyOrder, StorageOrder } from '../../../storage/order.js';
import type { Dynamic } from '../../../storage/sizes.js';
import { readAt, zeros, type Strided } from '../../../storage/strided.js';
import { scalarOption } from '../../core/parts/construct.js';
import { Fields, maker } from '../../core/fields.js';
import type { LengthOf } from './methods.js';
import type { AnyMatrix, MatrixOptions } from '../../signatures.js';
import { orderTrait } from '../../traits.js';
import { Monomial } from './helper.js';
import { indexList } from './indexed.js';

/** A permutation matrix, from a list or from a decomposition. A product with it costs O(mn). */
export interface Permutation<
  out S extends Scalar = Scalar,
  out N extends number = Dynamic,
  out O extends StorageOrder = AnyOrder,
> extends Monomial<S, N, O> {
  /** Column j has its 1 in row `indices[j]`, as in Eigen: P·x moves x(j) to `indices[j]`. */
  readonly indices: readonly number[];
  /** The inverse. */
  inverse(): Permutation<S, N, O>;
  /** The transpose, which is the inverse. */
  transpose(): Permutation<S, N, O>;
  /** 1 if it is an even number of exchanges, and −1 if an odd one. */
  determinant(): number;
}

// A class would not do: `new` must default to Float64, while the bare type `Permutation` is of any scalar.

/** What makes a `Permutation`. */
export interface PermutationConstructor {
  /**
   * The permutation that moves coefficient j of a vector to `indices[j]`. It multiplies matrices of its `scalar`.
   *
   * @throws {@link IndexError} for an index that is not a whole number below their count.
   * @throws {@link DomainError} for one that is there twice.
   * @example
   * new Permutation([1, 2, 0]).mul(new Vector3d(7, 8, 9)).toFlat(); // => [9, 7, 8]
   */
  new <const List extends Iterable<number>, S extends Scalar = Float64, O extends StorageOrder = ColMajor>(
    indices: List,
    options?: MatrixOptions<S, O> | null,
  ): Permutation<Given<S>, LengthOf<List>, NoInfer<O>>;
  /** In the scalar and order of `like`, unchecked. @internal */
  new <S extends Scalar, N extends number, O extends StorageOrder>(
    like: AnyMatrix,
    indices: readonly number[],
  ): Permutation<S, N, O>;
  /** What `instanceof` narrows to. */
  readonly prototype: Permutation;
}

const OP = 'Permutation';

/** A checked copy of a caller's indices. */
function readIndices(list: Iterable<number>): number[] {
  const indices = indexList(OP, 'row', list);
  const seen = new Uint8Array(indices.length);
  for (const index of indices) {
    if (seen[index])
      throw new DomainError(`${OP}: ${index} is listed twice; list each of 0 to ${indices.length - 1} once`);
    seen[index] = 1;
  }
  return indices;
}

/** An empty matrix that carries a caller's scalar and order. */
function carrierOf(options: MatrixOptions<Scalar, StorageOrder>): AnyMatrix {
  if (typeof options !== 'object' || 'kind' in options || Array.isArray(options))
    throw new DomainError(`${OP}: takes one list and then { scalar, order }, not ${show(options)}`);
  const { scalar, order } = options as MatrixOptions<Scalar, StorageOrder>;
  return maker.create(zeros(OP, scalarOption(OP, scalar), 0, 0), orderTrait(OP, order));
}

/** A permutation matrix, from a list or from a decomposition. A product with it costs O(mn). */
export const Permutation = class Permutation extends Monomial<Scalar> {
  readonly indices: readonly number[];

  constructor(first: unknown, second?: unknown) {
    const trusted = first instanceof Fields && Array.isArray(second);
    const indices: number[] = trusted ? second.slice() : readIndices(first as Iterable<number>);
    super(trusted ? (first as AnyMatrix) : carrierOf(second ?? {}), indices.length, indices.length);
    this.indices = Object.freeze(indices);
  }

  inverse(): Permutation {
    return new Permutation(this.source, invertOrder(this.indices));
  }

  transpose(): Permutation {
    return this.inverse();
  }

  determinant(): number {
    return isOdd(exchangesFor(this.indices)) ? -1 : 1;
  }

  at(i: number, j: number): unknown {
    return this.indices[j] === i ? this.scalar.one : this.scalar.zero;
  }

  multiplyInto(side: Side, a: Strided, target: Strided): void {
    const order = side === 'right' ? this.indices : invertOrder(this.indices);
    transform(target, target, (_, i, j) =>
      side === 'right' ? readAt(a, i, order[j]) : readAt(a, order[i], j),
    );
  }
} as PermutationConstructor;
