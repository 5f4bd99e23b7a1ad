// The general eigenproblem: balancing, the Schur form, and back substitution for the vectors.
// Balancing can spoil the vectors, so their residual is checked, and the work redone without it if need be.
// James, Langou and Lowery, "On matrix balancing and eigenvector computation" (2014).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import type { Complex } from '../../scalar/complex.js';
import { abs, conj, div, exponentOf, neg, powerOfTwo, realPart, sub } from '../../scalar/numeric.js';
import { exchange, invertOrder, pickColumns, pickRows, range, swapTwoRows } from '../permute.js';
import { norm1 } from '../scaling.js';
import { eigenvaluesOf, schurForm, triangularForm } from './schur.js';

/** Moves rows and columns that expose an eigenvalue to the edges. Returns their order, and the block that is left. */
function isolate({ kernels }: Workspace, a: Panel): { order: number[]; low: number; end: number } {
  const order = range(a.rows);
  let [low, end] = [0, a.rows];
  const isBare = (m: Panel, i: number): boolean =>
    kernels.maxAbs(m.col(i, low, i - low)) === 0 && kernels.maxAbs(m.col(i, i + 1, end - i - 1)) === 0;
  for (let moved = true; moved;) {
    moved = false;
    for (let i = low; i < end; i++) {
      const place = isBare(a, i) ? low++ : isBare(a.transpose(), i) ? --end : -1;
      if (place < 0) continue;
      exchange(order, i, place);
      swapTwoRows(kernels, a, i, place);
      swapTwoRows(kernels, a.transpose(), i, place);
      moved = true;
    }
  }
  return { order, low, end };
}

/** Overwrites `a` with D⁻¹·A·D, whose rows and columns have like norms within the block, and returns D. */
function balance({ kernels }: Workspace, a: Panel, low: number, end: number): number[] {
  const scales = range(a.rows).fill(1);
  const limit = Math.sqrt(a.scalar.max);
  for (let pass = 0, changed = true; changed && pass < 100; pass++) {
    changed = false;
    for (let i = low; i < end; i++) {
      const [column, row] = [kernels.norm(a.col(i, low, end - low)), kernels.norm(a.row(i, low, end - low))];
      if (column === 0 || row === 0) continue;
      const factor = powerOfTwo(Math.trunc((exponentOf(row) - exponentOf(column)) / 2));
      const scale = scales[i] * factor;
      if (column * factor + row / factor >= 0.95 * (column + row) || scale > limit || scale < 1 / limit)
        continue;
      const diagonal = a.get(i, i);
      kernels.scale(factor, a.col(i));
      kernels.scale(1 / factor, a.row(i));
      a.set(i, i, diagonal);
      [scales[i], changed] = [scale, true];
    }
  }
  return scales;
}

/** The `wanted` eigenvectors of the complex triangular `t`. A repeated eigenvalue is nudged, which keeps them finite. */
function triangularVectors(workspace: Workspace, t: Panel, wanted: number[]): Panel {
  const { kernels } = workspace;
  const { epsilon, tiny } = t.scalar;
  const vectors = workspace.matrix(t.rows, wanted.length);
  const floor = Math.max(tiny, epsilon * epsilon * epsilon * kernels.maxAbs(t));
  for (const [j, k] of wanted.entries()) {
    const x = vectors.col(j, 0, k + 1);
    x.set(k, 0, 1);
    const value = t.get(k, k);
    const least = Math.max(epsilon * abs(value), floor);
    for (let i = k; i >= 0; i--) {
      if (i < k) {
        const gap = sub(t.get(i, i), value);
        const divisor = abs(gap) < least ? least : gap;
        const size = abs(x.get(i)) / abs(divisor);
        if (size > 1 / epsilon) kernels.scale(1 / size, x);
        x.set(i, 0, div(x.get(i), divisor));
      }
      kernels.axpy(neg(x.get(i)), t.col(i, 0, i), x.col(0, 0, i));
    }
  }
  return vectors;
}

/** Unit length, with the largest coefficient real. A real matrix's vectors are real or come in conjugate pairs. */
function normalize({ kernels }: Workspace, vectors: Panel, values: Complex[], realMatrix: boolean): void {
  values.forEach((value, k) => {
    const x = vectors.col(k);
    if (realMatrix && value.im < 0) return void x.map(conj, vectors.col(k - 1));
    const largest = kernels.argMaxAbs(x);
    kernels.divide(x, x.get(largest));
    x.set(largest, 0, realPart(x.get(largest)));
    if (realMatrix && value.im === 0) x.part(1).fill(0);
    kernels.divide(x, kernels.norm(x));
  });
}

/** Eigenvalues and, if asked for, unit eigenvectors in a complex panel. */
export interface Spectrum {
  readonly values: Complex[];
  readonly vectors?: Panel;
}

/** It leaves `a`, which is scaled so that squares stay in range, as it is. */
export function generalSpectrum(
  op: string,
  workspace: Workspace,
  a: Panel,
  wanted: boolean,
  balanced = true,
): Spectrum {
  const t = workspace.load(a);
  const { order, low, end } = isolate(workspace, t);
  const scales = balanced ? balance(workspace, t, low, end) : [];
  const u = schurForm(op, workspace, t, wanted);
  const values = eigenvaluesOf(t);
  if (!u) return { values };

  const { complex } = workspace;
  const form = triangularForm(workspace, t, u);
  scales.forEach((scale, i) => scale !== 1 && complex.kernels.scale(scale, form.u.row(i)));
  const real = a.scalar.width === 1;
  // The second of a conjugate pair takes its vector from the first.
  const sources = values.map((value, k) => (real && value.im < 0 ? k - 1 : k));
  const distinct = [...new Set(sources)];
  const product = complex.product(form.u, triangularVectors(complex, form.t, distinct));
  const columns = sources.map((k) => distinct.indexOf(k));
  const vectors = pickColumns(complex, pickRows(complex, product, invertOrder(order)), columns);
  normalize(complex, vectors, values, real);
  if (scales.every((scale) => scale === 1)) return { values, vectors };

  const residual = complex.product(complex.load(a), vectors);
  values.forEach((value, k) => complex.kernels.axpy(value.neg(), vectors.col(k), residual.col(k)));
  const good = norm1(complex, residual) <= 4 * a.rows * a.scalar.epsilon * norm1(workspace, a);
  return good ? { values, vectors } : generalSpectrum(op, workspace, a, true, false);
}
