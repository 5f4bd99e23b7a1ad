// What a sparse matrix holds, and the way between it and its `Compressed` for the files that the class imports.
import { DomainError, ScalarError, show } from '../errors.js';
import type { Compressed } from '../linalg/sparse/compressed.js';
import { checkSameScalar, type Scalar } from '../scalar/scalar.js';
import type { SparseMatrix } from './matrix.js';
import type { PendingEntries } from './pending.js';

/** A sparse matrix of any kind. @internal */
export type AnySparse = SparseMatrix<Scalar, number, number>;

/** The fields of a sparse matrix. */
export abstract class SparseFields<out S extends Scalar, out R extends number, out C extends number> {
  /** What its coefficients are. */
  readonly scalar: S;
  /** The number of rows. */
  readonly rows: R;
  /** The number of columns. */
  readonly cols: C;
  /** Its entries, but for the pending ones. @internal */
  stored: Compressed;
  /** What `set` has put outside the pattern since the entries were last needed whole. @internal */
  pending: PendingEntries | undefined = undefined;

  /** @internal */
  constructor(compressed: Compressed) {
    if (!(compressed?.pointers instanceof Int32Array))
      throw new DomainError(
        'SparseMatrix: takes no new; use SparseMatrix.zero, fromTriplets, builder or the like',
      );
    this.scalar = compressed.scalar as Scalar as S;
    this.rows = compressed.rows as R;
    this.cols = compressed.cols as C;
    this.stored = compressed;
  }

  /** All its entries. The pattern is never written to, and may be shared; `set` writes to the values. @internal */
  get compressed(): Compressed {
    if (this.pending) this.stored = this.pending.addedTo(this.stored);
    this.pending = undefined;
    return this.stored;
  }
}

/** Makes a sparse matrix for code that the class imports. `matrix.ts` fills it in. @internal */
export const sparseMaker = {} as { create(a: Compressed): AnySparse };

/** A sparse matrix that takes over `a`, whose values nothing else holds. Its pattern may be shared. @internal */
export function sparseOf<M extends AnySparse = SparseMatrix>(a: Compressed): M {
  return sparseMaker.create(a) as M;
}

/** @internal */
export function isSparse(value: unknown): value is AnySparse {
  return value instanceof SparseFields;
}

/**
 * The entries of a caller's sparse matrix, of `scalar` if that is given, for reading. The pattern stays as it is for
 * ever; whoever keeps the values past the call copies them. @internal
 */
export function compressedOf(op: string, value: unknown, scalar?: Scalar): Compressed {
  if (!isSparse(value)) {
    throw new ScalarError(
      `${op}: ${show(value)} is not a sparse matrix; make one with SparseMatrix.fromDense or fromTriplets`,
    );
  }
  if (scalar) checkSameScalar(op, scalar, value.scalar);
  return value.compressed;
}
