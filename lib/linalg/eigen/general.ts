// The general eigenproblem: block triangular form, balancing, the Schur form of each block, and back substitution
// for the vectors, which are mended if balancing has spoiled them. About 10n³ operations, or 27n³ with vectors.
// James, Langou and Lowery, "On matrix balancing and eigenvector computation" (2014).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Complex } from '../../scalar/complex.js';
import { exponentOf, isZero, largerPart, shiftExponent } from '../../scalar/numeric.js';
import { balance, irreducibleBlocks } from '../balance.js';
import { pickColumns, range } from '../permute.js';
import { bringIntoSchurRange } from '../scaling.js';
import { reorder, restoreRows } from '../graded/order.js';
import { mendVectors } from './mend.js';
import { blockSchurForm, eigenvaluesOf, triangularForm } from './schur.js';
import { normalize, ShiftedTriangle } from './vectors.js';

/** The vectors of T are multiplied by U this many at a time, which passes over the zeros below them. */
const STRIP = 64;

/** Eigenvalues over 2^`exponent` and, if asked for, unit eigenvectors in a complex panel. */
export interface Spectrum {
  readonly values: Complex[];
  readonly exponent: number;
  readonly vectors?: Panel;
}

/** Multiples of the eigenvectors of U·T·Uᴴ at these places on the diagonal of T. */
function schurVectors(workspace: Workspace, t: Panel, u: Panel, places: readonly number[]): Panel {
  const { complex } = workspace;
  const vectors = complex.matrix(t.rows, places.length);
  complex.scoped(() => {
    const form = triangularForm(workspace, t, u);
    const x = new ShiftedTriangle(complex, form.t).eigenvectors(places);
    for (let j = 0; j < x.cols; j += STRIP) {
      const count = Math.min(STRIP, x.cols - j);
      const depth = places[j + count - 1] + 1;
      const strip = vectors.block(0, j, t.rows, count);
      complex.kernels.gemm(1, form.u.block(0, 0, t.rows, depth), x.block(0, j, depth, count), 1, strip);
    }
  });
  return vectors;
}

/** Multiplies each column by D = diag(2^`units`), and by the power of two that keeps it in range. */
export function restoreUnits(vectors: Panel, units: readonly number[]): void {
  for (let j = 0; j < vectors.cols; j++) {
    const x = vectors.col(j);
    let peak = -Infinity;
    for (let i = 0; i < x.rows; i++)
      if (!isZero(x.get(i))) peak = Math.max(peak, exponentOf(largerPart(x.get(i))) + units[i]);
    x.map((z, i) => shiftExponent(z, units[i] - peak));
  }
}

/** The spectrum of the finite `a`, which it spoils. The values do not depend on whether vectors are asked for. */
export function generalSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  wishes: { readonly vectors: boolean; readonly balance: boolean },
): Spectrum {
  const { order, ends } = irreducibleBlocks(a);
  reorder(workspace, a, order);
  const t = wishes.vectors ? workspace.load(a) : a;
  const units = wishes.balance ? balance(workspace, t, { order: range(a.rows), ends }) : [];
  const exponent = bringIntoSchurRange(workspace, t);
  const u = blockSchurForm(op, workspace, t, ends, wishes.vectors);
  const values = eigenvaluesOf(t);
  if (!u) return { values, exponent };

  const { complex } = workspace;
  const real = a.scalar.width === 1;
  // The second of a conjugate pair takes its vector from the first.
  const isSecond = (k: number): boolean => real && values[k].im < 0;
  const places = range(a.rows).filter((k) => !isSecond(k));
  const found = schurVectors(workspace, t, u, places);
  const rescaled = units.some((unit) => unit !== 0);
  if (rescaled) restoreUnits(found, units);
  places.forEach((k, j) => normalize(complex, found.col(j), { real: real && values[k].im === 0 }));
  if (rescaled) {
    const change = exponent - bringIntoSchurRange(workspace, a);
    const shifts = places.map((k) => shiftExponent(values[k], change));
    mendVectors(op, workspace, a, ends, shifts, found);
  }
  restoreRows(complex, found, order);

  if (places.length === a.rows) return { values, exponent, vectors: found };
  let count = 0;
  const vectors = pickColumns(
    complex,
    found,
    values.map((_, k) => (isSecond(k) ? count - 1 : count++)),
  );
  for (let k = 0; k < a.rows; k++) if (isSecond(k)) workspace.kernels.scale(-1, vectors.col(k).part(1));
  return { values, exponent, vectors };
}
