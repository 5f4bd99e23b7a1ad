// LU a column at a time, for factors too sparse to have dense fronts. A depth-first search finds the earlier columns
// that act on each, so the time is that of the arithmetic.
// Gilbert and Peierls, "Sparse partial pivoting in time proportional to arithmetic operations", 1988; Eisenstat and
// Liu, "Exploiting structural symmetry in a sparse partial pivoting code", 1993.
import type { FloatHeap } from '../../../kernels/portable/float.js';
import type { Compressed } from '../compressed.js';
import { invertOrder } from '../ordering/graph.js';
import { divideComplex } from '../triangular.js';
import { type Elimination, Lines, slotsFor } from './lines.js';

/** The matched entry stays the pivot while it is this share of the largest, since any other adds to the fill. */
const DIAGONAL_SHARE = 0.1;

class ColumnElimination {
  readonly lower: Lines;
  readonly upper: Lines;
  readonly diagonal: FloatHeap;
  /** The step at which each row was the pivot, or −1. */
  readonly stepOf: Int32Array;
  /** Where the search may stop in each column of L: the rows after that are reached through a later column. */
  private readonly searchEnd: Int32Array;
  private readonly pruned: Uint8Array;
  /** The last step that met each row, plus one. */
  private readonly met: Int32Array;
  private readonly path: Int32Array;
  private readonly resume: Int32Array;
  /** The rows of the present column: from the start those of L, and up to the end those of U, in an order that solves it. */
  private readonly rows: Int32Array;
  private below = 0;
  private above = 0;
  /** The present column, and zeros elsewhere. */
  private readonly x: Float64Array;

  constructor(
    private readonly a: Compressed,
    entries: number,
  ) {
    const { scalar, cols: size } = a;
    this.lower = new Lines(scalar, size, entries);
    this.upper = new Lines(scalar, size, entries);
    this.diagonal = slotsFor(scalar, size);
    this.stepOf = new Int32Array(size).fill(-1);
    this.searchEnd = new Int32Array(size);
    this.pruned = new Uint8Array(size);
    this.met = new Int32Array(size);
    this.path = new Int32Array(size);
    this.resume = new Int32Array(size);
    this.rows = new Int32Array(size);
    this.x = new Float64Array(size * scalar.width);
  }

