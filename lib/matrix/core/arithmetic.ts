import { ScalarError } from '../../errors.js';
import type { Shapeless } from '../../expr/shapeless.js';
import type { Rotation2D } from '../../geometry/rotation2d.js';
import type { Rotation3D } from '../../geometry/rotation3d.js';
import { multiply } from '../../kernels/product.js';
import {
  multiplyPlainly,
  isPlainProduct,
  multiplyDirectly,
  multiplyInto,
} from '../../kernels/small/direct.js';
import { blank, roundToSingle, SINGLE, packed, scatter, scratch } from '../../kernels/small/packed.js';
import { multiply3, multiply4 } from '../../kernels/small/product.js';
import { addViews, copyFor, multiplyViews3, multiplyViews4 } from '../../kernels/small/views.js';
import { addScaled, scale } from '../../linalg/elementwise.js';
import { coefficientOf } from '../../scalar/convert.js';
import { Float32 } from '../../scalar/floats.js';
import { isFloat, isOneNumber, type Input, type Scalar } from '../../scalar/scalar.js';
import { SMALL_SLOTS } from '../../storage/allocate.js';
import { apartFrom, copy, copyOf } from '../../storage/copy.js';
import { transform } from '../../storage/loops.js';
import type { MixedScalars, NoSummand } from '../../storage/mistakes.js';
import {
  checkInner,
  checkOperand,
  checkSameShape,
  isOperand,
  readOperand,
  type Operand,
} from '../../storage/operand.js';
import { isOperator, type Operator } from '../../storage/operator.js';
import type { StorageOrder } from '../../storage/order.js';
import { coincides } from '../../storage/overlap.js';
import type { Like } from '../../storage/sizes.js';
import type { Strided } from '../../storage/strided.js';
import type { Matrix } from '../matrix.js';
import type { AnyMatrix } from '../signatures.js';
import { COLS, ROWS, traitsOf, VIEW, ROW_MAJOR } from '../traits.js';
import { Assignment } from './assignment.js';
import { isKin, isTwin } from './fields.js';
import { lazy } from './lazy.js';

/**
 * A coefficient, unless the argument is an operand, which the last branch finds out by the length of its `get`: that is
 * `number` even if its sizes and scalar are generic. So `mul` needs no overloads, whose every error would begin with
 * "No overload matches this call".
 */
export type Coefficient<S extends Scalar, Probe> = 0 extends 1 & Probe
  ? Input<S>
  : [Probe] extends [never]
    ? Input<S>
    : Probe extends unknown
      ? never
      : { scalar: unknown; get: { length: Probe } };

/** The rotations that an R×C transform is multiplied by, when `mul` has inferred no operand. */
export type RotationFor<R extends number, C extends number, Probe> = [Probe] extends [never]
  ? (4 extends R & C ? Rotation3D : never) | (3 extends R & C ? Rotation2D : never)
  : never;

/**
 * The columns of a product: `C` with a coefficient or an untyped argument, and `N` with an operand. `Erased` is
 * `never` in a call, and agrees with every size when the compiler compares `mul` with a caller's overloads.
 */
export type ProductCols<C extends number, N extends number, Probe, Erased extends number> = 0 extends 1 &
  Probe
  ? C | NoInfer<Erased>
  : [Probe] extends [never]
    ? C
    : N;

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

function multiplySmall(a: AnyCore, b: AnyCore, out: number[]): void {
  const single = a.small > SINGLE;
  if (a.rows === 4) multiply4(a.store as number[], b.store as number[], b.cols, single, out);
  else multiply3(a.store as number[], b.store as number[], b.cols, single, out);
}

const mine = /* @__PURE__ */ scratch(SMALL_SLOTS);

/** m ± b, as a new matrix. */
function summed<M extends AnyMatrix>(m: AnyCore, op: string, b: unknown, sign: 1 | -1): M {
  const { rows, cols, scalar } = m;
  let result: M;
  if (!isTwin(m, b)) return accumulate(m.clone(), op, b, scalar.one, sign) as M;
  if (m.isFew) {
    const values = addViews[copyFor(m, b)](m, b, sign, (m.traits & ROW_MAJOR) !== 0, blank(rows * cols));
    result = m.createPlain(values, rows, cols, m.traits);
  } else addScaled((result = m.zerosLike<M>(op)), b, scalar.one, sign, m);
  return result.boundedBy(m.maxShape);
}

