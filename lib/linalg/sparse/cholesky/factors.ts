// What Cholesky and LDLᴴ do with their factors: P·S·A·S·Pᵀ = L·D·Lᴴ, where S holds powers of two and D may be absent.
import { SIDE_BY_SIDE } from '../../../kernels/exports/fronts.js';
import type { Panel } from '../../../kernels/panel.js';
import { withOwnWorkspace } from '../../../kernels/workspace.js';
import { doubleOf } from '../../../scalar/floats.js';
import { exponentOf, type Num, timesPowerOfTwo } from '../../../scalar/numeric.js';
import type { Scalar } from '../../../scalar/scalar.js';
import { copy } from '../../../storage/copy.js';
import { blockOf, dense, zeros } from '../../../storage/strided.js';
import { estimateRcond } from '../../condition.js';
import type { Unbounded } from '../../lu/determinant.js';
import { type Floats, overflowError } from '../../scaling.js';
import { solveInUnits } from '../../units.js';
import type { Compressed } from '../compressed.js';
import type { SquareFactors } from '../factors.js';
import { slotsOf } from '../residual.js';
import { frontExports } from './front-kernels.js';
import { plainPowers, splitNorm } from './scaled.js';
import { SideBySide } from './substitute-many.js';
import { substituteBackward, substituteForward } from './substitute.js';
import type { Trapezoids } from './trapezoids.js';

/** A scaled right-hand side within this factor of 1 leaves room for any solution that has a digit right. */
const PLAIN_RANGE = 1e270;

/** Fewer right-hand sides are quicker one by one than side by side. */
const LEAST_SIDE_BY_SIDE = 3;

/** What a factorisation is made of. */
export interface Parts {
  readonly l: Trapezoids;
  /** `order[k]` is the caller's row of step k. */
  readonly order: Int32Array;
  /** Of S, by the caller's rows. */
  readonly exponents: Int32Array;
  /** ‖S·A·S‖₁. */
  readonly scaledNorm: number;
}

export abstract class SelfAdjointFactors implements SquareFactors {
  abstract readonly nonZeros: number;
  readonly scalar: Scalar<Num>;
  private readonly powers: Float64Array | undefined;
  private readonly norm: { norm: number; shift: number };
  private work: Float64Array | undefined;

  constructor(
    a: Compressed,
    readonly parts: Parts,
  ) {
    this.scalar = a.scalar;
    this.powers = plainPowers(parts.exponents);
    this.norm = splitNorm(a);
  }

  abstract determinant(): Unbounded;

  /** x = D⁻¹·x, where each step has `lanes` slots. */
  protected abstract divideByPivots(x: Float64Array, lanes: number): void;

  /** Improves the solution `x` for `b`, if the factors are not stable enough as they are. */
  protected refine?(b: Floats, x: Float64Array): void;

  solve(op: string, b: Floats): Floats {
    const { scalar } = this;
    const { rows, cols } = b;
    const x = zeros(op, scalar, rows, cols);
    if (rows === 0) return x;
    const length = rows * scalar.width;
    const slots = new Float64Array(length * Math.min(cols, SIDE_BY_SIDE));
    this.withBatchSolver(cols, (solveBatch) => {
      for (let j = 0; j < cols; j += SIDE_BY_SIDE) {
        const count = Math.min(SIDE_BY_SIDE, cols - j);
        const batch = dense(doubleOf(scalar), slots, rows, count);
        const vectors = Array.from({ length: count }, (_, k) => slots.subarray(k * length, (k + 1) * length));
        copy(blockOf(b, 0, j, rows, count), batch);
        solveBatch(vectors);
        vectors.forEach((vector, k) => {
          this.refine?.(blockOf(b, 0, j + k, rows, 1), vector);
          if (!isWithin(vector, scalar.max)) throw overflowError(op, scalar);
        });
        copy(batch, blockOf(x, 0, j, rows, count));
      }
    });
    return x;
  }

  /** x = A⁻¹·x for one finite vector, with no refinement and no check of the result. */
  solveVector(x: Float64Array): void {
    const { width } = this.scalar;
    const work = (this.work ??= new Float64Array(x.length));
    if (!this.powers || !this.toSteps(x, work, width, 0, this.powers)) return this.solveAnyRange(x);
    this.substitute(work);
    this.fromSteps(work, width, 0, x, this.powers);
  }

  rcond(): number {
    const { norm, shift } = this.norm;
    const { exponents } = this.parts;
    const { width } = this.scalar;
    const scale = (x: Float64Array): void =>
      x.forEach((value, at) => (x[at] = timesPowerOfTwo(value, exponents[at >> (width - 1)] + shift)));
    return this.estimate(norm, (x) => {
      scale(x);
      this.solveScaled(x);
      scale(x);
    });
  }

  /** As `rcond`, for S·A·S: how near singular A is, whatever its units. */
  scaledRcond(): number {
    return this.estimate(this.parts.scaledNorm, (x) => this.solveScaled(x));
  }

