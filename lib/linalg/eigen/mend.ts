// Mends the eigenvectors that balancing has spoiled, by inverse iteration with (A − λ)ᴴ·(A − λ) on the matrix as it
// was given. That tends to the vector of least residual even if λ is ill conditioned, which A − λ alone does not.
// One more Schur form, and about n² operations a vector. Ipsen, "Computing an eigenvector with inverse iteration" (1997).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { Complex } from '../../scalar/complex.js';
import { abs, conj, imagPart, isZero, neg, type Num } from '../../scalar/numeric.js';
import { negligibleResidual } from '../negligible.js';
import { range } from '../permute.js';
import { irregular } from './arrange.js';
import { Eigenspace } from './eigenspace.js';
import { blockSchurForm, triangularForm } from './schur.js';
import { normalize, ShiftedTriangle } from './vectors.js';

/** Taking this from `irregular` leaves numbers of either sign. */
const MEAN_OF_IRREGULAR = 0.75;

/** An eigenvalue that is this many times n below the norm is still of its order, as n entries add up to the norm. */
const NEAR_NORM = 4;

/** Inverse iteration on a block upper triangular matrix, through its Schur form. */
class InverseIteration {
  private readonly complex: Workspace;
  private readonly u: Panel;
  private readonly triangle: ShiftedTriangle;
  /** Tᴴ with its indices reversed, which is upper triangular again. */
  private readonly mirror: ShiftedTriangle;

  constructor(
    op: string,
    workspace: Workspace,
    a: Panel,
    private readonly ends: readonly number[],
  ) {
    const complex = (this.complex = workspace.complex);
    const form = workspace.load(a);
    const { t, u } = triangularForm(workspace, form, blockSchurForm(op, workspace, form, ends, true)!);
    const last = a.rows - 1;
    const mirror = complex.blank(a.rows, a.rows).map((_, i, j) => conj(t.get(last - j, last - i)));
    this.u = u;
    this.triangle = new ShiftedTriangle(complex, t);
    this.mirror = new ShiftedTriangle(complex, mirror);
  }

  /** A new vector of no pattern, one for each `seed`, in the blocks that `like` uses. */
  freshStart(like: Panel, seed: number, { real }: { real: boolean }): Panel {
    const part = (i: number, k: number): number => irregular((i + 1) * (i + k + 1)) - MEAN_OF_IRREGULAR;
    const x = this.complex.matrix(like.rows);
    let start = 0;
    for (const end of this.ends) {
      if (!like.col(0, start, end - start).every(isZero))
        for (let i = start; i < end; i++)
          x.set(i, 0, new Complex(part(i, seed), real ? 0 : part(i, seed + like.rows)));
      start = end;
    }
    return x;
  }

  /** Overwrites `x` with a multiple of (A − λ)⁻¹·(A − λ)⁻ᴴ·x. Blocks after the last that it uses stay zero. */
  step(value: Num, x: Panel): void {
    const { complex, u } = this;
    const last = x.rows - 1;
    const end = this.ends.find((end) => complex.kernels.maxAbs(x.col(0, end)) === 0)!;
    const y = complex.product(u.adjoint(), x);
    const reversed = complex.blank(x.rows).map((_, i) => y.get(last - i));
    this.mirror.solve(conj(value), reversed, x.rows - end);
    y.map((_, i) => (i < end ? reversed.get(last - i) : 0));
    normalize(complex, y, { real: false });
    this.triangle.solve(value, y);
    x.assign(complex.product(u, y));
  }
}

/**
 * Replaces each column of `vectors` that does not fit its value, or only repeats another, by a better unit vector if
 * there is one. `a` is block upper triangular, with blocks that end at `ends`, and is left as it is.
 */
export function mendVectors(
  op: string,
  workspace: Workspace,
  a: Panel,
  ends: readonly number[],
  values: readonly Num[],
  vectors: Panel,
): void {
  const { complex } = workspace;
  const { kernels } = complex;
  const { epsilon } = a.scalar;
  const real = a.scalar.width === 1;
  const wide = complex.load(a);
  const sums = range(a.cols).map((j) => workspace.kernels.sumAbs(a.col(j)));
  const limits = values.map((_, k) => {
    const columnNorm = sums.reduce(
      (most, sum, i) => (sum > most && !isZero(vectors.get(i, k)) ? sum : most),
      0,
    );
    return negligibleResidual(a.rows, columnNorm, epsilon);
  });
  const misfit = (k: number, x: Panel, image = complex.product(wide, x)): number => {
    kernels.axpy(neg(values[k]), x, image);
    return kernels.sumAbs(image);
  };
  const images = complex.product(wide, vectors);
  const misfits = values.map((_, k) => misfit(k, vectors.col(k), images.col(k)));
  const spoiled = new Set(range(values.length).filter((k) => misfits[k] > limits[k]));
  const spaces: Eigenspace[] = [];
  let iteration: InverseIteration | undefined;

  for (const k of [...range(values.length).filter((k) => !spoiled.has(k)), ...spoiled]) {
    const [value, vector] = [values[k], vectors.col(k)];
    // Rounding splits a double eigenvalue by up to √ε.
    const radius = Math.max(Math.sqrt(epsilon) * abs(value), limits[k]);
    const space =
      spaces.find((known) => known.holds(value)) ?? new Eigenspace(complex, value, radius, { real });
    if (!spaces.includes(space)) spaces.push(space);
    // Where rounding in A is large beside the value, another vector may fit and yet be worse than this one.
    const meaningful = limits[k] <= negligibleResidual(a.rows, NEAR_NORM * a.rows * abs(value), epsilon);
    if (spoiled.has(k) || (meaningful && space.nearlyHas(value, vector))) {
      const solver = (iteration ??= new InverseIteration(op, workspace, a, ends));
      const kind = { real: real && imagPart(value) === 0 };
      /** Iterates from `x`, and takes the result if it fits better than `bar`. */
      const attempt = (x: Panel, bar: number, apartFrom?: Eigenspace): void => {
        if (apartFrom?.projectOut(x) === 0) return;
        solver.step(value, x);
        if (apartFrom?.projectOut(x) === 0) return;
        normalize(complex, x, kind);
        const found = misfit(k, x);
        if (!(found < bar)) return;
        vector.assign(x);
        misfits[k] = found;
      };
      workspace.scoped(() => {
        if (spoiled.has(k)) attempt(complex.load(vector), misfits[k]);
        // A spoiled vector may hold nothing of the right one.
        if (misfits[k] > limits[k]) attempt(solver.freshStart(vector, k, kind), misfits[k]);
        // This fails for a defective eigenvalue, which has no other vector.
        if (space.nearlyHas(value, vector)) attempt(solver.freshStart(vector, k, kind), limits[k], space);
      });
    }
    space.add(value, vector);
  }
}
