import { Matrix, Matrix4d, Transform3d, Vector3d } from 'cofactor';
import type { ColMajor, Float64, MatrixType, MatrixXd, Scalar } from 'cofactor';
import { exactly } from './exactly.js';

type Plain = Matrix<Float64, 4, 4, ColMajor>;

export class Pose extends Matrix4d {
  twice() {
    return this.mul(2);
  }
}
export class NamedPose extends Pose {
  label = '';
}
export class Frame extends Transform3d {
  lift(height: number) {
    return this.translate(new Vector3d(0, 0, height));
  }
}
export class Covariance<N extends number> extends Matrix<Float64, N, N> {
  constructor(n: N) {
    super(n, n);
  }
  deviations() {
    return this.diagonal().cwiseSqrt();
  }
}

// Mutators chain as the subclass.
export const pose = new Pose();
exactly<Pose>()(pose.setIdentity().set(0, 0, 2).addAssign(pose).mulAssign(2).transposeInPlace().normalize());
exactly<Pose>()(pose.commaInitializer().push(pose).finished());
exactly<Frame>()(new Frame().lift(1).scale(2).lift(1));
exactly<Covariance<2>>()(new Covariance(2).comma(1, 0, 0, 1));

// Statics, copies, views and results are plain.
exactly<Plain>()(Pose.identity());
exactly<Plain>()(Frame.perspective(1, 1, 1, 2));
exactly<Plain>()(pose.clone());
exactly<Plain>()(pose.transpose());
exactly<Plain>()(pose.twice().mul(pose));
exactly<Matrix<Float64, 2, 1>>()(new Covariance(2).deviations());

// Narrowing.
export function narrow(value: unknown, m: MatrixXd, fixed: Matrix4d, either: Pose | Frame | string) {
  if (value instanceof Pose) exactly<Pose>()(value);
  if (value instanceof NamedPose) exactly<NamedPose>()(value);
  if (value instanceof Covariance) value.deviations();
  if (m instanceof Frame) exactly<Frame>()(m);
  if (fixed instanceof Pose) exactly<Pose>()(fixed);
  else exactly<Matrix4d>()(fixed);
  if (either instanceof Pose) exactly<Pose>()(either);
  else exactly<Frame | string>()(either);
  if (value instanceof Matrix4d) {
    exactly<4>()(value.rows);
    // @ts-expect-error Any 4×4 matrix passes.
    value.twice();
  }
  if (m instanceof Transform3d) m satisfies Matrix4d;
  return [value].filter(Matrix4d[Symbol.hasInstance]) satisfies Matrix4d[];
}
export function narrowByType<S extends Scalar, N extends number>(value: unknown, type: MatrixType<S, N, N>) {
  if (value instanceof type) value satisfies Matrix<S, N, N>;
}
