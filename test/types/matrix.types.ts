import * as c from 'cofactor';
import type {
  Bool,
  ColMajor,
  Complex,
  Complex128,
  Dynamic,
  Float32,
  Float64,
  Int32,
  RowMajor,
  Scalar,
} from 'cofactor';
import {
  Matrix,
  Matrix2d,
  Matrix3d,
  Matrix3f,
  MatrixXd,
  RowVector3d,
  Vector2d,
  Vector3d,
  Vector4d,
  VectorXd,
} from 'cofactor';
import { exactly } from './exactly.js';

type M<R extends number, C extends number, S extends Scalar = Float64> = Matrix<S, R, C, ColMajor>;
const [m, v, wide, any, long] = [
  new Matrix3d(),
  new Vector3d(),
  new Matrix(2, 3, { order: c.ColMajor }),
  new MatrixXd(),
  new VectorXd(5),
];

// Making one.
exactly<M<3, 3>>()(m);
exactly<M<2, 3>>()(wide);
exactly<M<Dynamic, Dynamic>>()(MatrixXd.random(2, 2, Math.random));
exactly<M<2, 2>>()(
  Matrix.from([
    [1, 2],
    [3, 4],
  ]),
);
exactly<M<3, 1, Int32>>()(Matrix.from([1, 2, 3], { scalar: c.Int32 }));
exactly<M<Dynamic, Dynamic>>()(Matrix.from([] as number[][]));
exactly<M<Dynamic, 1>>()(Matrix.from(new Float64Array(2)));
exactly<M<3, 3>>()(Matrix.from(m));
exactly<Matrix<Float32, 6, Dynamic, RowMajor>>()(
  Matrix.type(c.Float32, 6, c.Dynamic, { order: c.RowMajor }).zero(6, 9),
);
exactly<Matrix<Float64, 3, 4>>()(Matrix.hstack(m, v));
exactly<Matrix<Float64, 5, 3>>()(Matrix.vstack(m, wide));
exactly<Matrix<Float64, 5, 4>>()(
  Matrix.fromBlocks([
    [m, v],
    [wide, new Vector2d()],
  ]),
);
exactly<Matrix<Float64>>()(Matrix.hstack(...[any].map((x) => x)));
exactly<Matrix<Float64>>()(Matrix.fromJSON(''));
exactly<Matrix<Scalar>>()(Matrix.fromJSON('', { scalar: 'stored' }));
[
  new Matrix3f(3, 3),
  Vector3d.from([1, 2, 3]),
  Vector3d.from(long),
  Matrix3d.from(any),
  Matrix2d.from([] as number[][]),
  VectorXd.linSpaced(3, 0, 1),
  Vector3d.unit(1),
];
[
  new RowVector3d(1, 2, 3),
  new c.Vector2cd(1, c.complex(0, 1)),
  Matrix2d.wrap(new Float64Array(4), { offset: 0 }),
  c.RowVectorXd.from([1]),
  Matrix2d.generate((i, j) => i + j),
];
// @ts-expect-error A fixed vector takes no size.
new Vector3d(3);
// @ts-expect-error Only vectors up to length 4 take coefficients.
new (Matrix.type(c.Float64, 6, 1))(1, 2, 3);
// @ts-expect-error The size must agree.
new Matrix3f(2, 3);
// @ts-expect-error A dynamic type needs its size.
MatrixXd.zero();
// @ts-expect-error Ragged.
Matrix.from([[1, 2], [3]]);
// @ts-expect-error Not numbers.
Matrix.from([['1']]);
// @ts-expect-error Too short.
Vector3d.from([1, 2]);
// @ts-expect-error Too narrow.
Matrix2d.from([[1], [2]]);
// @ts-expect-error Another scalar's array.
Matrix3d.wrap(new Float32Array(9));
// @ts-expect-error Rows differ.
Matrix.hstack(m, wide);
// @ts-expect-error Scalars differ.
Matrix.vstack(m, new Matrix3f());
// @ts-expect-error The scalar comes from the option, not from the context.
export const unsound: Matrix<Float32> = Matrix.from([1]);

// Assignability and narrowing.
export const widened: MatrixXd = m;
export const eitherOrder: Matrix3d = m.withOrder(c.RowMajor);
export const anyScalar: c.AnyMatrix = m;
// @ts-expect-error The way back is from or instanceof.
export const narrowed: Matrix3d = any;
if (widened instanceof Matrix3d) widened satisfies Matrix3d;
else exactly<MatrixXd>()(widened);

// The comma initializer, coefficients and resizing.
exactly<M<2, 2>>()(new Matrix2d().comma(1, 2, 3, 4));
[
  m.comma(v, v, v),
  m.row(0).comma(1, new c.RowVector2d()),
  any.comma(1),
  m.comma(...([] as number[])),
  m.commaInitializer().push(1, v).finished().trace(),
];
// @ts-expect-error Too few.
new Matrix2d().comma(1, 2, 3);
// @ts-expect-error Too many, on a view.
m.block(0, 0, 1, 2).comma(1, 2, 3);
exactly<number>()(v.z + long.w + m.get(0, 0) + new RowVector3d().z);
v.z = 1;
exactly<bigint>()(m.cast(c.Int64).set(0, 1).get(0));
exactly<Complex>()(m.cast(c.Complex128).get(0));
exactly<Float32Array>()(new Matrix3f().data());
// @ts-expect-error A 2-vector has no z.
new Vector2d().z * 2;
// @ts-expect-error Nor can it be set.
new Vector2d().z = 1;
[
  any.resize(2, 2),
  long.resize(2),
  any.assign(m),
  m.assign(any),
  v.assign(new RowVector3d()),
  m.row(0).assign(v),
  m.transposeInPlace(),
  any.transposeInPlace(),
  any.setZero(2, 3),
  long.setConstant(5, 6.6),
];
// @ts-expect-error Fixed.
wide.resize(3, 3);
// @ts-expect-error Not square.
wide.transposeInPlace();
// @ts-expect-error Shapes differ.
m.assign(wide);

