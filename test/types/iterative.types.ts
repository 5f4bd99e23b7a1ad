import * as c from 'cofactor';
import type { ColMajor, Dynamic, Float32, Float64, Matrix } from 'cofactor';
import * as s from 'cofactor/sparse';
import { exactly } from './exactly.js';

declare const n: number;
const [square, tall, unknown] = [
  s.SparseMatrix.identity(3),
  s.SparseMatrix.zero(3, 2),
  s.SparseMatrix.zero(n, n),
];
const [v, single] = [new c.Vector3d(), square.cast(c.Float32)];

exactly<Matrix<Float64, 3, 1, ColMajor>>()(s.conjugateGradient(square, v).x);
exactly<Matrix<Float64, 3, 3, ColMajor>>()(s.gmres(new c.Matrix3d(), new c.Matrix3d(), { restart: 2 }).x);
exactly<Matrix<Float64, Dynamic, 1, ColMajor>>()(s.minres(unknown, v).x);
exactly<Matrix<Float64, 2, 1, ColMajor>>()(s.lsmr(tall, v, { damping: 1, preconditioner: s.jacobi(tall) }).x);
exactly<Matrix<Float32, 3, 1, ColMajor>>()(
  s.bicgstab(single, v.cast(c.Float32), { preconditioner: s.incompleteLu(single) }).x,
);
exactly<s.Multigrid<Float64, 3>>()(s.multigrid(square, { nearNullSpace: new c.Matrix3d() }));
s.conjugateGradient({ scalar: c.Float64, rows: 3, cols: 3, apply: (x, y) => y.assign(x) }, v);
for (const preconditioner of [s.multigrid(square), s.incompleteCholesky(square), square.llt(), square.lu()])
  s.gmres(square, v, { preconditioner });
s.gmres(square, v, { preconditioner: new c.Matrix3d().llt() });

// @ts-expect-error b is too short
s.conjugateGradient(square, new c.Vector2d());
// @ts-expect-error the matrix is not square
s.gmres(tall, v);
// @ts-expect-error the scalars differ
s.minres(single, v);
// @ts-expect-error so does that of the preconditioner
s.conjugateGradient(square, v, { preconditioner: s.multigrid(single) });
// @ts-expect-error only gmres restarts
s.bicgstab(square, v, { restart: 3 });
// @ts-expect-error the matrix is not square
s.multigrid(tall);
// @ts-expect-error the mode is too short
s.multigrid(square, { nearNullSpace: new c.Vector2d() });
