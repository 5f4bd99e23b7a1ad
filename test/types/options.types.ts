import * as c from 'cofactor';
import type { ColMajor, Dynamic, Float32, Float64, Matrix, RowMajor, Scalar } from 'cofactor';
import { Matrix2d, Matrix2f, Permutation, Vector2d, Vector3d } from 'cofactor';
import * as io from 'cofactor/io';
import { load, save, useBlas } from 'cofactor/node';
import { convolve, convolve2d, correlate, correlate2d } from 'cofactor/signal';
import { Tensor } from 'cofactor/tensor';
import { exactly } from './exactly.js';

const [m, v, bytes] = [new Matrix2d(), new Vector2d(), new Uint8Array()];

// null for an options object infers what leaving it out does.
exactly<Matrix<Float64, 2, 1, ColMajor>>()(c.Matrix.from([1, 2], null));
exactly<Matrix<Float64, 1, 2, ColMajor>>()(c.Matrix.from([[1, 2]], null));
exactly<Matrix<Float64, 2, 2, ColMajor>>()(c.Matrix.from(m, null));
exactly<Matrix<Float64, 2, 2, ColMajor>>()(
  c.Matrix.type(c.Float64, 2, 2, null).wrap(new Float64Array(4), null),
);
exactly<Float64>()(new c.Matrix(2, 2, null).scalar);
exactly<Float64>()(Tensor.from([1], null).scalar);
exactly<Matrix>()(c.Matrix.fromJSON('', null));
exactly<Matrix>()(io.parseCsv('', null).matrix);
exactly<Matrix>()(io.parseMatrixMarket('', null));
exactly<Matrix>()(io.parseNpy(bytes, null));
exactly<Matrix>()(load('m.csv', null));
m.values(null);
m.format(null);
m.slice(null);
m.setProduct(m, m, null);
m.colwise().variance(null);
m.triangularView(c.Lower).solve(v, null);
m.triangularView(c.Lower).solveInPlace(v, null);
m.selfAdjointView(c.Lower).selfAdjointEigen(null);
c.umeyama(m, m, null);
c.Transform3d.perspective(1, 1, 1, 2, null);
c.Transform3d.orthographic(0, 1, 0, 1, 0, 1, null);
convolve(v, v, null);
correlate(v, v, null);
convolve2d(m, m, null);
correlate2d(m, m, null);
io.parseNpyTensor(bytes, null);
io.parseNpz(io.formatNpz({ m }, null), null);
io.formatCsv(m, null);
io.formatMatrixMarket(m, null);
io.heatmapSvg(m, null);
save('m.csv', m, null);
useBlas(null);

// A permutation knows its size, and is of doubles unless told.
const swap = new Permutation([1, 0]);
exactly<Permutation<Float64, 2, ColMajor>>()(swap);
exactly<Permutation<Float32, Dynamic, RowMajor>>()(
  new Permutation(Int32Array.of(0), { scalar: c.Float32, order: c.RowMajor }),
);
exactly<Matrix<Float64, 2, 2, ColMajor>>()(m.mul(swap));
exactly<Matrix<Float64, 2, 1, ColMajor>>()(swap.inverse().mul(v));
// @ts-expect-error: the sizes differ
swap.mul(new Vector3d());
// @ts-expect-error: the scalars differ
new Matrix2f().mul(swap);
// @ts-expect-error: a scalar is given, not inferred from the context
export const single: Permutation<Float32> = new Permutation([1, 0]);
export const general: Permutation = new Matrix2f().partialPivLu().permutationP();
export const narrowed = (x: unknown): Scalar | undefined => (x instanceof Permutation ? x.scalar : undefined);
