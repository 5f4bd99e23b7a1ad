// Factors leave a workspace for the storage of those that they replace, so that factoring in a loop makes no garbage.
import type { Panel } from '../kernels/panel.js';
import type { Floats } from './scaling.js';

/** A copy of `panel` on ordinary storage: that of `old`, if it has the same shape. Nothing may throw after this. */
export function keep(panel: Panel, old?: Floats): Floats {
  if (old?.rows !== panel.rows || old.cols !== panel.cols) return panel.copyOut();
  panel.copyTo(old);
  return old;
}
