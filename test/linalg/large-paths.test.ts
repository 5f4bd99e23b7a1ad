// Blocked reflectors, divide and conquer, and early deflation, mostly on small matrices. `npm run test:crossovers` runs
// every other test of the decompositions on these paths too.
import { expect } from 'chai';
import fc from 'fast-check';
import { Complex128, Complex64, Float32, Float64, Matrix } from '../../lib/index.js';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { crossovers } from '../../lib/linalg/crossovers.js';
import { conquerBidiagonal, conquerTridiagonal } from '../../lib/linalg/divide/conquer.js';
import { SecularEquation } from '../../lib/linalg/divide/secular.js';
import { deflateEarly } from '../../lib/linalg/eigen/early.js';
import { iterate } from '../../lib/linalg/eigen/iteration.js';
import { onEachBackend } from '../support/backends.js';
import { shrinkCrossovers } from '../support/crossovers.js';
import { itWithData } from '../support/data.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random } from '../support/matrices.js';
import { whileMemoryMoves } from '../support/moving-memory.js';
import { tridiagonal, TRIDIAGONALS } from './datasets.js';
import { definite, scaled, two } from './gallery/spectra-inputs.js';
import { CHECKS, worstResidual } from './residuals.js';

const CALLS = ['householderQr', 'selfAdjointEigen', 'svd', 'schur', 'eigen'];

const banded = (d, above, below) =>
  new Matrix(d.length, d.length).map((_, i, j) =>
    i === j ? d[i] : j === i + 1 ? above[i] : (i === j + 1 && below?.[j]) || 0,
  );
const matrixOf = (panel) => new Matrix(panel.rows, panel.cols).map((_, i, j) => panel.get(i, j));

function expectStable(call, a) {
  const [limit, , residuals] = CHECKS[call];
  expect(Math.max(...residuals(a)), call).to.be.within(0, limit);
}

/** Divides whatever the grading, and expects A = U·diag(values)·Vᵀ with orthogonal factors, to a few n·ε. */
function expectConquered(scalar, d, e, symmetric) {
  const n = d.length;
  const [values, u, v] = withWorkspace(scalar, n, (workspace) => {
    const [left, right] = [workspace.identity(n), workspace.identity(n)];
    const band = { d: d.slice(), e: e.slice() };
    const found = symmetric
      ? conquerTridiagonal('test', workspace, band, right)
      : conquerBidiagonal('test', workspace, band, left, right);
    return [found, matrixOf(symmetric ? right : left), matrixOf(right)];
  });
  const a = banded(d, e, symmetric && e);
  const unit = (n + 16) * epsilonOf(scalar);
  const residual = a.mul(v).sub(u.mul(Matrix.from(values).asDiagonal()));
  expect(residual.lpNorm(Infinity)).to.be.at.most(unit * a.operatorNorm(1));
  for (const q of symmetric ? [v] : [u, v]) expect(q.isUnitary(unit)).to.be.true;
  return values.sort((x, y) => x - y);
}

describe('the secular equation', () => {
  it('has roots that interlace the poles and add up to the trace, however small the weights and gaps', () => {
    const exponent = fc.integer({ min: -50, max: -2 });
    const terms = fc.array(fc.tuple(exponent, exponent), { minLength: 1, maxLength: 12 });
    fc.assert(
      fc.property(terms, fc.boolean(), (exponents, squares) => {
        let pole = 0;
        const d = exponents.map(([gap], j) => (pole += j && 1.1 * two(gap)));
        const z = exponents.map(([, weight], j) => (j % 2 ? 1.7 : -1.3) * two(weight));
        const equation = new SecularEquation('test', d, z, squares);
        const values = d.map((_, k) => equation.value(k));
        values.forEach((value, k) => expect(value).to.be.within(d[k], d[k + 1] ?? Infinity));
        const sum = (list, power) => list.reduce((total, x) => total + x ** power, 0);
        expectEach(sum(values, squares ? 2 : 1), sum(d, squares ? 2 : 1) + sum(z, 2), 1e-14);
      }),
      seeded(200),
    );
  });
});

