import type { ColMajor, Dynamic, Float32, Float64, Int32, Scalar } from 'cofactor';
import * as c from 'cofactor';
import { Matrix, MatrixXd, RowVector3d, Vector3d, VectorXd } from 'cofactor';
import { exactly } from './exactly.js';

type M<R extends number, C extends number, S extends Scalar = Float64> = Matrix<S, R, C, ColMajor>;
const [table, v, row, any] = [
  new (Matrix.type(c.Float64, 5, 3))(),
  new Vector3d(),
  new RowVector3d(),
  new MatrixXd(5, 3),
];
const [whole, z] = [table.cast(c.Int32), table.cast(c.Complex128)];

exactly<M<2, 3>>()(table.selectRows([4, 0]));
exactly<M<5, 1>>()(table.selectCols([2]));
exactly<M<Dynamic, 3>>()(table.selectRows(table.col(0).argSort()));
exactly<M<Dynamic, 3>>()(table.selectRows(new Set([1])));
exactly<M<Dynamic, 3>>()(table.selectRows(table.col(0).array().gt(0)));
exactly<M<Dynamic, 3>>()(table.selectRows(any.rowwise().any()));
exactly<M<5, Dynamic>>()(table.selectCols([true, false, true]));
exactly<M<Dynamic, 3>>()(table.selectRows((line, k) => (exactly<M<1, 3>>()(line), k > 0)));
// @ts-expect-error: three truths for five rows
table.selectRows(v.array().gt(0));
exactly<M<Dynamic, 3>>()(table.selectRows(whole.col(0)));
// @ts-expect-error: too short, whichever way it lies
table.colwise().add(row);
// @ts-expect-error: a mask is Bool
table.selectRows(table.col(0));

exactly<M<3, 3>>()(whole.covariance({ ddof: 0 }));
exactly<M<3, 3, Float32>>()(table.cast(c.Float32).correlation());
exactly<number[]>()([whole.median(), table.quantile(0.1), z.variance(), z.std()]);
exactly<M<1, 3>>()(whole.colwise().median());
exactly<M<5, 1>>()(z.rowwise().std());
exactly<number[]>()(table.rowwise().argMin());
exactly<M<5, 3, Int32>>()(whole.colwise().sorted());
exactly<M<5, 3>>()(whole.rowwise().cumprod());
exactly<M<4, 3>>()(table.colwise().diff());
exactly<M<5, 2>>()(table.rowwise().diff());
exactly<M<2, 1>>()(v.diff());
exactly<M<1, 2>>()(row.diff());
exactly<M<Dynamic, 1>>()(new VectorXd(4).diff());
exactly<M<1, 3>>()(row.sorted().cumsum().cumprod());
any.sorted().diff().argSort();
// @ts-expect-error: no order
z.median();
// @ts-expect-error: no order
z.colwise().sorted();
// @ts-expect-error: no vector
table.sorted();
// @ts-expect-error: no vector
table.diff();

exactly<Matrix<Float64, 6, 3>>()(Matrix.vstack([table, row]));
exactly<Matrix<Float64, 3, Dynamic>>()(Matrix.hstack(Array.from({ length: 9 }, () => v)));
// @ts-expect-error: the columns differ
Matrix.vstack([table, v]);
