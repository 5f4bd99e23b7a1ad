// The modes: vectors that A nearly annihilates, which smoothing cannot remove from an error and the coarse levels must hold.
import { modulusAt } from '../residual.js';
import { transposeTimesVector } from '../times-vector.js';
import type { Level } from './level.js';
import type { Smoother } from './smoother.js';

/** So many smoothings bend a mode to the boundary conditions. */
const SMOOTHINGS = 2;

/** The constants: in the caller's units, or in those of a unit diagonal if A does much less to them. */
export function constantMode(level: Level): Float64Array {
  const { scales, inverses, byRows } = level;
  const { width } = byRows.scalar;
  const [plain, scaled] = [0, 1].map(() => new Float64Array(inverses.length));
  for (let i = 0; i < scales.length; i++) {
    plain[i * width] = 1;
    scaled[i * width] = scales[i];
  }
  return 2 * roughness(level, scaled) < roughness(level, plain) ? scaled : plain;
}

/** The mean over the rows of what A leaves of `mode`, as a share of the diagonal's term and 1 at most. */
function roughness({ byRows, scales }: Level, mode: Float64Array): number {
  const { width } = byRows.scalar;
  const image = new Float64Array(mode.length);
  transposeTimesVector(byRows, mode, image);
  let sum = 0;
  for (let i = 0; i < scales.length; i++)
    if (scales[i] > 0)
      sum += Math.min(1, (modulusAt(image, width, i) * scales[i] * scales[i]) / mode[i * width]);
  return sum / scales.length;
}

/** Smooths `mode`, and returns it. */
export function improveMode(level: Level, smoother: Smoother, mode: Float64Array): Float64Array {
  const zero = new Float64Array(mode.length);
  normalise(level, mode);
  for (let k = 0; k < SMOOTHINGS; k++) smoother.improve(zero, mode);
  return normalise(level, mode);
}

/** Scales `mode` so that its largest part is 1 in the units of a unit diagonal, and returns it. */
function normalise({ scales, byRows }: Level, mode: Float64Array): Float64Array {
  const shift = byRows.scalar.width - 1;
  for (const weighted of [false, true]) {
    let largest = 0;
    for (let k = 0; k < mode.length; k++)
      largest = Math.max(largest, Math.abs(mode[k]) / (weighted ? scales[k >> shift] || Infinity : 1));
    if (largest > 0) for (let k = 0; k < mode.length; k++) mode[k] /= largest;
  }
  return mode;
}
