// Least squares as the iteration sees it: the matrix with its damping, and when an iterate is the answer.
import type { Judge } from './iterate.js';
import { FLOOR, type Demand } from './judge-square.js';
import { fillScattered, norm, setScaled, setSum, type LinearMap } from './vectors.js';

/** These many products with A and with Aᴴ find ‖A‖ from below to within a small factor, which only makes a test stricter. */
const POWER_STEPS = 3;

/** A with damping·I below it, whose least squares are those of A with the penalty damping²·‖x‖². */
export function damped(a: LinearMap, damping: number): LinearMap {
  if (damping === 0) return a;
  const { rows, cols, width } = a;
  const split = rows * width;
  const upper = new Float64Array(split);
  return {
    rows: rows + cols,
    cols,
    width,
    apply(x, y) {
      a.apply(x, upper);
      y.set(upper);
      for (let k = 0; k < x.length; k++) y[split + k] = damping * x[k];
    },
    applyAdjoint(x, y) {
      for (let k = 0; k < split; k++) upper[k] = x[k];
      a.applyAdjoint(upper, y);
      for (let k = 0; k < y.length; k++) y[k] += damping * x[split + k];
    },
  };
}

/** Makes `x` a unit vector, unless it is zero, and returns its norm. */
function normalize(x: Float64Array): number {
  const size = norm(x);
  if (size > 0) for (let k = 0; k < x.length; k++) x[k] /= size;
  return size;
}

function estimateNorm(a: LinearMap, x: Float64Array, y: Float64Array): number {
  fillScattered(x, 1);
  let size = normalize(x);
  for (let step = 0; step < POWER_STEPS; step++) {
    a.apply(x, y);
    normalize(y);
    a.applyAdjoint(y, x);
    size = normalize(x);
  }
  return size;
}

/** What makes the judge of each right-hand side. Its residual is that of the {@link damped} matrix. */
export function leastSquaresJudges(
  a: LinearMap,
  damping: number,
  { tolerance, epsilon, takesFloor }: Demand,
): (b: Float64Array) => Judge {
  const [slope, upper] = [a.cols, a.rows].map((length) => new Float64Array(length * a.width));
  const normOfA = estimateNorm(a, slope, upper);
  return (b) => {
    const unit = norm(b);
    return (x, r) => {
      a.apply(x, upper);
      setSum(upper, b, -1, upper);
      r.set(upper);
      if (damping > 0) setScaled(r.subarray(upper.length), -damping, x);
      const size = normalize(upper) || unit;
      const residual = norm(upper) > 0 ? size / unit : 0;
      a.applyAdjoint(upper, slope);
      if (damping > 0) for (let k = 0; k < x.length; k++) slope[k] -= damping * ((damping * x[k]) / size);
      // ‖Aᴴ·r − damping²·x‖ / ‖A‖, over ‖r‖ and over ‖b‖.
      const gradient = norm(slope) && norm(slope) / normOfA;
      const pull = gradient * (size / unit);
      // A small residual settles a damped problem only if the penalty pulls no harder than it.
      const gauge = Math.min(
        damping > 0 ? Math.max(residual, pull / 2) : residual,
        residual > 0 || damping === 0 ? gradient : Infinity,
      );
      const noise =
        FLOOR * epsilon * ((Math.max(normOfA, damping * (damping / normOfA)) * norm(x)) / unit + 1);
      const atFloor = takesFloor && pull <= noise && noise < 1;
      return { residual, gauge, excess: gauge === 0 ? 0 : gauge / tolerance, atFloor, rank: norm(r) / unit };
    };
  };
}