  /** Eliminates column j at step k, and returns its pivot row. The row `matched` has not been one yet. */
  eliminate(k: number, j: number, matched: number): number {
    const { pointers, indices, values, scalar } = this.a;
    const { x } = this;
    const shift = scalar.width - 1;
    this.findRows(k + 1, j);
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      x[indices[p] << shift] = values[p << shift];
      if (shift) x[2 * indices[p] + 1] = values[2 * p + 1];
    }
    if (shift) this.solveComplex();
    else this.solveReal();
    const pivot = this.choosePivot(matched);
    this.stepOf[pivot] = k;
    this.store(k, pivot);
    this.prune(k, pivot);
    return pivot;
  }

  private findRows(mark: number, j: number): void {
    const { stepOf, searchEnd, met, path, resume, rows, a } = this;
    const { pointers, indices } = this.lower;
    let below = 0;
    let above = rows.length;
    for (let p = a.pointers[j], last = a.pointers[j + 1]; p < last; p++) {
      let row = a.indices[p];
      if (met[row] === mark) continue;
      met[row] = mark;
      if (stepOf[row] < 0) {
        rows[below++] = row;
        continue;
      }
      for (let depth = 0, q = pointers[stepOf[row]], end = searchEnd[stepOf[row]]; ;) {
        if (q === end) {
          rows[--above] = row;
          if (depth === 0) break;
          row = path[--depth];
          q = resume[depth];
          end = searchEnd[stepOf[row]];
          continue;
        }
        const next = indices[q++];
        if (met[next] === mark) continue;
        met[next] = mark;
        if (stepOf[next] < 0) rows[below++] = next;
        else {
          path[depth] = row;
          resume[depth++] = q;
          row = next;
          q = pointers[stepOf[row]];
          end = searchEnd[stepOf[row]];
        }
      }
    }
    this.below = below;
    this.above = above;
  }

  private solveReal(): void {
    const { stepOf, rows, x } = this;
    const { pointers, indices, values } = this.lower;
    for (let at = this.above; at < rows.length; at++) {
      const factor = x[rows[at]];
      const step = stepOf[rows[at]];
      if (factor === 0) continue;
      for (let p = pointers[step], end = pointers[step + 1]; p < end; p++)
        x[indices[p]] -= values[p] * factor;
    }
  }

  private solveComplex(): void {
    const { stepOf, rows, x } = this;
    const { pointers, indices, values } = this.lower;
    for (let at = this.above; at < rows.length; at++) {
      const re = x[2 * rows[at]];
      const im = x[2 * rows[at] + 1];
      const step = stepOf[rows[at]];
      for (let p = pointers[step], end = pointers[step + 1]; p < end; p++) {
        x[2 * indices[p]] -= values[2 * p] * re - values[2 * p + 1] * im;
        x[2 * indices[p] + 1] -= values[2 * p] * im + values[2 * p + 1] * re;
      }
    }
  }

  private choosePivot(matched: number): number {
    const { rows, x, below } = this;
    const shift = this.a.scalar.width - 1;
    let best = matched;
    let largest = (Math.abs(x[matched << shift]) + Math.abs(x[(matched << shift) + shift])) / DIAGONAL_SHARE;
    for (let at = 0; at < below; at++) {
      const size = Math.abs(x[rows[at] << shift]) + Math.abs(x[(rows[at] << shift) + shift]);
      if (size <= largest) continue;
      largest = size;
      best = rows[at];
    }
    return best;
  }

  /** Moves the present column into U and, divided by its pivot, into L. */
  private store(k: number, pivot: number): void {
    const { stepOf, rows, x, lower, upper, below, above, diagonal } = this;
    const shift = this.a.scalar.width - 1;
    let p = upper.pointers[k];
    if (p + rows.length - above > upper.indices.length) upper.reserve(p + rows.length - above);
    for (let at = above, { indices, values } = upper; at < rows.length; at++, p++) {
      indices[p] = stepOf[rows[at]];
      take(x, rows[at], values, p, shift);
    }
    upper.pointers[k + 1] = p;
    take(x, pivot, diagonal, k, shift);
    // Under a zero pivot there are only zeros.
    const im = shift ? diagonal[2 * k + 1] : 0;
    const re = diagonal[k << shift] || (im ? 0 : 1);
    p = lower.pointers[k];
    if (p + below > lower.indices.length) lower.reserve(p + below);
    for (let at = 0, { indices, values } = lower; at < below; at++) {
      const row = rows[at];
      if (row === pivot) continue;
      if (shift) divideComplex(x, 2 * row, re, im);
      else x[row] /= re;
      indices[p] = row;
      take(x, row, values, p++, shift);
    }
    lower.pointers[k + 1] = this.searchEnd[k] = p;
  }

  /** A column that acted on this one and holds its pivot row has passed all its open rows on to it. */
  private prune(k: number, pivot: number): void {
    const { stepOf, searchEnd, pruned, upper } = this;
    const { pointers, indices, values } = this.lower;
    const { width } = this.a.scalar;
    for (let at = upper.pointers[k], last = upper.pointers[k + 1]; at < last; at++) {
      const step = upper.indices[at];
      if (pruned[step]) continue;
      let p = pointers[step];
      let end = pointers[step + 1];
      while (p < end && indices[p] !== pivot) p++;
      if (p === end) continue;
      for (p = pointers[step]; p < end;) {
        const row = indices[p];
        if (stepOf[row] >= 0) {
          p++;
          continue;
        }
        indices[p] = indices[--end];
        indices[end] = row;
        for (let part = 0; part < width; part++) {
          const value = values[p * width + part];
          values[p * width + part] = values[end * width + part];
          values[end * width + part] = value;
        }
      }
      searchEnd[step] = end;
      pruned[step] = 1;
    }
  }
}

/** Moves entry `from` of `x` to entry `to` of `values`, and leaves a zero. `shift` is 1 for complex ones. */
function take(x: Float64Array, from: number, values: FloatHeap, to: number, shift: number): void {
  values[to << shift] = x[from << shift];
  x[from << shift] = 0;
  if (!shift) return;
  values[2 * to + 1] = x[2 * from + 1];
  x[2 * from + 1] = 0;
}

/** Factors the square `a` with its columns in `order`, preferring row `rowOf[j]` for column j. L and U start with room for `entries`. */
export function eliminateByColumns(
  a: Compressed,
  order: Int32Array,
  rowOf: Int32Array,
  entries: number,
): Elimination {
  const work = new ColumnElimination(a, entries);
  const matched = rowOf.slice();
  const columnOf = invertOrder(rowOf);
  const rowOrder = new Int32Array(a.cols);
  for (let k = 0; k < a.cols; k++) {
    const spurned = matched[order[k]];
    const pivot = (rowOrder[k] = work.eliminate(k, order[k], spurned));
    // The column that loses its row takes the one that was passed over.
    matched[(columnOf[spurned] = columnOf[pivot])] = spurned;
  }
  const { lower, upper, diagonal, stepOf } = work;
  lower.renumber(stepOf, lower.pointers[a.cols]);
  return {
    lower: lower.triangle('columns'),
    upper: upper.triangle('columns', diagonal),
    rowOrder,
    columnOrder: order,
  };
}
