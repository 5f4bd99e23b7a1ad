// What a fold makes of the numbers x of a line. Both TypeScript and AssemblyScript read this file.

/** Σ (x − centre). */
export const SUM = 0;
/** Σ (x − centre)². */
export const SQUARES = 1;
/** Σ x·y, over two lines. */
export const DOT = 2;
/** Σ |x|. */
export const SIZES = 3;
/** How many are not zero. */
export const COUNT = 4;
/** The greatest. This and the kinds after it are the extremes, and are NaN if any x is. */
export const GREATEST = 5;
/** The least. */
export const LEAST = 6;
/** The greatest |x|. */
export const LARGEST = 7;

// How the numbers of a tile are stored.

export const DOUBLES = 0;
export const SINGLES = 1;
export const INTEGERS = 2;
