/* eslint-disable no-useless-assignment -- the assignments are what is tested */
import * as c from 'cofactor';
import { Matrix, Matrix3d, MatrixXd, Vector3d, VectorXcd } from 'cofactor';
import type { ColMajor, Float64, RowMajor, StorageOrder } from 'cofactor';
import { parseCsv } from 'cofactor/io';
import { fft } from 'cofactor/signal';
import { exactly } from './exactly.js';

declare const f: Matrix3d, x: Vector3d, llt: c.Llt<Float64, 3>, svd: c.Svd<Float64, 3, 3>;
declare const triangle: c.TriangularView<Float64, 3, 3>, plane: c.Hyperplane<Float64, 3>;
const byRows = f.withOrder(c.RowMajor);

// What began in a known order takes what leaves the order out.
let p = Matrix3d.identity();
p = f.mul(p);
p = p.array().exp().eval();
p = llt.solve(p);
p = triangle.solve(p);
p = Matrix.from(f).mul(p);
p = new Matrix(3, 3).add(p);
p = svd.matrixU().mul(p);
[Matrix3d.identity()].push(f.mul(p));
[f, f].reduce((product, next) => next.mul(product), Matrix3d.identity());
export class Filter {
  covariance = Matrix3d.identity();
  state = new Vector3d();
  predict(step: Matrix3d, turn: c.Quaternion) {
    this.covariance = step.mul(this.covariance).mul(step.transpose());
    this.state = step.mul(this.state);
    this.state = turn.rotate(x);
    this.state = plane.projection(this.state);
  }
}
[MatrixXd.zero(1, 1)].push(parseCsv('1').matrix, Matrix.fromJSON(''));
[VectorXcd.zero(3)].push(fft(x));

// The order of a value is never any.
exactly<StorageOrder>()(f.order);
exactly<StorageOrder>()(f.mul(p).transpose().order);
exactly<StorageOrder>()(llt.order);
exactly<StorageOrder>()(Matrix.from(f).order);
exactly<ColMajor>()(p.order);
exactly<ColMajor>()(p.llt().order);
exactly<ColMajor>()(Matrix3d.order);
exactly<RowMajor>()(Matrix.from(byRows).order);
exactly<RowMajor>()(new Matrix(2, 2, { order: c.RowMajor }).order);
exactly<RowMajor>()(c.Quaternion.identity().rotate(byRows).order);

// An order that is written is checked.
// @ts-expect-error The orders differ.
p = byRows;
// @ts-expect-error It may be either.
p = f as Matrix<Float64, 3, 3, StorageOrder>;
// @ts-expect-error No such order.
new Matrix<Float64, 3, 3>(3, 3, { order: 'Diagonal' });
// @ts-expect-error The sizes still differ.
p = f.mul(x);

export function keepsOrder<O extends StorageOrder>(m: Matrix<Float64, 3, 3, O>, given: O) {
  const order: O = m.order;
  const orders = [m.order, m.llt().order];
  orders.push(given, order);
  const made = [new Matrix(3, 3, { order: m.order })];
  made.push(m);
  const turned = [m.withOrder(m.order)];
  turned.push(m);
  exactly<Matrix<Float64, 3, 3, O>>()(Matrix.from(m));
  exactly<Matrix<Float64, 3, 3, O>>()(new Matrix(3, 3, { order: given }));
  [made[0], turned[0]] satisfies (typeof m)[];
  return m.order;
}
exactly<RowMajor>()(keepsOrder(byRows, c.RowMajor));
