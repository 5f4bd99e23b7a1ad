// The kernels under the reductions and the Francis sweep, at every remainder of their tiles; and their scratch memory.
import { expect } from 'chai';
import fc from 'fast-check';
import { Float32, Float64, Matrix } from '../../lib/index.js';
import { Arena } from '../../lib/kernels/arena.js';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { doubleShift, francisSweep } from '../../lib/linalg/eigen/sweeps.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { epsilonOf, expectClose, random } from '../support/matrices.js';

const matrixOf = (panel) => new Matrix(panel.rows, panel.cols).map((_, i, j) => panel.get(i, j));

onEachBackend('the kernels of reductions', () => {
  for (const scalar of [Float64, Float32]) {
    it(`keep a Hessenberg matrix similar through a sweep of any block, in ${scalar.name}`, () => {
      const margin = fc.nat(36);
      const sweeps = fc.property(margin, fc.integer({ min: 2, max: 70 }), margin, (low, length, below) => {
        const high = low + length;
        const n = high + 1 + below;
        const a = random(scalar, n, n).map((x, i, j) =>
          i > j + 1 || (i === j + 1 && (i === low || j === high)) ? 0 : x,
        );
        const [t, u, alone] = withWorkspace(scalar, 5, (workspace) => {
          const { kernels } = workspace;
          const whole = { kernels, t: workspace.load(a), u: workspace.identity(n) };
          const part = { kernels, t: workspace.load(a) };
          for (const form of [whole, part]) francisSweep(form, low, high, doubleShift(form.t, high));
          return [whole.t, whole.u, part.t].map(matrixOf);
        });
        expectClose(u.mul(t).mul(u.transpose()), a.cast(Float64), 100 * epsilonOf(scalar));
        expect(t.map((x, i, j) => (i > j + 1 ? x : 0)).norm()).to.equal(0);
        const block = (m) => m.block(low, low, length + 1, length + 1);
        expect(block(alone).sub(block(t)).norm()).to.equal(0);
      });
      fc.assert(sweeps, seeded(15));
    });

    it(`multiply by a lower triangle as by its symmetric matrix, in ${scalar.name}`, () => {
      for (const n of [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 449, 450]) {
        // Whole numbers, so that every order of summation is exact.
        const [a, x] = [n, 1].map((cols) => random(scalar, n, cols).map((value) => Math.round(9 * value)));
        const image = withWorkspace(scalar, 5, (workspace) => {
          const y = workspace.blank(n);
          workspace.kernels.hemv(workspace.load(a), workspace.load(x), y);
          return matrixOf(y);
        });
        const whole = a.map((value, i, j) => (i < j ? a.get(j, i) : value));
        expect(image.sub(whole.mul(x).cast(Float64)).norm(), `order ${n}`).to.equal(0);
      }
    });
  }
});

describe('scratch memory', () => {
  const n = 168;

  /** The most that `job` holds at once, as a multiple of the matrix. */
  function peakOf(job) {
    const { take } = Arena.prototype;
    let [least, most] = [Infinity, 0];
    Arena.prototype.take = function (bytes) {
      const start = take.call(this, bytes);
      [least, most] = [Math.min(least, start), Math.max(most, this.next)];
      return start;
    };
    try {
      job();
    } finally {
      Arena.prototype.take = take;
    }
    return (most - least) / (8 * n * n);
  }

  for (const [name, limit, call] of [
    ['householderQr', 3, (a) => a.householderQr().matrixQ()],
    ['selfAdjointEigen', 5, (a) => a.add(a.transpose()).selfAdjointEigen()],
    ['svd', 7, (a) => a.svd()],
    ['eigen', 10, (a) => a.eigen()],
    ['expm', 9, (a) => a.expm()],
    ['logm', 15, (a) => a.map((x, i, j) => (i === j ? x + 20 : x)).logm()],
  ]) {
    it(`of ${name} is at most ${limit} times the matrix`, () => {
      expect(peakOf(() => call(random(Float64, n, n)))).to.be.within(1, limit);
    });
  }
});
