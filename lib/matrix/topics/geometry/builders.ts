import { checkNumber, DomainError, ShapeError } from '../../../errors.js';
import { packed, roundToSingle, scatter, scratch } from '../../../kernels/small/packed.js';
import { applyLinear, applyScaling, applyTranslation } from '../../../kernels/small/transform.js';
import { isAffine } from '../../../linalg/negligible.js';
import { Float32 } from '../../../scalar/floats.js';
import type { Scalar } from '../../../scalar/scalar.js';
import type { MixedScalars } from '../../../storage/mistakes.js';
import type { VectorOperand } from '../../../storage/operand.js';
import type { StorageOrder } from '../../../storage/order.js';
import { Arithmetic } from '../../core/arithmetic.js';
import type { AnyMatrix } from '../../signatures.js';
import { checkTransform, readTurn, readVector, type Space, type Transform, type Turn } from './spatial.js';

const own = /* @__PURE__ */ scratch();
const given = /* @__PURE__ */ scratch();

/** Changes `m` by what is in `given`. */
function build<Self>(m: AnyMatrix, apply: typeof applyLinear, left: boolean): Self {
  const values = packed(m, own);
  apply(m.rows, values, given, left);
  if (values === own) scatter(values, m);
  else if (m.scalar === Float32) roundToSingle(values, m.size);
  return m as Self;
}

function translate<Self>(op: string, m: AnyMatrix, v: unknown, left: boolean): Self {
  checkTransform(op, m);
  readVector(op, v, m.rows - 1, given, m.scalar);
  return build(m, applyTranslation, left);
}

/** @internal */
export function rotate<Self>(op: string, m: AnyMatrix, turn: unknown, left: boolean): Self {
  checkTransform(op, m);
  readTurn(op, turn, m.rows - 1, given, m.scalar);
  return build(m, applyLinear, left);
}

function scale<Self>(op: string, m: AnyMatrix, factor: unknown, left: boolean): Self {
  checkTransform(op, m);
  if (typeof factor !== 'number') readVector(op, factor, m.rows - 1, given, m.scalar);
  else {
    checkNumber(op, 'the factor', factor);
    if (!left && !isAffine(m.rows, packed(m, own), m.scalar)) {
      throw new DomainError(
        `${op}: the last row is not (0 … 0 1), so this may be no transform; use mul(k) to scale every coefficient, or scale(v) with a vector`,
      );
    }
    given[0] = given[1] = given[2] = factor;
  }
  return build(m, applyScaling, left);
}

function checkOneFactor(op: string, count: number): void {
  if (count > 1) throw new ShapeError(`${op}: takes one number or one vector, not ${count} arguments`);
}

function shear<Self>(op: string, m: AnyMatrix, sx: number, sy: number, left: boolean): Self {
  checkTransform(op, m);
  if (m.rows !== 3)
    throw new ShapeError(`${op}: needs a 3×3 transform of the plane; in space, multiply by a matrix`);
  checkNumber(op, 'sx', sx);
  checkNumber(op, 'sy', sy);
  given[0] = given[3] = 1;
  given[1] = sx;
  given[2] = sy;
  return build(m, applyLinear, left);
}

/** Building transforms */
export abstract class Builders<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out O extends StorageOrder,
> extends Arithmetic<S, R, C, O> {
  /**
   * Applies a translation on the right, so that it acts first.
   *
   * @example
   * Transform2d.identity().translate(new Vector2d(1, 0)).scale(2).transformPoint(new Vector2d(1, 1)).toFlat(); // => [3, 2]
   */
  translate<K extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    v: VectorOperand<S, Space<R>, N> | MixedScalars<S, B>,
  ): this {
    return translate('translate', this, v, false);
  }

  /** Applies a rotation on the right, so that it acts first. */
  rotate<K extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    rotation: Turn<S, R, N> | MixedScalars<S, B>,
  ): this {
    return rotate('rotate', this, rotation, false);
  }

  /** Applies a scaling, by one factor or one for each axis, on the right, so that it acts first. */
  scale<K extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    factor: number | VectorOperand<S, Space<R>, N> | MixedScalars<S, B>,
  ): this {
    checkOneFactor('scale', arguments.length);
    return scale('scale', this, factor, false);
  }

  /** Applies the plane shear [1 sy; sx 1] on the right, so that it acts first. */
  shear<K extends number>(this: Transform<S, 3, K>, sx: number, sy: number): this {
    return shear('shear', this, sx, sy, false);
  }

  /** Applies a translation on the left, so that it acts last. */
  pretranslate<K extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    v: VectorOperand<S, Space<R>, N> | MixedScalars<S, B>,
  ): this {
    return translate('pretranslate', this, v, true);
  }

  /** Applies a rotation on the left, so that it acts last. */
  prerotate<K extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    rotation: Turn<S, R, N> | MixedScalars<S, B>,
  ): this {
    return rotate('prerotate', this, rotation, true);
  }

  /** Applies a scaling, by one factor or one for each axis, on the left, so that it acts last. */
  prescale<K extends number, N extends number, B = never>(
    this: Transform<S, R, K>,
    factor: number | VectorOperand<S, Space<R>, N> | MixedScalars<S, B>,
  ): this {
    checkOneFactor('prescale', arguments.length);
    return scale('prescale', this, factor, true);
  }

  /** Applies the plane shear [1 sy; sx 1] on the left, so that it acts last. */
  preshear<K extends number>(this: Transform<S, 3, K>, sx: number, sy: number): this {
    return shear('preshear', this, sx, sy, true);
  }
}
