// Folds of real matrices: short blocks in several accumulators, whose sums are added up with compensation.
// One pass, with an error that does not grow with the length.
// Blanchard, Higham and Mary, "A class of fast and accurate summation algorithms" (2020).
import { installed } from '../../kernels/accelerator.js';
import { usesSimd } from '../../kernels/backend.js';
import {
  DOT,
  dotRun,
  foldRun,
  gatherDoubles,
  LEAST,
  SIZES,
  SQUARES,
  type Doubles,
} from '../../kernels/fold.js';
import { gather, scratch } from '../../kernels/small/packed.js';
import { SMALL_SLOTS } from '../../storage/allocate.js';
import { forEachRun } from '../../storage/runs.js';
import { strided, type Strided } from '../../storage/strided.js';
import type { Source } from './stream.js';
import { Total } from './total.js';

/**
 * The terms that are added without compensation. More would let the error grow, and fewer would compensate more
 * often.
 */
export const BLOCK = SMALL_SLOTS;

// What the loops cannot read where it lies is copied here.
const first = /* @__PURE__ */ scratch(BLOCK);
const second = /* @__PURE__ */ scratch(BLOCK);

/** The loops index with 32-bit integers, so a longer array is read through those copies too. */
const MOST_SLOTS = 0x7fffffff;

/** Whether the loops take the store of `a` as it is. A short typed one is copied, so that they need never see its kind. */
export function isDirect({ scalar, store, rows, cols }: Strided): boolean {
  if (Array.isArray(store)) return scalar.kind === 'real';
  return rows * cols > BLOCK && store instanceof Float64Array && store.length <= MOST_SLOTS && !usesSimd();
}

/** The columns of the foldable `a`, at most a block, one after another in a plain array that the next call reuses. */
export function copied(a: Strided, to = first): number[] {
  if (a.scalar.kind === 'real') return gather(a, to);
  gatherDoubles(a, to, 0);
  return to;
}

/** The distance between the coefficients of `a` if it is always the same, in some order, and otherwise 0. */
function evenStep({ rows, cols, rowStride, colStride }: Strided): number {
  if (cols === 1 || colStride === rows * rowStride) return rowStride;
  return rows === 1 || rowStride === cols * colStride ? colStride : 0;
}

/** Σ a·b over two columns of at most a block. */
function dotBlock(a: Strided, b: Strided): number {
  return isDirect(a) && isDirect(b)
    ? dotRun(a.rows, a.store as Doubles, a.offset, a.rowStride, b.store as Doubles, b.offset, b.rowStride)
    : dotRun(a.rows, copied(a), 0, 1, copied(b, second), 0, 1);
}

/** The fold of a real `a` that fills a plain array, with the least set-up, or else NaN. A sum may have overflowed. */
export function foldPlain(kind: number, a: Strided): number {
  const { store } = a;
  const n = a.rows * a.cols;
  const fits = n > 0 && n <= BLOCK && a.scalar.kind === 'real' && Array.isArray(store) && store.length === n;
  return fits && evenStep(a) === 1 ? foldRun(kind, n, store as number[], 0, 1) : NaN;
}

/** The fold of `a` in one go, if it is one block or WebAssembly takes it. A sum may have overflowed on the way. */
export function foldAtOnce(kind: number, a: Strided, other: Strided | number): number | undefined {
  const n = a.rows * a.cols;
  if (n > BLOCK) return installed.simd?.foldWhole(kind, a, other);
  if (typeof other !== 'number') return dotBlock(a, other);
  const step = isDirect(a) ? evenStep(a) : 0;
  return step === 0
    ? foldRun(kind, n, copied(a), 0, 1, other)
    : foldRun(kind, n, a.store as Doubles, a.offset, step, other);
}

/** `n` numbers of `x` from `p`, `step` apart, and as many of `y` from `q`, `jump` apart. */
type BlockVisitor = (
  n: number,
  x: Doubles,
  p: number,
  step: number,
  y: Doubles,
  q: number,
  jump: number,
) => void;

/** Walks the foldable `a`, and `b` of its shape, in blocks along the memory of `a`. */
export function forEachBlock(a: Strided, b: Strided, visit: BlockVisitor): void {
  const direct = isDirect(a) && isDirect(b);
  forEachRun(a, b, (length, p, step, q, jump) => {
    for (; length > 0; length -= BLOCK, p += BLOCK * step, q += BLOCK * jump) {
      const n = Math.min(BLOCK, length);
      if (direct) visit(n, a.store as Doubles, p, step, b.store as Doubles, q, jump);
      else {
        const x = copied(strided(a.scalar, a.store, p, n, 1, step, 0));
        visit(n, x, 0, 1, a === b ? x : copied(strided(b.scalar, b.store, q, n, 1, jump, 0), second), 0, 1);
      }
    }
  });
}

/** Adds to `total` the sum of this kind over `a`, with a centre or, for a product, a second column. */
export function accumulate(total: Total, kind: number, a: Strided, other: Strided | number = 0): Total {
  const quick = foldAtOnce(kind, a, other);
  if (Number.isFinite(quick)) total.add(quick!);
  else accumulateBlocks(total, kind, a, other);
  return total;
}

function accumulateBlocks(total: Total, kind: number, a: Strided, other: Strided | number): void {
  const centre = kind === DOT ? 0 : (other as number);
  forEachBlock(a, kind === DOT ? (other as Strided) : a, (n, x, p, step, y, q, jump) => {
    const block = kind === DOT ? dotRun(n, x, p, step, y, q, jump) : foldRun(kind, n, x, p, step, centre);
    if (Number.isFinite(block)) return total.add(block);
    // Terms that overflow within a block may yet cancel.
    for (; n > 0 && !total.spoiled; n--, p += step, q += jump) {
      const term = x[p] - centre;
      total.addProduct(
        kind === SIZES ? Math.abs(term) : term,
        kind === DOT ? y[q] : kind === SQUARES ? term : 1,
      );
    }
  });
}

/** The sum of this kind over a foldable source, over `divisor`. It overflows only if its result does. */
export function totalOf(kind: number, source: Source, other: Strided | number = 0, divisor = 1): number {
  const quick = 'store' in source ? foldAtOnce(kind, source, other) : undefined;
  return Number.isFinite(quick) ? quick! / divisor : totalOfParts(kind, source, other).over(divisor);
}

function totalOfParts(kind: number, source: Source, other: Strided | number): Total {
  const total = new Total();
  if ('store' in source) accumulateBlocks(total, kind, source, other);
  else source.eachPart((a) => accumulate(total, kind, a, other));
  return total;
}

/** The extreme of this kind of a foldable source, which is not empty. */
export function extremeOf(kind: number, source: Source): number {
  return ('store' in source ? foldAtOnce(kind, source, 0) : undefined) ?? extremeOfParts(kind, source);
}

function extremeOfParts(kind: number, source: Source): number {
  let best = kind === LEAST ? Infinity : -Infinity;
  const take = (x: number): void => void (best = kind === LEAST ? Math.min(best, x) : Math.max(best, x));
  if ('store' in source) forEachBlock(source, source, (n, x, p, step) => take(foldRun(kind, n, x, p, step)));
  else source.eachPart((a) => take(extremeOf(kind, a)));
  return best;
}
