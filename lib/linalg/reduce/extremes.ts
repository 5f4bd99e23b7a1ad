// The least and the greatest coefficient. A NaN beats everything, and of equals the first by columns wins.
import { ScalarError } from '../../errors.js';
import { GREATEST, isFoldable, LARGEST, LEAST } from '../../kernels/fold.js';
import { isPacked } from '../../kernels/small/packed.js';
import type { Scalar } from '../../scalar/scalar.js';
import { forEach } from '../../storage/loops.js';
import { blockOf, readAt, type Strided } from '../../storage/strided.js';
import { BLOCK, copied, extremeOf, isDirect } from './blocks.js';
import { checkNotEmpty, fold, type Source } from './stream.js';

/** A coefficient and its place. */
export interface Located<V> {
  /** The coefficient. */
  readonly value: V;
  /** Its row. */
  readonly row: number;
  /** Its column. */
  readonly col: number;
}

/** Throws a `ScalarError` unless `<` compares coefficients of `scalar`. @internal */
export function checkOrdered(op: string, scalar: Scalar): void {
  if (scalar.kind === 'complex' || scalar.kind === 'custom') {
    throw new ScalarError(
      `${op}: ${scalar.name} coefficients have no order; compare their magnitudes or real parts`,
    );
  }
}

/** The place, counted by columns, of the first extreme of the foldable `a`. Halving finds its block in one more pass. */
function firstExtreme(kind: number, a: Strided): number {
  const best = a.rows * a.cols > BLOCK ? extremeOf(kind, a) : NaN;
  let place = 0;
  while (a.rows * a.cols > BLOCK) {
    const { rows, cols } = a;
    const [i, j] = cols > 1 ? [0, cols >> 1] : [rows >> 1, 0];
    const head = blockOf(a, 0, 0, i || rows, j || 1);
    const found = extremeOf(kind, head);
    if (found === best || found !== found) a = head;
    else [a, place] = [blockOf(a, i, j, rows - i, cols - j), place + i + j * rows];
  }
  const x = isDirect(a) && isPacked(a) ? (a.store as number[]) : copied(a);
  let first = 0;
  for (let k = 0, n = a.rows * a.cols, most = -Infinity; k < n; k++) {
    const key = kind === LARGEST ? Math.abs(x[k]) : kind === LEAST ? -x[k] : x[k];
    if (key !== key) return place + k;
    if (key > most) {
      most = key;
      first = k;
    }
  }
  return place + first;
}

/** The same for any scalar, by what `key` makes of each coefficient. */
function firstByKey<V>(kind: number, a: Strided<V>, key: (value: V) => number): number {
  let place = 0;
  let best: number | undefined;
  const visit = (value: V, i: number, j: number): void => {
    const x = key(value);
    if (best === undefined || (kind === LEAST ? x < best : x > best) || (x !== x && best === best))
      [best, place] = [x, i + j * a.rows];
  };
  forEach(a, visit, false);
  return place;
}

const itself = (x: unknown): number => x as number;
const unsigned = (x: unknown): number => ((x as number) < 0 ? -(x as number) : (x as number));

/** Where the coefficients are least (−1) or greatest (1), or where their magnitudes are greatest. @internal */
export function locate<V>(op: string, a: Strided<V>, sign: 1 | -1, bySize = false): Located<V> {
  const { scalar, rows } = a;
  if (!bySize) checkOrdered(op, scalar);
  checkNotEmpty(op, a);
  const kind = bySize ? LARGEST : sign > 0 ? GREATEST : LEAST;
  const place = isFoldable(scalar)
    ? firstExtreme(kind, a)
    : firstByKey(kind, a, !bySize ? itself : scalar.kind === 'bigint' ? unsigned : scalar.magnitude);
  const row = place % rows;
  const col = (place - row) / rows;
  return { value: readAt(a, row, col), row, col };
}

/** The least (−1) or greatest (1) coefficient. @internal */
export function extreme(op: string, source: Source, sign: 1 | -1): unknown {
  const { scalar } = source;
  checkOrdered(op, scalar);
  checkNotEmpty(op, source);
  if (!isFoldable(scalar)) return bigExtreme(source as Source<bigint>, sign);
  const best = extremeOf(sign > 0 ? GREATEST : LEAST, source);
  return scalar.kind === 'bool' ? best > 0 : best;
}

function bigExtreme(source: Source<bigint>, sign: number): bigint | undefined {
  return fold<bigint, bigint | undefined>(source, undefined, (best, x) =>
    best === undefined || (sign > 0 ? x > best : x < best) ? x : best,
  );
}
