// The exports of `assembly/reduce`. `test/kernels/exports.test.ts` holds them to the sources.
import type { Flag } from './dense.js';

/** Positions and steps are in bytes. The states of the lines start at address 0. */
export interface ReduceExports {
  /**
   * Folds `steps` numbers, `step` apart, into the state of each of `lines` lines, which start `apart` from one another
   * and anew if `fresh`. It reads whole groups of eight lines. Lines that are `centred` must be doubles.
   * The second factor of a product lies `toY` further on.
   */
  fold(
    kind: number,
    format: number,
    lines: number,
    steps: number,
    x: number,
    step: number,
    apart: number,
    toY: number,
    centred: Flag,
    fresh: Flag,
  ): void;
  /** Turns the states into results, as `Recipe` says, and tells whether any became NaN. */
  finish(kind: number, lines: number, least: number, most: number, divisor: number, root: Flag): Flag;
  /** Stores `count` numbers as doubles, and up to seven more. */
  widenSingles(count: number, x: number, out: number): void;
  widenIntegers(count: number, x: number, out: number): void;
  /** Bytes above `most` count as that. */
  widenBytes(count: number, x: number, out: number, most: number): void;
  /** Stores the columns of a strided matrix of doubles one after another. */
  gather(rows: number, cols: number, x: number, step: number, jump: number, out: number): void;
}
