// A·X + X·B = C and A·X·B − X = C, by the Schur forms of the balanced A and B, and substitution. In double precision;
// about 25n³ operations for each form, and 10n³ for each solution.
// Bartels and Stewart, "Solution of the matrix equation AX + XB = C" (1972).
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, add, conj, div, mul, type Num } from '../../scalar/numeric.js';
import { balance, irreducibleBlocks } from '../balance.js';
import { irregular } from '../eigen/arrange.js';
import { schurForm } from '../eigen/schur.js';
import { realAt, sizeAt } from '../entries.js';
import { combine } from '../functions/pade.js';
import { isProbeLost, isResidualNegligible } from '../negligible.js';
import { magnitudes } from '../norms.js';
import { sizeBefore, sizeFrom } from '../pencil/reorder.js';
import { pickColumns, range } from '../permute.js';
import { scaleEntries } from '../units.js';
import { solveSmall } from './small.js';

/** A step of refinement gains the digits that the condition leaves, so few are ever of use. */
const MOST_REFINEMENTS = 5;

/** A matrix as D·a·D⁻¹, where D = diag(2^`units`) and a = U·T·Uᴴ. */
export interface Side {
  readonly a: Panel;
  readonly t: Panel;
  readonly u: Panel;
  readonly units: readonly number[];
  /** The irreducible block of each index of `a`, and of T. */
  readonly blockOf: readonly number[];
  readonly blockOfT: readonly number[];
}

/** The side of the finite `given`. It is balanced only if that lowers its largest entry by the factor `gain`. */
export function sideOf(op: string, workspace: Workspace, given: Panel, gain = 0): Side {
  const a = workspace.load(given);
  const units = gain < Infinity ? balance(workspace, a) : [];
  if (gain * workspace.kernels.maxAbs(a) > workspace.kernels.maxAbs(given)) {
    a.assign(given);
    units.fill(0);
  }
  const { order, ends } = irreducibleBlocks(a);
  const blockOfT = ends.flatMap((end, k) => range(end - (ends[k - 1] ?? 0)).fill(k));
  const blockOf = order.slice();
  order.forEach((i, k) => (blockOf[i] = blockOfT[k]));
  const t = workspace.load(a);
  return { a, t, u: schurForm(op, workspace, t, true)!, units, blockOf, blockOfT };
}

/** The adjoint, whose T is upper triangular again in the reverse order. */
export function adjointSide(workspace: Workspace, { a, t, u, units, blockOf, blockOfT }: Side): Side {
  const last = a.rows - 1;
  return {
    a: workspace.load(a.adjoint()),
    t: workspace.blank(a.rows, a.rows).map((_, i, j) => conj(t.get(last - j, last - i))),
    u: pickColumns(workspace, u, range(a.rows).reverse()),
    units: units.map((unit) => -unit),
    blockOf,
    blockOfT: blockOfT.slice().reverse(),
  };
}

/** Without the entries that join its blocks, which have no part in its eigenvalues. */
function decoupled(workspace: Workspace, side: Side): Side {
  const within = (m: Panel, blocks: readonly number[]): Panel =>
    workspace.load(m).map((x, i, j) => (blocks[i] === blocks[j] ? x : 0));
  return { ...side, a: within(side.a, side.blockOf), t: within(side.t, side.blockOfT) };
}

/** The map from X to A·X + X·B or, if `discrete`, to A·X·B − X. */
export class Sylvester {
  constructor(
    private readonly workspace: Workspace,
    private readonly left: Side,
    private readonly right: Side,
    private readonly discrete: boolean,
  ) {}

  /** The X for `c`. */
  solve(c: Panel): Panel {
    return this.rescale(this.solveBalanced(this.rescale(this.workspace.load(c), 1)), -1);
  }

  /** The same after refinement, with the largest `share` of its own terms that is left in an entry of the residual. */
  solveRefined(given: Panel): { x: Panel; share: number } {
    const { workspace } = this;
    const c = this.rescale(workspace.load(given), 1);
    const x = this.solveBalanced(c);
    let [share, last, steps] = [0, Infinity, 0];
    const improve = (): boolean => {
      const [residual, terms] = [this.residual(x, c), this.terms(x)];
      share = 0;
      for (let j = 0; j < x.cols; j++)
        for (let i = 0; i < x.rows; i++)
          share = Math.max(share, sizeAt(residual, i, j) / realAt(terms, i, j) || 0);
      if (isResidualNegligible(share, 1, Number.EPSILON) || steps++ === MOST_REFINEMENTS) return false;
      const change = this.solveBalanced(residual);
      const size = workspace.kernels.maxAbs(change);
      if (!(size < last / 2)) return false;
      last = size;
      x.assign(combine(workspace, [1, 1], [x, change]));
      return true;
    };
    while (workspace.scoped(improve));
    return { x: this.rescale(x, -1), share };
  }

