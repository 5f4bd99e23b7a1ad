// The principal logarithm or power of a block triangular matrix, from the Schur forms of its diagonal blocks.
// About 30n³ operations for a root. No rotation mixes two blocks, so each keeps its own scale.
// Higham, "Functions of Matrices" (2008), chapters 6, 7 and 11.
import type { Panel } from '../../kernels/panel.js';
import { add, isZero } from '../../scalar/numeric.js';
import { rcondOfUpper } from '../condition.js';
import { eigenvaluesOf } from '../eigen/schur.js';
import { isFactorizationNoise } from '../negligible.js';
import { norm1 } from '../norms.js';
import { formOfBlock } from './block-schur.js';
import { blockAt, pairsOf, spansOf, type Ends, type Span } from './parts.js';
import { allowsZero, refuseNegative, refuseZero, type Problem } from './problem.js';
import { ofSingularTriangular } from './singular.js';
import { ofTriangular } from './triangular.js';

/** Rounding splits a defective eigenvalue of order k by about ε^(1/k). This angle covers k up to 8. */
const SPLIT = 0.01;

/** Whether a change to `t` of the size of rounding could give it the eigenvalue `value`. */
function isNearSpectrum({ workspace: { complex }, scalar }: Problem, t: Panel, value: number): boolean {
  return complex.scoped(() => {
    const shifted = complex.load(t);
    shifted.diagonal().map((z) => add(z, -value));
    return isFactorizationNoise(rcondOfUpper(complex, shifted, norm1(complex, t)), 1, t.rows, scalar.epsilon);
  });
}

/** The angles of a block's eigenvalues. What rounding alone keeps off the negative axis counts as on it, so above the cut. */
function anglesOf(problem: Problem, t: Panel): number[] {
  const values = eigenvaluesOf(t);
  // The cut turns by this slope, far enough to leave all of a split eigenvalue on one side.
  let turn = -1;
  for (const { re, im } of values) {
    if (re === 0 && im === 0 && !allowsZero(problem)) refuseZero(problem.op);
    if (re >= 0 || im > 0 || im < SPLIT * re || (im < 0 && !isNearSpectrum(problem, t, re))) continue;
    if (problem.scalar.width === 1) refuseNegative(problem.op);
    turn = Math.max(turn, 2 * (im / re));
  }
  return values.map((z) =>
    z.re < 0 && z.im <= 0 && z.im / z.re <= turn ? Math.PI + Math.atan(z.im / z.re) : z.arg(),
  );
}

/** For each entry on or above the diagonal blocks of `a`, the largest that the blocks' rotations mix it with. */
function sizesBetween({ workspace }: Problem, a: Panel, ends: Ends): Panel {
  const sizes = workspace.real.matrix(a.rows, a.rows);
  for (const [rows, cols] of pairsOf(ends))
    blockAt(sizes, rows, cols).fill(workspace.kernels.maxAbs(blockAt(a, rows, cols)));
  return sizes;
}

/** It leaves `a` as it is. Its diagonal blocks are irreducible, unless another `formOf` takes them. */
export function ofGeneral(problem: Problem, a: Panel, ends: Ends, formOf = formOfBlock): Panel {
  const { op, workspace, p } = problem;
  const { complex } = workspace;

  const t = complex.load(a);
  const rotations: { span: Span; u: Panel }[] = [];
  /** Multiplies what lies above a diagonal block of `m` by `u`, and what lies to its right by the adjoint. */
  const rotateAround = (m: Panel, { start, size }: Span, u: Panel): void =>
    complex.scoped(() => {
      const [above, right] = [m.block(0, start, start, size), m.block(start, start + size, size)];
      if (above.length > 0) above.assign(complex.product(above, u));
      if (right.length > 0) right.assign(complex.product(u.adjoint(), right));
    });
  const angles = spansOf(ends).flatMap((span) => {
    if (span.size > 1) {
      const u = complex.blank(span.size, span.size);
      complex.scoped(() => {
        const form = formOf(problem, blockAt(a, span));
        blockAt(t, span).assign(form.t);
        u.assign(form.u);
      });
      rotateAround(t, span, u);
      rotations.push({ span, u });
    }
    return anglesOf(problem, blockAt(t, span));
  });
  const image = t.diagonal().every((z) => !isZero(z))
    ? ofTriangular(op, complex, { t, angles, ends }, p)
    : ofSingularTriangular(problem, { t, angles, ends }, sizesBetween(problem, a, ends));
  for (const { span, u } of rotations) {
    const block = blockAt(image, span);
    complex.scoped(() => complex.kernels.gemm(1, complex.product(u, block), u.adjoint(), 0, block));
    rotateAround(image, span, u.adjoint());
  }
  return a.scalar.width === 1 ? workspace.load(image.part(0)) : image;
}
