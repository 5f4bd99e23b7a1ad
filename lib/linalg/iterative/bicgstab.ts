// BiCGSTAB, for any square matrix, with the preconditioner on the right. Two products a step. Where it breaks down it
// ends its cycle, and the next one has another shadow vector.
// Van der Vorst, "Bi-CGSTAB" (1992); Sleijpen and van der Vorst, "Maintaining convergence properties of BiCGstab
// methods in finite precision arithmetic" (1995).
import { abs, div, isZero, mul, neg, type Num } from '../../scalar/numeric.js';
import { newVectors, type Method } from './method.js';
import { dot, fillScattered, norm, realDot, setSum } from './vectors.js';

/** An inner product under this fraction of the norms of its vectors is all rounding. */
const LEAST_COSINE = Number.EPSILON;

/** A residual that is this near to orthogonal to its image is moved as if it were no nearer, since the next step divides by the move. */
const LEAST_SMOOTHING = 0.01;

/** The multiple of t = A·s to take from s, given the sum of the squares of s. */
function smoothing(width: number, t: Float64Array, s: Float64Array, square: number): Num {
  const [along, image] = [dot(width, t, s), realDot(t, t)];
  if (image === 0) return 0;
  const least = LEAST_SMOOTHING * Math.sqrt(image) * Math.sqrt(square);
  if (abs(along) >= least) return div(along, image);
  return mul(isZero(along) ? 1 : div(along, abs(along)), least / image);
}

export const bicgstab: Method = (op, a, precondition) => {
  const { width } = a;
  const [shadow, p, v, t, z] = newVectors(op, a, a.cols, precondition ? 5 : 4);
  let breakdowns = 0;
  return (r, d, step) => {
    /** Stores A·M⁻¹·x in y, and returns M⁻¹·x. */
    const apply = (x: Float64Array, y: Float64Array): Float64Array => {
      precondition?.(x, z);
      a.apply(z ?? x, y);
      return z ?? x;
    };
    if (breakdowns === 0) shadow.set(r);
    else fillScattered(shadow, breakdowns);
    const least = LEAST_COSINE * norm(shadow);
    p.set(r);
    for (let rho = dot(width, shadow, r), size = 1; abs(rho) > least * size;) {
      const direction = apply(p, v);
      const alpha = div(rho, dot(width, shadow, v));
      // The inner product was rounding if the step would bury the residual in the errors of its own terms.
      const square = abs(alpha) < Infinity ? setSum(r, r, neg(alpha), v) : Infinity;
      if (!(Math.sqrt(square) * LEAST_COSINE < size)) break;
      setSum(d, d, alpha, direction);
      const second = apply(r, t);
      const omega = smoothing(width, t, r, square);
      setSum(d, d, omega, second);
      size = Math.sqrt(setSum(r, r, neg(omega), t));
      if (!step(size)) return;
      if (isZero(omega)) break;
      const next = dot(width, shadow, r);
      setSum(p, p, neg(omega), v);
      setSum(p, r, mul(div(next, rho), div(alpha, omega)), p);
      rho = next;
    }
    breakdowns++;
  };
};
