// The complex Schur form of one irreducible block, in which an eigenvalue that is zero but for rounding is exactly zero.
// The rank is judged with rows and columns equilibrated, and the null space is split off before the QR iteration.
// Golub and Wilkinson, "Ill-conditioned eigensystems and the computation of the Jordan canonical form" (1976).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Complex } from '../../scalar/complex.js';
import { timesPowerOfTwo } from '../../scalar/numeric.js';
import { balance } from '../balance.js';
import { eigenvaluesOf, schurForm, triangularForm } from '../eigen/schur.js';
import { diagonalGrades } from '../grading.js';
import { formQ } from '../householder/sequence.js';
import { findScales } from '../lu/equilibrate.js';
import {
  isFactorizationNoise,
  isNoiseOfNullRow,
  mayBeLeftover,
  mayBeZeroEigenvalue,
  rankThresholds,
} from '../negligible.js';
import { norm1 } from '../norms.js';
import { invertOrder, range } from '../permute.js';
import { factorPivotedQr } from '../qr/factor.js';
import { rankOf } from '../rank.js';
import { scaleByPowerOfTwo, loadInRange } from '../scaling.js';
import { singularTriplets } from '../svd/factor.js';
import { applyScales, type Scales } from '../units.js';
import { gather } from './parts.js';
import { allowsZero, isSingularBlock, refuseDefect, refuseZero, type Problem } from './problem.js';
import { refineForm, type SchurForm } from './refined-schur.js';

/** Range and row space that meet at a larger cosine than this never count as defective, however poorly known. */
const PLAIN_COSINE = 0.1;

/** Eigenvalues that cancellation made of zeros stand at least this factor below the true ones. */
const GAP = 16;

/** The singular value decomposition of a block whose rows and columns were scaled. */
interface Revealed {
  readonly values: number[];
  readonly u: Panel;
  readonly v: Panel;
  readonly scales: Scales;
}

function plainForm({ op, workspace }: Problem, a: Panel): SchurForm {
  const t = workspace.load(a);
  return triangularForm(workspace, t, schurForm(op, workspace, t, true)!);
}

function reveal(
  { op, workspace }: Problem,
  a: Panel,
  scales: Scales = { rows: range(a.rows).fill(0), cols: range(a.rows).fill(0) },
): Revealed {
  const scaled = workspace.load(a);
  applyScales(workspace, scaled, scales);
  const { values, u, v } = singularTriplets(op, workspace, scaled, 'thin');
  return { values, u: u!, v: v!, scales };
}

/** A unitary matrix that begins with a basis for `rank` columns of `vectors`, once their rows are divided by 2^`scales`. */
function basisFor(workspace: Workspace, vectors: Panel, rank: number, scales: readonly number[]): Panel {
  // With large rows first and pivoted columns, each row of the basis is right by its own size.
  const order = range(scales.length).sort((i, j) => scales[i] - scales[j]);
  const sorted = gather(workspace, vectors, order, range(rank));
  order.forEach((from, i) => scaleByPowerOfTwo(workspace, sorted.row(i), scales[order[0]] - scales[from]));
  const q = formQ(workspace, sorted, factorPivotedQr(workspace, sorted).taus, vectors.rows);
  return gather(workspace, q, invertOrder(order), range(vectors.rows));
}

/** The form of `a` cut to this rank, with the zeros last; nothing if the zero eigenvalue is then defective. */
function deflatedForm(
  problem: Problem,
  a: Panel,
  { values, u, v, scales }: Revealed,
  rank: number,
): SchurForm | undefined {
  const { op, workspace, scalar } = problem;
  const { complex } = workspace;
  const n = a.rows;
  const singularValues = (m: Panel): number[] =>
    singularTriplets(op, workspace, workspace.load(m), 'none').values;
  const basis = basisFor(workspace, u, rank, scales.rows);
  const image = basis.block(0, 0, n, rank).adjoint();
  const top = workspace.product(workspace.product(image, a), basis);
  const core = top.block(0, 0, rank, rank);
  // A core that is nearly singular may only be graded. It is defective if the range also meets the null space.
  if (isFactorizationNoise(singularValues(core)[rank - 1], singularValues(top)[0], n, scalar.epsilon)) {
    const rowSpace = basisFor(workspace, v, rank, scales.cols).block(0, 0, n, rank);
    const cosine = singularValues(workspace.product(image, rowSpace))[rank - 1];
    if (
      cosine < PLAIN_COSINE &&
      isFactorizationNoise(cosine, values[0] / values[rank - 1], n, scalar.epsilon)
    )
      return undefined;
  }
  const inner = plainForm(problem, core);
  const form = { t: complex.matrix(n, n), u: complex.load(basis) };
  form.t.block(0, 0, rank, rank).assign(inner.t);
  form.t.block(0, rank, rank).assign(complex.product(inner.u.adjoint(), complex.load(top.block(0, rank))));
  const leading = form.u.block(0, 0, n, rank);
  leading.assign(complex.product(leading, inner.u));
  return form;
}

