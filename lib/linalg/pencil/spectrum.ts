// The generalized eigenproblem: the units of the equations and the variables are taken out, QZ gives the values, and back
// substitution the vectors, which are mended if the scaling has spoiled them. About 50n³ operations with vectors.
// Lemonnier and Van Dooren, "Balancing regular matrix pencils" (2006).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Complex } from '../../scalar/complex.js';
import { abs, exponentOf, imagPart, isZero, timesPowerOfTwo } from '../../scalar/numeric.js';
import { irregular } from '../eigen/arrange.js';
import { restoreUnits } from '../eigen/general.js';
import { normalize, ShiftedTriangle } from '../eigen/vectors.js';
import { largerPartAt, realAt, sizeAt } from '../entries.js';
import { combine } from '../functions/pade.js';
import { negligibleResidual } from '../negligible.js';
import { norm1 } from '../norms.js';
import { range } from '../permute.js';
import { scaleEntries } from '../units.js';
import { iteratePencil } from './iteration.js';
import { blocksOfPencil, bringToUnit, isNearlySingular, qzForm, straighten } from './qz.js';
import type { Pencil } from './rotations.js';

/** An eigenvalue (alpha·2^`exponents[0]`) / (beta·2^`exponents[1]`). */
export interface Ratio {
  readonly alpha: Complex;
  readonly beta: number;
  readonly exponents: readonly [number, number];
}

export interface PencilSpectrum {
  readonly values: Ratio[];
  /** Whether A − λ·B is singular for every λ. */
  readonly singular: boolean;
  /** Unit columns, in a complex panel. */
  readonly vectors?: Panel;
}

/**
 * The exponent of the size of eigenvalue that the scaling is to suit: ‖A‖ / ‖B‖, which keeps the errors small beside
 * both. Mixed units can make that anything, so it is held among the a(i, j) / b(i, j), which they do not change.
 */
function usualExponent({ kernels }: Workspace, a: Panel, b: Panel): number {
  const ofNorms = exponentOf(kernels.maxAbs(a) || 1) - exponentOf(kernels.maxAbs(b) || 1);
  let [least, most] = [Infinity, -Infinity];
  for (let j = 0; j < a.cols; j++) {
    for (let i = 0; i < a.rows; i++) {
      const [x, y] = [largerPartAt(a, i, j), largerPartAt(b, i, j)];
      if (x === 0 || y === 0) continue;
      least = Math.min(least, exponentOf(x) - exponentOf(y));
      most = Math.max(most, exponentOf(x) - exponentOf(y));
    }
  }
  return least > most ? ofNorms : Math.min(most, Math.max(least, ofNorms));
}

/** The form as a complex one with no 2×2 blocks. */
function triangularPencil(op: string, { complex }: Workspace, { s, t, z }: Pencil): Pencil {
  const pencil = {
    kernels: complex.kernels,
    s: complex.load(s),
    t: complex.load(t),
    z: z && complex.load(z),
  };
  for (let k = 1; k < s.rows; k++)
    if (!isZero(s.get(k, k - 1))) iteratePencil(op, complex, pencil, 0, k - 1, k);
  straighten(pencil);
  return pencil;
}

/** beta·A − alpha·B, over the larger of the two factors. */
function shifted(complex: Workspace, a: Panel, b: Panel, alpha: Complex, beta: number): Panel {
  const size = Math.max(alpha.abs(), beta);
  return combine(complex, [beta / size, alpha.div(-size)], [a, b]);
}

/** A multiple of the eigenvector at `place` on the diagonal; or, from an arbitrary start, one step of inverse iteration. */
function vectorOf(
  complex: Workspace,
  pencil: Pencil,
  alpha: Complex,
  beta: number,
  place: number,
  start?: 'arbitrary',
): Panel {
  const n = start ? pencil.s.rows : place + 1;
  const [s, t] = [pencil.s, pencil.t].map((m) => m.block(0, 0, n, n));
  const w = shifted(complex, s, t, alpha, beta);
  const size = Math.max(alpha.abs(), beta);
  const whole = complex.kernels.maxAbs(beta === 0 ? pencil.t : pencil.s) || 1;
  w.diagonal().map((gap, i) => {
    const least =
      Number.EPSILON * ((beta / size) * sizeAt(s, i, i) + (alpha.abs() / size) * sizeAt(t, i, i) || whole);
    return abs(gap) < least ? least : gap;
  });
  const x = complex.load(w.col(n - 1));
  if (start) x.map((_, i) => irregular((i + 1) * (place + 1)));
  else x.set(place, 0, -1);
  new ShiftedTriangle(complex, w).solve(0, x, 0, start ? n : place);
  return complex.product(pencil.z!.block(0, 0, pencil.s.rows, n), x);
}

