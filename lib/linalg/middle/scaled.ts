// `solve`, `inverse` and `determinant` of a real matrix of middle size: the steps of `lu/scaled.ts` and `lu/solve.ts`
// for a matrix that is plainly regular, each in one call of a kernel, and always in double precision. Whatever is
// in doubt is declined, and so is judged there.
import { isMiddle, MIDDLE_ORDER, pack, stageFor, substitutePacked, unpack } from '../../kernels/stage.js';
import type { DenseExports } from '../../kernels/exports/dense.js';
import type { FloatHeap } from '../../kernels/portable/float.js';
import { toleratedError } from '../../kernels/tolerated-error.js';
import { withOwnWorkspace } from '../../kernels/workspace.js';
import { Float32, Float64 } from '../../scalar/floats.js';
import { exponentOf, powerOfTwo } from '../../scalar/numeric.js';
import { estimateNorm } from '../condition.js';
import type { Unbounded } from '../lu/determinant.js';
import { growthLimit, isFilled, MIXED } from '../lu/scaled.js';
import { mayRefine, SAFETY } from '../refine/iterate.js';
import type { Floats } from '../scaling.js';

/** ε^−¼. The general path takes a condition number up to this as it is, without looking for better units. */
const GOOD_CONDITION = 8192;

/** Up to this, a step of refinement gains half the digits. A bound below it spares the estimate, however loose it is. */
const FAIR_CONDITION = GOOD_CONDITION * GOOD_CONDITION;

/** The condition number must stay this far below 1/ε, which covers the rounding of the general path's own estimate. */
const MARGIN = 64;

/** What has a fair condition settles in so many steps, unless a true zero keeps its noise. */
const MOST_STEPS = 3;

/** Scaled right-hand sides and partial determinants within this factor of 1 are far from both ends of the range. */
const REACH = 1e120;

/** Row i of the factors is this row of the matrix. */
const order = /* @__PURE__ */ new Int32Array(MIDDLE_ORDER);

/** The LU factors of a scaled matrix, and the slots of all that goes with them. */
interface System {
  readonly wasm: DenseExports;
  heap: FloatHeap;
  readonly n: number;
  /** The stride of `scaled` and `lu`, and the length of each vector. */
  readonly across: number;
  readonly scaled: number;
  readonly lu: number;
  /** The factors of the rows, and those of the columns. */
  readonly rows: number;
  readonly cols: number;
  /** The exchanges, until the first solve, and three vectors for refinement. */
  readonly spare: number;
  /** Room for the matrix, or for the solutions and after them the right-hand sides. */
  readonly x: number;
  readonly slots: number;
  readonly norm: number;
  /** The largest condition number that is not declined. */
  readonly limit: number;
}

/** Whether the `n` factors from `at` on are those of mixed units. */
function areMixed(heap: FloatHeap, at: number, n: number): boolean {
  let least = Infinity;
  let most = 0;
  for (const end = at + n; at < end; at++) {
    if (heap[at] < least) least = heap[at];
    if (heap[at] > most) most = heap[at];
  }
  return most > least * (1 << MIXED);
}

/** With room for `count` right-hand sides. `use` is as in `factorScaled`. */
function factor(a: Floats, count: number, use: 'refined' | 'unrefined' | 'determinant'): System | undefined {
  const n = a.rows;
  const across = n + (n & 1);
  const slots = (2 * n + 5) * across + 2 + n * Math.max(n + 1, 2 * count);
  const stage = isMiddle(a, count) && stageFor(Float64, slots);
  if (!stage) return undefined;
  const { wasm, heap, at: scaled } = stage;
  const lu = scaled + n * across;
  const rows = lu + n * across;
  const cols = rows + across;
  const spare = cols + across + 2;
  const x = spare + 3 * across;
  pack(a, heap, x);
  const norm = wasm.equilibrate(n, x, rows, cols, scaled, lu, across);
  if (norm !== norm) return undefined;
  const filled = isFilled(n, heap[cols + n] / (n * n));
  if (use === 'unrefined' && !filled && (areMixed(heap, rows, n) || areMixed(heap, cols, n)))
    return undefined;
  wasm.factorLu(n, n, lu, across, spare);
  if (!(wasm.maxAbs(n * across, lu) <= growthLimit(n))) return undefined;
  for (let i = 0; i < n; i++) order[i] = i;
  for (let i = 0; i < n; i++) {
    const other = heap[spare + i] | 0;
    const row = order[other];
    order[other] = order[i];
    order[i] = row;
  }
  const limit = Math.min(
    filled || use === 'refined' ? FAIR_CONDITION : GOOD_CONDITION,
    1 / (MARGIN * a.scalar.epsilon),
  );
  return { wasm, heap, n, across, scaled, lu, rows, cols, spare, x, slots, norm, limit };
}

function substitute({ wasm, n, lu, across }: System, x: number, count: number): void {
  substitutePacked(wasm, n, lu, 1, across, 1, 1, x, count);
  substitutePacked(wasm, n, lu, 1, across, 0, 0, x, count);
}