  /** x = (S·A·S)⁻¹·x, by the caller's rows. */
  solveScaled(x: Float64Array): void {
    const work = (this.work ??= new Float64Array(x.length));
    this.toSteps(x, work, this.scalar.width, 0);
    this.substitute(work);
    this.fromSteps(work, this.scalar.width, 0, x);
  }

  /** The determinant of A, from the factors of that of S·A·S, which `forEachFactor` gives one by one. */
  protected determinantOf(forEachFactor: (take: (factor: number) => void) => void): Unbounded {
    let mantissa = 1;
    let exponent = -2 * this.parts.exponents.reduce((sum, one) => sum + one, 0);
    const normalized = (value: number): number => {
      const power = exponentOf(value || 1);
      exponent += power;
      return timesPowerOfTwo(value, -power);
    };
    forEachFactor((factor) => (mantissa = normalized(mantissa * normalized(factor))));
    return mantissa === 0 ? { mantissa: 0, exponent: 0 } : { mantissa, exponent };
  }

  private estimate(norm: number, solve: (x: Float64Array) => void): number {
    const size = this.parts.order.length;
    return withOwnWorkspace(doubleOf(this.scalar), size, (workspace) =>
      estimateRcond(workspace, size, norm, (x) => solve(slotsOf(x))),
    );
  }

  private substitute(x: Float64Array): void {
    substituteForward(this.parts.l, x);
    this.divideByPivots(x, this.scalar.width);
    substituteBackward(this.parts.l, x);
  }

  /** Runs `job` with what solves for up to {@link SIDE_BY_SIDE} vectors in place. The bits are those of `solveVector`. */
  private withBatchSolver(cols: number, job: (solveBatch: (vectors: Float64Array[]) => void) => void): void {
    const oneByOne = (vectors: Float64Array[]): void => vectors.forEach((x) => this.solveVector(x));
    const { powers, scalar, parts } = this;
    if (cols < LEAST_SIDE_BY_SIDE || scalar.width === 2 || !powers) return job(oneByOne);
    withOwnWorkspace(doubleOf(scalar), parts.order.length, (workspace) => {
      const wasm = frontExports(workspace);
      if (!wasm) return job(oneByOne);
      const sides = new SideBySide(workspace, wasm, parts.l);
      job((vectors) => {
        const x = sides.x.fill(0);
        const together = vectors.length >= LEAST_SIDE_BY_SIDE;
        if (!together || !vectors.every((b, lane) => this.toSteps(b, x, SIDE_BY_SIDE, lane, powers)))
          return oneByOne(vectors);
        sides.forward();
        this.divideByPivots(x, SIDE_BY_SIDE);
        sides.backward();
        vectors.forEach((vector, lane) => this.fromSteps(x, SIDE_BY_SIDE, lane, vector, powers));
      });
    });
  }

  /** For scales or a right-hand side near the ends of the range. */
  private solveAnyRange(x: Float64Array): void {
    const exponents = Array.from(this.parts.exponents);
    const solve = (b: Panel): Panel => (this.solveScaled(slotsOf(b)), b);
    withOwnWorkspace(doubleOf(this.scalar), exponents.length, (workspace) => {
      const b = workspace.blank(exponents.length);
      slotsOf(b).set(x);
      x.set(slotsOf(solveInUnits(workspace, b, { rows: exponents, cols: exponents }, solve)));
    });
  }

  /** Copies `b`·`powers` to the slots from `lane` on of each step's `lanes`. False if that is not in the plain range. */
  private toSteps(
    b: Float64Array,
    x: Float64Array,
    lanes: number,
    lane: number,
    powers?: Float64Array,
  ): boolean {
    const { order } = this.parts;
    const { width } = this.scalar;
    let plain = true;
    for (let part = 0; part < width; part++) {
      for (let k = 0, at = lane + part; k < order.length; k++, at += lanes) {
        const value = b[order[k] * width + part];
        const size = Math.abs((x[at] = powers ? value * powers[order[k]] : value));
        if (size > PLAIN_RANGE || (size < 1 / PLAIN_RANGE && value !== 0)) plain = false;
      }
    }
    return plain;
  }

  private fromSteps(
    x: Float64Array,
    lanes: number,
    lane: number,
    b: Float64Array,
    powers?: Float64Array,
  ): void {
    const { order } = this.parts;
    const { width } = this.scalar;
    for (let part = 0; part < width; part++) {
      for (let k = 0, at = lane + part; k < order.length; k++, at += lanes)
        b[order[k] * width + part] = powers ? x[at] * powers[order[k]] : x[at];
    }
  }
}

function isWithin(x: Float64Array, limit: number): boolean {
  for (let at = 0; at < x.length; at++) if (!(Math.abs(x[at]) <= limit)) return false;
  return true;
}
