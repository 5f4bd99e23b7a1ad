import { checkFunction, DomainError, ScalarError } from '../errors.js';
import type { Step } from '../linalg/operations.js';
import { Bool } from '../scalar/bool.js';
import { converter } from '../scalar/convert.js';
import { Float64 } from '../scalar/floats.js';
import { normalSource, uniformSource, type Rng } from '../scalar/random.js';
import { type Given, checkScalar, isFloat, type Input, type Scalar, type Value } from '../scalar/scalar.js';
import type { MixedScalars } from '../storage/mistakes.js';
import type { Dynamic } from '../storage/sizes.js';
import { Evaluated } from './base.js';
import { operationNode, type Node } from './graph.js';
import type { OperationName } from './operations.js';
import { sigmoid } from './special.js';
import { graphOf, nodeOf, type Axes, type Term } from './term.js';

/**
 * A lazy, coefficient-wise expression, which `array()` starts. It reads its inputs and computes in one pass when
 * `eval`, `assign`, a reduction or `get` asks, so it can be built once and evaluated often.
 *
 * @typeParam D - The shape of a tensor's expression; `undefined` for a matrix's.
 * @example
 * const v = new Vector3d(1, 4, 9);
 * const roots = v.array().sqrt().add(1);
 * roots.sum(); // => 9
 * v.fill(0);
 * roots.sum(); // => 3
 */
export class Expr<
  out S extends Scalar = Float64,
  out R extends number = Dynamic,
  out C extends number = Dynamic,
  out D extends Axes = undefined,
