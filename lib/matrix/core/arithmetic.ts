import { ScalarError } from '../../errors.js';
import { Expr } from '../../expr/expr.js';
import { Shapeless } from '../../expr/shapeless.js';
import { coefficientOf } from '../../expr/term.js';
import { multiply } from '../../kernels/product.js';
import { multiplyPlainly } from '../../kernels/small/direct.js';
import { blank, roundToSingle, SINGLE } from '../../kernels/small/packed.js';
import { multiply3, multiply4 } from '../../kernels/small/product.js';
import { addScaled, scale } from '../../linalg/elementwise.js';
import { isFloat, type Input, type Scalar } from '../../scalar/scalar.js';
import { apartFrom, copy, copyOf } from '../../storage/copy.js';
import { transform } from '../../storage/loops.js';
import {
  checkInner,
  checkOperand,
  checkSameShape,
  isOperand,
  readOperand,
  type Operand,
} from '../../storage/operand.js';
import type { StorageOrder } from '../../storage/order.js';
import { coincides } from '../../storage/overlap.js';
import type { Like } from '../../storage/sizes.js';
import type { Strided } from '../../storage/strided.js';
import { Sparse } from '../topics/structure/helper.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix } from '../signatures.js';
import { COLS, ROWS, traitsOf, VIEW } from '../traits.js';
import { Initialization } from './initialization.js';

/** The `small` of whatever a caller passed. @internal */
export function codeOf(operand: unknown): number | undefined {
  return (operand as Partial<AnyMatrix> | undefined)?.small;
}

const THREE_BY_THREE = 27;
const FOUR_BY_FOUR = 36;

/** Whether the codes are those of a 3×3 or 4×4 matrix, and of one of its scalar with as many rows. */
function isUnrolled(left: number, right: number | undefined): boolean {
  const shape = left & ~SINGLE;
  return (
    (shape === FOUR_BY_FOUR || shape === THREE_BY_THREE) && typeof right === 'number' && (left ^ right) < 8
  );
}

function multiplySmall(a: AnyMatrix, b: AnyMatrix, out: number[]): void {
  const single = a.small > SINGLE;
  if (a.rows === 4) multiply4(a.store as number[], b.store as number[], b.cols, single, out);
  else multiply3(a.store as number[], b.store as number[], b.cols, single, out);
}

