// The functions that `Math` and `Complex` lack, in forms that neither overflow nor cancel.
// Kahan, "Branch cuts for complex elementary functions" (1987).
import { Complex } from '../scalar/complex.js';
import { hypot as finiteHypot } from '../scalar/hypot.js';

const hasMinus = (x: number): boolean => x < 0 || 1 / x < 0;

/** As C's, where an infinity wins over a NaN. */
export function hypot(x: number, y: number): number {
  return Math.abs(x) === Infinity || Math.abs(y) === Infinity ? Infinity : finiteHypot(x, y);
}

/** The remainder that has the sign of `b`, even if it is zero. */
export function mod(a: number, b: number): number {
  const rest = a % b;
  return rest === 0 ? Math.sign(b) * 0 : rest < 0 === b < 0 ? rest : rest + b;
}

export function sigmoid(x: number): number {
  const small = Math.exp(-Math.abs(x));
  return (x < 0 ? small : 1) / (1 + small);
}

export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** a·b, where a zero `b` wins over an infinite `a`. */
const times = (a: number, b: number): number => (b === 0 ? Math.sign(a) * b : a * b);
const timesI = (z: Complex): Complex => new Complex(-z.im, z.re);
const overI = (z: Complex): Complex => new Complex(z.im, -z.re);

export function expm1({ re, im }: Complex): Complex {
  return new Complex(
    Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2,
    times(Math.exp(re), Math.sin(im)),
  );
}

export function log1p(z: Complex): Complex {
  if (!(z.abs() < 0.5)) return new Complex(1 + z.re, z.im).log();
  return new Complex(Math.log1p(z.re * (2 + z.re) + z.im * z.im) / 2, Math.atan2(z.im, 1 + z.re));
}

export function sinh({ re, im }: Complex): Complex {
  return new Complex(Math.sinh(re) * Math.cos(im), times(Math.cosh(re), Math.sin(im)));
}

export function cosh({ re, im }: Complex): Complex {
  return new Complex(Math.cosh(re) * Math.cos(im), times(Math.sinh(re), Math.sin(im)));
}

export function tanh({ re, im }: Complex): Complex {
  if (Math.abs(re) > 22)
    return new Complex(Math.sign(re), 2 * Math.sin(2 * im) * Math.exp(-2 * Math.abs(re)));
  const [t, s] = [Math.tan(im), Math.sinh(re)];
  const denominator = 1 + (1 + t * t) * s * s;
  return new Complex(((1 + t * t) * Math.cosh(re) * s) / denominator, t / denominator);
}

export const sin = (z: Complex): Complex => overI(sinh(timesI(z)));
export const cos = (z: Complex): Complex => cosh(timesI(z));
export const tan = (z: Complex): Complex => overI(tanh(timesI(z)));

/** √(1 − z) and √(1 + z), with the sign of a zero imaginary part kept. */
const roots = ({ re, im }: Complex): Complex[] => [
  new Complex(1 - re, -im).sqrt(),
  new Complex(1 + re, im).sqrt(),
];

export function asin(z: Complex): Complex {
  const [a, b] = roots(z);
  return new Complex(Math.atan2(z.re, a.re * b.re - a.im * b.im), Math.asinh(a.re * b.im - a.im * b.re));
}

export function acos(z: Complex): Complex {
  const [a, b] = roots(z);
  return new Complex(2 * Math.atan2(a.re, b.re), Math.asinh(b.re * a.im - b.im * a.re));
}

export const asinh = (z: Complex): Complex => overI(asin(timesI(z)));
export const atan = (z: Complex): Complex => overI(atanh(timesI(z)));

export function acosh(z: Complex): Complex {
  const { re, im } = acos(z);
  return new Complex(Math.abs(im), hasMinus(z.im) ? -re : re);
}

export function atanh({ re, im }: Complex): Complex {
  const x = Math.abs(re);
  const gap = hypot(1 - x, im);
  // Near the pole the quotient could overflow, and the logarithms do not cancel.
  const real =
    gap < 0.5
      ? (Math.log(hypot(1 + x, im)) - Math.log(gap)) / 2
      : gap === Infinity
        ? 0
        : Math.log1p((4 * (x / gap)) / gap) / 4;
  const angle =
    gap === Infinity
      ? Math.atan2(Math.sign(im), -Infinity)
      : Math.atan2(im, ((1 - x) * (1 + x) - im * im) / 2);
  return new Complex(hasMinus(re) ? -real : real, angle / 2);
}
