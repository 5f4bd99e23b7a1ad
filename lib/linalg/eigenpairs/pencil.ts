// A − σ·B on one pattern for every shift σ, so that one analysis serves them all.
import { imagPart, type Num, realPart } from '../../scalar/numeric.js';
import { onPattern, type Wide } from '../sparse/allocate.js';
import { add } from '../sparse/combine.js';
import { placeOf } from '../sparse/dense.js';
import { naturalOrder } from '../sparse/ordering/graph.js';
import { modulusAt } from '../sparse/residual.js';

/** A singular matrix is lifted by this share of its diagonal: more than the rounding of its entries and of their elimination. */
const LIFT = 16 * Number.EPSILON;

export class Pencil {
  /** A, with the entries of B too. */
  readonly a: Wide;
  private readonly b: Float64Array;

  /** Without `b`, it is the identity. */
  constructor(op: string, a: Wide, b = identityLike(a)) {
    const zeroed = (m: Wide): Wide => onPattern(m, m.scalar, new Float64Array(m.values.length));
    this.a = add(op, a, zeroed(b)) as Wide;
    this.b = (add(op, zeroed(a), b) as Wide).values;
  }

  /** sign·(A − σ·B). Only with the identity for B may σ be complex. */
  shifted(shift: Num, sign = 1): Wide {
    const { a, b } = this;
    const [re, im] = [realPart(shift), imagPart(shift)];
    const values = new Float64Array(a.values.length);
    for (let at = 0; at < values.length; at++) values[at] = sign * (a.values[at] - re * b[at]);
    if (im !== 0) for (let at = 0; at < values.length; at += 2) values[at + 1] -= sign * im * b[at];
    return onPattern(a, a.scalar, values);
  }

  /**
   * As {@link shifted}, with each diagonal entry raised by a rounding of its own terms, or of its column if they are
   * zero. That makes a semidefinite matrix definite, and moves no eigenvalue further than rounding A has.
   */
  lifted(shift: Num, sign = 1): Wide {
    const { a, b } = this;
    const { width } = a.scalar;
    const result = this.shifted(shift, sign);
    const sizes = new Float64Array(a.cols);
    for (let j = 0; j < a.cols; j++) {
      const own = placeOf(a, j, j);
      sizes[j] = modulusAt(a.values, width, own) + modulusAt(result.values, width, own);
      if (sizes[j] === 0)
        for (let p = a.pointers[j]; p < a.pointers[j + 1]; p++) sizes[j] += modulusAt(a.values, width, p);
    }
    // An empty row has no size of its own, and so takes that of the least eigenvalue that a row suggests.
    const mass = (j: number): number => b[placeOf(a, j, j) * width];
    const least = sizes.reduce((most, size, j) => (size > 0 ? Math.min(most, size / mass(j)) : most), 1);
    sizes.forEach((size, j) => (result.values[placeOf(a, j, j) * width] += LIFT * (size || least * mass(j))));
    return result;
  }
}

function identityLike({ rows, cols, scalar }: Wide): Wide {
  const values = new Float64Array(cols * scalar.width);
  for (let j = 0; j < cols; j++) values[j * scalar.width] = 1;
  return onPattern(
    { rows, cols, pointers: naturalOrder(cols + 1), indices: naturalOrder(cols) },
    scalar,
    values,
  );
}
