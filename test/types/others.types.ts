import * as c from 'cofactor';
import type {
  Bool,
  ColMajor,
  Complex128,
  Complex64,
  Dynamic,
  Expr,
  Float32,
  Float64,
  Int32,
  Matrix,
  RowMajor,
  Uint8,
} from 'cofactor';
import {
  AngleAxis,
  expr,
  Matrix3d,
  Quaternion,
  Transform2d,
  Transform3d,
  Vector2d,
  Vector3d,
  Vector3f,
} from 'cofactor';
import { parseCsv, parseNpy } from 'cofactor/io';
import { load } from 'cofactor/node';
import { convolve, fft, irfft } from 'cofactor/signal';
import { Tensor } from 'cofactor/tensor';
import { exactly } from './exactly.js';

const [m, v, pose, turn] = [
  new Matrix3d(),
  new Vector3d(),
  new Transform3d(),
  new AngleAxis(1, Vector3d.unitZ()),
];

// Geometry.
exactly<Matrix<Float64, 4, 4, ColMajor>>()(
  pose.translate(v).rotate(turn).prerotate(m).scale(2).scale(v).inverseAffine(),
);
exactly<Matrix<Float64, 3, Dynamic, ColMajor>>()(pose.transformPoint(new c.Matrix3Xd()));
exactly<Matrix<Float64, 2, 1, ColMajor>>()(new Transform2d().rotate(1).shear(1, 0).decompose().scale);
exactly<Matrix<Float64, 4, 1, ColMajor>>()(v.homogeneous());
exactly<Matrix<Float64, 2, 1, ColMajor>>()(v.hnormalized());
exactly<Matrix<Float32, 3, 1, ColMajor>>()(turn.mul(Quaternion.identity()).rotate(new Vector3f()));
exactly<Matrix<Float64, 4, 4>>()(c.umeyama(new c.Matrix3Xd(), new c.Matrix3Xd()));
exactly<c.Hyperplane<Float64, 3>>()(new c.Hyperplane(v, v));
exactly<c.AlignedBox<Float64, 3>>()(c.AlignedBox.empty(3).extend(v));
export const turns: AngleAxis[] = [turn, new AngleAxis(1, new c.VectorXf(3))];
// @ts-expect-error A plane vector.
pose.translate(new Vector2d());
// @ts-expect-error An angle is no rotation of space.
pose.rotate(1);
// @ts-expect-error A rotation of space.
new Transform2d().rotate(turn);
// @ts-expect-error Shear is of the plane.
pose.shear(1, 0);
// @ts-expect-error No transform.
new c.Matrix2d().linear();
// @ts-expect-error Scalars differ.
pose.transformPoint(new Vector3f());
// @ts-expect-error No convention.
turn.toEuler('XXY');
// @ts-expect-error A plane axis.
new AngleAxis(1, new Vector2d());

// Expressions.
exactly<Expr<Float64, 3, 1>>()(v.array().add(v).mul(2).sub(c.sequence()).max(new c.VectorXd()).exp());
exactly<Expr<Bool, 3, 1>>()(v.array().lt(0).and(v.array().isFinite()));
exactly<Matrix<Float32, 3, 1>>()(v.array().lt(0).select(0, new Vector3f()).eval());
exactly<Expr<Float64, 3, 1>>()(v.cast(c.Complex128).array().abs());
exactly<Expr<Float64, 3, 1>>()(expr`${v} * ${2} + ${v.array()}`);
exactly<Matrix<Float64, 3, 1, ColMajor>>()(m.mul(v.array().neg()).assign(v.array()));
// @ts-expect-error Shapes differ.
v.array().add(m);
// @ts-expect-error Scalars differ.
v.array().add(new Vector3f());
// @ts-expect-error Scalars differ.
expr`${v} + ${new Vector3f()}`;
exactly<Expr<Float64, 3, 1>>()(expr`${2} * ${v}`);
exactly<Expr<Float64, 3, 1>>()(expr`${v} + ${v} + ${new c.VectorXd()}`);
// @ts-expect-error Shapes differ.
expr`${m} + ${new c.Matrix2d()}`;
// @ts-expect-error Not Bool.
v.array().not();
const wide = new (c.Matrix.type(c.Float64, 2, 3))().array();
exactly<Expr<Float64, 3, 2>>()(wide.erf().mod(2).transpose());
exactly<Expr<Float64, 2, 3>>()(
  wide.colwise().sub(wide.rowwise().maxCoeff()).rowwise().div(v.array().transpose()),
);
exactly<Expr<Float64, 2, 3>>()(wide.colwise().mul(new c.VectorXd()).rowwise().add(new c.MatrixXd()));
exactly<Expr<Float64, 2, 3>>()(wide.addAssign(1).mulAssign(wide));
exactly<number[]>()(wide.rowwise().argMax());
exactly<2>()(wide.rowwise().median().rows);
// @ts-expect-error Complex numbers have no order.
wide.cast(c.Complex128).rowwise().median();
exactly<1>()(wide.colwise().sum().rows);
exactly<3>()(wide.gt(0).colwise().count().cols);
exactly<number[][]>()(wide.toArray());
exactly<number[][][]>()(Tensor.zero([2, 3, 4]).array().toArray());
// @ts-expect-error The columns have two coefficients.
wide.colwise().add(v);
// @ts-expect-error A column is no row.
wide.rowwise().add(v);
// @ts-expect-error Scalars differ.
wide.colwise().add(new c.Vector2f());
// @ts-expect-error Shapes differ.
wide.addAssign(wide.transpose());
// @ts-expect-error A tensor has no transpose.
Tensor.zero([2, 3, 4]).array().transpose();

// Tensors.
const t = Tensor.zero([2, 3, 4]);
exactly<Tensor<Float64, readonly [3, 4]>>()(t.chip(0));
exactly<Tensor<Float64, readonly [2, 4]>>()(t.sum(1));
exactly<Tensor<Float64, readonly [4, 2, 3]>>()(t.permute([2, 0, 1]));
exactly<Tensor<Float64, readonly [2, 3, 5]>>()(t.batchMul(Tensor.zero([2, 4, 5])));
exactly<Tensor<Int32, readonly [1, 2]>>()(Tensor.from([[1, 2]], c.Int32));
exactly<Tensor<Uint8, readonly [4]>>()(Tensor.wrap(new Uint8Array(4), [4]));
exactly<Matrix<Float64, 3, 4, RowMajor>>()(t.chip(0).asMatrix());
exactly<typeof t>()(t.assign(t.array().add(t).mul(2)).array().eval());
exactly<typeof t>()(expr`${t} + ${t.array()}`.eval());
exactly<number[][][]>()(t.toArray());
export const shapeless: Tensor = t.assign(Tensor.zero([] as number[]));
// @ts-expect-error Too few indices.
t.get(0, 0);
// @ts-expect-error Shapes differ.
t.array().add(t.chip(0));

// Signals and files.
exactly<Matrix<Complex128, 3, 1>>()(fft(v));
exactly<Matrix<Complex64, 3, 1>>()(fft(new Vector3f()));
exactly<Matrix<Float32, Dynamic, 1>>()(irfft(fft(new Vector3f()), 4));
exactly<Matrix<Float64, Dynamic, 1>>()(convolve(v.cast(c.Int32), new c.Vector2i()));
exactly<Matrix<Float64>>()(parseCsv('').matrix);
exactly<Matrix<Int32>>()(load('m.csv', { scalar: c.Int32 }));
exactly<Matrix<c.Scalar>>()(parseNpy(new Uint8Array(), { scalar: 'stored' }));
// @ts-expect-error Not a vector.
fft(m);
