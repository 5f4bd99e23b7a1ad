import type { Scalar } from '../scalar/scalar.js';
import { Evaluated } from './base.js';
import type { Expr } from './expr.js';
import type { OperationName } from './operations.js';
import type { Axes } from './term.js';

/** The part of `Expr` that applies a function of one value. */
export abstract class Functions<
  out S extends Scalar,
  out R extends number,
  out C extends number,
  out D extends Axes,
> extends Evaluated<S, R, C, D> {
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

  /** The real cube root. */
  cbrt(): Expr<S, R, C, D> {
    return this.apply('cbrt');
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

  /** The logarithm to base 2. */
  log2(): Expr<S, R, C, D> {
    return this.apply('log2');
  }

  /** The logarithm to base 10. */
  log10(): Expr<S, R, C, D> {
    return this.apply('log10');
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

  /** The inverse hyperbolic sine. */
  asinh(): Expr<S, R, C, D> {
    return this.apply('asinh');
  }

  /** The inverse hyperbolic cosine. */
  acosh(): Expr<S, R, C, D> {
    return this.apply('acosh');
  }

  /** The inverse hyperbolic tangent. */
  atanh(): Expr<S, R, C, D> {
    return this.apply('atanh');
  }

  /** The error function. */
  erf(): Expr<S, R, C, D> {
    return this.apply('erf');
  }

  /** 1 − erf(x), accurate for large x. */
  erfc(): Expr<S, R, C, D> {
    return this.apply('erfc');
  }

  /** log |Γ(x)|, which is `Infinity` at 0, −1, −2, …. */
  lgamma(): Expr<S, R, C, D> {
    return this.apply('lgamma');
  }

  /** Rounded towards zero. */
  trunc(): Expr<S, R, C, D> {
    return this.apply('trunc');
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

  /** The angle of a complex number, in [−π, π]. */
  arg(): Expr<S['real'], R, C, D> {
    return this.apply('arg');
  }

  /** @internal */
  abstract apply<T extends Scalar>(name: OperationName): Expr<T, R, C, D>;
}
