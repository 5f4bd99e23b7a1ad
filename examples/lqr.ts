// A linear-quadratic regulator that balances a pole on a cart, from samples 50 times a second. Every size is in the types.
import { Float64, Matrix, Matrix4d, solveLyapunov, solveRiccati, Vector4d } from 'cofactor';

type Mat<R extends number, C extends number> = Matrix<Float64, R, C>;

/** The gain K for which u = −K·x has the least Σ xᵀ·Q·x + uᵀ·R·u, and the matrix of that least cost. */
function regulator<N extends number, M extends number>(
  a: Mat<N, N>,
  b: Mat<N, M>,
  q: Mat<N, N>,
  r: Mat<M, M>,
): { gain: Mat<M, N>; cost: Mat<N, N> } {
  const cost = solveRiccati(a, b, q, r, { discrete: true });
  const pull = b.transpose().mul(cost);
  return { gain: r.add(pull.mul(b)).llt().solve(pull.mul(a)), cost };
}

// The state is the cart's position and speed, and the pole's angle and its rate. The input is a force on the cart.
const [CART, BOB, LENGTH, GRAVITY, STEP] = [1, 0.2, 0.5, 9.81, 0.02];
const drift = Matrix4d.from([
  [0, 1, 0, 0],
  [0, 0, (-BOB * GRAVITY) / CART, 0],
  [0, 0, 0, 1],
  [0, 0, ((CART + BOB) * GRAVITY) / (CART * LENGTH), 0],
]);
const push = new Vector4d(0, 1 / CART, 0, -1 / (CART * LENGTH));

// The force is held between samples, so one exponential gives both matrices of the sampled system.
const held = Matrix.type(Float64, 5, 5).zero();
held.topRows(4).comma(drift, push);
const flow = held.mul(STEP).expm();
const [a, b] = [flow.block(0, 0, 4, 4), flow.block(0, 4, 4, 1)];

const q = new Vector4d(10, 1, 100, 1).asDiagonal().eval();
const r = Matrix.type(Float64, 1, 1).constant(0.1);
const { gain, cost } = regulator(a, b, q, r);
const loop = a.sub(b.mul(gain));
const perStep = q.add(gain.transpose().mul(r).mul(gain));

const start = new Vector4d(0.5, 0, 0.1, 0);
let [state, spent]: [Vector4d, number] = [start, 0];
for (let k = 0; k < 1000; k++) {
  spent += state.dot(perStep.mul(state));
  state = loop.mul(state);
}

const promised = start.dot(cost.mul(start));
console.log(`gain ${gain.format({ precision: 4 })}`);
console.log(`largest pole ${loop.eigenvalues().cwiseAbs().maxCoeff().toFixed(4)}`);
console.log(`cost ${spent.toFixed(3)}, of ${promised.toFixed(3)} promised`);
if (!(Math.abs(spent / promised - 1) < 1e-9))
  throw new Error('the run did not cost what the regulator promised');

// The cost of any stabilising gain solves a Lyapunov equation. For this one, it is the least cost again.
if (!solveLyapunov(loop.transpose(), perStep, { discrete: true }).isApprox(cost, 1e-9))
  throw new Error('the gain is not the best');
