// The decompositions by the LAPACK within OpenBLAS, in the forms in which `linalg/` leaves them. The input has been
// checked and scaled. An iteration works on a copy, so if it does not converge, ours runs and has the last word.
// Anderson et al., "LAPACK Users' Guide" (1999).
import type { Lapack } from '../kernels/accelerator.js';
import type { Panel } from '../kernels/panel.js';
import type { FloatHeap } from '../kernels/portable/float.js';
import { NATIVE_ORDER } from '../kernels/stage.js';
import type { Workspace } from '../kernels/workspace.js';
import { conj, realPart, type Num } from '../scalar/numeric.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { floats, Fortran, type Argument, type Work } from './fortran.js';
import type { Library } from './koffi.js';

/** With fewer rows or columns LAPACK does not block, and our own kernels are as fast. */
const LEAST_SIDE = 32;

const WORK: Work = { work: 'own' };
const REAL_WORK: Work = { work: 'real' };
const INTEGER_WORK: Work = { work: 'integer' };

/** Whether LAPACK can take `a` as it lies, and gains by it. */
function suits(a: Panel): boolean {
  const plain = isFloat(a.scalar) && a.rowStride === a.scalar.width && !a.conjugated;
  return plain && a.length >= NATIVE_ORDER * NATIVE_ORDER && Math.min(a.rows, a.cols) >= LEAST_SIDE;
}

/** What only the complex routines take. */
const ifComplex = (a: Panel, make: () => Argument): Argument[] => (a.scalar.width === 2 ? [make()] : []);

/** LAPACK's reflector is the adjoint of ours. */
function tausOf(scalar: Scalar<Num>, slots: FloatHeap): Num[] {
  return Array.from({ length: slots.length / scalar.width }, (_, k) =>
    conj(scalar.read(slots, k * scalar.width)),
  );
}

/** What `attempt` returns. If that is nothing, its panels go back. */
function trying<T>({ arena }: Workspace, attempt: () => T | undefined): T | undefined {
  const { next } = arena;
  const result = attempt();
  if (result === undefined) arena.next = next;
  return result;
}

export class NativeLapack implements Lapack {
  private readonly fortran: Fortran;

  /** Only LU needs the `largeStack`: it keeps the tables of its threads on each level of its recursion. */
  constructor(
    library: Library,
    private readonly largeStack: boolean,
  ) {
    this.fortran = new Fortran(library);
  }

  factorLu(a: Panel, pivots: Int32Array): boolean {
    if (!this.largeStack || !suits(a)) return false;
    // A positive `info` tells of a zero pivot, with the factors complete.
    if (this.fortran.call(a.scalar, 'getrf', () => [a.rows, a.cols, a, pivots]) === undefined) return false;
    for (let k = 0; k < pivots.length; k++) pivots[k]--;
    return true;
  }

  factorCholesky(a: Panel): number | undefined {
    const info = suits(a) ? this.fortran.call(a.scalar, 'potrf', () => ['L', a.rows, a]) : undefined;
    if (info === undefined) return undefined;
    // OpenBLAS lets a pivot pass that overflow has made NaN.
    let done = 0;
    while (done < (info > 0 ? info - 1 : a.rows) && realPart(a.get(done, done)) > 0) done++;
    return done;
  }

  factorQr(a: Panel, order?: number[]): Num[] | undefined {
    if (!suits(a)) return undefined;
    const { scalar, rows, cols } = a;
    const taus = floats(scalar, Math.min(rows, cols) * scalar.width);
    // Zeros leave every column free to be chosen.
    const places = new Int32Array(cols);
    const info = order
      ? this.fortran.call(scalar, 'geqp3', () => [
          rows,
          cols,
          a,
          places,
          taus,
          WORK,
          ...ifComplex(a, () => floats(scalar, 2 * cols)),
        ])
      : this.fortran.call(scalar, 'geqrf', () => [rows, cols, a, taus, WORK]);
    if (info !== 0) return undefined;
    order?.forEach((_, j) => (order[j] = places[j] - 1));
    return tausOf(scalar, taus);
  }

