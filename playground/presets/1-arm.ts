// An arm that follows the pointer
import { Matrix, Matrix2d, Matrix2Xd, Rotation2D } from 'cofactor';
import { Vector2d, VectorXd } from 'cofactor';

const links = 7;
const angles = VectorXd.constant(links, 0.35);
const joints = new Matrix2Xd(2, links + 1);
const bones = Array.from({ length: links }, (_, k) => [k, k + 1]);
const quarterTurn = new Matrix2d().comma(0, 1, -1, 0);
joints.col(0).comma(0, -0.6);

for (let t = 0; ; t += 0.02) {
  const target = pointer.inside
    ? new Vector2d(pointer.x, pointer.y)
    : new Vector2d(0.75 * Math.sin(t), 0.2 + 0.4 * Math.sin(2 * t));

  // Where the angles put the joints.
  const headings = angles.cumsum();
  for (let k = 0; k < links; k++) {
    const turn = new Rotation2D(headings.get(k));
    const bone = turn.rotate(new Vector2d(0.34 * 0.88 ** k, 0));
    joints.col(k + 1).assign(joints.col(k).add(bone));
  }
  const hand = joints.col(links);

  // A joint moves the hand at right angles to the line between them.
  const levers = joints.leftCols(links).colwise().sub(hand);
  const jacobian = quarterTurn.mul(levers);

  // A step of damped least squares. The compiler knows that this is 2×2.
  const gram = jacobian.mul(jacobian.transpose());
  gram.diagonal().array().addAssign(0.1);
  const pull = gram.solve(target.sub(hand));
  angles.addAssign(jacobian.transpose().mul(pull), 0.3);

  const points = Matrix.hstack(joints, target);
  await draw(points, bones, 'Point here, and it follows');
}
