import * as c from 'cofactor';
import type {
  ColMajor,
  Complex128,
  Dynamic,
  Float32,
  Float64,
  FloatScalar,
  Matrix,
  RowMajor,
} from 'cofactor';
import { parseSparseMatrixMarket } from 'cofactor/io';
import { loadSparse } from 'cofactor/node';
import { SparseMatrix } from 'cofactor/sparse';
import { exactly } from './exactly.js';

declare const n: number;
const [wide, square, unknown] = [SparseMatrix.zero(2, 3), SparseMatrix.identity(3), SparseMatrix.zero(n, n)];
const [m, v, single] = [new c.Matrix3d(), new c.Vector3d(), square.cast(c.Float32)];
const [diagonal, turn] = [v.asDiagonal(), new c.Permutation([1, 2, 0])];

// Making.
exactly<SparseMatrix<Float64, 2, 3>>()(SparseMatrix.fromTriplets(2, 3, [[0, 0, 1]]));
exactly<SparseMatrix<Float64, 2, 3>>()(SparseMatrix.fromTriplets(2, 3, [] as number[][]));
exactly<SparseMatrix<Float64, 2, 3>>()(SparseMatrix.fromCsr(2, 3, wide.toCsr()));
exactly<SparseMatrix<Float64, 3, 3>>()(SparseMatrix.fromDiagonals(3, 3, { 0: v, 1: [1, 2], '-1': -1 }));
exactly<SparseMatrix<Float64, 3, 3>>()(
  SparseMatrix.builder(3, 3).addIndexed([0, 1, 2], [0, 1, 2], m).build(),
);
exactly<SparseMatrix<Float32, 3, 3>>()(SparseMatrix.fromDense(m.cast(c.Int32), { scalar: c.Float32 }));
exactly<SparseMatrix<Complex128, 2, 2>>()(
  SparseMatrix.fromTriplets(
    2,
    2,
    [
      [0, 0, c.complex(0, 1)],
      [1, 1, 2],
    ],
    { scalar: c.Complex128 },
  ),
);
exactly<SparseMatrix>()(
  SparseMatrix.fromBlocks([
    [square, m],
    [wide, null],
  ]),
);
exactly<SparseMatrix>()(loadSparse('a.mtx'));
exactly<SparseMatrix<FloatScalar>>()(parseSparseMatrixMarket('', { scalar: 'stored' }));
exactly<Float32Array>()(single.toCsc().values);
// @ts-expect-error integers
SparseMatrix.zero(2, 2, { scalar: c.Int32 });
// @ts-expect-error integers
SparseMatrix.fromDense(m.cast(c.Int32));
// @ts-expect-error a complex value in a real matrix
SparseMatrix.fromTriplets(2, 2, [[0, 0, c.complex(0, 1)]]);
// @ts-expect-error mixed scalars
SparseMatrix.fromBlocks([[square, single]]);
// @ts-expect-error the scalar comes from the option, never from the place of the result
export const guessed: SparseMatrix<Float32> = SparseMatrix.identity(3);

// What stays sparse.
exactly<SparseMatrix<Float64, 3, 2>>()(wide.transpose());
exactly<SparseMatrix<Float64, 2, 3>>()(
  wide.mul(square).mul(2).mul(diagonal).mul(turn).add(wide).sub(unknown),
);
exactly<SparseMatrix<Float64, 2, Dynamic>>()(wide.mul(unknown));
exactly<SparseMatrix<Float64, 3, 3>>()(turn.mul(diagonal.mul(square)).add(diagonal).cwiseProduct(m));
exactly<SparseMatrix<Float64, 6, 9>>()(wide.kronecker(square));
exactly<SparseMatrix<Float64, 1, 2>>()(wide.indexed([0], [1, 2]));
exactly<SparseMatrix<Float64, 2, 1>>()(wide.col(0).map((value) => value + 1));
exactly<SparseMatrix<Float64, 3, 3>>()(square.map((value) => c.complex(0, value), c.Complex128).imag());

// What is dense.
exactly<Matrix<Float64, 2, 1, ColMajor>>()(wide.mul(v));
exactly<Matrix<Float64, 2, 3, RowMajor>>()(wide.mul(m.withOrder(c.RowMajor)));
exactly<Matrix<Float64, 2, 3>>()(wide.mul(m.array().abs()));
exactly<Matrix<Float64, 2, 3>>()(wide.mul(m.triangularView(c.Lower)));
exactly<Matrix<Float64, 2, 3>>()(wide.mul(m.selfAdjointView(c.Lower)));
exactly<Matrix<Float64, 3, 2, ColMajor>>()(m.add(square).mul(wide.transpose()));
exactly<Matrix<Float64, 3, 3, ColMajor>>()(diagonal.mul(m));
exactly<Matrix<Float64, 3, 3>>()(square.add(m));
exactly<Matrix<Float64, 2, 1>>()(wide.diagonal());
exactly<Matrix<Float64, 1, 3, ColMajor>>()(wide.colwise().sum());
v.setProduct(square, v, { beta: 1 });

// @ts-expect-error the inner sizes
wide.mul(wide);
// @ts-expect-error the inner sizes
wide.mul(new c.Vector2d());
// @ts-expect-error the inner sizes
diagonal.mul(wide);
// @ts-expect-error the inner sizes
m.mul(wide);
// @ts-expect-error the shapes
wide.add(square);
// @ts-expect-error the shapes
wide.add(diagonal);
// @ts-expect-error a number
wide.add(1);
// @ts-expect-error mixed scalars
square.mul(single);
// @ts-expect-error mixed scalars
single.mul(v);

export function gram<S extends FloatScalar, R extends number, C extends number>(
  a: SparseMatrix<S, R, C>,
  x: Matrix<S, C, 1>,
): Matrix<S, C, 1> {
  const product: SparseMatrix<S, C, C> = a.adjoint().mul(a);
  return product.add(product).mul(x);
}

exactly<Matrix<Float64, 3, 1, ColMajor>>()(square.solve(v, { refine: true }));
exactly<Matrix<Float64, 3, 1, ColMajor>>()(square.solver().solve(v));
exactly<SparseMatrix<Float64, 3, 3>>()(square.lu({ ordering: 'amd' }).matrixU());
// @ts-expect-error not square
wide.lu();
// @ts-expect-error not square
wide.solve(new c.Vector2d());
// @ts-expect-error the rows
square.solve(new c.Vector2d());
// @ts-expect-error mixed scalars
single.solver().solve(v);