/** The moduli of the eigenvalues, the largest first. */
function moduliOf({ t }: SchurForm): number[] {
  return eigenvaluesOf(t)
    .map((z) => z.abs())
    .sort((p, q) => q - p);
}

/**
 * The rank at `threshold` of a block whose terms cancelled. In a product of two covariances that are nearly orthogonal,
 * the entries exceed the eigenvalues by the factor by which their terms, and so their rounding, exceeded them.
 */
function rankAfterCancellation(
  values: number[],
  moduli: number[],
  largest: number,
  threshold: number,
): number {
  const rank = rankOf(values, (threshold * largest) / moduli[0]);
  return GAP * moduli[rank] < moduli[rank - 1] ? rank : values.length;
}

/** The form for a function that has a value at zero. It cuts no more of the rank than it must. A singular block has no `plain` one. */
function formWithZeros(problem: Problem, a: Panel, uncut: SchurForm, plain?: SchurForm): SchurForm {
  const { op, workspace, scalar } = problem;
  const n = a.rows;
  const largest = workspace.kernels.maxAbs(a);
  const doubtful = ({ t }: SchurForm): Complex[] =>
    eigenvaluesOf(t).filter((z) => mayBeZeroEigenvalue(z.abs(), n * largest, scalar.epsilon));

  if (plain && doubtful(plain).length === 0) return plain;

  const thresholds = rankThresholds(n, scalar.epsilon);
  const revealed = reveal(problem, a, findScales(workspace, a, 'rows'));
  const cancelled = (threshold: number): number =>
    rankAfterCancellation(revealed.values, moduliOf(uncut), largest, threshold);
  const rank = Math.min(
    plain ? n : n - 1,
    rankOf(revealed.values, plain ? thresholds.regular : thresholds.singular),
    cancelled(thresholds.regular),
  );
  const first = (rank < n ? deflatedForm(problem, a, revealed, rank) : undefined) ?? plain;
  const isClean = (form?: SchurForm): form is SchurForm => !!form && doubtful(form).every((z) => z.re >= 0);
  if (isClean(first)) return first;

  const lower = Math.min(rank, rankOf(revealed.values, thresholds.negative), cancelled(thresholds.negative));
  const second = lower < rank ? deflatedForm(problem, a, revealed, lower) : undefined;
  if (isClean(second)) return second;

  // A row that is all noise looks sound once it is equilibrated. Sooner than refuse a singular block, judge it whole.
  const refused = !first || (scalar.width === 1 && doubtful(first).some((z) => z.re < 0 && z.im === 0));
  if (refused && lower < n) {
    const whole = reveal(problem, a);
    const least = rankOf(whole.values, thresholds.singular);
    const third = least < lower ? deflatedForm(problem, a, whole, least) : undefined;
    if (third && (!first || isClean(third))) return third;
  }
  return first ?? second ?? refuseDefect(op);
}

/**
 * The form of `a` without what is rounding beside its largest entries, as are the rows and columns of the variables that
 * a conditioned covariance knows exactly. That depends on units, so it is only for a matrix that would be refused.
 */
export function formWithoutNoise(problem: Problem, a: Panel): SchurForm {
  const { op, workspace, scalar } = problem;
  const { panel, exponent } = loadInRange(op, workspace, a);
  const balanced = workspace.load(panel);
  balance(workspace, balanced);
  const moduli = moduliOf(plainForm(problem, balanced));
  const whole = reveal(problem, panel);
  const rank = rankOf(whole.values, rankThresholds(a.rows, scalar.epsilon).negative);
  // In bad units any matrix looks singular, but its eigenvalues do not.
  const isSingular = rank < a.rows && isNoiseOfNullRow(moduli[rank], moduli[0], scalar.epsilon);
  const [dropped, largest] = [rank, 0].map((k) => timesPowerOfTwo(whole.values[k], exponent));
  const form =
    isSingular &&
    mayBeLeftover(dropped, scalar.epsilon * largest) &&
    deflatedForm(problem, panel, whole, rank);
  if (!form) refuseDefect(op);
  scaleByPowerOfTwo(workspace.complex, form.t, exponent);
  return form;
}

/** The form of the irreducible `a`, which it leaves as it is, in complex panels. */
export function formOfBlock(problem: Problem, a: Panel): SchurForm {
  const { op, workspace } = problem;

  const { panel, exponent } = loadInRange(op, workspace, a);
  let form = plainForm(problem, panel);
  if (diagonalGrades(panel)) refineForm(workspace, panel, form);
  // |det A| / ‖A‖ⁿ bounds the reciprocal condition from below, which spares most small blocks the estimate.
  const norm = norm1(workspace, panel);
  const bound = eigenvaluesOf(form.t).reduce((product, z) => product * (z.abs() / norm), 1);
  if (mayBeZeroEigenvalue(bound, a.rows, problem.scalar.epsilon)) {
    const singular = isSingularBlock(problem, a);
    if (allowsZero(problem)) form = formWithZeros(problem, panel, form, singular ? undefined : form);
    else if (singular) refuseZero(op);
  }
  scaleByPowerOfTwo(workspace.complex, form.t, exponent);
  return form;
}
