// The matrix or operator of an eigenproblem, brought into range, and the check of the pairs against it.
import { ConvergenceError } from '../../errors.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
import { complexOf } from '../../scalar/floats.js';
import { abs, div, exponentOf, neg, type Num, sub, timesPowerOfTwo } from '../../scalar/numeric.js';
import type { Scalar } from '../../scalar/scalar.js';
import { dense, zeros } from '../../storage/strided.js';
import { type Apply, dot, type LinearMap, norm } from '../iterative/vectors.js';
import { negligiblePairResidual } from '../negligible.js';
import { type Floats, overflowError, scaleByPowerOfTwo } from '../scaling.js';
import { onPattern, type Wide, widened } from '../sparse/allocate.js';
import type { Compressed } from '../sparse/compressed.js';
import { mapEntries } from '../sparse/dense.js';
import { slotsOf, sparseNorm1 } from '../sparse/residual.js';
import { adjointTimesVector, timesVector } from '../sparse/times-vector.js';
import { basisSize, type Goal } from './search.js';

/** A matrix within 2 to this power of 1 is left as it is: its square, and that of its inverse, are far from overflow. */
const MOST_EXPONENT = 100;

/** A matrix with this share of its coefficients stored multiplies faster as a dense one. */
const FULL = 0.5;

/** The dense solvers take no longer than a search up to this order. */
const MOST_DENSE_ORDER = 100;

/** A caller's matrix, which has `entries`, or operator. */
export interface Given extends LinearMap {
  readonly scalar: Scalar;
  readonly entries: Compressed | undefined;
}

/** The same over 2^`exponent`, in double precision. */
export interface Problem extends Given {
  readonly entries: Wide | undefined;
  readonly exponent: number;
  /** The 1-norm of a matrix; a lower bound of an operator's 2-norm. */
  readonly norm: number;
  /** Whether it is multiplied as a dense matrix. */
  readonly isFull?: boolean;
}

/** A column of values, and a vector for each. */
export interface Pairs {
  readonly values: Floats;
  readonly vectors: Floats;
}

/** Whether a search for `count` pairs would fill so much of the space that the dense solver is the better way. */
export function isForDenseSolver(order: number, count: number, selfAdjoint: boolean): boolean {
  return order <= Math.max(MOST_DENSE_ORDER, 2 * basisSize(count, selfAdjoint));
}

function randomVector(length: number, { draw }: Goal): Float64Array {
  return new Float64Array(length).map(() => draw() - 0.5);
}

const exponentFor = (size: number): number => {
  const found = exponentOf(size || 1);
  return Math.abs(found) > MOST_EXPONENT ? found & ~1 : 0;
};

function scaleSlots(slots: Float64Array, exponent: number): Float64Array {
  if (exponent !== 0)
    for (let at = 0; at < slots.length; at++) slots[at] = timesPowerOfTwo(slots[at], exponent);
  return slots;
}

/** Products with the dense `a`, which lies in `workspace`. */
function denseProduct(workspace: Workspace, a: Panel): Apply {
  const [from, to] = [workspace.blank(a.cols), workspace.blank(a.rows)];
  return (x, y) => {
    slotsOf(from).set(x);
    workspace.kernels.gemm(1, a, from, 0, to);
    y.set(slotsOf(to));
  };
}

function densePanel(workspace: Workspace, { rows, cols, pointers, indices, values, scalar }: Wide): Panel {
  const a = workspace.matrix(rows, cols);
  const { heap } = workspace.arena.doubles;
  const shift = scalar.width - 1;
  for (let j = 0; j < cols; j++) {
    for (let at = pointers[j] << shift, end = pointers[j + 1] << shift; at < end; at++)
      heap[a.slot(indices[at >> shift], j) + (at & shift)] = values[at];
  }
  return a;
}

/** The problem of the finite matrix `given`. It lasts as long as the panels that `workspace` has now. */
export function matrixProblem(op: string, workspace: Workspace, given: Compressed): Problem {
  const { rows, cols, scalar } = given;
  let entries = widened(op, given);
  let largest = 0;
  for (let at = 0; at < entries.values.length; at++)
    largest = Math.max(largest, Math.abs(entries.values[at]));
  const exponent = exponentFor(largest);
  if (exponent !== 0)
    entries = onPattern(entries, entries.scalar, scaleSlots(entries.values.slice(), -exponent));
  const full = entries.pointers[cols] > FULL * rows * cols ? densePanel(workspace, entries) : undefined;
  const apply: Apply = full ? denseProduct(workspace, full) : (x, y) => timesVector(entries, x, y);
  const applyAdjoint: Apply = full
    ? denseProduct(workspace, full.adjoint())
    : (x, y) => adjointTimesVector(entries, x, y);
  return {
    rows,
    cols,
    scalar,
    width: scalar.width,
    entries,
    exponent,
    norm: sparseNorm1(entries),
    isFull: full !== undefined,
    apply,
    applyAdjoint,
  };
}

