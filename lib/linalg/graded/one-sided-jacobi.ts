// One-sided Jacobi: rotates pairs of columns until all are orthogonal, hyperbolically where their signs differ.
// Each length is right by its own size if the columns, scaled to length 1, are well conditioned. 3mn² a sweep.
// Demmel and Veselić, "Jacobi's method is more accurate than QR" (1992); Veselić, "A Jacobi eigenreduction
// algorithm for definite matrix pairs" (1993).
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { FloatKernels } from '../../kernels/portable/float.js';
import type { Workspace } from '../../kernels/workspace.js';
import { abs, conj, exponentOf, mul, timesPowerOfTwo } from '../../scalar/numeric.js';
import { spectrumByReduction } from '../eigen/reduction.js';
import { isCosineNegligible } from '../negligible.js';
import { pickColumns, range } from '../permute.js';

/** After a pivoted factorisation, two to ten are usual. */
const MOST_SWEEPS = 60;

/** A sweep is the last if no cosine was past this many times the tolerance: a computed cosine is itself that uncertain. */
const SETTLED = 4;

/** Columns whose lengths are within this factor may be mixed freely, at the loss of that many roundings. */
const GROUP_SPREAD = 16;

/** Fewer columns than this are rotated sooner than their Gram matrix is decomposed. */
const LEAST_GROUP = 12;

/** A vector is measured afresh when its norm has moved by this factor, before updates lose its digits or its range. */
const DRIFT = 4;

/** A column of X, `scale`·`x`, and the same column of the rotations, `weight`·`v`. */
class Column {
  /** Rotations change these two numbers in place of the vectors, and `x` stays near length 1 at any scale. */
  scale = 1;
  weight = 1;
  norm = 1;

  constructor(
    private readonly kernels: FloatKernels,
    readonly x: Panel,
    readonly v: Panel | undefined,
    readonly sign: number,
  ) {}

  get length(): number {
    return this.scale * this.norm;
  }

  measure(): void {
    this.norm = this.kernels.norm(this.x);
    const unit = this.rescale(this.x, this.norm);
    this.norm /= unit;
    this.scale *= unit;
    this.weight /= this.rescale(this.v, this.weight, -1);
  }

  /** Divides `vector` by the power of two nearest to `size`, or by its reciprocal, and returns that power. */
  private rescale(vector: Panel | undefined, size: number, power = 1): number {
    const exponent = size === 0 ? 0 : exponentOf(size * Math.SQRT2);
    if (vector && exponent !== 0) this.kernels.divide(vector, timesPowerOfTwo(1, power * exponent));
    return timesPowerOfTwo(1, exponent);
  }

  get hasDrifted(): boolean {
    return !(this.norm * DRIFT > 1 && this.norm < DRIFT && this.weight * DRIFT > 1 && this.weight < DRIFT);
  }
}

/** Makes `long` and `short` orthogonal by two shears, and returns the cosine that they had. */
function rotate(kernels: FloatKernels, long: Column, short: Column, tolerance: number): number {
  const product = kernels.dot(long.x.conjugate(), short.x);
  const size = abs(product);
  const cosine = Math.min(size / (long.norm * short.norm), 1 - tolerance);
  const ratio = short.length / long.length;
  if (isCosineNegligible(cosine, ratio, tolerance)) return cosine;
  const sign = long.sign * short.sign;
  const half = (1 - sign * ratio * ratio) / 2;
  const mixed = cosine * ratio;
  // The tangent is this times the ratio, which may underflow.
  const share =
    cosine / (half + Math.sqrt(sign > 0 ? half * half + mixed * mixed : (half - mixed) * (half + mixed)));
  const tangent = share * ratio;
  const squared = 1 / (1 + sign * tangent * tangent);
  const [down, up] = [-share / size, (sign * tangent * squared) / size];
  kernels.axpy(mul(product, (down * short.norm) / long.norm), long.x, short.x);
  kernels.axpy(mul(conj(product), (up * ratio * long.norm) / short.norm), short.x, long.x);
  if (long.v && short.v) {
    kernels.axpy(mul(product, (down * ratio * long.weight) / short.weight), long.v, short.v);
    kernels.axpy(mul(conj(product), (up * short.weight) / long.weight), short.v, long.v);
  }
  const c = Math.sqrt(squared);
  short.scale *= c;
  short.weight *= c;
  short.norm *= Math.sqrt(Math.max(0, 1 - share * cosine)) / c;
  long.scale /= c;
  long.weight /= c;
  long.norm *= Math.sqrt(1 + sign * tangent * mixed) * c;
  if (short.hasDrifted) short.measure();
  if (long.hasDrifted) long.measure();
  return cosine;
}

