// Newton's method on the Schur form of a graded matrix. The QR iteration stops once the eigenvalues are right, which
// can leave the tiny components of the vectors with no digit. Five products a step.
// Bujanović, Kressner and Schröder, "Iterative refinement of Schur decompositions" (2023).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, div, imagPart, realPart, sub } from '../../scalar/numeric.js';
import { isGapOfRounding } from '../negligible.js';
import { range } from '../permute.js';
import { clearBelow } from '../triangle.js';
import { combine } from './pade.js';

/** Each step gains up to sixteen digits in the smallest components. */
const MOST_STEPS = 6;

/** A larger turn is one between eigenvalues so close that their vectors are not known, and need not be. */
const LARGEST_TURN = 1e-6;

/** The block is U·T·Uᴴ. */
export interface SchurForm {
  readonly t: Panel;
  readonly u: Panel;
}

/** Whether all below the diagonal of `t` is rounding beside the two eigenvalues that it joins. */
function isTriangular(t: Panel): boolean {
  const grades = range(t.rows).map((i) => Math.sqrt(abs(t.get(i, i))));
  return t.every((z, i, j) => i <= j || isGapOfRounding(abs(z), grades[i] * grades[j], 0));
}

/** The strictly lower W for which turning by I + W − Wᴴ clears what is below the diagonal of `t`, to first order. */
function turnsFor(complex: Workspace, t: Panel): Panel {
  const { kernels } = complex;
  const w = complex.matrix(t.rows, t.rows);
  for (let j = 0; j < t.rows; j++) {
    for (let i = t.rows - 1; i > j; i--) {
      const coupled = sub(
        kernels.dot(w.row(i, 0, j), t.col(j, 0, j)),
        kernels.dot(t.row(i, i + 1), w.col(j, i + 1)),
      );
      const turn = div(sub(coupled, t.get(i, j)), sub(t.get(i, i), t.get(j, j)));
      if (abs(turn) <= LARGEST_TURN) w.set(i, j, turn);
    }
  }
  return w;
}

/** Overwrites the `form` of the graded `a` with one that is right by each entry's own size, if it finds one. */
export function refineForm({ complex }: Workspace, a: Panel, form: SchurForm): void {
  complex.scoped(() => {
    const [matrix, u, identity] = [complex.load(a), complex.load(form.u), complex.identity(a.rows)];
    const step = (): boolean => {
      // Unitary again, in its tiny components too.
      u.assign(
        complex.product(u, combine(complex, [1.5, -0.5], [identity, complex.product(u.adjoint(), u)])),
      );
      const t = complex.product(u.adjoint(), complex.product(matrix, u));
      if (isTriangular(t)) {
        clearBelow(t);
        // A real eigenvalue must stay so, or a negative one would pass for one off the cut.
        t.diagonal().map((z, i) => (imagPart(form.t.get(i, i)) === 0 ? realPart(z) : z));
        form.t.assign(t);
        form.u.assign(u);
        return true;
      }
      const w = turnsFor(complex, t);
      u.assign(complex.product(u, combine(complex, [1, 1, -1], [identity, w, complex.load(w.adjoint())])));
      return false;
    };
    for (let count = 0; count < MOST_STEPS; count++) if (complex.scoped(step)) return;
  });
}
