// Scaling for the spectral decompositions, which square no coefficient and so can use nearly the whole range.
import { lend, type Panel, type Source } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { exponentOf } from '../../scalar/numeric.js';
import { checkFinite, scaleByPowerOfTwo } from '../scaling.js';

/** The bits kept free above the largest coefficient, for norms and sums. */
const HEADROOM = 20;

/** A matrix smaller than 2 to this power is lifted to 1, which leaves its small values room above underflow. */
const LOWEST = -20;

/** Divides the finite `a` by an even power of two, no larger than it must be, and returns the exponent. */
export function bringIntoRange(
  workspace: Workspace,
  a: Panel,
  largest = workspace.kernels.maxAbs(a),
): number {
  if (largest === 0) return 0;
  const found = exponentOf(largest);
  const exponent = (found < LOWEST ? found : Math.max(0, found + HEADROOM - exponentOf(a.scalar.max))) & ~1;
  scaleByPowerOfTwo(workspace, a, -exponent);
  return exponent;
}

/** Loads `a`, which must be finite, and brings it into range. */
export function loadInRange(op: string, workspace: Workspace, a: Source): { panel: Panel; exponent: number } {
  const panel = workspace.load(a);
  const largest = workspace.kernels.maxAbs(panel);
  if (Number.isNaN(largest)) lend(a, (slots) => checkFinite(op, slots));
  return { panel, exponent: bringIntoRange(workspace, panel, largest) };
}