/** Makes columns of one sign and like lengths nearly orthogonal at once, by the eigenvectors of their Gram matrix. */
function rotateGroups(op: string, workspace: Workspace, x: Panel, { signs, rotations }: Extras): void {
  const lengths = range(x.cols).map((j) => workspace.kernels.norm(x.col(j)));
  let left = range(x.cols)
    .filter((j) => lengths[j] > 0)
    .sort((i, j) => lengths[j] - lengths[i]);
  while (left.length >= LEAST_GROUP) {
    const [first] = left;
    const belongs = (j: number): boolean =>
      signs?.[j] === signs?.[first] && lengths[j] >= lengths[first] / GROUP_SPREAD;
    const group = left.filter(belongs);
    left = left.filter((j) => !belongs(j));
    if (group.length < LEAST_GROUP) continue;
    workspace.scoped(() => {
      const scaled = pickColumns(workspace, x, group);
      for (let k = 0; k < group.length; k++) workspace.kernels.divide(scaled.col(k), lengths[first]);
      const { vectors } = spectrumByReduction(
        op,
        workspace,
        workspace.product(scaled.adjoint(), scaled),
        true,
      );
      for (const target of rotations ? [x, rotations] : [x]) {
        const turned = workspace.product(pickColumns(workspace, target, group), vectors!);
        group.forEach((j, k) => target.col(j).assign(turned.col(k)));
      }
    });
  }
}

interface Extras {
  /** The diagonal of J, where X·J·Xᴴ is to be kept. By default, ones. */
  readonly signs?: readonly number[];
  /** Its columns are rotated as those of X are. */
  readonly rotations?: Panel;
}

/** Makes the columns of `x` orthogonal, divides each that is not zero by its length, and returns the lengths. */
export function orthogonalizeColumns(op: string, workspace: Workspace, x: Panel, extras: Extras): number[] {
  const { kernels } = workspace;
  const tolerance = Math.sqrt(x.rows) * x.scalar.epsilon;
  rotateGroups(op, workspace, x, extras);
  const columns = range(x.cols).map(
    (j) => new Column(kernels, x.col(j), extras.rotations?.col(j), extras.signs?.[j] ?? 1),
  );
  for (let sweep = 0, worst = 1; !(worst <= SETTLED * tolerance); sweep++) {
    if (sweep === MOST_SWEEPS)
      throw new ConvergenceError(
        `${op}: the Jacobi iteration did not converge in ${sweep} sweeps; rescale the matrix`,
      );
    for (const column of columns) column.measure();
    const sorted = columns.slice().sort((p, q) => q.length - p.length);
    worst = 0;
    for (let i = 0; i < sorted.length; i++) {
      for (let j = i + 1; j < sorted.length; j++) {
        const p = sorted[i];
        const q = sorted[j];
        if (p.length === 0 || q.length === 0) continue;
        const cosine =
          p.length < q.length ? rotate(kernels, q, p, tolerance) : rotate(kernels, p, q, tolerance);
        worst = Math.max(worst, cosine);
      }
    }
  }
  return columns.map((column) => {
    column.measure();
    if (column.norm > 0) kernels.divide(column.x, column.norm);
    if (column.v) kernels.divide(column.v, kernels.norm(column.v));
    return column.length;
  });
}