  /**
   * Whether rounding of this size in A and B may leave no unique solution. Gaps between computed eigenvalues do not
   * tell, as defective ones move by far more. So it solves for a probe, and weighs the residual with a solution of the
   * adjoint equation: were the map singular, that would be its left null vector, and none of the probe would be met.
   */
  isSingular(epsilon: number): boolean {
    const { workspace, discrete } = this;
    return workspace.scoped(() => {
      const [left, right] = [this.left, this.right].map((side) => decoupled(workspace, side));
      const [rows, cols] = [left, right].map(({ a }) =>
        range(a.rows).map((j) => workspace.kernels.maxAbs(a.col(j))),
      );
      const scale = (i: number, j: number): number => (discrete ? 1 + rows[i] * cols[j] : rows[i] + cols[j]);
      const start = workspace
        .blank(cols.length, rows.length)
        .map((_, j, i) => scale(i, j) * irregular((i + 1) * (i + j + 1)));
      const weights = new Sylvester(workspace, right, left, discrete).solveBalanced(start).transpose();
      const probe = workspace
        .load(weights)
        .map((w, i, j) => mul(abs(w) > 0 ? div(conj(w), abs(w)) : 1, scale(i, j)));
      const map = new Sylvester(workspace, left, right, discrete);
      const x = map.solveBalanced(probe);
      const [residual, terms] = [map.residual(x, probe), map.terms(x)];
      // Each pair of blocks is an equation of its own.
      const sums: { whole: number; missed: Num; terms: number }[] = [];
      weights.every((w, i, j) => {
        const sum = (sums[left.blockOf[i] * cols.length + right.blockOf[j]] ??= {
          whole: 0,
          missed: 0,
          terms: 0,
        });
        sum.whole += abs(w) * scale(i, j);
        sum.missed = add(sum.missed, mul(w, residual.get(i, j)));
        sum.terms += abs(w) * epsilon * realAt(terms, i, j);
        return true;
      });
      return sums.some(({ whole, missed, terms }) => isProbeLost(abs(missed) + terms, whole));
    });
  }

  /** Takes `x` into the balanced units, or with a `sign` of −1 out of them. */
  private rescale(x: Panel, sign: number): Panel {
    return scaleEntries(
      x,
      this.left.units.map((unit) => -sign * unit),
      this.right.units.map((unit) => sign * unit),
    );
  }

  /** c less the image of x. */
  private residual(x: Panel, c: Panel): Panel {
    return combine(
      this.workspace,
      [1, -1, this.discrete ? 1 : -1],
      [c, ...this.parts(this.workspace, this.left.a, x, this.right.a)],
    );
  }

  /** The sum of the magnitudes of all that makes up each entry of the image of x. */
  private terms(x: Panel): Panel {
    const { real } = this.workspace;
    const [a, sizes, b] = [this.left.a, x, this.right.a].map((m) => magnitudes(real, m));
    return combine(real, [1, 1], this.parts(real, a, sizes, b));
  }

  private parts(workspace: Workspace, a: Panel, x: Panel, b: Panel): Panel[] {
    const ax = workspace.product(a, x);
    return this.discrete ? [workspace.product(ax, b), x] : [ax, workspace.product(x, b)];
  }

  private solveBalanced(c: Panel): Panel {
    const { workspace, left, right } = this;
    const x = workspace.product(workspace.product(left.u.adjoint(), c), right.u);
    for (let j = 0; j < x.cols; j += sizeFrom(right.t, j)) workspace.scoped(() => this.substitute(x, j));
    return workspace.product(workspace.product(left.u, x), right.u.adjoint());
  }

  /** Solves for the one or two columns of `x` from j on, once those before them are known. */
  private substitute(x: Panel, j: number): void {
    const { workspace, discrete } = this;
    const { kernels } = workspace;
    const [s, t] = [this.left.t, this.right.t];
    const width = sizeFrom(t, j);
    const [columns, right] = [x.block(0, j, x.rows, width), t.block(j, j, width, width)];
    const image = workspace.matrix(2, width);
    for (let k = 0; k < width; k++) {
      const known = workspace.product(x.block(0, 0, x.rows, j), t.col(j + k, 0, j));
      if (discrete) kernels.gemm(-1, s, known, 1, columns.col(k));
      else kernels.axpy(-1, known, columns.col(k));
    }
    for (let end = x.rows; end > 0;) {
      const height = sizeBefore(s, end);
      const i = (end -= height);
      const left = s.block(i, i, height, height);
      let block = columns.block(i, 0, height);
      solveSmall(
        [
          { equation: 0, unknown: 0, sign: 1, left, right: discrete ? right : undefined },
          {
            equation: 0,
            unknown: 0,
            sign: discrete ? -1 : 1,
            left: undefined,
            right: discrete ? undefined : right,
          },
        ],
        [block],
      );
      if (discrete) {
        const solved = block;
        block = image.block(0, 0, height).map((_, p, q) => kernels.dot(solved.row(p), right.col(q)));
      }
      kernels.ger(-1, s.col(i, 0, i), block.row(0), columns.block(0, 0, i));
      if (height === 2) kernels.ger(-1, s.col(i + 1, 0, i), block.row(1), columns.block(0, 0, i));
    }
  }
}
