// Moves a stretch of a coalesced walk between storage and a register, in as few rectangles as it makes.
import type { Store } from '../scalar/scalar.js';
import { copy, fill } from '../storage/copy.js';
import { slotAt, type Layout } from '../storage/layout.js';
import { readAt, strided, type Strided } from '../storage/strided.js';

/** A run of one broadcast value this long is quicker filled than copied. */
const LONG_RUN = 64;

const isFilled = (a: Layout): boolean => a.strides[0] === 0 && a.shape[0] >= LONG_RUN;

function eachRectangle(
  a: Layout,
  position: number,
  count: number,
  register: Store,
  move: (stored: Strided, held: Strided) => void,
): void {
  const { scalar, shape, strides } = a;
  const { width } = scalar;
  const length = shape[0];
  for (let done = 0; done < count;) {
    const at = position + done;
    const rows = Math.min(count - done, length - (at % length));
    const several = rows === length && shape.length > 1 && !isFilled(a);
    const cols = several
      ? Math.min(Math.floor((count - done) / length), shape[1] - ((at / length) % shape[1]))
      : 1;
    move(
      strided(scalar, a.store, slotAt(a, at), rows, cols, strides[0], several ? strides[1] : 0),
      strided(scalar, register, done * width, rows, cols, width, rows * width),
    );
    done += rows * cols;
  }
}

const spread = (stored: Strided, held: Strided): void => fill(held, readAt(stored, 0, 0));
const copyBack = (stored: Strided, held: Strided): void => copy(held, stored);

export function loadChunk(a: Layout, position: number, count: number, register: Store): void {
  eachRectangle(a, position, count, register, isFilled(a) ? spread : copy);
}

export function storeChunk(a: Layout, position: number, count: number, register: Store): void {
  eachRectangle(a, position, count, register, copyBack);
}
