// A robot drives four laps, and its odometry drifts. Gauss–Newton bends the path to agree with the places that it saw
// again. The pattern of the normal equations never changes, so `compute` keeps the analysis. It writes pose-graph.svg.
import { writeFileSync } from 'node:fs';
import { Matrix, Matrix3d, seededRandom, Vector3d, VectorXd } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';

const [LAP, LAPS, MOST_STEPS] = [100, 4, 20];
const n = LAP * LAPS;

/** A pose is (x, y, heading). This turns a step in its own frame into the world's. */
const frameOf = ({ z }: Vector3d) =>
  Matrix3d.from([
    [Math.cos(z), -Math.sin(z), 0],
    [Math.sin(z), Math.cos(z), 0],
    [0, 0, 1],
  ]);
const between = (from: Vector3d, to: Vector3d) => frameOf(from).transpose().mul(to.sub(from));

const truth = Array.from({ length: n }, (_, k) => {
  const angle = (2 * Math.PI * k) / LAP;
  const radius = 10 + k / LAP + 1.5 * Math.cos(4 * angle);
  return new Vector3d(radius * Math.cos(angle), radius * Math.sin(angle), angle + Math.PI / 2);
});

// Each pose is measured from the one before, and every fifth from its neighbour of the last lap.
const [rng, noise] = [seededRandom(3), new Vector3d(0.02, 0.02, 0.03)];
const measure = (from: number, to: number) => ({
  from,
  to,
  seen: between(truth[from], truth[to]).add(new Vector3d().setRandom(rng).cwiseProduct(noise)),
});
const odometry = truth.slice(1).map((_, k) => measure(k, k + 1));
const closures = truth.slice(LAP).flatMap((_, k) => (k % 5 ? [] : [measure(k, k + LAP)]));

const drifted = [truth[0]];
for (const { from, seen } of odometry) drifted.push(drifted[from].add(frameOf(drifted[from]).mul(seen)));

/** JᵀJ and Jᵀr, for residuals r in units of the noise. */
function linearise(poses: Vector3d[]) {
  const weights = Vector3d.ones().cwiseQuotient(noise).asDiagonal();
  // Nothing else says where the map lies, so a prior holds the first pose.
  const builder = SparseMatrix.builder(3 * n, 3 * n).addBlock(0, 0, Matrix3d.identity().mul(1e9));
  const gradient = new VectorXd(3 * n);
  for (const { from, to, seen } of [...odometry, ...closures]) {
    const step = between(poses[from], poses[to]);
    const byTo = frameOf(poses[from]).transpose();
    const byFrom = byTo.neg().set(0, 2, step.y).set(1, 2, -step.x);
    const jacobian = weights.mul(Matrix.hstack(byFrom, byTo));
    const unknowns = [from, to].flatMap((k) => [3 * k, 3 * k + 1, 3 * k + 2]);
    builder.addIndexed(unknowns, unknowns, jacobian.transpose().mul(jacobian));
    gradient.indexed(unknowns, [0]).addAssign(jacobian.transpose().mul(weights.mul(step.sub(seen))));
  }
  return { normal: builder.build(), gradient };
}

let poses = drifted;
let { normal, gradient } = linearise(poses);
const llt = normal.llt();
for (let steps = 1; ; steps++) {
  const change = llt.solve(gradient);
  poses = poses.map((pose, k) => pose.sub(change.segment(3 * k, 3)));
  console.log(`step ${steps}: moved by up to ${change.lpNorm(Infinity).toPrecision(2)}`);
  if (change.lpNorm(Infinity) < 1e-6) break;
  if (steps === MOST_STEPS) throw new Error('Gauss–Newton did not converge');
  ({ normal, gradient } = linearise(poses));
  llt.compute(normal);
}

const errorOf = (path: Vector3d[]) => Math.max(...path.map((pose, k) => pose.sub(truth[k]).head(2).norm()));
console.log(
  `the worst position was ${errorOf(drifted).toFixed(2)} m off, and is ${errorOf(poses).toFixed(2)} m off`,
);
if (!(errorOf(poses) < errorOf(drifted) / 4)) throw new Error('the closures did not mend the path');

const panels = [drifted, poses].map((path, side) => {
  const at = (k: number) => `${Math.round(10 * path[k].x + 420 * side)} ${Math.round(-10 * path[k].y)}`;
  const links = closures.map(({ from, to }) => `M${at(from)} ${at(to)}`).join('');
  return `<path stroke="#e66" d="${links}"/>\n<path stroke="#27c" stroke-width="1.5" d="M${path.map((_, k) => at(k)).join(' ')}"/>`;
});
writeFileSync(
  'pose-graph.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-220 -200 840 400" width="672" height="320" fill="none">\n${panels.join('\n')}\n</svg>\n`,
);
