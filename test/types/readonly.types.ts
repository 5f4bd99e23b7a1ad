import {
  Float64,
  Int32,
  Lower,
  Matrix,
  Matrix2cd,
  Matrix3d,
  MatrixXd,
  type Complex128,
  type FloatScalar,
  type Scalar,
  Quaternion,
  Rotation2D,
  Transform2d,
  Transform3d,
  Vector3d,
  Vector3f,
  type Matrix4d,
  type ReadonlyMatrix,
  type RealScalar,
} from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';
import { assertApprox } from 'cofactor/testing';
import { exactly } from './exactly.js';

const m: ReadonlyMatrix<Float64, 3, 3> = Matrix3d.identity();
const v: ReadonlyMatrix<Float64, 3, 1> = new Vector3d();
const loose: ReadonlyMatrix[] = [m, v, new Matrix3d(), new MatrixXd(2, 2), new Vector3d().transpose()];

// It reads, and is an operand.
exactly<Vector3d>()(m.mul(v));
exactly<Vector3d>()(m.solve(v));
exactly<number>()(v.dot(v) + m.determinant() + m.maxCoeff() + v.x + m.rank() + m.median() + v.angleTo(v));
new Matrix3d().add(m).mul(m).assign(m.transpose()).setProduct(m, m);
new Transform3d().translate(v).rotate(m).transformPoint(v);
new Matrix3d().array().add(m).mul(m.array());
Matrix.hstack(m, v).svd();
m.svd().matrixU().setZero();
m.llt().solve(v).normalize();
m.colwise().sub(v).setZero();
m.rowwise().median().addAssign(m.rowwise().diff().col(0));
m.selfAdjointView(Lower).llt();
m.triangularView(Lower).solveInPlace(v.clone());
m.array().gt(0).select(m, 0).eval().setZero();
v.asDiagonal().mul(m).with(0, 0, 1).set(0, 0, 2);
loose[0].inverse().mul(loose[1]);

export const generic = <S extends RealScalar, N extends number>(
  a: Matrix<S, N, 1>,
): ReadonlyMatrix<S, N, 1> => a;

export const genericWide = <S extends FloatScalar, M extends number, N extends number>(
  a: Matrix<S, M, N>,
): ReadonlyMatrix<S, M, N> => a;
export const ofEveryKind: [
  ReadonlyMatrix<Int32>,
  ReadonlyMatrix<Complex128, 2, 2>,
  ReadonlyMatrix<Float64, 1, 3>,
  ReadonlyMatrix<Scalar>,
] = [m.cast(Int32), new Matrix2cd(), new Vector3d().transpose(), new Vector3f()];
export const ofAnyFloat: ReadonlyMatrix<FloatScalar>[] = [new Vector3f(), new Matrix2cd()];
exactly<Vector3d>()((new Transform3d() as ReadonlyMatrix<Float64, 4, 4>).translation().clone());
exactly<Matrix<Complex128, 3, 1>>()(m.eigenvalues());
(loose[0] as ReadonlyMatrix<Float64, number, 1>).tail(2).dot(loose[0].head(2));
exactly<Matrix<Float64, 2, 1>>()(m.block(0, 0, 2, 3).topRows(2).mul(v.head(3)));

const s = SparseMatrix.identity(loose[0].rows);
export const staysSparse: SparseMatrix[] = [
  s.mul(v.asDiagonal()),
  s.add(v.asDiagonal()),
  v.asDiagonal().mul(s),
];
s.mul(m).setZero();

// Sizes and scalars are still checked.
// @ts-expect-error no square matrix
v.inverse();
// @ts-expect-error no vector
m.dot(v);
// @ts-expect-error no vector
m.head(1);
// @ts-expect-error no transform
v.linear();
// @ts-expect-error another size
export const wrong: ReadonlyMatrix<Float64, 4, 4> = m;
// @ts-expect-error another scalar
export const single: ReadonlyMatrix<Float64, 3, 1> = new Vector3f();

// Nothing writes.
// @ts-expect-error it is no writable matrix
export const writable: Matrix3d = m;
// @ts-expect-error a mutator
m.set(0, 0, 1);
// @ts-expect-error a mutator
m.addAssign(m);
// @ts-expect-error a mutator
m.transposeInPlace();
// @ts-expect-error a builder
m.prescale(2);
// @ts-expect-error a coordinate
v.x = 1;
// @ts-expect-error through views
m.transpose().block(0, 0, 2, 2).col(0).head(1).fill(0);
// @ts-expect-error through the diagonal
m.diagonal().setZero();
// @ts-expect-error through chosen rows
m.indexed([0], [0]).addAssign(Matrix.from([1]));
// @ts-expect-error through a triangle
m.triangularView(Lower).transpose().fill(0);
// @ts-expect-error through the lines
m.colwise().addAssign(v);
// @ts-expect-error through one line
for (const row of m.rowwise()) row.setZero();
// @ts-expect-error through an expression
m.array().addAssign(1);
// @ts-expect-error through a self-adjoint view
m.selfAdjointView(Lower).rankUpdate(v);
// @ts-expect-error as an argument
new Matrix3d().swap(m);

// The everyday calls carry sizes.
exactly<Matrix3d>()(v.skew());
exactly<Matrix<Float64, 6, 1>>()((new Transform3d() as Matrix4d).toTwist());
exactly<Matrix3d>()((new Transform3d() as Matrix4d).rotation());
exactly<Matrix4d>()((new Transform3d() as Matrix4d).mul(Quaternion.identity()));
exactly<Matrix3d>()(Matrix.fromTransferable(m.toTransferable().value));
new Transform2d().mul(new Rotation2D(1));
Vector3d.wrap([1, 2, 3]);
assertApprox(v, [1, 2, 3]);
// @ts-expect-error a 3×3 is a transform of the plane
new Transform2d().mul(Quaternion.identity());
// @ts-expect-error a 4×4 is a transform of space
new Transform3d().mul(new Rotation2D(1));
// @ts-expect-error only doubles are plain numbers
Vector3f.wrap([1, 2, 3]);
// @ts-expect-error a twist has six coefficients
Transform3d.fromTwist(v);
// @ts-expect-error another scalar
assertApprox(v, v.cast(Int32));