/** Replaces each vector that leaves more than rounding in the caller's units, if a form in those units gives a better one. */
function mend(
  op: string,
  workspace: Workspace,
  a: Panel,
  b: Panel,
  values: Ratio[],
  vectors: Panel,
  epsilon: number,
): void {
  const { complex } = workspace;
  const { kernels } = complex;
  const shift = bringToUnit(workspace, a) - bringToUnit(workspace, b);
  const pair = [a, b].map((m) => complex.load(m));
  const [images, norms] = [pair.map((m) => complex.product(m, vectors)), pair.map((m) => norm1(complex, m))];
  let pencil: Pencil | undefined;
  values.forEach((value, k) => {
    const excess = value.exponents[0] - value.exponents[1] - shift;
    const alpha = value.alpha.mul(timesPowerOfTwo(1, Math.min(0, excess)));
    const beta = timesPowerOfTwo(value.beta, Math.min(0, -excess));
    const residual = (ax: Panel, bx: Panel): number =>
      complex.scoped(() => kernels.sumAbs(shifted(complex, ax, bx, alpha, beta)));
    const old = residual(images[0].col(k), images[1].col(k));
    const norm = (beta * norms[0] + alpha.abs() * norms[1]) / Math.max(alpha.abs(), beta);
    if (!(old > negligibleResidual(a.rows, norm, epsilon))) return;
    const form = (pencil ??= triangularPencil(
      op,
      workspace,
      qzForm(op, workspace, a, b, { epsilon, vectors: 'right' }),
    ));
    complex.scoped(() => {
      const x = vectorOf(complex, form, alpha, beta, k, 'arbitrary');
      normalize(complex, x, { real: a.scalar.width === 1 && alpha.im === 0 });
      if (residual(complex.product(pair[0], x), complex.product(pair[1], x)) < old) vectors.col(k).assign(x);
    });
  });
}

/** The spectrum of the finite `a` and `b` in double precision, which it spoils. `epsilon` is the rounding of the data. */
export function pencilSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  b: Panel,
  epsilon: number,
  wanted: boolean,
): PencilSpectrum {
  const { complex } = workspace;
  const n = a.rows;
  const lift = usualExponent(workspace, a, b);
  const sizes = workspace.real.blank(n, n).map((_, i, j) => {
    const size = largerPartAt(b, i, j);
    return Math.max(
      largerPartAt(a, i, j),
      size && Math.min(timesPowerOfTwo(size, lift) || Number.MIN_VALUE, Number.MAX_VALUE),
    );
  });
  const blocks = blocksOfPencil(workspace, sizes);
  const scaled = [a, b].map((m, k) =>
    scaleEntries(
      workspace.load(m),
      blocks.rows.map((e) => e + k * lift),
      blocks.cols,
    ),
  );
  const form = qzForm(
    op,
    workspace,
    scaled[0],
    scaled[1],
    { epsilon, vectors: wanted ? 'right' : 'none' },
    blocks,
  );
  const pencil = triangularPencil(op, workspace, form);
  const isSecond = (k: number): boolean => k > 0 && k < n && !isZero(form.s.get(k, k - 1));
  const values: Ratio[] = [];
  for (let k = 0; k < n; k++) {
    const alpha = pencil.s.get(k, k) as Complex;
    const unit = -blocks.rows[blocks.rowOrder[k]] - blocks.cols[blocks.columnOrder[k]];
    values.push(
      isSecond(k)
        ? { ...values[k - 1], alpha: values[k - 1].alpha.conjugate() }
        : {
            alpha: isSecond(k + 1) && alpha.im < 0 ? alpha.conjugate() : alpha,
            beta: realAt(pencil.t, k, k),
            exponents: [unit, unit - lift],
          },
    );
  }
  const singular =
    values.some(({ beta }) => beta === 0) &&
    [0, 1, 2].every((k) =>
      isNearlySingular(op, workspace, combine(workspace, [1, k && irregular(k)], scaled), epsilon),
    );
  if (!wanted || singular) return { values, singular };

  const vectors = complex.matrix(n, n);
  for (const k of range(n)) {
    if (isSecond(k)) continue;
    const alpha = pencil.s.get(k, k) as Complex;
    complex.scoped(() => {
      const x = vectorOf(complex, pencil, alpha, values[k].beta, k);
      restoreUnits(x, blocks.cols);
      normalize(complex, x, { real: a.scalar.width === 1 && !isSecond(k + 1) });
      vectors.col(k).assign(isSecond(k + 1) && imagPart(alpha) < 0 ? complex.load(x.conjugate()) : x);
    });
  }
  mend(
    op,
    workspace,
    a,
    b,
    values.map((value, k) => (isSecond(k) ? values[k - 1] : value)),
    vectors,
    epsilon,
  );
  for (const k of range(n))
    if (isSecond(k)) vectors.col(k).assign(complex.load(vectors.col(k - 1).conjugate()));
  return { values, singular, vectors };
}
