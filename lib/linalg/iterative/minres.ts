// MINRES, for any self-adjoint matrix and a positive definite preconditioner: Lanczos steps, with the QR of their
// tridiagonal matrix kept up by reflections. One product a step.
// Paige and Saunders, "Solution of sparse indefinite systems of linear equations" (1975).
import { hypot } from '../../scalar/hypot.js';
import { newVectors, ROUNDED_PIVOT, type Method } from './method.js';
import { realDot, setScaled, setSum } from './vectors.js';

const INDEFINITE =
  'the preconditioner is not positive definite; use jacobi or incompleteCholesky, or gmres with this one';

/** older = (v − far·older − near·old) / pivot, and then d += length·older. */
function advance(
  d: Float64Array,
  length: number,
  v: Float64Array,
  older: Float64Array,
  far: number,
  old: Float64Array,
  near: number,
  pivot: number,
): void {
  const inverse = 1 / pivot;
  for (let k = 0; k < d.length; k++) {
    const direction = (v[k] - far * older[k] - near * old[k]) * inverse;
    older[k] = direction;
    d[k] += length * direction;
  }
}

export const minres: Method = (op, a, precondition) => {
  const vectors = newVectors(op, a, a.cols, 6);
  return (r, d, step) => {
    // `previous`, `current` and `next` are Lanczos vectors before the preconditioner and before their scaling.
    let [previous, current, next, older, old] = vectors;
    const v = vectors[5];
    /** Stores M⁻¹·current in v, and returns the norm that M⁻¹ gives it, which is NaN if M is not definite. */
    const prepare = (): number => {
      if (precondition) precondition(current, v);
      const size = Math.sqrt(realDot(current, precondition ? v : current));
      setScaled(v, 1 / size, precondition ? v : current);
      return size;
    };
    for (const vector of [previous, older, old]) vector.fill(0);
    current.set(r);
    let beta = prepare();
    if (!(beta > 0)) return INDEFINITE;
    // The last reflection, the two entries that it left in the next column, and what remains of the right-hand side.
    let [cos, sin, upper, middle, remainder, lastBeta] = [-1, 0, 0, 0, beta, 1];
    for (let coupling = 0; ; coupling = beta) {
      a.apply(v, next);
      setSum(next, next, -beta / lastBeta, previous);
      const alpha = realDot(v, next);
      setSum(next, next, -alpha / beta, current);
      const near = cos * middle + sin * alpha;
      const diagonal = sin * middle - cos * alpha;
      // The spent vector keeps v for the update, while `prepare` makes the next.
      const spent = previous;
      spent.set(v);
      previous = current;
      current = next;
      next = spent;
      lastBeta = beta;
      beta = prepare();
      if (precondition && Number.isNaN(beta)) return INDEFINITE;
      const pivot = hypot(diagonal, beta);
      if (!(pivot > ROUNDED_PIVOT * hypot(coupling, alpha))) return;
      const far = upper;
      upper = sin * beta;
      middle = -cos * beta;
      cos = diagonal / pivot;
      sin = beta / pivot;
      const length = cos * remainder;
      remainder *= sin;
      advance(d, length, spent, older, far, old, near, pivot);
      const newest = older;
      older = old;
      old = newest;
      // With a preconditioner the remainder is in its norm, so the residual itself is kept up.
      if (precondition) setScaled(r, sin * sin, r);
      if (!step(precondition ? Math.sqrt(setSum(r, r, -length / pivot, current)) : remainder) || beta === 0)
        return;
    }
  };
};
