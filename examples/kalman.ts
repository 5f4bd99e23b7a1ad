// A Kalman filter that tracks position and velocity in the plane from noisy positions. Every size is in the types.
import { Float64, Matrix, Matrix2d, Matrix4d, seededRandom, Vector2d, Vector4d } from 'cofactor';

interface Estimate<N extends number> {
  x: Matrix<Float64, N, 1>;
  p: Matrix<Float64, N, N>;
}

function predict<N extends number>(
  { x, p }: Estimate<N>,
  f: Matrix<Float64, N, N>,
  q: Matrix<Float64, N, N>,
): Estimate<N> {
  return { x: f.mul(x), p: f.mul(p).mul(f.transpose()).add(q) };
}

function update<N extends number, M extends number>(
  { x, p }: Estimate<N>,
  z: Matrix<Float64, M, 1>,
  h: Matrix<Float64, NoInfer<M>, NoInfer<N>>,
  r: Matrix<Float64, NoInfer<M>, NoInfer<M>>,
): Estimate<N> {
  const s = h.mul(p).mul(h.transpose()).add(r);
  const gain = s.llt().solve(h.mul(p)).transpose();
  return { x: x.add(gain.mul(z.sub(h.mul(x)))), p: p.sub(gain.mul(s).mul(gain.transpose())) };
}

const [STEP, NOISE, rng] = [0.1, 0.5, seededRandom(1)];
const [one, zero] = [Matrix2d.identity(), Matrix2d.zero()];
const motion = new Matrix4d().comma(one, one.mul(STEP), zero, one);
const sensor = Matrix.hstack(one, zero);

let truth: Vector4d = new Vector4d(0, 0, 1, -0.5);
let estimate: Estimate<4> = { x: Vector4d.zero(), p: Matrix4d.identity().mul(10) };
for (let k = 0; k < 200; k++) {
  truth = motion.mul(truth);
  const seen = sensor.mul(truth).add(Vector2d.randomNormal(rng).mul(NOISE));
  estimate = update(
    predict(estimate, motion, Matrix4d.identity().mul(1e-6)),
    seen,
    sensor,
    one.mul(NOISE ** 2),
  );
}

const miss = estimate.x.head(2).distanceTo(truth.head(2));
console.log(
  `estimate ${estimate.x.transpose().format({ precision: 3 })}\nposition error ${miss.toFixed(3)}, with a sensor good to ${NOISE}`,
);
if (miss > NOISE / 2) throw new Error('the filter did not beat its sensor');
