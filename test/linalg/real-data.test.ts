import { expect } from 'chai';
import { Complex128, Matrix, SingularMatrixError, umeyama } from '../../lib/index.js';
import { load } from '../../lib/node/index.js';
import { dataPath, itWithData } from '../support/data.js';
import { exactSolution } from '../support/exact.js';
import { expectClose, expectEach } from '../support/matrices.js';
import { digitsOf, NIST_DIGITS, regression, tridiagonal, TRIDIAGONALS } from './datasets.js';

const market = (name, options) => load(dataPath(`mtx/${name}.mtx`), options);
const residual = (a, x, b) => a.mul(x).sub(b).norm() / (a.norm() * x.norm() * a.rows * Number.EPSILON);

describe('real problems', () => {
  for (const name of [
    '494_bus',
    'bcsstk01',
    'lund_a',
    'pores_1',
    'west0067',
    'arrow',
    'plskz362',
    'young1c',
  ]) {
    itWithData(`solves ${name}`, () => {
      const a = market(name, name === 'young1c' ? { scalar: Complex128 } : {});
      const b = a.rowwise().sum();
      expect(residual(a, a.solve(b), b)).to.be.below(30);
    });
  }

  itWithData('factors mhd1280b', () => {
    const a = market('mhd1280b', { scalar: 'stored' });
    const b = a.rowwise().sum();
    expect(residual(a, a.llt().solve(b), b)).to.be.below(30);
  });

  itWithData('finds that fidapm05 has rank 41, and fits ash219', () => {
    expect(market('fidapm05').rank()).to.equal(41);
    expect(() => market('fidapm05').solve(market('fidapm05_rhs1'))).to.throw(SingularMatrixError);
    const a = market('ash219');
    expectClose(a.leastSquares(a.rowwise().sum()), Array(85).fill(1));
  });

  for (const [name, digits] of Object.entries(NIST_DIGITS)) {
    itWithData(`gets ${digits} digits of NIST's ${name}`, () => {
      const { a, b, x } = regression(name);
      expect(x).not.to.be.empty;
      expect(digitsOf(a.leastSquares(b).toFlat(), x)).to.be.at.least(digits);
      const exact = exactSolution(a, b);
      expectEach(a.leastSquares(b), exact, 1e-10);
      expectEach(a.leastSquares(b, { refine: true }), exact, 1e-15);
    });
  }

  for (const name of TRIDIAGONALS) {
    itWithData(`finds the spectrum of ${name}`, () => {
      const { t, values } = tridiagonal(name);
      const solver = t.selfAdjointEigen();
      const unit = t.rows * Number.EPSILON;
      expect(solver.eigenvalues().sub(Matrix.from(values)).lpNorm(Infinity)).to.be.at.most(
        unit * t.operatorNorm(1),
      );
      expect(solver.eigenvectors().isUnitary(unit)).to.be.true;
    });
  }

  for (const [name, scaling, pairs, scale, error] of [
    ['rgbdslam', false, 785, 1, 0.0134701],
    ['ORB_kf_mono', true, 32, 1.1056224, 0.0097546],
  ]) {
    itWithData(`aligns the trajectory of ${name}`, () => {
      const [truth, estimate] = ['groundtruth', name].map((file) =>
        load(dataPath(`traj/freiburg1_xyz-${file}.txt`)),
      );
      const nearest = estimate
        .col(0)
        .toFlat()
        .map((time, i) => ({ i, ...truth.col(0).array().sub(time).abs().eval().argMin() }));
      const matches = nearest.filter(({ value }) => value <= 0.01);
      const source = estimate
        .indexed(
          matches.map(({ i }) => i),
          [1, 2, 3],
        )
        .eval()
        .transpose();
      const target = truth
        .indexed(
          matches.map(({ row }) => row),
          [1, 2, 3],
        )
        .eval()
        .transpose();
      const fit = umeyama(source, target, { scaling });
      expect(matches.length).to.equal(pairs);
      expectClose(
        [fit.col(0).norm(), fit.transformPoint(source).sub(target).norm() / Math.sqrt(pairs)],
        [scale, error],
        5e-8,
      );
    });
  }
});
