import { checkFunction, DomainError, ScalarError, ShapeError } from '../errors.js';
import type { Step } from '../linalg/operations.js';
import type { Lines } from '../matrix/core/parts/lines.js';
import type { LazyLines } from '../matrix/topics/expressions/lines.js';
import { Bool } from '../scalar/bool.js';
import { converter } from '../scalar/convert.js';
import { Float64 } from '../scalar/floats.js';
import { normalSource, uniformSource, type Rng } from '../scalar/random.js';
import { type Given, checkScalar, isFloat, type Input, type Scalar, type Value } from '../scalar/scalar.js';
import type { MixedScalars } from '../storage/mistakes.js';
import { RowMajor } from '../storage/order.js';
import type { Dynamic } from '../storage/sizes.js';
import { evaluateInto, evaluateIntoPlane } from './evaluate.js';
import { Functions } from './functions.js';
import { makeNode, operationNode, planeNode, type Node } from './graph.js';
import type { OperationName } from './operations.js';
import { isPlanar, transposed } from './reshape.js';
import { sigmoid } from './special.js';
import { graphOf, nodeOf, type Axes, type Home, type Term } from './term.js';

const choose: Step = (test, yes, no) => (test ? yes : no);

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
> extends Functions<S, R, C, D> {
  /** x + b. */
  add<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('add', b);
  }

  /** x − b. */
  sub<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('sub', b);
  }

  /** x · b, coefficient by coefficient. */
  mul<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('mul', b);
  }

  /** x / b. */
  div<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('div', b);
  }

  /** x to the power b. */
  pow<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('pow', b);
  }

  /** The lesser of x and b, or NaN if either is. */
  min<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('min', b);
  }

  /** The greater of x and b, or NaN if either is. */
  max<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('max', b);
  }

  /** The angle of the point (b, x). */
  atan2<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('atan2', b);
  }

  /**
   * The remainder of x by b, with the sign of b.
   *
   * @throws {@link DomainError} when it is computed, for an integer and a b of zero.
   * @example
   * new Vector3d(-1, 4, 6).array().mod(3).eval().toFlat(); // => [2, 1, 0]
   */
  mod<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('mod', b);
  }

  /** √(x² + b²), with no overflow or underflow on the way. */
  hypot<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<S, R, C, D> {
    return this.combine('hypot', b);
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

  /** In another scalar, as `Matrix.cast` converts. */
  cast<T extends Scalar>(scalar: T): Expr<T, R, C, D> {
    const convert = converter('cast', this.scalar, checkScalar('cast', scalar));
    const from = this.scalar;
    const name =
      scalar.kind === 'bool'
        ? 'toBool'
        : from.kind === 'bool'
          ? 'fromBool'
          : scalar.kind === 'real' && from.kind !== 'bigint'
            ? 'toReal'
            : '';
    const throws = from.kind === 'custom' || !(isFloat(scalar) || scalar.kind === 'bool');
    return this.derive(makeNode(scalar, name, [this.node], convert, throws));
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
    return this.combine('lt', b);
  }

  /** Whether x ≤ b. */
  le<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.combine('le', b);
  }

  /** Whether x > b. */
  gt<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.combine('gt', b);
  }

  /** Whether x ≥ b. */
  ge<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.combine('ge', b);
  }

  /** Whether x = b. */
  eq<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.combine('eq', b);
  }

  /** Whether x ≠ b. */
  ne<K extends number, N extends number, B = never>(
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): Expr<Bool, R, C, D> {
    return this.combine('ne', b);
  }

  /** Whether x is NaN. */
  isNaN(): Expr<Bool, R, C, D> {
    return this.apply('isNaN');
  }

  /** Whether x is neither NaN nor infinite. */
  isFinite(): Expr<Bool, R, C, D> {
    return this.apply('isFinite');
  }

  /** Whether x, or a part of it, is infinite. */
  isInf(): Expr<Bool, R, C, D> {
    return this.apply('isInf');
  }

  /** Whether both are true. */
  and<K extends number, N extends number>(
    this: Expr<Bool, R, C, D>,
    b: Term<Bool, R, C, D, K, N>,
  ): Expr<Bool, R, C, D> {
    return this.combine('and', b);
  }

  /** Whether either is true. */
  or<K extends number, N extends number>(
    this: Expr<Bool, R, C, D>,
    b: Term<Bool, R, C, D, K, N>,
  ): Expr<Bool, R, C, D> {
    return this.combine('or', b);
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
    return this.derive(makeNode(scalar, 'select', inputs, choose));
  }

  /**
   * The transpose, still lazy.
   *
   * @example
   * Matrix.from([[1, 2]]).array().neg().transpose().toArray(); // => [[-1], [-2]]
   */
  transpose(this: Expr<S, R, C>): Expr<S, C, R> {
    const home = this.matrixHome('transpose').transposed();
    const root = isPlanar(this.node)
      ? this.node
      : planeNode(this.scalar, (op) => this.asStrided(op), 'computed');
    return new Expr(transposed(root), [this.cols, this.rows], home);
  }

  /**
   * The columns: to combine each with a column, lazily, or to reduce each.
   *
   * @example
   * Matrix.from([[1, 2], [3, 4]]).array().square().colwise().sum().toArray(); // => [[10, 20]]
   */
  colwise(this: Expr<S, R, C>): LazyLines<S, R, C, 'columns'> {
    return this.lines('colwise', 'columns');
  }

  /**
   * The rows: to combine each with a row, lazily, or to reduce each.
   *
   * @example
   * const m = Matrix.from([[1, 2], [3, 6]]);
   * m.array().rowwise().sub(m.colwise().mean()).toArray(); // => [[-1, -2], [1, 2]]
   */
  rowwise(this: Expr<S, R, C>): LazyLines<S, R, C, 'rows'> {
    return this.lines('rowwise', 'rows');
  }

  /**
   * Adds b to each coefficient of `m`, when this is `m.array()`.
   *
   * @throws {@link DomainError} for any other expression, which has nowhere to write.
   * @example
   * const v = new Vector3d(1, 2, 3);
   * v.array().addAssign(1).mulAssign(v);
   * v.toFlat(); // => [4, 9, 16]
   */
  addAssign<K extends number, N extends number, B = never>(
    this: this & { readonly readOnly?: never },
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): this {
    return this.update('add', b);
  }

  /** Subtracts b from each coefficient of `m`, when this is `m.array()`. */
  subAssign<K extends number, N extends number, B = never>(
    this: this & { readonly readOnly?: never },
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): this {
    return this.update('sub', b);
  }

  /** Multiplies each coefficient of `m` by b, when this is `m.array()`. */
  mulAssign<K extends number, N extends number, B = never>(
    this: this & { readonly readOnly?: never },
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): this {
    return this.update('mul', b);
  }

  /** Divides each coefficient of `m` by b, when this is `m.array()`. */
  divAssign<K extends number, N extends number, B = never>(
    this: this & { readonly readOnly?: never },
    b: Term<S, R, C, D, K, N> | MixedScalars<S, B>,
  ): this {
    return this.update('div', b);
  }

  /** @internal */
  apply<T extends Scalar>(name: OperationName): Expr<T, R, C, D> {
    return this.derive(operationNode(name, name, [this.node]));
  }

  /** @internal */
  combine<T extends Scalar>(name: OperationName, b: unknown): Expr<T, R, C, D> {
    return this.derive(operationNode(name, name, [this.node, this.term(name, b)]));
  }

  /** @internal */
  derive<T extends Scalar>(node: Node): Expr<T, R, C, D> {
    return new Expr(node, this.axes, this.home);
  }

  /** @internal */
  term(op: string, b: unknown): Node {
    return nodeOf(op, b, this.scalar, this.axes);
  }

  private matrixHome(op: string): Required<Home> {
    if (this.home.lines) return this.home as Required<Home>;
    throw new ShapeError(
      `${op}: needs an expression of matrices, not of tensors; start from asMatrix().array()`,
    );
  }

  private lines<T>(this: Expr<S, R, C>, op: string, lines: Lines): T {
    return this.matrixHome(op).lines(this, lines) as T;
  }

  private update(name: OperationName, b: unknown): this {
    const { node, home } = this;
    const op = `${name}Assign`;
    if (node !== home.start) {
      throw new DomainError(
        `${op}: only m.array() itself can be written to, not a formula of it; use m.assign(formula.${name}(b))`,
      );
    }
    const result = operationNode(op, name, [node, this.term(op, b)]);
    if (node.plane) evaluateIntoPlane(op, result, node.plane(op), home.order === RowMajor, false);
    else evaluateInto(op, result, node.layout!, true);
    return this;
  }

  private followedBy<T extends Scalar>(scalar: Scalar, step: Step, throws: boolean): Expr<T, R, C, D> {
    return this.derive(makeNode(scalar, '', [this.node], step, throws));
  }

  private random(op: string, rng: Rng | undefined, step: (x: number) => number): Expr<S, R, C, D> {
    if (this.scalar.kind !== 'real') {
      throw new ScalarError(`${op}: needs a real float, not ${this.scalar.name}; convert with cast(Float64)`);
    }
    return this.followedBy(this.scalar, step, rng !== undefined);
  }
}
