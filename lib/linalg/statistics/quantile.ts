// Quantiles by selection, in O(n) on any input: Hoare's partition about a sampled pivot, and about a median of medians
// once that has been slow. Musser, "Introspective sorting and selection algorithms" (1997); Blum, Floyd, Pratt, Rivest
// and Tarjan, "Time bounds for selection" (1973).
import { DomainError, show } from '../../errors.js';
import type { Strided } from '../../storage/strided.js';
import { checkNotEmpty } from '../reduce/stream.js';
import { valuesOf } from './values.js';

/** A range this short is sorted by insertion. */
const SHORT = 10;

/** Sampled pivots visit each number about three times. Past this, the input is against them. */
const MOST_VISITS = 6;

/** Groups of five would do if numbers equal to the pivot were set apart. Here half of them may stay. */
const GROUP = 9;

function insertionSort(x: Float64Array, first: number, last: number): void {
  for (let i = first + 1; i <= last; i++) {
    const value = x[i];
    let j = i;
    for (; j > first && x[j - 1] > value; j--) x[j] = x[j - 1];
    x[j] = value;
  }
}

function swap(x: Float64Array, i: number, j: number): void {
  const value = x[i];
  x[i] = x[j];
  x[j] = value;
}

function medianOfThree(a: number, b: number, c: number): number {
  return a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b;
}

function medianOfMedians(x: Float64Array, first: number, last: number): number {
  let end = first;
  for (let i = first; i + GROUP - 1 <= last; i += GROUP) {
    insertionSort(x, i, i + GROUP - 1);
    swap(x, end++, i + (GROUP >> 1));
  }
  return select(x, first, end - 1, (first + end) >>> 1, 0);
}

/**
 * Moves to `k` the number that sorting `first…last` would put there, with none greater before it and none less after,
 * and returns it. None may be NaN. Pivots are sampled until `patience` numbers have been visited.
 */
export function select(
  x: Float64Array,
  first: number,
  last: number,
  k: number,
  patience = MOST_VISITS * (last - first),
): number {
  while (last - first >= SHORT) {
    patience -= last - first;
    const quarter = (last - first) >> 2;
    const pivot =
      patience > 0
        ? medianOfThree(x[first + quarter], x[k], x[last - quarter])
        : medianOfMedians(x, first, last);
    let i = first;
    let j = last;
    // Both scans stop at numbers equal to the pivot, so that many equals are split evenly.
    while (i <= j) {
      while (x[i] < pivot) i++;
      while (x[j] > pivot) j--;
      if (i <= j) swap(x, i++, j--);
    }
    if (k <= j) last = j;
    else if (k >= i) first = i;
    else return x[k];
  }
  insertionSort(x, first, last);
  return x[k];
}

/** The number a share `t` of the way from `a` to `b`, which never leaves the two and never overflows. */
function between(a: number, b: number, t: number): number {
  const gap = b - a;
  if (t === 0.5 && Number.isFinite(a + b)) return (a + b) / 2;
  if (!Number.isFinite(gap)) return a * (1 - t) + b * t;
  return t < 0.5 ? a + gap * t : b - gap * (1 - t);
}

export function checkShare(op: string, q: number): void {
  if (typeof q !== 'number' || !(q >= 0 && q <= 1))
    throw new DomainError(
      `${op}: q must be a number from 0 to 1, not ${show(q)}; divide a percentile by 100`,
    );
}

/** What stands at the place q·(n − 1) among the sorted coefficients of the ordered `a`, or NaN if one is. */
export function quantile(op: string, a: Strided, q: number): number {
  checkNotEmpty(op, a);
  const n = a.rows * a.cols;
  const x = valuesOf(a);
  for (let i = 0; i < n; i++) if (x[i] !== x[i]) return NaN;
  const place = q * (n - 1);
  const k = Math.floor(place);
  const below = select(x, 0, n - 1, k);
  if (place === k) return below;
  let above = x[k + 1];
  for (let i = k + 2; i < n; i++) if (x[i] < above) above = x[i];
  return between(below, above, place - k);
}