> extends Evaluated<S, R, C, D> {
  /** x + b. */
  add<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('add', b);
  }

  /** x − b. */
  sub<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('sub', b);
  }

  /** x · b, coefficient by coefficient. */
  mul<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('mul', b);
  }

  /** x / b. */
  div<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('div', b);
  }

  /** x to the power b. */
  pow<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('pow', b);
  }

  /** The lesser of x and b, or NaN if either is. */
  min<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('min', b);
  }

  /** The greater of x and b, or NaN if either is. */
  max<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('max', b);
  }

  /** The angle of the point (b, x). */
  atan2<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.apply('atan2', b);
  }

  /** b − x. */
  rsub<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.derive(operationNode('rsub', 'sub', [this.term('rsub', b), this.node]));
  }

  /** b / x. */
  rdiv<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.derive(operationNode('rdiv', 'div', [this.term('rdiv', b), this.node]));
  }

  /** x, held between `low` and `high`. */
  clamp<K extends number, N extends number>(
    low: Term<S, R, C, D, K, N>,
    high: Term<S, R, C, D, K, N>,
  ): Expr<S, R, C, D> {
    if (typeof low === 'number' && typeof high === 'number' && low > high) {
      throw new DomainError(`clamp: low (${low}) must not exceed high (${high})`);
    }
    const raised = operationNode('clamp', 'max', [this.node, this.term('clamp', low)]);
    return this.derive(operationNode('clamp', 'min', [raised, this.term('clamp', high)]));
  }

  /** −x. */
  neg(): Expr<S, R, C, D> {
    return this.apply('neg');
  }

  /** 1 / x. */
  inverse(): Expr<S, R, C, D> {
    return this.apply('inverse');
  }

  /** |x|. */
  abs(): Expr<S['real'], R, C, D> {
    return this.apply('abs');
  }

  /** |x|². */
  abs2(): Expr<S['real'], R, C, D> {
    return this.apply('abs2');
  }

  /** x / |x|, or 0. */
  sign(): Expr<S, R, C, D> {
    return this.apply('sign');
  }

  /** √x. */
  sqrt(): Expr<S, R, C, D> {
    return this.apply('sqrt');
  }

  /** x². */
  square(): Expr<S, R, C, D> {
    return this.apply('square');
  }

  /** x³. */
  cube(): Expr<S, R, C, D> {
    return this.apply('cube');
  }

  /** eˣ. */
  exp(): Expr<S, R, C, D> {
    return this.apply('exp');
  }

  /** eˣ − 1, accurate near 0. */
  expm1(): Expr<S, R, C, D> {
    return this.apply('expm1');
  }

  /** The natural logarithm. */
  log(): Expr<S, R, C, D> {
    return this.apply('log');
  }

  /** log(1 + x), accurate near 0. */
  log1p(): Expr<S, R, C, D> {
    return this.apply('log1p');
  }

  /** The sine. */
  sin(): Expr<S, R, C, D> {
    return this.apply('sin');
  }

  /** The cosine. */
  cos(): Expr<S, R, C, D> {
    return this.apply('cos');
  }

  /** The tangent. */
  tan(): Expr<S, R, C, D> {
    return this.apply('tan');
  }

  /** The inverse sine. */
  asin(): Expr<S, R, C, D> {
    return this.apply('asin');
  }

  /** The inverse cosine. */
  acos(): Expr<S, R, C, D> {
    return this.apply('acos');
  }

  /** The inverse tangent. */
  atan(): Expr<S, R, C, D> {
    return this.apply('atan');
  }

  /** The hyperbolic sine. */
  sinh(): Expr<S, R, C, D> {
    return this.apply('sinh');
  }

  /** The hyperbolic cosine. */
  cosh(): Expr<S, R, C, D> {
    return this.apply('cosh');
  }

  /** The hyperbolic tangent. */
  tanh(): Expr<S, R, C, D> {
    return this.apply('tanh');
  }

  /** Rounded down. */
  floor(): Expr<S, R, C, D> {
    return this.apply('floor');
  }

  /** Rounded up. */
  ceil(): Expr<S, R, C, D> {
    return this.apply('ceil');
  }

  /** Rounded to the nearest whole number, halves away from zero. */
  round(): Expr<S, R, C, D> {
    return this.apply('round');
  }

  /** 1 / (1 + e⁻ˣ). */
  sigmoid(): Expr<S, R, C, D> {
    return this.apply('sigmoid');
  }

  /** log(1 + eˣ). */
  softplus(): Expr<S, R, C, D> {
    return this.apply('softplus');
  }

  /** The complex conjugate. */
  conjugate(): Expr<S, R, C, D> {
    return this.apply('conjugate');
  }

  /** The real part. */
  real(): Expr<S['real'], R, C, D> {
    return this.apply('real');
  }

  /** The imaginary part. */
  imag(): Expr<S['real'], R, C, D> {
    return this.apply('imag');
  }

  /** In another scalar, as `Matrix.cast` converts. */
  cast<T extends Scalar>(scalar: T): Expr<T, R, C, D> {
    const convert = converter('cast', this.scalar, checkScalar('cast', scalar));
    return this.followedBy(scalar, convert, !isFloat(scalar));
  }

  /** `fn` of each coefficient, in `scalar` if that is given. */
  map<T extends Scalar = S>(fn: (value: Value<S>) => Input<NoInfer<T>>, scalar?: T): Expr<Given<T>, R, C, D> {
    checkFunction('map', fn);
    const result = scalar === undefined ? this.scalar : checkScalar('map', scalar);
    return this.followedBy(result, (value) => result.coerce(fn(value), 'map'), true);
  }

  /** x plus standard normal noise. */
  noise(rng?: Rng): Expr<S, R, C, D> {
    const draw = normalSource('noise', rng);
    return this.random('noise', rng, (x) => x + draw());
  }

  /** x plus normal noise of variance sigmoid(x). */
  logisticNoise(rng?: Rng): Expr<S, R, C, D> {
    const draw = normalSource('logisticNoise', rng);
    return this.random('logisticNoise', rng, (x) => x + Math.sqrt(sigmoid(x)) * draw());
  }

  /** 1 with probability x, and otherwise 0. */
  bernoulli(rng?: Rng): Expr<S, R, C, D> {
    const draw = uniformSource('bernoulli', rng);
    return this.random('bernoulli', rng, (x) => (draw() < x ? 1 : x === x ? 0 : NaN));
  }

  /** Whether x < b. */
  lt<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.apply('lt', b);
  }

  /** Whether x ≤ b. */
  le<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.apply('le', b);
  }

  /** Whether x > b. */
  gt<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.apply('gt', b);
  }

  /** Whether x ≥ b. */
  ge<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.apply('ge', b);
  }

  /** Whether x = b. */
  eq<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.apply('eq', b);
  }

  /** Whether x ≠ b. */
  ne<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.apply('ne', b);
  }

  /** Whether x is NaN. */
  isNaN(): Expr<Bool, R, C, D> {
    return this.apply('isNaN');
  }

  /** Whether x is neither NaN nor infinite. */
  isFinite(): Expr<Bool, R, C, D> {
    return this.apply('isFinite');
  }

  /** Whether both are true. */
  and<K extends number, N extends number>(
    this: Expr<Bool, R, C, D>,
    b: Term<Bool, R, C, D, K, N>,
  ): Expr<Bool, R, C, D> {
    return this.apply('and', b);
  }

  /** Whether either is true. */
  or<K extends number, N extends number>(
    this: Expr<Bool, R, C, D>,
    b: Term<Bool, R, C, D, K, N>,
  ): Expr<Bool, R, C, D> {
    return this.apply('or', b);
  }

  /** Whether x is false. */
  not(this: Expr<Bool, R, C, D>): Expr<Bool, R, C, D> {
    return this.apply('not');
  }

  /**
   * `a` where this is true, and `b` elsewhere. Both are computed everywhere. Two numbers give `Float64`.
   *
   * @example
   * const v = new Vector3d(-1, 2, -3);
   * v.array().lt(0).select(0, v).eval().toFlat(); // => [0, 2, 0]
   */
  select<T extends Scalar = Float64, K extends number = number, N extends number = number>(
    this: Expr<Bool, R, C, D>,
    a: Term<T, R, C, D, K, N>,
    b: Term<T, R, C, D, K, N>,
  ): Expr<Given<T>, R, C, D> {
    if (this.scalar !== Bool) {
      throw new ScalarError(
        `select: the condition must be Bool, not ${this.scalar.name}; compare it, or convert it with cast(Bool)`,
      );
    }
    const scalar = (graphOf('select', a) ?? graphOf('select', b))?.node.scalar ?? Float64;
    const inputs = [
      this.node,
      nodeOf('select', a, scalar, this.axes),
      nodeOf('select', b, scalar, this.axes),
    ];
    return this.derive({ scalar, inputs, start: () => (test, yes, no) => (test ? yes : no) });
  }

  /** @internal */
  apply<T extends Scalar>(name: OperationName, ...others: unknown[]): Expr<T, R, C, D> {
    return this.derive(operationNode(name, name, [this.node, ...others.map((b) => this.term(name, b))]));
  }

  /** @internal */
  derive<T extends Scalar>(node: Node): Expr<T, R, C, D> {
    return new Expr(node, this.axes, this.home);
  }

  /** @internal */
  term(op: string, b: unknown): Node {
    return nodeOf(op, b, this.scalar, this.axes);
  }

  private followedBy<T extends Scalar>(scalar: Scalar, step: Step, throws: boolean): Expr<T, R, C, D> {
    return this.derive({ scalar, inputs: [this.node], start: () => step, throws });
  }

  private random(op: string, rng: Rng | undefined, step: (x: number) => number): Expr<S, R, C, D> {
    if (this.scalar.kind !== 'real') {
      throw new ScalarError(`${op}: needs a real float, not ${this.scalar.name}; convert with cast(Float64)`);
    }
    return this.followedBy(this.scalar, step, rng !== undefined);
  }
}