/** Arithmetic */
export abstract class Arithmetic<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Initialization<S, R, C, O> {
  /** The sum. */
  add<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless,
  ): Matrix<S, R, C, O> {
    if (this.small !== 0 && this.small === codeOf(b))
      return this.likeSmall(this.sumSmall(b, 1, blank(this.size)));
    return this.clone().accumulate('add', b, this.scalar.one, 1);
  }

  /** The difference. */
  sub<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless,
  ): Matrix<S, R, C, O> {
    if (this.small !== 0 && this.small === codeOf(b))
      return this.likeSmall(this.sumSmall(b, -1, blank(this.size)));
    return this.clone().accumulate('sub', b, this.scalar.one, -1);
  }

  /** The opposite. */
  neg(): Matrix<S, R, C, O> {
    if (isFloat(this.scalar)) return this.scaled('neg', -1, false);
    const result = this.zerosLike<Matrix<S, R, C, O>>('neg');
    transform(this, result, this.scalar.neg);
    return result;
  }

  /** Every coefficient times `k`. */
  mul(k: Input<S>): Matrix<S, R, C, O>;
  /**
   * The matrix product.
   *
   * @throws {@link ShapeError} unless the columns of this equal the rows of `b`.
   * @example
   * Matrix.from([[1, 2], [3, 4]]).mul(new Vector2d(1, 1)).toFlat(); // => [3, 7]
   */
  mul<K extends number, N extends number>(b: Operand<S, Like<C, K>, N>): Matrix<S, R, N, O>;
  mul(b: unknown): AnyMatrix {
    if (typeof b === 'number') return this.scaled('mul', b, false);
    if (!isUnrolled(this.small, codeOf(b))) return this.times(b);
    const { cols, traits, small } = b as AnyMatrix;
    const values = blank(this.rows * cols);
    multiplySmall(this as never, b as AnyMatrix, values);
    return this.createSmall(values, this.rows, cols, (this.traits & ROWS) | (traits & COLS), small);
  }

  /** Every coefficient divided by `k`. */
  div(k: Input<S>): Matrix<S, R, C, O> {
    return this.scaled('div', k, true);
  }

  /** Adds `factor`·`b` to this. */
  addAssign<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless,
    factor?: Input<S>,
  ): this {
    return this.accumulate('addAssign', b, factor, 1);
  }

  /** Subtracts `factor`·`b` from this. */
  subAssign<K extends number, N extends number>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless,
    factor?: Input<S>,
  ): this {
    return this.accumulate('subAssign', b, factor, -1);
  }

  /** Multiplies this by the coefficient `b`, or on the right by the matrix `b`. */
  mulAssign<K extends number, N extends number>(b: Input<S> | Operand<S, Like<C, K>, Like<C, N>>): this {
    if (!isOperand(b)) return this.scaleInPlace('mulAssign', b, false);
    if (this.small === codeOf(b) && isUnrolled(this.small, this.small))
      return this.setProduct(this as never, b as never);
    return this.storeProduct('mulAssign', this, b);
  }

  /** Divides every coefficient by `k`. */
  divAssign(k: Input<S>): this {
    return this.scaleInPlace('divAssign', k, true);
  }

  /**
   * Makes this alpha·a·b + beta·this, with no new matrix. By default `alpha` is 1 and `beta` 0, when this may
   * resize as in `assign`. This may be one of the factors.
   *
   * @example
   * const m = Matrix2d.constant(1);
   * m.setProduct(m, m, { beta: 1 }).toFlat(); // => [3, 3, 3, 3]
   */
  setProduct<Inner extends number, J extends number, K extends number, N extends number>(
    a: Operand<S, Like<R, J>, Inner>,
    b: Operand<S, Like<NoInfer<Inner>, K>, Like<C, N>>,
    options?: { alpha?: Input<S>; beta?: Input<S> } | null,
  ): this {
    const { small } = this;
    if (options !== undefined) return this.storeProduct('setProduct', a, b, options?.alpha, options?.beta);
    if ((small & ~SINGLE) !== FOUR_BY_FOUR || small !== codeOf(a) || small !== codeOf(b))
      return this.storePlainProduct(a, b);
    multiply4(
      (a as unknown as this).store as number[],
      (b as unknown as this).store as number[],
      4,
      small > SINGLE,
      this.store as number[],
    );
    return this;
  }

  /** A result of this shape on packed `values`, which are rounded here. @internal */
  likeSmall<M extends AnyMatrix>(values: number[]): M {
    const { rows, cols, small } = this;
    if (small & SINGLE) roundToSingle(values, rows * cols);
    return this.createSmall(values, rows, cols, this.traits & ~VIEW, small);
  }

  /** @internal */
  accumulate(op: string, b: unknown, given: unknown, sign: 1 | -1): this {
    const { scalar, small } = this;
    const factor = given === undefined ? scalar.one : coefficientOf(op, scalar, given);
    if (small !== 0 && small === codeOf(b)) {
      this.sumSmall(b, sign * (factor as number), this.store as number[]);
      if (small & SINGLE) roundToSingle(this.store as number[], this.size);
      return this;
    }
    if (b instanceof Expr || b instanceof Shapeless) {
      const start = this.array();
      const term = start.derive(start.term(op, b));
      return this.take(
        op,
        start.apply(sign > 0 ? 'add' : 'sub', factor === scalar.one ? term : term.apply('mul', factor)),
      );
    }
    if (typeof b === 'number')
      throw new ScalarError(
        `${op}: cannot combine a matrix with the number ${b}; use array().${op.slice(0, 3)}(${b})`,
      );
    const source = readOperand(op, b, scalar);
    checkSameShape(op, this, source);
    return this.change((target) =>
      addScaled(target, coincides(source, target) ? source : apartFrom(source, target), factor, sign),
    );
  }

  /** Runs `write` on this, or on a copy first if a custom scalar could throw midway. @internal */
  change(write: (target: Strided) => void): this {
    const target = this.scalar.kind === 'custom' ? copyOf(this) : this;
    write(target);
    if (target !== this) copy(target, this);
    return this;
  }

  private sumSmall(b: unknown, factor: number, out: number[]): number[] {
    const x = this.store as number[];
    const y = (b as AnyMatrix).store as number[];
    for (let k = 0, size = this.size; k < size; k++) out[k] = x[k] + factor * y[k];
    return out;
  }

  private scaled<M extends AnyMatrix>(op: string, k: unknown, divide: boolean): M {
    const factor = coefficientOf(op, this.scalar, k);
    if (this.small) return this.likeSmall(this.scaleSmall(factor as number, divide, blank(this.size)));
    const result = this.zerosLike<M>(op);
    scale(this, result, factor, divide);
    return result;
  }

  private scaleInPlace(op: string, k: unknown, divide: boolean): this {
    const factor = coefficientOf(op, this.scalar, k);
    if (!this.small) return this.change((target) => scale(target, target, factor, divide));
    this.scaleSmall(factor as number, divide, this.store as number[]);
    if (this.small & SINGLE) roundToSingle(this.store as number[], this.size);
    return this;
  }

  private scaleSmall(factor: number, divide: boolean, out: number[]): number[] {
    const x = this.store as number[];
    for (let k = 0, size = this.size; k < size; k++) out[k] = divide ? x[k] / factor : x[k] * factor;
    return out;
  }

  private times(b: unknown): AnyMatrix {
    const { scalar } = this;
    if (!isOperand(b) && !Array.isArray(b)) return this.scaled('mul', b, false);
    checkOperand('mul', b, scalar);
    checkInner('mul', this, b);
    const sizes = (this.traits & ROWS) | (traitsOf(b) & COLS);
    if (b instanceof Sparse) return this.adopt(b.applyTo(this, true), sizes);
    const result = this.zeros('mul', this.rows, b.cols, sizes);
    multiply(scalar.one, this, readOperand('mul', b, scalar), scalar.zero, result);
    return result;
  }

  private storePlainProduct(a: unknown, b: unknown): this {
    const left = codeOf(a);
    const right = codeOf(b);
    if (left === undefined || right === undefined) return this.storeProduct('setProduct', a, b);
    if (right === this.small && isUnrolled(left, right))
      multiplySmall(a as AnyMatrix, b as AnyMatrix, this.store as number[]);
    else if (!multiplyPlainly(a as Strided, b as Strided, this)) this.storeProduct('setProduct', a, b);
    return this;
  }

  private storeProduct(op: string, a: unknown, b: unknown, givenAlpha?: unknown, givenBeta?: unknown): this {
    const { scalar } = this;
    checkOperand(op, a, scalar);
    checkOperand(op, b, scalar);
    checkInner(op, a, b);
    const alpha = givenAlpha === undefined ? scalar.one : coefficientOf(op, scalar, givenAlpha);
    const beta = givenBeta === undefined ? scalar.zero : coefficientOf(op, scalar, givenBeta);
    const shape = { rows: a.rows, cols: b.cols };
    const adding = !scalar.equals(beta, scalar.zero);
    if (adding) checkSameShape(op, this, shape);
    const target = this.receiver(op, shape);
    if (a instanceof Sparse || b instanceof Sparse) {
      const product =
        a instanceof Sparse
          ? a.applyTo(readOperand(op, b), false)
          : (b as Sparse<S>).applyTo(readOperand(op, a), true);
      if (alpha !== scalar.one) scale(product, product, alpha);
      if (adding) addScaled(product, this, beta);
      return this.take(op, this.adopt(product, 0));
    }
    const [left, right] = [readOperand(op, a), readOperand(op, b)];
    const result = target ?? this.zeros(op, shape.rows, shape.cols, 0);
    multiply(alpha, apartFrom(left, result), apartFrom(right, result), beta, result);
    return target ? this : this.take(op, result);
  }
}
