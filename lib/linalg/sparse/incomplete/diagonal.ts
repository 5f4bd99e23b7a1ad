// Jacobi's preconditioner: the diagonal of A, of its magnitudes, or of Aᴴ·A. One pass a solve.
import { hypot } from '../../../scalar/hypot.js';
import { NEAR_OVERFLOW, NEAR_UNDERFLOW } from '../../../scalar/range.js';
import { norm, type Apply } from '../../iterative/vectors.js';
import type { Wide } from '../allocate.js';
import { placeOf } from '../dense.js';
import { modulusAt } from '../residual.js';
import { divideComplex } from '../triangular.js';

/** The diagonal entry and the norm of each column. */
export interface ColumnSizes {
  readonly width: number;
  readonly diagonal: Float64Array;
  readonly norms: Float64Array;
}

export function measureColumns(a: Wide): ColumnSizes {
  const { cols, pointers, values } = a;
  const { width } = a.scalar;
  const [diagonal, norms] = [new Float64Array(cols * width), new Float64Array(cols)];
  for (let j = 0; j < cols; j++) {
    const [start, end] = [pointers[j] * width, pointers[j + 1] * width];
    let square = 0;
    for (let at = start; at < end; at++) square += values[at] * values[at];
    norms[j] =
      square > NEAR_UNDERFLOW && square < NEAR_OVERFLOW
        ? Math.sqrt(square)
        : norm(values.subarray(start, end));
    const p = placeOf(a, j, j);
    if (p < 0 || modulusAt(values, width, p) === 0) diagonal[j * width] = norms[j] || 1;
    else for (let part = 0; part < width; part++) diagonal[j * width + part] = values[p * width + part];
  }
  return { width, diagonal, norms };
}

/** Squares `sizes`, in a common unit if they would leave the range: a solver does not mind the scale of a preconditioner. */
function squareInRange(sizes: Float64Array): void {
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const unit = largest * largest > NEAR_UNDERFLOW && largest * largest < NEAR_OVERFLOW ? 1 : largest;
  sizes.forEach((size, k) => (sizes[k] = (size / unit) * (size / unit) || 1));
}

/** What divides by the diagonal of A, by its magnitudes, or by that of Aᴴ·A + damping². */
export function diagonalSolver(
  { width, diagonal, norms }: ColumnSizes,
  near: 'general' | 'definite' | 'normal',
  damping: number,
): Apply {
  if (near === 'general' && width === 2) {
    return (r, z) => {
      z.set(r);
      for (let at = 0; at < z.length; at += 2) divideComplex(z, at, diagonal[at], diagonal[at + 1]);
    };
  }
  const divisors = diagonal.map((value, at) => {
    const j = Math.floor(at / width);
    if (near === 'normal') return hypot(norms[j], damping) || 1;
    return near === 'definite' ? modulusAt(diagonal, width, j) : value;
  });
  if (near === 'normal') squareInRange(divisors);
  return (r, z) => {
    for (let at = 0; at < z.length; at++) z[at] = r[at] / divisors[at];
  };
}