onEachBackend('the paths of large matrices', (backend) => {
  shrinkCrossovers();

  for (const scalar of DEEP ? FLOATS : backend === 'portable' ? [Float32] : [Float64, Complex64]) {
    for (const call of CALLS) {
      it(`keep the residuals of ${call} in ${scalar.name}`, () => {
        const shapes = DEEP ? [3, 7, 19, 50, 101].map((n) => [n, n]) : [[11, 11]];
        const { residual, where } = worstResidual(call, scalar, [...shapes, [12, 9], [4, 9]]);
        expect(residual, where).to.be.within(0, CHECKS[call][0]);
      });
    }
  }

  it('take several blocks of reflectors, while memory moves', () => {
    const a = random(backend === 'portable' ? Float64 : Complex128, 58, 58);
    for (const call of DEEP || backend === 'wasm-simd' ? CALLS : ['svd'])
      expectStable(call, call === 'selfAdjointEigen' ? a.add(a.adjoint()) : a);
    const b = a.block(0, 0, 10, 10);
    const all = () => [
      b.svd().matrixV(),
      b.add(b.adjoint()).selfAdjointEigen().eigenvectors(),
      b.eigen().eigenvectors(),
    ];
    expect(whileMemoryMoves(all).map((m) => m.toFlat())).to.eql(all().map((m) => m.toFlat()));
  });

  it('divide bands with zeros, repeats and entries of any size', () => {
    const entry = fc.oneof(
      fc.constantFrom(0, 1, -1, 1 + 2 ** -50),
      fc.integer({ min: -60, max: 2 }).map((k) => (k % 2 ? 1.3 : -1) * two(k)),
    );
    const bands = fc.array(fc.tuple(entry, entry), { minLength: 3, maxLength: 24, size: 'max' });
    fc.assert(
      fc.property(
        bands,
        fc.boolean(),
        fc.constantFrom(Float64, Float32),
        fc.constantFrom(-900, 0, 900),
        (pairs, symmetric, scalar, shift) => {
          const [d, e] = [0, 1].map((k) => pairs.map((pair) => pair[k] * two(shift)));
          expectConquered(scalar, d, e.slice(1), symmetric);
        },
      ),
      seeded(100),
    );
  });

  it('give the same eigenvalues with and without vectors', () => {
    for (const scalar of FLOATS) {
      const a = random(scalar, 23, 23);
      expect(a.eigen().eigenvalues().toFlat()).to.eql(a.eigenvalues().toFlat());
    }
  });

  it('are not taken where they would lose small values', () => {
    const n = 14;
    const graded = scaled(
      definite(Float64, n),
      Array.from({ length: n }, (_, k) => -((5 * k) % n)),
    );
    const chain = banded(Array(n).fill(1), Array(n).fill(13));
    const product = (values) => values.cwiseAbs().prod();
    expectEach(product(graded.selfAdjointEigen().eigenvalues()), graded.determinant(), 1e-12);
    for (const a of [graded, chain, chain.transpose()])
      expectEach(product(a.svd().singularValues()), a.determinant(), 1e-12);
    const steep = scaled(
      random(Float64, n, n),
      Array.from({ length: n }, (_, k) => -6 * k),
    );
    const early = steep.eigenvalues().toFlat();
    const usual = crossovers.early;
    crossovers.early = Infinity;
    const plain = steep.eigenvalues().toFlat();
    crossovers.early = usual;
    expect(early).to.eql(plain);
  });
});

describe('at their usual sizes', () => {
  it('divide and conquer finds the modes of a string, in more than one strip of vectors', () => {
    const n = 300;
    const ones = Array(n - 1).fill(1);
    // Unequal halves, so that few values are set aside.
    const d = [1, ...ones.map(() => 2)];
    const modes = d.map((_, k) => 2 * Math.sin(((2 * k + 1) * Math.PI) / (4 * n + 2)));
    expectClose(
      expectConquered(
        Float64,
        d,
        ones.map((x) => -x),
        true,
      ),
      modes.map((x) => x * x),
      1e-14,
    );
    expectClose(expectConquered(Float64, [1, ...ones], ones, false), modes, 1e-14);
  });

  it('divide and conquer separates the clusters of glued Wilkinson matrices', () => {
    const d = Array.from({ length: 105 }, (_, k) => Math.abs((k % 21) - 10));
    for (const glue of [1e-14, 1e-8]) {
      const e = d.slice(1).map((_, k) => (k % 21 === 20 ? glue : 1));
      for (const symmetric of [true, false]) expectConquered(Float64, d, e, symmetric);
    }
  });

  it('early deflation finds eigenvalues where no subdiagonal entry is small', () => {
    const n = 24;
    const a = new Matrix(n, n).map((_, i, j) => (i === j ? n - i : i === j + 1 ? 0.01 : Number(i === 0)));
    withWorkspace(Float64, n, (workspace) => {
      const form = { kernels: workspace.kernels, t: workspace.load(a), u: workspace.identity(n) };
      const left = deflateEarly(workspace, form, 0, n - 1, 16, (window) => iterate('test', window));
      expect(left.rows).to.be.at.most(8);
      const [t, u] = [form.t, form.u].map(matrixOf);
      expectClose(u.mul(t).mul(u.transpose()), a, 1e-14);
    });
  });

  for (const name of TRIDIAGONALS) {
    itWithData(`divide and conquer finds the spectrum of ${name}`, () => {
      const { t, values } = tridiagonal(name);
      const found = expectConquered(Float64, t.diagonal().toFlat(), t.diagonal(1).toFlat(), true);
      expect(Matrix.from(found).sub(Matrix.from(values)).lpNorm(Infinity)).to.be.at.most(
        t.rows * Number.EPSILON * t.operatorNorm(1),
      );
    });
  }
});
