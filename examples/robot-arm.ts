// An arm of six turning joints reaches for a pose, by damped least squares on twists. Every size is in the types.
import { Float64, Matrix, Transform3d, Vector3d } from 'cofactor';

const Vector6d = Matrix.type(Float64, 6, 1);
const Matrix6d = Matrix.type(Float64, 6, 6);
type Vector6d = Matrix<Float64, 6, 1>;

/** The twist of a turn about `axis` through `point`. */
const screw = (point: Vector3d, axis: Vector3d): Vector6d => Matrix.vstack(point.cross(axis), axis);

// At rest the arm points along x: a base, a shoulder, an elbow, and a wrist of three joints.
const [X, Y, Z] = [Vector3d.unitX(), Vector3d.unitY(), Vector3d.unitZ()];
const along = (x: number) => new Vector3d(x, 0, 0.4);
const JOINTS = [
  { point: along(0), axis: Z },
  { point: along(0), axis: Y },
  { point: along(0.7), axis: Y },
  { point: along(1.2), axis: X },
  { point: along(1.2), axis: Y },
  { point: along(1.2), axis: X },
];

/** The pose of the hand, and the twist that each joint gives it. */
function kinematics(angles: Vector6d) {
  const hand = new Transform3d();
  const jacobian = new Matrix6d();
  JOINTS.forEach(({ point, axis }, k) => {
    jacobian.col(k).assign(screw(hand.transformPoint(point), hand.transformVector(axis)));
    hand.mulAssign(Transform3d.fromTwist(screw(point, axis).mul(angles.get(k))));
  });
  return { hand: hand.translate(along(1.3)), jacobian };
}

const goal = kinematics(Vector6d.from([0.5, -1, 0.8, 0.3, 0.6, -0.4])).hand;
const angles = Vector6d.constant(0.1);
for (let step = 0; ; step++) {
  const { hand, jacobian } = kinematics(angles);
  const miss = goal.mul(hand.inverseRigid()).toTwist();
  console.log(`step ${step}: ${hand.translation().distanceTo(goal.translation()).toExponential(1)} m away`);
  if (miss.norm() < 1e-10) break;
  if (step === 50) throw new Error('the arm did not reach its goal');
  const damped = jacobian.mul(jacobian.transpose()).add(Matrix6d.identity().mul(0.1 * miss.squaredNorm()));
  angles.addAssign(jacobian.transpose().mul(damped.llt().solve(miss)));
}
console.log(`angles ${angles.transpose().format({ precision: 3 })}`);
