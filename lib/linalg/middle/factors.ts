// The LU and Cholesky factors of a real matrix of middle size, with no workspace. Each function returns nothing for
// a matrix that needs scaling or a closer look, and the general path then factors or refuses it. The factors take
// the storage of the `old` ones, if there are any.
import { isMiddle, pack, stageFor, unpack, type Stage } from '../../kernels/stage.js';
import { plainPivotShare, plainAsymmetry } from '../negligible.js';
import { isModerate, type Floats } from '../scaling.js';
import type { Ldl } from '../cholesky/ldlt.js';
import type { Pivots } from '../lu/substitute.js';

interface Loaded extends Stage {
  readonly norm: number;
}

/** Packs `a` at the start of a stage with room for two more columns. */
function load(a: Floats, symmetric: boolean): Loaded | undefined {
  const n = a.rows;
  const stage = isMiddle(a) && stageFor(a.scalar, n * (n + 2));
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
  old?: Floats,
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
  return { lu: unpack(a.scalar, heap, at, n, n, old), pivots, norm };
}

/** L is in the lower triangle, with anything above it. */
export function choleskyMiddle(a: Floats, old?: Floats): { l: Floats; norm: number } | undefined {
  const stage = load(a, true);
  const n = a.rows;
  if (!stage || stage.wasm.factorCholesky(n, n, stage.at, n) < n) return undefined;
  return { l: unpack(a.scalar, stage.heap, stage.at, n, n, old), norm: stage.norm };
}

/** For a definite matrix, with the pivots of `cholesky/ldlt.ts`. */
export function ldlMiddle(a: Floats, old?: Floats): Ldl | undefined {
  const stage = load(a, true);
  if (!stage) return undefined;
  const { wasm, heap, at, norm } = stage;
  const n = a.rows;
  const end = at + n * n;
  if (!wasm.factorLdl(n, at, end, plainPivotShare(n, a.scalar.epsilon))) return undefined;
  const d = unpack(a.scalar, heap, end, n, 1).store as number[];
  return {
    l: unpack(a.scalar, heap, at, n, n, old),
    d,
    pivots: wholeNumbers(stage, end + n, n),
    indefinite: false,
    norm,
  };
}
