// The quick walks over the slots of several matrices of one shape, on any layout. A stride of 0 repeats a line.
import type { Store } from '../scalar/scalar.js';
import { chooserOf, copiesOf } from './specialised.js';
import { runsAlongRows, type Strided } from './strided.js';

/** A slot of the result, rounded for its scalar, from a slot of each operand and a constant. */
export type SlotStep<V = number> = (x: V, y: V, k: V) => V;

/** Runs shorter than this cost more to start on than a stride costs along the other side. */
const SHORT_RUN = 4;

/** The length of the runs where the matrices disagree on the fast direction, so that all stay in cache. */
export const TILE = 32;

/** Slots up to here are 32-bit integers, which `| 0` tells the compiler. */
const MOST_QUICK_SLOTS = 0x7ffffff0;

// `count` runs of `length` slots. In z they start at p, go by pStep and lie pJump apart; x and y have q and r.
// prettier-ignore
const chooseWalk = /* @__PURE__ */ chooserOf(/* @__PURE__ */ copiesOf(96, (
  step: SlotStep<unknown>, k: unknown, length: number, count: number, quick: boolean,
  z: unknown[], p: number, pStep: number, pJump: number,
  x: unknown[], q: number, qStep: number, qJump: number,
  y: unknown[], r: number, rStep: number, rJump: number,
): void => {
  for (; count > 0; count--, p += pJump, q += qJump, r += rJump) {
    let n = length, u = p, v = q, w = r;
    if (quick && pStep === 1 && qStep === 1 && rStep === 1) {
      for (; n > 3; n -= 4, u = (u + 4) | 0, v = (v + 4) | 0, w = (w + 4) | 0) {
        const first = step(x[v], y[w], k), second = step(x[(v + 1) | 0], y[(w + 1) | 0], k);
        const third = step(x[(v + 2) | 0], y[(w + 2) | 0], k), fourth = step(x[(v + 3) | 0], y[(w + 3) | 0], k);
        z[u] = first; z[(u + 1) | 0] = second; z[(u + 2) | 0] = third; z[(u + 3) | 0] = fourth;
      }
    } else if (quick && pStep === 1 && qStep === 1 && rStep === 0) {
      for (const other = y[w]; n > 3; n -= 4, u = (u + 4) | 0, v = (v + 4) | 0) {
        const first = step(x[v], other, k), second = step(x[(v + 1) | 0], other, k);
        const third = step(x[(v + 2) | 0], other, k), fourth = step(x[(v + 3) | 0], other, k);
        z[u] = first; z[(u + 1) | 0] = second; z[(u + 2) | 0] = third; z[(u + 3) | 0] = fourth;
      }
    } else if (quick) {
      for (; n > 1; n -= 2, u = (u + pStep) | 0, v = (v + qStep) | 0, w = (w + rStep) | 0) {
        const first = step(x[v], y[w], k), second = step(x[(v = (v + qStep) | 0)], y[(w = (w + rStep) | 0)], k);
        z[u] = first; z[(u = (u + pStep) | 0)] = second;
      }
    }
    for (; n > 0; n--, u += pStep, v += qStep, w += rStep) z[u] = step(x[v], y[w], k);
  }
}));

const slotsOf = (store: Store): unknown[] => store as unknown[];

/**
 * Stores `step` of the slots of `a` and `b` in `target`, which is each of them or apart from it. All have one width; the
 * two parts of a complex coefficient are two slots.
 */
// prettier-ignore
export function combine<V>(step: SlotStep<V>, target: Strided, a: Strided, b: Strided = a, k?: V): void {
  const { rows, cols } = target;
  if (rows === 0 || cols === 0) return;
  let across = runsAlongRows(target);
  let length = across ? cols : rows, count = across ? rows : cols;
  const merges = count === 1 || (across
    ? target.rowStride === cols * target.colStride && a.rowStride === cols * a.colStride && b.rowStride === cols * b.colStride
    : target.colStride === rows * target.rowStride && a.colStride === rows * a.rowStride && b.colStride === rows * b.rowStride);
  if (merges) { length *= count; count = 1; }
  else if (length < SHORT_RUN && length < count) { across = !across; length = count; count = across ? rows : cols; }
  let pStep = across ? target.colStride : target.rowStride, qStep = across ? a.colStride : a.rowStride, rStep = across ? b.colStride : b.rowStride;
  const pJump = across ? target.rowStride : target.colStride, qJump = across ? a.rowStride : a.colStride, rJump = across ? b.rowStride : b.colStride;
  let parts = target.scalar.width;
  if (parts === 2 && pStep === 2 && qStep === 2 && rStep === 2) { length *= 2; parts = pStep = qStep = rStep = 1; }
  const tiled = count > 1 && (crosses(pStep, pJump) || crosses(qStep, qJump) || crosses(rStep, rJump));
  const z = slotsOf(target.store), x = slotsOf(a.store), y = slotsOf(b.store);
  const quick = z.length + x.length + y.length <= MOST_QUICK_SLOTS;
  const walk = chooseWalk(step, target, a, b);
  for (let done = 0, run = tiled ? Math.max(TILE, ((TILE * TILE) / count) | 0) : length; done < length; done += run) {
    for (let part = 0; part < parts; part++) {
      walk(step as SlotStep<unknown>, k, Math.min(run, length - done), count, quick,
        z, target.offset + part + done * pStep, pStep, pJump,
        x, a.offset + part + done * qStep, qStep, qJump,
        y, b.offset + part + done * rStep, rStep, rJump);
    }
  }
}

/** Whether the runs go across a matrix's fast direction. */
const crosses = (step: number, jump: number): boolean => jump !== 0 && Math.abs(step) > Math.abs(jump);

// prettier-ignore
const chooseComparison = /* @__PURE__ */ chooserOf(/* @__PURE__ */ copiesOf(8, (
  n: number, x: unknown[], q: number, qStep: number, y: unknown[], r: number, rStep: number,
): boolean => {
  for (; n > 0; n--, q += qStep, r += rStep) if (x[q] !== y[r]) return false;
  return true;
}));

/** Whether each slot of `a` is `===` to that of `b`, which has its shape and scalar. */
export function haveEqualSlots(a: Strided, b: Strided): boolean {
  const across = runsAlongRows(a);
  const [length, count] = across ? [a.cols, a.rows] : [a.rows, a.cols];
  const [qStep, rStep] = across ? [a.colStride, b.colStride] : [a.rowStride, b.rowStride];
  const [qJump, rJump] = across ? [a.rowStride, b.rowStride] : [a.colStride, b.colStride];
  const compare = chooseComparison(haveEqualSlots, a, b, b);
  for (let j = 0; j < count && length > 0; j++) {
    for (let part = 0; part < a.scalar.width; part++) {
      const [q, r] = [a.offset + part + j * qJump, b.offset + part + j * rJump];
      if (!compare(length, slotsOf(a.store), q, qStep, slotsOf(b.store), r, rStep)) return false;
    }
  }
  return true;
}
