// The step of divide and conquer that joins two halves: set aside the values that the coupling does not move, solve
// the secular equation for the rest, and turn their vectors by products that pass over the blocks of zeros.
// At most n³ operations for each set of vectors. Dongarra and Sorensen, "A fully parallel algorithm for the symmetric
// eigenvalue problem" (1987).
import type { Panel } from '../../kernels/panel.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { lastTurn, turn } from '../givens.js';
import { deflationTolerance } from '../negligible.js';
import { invertOrder, pickColumns, range } from '../permute.js';
import { SecularEquation } from './secular.js';

/** The halves of the rows in which a column has entries. */
const TOP = -1;
const BOTH = 0;
const BOTTOM = 1;

/** The vectors of the secular equation are made this many at a time, which bounds their memory. */
const STRIP = 256;

/**
 * Two solved halves, in units in which the whole has a norm near 1. Without `u`, it is V·(D + z·zᵀ)·Vᵀ. With it, it is
 * U·M·Vᵀ, where M is D but for z in row `split` − 1, and D is zero there.
 */
export interface Halves {
  readonly d: number[];
  readonly z: number[];
  /** The rows and columns of the first half. */
  readonly split: number;
  readonly v: Panel;
  readonly u?: Panel;
}

/** The indices that are left for the secular equation, in ascending order of `d`. */
function deflate({ kernels }: Workspace, { d, z, split, v, u }: Halves, sides: number[]): number[] {
  const tolerance = deflationTolerance(v.scalar.epsilon);
  const reach = u ? 1 : Math.sqrt(z.reduce((sum, entry) => sum + entry * entry, 0));
  const middle = u ? split - 1 : -1;
  const kept: number[] = [];
  for (const j of range(d.length).sort((i, k) => d[i] - d[k])) {
    if (j === middle || Math.abs(z[j]) * reach <= tolerance) continue;
    const before = kept[kept.length - 1];
    if (kept.length > 0 && d[j] - d[before] <= tolerance) {
      z[j] = turn(z[j], z[before]);
      for (const target of u ? [u, v] : [v])
        kernels.rot(target.col(j), target.col(before), lastTurn.c, lastTurn.s);
      if (sides[j] !== sides[before]) sides[j] = BOTH;
      kept.pop();
    }
    kept.push(j);
  }
  if (!u) return kept;
  // The pole at zero cannot be set aside, and so is kept apart from the next.
  if (kept.length > 0) d[kept[0]] = Math.max(d[kept[0]], tolerance / 2);
  if (Math.abs(z[middle]) < tolerance / 2) z[middle] = tolerance / 2;
  sides[middle] = BOTH;
  return [middle, ...kept];
}

/** Overwrites `d` and the vectors with those of the whole, in no order. */
export function merge(op: string, workspace: Workspace, halves: Halves): void {
  const { d, z, split, v, u } = halves;
  const sides = d.map((_, j): number => (j < split ? TOP : BOTTOM));
  const kept = deflate(workspace, halves, sides);
  const count = kept.length;
  const pick = (list: number[]): number[] => kept.map((j) => list[j]);
  const equation = new SecularEquation(op, pick(d), pick(z), u !== undefined);
  const grouped = range(count).sort((i, k) => sides[kept[i]] - sides[kept[k]]);
  const places = invertOrder(grouped);
  const columns = grouped.map((k) => kept[k]);
  const tops = kept.filter((j) => sides[j] === TOP).length;
  const reaching = kept.filter((j) => sides[j] !== BOTTOM).length;
  // The new vectors go first, and those that stood there and were set aside go to the places that fall free.
  const isKept = new Set(kept);
  const displaced = range(count).filter((j) => !isKept.has(j));
  const freed = kept.filter((j) => j >= count);

  for (const target of u ? [u, v] : [v]) {
    workspace.scoped(() => {
      const old = pickColumns(workspace, target, columns);
      displaced.forEach((j, k) => target.col(freed[k]).assign(target.col(j)));
      const inner = workspace.blank(count, Math.min(STRIP, count));
      for (let start = 0; start < count; start += STRIP) {
        const width = Math.min(STRIP, count - start);
        for (let k = 0; k < width; k++)
          equation.storeVector(start + k, target === u, inner.heap as FloatHeap, inner.slot(0, k), places);
        const multiply = (row: number, rows: number, from: number, to: number): void =>
          workspace.kernels.gemm(
            1,
            old.block(row, from, rows, to - from),
            inner.block(from, 0, to - from, width),
            0,
            target.block(row, start, rows, width),
          );
        multiply(0, split, 0, reaching);
        multiply(split, target.rows - split, tops, count);
      }
    });
  }
  displaced.forEach((j, k) => (d[freed[k]] = d[j]));
  for (let k = 0; k < count; k++) d[k] = equation.value(k);
}
