// The way into and out of a matrix function, all of which run in double precision.
import type { Panel } from '../../kernels/panel.js';
import { withWorkspace, type Workspace } from '../../kernels/workspace.js';
import { Complex128, Float64 } from '../../scalar/floats.js';
import { zeros } from '../../storage/strided.js';
import { loadFinite, overflowError, type Floats } from '../scaling.js';

/** What `job` makes of a finite copy of `a`, in the scalar of `a`, unless that overflows. */
export function inDoublePrecision(
  op: string,
  a: Floats,
  job: (workspace: Workspace, a: Panel) => Panel,
): Floats {
  const result = zeros(op, a.scalar, a.rows, a.cols);
  if (a.rows === 0) return result;
  withWorkspace(a.scalar.width === 1 ? Float64 : Complex128, a.rows, (workspace) => {
    const image = job(workspace, loadFinite(op, workspace, a));
    if (!(workspace.kernels.maxAbs(image) <= a.scalar.max)) throw overflowError(op, a.scalar);
    image.copyTo(result);
  });
  return result;
}
