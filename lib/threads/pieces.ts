// Cuts the call of a kernel into calls on pieces of its result, each coefficient of which gets the same bits.
import type { DenseExports } from '../kernels/exports/dense.js';

/** Pieces are whole multiples of this, which the tiles and the groups of columns of every kernel divide. */
const MULTIPLE = 8;

/** Below this many multiplications of a product, a piece is over before a worker could take it. */
const LEAST_WORK = 1 << 17;

/** A step that waits on memory takes about as long as this many of them. */
const STREAMED = 4;

/** How often the last pieces are halved. Each packs its factors anew, so small ones cost more than they even out. */
const HALVINGS = 3;

/** No call makes more pieces than this for each thread. */
export const MOST_PIECES = 4 * (HALVINGS + 2);

/** One way to cut: the place of a size among the arguments, and how far each operand moves for a step along it. */
type Side = [size: number, ...moves: [operand: number, slots: number][]];

/** The work of a call, and the ways to cut it. */
type Cuts = (args: number[]) => [work: number, ...sides: Side[]];

// prettier-ignore
export const CUTS = {
  gemm: ([m, n, k, , , , aDown, , aSign, , , bAcross, , , cAcross]) =>
    [m * n * k * (aSign ? 4 : 1), [1, [9, bAcross], [13, cAcross], [15, -1]], [0, [5, aDown], [13, aSign ? 2 : 1], [15, 1]]],
  substitute: ([n, count, , , , aSign, , , , bAcross]) => [n * n * count * (aSign ? 4 : 1), [1, [7, bAcross]]],
  swapRows: ([count, , n, , across]) => [2 * STREAMED * count * n, [2, [3, across]]],
  addColumns: ([m, n]) => [STREAMED * m * n, [0, [3, 1], [7, 1]]],
  dotColumns: ([m, n, , , across, , , step]) => [STREAMED * m * n, [1, [3, across], [6, step]]],
  addColumnsComplex: ([m, n]) => [2 * STREAMED * m * n, [0, [4, 2], [10, 2]]],
  dotColumnsComplex: ([m, n, , , , across, , , , , step]) => [2 * STREAMED * m * n, [1, [4, across], [9, step]]],
} satisfies Partial<Record<keyof DenseExports, Cuts>>;

/** The call as two, cut across its longer side, or as it is if it is too small. */
function halves(cuts: Cuts, args: number[]): number[][] {
  const [work, ...sides] = cuts(args);
  const [size, ...moves] = sides.reduce((best, side) => (args[side[0]] > args[best[0]] ? side : best));
  if (work < 2 * LEAST_WORK || args[size] < 2 * MULTIPLE) return [args];
  const [first, second] = [args.slice(), args.slice()];
  first[size] = Math.round(args[size] / (2 * MULTIPLE)) * MULTIPLE;
  second[size] -= first[size];
  for (const [operand, slots] of moves) second[operand] += first[size] * slots;
  return [first, second];
}

/** The calls that do the work of one. Large ones come first and small ones last, so that all threads finish together. */
export function piecesOf(cuts: Cuts, args: number[], threads: number): number[][] {
  const halved = (calls: number[][]): number[][] => calls.flatMap((call) => halves(cuts, call));
  let rest = [args];
  for (let count = 1; count < 2 * threads; count *= 2) rest = halved(rest);
  const pieces: number[][] = [];
  for (let round = 0; round < HALVINGS; round++) {
    pieces.push(...rest.splice(0, rest.length >> 1));
    rest = halved(rest);
  }
  return pieces.concat(rest);
}

/** Whether a call is worth cutting. */
export const isLarge = (cuts: Cuts, args: number[]): boolean => cuts(args)[0] >= 2 * LEAST_WORK;
