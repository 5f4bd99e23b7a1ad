import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import * as lib from '../../lib/index.js';
import * as io from '../../lib/io/index.js';
import { load, save, useBlas } from '../../lib/node/index.js';
import * as signal from '../../lib/signal/index.js';
import { Tensor } from '../../lib/tensor/index.js';

const { Float64, Lower, Matrix, Matrix2d, MatrixXd, Transform3d, Vector2d } = lib;

describe('null for an options object means none', () => {
  const m = Matrix.from([
    [4, 1],
    [1, 3],
  ]);
  const v = new Vector2d(1, 2);

  const inFile = (extension) => (options) => {
    const place = mkdtempSync(join(tmpdir(), 'cofactor-'));
    try {
      const path = join(place, `m.${extension}`);
      save(path, m, options);
      return [readFileSync(path), load(path, options)];
    } finally {
      rmSync(place, { recursive: true });
    }
  };

  const calls = [
    (options) => new Matrix(2, 3, options),
    (options) => new (Matrix.type(Float64, 2, 3, options))(),
    (options) => Matrix.from(m, options),
    (options) => Matrix.from([1, 2], options),
    (options) => Matrix.from([[1, 2]], options),
    (options) => Matrix.fromJSON(m.toJSON(), options),
    (options) => Matrix2d.wrap(Float64Array.of(1, 2, 3, 4), options),
    (options) => MatrixXd.wrap(Float64Array.of(1, 2, 3, 4), 2, 2, options),
    (options) => new lib.Permutation([1, 0], options),
    (options) => [...m.values(options)],
    (options) => m.format(options),
    (options) => m.slice(options),
    (options) => m.clone().setProduct(m, m, options),
    (options) => m.colwise().variance(options),
    (options) => m.triangularView(Lower).solve(v, options),
    (options) => m.triangularView(Lower).solveInPlace(v.clone(), options),
    (options) => m.selfAdjointView(Lower).selfAdjointEigen(options).eigenvalues(),
    (options) => lib.umeyama(m, m.mul(2), options),
    (options) => Transform3d.perspective(1, 1, 1, 2, options),
    (options) => Transform3d.orthographic(0, 1, 0, 1, 0, 1, options),
    (options) => Tensor.from([[1, 2]], options),
    ...['convolve', 'correlate', 'convolve2d', 'correlate2d'].map(
      (name) => (options) => signal[name](v, v, options),
    ),
    ...['formatCsv', 'formatMatrixMarket', 'heatmapSvg'].map((name) => (options) => io[name](m, options)),
    (options) => io.parseCsv('1,2\n3,4\n', options),
    (options) => io.parseMatrixMarket(io.formatMatrixMarket(m), options),
    (options) => io.parseNpy(io.formatNpy(m), options),
    (options) => io.parseNpyTensor(io.formatNpy(m), options),
    (options) => io.parseNpz(io.formatNpz({ m }, options), options),
    ...['csv', 'tsv', 'mtx', 'npy', 'npz', 'json', 'csv.gz'].map(inFile),
    (options) => {
      try {
        useBlas(options);
        return lib.backend();
      } catch (error) {
        return error.message;
      } finally {
        lib.setBackend('wasm-simd');
      }
    },
  ];

  it('at run time', () => {
    for (const call of calls) expect(call(null), String(call)).to.eql(call(undefined));
  });
});
