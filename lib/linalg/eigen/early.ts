// Aggressive early deflation. In the Schur basis of a window at the bottom of a Hessenberg matrix, the one entry that
// joins it to the rest becomes a spike, whose end is negligible long before any subdiagonal entry is. The eigenvalues
// that stay are good shifts. Braman, Byers and Mathias, "The multishift QR algorithm, part II" (2002).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { conj, mul } from '../../scalar/numeric.js';
import { sizeAt } from '../entries.js';
import { isSpikeNegligible } from '../negligible.js';
import { reduceWithBasis } from './hessenberg.js';
import type { Similarity } from './sweeps.js';

/**
 * Deflates what it can among the `size` last rows of the unreduced block from `low` to `high`, which has more.
 * `triangularize` takes a Hessenberg form to Schur form. Returns the part of the window's that is left, in a new panel.
 */
export function deflateEarly(
  workspace: Workspace,
  { kernels, t, u }: Similarity,
  low: number,
  high: number,
  size: number,
  triangularize: (form: Similarity) => void,
): Panel {
  const first = high + 1 - size;
  const window = workspace.load(t.block(first, first, size, size));
  const basis = workspace.identity(size);
  triangularize({ kernels, t: window, u: basis });
  const spike = (j: number): number => sizeAt(t, first, first - 1) * sizeAt(basis, 0, j);
  let left = size;
  while (left > 0) {
    const start = left > 1 && sizeAt(window, left - 1, left - 2) > 0 ? left - 2 : left - 1;
    if (!isSpikeNegligible(Math.max(spike(start), spike(left - 1)), window, start, left - 1)) break;
    left = start;
  }
  if (left === size) return window;

  const bordered = workspace.matrix(size + 1, size + 1);
  bordered.block(1, 1).assign(window);
  for (let j = 0; j < left; j++) bordered.set(j + 1, 0, mul(t.get(first, first - 1), conj(basis.get(0, j))));
  const q = workspace.product(basis, reduceWithBasis(workspace, bordered, true)!.block(1, 1));
  t.block(first, first - 1, size, size + 1).assign(bordered.block(1, 0));
  const turnColumns = (a: Panel): Panel => workspace.scoped(() => a.assign(workspace.product(a, q)));
  // The block's own rows go apart from those above, so that its bits do not depend on whether U is wanted.
  turnColumns(t.block(low, first, first - low, size));
  if (u) {
    turnColumns(t.block(0, first, low, size));
    turnColumns(u.block(0, first, u.rows, size));
    const beside = t.block(first, high + 1, size);
    beside.assign(workspace.product(q.adjoint(), beside));
  }
  return window.block(0, 0, left, left);
}
