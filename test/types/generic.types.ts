// Code that leans on the form of the signatures, and not only on what they accept.
import * as c from 'cofactor';
import { Matrix, Matrix3d, Vector2d, Vector3d } from 'cofactor';
import type { AnyMatrix, Float64, Input, Like, Operand, Scalar, StorageOrder } from 'cofactor';
import { exactly } from './exactly.js';

declare const m: Matrix3d, v: Vector3d, either: Vector2d | Vector3d, some: AnyMatrix, value: unknown;

export function everything<S extends Scalar, R extends number, C extends number, O extends StorageOrder>(
  a: Matrix<S, R, C, O>,
  b: Operand<S, C, R>,
  k: Input<S>,
  square: Matrix<S, 2, 2>,
) {
  exactly<Matrix<S, R, R, O>>()(a.mul(b));
  exactly<Matrix<S, R, C, O>>()(a.mul(k).add(a).sub(a).mul(a.get(0)).cwiseProduct(a).cwiseProduct(k));
  a.assign(a).addAssign(a, k).mulAssign(k).isApprox(a.array().add(a).mul(k));
  square.comma(k, k, k, k).col(0).dot(square.col(1));
}
export function bounded<M extends Matrix3d, V extends Vector3d, K extends number>(
  a: M,
  x: V,
  k: K,
): Vector3d {
  return a.addAssign(a).mul(k).mul(x).add(a.solve(x)).mul(x.dot(x));
}

// Unions, and values of which little is known.
exactly<Vector2d | Vector3d>()(either.mul(2));
some.mul(some).add(some).mul(value);
exactly<Matrix3d>()(m.mul(JSON.parse('2')));
exactly<Matrix<Float64, 3, 1 | 3>>()(m.mul(v as Matrix<Float64, 3, 1 | 3>));
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- as a caller may write it
exactly<Vector3d>()(m.mul(v as Matrix<Float64, any, 1>));
m.add(v.x > 0 ? m : m.array());
m.add(c.sequence()).add({ scalar: c.Float64, rows: 3, cols: 3, get: (i, j) => i + j });
exactly<Vector3d>()(m.mul({ scalar: c.Float64, rows: 3, cols: 1, get: (i) => i }));
exactly<Vector3d>()(m.mul(Matrix.from([1, 2, 3])).add(Matrix.from([1, 2, 3])));
m.cast(c.Complex128).mul(c.complex(0, 1)).mul(2) satisfies c.Matrix3cd;
// @ts-expect-error The context does not make a vector of it.
export const scaled: Vector3d = m.mul(2);
// @ts-expect-error The shape of the result would be unknown.
m.mul(v.x > 0 ? 2 : v);

// Explicit type arguments, and the types of methods.
exactly<Vector3d>()(m.add<3, 3>(m).mul<3, 1>(v));
declare const factor: Parameters<Matrix3d['mul']>[0], term: Parameters<Matrix3d['isApprox']>[0];
declare const product: ReturnType<Matrix3d['mul']>, sum: ReturnType<Matrix3d['add']>;
exactly<Operand<Float64>>()(factor);
exactly<Operand<Float64>>()(term);
exactly<Matrix<Float64, 3, number>>()(product);
exactly<Matrix3d>()(sum);
export const forward = (...args: Parameters<Matrix3d['add']>) => m.add(...args);

// Methods as values.
[m].map(m.add.bind(m)) satisfies Matrix3d[];
[v].map(m.mul.bind(m));
m.add.call(m, m);
export const times: (k: number) => Matrix3d = m.mul;
export const apply: (x: Vector3d) => Vector3d = m.mul;
interface Linear<T> {
  add(other: T): T;
  mul(k: number): T;
}
const midpoint = <T extends Linear<T>>(a: T, b: T) => a.add(b).mul(0.5);
exactly<Vector3d>()(midpoint(v, v));
m satisfies { mul(k: number): Matrix3d; mul(x: Vector3d): Vector3d };

// Overriding.
export class Counted extends Matrix<Float64, 3, 3> {
  override add<K extends number, N extends number>(
    b: Operand<Float64, Like<3, K>, Like<3, N>> | c.Shapeless,
  ) {
    return super.add(b);
  }
  override dot(b: Operand<Float64>) {
    return b.rows;
  }
  override sub(b: Matrix3d) {
    return super.sub(b);
  }
  override addAssign(...args: Parameters<Matrix3d['addAssign']>) {
    return super.addAssign(...args);
  }
  override mul(k: number): Matrix3d;
  override mul<K extends number, N extends number>(b: Operand<Float64, Like<3, K>, N>): Matrix<Float64, 3, N>;
  override mul(b: number | Operand<Float64>): AnyMatrix {
    return typeof b === 'number' ? super.mul(b) : super.mul(b);
  }
}
