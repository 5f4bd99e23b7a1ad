// Conjugate gradients, for a definite self-adjoint matrix and preconditioner. One product and four passes a step.
// Hestenes and Stiefel, "Methods of conjugate gradients for solving linear systems" (1952).
import { newVectors, type Method } from './method.js';
import { realDot, setSum } from './vectors.js';

export const conjugateGradient: Method = (op, a, precondition) => {
  const [p, q] = newVectors(op, a, a.cols, 2);
  return (r, d, step) => {
    // The product is spent by the time that the preconditioner needs a vector.
    const z = precondition ? q : r;
    precondition?.(r, z);
    p.set(z);
    let weight = realDot(r, z);
    // A negative definite matrix is as good as a positive one. Only a change of sign is fatal.
    for (let sign = 0; ;) {
      a.apply(p, q);
      const curvature = realDot(p, q);
      sign ||= Math.sign(curvature);
      if (sign * curvature <= 0)
        return 'the matrix is not positive definite; use minres if it is indefinite, or lsmr if it is singular';
      const length = weight / curvature;
      const square = setSum(r, r, -length, q);
      precondition?.(r, z);
      const next = precondition ? realDot(r, z) : square;
      const turn = next / weight;
      setSum(d, d, length, p);
      setSum(p, z, turn, p);
      if (!step(Math.sqrt(square))) return;
      if (!(turn > 0))
        return 'the preconditioner is not positive definite; if the matrix is not either, use minres, and otherwise another preconditioner';
      weight = next;
    }
  };
};
