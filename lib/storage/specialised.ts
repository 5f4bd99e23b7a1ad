// An engine tunes a loop to the kinds of array and the callbacks that it has seen, and one that has seen several stays
// slow for all of them. So the build repeats a loop's text, and each busy use gets a copy to itself.
import { isFloat, type Scalar } from '../scalar/scalar.js';
import type { Strided } from './strided.js';

/** A use earns a copy once it has done this many coefficients, about when an engine would start to tune it. */
const BUSY_WORK = 20_000;

/** What a call costs beside its coefficients, counted in coefficients. */
const CALL_WORK = 16;

interface Use<Loop> {
  readonly scalar: Scalar;
  readonly other: Scalar;
  /** A bit for each matrix whose store is a plain array. */
  readonly plain: number;
  work: number;
  loop: Loop;
}

/** `count` times the same loop. `scripts/build-js.js` writes the call out, so that each is a function of its own. */
export function copiesOf<Loop>(count: number, loop: Loop): Loop[] {
  return new Array<Loop>(count).fill(loop);
}

/** Picks the loop for a callback on three matrices, of which the last two have one scalar. */
export type Chooser<Loop> = (callback: object, a: Strided, b: Strided, c: Strided) => Loop;

/**
 * Hands out `copies`. The first two are shared by idle uses, and by all once the rest are taken: floats keep to one, since
 * a loop that has stored anything else makes their plain arrays hold boxed numbers.
 */
export function chooserOf<Loop>(copies: Loop[]): Chooser<Loop> {
  const known = new WeakMap<object, Use<Loop>[]>();
  let taken = 2;
  return (callback, a, b, c) => {
    const plain = +Array.isArray(a.store) + 2 * +Array.isArray(b.store) + 4 * +Array.isArray(c.store);
    let uses = known.get(callback);
    if (!uses) known.set(callback, (uses = []));
    let k = 0;
    while (
      k < uses.length &&
      (uses[k].plain !== plain || uses[k].scalar !== a.scalar || uses[k].other !== b.scalar)
    )
      k++;
    const use = (uses[k] ??= {
      scalar: a.scalar,
      other: b.scalar,
      plain,
      work: 0,
      loop: copies[isFloat(a.scalar) && isFloat(b.scalar) ? 0 : 1],
    });
    if (use.work < BUSY_WORK) {
      use.work = Math.min(BUSY_WORK, use.work + CALL_WORK + a.rows * a.cols);
      if (use.work === BUSY_WORK && taken < copies.length) use.loop = copies[taken++];
    }
    return use.loop;
  };
}

/** From this many coefficients, a callback is worth looking up by its text. */
const LEAST_FOR_TEXT = 64;

/** The most texts that are remembered, which is more than any loop has copies. */
const MOST_TEXTS = 128;

const texts = /* @__PURE__ */ new Map<string, object>();

/** One key for every closure of the same code, which an engine tunes as one; for little work, one key for all. */
export function keyOfCode(callback: object, { rows, cols }: Strided): object {
  if (rows * cols < LEAST_FOR_TEXT) return texts;
  const text = Function.prototype.toString.call(callback);
  if (!texts.has(text) && texts.size < MOST_TEXTS) texts.set(text, {});
  return texts.get(text) ?? texts;
}
