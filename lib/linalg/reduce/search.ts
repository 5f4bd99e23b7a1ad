// Whether some coefficient is zero, is not, or is not finite. A large matrix is searched in growing pieces, so that
// an early find saves most of the work.
import { COUNT, GREATEST, isFoldable, LARGEST, SUM } from '../../kernels/fold.js';
import { isFloat } from '../../scalar/scalar.js';
import { every } from '../../storage/loops.js';
import { blockOf, readAt, runsAlongRows, transposeOf, type Strided } from '../../storage/strided.js';
import { extremeOf, foldAtOnce, totalOf } from './blocks.js';
import { overParts } from './sums.js';

/** A search of fewer coefficients costs little more than starting one. */
const LEAST_SPLIT = 4096;

/** Whether `finds` holds for some piece of `a`. Each piece is about seven times all those before it. */
function inSomePiece(a: Strided, finds: (piece: Strided) => boolean): boolean {
  if (a.rows * a.cols < LEAST_SPLIT) return finds(a);
  const b = a.cols === 1 || (a.rows > 1 && runsAlongRows(a)) ? transposeOf(a) : a;
  const head = Math.ceil(b.cols / 8);
  return (
    inSomePiece(blockOf(b, 0, 0, b.rows, head), finds) || finds(blockOf(b, 0, head, b.rows, b.cols - head))
  );
}

const hasZero = (a: Strided): boolean => totalOf(COUNT, a) < a.rows * a.cols;
const hasNonzero = (a: Strided): boolean => totalOf(COUNT, a) > 0;

/** Whether some coefficient is `zero`, or is not. */
export function someAre(a: Strided, zero: boolean): boolean {
  const { scalar } = a;
  if (a.rows * a.cols === 0) return false;
  if (scalar.equals(readAt(a, 0, 0), scalar.zero) === zero) return true;
  if (isFoldable(scalar)) return inSomePiece(a, zero ? hasZero : hasNonzero);
  return !every(a, (value) => scalar.equals(value, scalar.zero) !== zero);
}

/** A sum is the quickest fold, and is finite only if every term is. */
const hasFiniteSum = (a: Strided): boolean => Number.isFinite(foldAtOnce(SUM, a, 0));

const countsNaN = (a: Strided): number => +(!hasFiniteSum(a) && Number.isNaN(extremeOf(GREATEST, a)));
const countsNonFinite = (a: Strided): number => +(!hasFiniteSum(a) && !(extremeOf(LARGEST, a) < Infinity));

const findsNaN = (a: Strided): boolean => overParts(a, countsNaN) > 0;
const findsNonFinite = (a: Strided): boolean => overParts(a, countsNonFinite) > 0;

/** Whether some coefficient is NaN. */
export function hasNaN(a: Strided): boolean {
  const { scalar } = a;
  if (isFloat(scalar)) return inSomePiece(a, findsNaN);
  return scalar.kind === 'custom' && !every(a, (value) => scalar.equals(value, value));
}

/** Whether the float `a` has neither a NaN nor an infinity. */
export function allFinite(a: Strided): boolean {
  return !inSomePiece(a, findsNonFinite);
}