// Views.
exactly<M<2, 1>>()(any.block(0, 0, 2, 1));
exactly<M<1, 3>>()(wide.row(0));
exactly<M<3, 2>>()(wide.transpose());
exactly<M<2, 3>>()(m.bottomRows(2));
exactly<M<2, 1>>()(long.head(2));
exactly<M<1, 2>>()(v.transpose().tail(2));
exactly<M<2, 1>>()(wide.diagonal());
exactly<M<Dynamic, 3>>()(m.slice({ rows: [0, 2] }));
exactly<M<2, 2>>()(m.minor(0, 0).eval());
exactly<M<2, 1>>()(m.indexed([0, 1], [2]).eval());
exactly<M<6, 2>>()(v.replicate(2, 2));
exactly<M<3, 3>>()(m.cast(c.Complex128).real());
exactly<M<3, 1>>()(m.triangularView(c.Lower).solve(v));
exactly<M<2, 3>>()(m.triangularView(c.Lower).solve(wide, { side: 'right' }));
exactly<M<2, 3>>()(wide.mul(v.asDiagonal()));
// @ts-expect-error Not a vector.
m.head(1);

// Arithmetic and reductions.
exactly<M<2, 1>>()(wide.mul(v));
exactly<M<3, Dynamic>>()(m.mul(any));
exactly<M<Dynamic, 1>>()(any.mul(v));
exactly<M<3, 3>>()(m.mul(2).add(any).neg().cwiseProduct(m));
exactly<M<3, 1>>()(v.cross(long));
exactly<M<3, 2>>()(v.outer(new Vector2d()));
exactly<M<6, 9>>()(wide.kronecker(m));
exactly<number>()(
  v.dot(v.transpose()) +
    v.dot(long) +
    any.dot(v) +
    m.cast(c.Uint8).sum() +
    m.cast(c.Int64).mean() +
    m.cast(c.Complex64).squaredNorm(),
);
exactly<M<1, 3>>()(wide.colwise().sum());
exactly<M<2, 1, Bool>>()(wide.rowwise().any());
exactly<M<1, 3>>()(wide.cast(c.Int32).colwise().mean());
exactly<M<2, 3>>()(wide.rowwise().add(v));
exactly<M<3, 3>>()(m.setProduct(wide.transpose(), wide).setProduct(any, m).setProduct(m, any));
const colour = { scalar: c.Float64, rows: 3, cols: 1, get: () => 0, set: () => {} } as const;
exactly<M<2, 1>>()(wide.mul(colour));
exactly<typeof colour>()(v.writeTo(colour));
// @ts-expect-error Inner sizes differ.
m.mul(new Vector4d());
// @ts-expect-error Inner sizes differ.
m.setProduct(m, wide);
// @ts-expect-error Shapes differ.
m.add(wide);
// @ts-expect-error Scalars differ.
m.mul(new Matrix3f());
// @ts-expect-error Lengths differ.
v.dot(new Vector4d());
// @ts-expect-error Not of length 3.
new Vector4d().cross(new Vector4d());
// @ts-expect-error A column has two.
wide.colwise().add(v);
// @ts-expect-error Complex numbers have no order.
m.cast(c.Complex128).maxCoeff();
// @ts-expect-error The colour has three.
new Vector2d().writeTo(colour);

// Solving and decomposing.
exactly<M<3, 1>>()(m.solve(v));
exactly<M<3, 1>>()(wide.leastSquares(new Vector2d()));
exactly<M<3, 2>>()(wide.pseudoInverse());
exactly<M<2, 2>>()(wide.householderQr().matrixQ());
exactly<M<3, 2>>()(wide.svd().matrixV());
exactly<M<3, 3>>()(wide.svd({ vectors: 'full' }).matrixV());
exactly<M<3, 2>>()(wide.svd(null).matrixV());
exactly<M<2, 1>>()(wide.svd({ vectors: false }).singularValues());
m.selfAdjointEigen({ vectors: 'none' });
m.selfAdjointEigen(null);
exactly<M<2, 1, Float32>>()(wide.cast(c.Complex64).svd().singularValues());
exactly<M<3, 1, Complex128>>()(m.eigenvalues());
exactly<M<3, 3>>()(
  m
    .partialPivLu()
    .permutationP()
    .mul(m.llt().matrixL())
    .mul(m.selfAdjointEigen({ b: any }).eigenvectors()),
);
exactly<number>()(m.cast(c.Int32).determinant() + any.determinant() + new c.Matrix3Xd().determinant());
// @ts-expect-error Not square.
wide.determinant();
// @ts-expect-error Not square.
wide.inverse();
// @ts-expect-error Rows differ.
m.llt().solve(new Vector2d());
// @ts-expect-error Integers have no SVD.
m.cast(c.Int32).svd();

// Size-generic and scalar-generic functions.
function gram<R extends number, C extends number>(a: Matrix<Float64, R, C>) {
  return a.transpose().mul(a);
}
function step<S extends c.FloatScalar, N extends number>(
  a: Matrix<S, N, N>,
  x: Matrix<S, N, 1>,
): Matrix<S, N, 1> {
  const y = a.solve(x.add(a.mul(x)));
  return a
    .llt()
    .solve(y.mul(y.dot(x)))
    .cwiseProduct(a.diagonal())
    .normalized();
}
exactly<Matrix<Float64, 3, 3>>()(gram(wide));
exactly<Matrix<Float64, 3, 1>>()(step(m, v));
