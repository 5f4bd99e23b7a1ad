// Multifrontal Cholesky: each supernode is a dense front, whose own columns are factored and then update the rest.
// Σ (entries of a column)² operations.
// Duff and Reid, "The multifrontal solution of indefinite sparse symmetric linear equations", 1983.
import { withWorkspace } from '../../../kernels/workspace.js';
import type { Num } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { factorColumns } from '../../cholesky/llt.js';
import type { Layout } from './analysis.js';
import { FrontStack } from './front-stack.js';
import type { ScaledLower } from './scaled.js';
import type { Piece } from './trapezoids.js';

/** The values of L, or the first step whose pivot is not positive. */
export function factorByFronts(scalar: Scalar<Num>, layout: Layout, lower: ScaledLower): Piece[] | number {
  const { first, pointers, rows, height } = layout;
  return withWorkspace(scalar, layout.tallest, (workspace) => {
    const stack = new FrontStack(workspace, layout, lower);
    for (let s = 0; s < height.length; s++) {
      const pivots = first[s + 1] - first[s];
      const front = stack.open(s, rows, pointers[s], height[s]);
      const done = factorColumns(workspace.kernels, front.block(0, 0, height[s], pivots));
      if (done < pivots) return first[s] + done;
      const below = front.block(pivots, 0, height[s] - pivots, pivots);
      stack.kernels.subtractLower(below, below, front.block(pivots, pivots));
      stack.close(s, front, pivots, rows, pointers[s]);
    }
    return stack.factor.finish();
  });
}