/** An upper bound of the condition number if that is within the limit, and otherwise an estimate. */
function conditionOf(system: System): number {
  const { wasm, n, lu, across, norm } = system;
  const bound = norm * wasm.boundInverse(n, lu, across, system.limit / norm);
  if (bound <= system.limit) return bound;
  return withOwnWorkspace(Float64, n, (workspace) => {
    workspace.arena.take(8 * system.slots);
    // Exchanges of rows change no condition number.
    const estimate = estimateNorm(workspace, n, ({ offset }, adjoint) => {
      if (!adjoint) return substitute(system, offset, 1);
      wasm.substituteVector(n, lu, across, 1, 1, 0, offset);
      wasm.substituteVector(n, lu, across, 1, 0, 1, offset);
    });
    system.heap = workspace.arena.doubles.heap;
    return norm * estimate;
  });
}

/** Corrects the solution at `x` for the scaled right-hand side at `b`. False unless each coefficient settles to `epsilon`. */
function refine(system: System, x: number, b: number, condition: number, epsilon: number): boolean {
  const { wasm, heap, n, across, spare: high } = system;
  const [low, change] = [high + across, high + 2 * across];
  for (let step = 0; step < MOST_STEPS; step++) {
    for (let i = 0; i < n; i++) {
      heap[high + i] = heap[b + i];
      heap[low + i] = 0;
    }
    wasm.subtractImagePrecisely(n, n, system.scaled, across, x, high, low);
    for (let i = 0; i < n; i++) heap[change + i] = heap[high + order[i]] + heap[low + order[i]];
    substitute(system, change, 1);
    const error = SAFETY * Number.EPSILON * condition * wasm.maxAbs(n, change);
    let settled = true;
    for (let i = 0; i < n; i++) {
      const value = heap[x + i] + heap[change + i];
      // A zero that stays one is exact. A coefficient with no digit is tried as one, which the next step puts to the test.
      settled &&= error <= epsilon * Math.abs(value) || (value === 0 && heap[change + i] === 0);
      heap[x + i] = Math.abs(value) <= error ? 0 : value;
    }
    if (settled) return true;
  }
  return false;
}

/** Leaves the solutions of the scaled system at `system.x`. */
function solveFor(system: System, b: Floats, refining: boolean | undefined): boolean {
  const condition = conditionOf(system);
  if (!(condition <= system.limit)) return false;
  const { wasm, heap, n, rows, x } = system;
  const { epsilon } = b.scalar;
  const size = n * b.cols;
  pack(b, heap, x + size);
  for (let at = x; at < x + size; at += n) {
    for (let i = 0; i < n; i++) {
      const from = at + size + order[i];
      const value = heap[from] * heap[rows + order[i]];
      if (!(Math.abs(value) < REACH && (Math.abs(value) > 1 / REACH || heap[from] === 0))) return false;
      heap[from] = heap[at + i] = value;
    }
  }
  substitute(system, x, b.cols);
  if (!mayRefine(refining, b.cols)) return true;
  for (let at = x; at < x + size; at += n) {
    const least = (wasm.maxAbs(n, at) * Number.EPSILON * condition) / toleratedError(epsilon);
    let doubtful = refining;
    for (let i = 0; i < n; i++) doubtful ||= Math.abs(heap[at + i]) < least;
    if (doubtful && !refine(system, at, at + size, condition, epsilon)) return false;
  }
  return true;
}

/** The same for the diagonal of the factors of the rows. The inverse tells its own norm. */
function invert(system: System): boolean {
  const { wasm, heap, n, rows, x } = system;
  heap.fill(0, x, x + n * n);
  for (let i = 0; i < n; i++) heap[x + i + n * order[i]] = heap[rows + order[i]];
  substitute(system, x, n);
  for (let j = 0; j < n; j++)
    if (!(system.norm * wasm.sumAbs(n, x + n * j) <= system.limit * heap[rows + j])) return false;
  return true;
}

/** a⁻¹·b, or a⁻¹ without `b`, or nothing if the general path must serve. */
export function solveMiddle(a: Floats, b?: Floats, refining?: boolean): Floats | undefined {
  const count = b?.cols ?? a.rows;
  const system = factor(a, count, b && mayRefine(refining, count) ? 'refined' : 'unrefined');
  if (!system || !(b ? solveFor(system, b, refining) : invert(system))) return undefined;
  const { heap, n, cols, x } = system;
  const single = a.scalar === Float32;
  for (let at = x; at < x + n * count; at += n) {
    for (let i = 0; i < n; i++) {
      const value = heap[at + i] * heap[cols + i];
      heap[at + i] = single ? Math.fround(value) : value;
    }
  }
  // Only single precision can overflow.
  return single && !(system.wasm.maxAbs(n * count, x) >= 0) ? undefined : unpack(a.scalar, heap, x, n, count);
}

/** The determinant, or nothing if the general path must serve. */
export function determinantMiddle(a: Floats): Unbounded | undefined {
  const system = factor(a, 1, 'determinant');
  if (!system || !(conditionOf(system) <= system.limit)) return undefined;
  const { heap, n, lu, across, rows, cols, spare } = system;
  let [mantissa, exponent] = [1, 0];
  for (let i = 0; i < n; i++) {
    const pivot = heap[lu + i + i * across] / (heap[rows + i] * heap[cols + i]);
    mantissa *= heap[spare + i] === i ? pivot : -pivot;
    if (i < n - 1 && Math.abs(mantissa) < REACH && Math.abs(mantissa) > 1 / REACH) continue;
    const power = exponentOf(mantissa);
    mantissa *= powerOfTwo(-power);
    exponent += power;
  }
  return { mantissa, exponent };
}
