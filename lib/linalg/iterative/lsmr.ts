// LSMR, for least squares of any shape and rank: Golub–Kahan steps, which lower ‖Aᴴ·r‖ as MINRES on the normal
// equations would. A product with A and one with Aᴴ a step. A preconditioner M ≈ Aᴴ·A enters as the inner product.
// Fong and Saunders, "LSMR: an iterative algorithm for sparse least-squares problems" (2011); Arridge, Betcke and
// Harhanen, "Iterated preconditioned LSQR method for inverse problems on unstructured grids" (2014).
import { hypot } from '../../scalar/hypot.js';
import { newVectors, type Method } from './method.js';
import { norm, realDot, setScaled, setSum } from './vectors.js';

const INDEFINITE =
  'the preconditioner is not positive definite; it must be near to Aᴴ·A, as jacobi(a) is here';

/** ‖r‖, from a third set of rotations (section 3.2 of the paper). */
class ResidualNorm {
  private last = 1;
  private secondLast = 0;
  private pivot = 1;
  private coupling = 0;
  private solved = 0;
  private zeta = 0;

  /** Takes the first rotation of a step, the new column of the second factor and the new coefficient of the solution. */
  next(cos: number, sin: number, theta: number, rho: number, zeta: number): number {
    const entering = cos * this.last;
    this.last *= -sin;
    const third = hypot(this.pivot, theta);
    const thirdCos = this.pivot / third;
    const thirdSin = theta / third;
    this.solved = (this.zeta - this.coupling * this.solved) / third;
    this.secondLast = thirdCos * entering - thirdSin * this.secondLast;
    this.coupling = thirdSin * rho;
    this.pivot = thirdCos * rho;
    this.zeta = zeta;
    return hypot(this.secondLast - (zeta - this.coupling * this.solved) / this.pivot, this.last);
  }
}

/** update = h − back·update; d += length·update; h = v − turn·h. */
function advance(
  d: Float64Array,
  length: number,
  update: Float64Array,
  back: number,
  h: Float64Array,
  turn: number,
  v: Float64Array,
): void {
  for (let k = 0; k < d.length; k++) {
    const direction = h[k] - back * update[k];
    update[k] = direction;
    d[k] += length * direction;
    h[k] = v[k] - turn * h[k];
  }
}

export const lsmr: Method = (op, a, precondition) => {
  const [image] = newVectors(op, a, a.rows, 1);
  // v is M⁻¹·p.
  const [p, product, h, update, v = p] = newVectors(op, a, a.cols, precondition ? 5 : 4);
  let normOfA = 0;

  /** Makes the next v from u, and returns what it was divided by, which is NaN if M is not definite. */
  function nextRight(u: Float64Array, beta: number): number {
    a.applyAdjoint(u, product);
    const square = setSum(p, product, -beta, p);
    precondition?.(p, v);
    const alpha = precondition ? Math.sqrt(realDot(p, v)) : norm(p, square);
    if (alpha > 0) setScaled(p, 1 / alpha, p);
    if (alpha > 0 && precondition) setScaled(v, 1 / alpha, v);
    return alpha;
  }

  return (u, d, step) => {
    p.fill(0);
    update.fill(0);
    let alpha = nextRight(u, 0);
    h.set(v);
    const residualNorm = new ResidualNorm();
    // `slope` is ±‖Aᴴ·r‖. The first rotations make the bidiagonal upper; the second do so for its transpose.
    let [slope, diagonal, lastPivots, secondCos, secondSin] = [alpha, alpha, 1, 1, 0];
    while (alpha > 0) {
      a.apply(v, image);
      const beta = norm(u, setSum(u, image, -alpha, u));
      if (beta > 0) setScaled(u, 1 / beta, u);
      normOfA = Math.max(normOfA, hypot(alpha, beta));
      alpha = beta > 0 ? nextRight(u, beta) : 0;
      if (Number.isNaN(alpha)) break;
      const rho = hypot(diagonal, beta);
      const cos = diagonal / rho;
      const sin = beta / rho;
      const theta = sin * alpha;
      diagonal = cos * alpha;
      const secondTheta = secondSin * rho;
      const secondRho = hypot(secondCos * rho, theta);
      secondCos = (secondCos * rho) / secondRho;
      secondSin = theta / secondRho;
      const zeta = secondCos * slope;
      slope *= -secondSin;
      advance(d, zeta / (rho * secondRho), update, (secondTheta * rho) / lastPivots, h, theta / rho, v);
      lastPivots = rho * secondRho;
      const residual = residualNorm.next(cos, sin, secondTheta, secondRho, zeta);
      if (!step(residual, slope && Math.abs(slope) / (normOfA * residual))) break;
    }
    return precondition && Number.isNaN(alpha) ? INDEFINITE : undefined;
  };
};