function accumulate<M extends AnyCore>(m: M, op: string, b: unknown, given: unknown, sign: 1 | -1): M {
  const { scalar, small } = m;
  const factor = given === undefined ? scalar.one : coefficientOf(op, scalar, given);
  if (small !== 0 && small === codeOf(b)) {
    sumSmall(m, b, sign * (factor as number), m.store as number[]);
    if (small & SINGLE) roundToSingle(m.store as number[], m.size);
    return m;
  }
  if (isOneNumber(scalar) && isTwin(m, b)) {
    if (m.isFew) scatter(addViews[copyFor(m, b)](m, b, sign * (factor as number), false, mine), m);
    else addScaled(m, coincides(b, m) ? b : apartFrom(b, m), factor, sign);
    return m;
  }
  if (lazy.engine?.isLazy(b)) {
    const name = sign > 0 ? 'add' : 'sub';
    return m.assignAs(op, lazy.engine.combine(op, m, name, [b], factor === scalar.one ? undefined : factor));
  }
  if (typeof b === 'number')
    throw new ScalarError(
      `${op}: cannot combine a matrix with the number ${b}; use array().${op.slice(0, 3)}(${b})`,
    );
  if ((b as Operator | undefined)?.addTo) {
    (b as Operator).addTo!(op, m, factor, sign);
    return m;
  }
  const source = readOperand(op, b, scalar);
  checkSameShape(op, m, source);
  return change(m, (target) =>
    addScaled(target, coincides(source, target) ? source : apartFrom(source, target), factor, sign),
  );
}

/** Runs `write` on this, or on a copy first if a custom scalar could throw midway. */
function change<M extends AnyCore>(m: M, write: (target: Strided) => void): M {
  const target = m.scalar.kind === 'custom' ? copyOf(m) : m;
  write(target);
  if (target !== m) copy(target, m);
  return m;
}

function sumSmall(m: AnyCore, b: unknown, factor: number, out: number[]): number[] {
  const x = m.store as number[];
  const y = (b as AnyMatrix).store as number[];
  for (let k = 0, size = m.size; k < size; k++) out[k] = x[k] + factor * y[k];
  return out;
}

function scaled<M extends AnyMatrix>(m: AnyCore, op: string, k: unknown, divide: boolean): M {
  const factor = coefficientOf(op, m.scalar, k);
  if (m.small)
    return m.likeSmall(scaleValues(m.store as number[], factor as number, divide, m.size, blank(m.size)));
  if (m.isFew) {
    const values = scaleValues(m.valuesOf(m, mine), factor as number, divide, m.size, blank(m.size));
    return m.createPlain(values, m.rows, m.cols, m.traits);
  }
  const result = m.zerosLike<M>(op);
  scale(m, result, factor, divide);
  return result;
}

function scaleInPlace<M extends AnyCore>(m: M, op: string, k: unknown, divide: boolean): M {
  const factor = coefficientOf(op, m.scalar, k);
  if (!m.isFew) return change(m, (target) => scale(target, target, factor, divide));
  const values = packed(m, mine);
  scaleValues(values, factor as number, divide, m.size, values);
  if (values === mine) scatter(values, m);
  else if (m.scalar === Float32) roundToSingle(values, m.size);
  return m;
}

function scaleValues(x: number[], factor: number, divide: boolean, size: number, out: number[]): number[] {
  for (let k = 0; k < size; k++) out[k] = divide ? x[k] / factor : x[k] * factor;
  return out;
}

function times(m: AnyCore, b: unknown): AnyMatrix {
  if (!isKin(m, b) || m.cols !== b.rows || m.scalar.kind !== 'real' || !isPlainProduct(m, b))
    return timesAny(m, b);
  const { rows } = m;
  const { cols } = b;
  const byRows = (m.traits & ROW_MAJOR) !== 0;
  const values = blank(rows * cols);
  if (rows === m.cols && cols <= 4 && (rows === 3 || rows === 4))
    (rows === 3 ? multiplyViews3 : multiplyViews4)[copyFor(m, b)](
      m,
      b,
      values,
      byRows ? cols : 1,
      byRows ? 1 : rows,
    );
  else multiplyInto(m, b, byRows, values);
  return m.createPlain(values, rows, cols, (m.traits & ROWS) | (b.traits & COLS));
}

