// A = G·J·Gᴴ for a self-adjoint A, where J holds signs: elimination with complete pivoting on 1×1 and 2×2 blocks.
// The lengths of G's columns take up the grading. n³/2 operations, and half as many comparisons.
// Bunch and Parlett, "Direct methods for solving symmetric indefinite systems of linear equations" (1971).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, conj, div, isZero, mul, realPart } from '../../scalar/numeric.js';
import { exchange, pickRows, range, swapTwoRows } from '../permute.js';
import { mirrorLower } from '../triangle.js';

/** A diagonal entry is a pivot if it is this share of the largest other one: (1 + √17)/8, which least lets them grow. */
const DIAGONAL_SHARE = 0.64;

/** What is left of a matrix, in its lower triangle. Nothing is exchanged: eliminated rows hold zeros. */
class Remainder {
  /** The largest coefficient below the diagonal, in each column. */
  private readonly below: number[];

  constructor(
    private readonly workspace: Workspace,
    private readonly a: Panel,
  ) {
    this.below = range(a.cols).map((j) => workspace.kernels.maxAbs(a.col(j, j + 1)));
  }

  diagonal(j: number): number {
    return realPart(this.a.get(j, j));
  }

  /** The one or two indices of the next pivot, or none if only zeros are left. */
  pivot(): number[] {
    const { a, below } = this;
    let [p, q] = [0, 0];
    for (let j = 1; j < a.cols; j++) {
      if (Math.abs(this.diagonal(j)) > Math.abs(this.diagonal(p))) p = j;
      if (below[j] > below[q]) q = j;
    }
    if (Math.abs(this.diagonal(p)) > DIAGONAL_SHARE * below[q]) return [p];
    return below[q] === 0 ? [] : [q, q + 1 + this.workspace.kernels.argMaxAbs(a.col(q, q + 1))];
  }

  read(p: number, column: Panel): void {
    column.map((_, i) => (i < p ? conj(this.a.get(p, i)) : i === p ? this.diagonal(p) : this.a.get(i, p)));
  }

  /** Subtracts left·rightᴴ, which cancels the rows and columns of the `pivot`. */
  eliminate(pivot: readonly number[], left: Panel, right: Panel): void {
    const { a, below } = this;
    const { kernels } = this.workspace;
    for (let j = 0; j < a.cols; j++) {
      const column = a.col(j, j);
      let changed = pivot.includes(j);
      if (changed) column.fill(0);
      else {
        for (let k = 0; k < pivot.length; k++) {
          const factor = right.get(j, k);
          if (isZero(factor) && (pivot[k] < j || isZero(a.get(pivot[k], j)))) continue;
          kernels.axpy(mul(conj(factor), -1), left.col(k, j), column);
          changed = true;
        }
        for (const p of pivot) if (p > j) a.set(p, j, 0);
      }
      if (changed) below[j] = kernels.maxAbs(column.col(0, 1));
    }
  }
}

/**
 * Fills the two `columns` of G for a 2×2 pivot, which has an eigenvalue of each sign: the positive one first.
 * Returns the roots of their sizes.
 */
function eliminatePair(
  workspace: Workspace,
  remainder: Remainder,
  pivot: number[],
  columns: Panel,
): number[] {
  const { kernels } = workspace;
  const coupling = columns.get(pivot[1], 0);
  const size = abs(coupling);
  // In units of the coupling, and without its phase, the pivot is [first 1; 1 second].
  const [first, second] = pivot.map((p) => remainder.diagonal(p) / size);
  const [x, y] = [columns.col(0), columns.col(1)];
  kernels.divide(x, Math.sqrt(size));
  kernels.divide(y, Math.sqrt(size));
  kernels.scale(div(coupling, size), y);
  // By the pivot's inverse, since a difference of the squares of G's columns would cancel if x and y are unequal.
  workspace.scoped(() => {
    const determinant = first * second - 1;
    const solved = workspace.matrix(columns.rows, 2);
    kernels.axpy(second / determinant, x, solved.col(0));
    kernels.axpy(-1 / determinant, y, solved.col(0));
    kernels.axpy(-1 / determinant, x, solved.col(1));
    kernels.axpy(first / determinant, y, solved.col(1));
    remainder.eliminate(pivot, solved, columns);
  });
  const gap = (first - second) / 2;
  const t = Math.sqrt(gap * gap + 1) - gap;
  const c = 1 / Math.sqrt(1 + t * t);
  kernels.rot(x, y, c, t * c);
  kernels.divide(x, Math.sqrt(first + t));
  kernels.divide(y, Math.sqrt(t - second));
  return [first + t, t - second].map((value) => Math.sqrt(value) * Math.sqrt(size));
}