  formQ(vectors: Panel, taus: readonly Num[], q: Panel): boolean {
    const { scalar, rows, cols } = q;
    const count = taus.length;
    if (count < LEAST_SIDE || count > cols || !suits(q)) return false;
    const slots = floats(scalar, count * scalar.width);
    taus.forEach((tau, k) => scalar.write(slots, k * scalar.width, scalar.coerce(conj(tau), 'matrixQ')));
    const reflectors = q.block(0, 0, rows, count).assign(vectors.block(0, 0, rows, count));
    if (
      this.fortran.call(scalar, scalar.width === 1 ? 'orgqr' : 'ungqr', () => [
        rows,
        cols,
        count,
        q,
        slots,
        WORK,
      ]) === 0
    )
      return true;
    reflectors.fill(scalar.zero).diagonal().fill(scalar.one);
    return false;
  }

  selfAdjointSpectrum(
    workspace: Workspace,
    a: Panel,
    wanted: boolean,
  ): ReturnType<Lapack['selfAdjointSpectrum']> {
    if (!suits(a)) return undefined;
    const { scalar, rows: n } = a;
    return trying(workspace, () => {
      const [vectors, values] = [workspace.load(a), floats(scalar, n)];
      const info = this.fortran.call(scalar, scalar.width === 1 ? 'syevd' : 'heevd', () => [
        wanted ? 'V' : 'N',
        'L',
        n,
        vectors,
        values,
        WORK,
        ...ifComplex(a, () => REAL_WORK),
        INTEGER_WORK,
      ]);
      return info === 0 ? { values: Array.from(values), vectors: wanted ? vectors : undefined } : undefined;
    });
  }

  schurForm(workspace: Workspace, a: Panel, wanted: boolean): { u?: Panel } | undefined {
    if (!suits(a)) return undefined;
    const { scalar, rows: n } = a;
    return trying(workspace, () => {
      const u = workspace.blank(n, wanted ? n : 1);
      const converged = workspace.scoped(() => {
        const t = workspace.load(a);
        // The eigenvalues come as one complex array or two real ones, and are read from T instead.
        const info = this.fortran.call(scalar, 'gees', () => [
          wanted ? 'V' : 'N',
          'N',
          null,
          n,
          t,
          0,
          floats(scalar, 2 * n),
          ...(scalar.width === 1 ? [floats(scalar, n)] : []),
          u,
          WORK,
          ...ifComplex(a, () => floats(scalar, n)),
          new Int32Array(n),
        ]);
        return info === 0 && a.assign(t);
      });
      return converged ? { u: wanted ? u : undefined } : undefined;
    });
  }

  singularTriplets(
    workspace: Workspace,
    a: Panel,
    vectors: 'thin' | 'full' | 'none',
  ): ReturnType<Lapack['singularTriplets']> {
    if (!suits(a)) return undefined;
    const { scalar, rows: m, cols: n } = a;
    const wanted = vectors !== 'none';
    return trying(workspace, () => {
      const values = floats(scalar, n);
      const u = workspace.blank(m, vectors === 'full' ? m : wanted ? n : 1);
      const adjoint = workspace.blank(n, wanted ? n : 1);
      const info = workspace.scoped(() => {
        const copy = workspace.load(a);
        // No query tells the length of the real work. This is the largest that any version documents.
        const realWork = wanted ? n * Math.max(5 * n + 7, 2 * m + 2 * n + 1) : 7 * n;
        return this.fortran.call(scalar, 'gesdd', () => [
          { thin: 'S', full: 'A', none: 'N' }[vectors],
          m,
          n,
          copy,
          values,
          u,
          adjoint,
          WORK,
          ...ifComplex(a, () => floats(scalar, realWork)),
          new Int32Array(8 * n),
        ]);
      });
      if (info !== 0) return undefined;
      return {
        values: Array.from(values, Math.abs),
        ...(wanted && { u, v: workspace.load(adjoint.adjoint()) }),
      };
    });
  }
}