function timesAny(m: AnyCore, b: unknown): AnyMatrix {
  const { scalar } = m;
  if ((b as Partial<Rotation3D> | undefined)?.applyBefore)
    return (b as Rotation3D).applyBefore('mul', m.clone());
  if (!isOperand(b) && !Array.isArray(b)) return scaled(m, 'mul', b, false);
  checkOperand('mul', b, scalar);
  checkInner('mul', m, b);
  const sizes = (m.traits & ROWS) | (traitsOf(b) & COLS);
  const result = m.makeZeros('mul', m.rows, b.cols, sizes);
  if (isOperator(b)) b.multiplyInto('right', m, result);
  else multiply(scalar.one, m, readOperand('mul', b, scalar), scalar.zero, result);
  return result;
}

function storePlainProduct<M extends AnyCore>(m: M, a: unknown, b: unknown): M {
  const left = codeOf(a);
  const right = codeOf(b);
  if (left === undefined || right === undefined) return storeProduct(m, 'setProduct', a, b);
  if (right === m.small && isUnrolled(left, right))
    multiplySmall(a as AnyMatrix, b as AnyMatrix, m.store as number[]);
  else if (!multiplyPlainly(a as Strided, b as Strided, m)) storeProduct(m, 'setProduct', a, b);
  return m;
}

function storeProduct<M extends AnyCore>(
  m: M,
  op: string,
  a: unknown,
  b: unknown,
  givenAlpha?: unknown,
  givenBeta?: unknown,
): M {
  const { scalar } = m;
  const agree = isKin(m, a) && isKin(m, b) && a.cols === b.rows && a.rows === m.rows && b.cols === m.cols;
  if (agree && scalar.kind === 'real') {
    const alpha = givenAlpha === undefined ? 1 : (scalar.coerce(givenAlpha, op) as number);
    if (
      multiplyDirectly(alpha, a, b, givenBeta === undefined ? 0 : (scalar.coerce(givenBeta, op) as number), m)
    )
      return m;
  }
  checkOperand(op, a, scalar);
  checkOperand(op, b, scalar);
  checkInner(op, a, b);
  const alpha = givenAlpha === undefined ? scalar.one : coefficientOf(op, scalar, givenAlpha);
  const beta = givenBeta === undefined ? scalar.zero : coefficientOf(op, scalar, givenBeta);
  const shape = { rows: a.rows, cols: b.cols };
  const adding = !scalar.equals(beta, scalar.zero);
  if (adding) checkSameShape(op, m, shape);
  const target = m.targetFor(op, shape);
  const [operator, side, other] = isOperator(a) ? ([a, 'left', b] as const) : ([b, 'right', a] as const);
  if (isOperator(operator)) {
    const factor = readOperand(op, other);
    if (target && operator.updateProduct) {
      operator.updateProduct(side, apartFrom(factor, target), target, alpha, beta);
      return m;
    }
    const product = m.makeZeros(op, shape.rows, shape.cols, 0);
    operator.multiplyInto(side, factor, product);
    if (alpha !== scalar.one) scale(product, product, alpha);
    if (adding) addScaled(product, m, beta);
    return m.assignAs(op, product);
  }
  const [left, right] = [readOperand(op, a), readOperand(op, b)];
  const result = target ?? m.makeZeros(op, shape.rows, shape.cols, 0);
  multiply(alpha, apartFrom(left, result), apartFrom(right, result), beta, result);
  return target ? m : m.assignAs(op, result);
}

