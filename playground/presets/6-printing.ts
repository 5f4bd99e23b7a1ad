// Anything prints
import { Matrix2d, MatrixXd, Quaternion } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';

// A sparse matrix shows its pattern, and a decomposition its factors.
const line = SparseMatrix.fromDiagonals(10, 10, { 0: 2, 1: -1, '-1': -1 });
const one = SparseMatrix.identity(10);
const grid = line.kronecker(one).add(one.kronecker(line));
show({ grid, factor: grid.llt().matrixL() }, 'Cholesky fills in');

// Past a few rows, a heat map takes the place of the numbers.
const ripple = MatrixXd.generate(80, 120, (i, j) =>
  Math.hypot(i - 40, j - 60),
);
show(ripple.array().div(3).cos(), 'An expression');

show(new Matrix2d().comma(3, 0, 4, 5).svd());
console.log(Quaternion.fromEuler('ZYX', Math.PI / 2, 0, 0));

// A line with a stated result shows its own, as in the manual.
grid.nonZeros(); // => 460
