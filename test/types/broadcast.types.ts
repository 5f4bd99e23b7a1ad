import { Matrix3d, MatrixXd, RowVector3d, RowVectorXd, Vector3d, VectorXd } from 'cofactor';
import type { Matrix, Scalar } from 'cofactor';

const [m, column, row] = [new Matrix3d(), new Vector3d(), new RowVector3d()];
const any = new MatrixXd(3, 3);

m.colwise().add(column);
m.rowwise().sub(row);
m.rowwise().add(any);
any.rowwise().subAssign(any.colwise().mean());
any.colwise().add(new VectorXd(3).array().abs());
any.colwise().add(row.head(1));
m.colwise().add(JSON.parse('null'));

m.colwise().add(row); // deprecated
m.rowwise().sub(column); // deprecated
m.rowwise().cwiseProduct(new VectorXd(3)); // deprecated
any.colwise().cwiseQuotient(new RowVectorXd(3)); // deprecated
any.rowwise().addAssign(column.array().abs()); // deprecated
any.colwise().subAssign(any.colwise().mean()); // deprecated

export function generic<S extends Scalar, R extends number, C extends number>(
  a: Matrix<S, R, C>,
  v: Matrix<S, R, 1>,
) {
  const sum: Matrix<S, R, C> = a.colwise().add(v);
  return sum;
}
