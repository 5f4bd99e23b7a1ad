import type {
  ColMajor,
  Complex,
  Complex128,
  Complex64,
  Dynamic,
  Float32,
  Float64,
  Inertia,
  Matrix,
  Schur,
} from 'cofactor';
import {
  Matrix2d,
  Matrix3d,
  Matrix3f,
  Matrix3i,
  MatrixXd,
  solveLyapunov,
  solveRiccati,
  solveSylvester,
  Vector3d,
} from 'cofactor';
import { exactly } from './exactly.js';

const [a, small, single, any] = [new Matrix3d(), new Matrix2d(), new Matrix3f(), new MatrixXd(3, 3)];
const tall = a.leftCols(2);
declare const complex: Matrix<Complex128, 3, 3, ColMajor>;

// Equations.
exactly<Matrix<Float64, 3, 2>>()(solveSylvester(a, small, tall));
exactly<Matrix<Float64, 3, Dynamic>>()(solveSylvester(a, any, a));
exactly<Matrix<Float32, 3, 3>>()(solveLyapunov(single, single, { discrete: true }));
exactly<Matrix<Complex128, 3, 3>>()(solveLyapunov(complex, complex, null));
exactly<Matrix<Float64, 3, 3>>()(solveRiccati(a, tall, new Vector3d().asDiagonal(), small));
exactly<Matrix<Float64, 3, 3>>()(solveRiccati(a, any, any, any));
exactly<Matrix<Float64, Dynamic, Dynamic>>()(solveRiccati(any, tall, a, small));
// @ts-expect-error C has the rows of A and the columns of B
solveSylvester(a, small, tall.transpose());
// @ts-expect-error A is square
solveLyapunov(tall, a);
// @ts-expect-error Q has the size of A
solveLyapunov(a, small);
// @ts-expect-error scalars do not mix
solveLyapunov(a, single);
// @ts-expect-error integers have no solution
solveLyapunov(new Matrix3i(), new Matrix3i());
// @ts-expect-error B has the rows of A
solveRiccati(a, small, a, small);
// @ts-expect-error R has the columns of B
solveRiccati(a, tall, a, a);

// Decompositions.
exactly<Matrix<Float64, 3, 2, ColMajor>>()(a.bunchKaufman().solve(tall));
exactly<Inertia>()(a.bunchKaufman().inertia());
exactly<Complex>()(complex.llt().logDeterminant().sign);
exactly<Matrix<Float64, 3, 3, ColMajor>>()(a.qz(any).matrixZ());
exactly<Matrix<Complex64, 3, 1, ColMajor>>()(single.generalizedEigen(single).alphas());
exactly<Matrix<Float64, 3, 1, ColMajor>>()(complex.generalizedEigen(complex, { vectors: false }).betas());
exactly<Matrix<Float64, 3, 2, ColMajor>>()(tall.polar().unitary);
exactly<Matrix<Float64, 2, 2, ColMajor>>()(tall.polar().positive);
exactly<Schur<Float64, 3, ColMajor>>()(a.schur().reordered((z) => z.abs() < 1));
// @ts-expect-error it is not square
tall.bunchKaufman();
// @ts-expect-error B has the size of A
a.qz(small);
// @ts-expect-error scalars do not mix
a.generalizedEigen(single);

// Factoring again.
exactly<Matrix<Float64, 3, 3, ColMajor>>()(a.llt().compute(any).matrixL());
tall.svd().compute(tall);
a.qz(a).compute(any, a).compute(a);
// @ts-expect-error the size stays
a.partialPivLu().compute(small);
// @ts-expect-error and so does the scalar
a.eigen().compute(single);
// @ts-expect-error of B too
a.qz(a).compute(a, small);
