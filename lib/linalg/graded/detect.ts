// Whether a matrix is graded: whether it has small values because some of its coefficients are small, rather than
// by cancellation. So it is when the large ones cannot give every column a row of its own. Beside the pass that
// finds the largest, an evenly scaled dense matrix is known after reading a few coefficients of each column.
// Duff, "On algorithms for obtaining a maximum transversal" (1981).
import type { Panel, Source } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { range } from '../permute.js';

/**
 * A coefficient is small if the largest is this many times its size, or n times if that is more. Short of that a
 * reduction loses no more than its usual n·ε, and a random matrix is almost never taken for graded.
 */
const LEAST_SPREAD = 32;

/**
 * Up to a spread of this over √ε, which is 3e8 in double precision, a reduction in order of size keeps about half
 * the digits of the least value at worst, and nearly all if the scales have no wide gap.
 */
const MODERATE_SPREAD = 4;

/** Below this order, every digit of a graded matrix's values costs little more than a reduction. */
export const LEAST_REDUCED = 12;

/** How unequal the coefficients must be: enough to cost a reduction any digits, or half of them. */
export type Degree = 'mildly' | 'strongly';

type Shape = Pick<Panel, 'rows' | 'cols'>;
type Size = (i: number, j: number) => number;

function sizesOf(a: Panel): Size {
  const heap = a.heap as FloatHeap;
  if (a.scalar.width === 1) return (i, j) => Math.abs(heap[a.slot(i, j)]);
  return (i, j) => Math.max(Math.abs(heap[a.slot(i, j)]), Math.abs(heap[a.slot(i, j) + 1]));
}

function someIndex(count: number, test: (k: number) => boolean): boolean {
  for (let k = 0; k < count; k++) if (test(k)) return true;
  return false;
}

/** Whether the diagonal has coefficients of `least` or more, once some neighbouring rows are exchanged: the usual case. */
function hasNearDiagonal(n: number, size: Size, least: number): boolean {
  for (let j = 0, unpaired = false; j < n; j++) {
    if (size(j, j) >= least) unpaired = true;
    else {
      const other = unpaired ? j - 1 : j + 1;
      if (other === n || Math.min(size(j, other), size(other, j)) < least) return false;
      j = Math.max(j, other);
      unpaired = false;
    }
  }
  return true;
}

/** Whether each column can have a row of its own in which its coefficient is `least` or more. */
function hasTransversal({ rows: m, cols: n }: Shape, size: Size, least: number): boolean {
  const taken: boolean[] = [];
  const rowOfCol: number[] = [];
  const claim = (i: number, j: number): void => {
    taken[i] = true;
    rowOfCol[j] = i;
  };
  const freeRow = (j: number): number => {
    for (let k = 0, i = j; k < m; k++, i = i + 1 < m ? i + 1 : 0)
      if (!taken[i] && size(i, j) >= least) return i;
    return -1;
  };
  // Searches for a chain of columns, each giving its row to the one before, whose last finds a free row.
  const seat = (start: number): boolean => {
    const wantedBy = new Map([[start, -1]]);
    for (const j of wantedBy.keys()) {
      let row = freeRow(j);
      if (row >= 0) {
        for (let col = j; col >= 0; col = wantedBy.get(col)!) {
          const given = rowOfCol[col];
          claim(row, col);
          row = given;
        }
        return true;
      }
      for (let other = 0; other < start; other++)
        if (size(rowOfCol[other], j) >= least && !wantedBy.has(other)) wantedBy.set(other, j);
    }
    return false;
  };
  for (let j = 0; j < n; j++) {
    const row = freeRow(j);
    if (row >= 0) claim(row, j);
    else if (!seat(j)) return false;
  }
  return true;
}

/** The coefficients in these rows and columns, as a matrix that is not wide. */
function among(size: Size, rows: readonly number[], cols: readonly number[]): [Shape, Size] {
  if (rows.length < cols.length) return among((j, i) => size(i, j), cols, rows);
  return [{ rows: rows.length, cols: cols.length }, (i, j) => size(rows[i], cols[j])];
}

function judgeGrading(
  a: Source<unknown>,
  size: Size,
  largest: number,
  degree: Degree,
  isWeakCrossing: (weak: number, small: number) => boolean,
): boolean {
  const spread = Math.max(
    degree === 'mildly' ? LEAST_SPREAD : MODERATE_SPREAD / Math.sqrt(a.scalar.epsilon),
    a.cols,
  );
  const small = largest / spread;
  const weak = largest / Math.sqrt(spread);
  // Scales on both sides multiply, so a row and a column that are each only a little weak count too.
  const crossing = isWeakCrossing(weak, small);
  if (!crossing && (hasNearDiagonal(a.cols, size, small) || hasTransversal(a, size, small))) return false;
  // Where they meet in a zero, no coefficient need be as small as the value that they make.
  const bound = crossing && degree === 'strongly' ? weak : small;
  return someIndex(a.cols, (j) => someIndex(a.rows, (i) => size(i, j) < bound && size(i, j) > 0));
}

/** For an `a` that is not wide. */
export function isGraded(workspace: Workspace, a: Panel, degree: Degree = 'mildly'): boolean {
  const size = sizesOf(a);
  const { rows: m, cols: n } = a;
  return judgeGrading(a, size, workspace.kernels.maxAbs(a), degree, (weak, small) => {
    if (m !== n) return false;
    const cols = range(n).filter((j) => !someIndex(m, (i) => size(i, j) >= weak));
    if (cols.length === 0) return false;
    const rows = range(m).filter((i) => !someIndex(n, (j) => size(i, j) >= weak));
    if (degree === 'mildly') return rows.length > 0;
    // Beside a penalty all other rows and columns are weak, and yet they meet in coefficients that are not small.
    return rows.length > 0 && !hasTransversal(...among(size, rows, cols), small);
  });
}

/** For an `a` that is self-adjoint but for rounding. */
export function isSelfAdjointGraded(workspace: Workspace, a: Panel, degree: Degree = 'mildly'): boolean {
  const stored = sizesOf(a);
  const size: Size = (i, j) => (i < j ? stored(j, i) : stored(i, j));
  return areSelfAdjointSizesGraded(a, size, workspace.kernels.maxAbs(a), degree);
}

/** The same, given the `size` of each coefficient, and the `largest`. */
export function areSelfAdjointSizesGraded(
  a: Source<unknown>,
  size: Size,
  largest: number,
  degree: Degree,
): boolean {
  return judgeGrading(a, size, largest, degree, (weak, small) =>
    someIndex(a.cols, (j) => size(j, j) < small && !someIndex(a.rows, (i) => size(i, j) >= weak)),
  );
}
