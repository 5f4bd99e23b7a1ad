// The way into and out of a workspace: input is checked and brought into range, results are checked again.
// Scaling is by powers of two, which is exact.
import { NonFiniteError } from '../errors.js';
import { lend, type Panel, type Source } from '../kernels/panel.js';
import type { Workspace } from '../kernels/workspace.js';
import { exponentOf, imagPart, largerPart, powerOfTwo, realPart, type Num } from '../scalar/numeric.js';
import { EXPONENT_STEP } from '../scalar/range.js';
import { forEach } from '../storage/loops.js';
import { ColMajor, type StorageOrder } from '../storage/order.js';
import type { Strided } from '../storage/strided.js';

/** Coefficients up to 2 to this power leave room for sums and for the growth of pivots. */
const MOST_EXPONENT = { single: 100, double: 960 };

/** Up to 2 to this power, their products leave such room too. */
const MOST_EXPONENT_TO_SQUARE = { single: 40, double: 400 };

/** Whether a matrix of middle size, whose 1-norm or largest coefficient is `size`, is far from needing any scaling. */
export function isModerate(size: number, { array }: Strided['scalar']): boolean {
  const most = array === Float32Array ? 1e12 : 1e120;
  return size < most && size * most > 1;
}

/** A real or complex float matrix on ordinary storage. */
export type Floats = Strided<Num>;

/** The matrix `panel`·2^`exponent`. */
export interface Scaled {
  readonly panel: Panel;
  readonly exponent: number;
}

/** Throws the `NonFiniteError` that points at the first NaN or infinity of `a`, if it has one. */
export function checkFinite(op: string, a: Floats): void {
  forEach(a, (value, i, j) => {
    if (Number.isFinite(realPart(value)) && Number.isFinite(imagPart(value))) return;
    throw new NonFiniteError(
      `${op}: the coefficient at (${i}, ${j}) of a ${a.rows}×${a.cols} argument is ${value}; remove or replace what is not finite`,
    );
  });
}

/** a *= 2^exponent. */
export function scaleByPowerOfTwo(workspace: Workspace, a: Panel, exponent: number): void {
  while (exponent !== 0) {
    const step = Math.max(-EXPONENT_STEP, Math.min(EXPONENT_STEP, exponent));
    workspace.kernels.scale(powerOfTwo(step), a);
    exponent -= step;
  }
}

/** A new panel that holds `a`, which must be finite. */
export function loadFinite(op: string, workspace: Workspace, a: Source): Panel {
  const panel = workspace.load(a);
  if (Number.isNaN(workspace.kernels.maxAbs(panel))) lend(a, (slots) => checkFinite(op, slots));
  return panel;
}

/** A matrix that spans the whole range keeps this many bits for its sums to grow in, and gives up the rest. */
const LEAST_HEADROOM = 10;

/** How far `a` can be scaled down before its smallest coefficient loses a bit. */
function roomBelow(a: Panel): number {
  let smallest = Infinity;
  for (let j = 0; j < a.cols; j++)
    for (let i = 0; i < a.rows; i++) smallest = Math.min(smallest, largerPart(a.get(i, j)) || Infinity);
  return Math.max(0, exponentOf(smallest) - exponentOf(a.scalar.tiny)) & ~1;
}

/**
 * Loads `a`, which must be finite, scaled by an even power of two if it is near either end of the range. It scales
 * down no further than it must, so as to lose no small coefficient. With `'squares'`, products of two coefficients
 * stay in range too, whatever that loses.
 */
export function loadScaled(op: string, workspace: Workspace, a: Source, room?: 'squares'): Scaled {
  const panel = workspace.load(a);
  const largest = workspace.kernels.maxAbs(panel);
  if (largest !== largest) lend(a, (slots) => checkFinite(op, slots));
  if (largest === 0) return { panel, exponent: 0 };
  const single = workspace.scalar.array === Float32Array;
  const limits = room ? MOST_EXPONENT_TO_SQUARE : MOST_EXPONENT;
  const limit = single ? limits.single : limits.double;
  const found = exponentOf(largest) & ~1;
  let exponent = found > limit ? found - limit : found < -limit / 2 ? found : 0;
  if (exponent > 0 && !room) {
    const least = (found + LEAST_HEADROOM - exponentOf(panel.scalar.max)) & ~1;
    exponent = Math.min(exponent, Math.max(least, roomBelow(panel)));
  }
  scaleByPowerOfTwo(workspace, panel, -exponent);
  return { panel, exponent };
}

/** The error for an answer that the scalar cannot hold. */
export function overflowError(op: string, scalar: { name: string }): NonFiniteError {
  return new NonFiniteError(`${op}: the result overflows ${scalar.name}; rescale the problem`);
}

/** Multiplies `panel` by 2^`exponent` and returns it, unless it has overflowed. */
export function restoreScale(op: string, workspace: Workspace, panel: Panel, exponent = 0): Panel {
  scaleByPowerOfTwo(workspace, panel, exponent);
  if (Number.isNaN(workspace.kernels.maxAbs(panel))) throw overflowError(op, panel.scalar);
  return panel;
}

/** Copies `panel`·2^`exponent` out of the workspace, unless it has overflowed. */
export function unload(
  op: string,
  workspace: Workspace,
  panel: Panel,
  exponent = 0,
  order: StorageOrder = ColMajor,
): Floats {
  return restoreScale(op, workspace, panel, exponent).copyOut(order);
}

// The spectral decompositions square no coefficient, and so can use nearly the whole range.

/** The bits kept free above the largest coefficient, for norms and sums. */
const SPECTRAL_HEADROOM = 20;

/** A matrix smaller than 2 to this power is lifted to 1, which leaves its small values room above underflow. */
const SPECTRAL_LOWEST_PEAK = -20;

/** Divides the finite `a` by an even power of two, no larger than it must be, and returns the exponent. */
export function bringIntoRange(
  workspace: Workspace,
  a: Panel,
  largest = workspace.kernels.maxAbs(a),
): number {
  if (largest === 0) return 0;
  const found = exponentOf(largest);
  const exponent =
    (found < SPECTRAL_LOWEST_PEAK
      ? found
      : Math.max(0, found + SPECTRAL_HEADROOM - exponentOf(a.scalar.max))) & ~1;
  scaleByPowerOfTwo(workspace, a, -exponent);
  return exponent;
}

/** Loads `a`, which must be finite, and brings it into range. */
export function loadInRange(op: string, workspace: Workspace, a: Source): Scaled {
  const panel = workspace.load(a);
  const largest = workspace.kernels.maxAbs(panel);
  if (Number.isNaN(largest)) lend(a, (slots) => checkFinite(op, slots));
  return { panel, exponent: bringIntoRange(workspace, panel, largest) };
}

/** Sums in a reduction or a sweep reach a few times n times the largest entry: 2 to this power covers the few. */
const SCHUR_HEADROOM = 6;

/** A matrix whose largest entry is below 2 to this power is raised, to keep its small ones clear of underflow. */
const SCHUR_LOWEST_PEAK = -4;

/** Divides `a` by an even power of two, whose exponent it returns: as little as it must, to lose no small entry. */
export function bringIntoSchurRange(workspace: Workspace, a: Panel): number {
  const found = exponentOf(workspace.kernels.maxAbs(a) || 1);
  const top = exponentOf(a.scalar.max) - SCHUR_HEADROOM - exponentOf(a.rows || 1);
  const exponent = (found > top ? found - top + 1 : found < SCHUR_LOWEST_PEAK ? found : 0) & ~1;
  scaleByPowerOfTwo(workspace, a, -exponent);
  return exponent;
}
