import { ScalarError, show } from '../errors.js';
import { hypot } from './hypot.js';
import { NEAR_UNDERFLOW } from './range.js';

/** Smith's sums add two parts, which can overflow above this. */
const LARGEST_TO_DIVIDE = 8e307;

/** 2^200, which takes subnormal parts exactly to where Smith's sums keep their digits. */
const DIVISION_LIFT = 1.6069380442589903e60;

/** Above this a modulus, or its sum with a part, may overflow. */
const LARGEST_FOR_MODULUS = 1e307;

/** 2^54. Its square makes any subnormal number normal, and it is itself the exact root of that. */
const ROOT_LIFT = 18014398509481984;

/** e to a larger power may overflow, though its product with a sine or a cosine does not. */
const LARGEST_FOR_EXP = 709;

/** Whole powers up to this go by repeated squaring, which keeps exact cases exact. Larger ones go by logarithms. */
const MOST_MULTIPLIED_POWER = 1024;

function asComplex(op: string, value: Complex | number): Complex {
  if (value instanceof Complex) return value;
  if (typeof value === 'number') return new Complex(value, 0);
  throw new ScalarError(`${op}: expected a number or a Complex, not ${show(value)}`);
}

/** Smith's division for |d| ≤ |c|: the real part of (a + bi) / (c + di), kept accurate when d / c underflows. */
function smithPart(a: number, b: number, c: number, d: number): number {
  const ratio = d / c;
  return (a + (ratio === 0 ? d * (b / c) : b * ratio)) / (c + d * ratio);
}

/**
 * An immutable complex number: the coefficient of `Complex128` and `Complex64` matrices.
 *
 * @example
 * complex(1, 2).mul(complex(3, 4)); // => complex(-5, 10)
 */
export class Complex {
  /** The real part. */
  declare readonly re: number;
  /** The imaginary part. */
  declare readonly im: number;

  /** Makes re + im·i. {@link complex} does the same and checks its arguments. */
  constructor(re: number, im = 0) {
    this.re = re;
    this.im = im;
  }

  /** The sum. */
  add(other: Complex | number): Complex {
    const { re, im } = asComplex('add', other);
    return new Complex(this.re + re, this.im + im);
  }

  /** The difference. */
  sub(other: Complex | number): Complex {
    const { re, im } = asComplex('sub', other);
    return new Complex(this.re - re, this.im - im);
  }

  /** The product. */
  mul(other: Complex | number): Complex {
    if (typeof other === 'number') return new Complex(this.re * other, this.im * other);
    const { re, im } = asComplex('mul', other);
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  /** The quotient, with no overflow or underflow on the way. */
  div(other: Complex | number): Complex {
    const { re: c, im: d } = asComplex('div', other);
    const { re: a, im: b } = this;
    if (d === 0) return new Complex(a / c, b / c);
    const largest = Math.max(Math.abs(a), Math.abs(b), Math.abs(c), Math.abs(d));
    const s = largest > LARGEST_TO_DIVIDE ? 0.5 : largest < NEAR_UNDERFLOW ? DIVISION_LIFT : 1;
    return Math.abs(d) <= Math.abs(c)
      ? new Complex(smithPart(a * s, b * s, c * s, d * s), smithPart(b * s, -a * s, c * s, d * s))
      : new Complex(smithPart(b * s, a * s, d * s, c * s), smithPart(-a * s, b * s, d * s, c * s));
  }

  /** The opposite. */
  neg(): Complex {
    return new Complex(-this.re, -this.im);
  }

  /** The conjugate, re − im·i. */
  conjugate(): Complex {
    return new Complex(this.re, -this.im);
  }

  /** The modulus, with no overflow or underflow on the way. */
  abs(): number {
    return hypot(this.re, this.im);
  }

  /** The angle from the positive real axis, in [−π, π]. */
  arg(): number {
    return Math.atan2(this.im, this.re);
  }

  /** The principal square root. On the negative real axis, the sign of the zero in `im` picks the side. */
  sqrt(): Complex {
    const { re, im } = this;
    if (re === 0 && im === 0) return new Complex(0, im);
    if (Math.abs(im) === Infinity) return new Complex(Infinity, im);
    const largest = Math.max(Math.abs(re), Math.abs(im));
    // Scaling by the square of s keeps the sum below in range.
    const s = largest > LARGEST_FOR_MODULUS ? 0.5 : largest < NEAR_UNDERFLOW ? ROOT_LIFT : 1;
    const root = Math.sqrt((Math.abs(re * s * s) + hypot(re * s * s, im * s * s)) / 2) / s;
    if (re >= 0) return new Complex(root, im / (2 * root));
    return new Complex(Math.abs(im) / (2 * root), im < 0 || Object.is(im, -0) ? -root : root);
  }

  /** e to this power. */
  exp(): Complex {
    const { re, im } = this;
    if (im === 0) return new Complex(Math.exp(re), im);
    // In two halves when e^re alone would overflow.
    const [first, second] = re > LARGEST_FOR_EXP ? [Math.exp(re / 2), Math.exp(re / 2)] : [Math.exp(re), 1];
    return new Complex(first * Math.cos(im) * second, first * Math.sin(im) * second);
  }

  /** The principal logarithm. */
  log(): Complex {
    const large = Math.max(Math.abs(this.re), Math.abs(this.im));
    const small = Math.min(Math.abs(this.re), Math.abs(this.im));
    let re: number;
    if (large > 0.5 && large < 2) re = Math.log1p((large - 1) * (large + 1) + small * small) / 2;
    else if (large > LARGEST_FOR_MODULUS) re = Math.log(hypot(large / 2, small / 2)) + Math.LN2;
    else re = Math.log(hypot(large, small));
    return new Complex(re, this.arg());
  }

  /** The principal power. An integer exponent is repeated multiplication, so i² is exactly −1. */
  pow(exponent: Complex | number): Complex {
    const p = asComplex('pow', exponent);
    if (p.im === 0 && Number.isInteger(p.re) && Math.abs(p.re) <= MOST_MULTIPLIED_POWER) {
      let result = new Complex(1, 0);
      let square = p.re < 0 ? result.div(this) : new Complex(this.re, this.im);
      for (let n = Math.abs(p.re); n > 0; n >>= 1, square = square.mul(square)) {
        if (n & 1) result = result.mul(square);
      }
      return result;
    }
    if (this.re === 0 && this.im === 0 && p.re > 0) return new Complex(0, 0);
    return this.log().mul(exponent).exp();
  }

  /** Whether both parts are equal. */
  equals(other: Complex | number): boolean {
    const { re, im } = asComplex('equals', other);
    return this.re === re && this.im === im;
  }

  /** The text `(re,im)`, as Eigen prints it. */
  toString(): string {
    return `(${this.re},${this.im})`;
  }
}

/**
 * The complex number re + im·i.
 *
 * @throws {@link ScalarError} if a part is not a number.
 * @example
 * complex(3, 4).abs(); // => 5
 */
export function complex(re: number, im = 0): Complex {
  if (typeof re !== 'number' || typeof im !== 'number') {
    throw new ScalarError(`complex: both parts must be numbers, not ${show(re)} and ${show(im)}`);
  }
  return new Complex(re, im);
}
