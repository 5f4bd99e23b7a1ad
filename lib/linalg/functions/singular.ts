// A positive power of a triangular matrix with zero eigenvalues, which a triangular similarity splits off. Nothing is
// rotated, so nothing depends on units. A few products beyond the power of the rest.
// Higham, "Functions of Matrices" (2008), sections 1.5 and 6.2.
import type { Panel } from '../../kernels/panel.js';
import { abs, isZero, neg } from '../../scalar/numeric.js';
import { isFactorizationNoise } from '../negligible.js';
import { range } from '../permute.js';
import { gather, scatter, sizesOf } from './parts.js';
import { refuseDefect, type Problem } from './problem.js';
import { ofTriangular, triangularRoot, type Triangular } from './triangular.js';

/** The indices of the zero eigenvalues, Z, and of the rest, N. */
interface Split {
  readonly zero: number[];
  readonly rest: number[];
}

/** The null vectors of `t`, if it has enough: the identity in the rows Z, and −T_NN⁻¹·T_NZ in the rows N. */
function nullVectors(
  { workspace: { complex } }: Problem,
  t: Panel,
  { zero, rest }: Split,
  shape: 'upper' | 'lower',
): Panel {
  const solved = gather(complex, t, rest, zero);
  complex.kernels.trsm(gather(complex, t, rest), shape, 'stored', solved);
  complex.kernels.scale(-1, solved);
  const vectors = complex.matrix(t.rows, zero.length);
  scatter(solved, vectors, rest, range(zero.length));
  zero.forEach((i, k) => vectors.set(i, k, 1));
  return vectors;
}

/** Refuses a matrix that the candidates for its null vectors, `right`, miss by more than its `sizes` explain. */
function checkNotDefective(problem: Problem, t: Panel, sizes: Panel, split: Split, right: Panel): void {
  const { real, complex } = problem.workspace;

  const left = sizesOf(complex, nullVectors(problem, t.transpose(), split, 'lower').transpose());
  const terms = real.product(left, real.product(sizes, sizesOf(complex, right)));
  const missed = complex.product(gather(complex, t, split.zero, range(t.rows)), right);
  if (
    !missed.every((z, i, j) =>
      isFactorizationNoise(abs(z), abs(terms.get(i, j)), t.rows, problem.scalar.epsilon),
    )
  )
    refuseDefect(problem.op);
}

/** It spoils the form. The real `sizes` hold, for each entry, the size of the numbers that it was computed from. */
export function ofSingularTriangular(problem: Problem, form: Triangular, sizes: Panel): Panel {
  const { op, workspace, p } = problem;
  const { complex } = workspace;
  const { kernels } = complex;
  const { t } = form;
  const all = range(t.rows);
  const [zero, rest] = [all.filter((i) => isZero(t.get(i, i))), all.filter((i) => !isZero(t.get(i, i)))];
  // With no other eigenvalue, a matrix whose blocks are not all zero is nilpotent.
  if (rest.length === 0) refuseDefect(op);
  const right = nullVectors(problem, t, { zero, rest }, 'upper');
  checkNotDefective(problem, t, sizes, { zero, rest }, right);
  // A power has the same null vectors, which settles the entries that the recurrence for the root leaves free.
  if (p === 0.5) {
    return triangularRoot(complex, form, (i, j) =>
      neg(kernels.dot(t.row(i, i + 1, j - i - 1), right.col(zero.indexOf(j), i + 1, j - i - 1))),
    );
  }

  // With K for the rows N of the null vectors, the similarity leaves C = T_NN − K·T_ZN, and T_ZN below it.
  const k = gather(complex, right, rest, range(zero.length));
  const [core, below] = [gather(complex, t, rest), gather(complex, t, zero, rest)];
  kernels.gemm(-1, k, below, 1, core);
  kernels.trsm(core.transpose(), 'lower', 'stored', below.transpose());
  const ends = [...new Set(form.ends.map((end) => rest.filter((i) => i < end).length))].filter(
    (end) => end > 0,
  );
  const power = ofTriangular(op, complex, { t: core, angles: rest.map((i) => form.angles[i]), ends }, p);
  const lower = complex.product(below, power);
  kernels.gemm(1, k, lower, 1, power);
  scatter(power, t, rest);
  scatter(lower, t, zero, rest);
  kernels.scale(-1, k);
  scatter(complex.product(gather(complex, t, all, rest), k), t, all, zero);
  return t;
}
