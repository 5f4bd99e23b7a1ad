// The LU and Cholesky factors of a real matrix of middle size, with no workspace. Each function returns nothing for
// a matrix that needs scaling or a closer look, and the general path then factors or refuses it.
import { isMiddle, pack, stageFor, unpack, type Stage } from '../../kernels/stage.js';
import { isPivotNegligible, plainAsymmetry } from '../negligible.js';
import { isModerate, type Floats } from '../scaling.js';
import type { Ldl } from '../cholesky/ldlt.js';
import type { Pivots } from '../lu/substitute.js';

interface Loaded extends Stage {
  readonly norm: number;
}

/** Packs `a` at the start of a stage with room for two such matrices and three columns. */
function load(a: Floats, symmetric: boolean): Loaded | undefined {
  const n = a.rows;
  const stage = isMiddle(a) && stageFor(a.scalar, n * (2 * n + 3));
  if (!stage) return undefined;
  const { wasm, heap, at } = stage;
  pack(a, heap, at);
  const norm = wasm.norm1(n, n, at, n);
  if (!isModerate(norm, a.scalar)) return undefined;
  if (symmetric && !wasm.isSymmetric(n, at, n, plainAsymmetry(a.scalar.epsilon))) return undefined;
  return { wasm, heap, at, norm };
}

function wholeNumbers({ heap }: Stage, at: number, count: number): number[] {
  const list = new Array<number>(count);
  for (let k = 0; k < count; k++) list[k] = heap[at + k] | 0;
  return list;
}

export function luMiddle(
  a: Floats,
  complete: boolean,
): { lu: Floats; pivots: Pivots; norm: number } | undefined {
  const stage = load(a, false);
  if (!stage) return undefined;
  const { wasm, heap, at, norm } = stage;
  const n = a.rows;
  const end = at + n * n;
  if (!complete) wasm.factorLu(n, n, at, n, end);
  else if (wasm.factorFully(n, n, at, n, end) < n) return undefined;
  if (!(wasm.maxAbs(n * n, at) >= 0)) return undefined;
  const pivots = {
    rows: wholeNumbers(stage, end, n),
    cols: complete ? wholeNumbers(stage, end + n, n) : undefined,
  };
  return { lu: unpack(a.scalar, heap, at, n, n), pivots, norm };
}

/** L is in the lower triangle, with anything above it. */
export function choleskyMiddle(a: Floats): { l: Floats; norm: number } | undefined {
  const stage = load(a, true);
  const n = a.rows;
  if (!stage || stage.wasm.factorCholesky(n, n, stage.at, n) < n) return undefined;
  return { l: unpack(a.scalar, stage.heap, stage.at, n, n), norm: stage.norm };
}

/** For a definite matrix, with the pivots of `cholesky/ldlt.ts`. */
export function ldlMiddle(a: Floats): Ldl | undefined {
  const stage = load(a, true);
  if (!stage) return undefined;
  const { wasm, heap, at, norm } = stage;
  const n = a.rows;
  const l = at + n * n;
  const weights = l + n * n;
  const sign = Math.sign(heap[at]);
  const d: number[] = new Array(n);
  const pivots: number[] = new Array(n);
  // Where each row came from.
  const places: number[] = new Array(n);
  for (let i = 0; i < n; i++) {
    d[i] = heap[at + i * (n + 1)];
    places[i] = i;
    if (!(sign * d[i] > 0)) return undefined;
  }
  // The norm is no less than the largest diagonal entry, so no pivot passes here that would fail there.
  const origin = { order: n, epsilon: a.scalar.epsilon, local: norm, largest: norm };
  for (let k = 0, column = l; k < n; k++, column += n) {
    let [best, highest] = [k, 0];
    for (let i = k; i < n; i++) {
      const merit = Math.fround(d[i] / heap[at + places[i] * (n + 1)]);
      if (merit > highest || (merit === highest && sign * d[i] > sign * d[best])) {
        best = i;
        highest = merit;
      }
    }
    pivots[k] = best;
    const [pivot, place] = [d[best], places[best]];
    d[best] = d[k];
    d[k] = pivot;
    places[best] = places[k];
    origin.local = sign * heap[at + place * (n + 1)];
    if (isPivotNegligible(sign * pivot, origin)) return undefined;
    for (let p = 0, row = l; p < k; p++, row += n) {
      const value = heap[row + best];
      heap[row + best] = heap[row + k];
      heap[row + k] = value;
      heap[weights + p] = value * d[p];
    }
    for (let i = k + 1; i < n; i++)
      heap[column + i] = heap[at + Math.max(places[i], place) + n * Math.min(places[i], place)];
    wasm.addColumns(n - k - 1, k, -1, l + k + 1, n, weights, 1, column + k + 1);
    for (let i = k + 1; i < n; i++) {
      heap[column + i] /= pivot;
      d[i] -= heap[column + i] * (heap[column + i] * pivot);
    }
  }
  return { l: unpack(a.scalar, heap, l, n, n), d, pivots, indefinite: false, norm };
}