/** Arithmetic */
export abstract class Arithmetic<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Assignment<S, R, C, O> {
  /** The sum. */
  add<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | NoSummand<S, B, 'add'>,
  ): Matrix<S, R, C, O> {
    if (this.small !== 0 && this.small === codeOf(b))
      return this.likeSmall(sumSmall(this, b, 1, blank(this.size)));
    return summed(this, 'add', b, 1);
  }

  /** The difference. */
  sub<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | NoSummand<S, B, 'sub'>,
  ): Matrix<S, R, C, O> {
    if (this.small !== 0 && this.small === codeOf(b))
      return this.likeSmall(sumSmall(this, b, -1, blank(this.size)));
    return summed(this, 'sub', b, -1);
  }

  /** The opposite. */
  neg(): Matrix<S, R, C, O> {
    const { scalar } = this;
    if (isFloat(scalar) || scalar.kind === 'integer')
      return scaled(this, 'neg', isFloat(scalar) ? -1 : scalar.neg(1), false);
    const result = this.zerosLike<Matrix<S, R, C, O>>('neg');
    transform(this, result, this.scalar.neg);
    return result;
  }

  /**
   * The matrix product or, if `b` is a coefficient, every coefficient times it.
   *
   * @throws {@link ShapeError} unless the columns of this equal the rows of `b`.
   * @example
   * Matrix.from([[1, 2], [3, 4]]).mul(new Vector2d(1, 1)).toFlat(); // => [3, 7]
   * new Vector2d(1, 2).mul(3).toFlat(); // => [3, 6]
   */
  mul<
    K extends number = never,
    N extends number = never,
    Probe = [K] extends [never] ? never : number,
    B = never,
    Erased extends number = never,
  >(
    b: Operand<S, Like<C, K>, N> | Coefficient<S, Probe> | RotationFor<R, C, Probe> | MixedScalars<S, B>,
  ): Matrix<S, R, ProductCols<C, N, Probe, Erased>, O>;
  mul(b: unknown): AnyMatrix {
    if (typeof b === 'number') return scaled(this, 'mul', b, false);
    if (!isUnrolled(this.small, codeOf(b))) return times(this, b);
    const { cols, traits, small } = b as AnyMatrix;
    const values = blank(this.rows * cols);
    multiplySmall(this, b as AnyMatrix, values);
    return this.createSmall(values, this.rows, cols, (this.traits & ROWS) | (traits & COLS), small);
  }

  /** Every coefficient divided by `k`. */
  div(k: Input<S>): Matrix<S, R, C, O> {
    return scaled(this, 'div', k, true);
  }

  /** Adds `factor`·`b` to this. */
  addAssign<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | NoSummand<S, B, 'add'>,
    factor?: Input<S>,
  ): this {
    return accumulate(this, 'addAssign', b, factor, 1);
  }

  /** Subtracts `factor`·`b` from this. */
  subAssign<K extends number, N extends number, B = never>(
    b: Operand<S, Like<R, K>, Like<C, N>> | Shapeless | NoSummand<S, B, 'sub'>,
    factor?: Input<S>,
  ): this {
    return accumulate(this, 'subAssign', b, factor, -1);
  }

  /** Multiplies this by the coefficient `b`, or on the right by the matrix `b`. */
  mulAssign<K extends number, N extends number, B = never>(
    b: Input<S> | Operand<S, Like<C, K>, Like<C, N>> | MixedScalars<S, B>,
  ): this {
    if (!isOperand(b)) return scaleInPlace(this, 'mulAssign', b, false);
    if (this.small === codeOf(b) && isUnrolled(this.small, this.small))
      return (this as AnyCore).setProduct(this, b) as this;
    return storeProduct(this, 'mulAssign', this, b);
  }

  /** Divides every coefficient by `k`. */
  divAssign(k: Input<S>): this {
    return scaleInPlace(this, 'divAssign', k, true);
  }

  /**
   * Makes this alpha·a·b + beta·this, with no new matrix. By default `alpha` is 1 and `beta` 0, when this may
   * resize as in `assign`. This may be one of the factors.
   *
   * @example
   * const m = Matrix2d.constant(1);
   * m.setProduct(m, m, { beta: 1 }).toFlat(); // => [3, 3, 3, 3]
   */
  setProduct<
    Inner extends number,
    J extends number,
    K extends number,
    N extends number,
    A = never,
    B = never,
  >(
    a: Operand<S, Like<R, J>, Inner> | MixedScalars<S, A>,
    b: Operand<S, Like<NoInfer<Inner>, K>, Like<C, N>> | MixedScalars<S, B>,
    options?: { alpha?: Input<S>; beta?: Input<S> } | null,
  ): this {
    const { small } = this;
    if (options !== undefined) return storeProduct(this, 'setProduct', a, b, options?.alpha, options?.beta);
    if ((small & ~SINGLE) !== FOUR_BY_FOUR || small !== codeOf(a) || small !== codeOf(b))
      return storePlainProduct(this, a, b);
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
}

/** A matrix of any kind, as a topic sees it. @internal */
export type AnyCore = Arithmetic<Scalar, number, number, StorageOrder>;
