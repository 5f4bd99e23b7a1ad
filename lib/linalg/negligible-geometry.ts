// When a shape is degenerate. A number is negligible only beside the numbers that it was computed from, so each
// carries a bound on what the rounding of those may have done to it. No test compares one axis with another.
// Higham, "Accuracy and Stability of Numerical Algorithms" (2002), section 3.3, on running error bounds.

/** A computed number, and how far from it the one that was meant may lie. */
export interface Inexact {
  readonly value: number;
  readonly doubt: number;
}

/** Whether `x` may be zero but for rounding. */
export function isOnlyRounding(x: Inexact): boolean {
  return Math.abs(x.value) <= x.doubt;
}

/**
 * a − b, for coordinates that are good to `epsilon`. Each may have been rounded once, and no more is allowed,
 * since a small shape far from the origin has few digits to spare. The step between them may have been rounded twice,
 * as in a + t·d. Equal coordinates are taken for one number, so a shape along the axes is sure however far it lies.
 */
export function difference(a: number, b: number, epsilon: number): Inexact {
  const value = a - b;
  const doubt = (epsilon / 2) * Math.abs(a) + (epsilon / 2) * Math.abs(b) + epsilon * Math.abs(value);
  return { value, doubt: value === 0 ? 0 : doubt };
}

/** A number that a caller gave, such as a coefficient of a direction. */
export function given(value: number, epsilon: number): Inexact {
  return difference(value, 0, epsilon);
}

/** The doubt of x·y. Those of the factors are large enough to cover its own rounding. */
export function doubtOfProduct(x: Inexact, y: Inexact): number {
  return Math.abs(x.value) * y.doubt + Math.abs(y.value) * x.doubt;
}

/** Σ x·y. */
export function sumOfProducts(x: readonly Inexact[], y: readonly Inexact[]): Inexact {
  let value = 0;
  let doubt = 0;
  for (let k = 0; k < x.length; k++) {
    value += x[k].value * y[k].value;
    doubt += doubtOfProduct(x[k], y[k]);
  }
  return { value, doubt };
}

/**
 * The rows of the packed n×n map `m`. A coefficient that is not zero may be what rounding left of the others in its
 * row and column, as the cosine of a right angle is. The lesser of the two counts, so that a stretch hides nothing.
 */
export function rowsOfMap(n: number, m: readonly number[], epsilon: number): Inexact[][] {
  const columns = Array.from({ length: n }, (_, j) => largestOf(m, j * n, 1, n));
  return columns.map((_, i) => {
    const row = largestOf(m, i, n, n);
    return columns.map((column, j) => {
      const value = m[i + j * n];
      return { value, doubt: value === 0 ? 0 : epsilon * Math.min(row, column) };
    });
  });
}

function largestOf(m: readonly number[], start: number, step: number, count: number): number {
  let largest = 0;
  for (let k = 0; k < count; k++) largest = Math.max(largest, Math.abs(m[start + k * step]));
  return largest;
}

/** A general inverse or a matrix function leaves about this many ε in the last row of an affine transform. */
const LAST_ROW_ROUNDINGS = 8;

/**
 * Whether the last row of the packed n×n transform is (0 … 0 1) but for rounding. A perspective is an inverse length,
 * so being small beside the 1 is not enough: over the transform's own reach it must also stay under √ε of its column.
 */
export function isAffine(n: number, m: readonly number[], { epsilon }: { epsilon: number }): boolean {
  const last = n - 1;
  if (!(Math.abs(m[n * n - 1] - 1) <= LAST_ROW_ROUNDINGS * epsilon)) return false;
  for (let j = 0; j < last; j++) {
    const perspective = Math.abs(m[last + j * n]);
    if (perspective === 0) continue;
    if (!(perspective <= LAST_ROW_ROUNDINGS * epsilon)) return false;
    const reach = Math.max(1, largestOf(m, last * n, 1, last));
    if (perspective * reach > Math.sqrt(epsilon) * largestOf(m, j * n, 1, last)) return false;
  }
  return true;
}

/** A product of a few rotations and a projection leaves about this many ε of a column that has collapsed. */
const COLLAPSED_ROUNDINGS = 4;

/**
 * Whether column `j` of the packed n×n map `m`, which leans on one of length `neighbour`, is only what rounding left
 * of a collapsed one. Products mix the coefficients of a row, so it is if each is lost in its own row. It also is if
 * it is lost beside that neighbour and far below 1, as 1 − n² is in a projection. A stretch elsewhere is no reason.
 */
export function isCollapsedColumn(
  n: number,
  m: readonly number[],
  j: number,
  neighbour: number,
  epsilon: number,
): boolean {
  const noise = COLLAPSED_ROUNDINGS * epsilon;
  if (largestOf(m, j * n, 1, n) <= Math.min(noise * neighbour, Math.sqrt(epsilon))) return true;
  return m.slice(j * n, j * n + n).every((value, i) => Math.abs(value) <= noise * largestOf(m, i, n, n));
}