/** A(order, order) = G·diag(signs)·Gᴴ. G is lower triangular but for 2×2 blocks, and its pivots have these `sizes`. */
export interface SignedFactor {
  readonly g: Panel;
  readonly signs: number[];
  readonly sizes: number[];
  readonly order: number[];
}

/**
 * The factor of a definite `a`, or else nothing. Its pivots all lie on the diagonal, so a column need not be brought up
 * to date before it is chosen, which is several times faster.
 */
function factorDefinite(workspace: Workspace, a: Panel): SignedFactor | undefined {
  const { kernels } = workspace;
  const n = a.rows;
  const sign = Math.sign(realPart(a.get(0, 0)));
  const order = range(n);
  const left = order.map((i) => sign * realPart(a.get(i, i)));
  const sizes: number[] = [];
  const g = workspace.matrix(n, n);
  mirrorLower(a);
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k; i < n; i++) {
      if (!(left[i] > 0)) return undefined;
      if (left[i] > left[best]) best = i;
    }
    for (const list of [order, left]) exchange(list, k, best);
    swapTwoRows(kernels, g.block(0, 0, n, k), k, best);
    const column = g.col(k, k + 1);
    for (let i = k + 1; i < n; i++) g.set(i, k, a.get(order[i], order[k]));
    kernels.gemm(-1, g.block(k + 1, 0, n - k - 1, k), g.row(k, 0, k).adjoint(), sign, column);
    sizes.push(Math.sqrt(left[k]));
    g.set(k, k, sizes[k]);
    kernels.divide(column, sizes[k]);
    for (let i = k + 1; i < n; i++) {
      const size = abs(g.get(i, k));
      left[i] -= size * size;
    }
  }
  return { g, signs: order.map(() => sign), sizes, order };
}

/** G has as many columns as there were pivots before only zeros were left. Reads the lower triangle of `a`, and spoils it. */
export function factorSigned(workspace: Workspace, a: Panel): SignedFactor {
  const definite = factorDefinite(workspace, a);
  if (definite) return definite;
  const n = a.rows;
  const g = workspace.blank(n, n);
  const [signs, sizes, order]: number[][] = [[], [], []];
  const remainder = new Remainder(workspace, a);
  const signed = workspace.blank(n);
  while (signs.length < n) {
    const pivot = remainder.pivot();
    if (pivot.length === 0) break;
    const columns = g.block(0, signs.length, n, pivot.length);
    order.push(...pivot);
    pivot.forEach((p, k) => remainder.read(p, columns.col(k)));
    if (pivot.length === 2) {
      sizes.push(...eliminatePair(workspace, remainder, pivot, columns));
      signs.push(1, -1);
    } else {
      const value = remainder.diagonal(pivot[0]);
      workspace.kernels.divide(columns, Math.sqrt(Math.abs(value)));
      workspace.kernels.divide(signed.assign(columns), Math.sign(value));
      remainder.eliminate(pivot, signed, columns);
      signs.push(Math.sign(value));
      sizes.push(Math.sqrt(Math.abs(value)));
    }
  }
  const taken = new Set(order);
  order.push(...range(n).filter((i) => !taken.has(i)));
  return { g: pickRows(workspace, g.block(0, 0, n, signs.length), order), signs, sizes, order };
}