/** The problem of a matrix or an operator. The size of an operator is taken from one product. */
export function problemOf(workspace: Workspace, a: Given, goal: Goal): Problem {
  if (a.entries) return matrixProblem(goal.op, workspace, a.entries);
  const [x, y] = [randomVector(a.cols * a.width, goal), new Float64Array(a.rows * a.width)];
  a.apply(x, y);
  const exponent = exponentFor(y.reduce((most, value) => Math.max(most, Math.abs(value)), 0));
  const scaled =
    (apply: Apply): Apply =>
    (from, to) => {
      apply(from, to);
      scaleSlots(to, -exponent);
    };
  const size = norm(scaleSlots(y, -exponent)) / norm(x);
  return {
    ...a,
    entries: undefined,
    exponent,
    norm: size,
    apply: scaled(a.apply),
    applyAdjoint: scaled(a.applyAdjoint),
  };
}

/** Whether `other` is the adjoint of the operator `a`, as far as two random vectors show. */
export function isAdjoint(a: Problem, other: Apply, goal: Goal): boolean {
  const [x, y] = [a.cols, a.rows].map((length) => randomVector(length * a.width, goal));
  const [image, back] = [y.slice(), x.slice()];
  a.apply(x, image);
  other(y, back);
  const difference = abs(sub(dot(a.width, y, image), dot(a.width, back, x)));
  return difference <= Math.sqrt(a.scalar.epsilon) * (norm(image) + norm(back));
}

/** A new panel of `rows` rows with the image of each column of `x`. */
export function imageOf(workspace: Workspace, apply: Apply, x: Panel, rows = x.rows): Panel {
  const { scalar } = x;
  const image = workspace.blank(rows, x.cols);
  const [from, to] = [x.rows, rows].map((length) => new Float64Array(length * scalar.width));
  for (let j = 0; j < x.cols; j++) {
    from.set(slotsOf(x.col(j)));
    apply(from, to);
    image.col(j).assign(dense(scalar, to, rows, 1));
  }
  return image;
}

/** All the coefficients, in a new panel. */
export function wholeOf(workspace: Workspace, a: Given): Panel {
  if (a.entries) return densePanel(workspace, widened('toDense', a.entries));
  if (a.cols <= a.rows) return imageOf(workspace, a.apply, workspace.identity(a.cols), a.rows);
  return workspace.load(imageOf(workspace, a.applyAdjoint, workspace.identity(a.rows), a.cols).adjoint());
}

/** The share of ‖A‖·‖x‖ that a residual may be. */
export function allowedResidual(a: Problem, { tolerance }: Goal): number {
  return Math.max(tolerance, negligiblePairResidual(a.entries ? Number.EPSILON : a.scalar.epsilon));
}

/** Throws a `ConvergenceError` unless each column of `left` − `right`·diag(`values`) is within its `bound`. It spoils `left`. */
export function checkResiduals(
  op: string,
  { kernels }: Workspace,
  left: Panel,
  right: Panel,
  values: readonly Num[],
  bound: (k: number, size: number) => number,
): void {
  values.forEach((value, k) => {
    kernels.axpy(neg(value), right.col(k), left.col(k));
    const [residual, allowed] = [kernels.norm(left.col(k)), bound(k, abs(value))];
    if (residual <= allowed) return;
    throw new ConvergenceError(
      `${op}: the residual of a pair stays ${(residual / allowed).toPrecision(2)} times too large; raise tolerance, and check that an operator is linear and does what this call assumes`,
    );
  });
}

/** Turns each column of `x` so that its largest coefficient is positive, and that of `partner` along with it. */
export function fixPhases({ kernels }: Workspace, x: Panel, partner?: Panel): void {
  for (let j = 0; j < x.cols; j++) {
    const i = kernels.argMaxAbs(x.col(j));
    const peak = x.get(i, j);
    for (const a of partner ? [x, partner] : [x]) kernels.scale(div(abs(peak), peak), a.col(j));
    x.set(i, j, abs(peak));
  }
}

/** `a`·2^`exponent` on ordinary storage, in the precision of `scalar`. It spoils `a`. */
export function exported(op: string, workspace: Workspace, a: Panel, scalar: Scalar, exponent = 0): Floats {
  const own = workspace.withScalar(a.scalar);
  scaleByPowerOfTwo(own, a, exponent);
  if (!(own.kernels.maxAbs(a) <= scalar.max)) throw overflowError(op, scalar);
  const result = zeros(op, scalar, a.rows, a.cols) as Floats;
  a.copyTo(result);
  return result;
}

/** `a` on complex vectors. A real operator takes their parts one after the other. */
export function asComplex(op: string, a: Given): Given {
  if (a.width === 2) return a;
  const scalar = complexOf(a.scalar);
  const entries =
    a.entries && mapEntries(op, a.entries, complexOf(a.entries.scalar), (p) => a.entries!.values[p]);
  const [from, to] = [new Float64Array(a.cols), new Float64Array(a.rows)];
  const apply: Apply = (x, y) => {
    for (let part = 0; part < 2; part++) {
      for (let j = 0; j < a.cols; j++) from[j] = x[2 * j + part];
      a.apply(from, to);
      for (let i = 0; i < a.rows; i++) y[2 * i + part] = to[i];
    }
  };
  return { ...a, scalar, width: 2, entries, apply };
}
