// Plane rotations, and a queue that applies many sweeps of them to a matrix in one pass through the cache.
// Bindel, Demmel, Kahan and Marques, "On computing Givens rotations reliably and efficiently" (2002).
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import type { Workspace } from '../kernels/workspace.js';
import { Complex } from '../scalar/complex.js';
import { hypot } from '../scalar/hypot.js';
import { abs, div, imagPart, mul, realPart, type Num } from '../scalar/numeric.js';
import { LIFT, NEAR_UNDERFLOW } from '../scalar/range.js';

/** The queue holds this many sweeps of full length, which are applied to each strip of rows while it is in cache. */
const QUEUED_SWEEPS = 8;

/** c is real, c·a + s·b = r and c·b − conj(s)·a = 0. */
export interface PlaneRotation {
  readonly c: number;
  readonly s: Num;
  readonly r: Num;
}

/** The rotation that turns (a, b) to (r, 0), where r has the sign or phase of a. */
export function rotationFor(a: Num, b: Num): PlaneRotation {
  const first = abs(a);
  const second = abs(b);
  if (second === 0) return { c: 1, s: 0, r: a };
  const length = hypot(first, second);
  if (length < NEAR_UNDERFLOW) {
    const { c, s, r } = rotationFor(mul(a, LIFT), mul(b, LIFT));
    return { c, s, r: div(r, LIFT) };
  }
  const c = first / length;
  if (typeof a === 'number' && typeof b === 'number')
    return a < 0 ? { c, s: -b / length, r: -length } : { c, s: b / length, r: length };
  const unit = first === 0 ? 1 : first < NEAR_UNDERFLOW ? mul(a, LIFT) : a;
  const size = first < NEAR_UNDERFLOW ? abs(unit) : first;
  const re = realPart(unit) / size;
  const im = imagPart(unit) / size;
  const x = realPart(b) / length;
  const y = imagPart(b) / length;
  return { c, s: new Complex(re * x + im * y, im * x - re * y), r: new Complex(re * length, im * length) };
}

/** The real rotation that `turn` found last. It is shared, so that a sweep allocates nothing. */
export const lastTurn = { c: Math.SQRT1_2, s: Math.SQRT1_2 };

/** Finds the rotation that takes (f, g) to (r, 0), and returns r, which is not negative. */
export function turn(f: number, g: number): number {
  const r = hypot(f, g);
  if (r < NEAR_UNDERFLOW) return turnTiny(f, g);
  lastTurn.c = f / r;
  lastTurn.s = g / r;
  return r;
}

function turnTiny(f: number, g: number): number {
  const r = hypot(f * LIFT, g * LIFT);
  lastTurn.c = r === 0 ? 1 : (f * LIFT) / r;
  lastTurn.s = r === 0 ? 0 : (g * LIFT) / r;
  return r / LIFT;
}

/** What an iteration tells its rotations to. */
export interface Sweeps {
  /** Starts a sweep from column `from` to column `to`. One `push` must follow for each step. */
  begin(from: number, to: number): void;
  push(c: number, s: number): void;
  /** Applies whatever is still waiting. */
  flush(): void;
}

/** Collects sweeps of rotations of the columns of `target`, or drops them if there is none. */
export class SweepQueue implements Sweeps {
  private readonly sweeps: Panel<number>;
  private length = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly target: Panel | undefined,
    order: number,
  ) {
    this.sweeps = workspace.real.blank(2 * order * Math.min(order, QUEUED_SWEEPS) + 2) as Panel<number>;
  }

  begin(from: number, to: number): void {
    if (this.length + 2 * Math.abs(to - from) + 2 > this.sweeps.rows) this.flush();
    this.push(from, to - from);
  }

  push(c: number, s: number): void {
    const heap = this.sweeps.heap as FloatHeap;
    const at = this.sweeps.offset + this.length;
    heap[at] = c;
    heap[at + 1] = s;
    this.length += 2;
  }

  flush(): void {
    if (this.target) this.workspace.kernels.rotateSweeps(this.target, this.sweeps.col(0, 0, this.length));
    this.length = 0;
  }
}
