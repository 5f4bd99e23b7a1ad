// Restarted GMRES, for any square matrix, by modified Gram–Schmidt. Step k costs a product and 2k passes. The
// preconditioner stands on the right and its results are kept, so the residual is the true one and it may even vary.
// Saad and Schultz, "GMRES" (1986); Saad, "A flexible inner-outer preconditioned GMRES algorithm" (1993).
import { hypot } from '../../scalar/hypot.js';
import { abs, add, conj, div, mul, neg, sub, type Num } from '../../scalar/numeric.js';
import { newVectors, ROUNDED_PIVOT, type Method } from './method.js';
import { dot, norm, setScaled, setSum } from './vectors.js';

/** The QR of the Hessenberg matrix by rotations, a column at a time, with the right-hand side e₁. */
class Projection {
  size = 0;
  private readonly columns: Num[][] = [];
  private readonly cosines: number[] = [];
  private readonly sines: Num[] = [];
  private readonly right: Num[] = [];
  private readonly solution: Num[] = [];

  reset(): void {
    this.size = 0;
    this.right[0] = 1;
  }

  /** Where the next column goes, down to its diagonal. */
  get column(): Num[] {
    return (this.columns[this.size] ??= []);
  }

  /** The norm of the least residual. */
  get residual(): number {
    return abs(this.right[this.size]);
  }

  /** Takes `column`, with `below` under its diagonal, unless it depends on the earlier ones. */
  extend(below: number): boolean {
    const { column, cosines, sines, right, size: k } = this;
    let largest = below;
    for (let i = 0; i < k; i++) {
      const upper = column[i];
      column[i] = add(mul(cosines[i], upper), mul(sines[i], column[i + 1]));
      column[i + 1] = sub(mul(cosines[i], column[i + 1]), mul(conj(sines[i]), upper));
      largest = Math.max(largest, abs(column[i]));
    }
    const diagonal = abs(column[k]);
    const pivot = hypot(diagonal, below);
    if (!(pivot > ROUNDED_PIVOT * largest)) return false;
    const phase = diagonal > 0 ? div(column[k], diagonal) : 1;
    cosines[k] = diagonal / pivot;
    sines[k] = mul(phase, below / pivot);
    column[k] = mul(phase, pivot);
    right[k + 1] = neg(mul(conj(sines[k]), right[k]));
    right[k] = mul(cosines[k], right[k]);
    this.size++;
    return true;
  }

  /** Overwrites `d` with the best combination of `directions`. */
  combine(directions: Float64Array[], d: Float64Array): void {
    const { columns, solution, size } = this;
    d.fill(0);
    for (let i = size - 1; i >= 0; i--) {
      let rest = this.right[i];
      for (let j = i + 1; j < size; j++) rest = sub(rest, mul(columns[j][i], solution[j]));
      solution[i] = div(rest, columns[i][i]);
      setSum(d, d, solution[i], directions[i]);
    }
  }
}

/** GMRES that starts afresh after `restart` steps. */
export const gmres =
  (restart: number): Method =>
  (op, a, precondition) => {
    const steps = Math.min(restart, a.cols);
    const basis = newVectors(op, a, a.cols, steps + 1);
    const directions = precondition ? newVectors(op, a, a.cols, steps) : basis;
    const projection = new Projection();
    return (r, d, step) => {
      const settle = (): void => projection.combine(directions, d);
      projection.reset();
      basis[0].set(r);
      for (let k = 0; k < steps; k++) {
        const { column } = projection;
        const w = basis[k + 1];
        precondition?.(basis[k], directions[k]);
        a.apply(directions[k], w);
        let square = 0;
        for (let i = 0; i <= k; i++) {
          column[i] = dot(a.width, basis[i], w);
          square = setSum(w, w, neg(column[i]), basis[i]);
        }
        const below = norm(w, square);
        if (!projection.extend(below) || !step(projection.residual, Infinity, settle)) break;
        setScaled(w, 1 / below, w);
      }
      settle();
    };
  };
