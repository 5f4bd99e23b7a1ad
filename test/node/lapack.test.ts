// The decompositions after useBlas: that LAPACK is asked, that its answers keep our contracts, and that ours serve if it fails.
import { expect } from 'chai';
import * as lib from '../../lib/index.js';
import { installed } from '../../lib/kernels/accelerator.js';
import { crossovers } from '../../lib/linalg/crossovers.js';
import { Fortran } from '../../lib/node/fortran.js';
import { useBlas } from '../../lib/node/index.js';
import { NativeLapack } from '../../lib/node/lapack.js';
import { CHECKS, worstResidual } from '../linalg/residuals.js';
import { DEEP } from '../support/depth.js';
import { epsilonOf, expectClose, FLOATS, random } from '../support/matrices.js';

const { Float64, setBackend } = lib;

const definite = (a) => a.add(a.adjoint()).add(a.clone().setIdentity().mul(a.rows));
const sorted = (values) =>
  values
    .cwiseAbs()
    .toFlat()
    .sort((p, q) => p - q);

/** Each call, with results that leave the method no choice, and its routines for real and for complex matrices. */
const CALLS = [
  [(a) => definite(a).llt().matrixL(), 'potrf'],
  [
    (a) => ((qr) => [qr.matrixR(), qr.matrixQ({ full: true })])(a.leftCols(63).householderQr()),
    'geqrf orgqr',
    'geqrf ungqr',
  ],
  [(a) => ((qr) => [qr.matrixR(), qr.solve(a.col(5))])(a.leftCols(63).colPivHouseholderQr()), 'geqp3'],
  [
    (a) =>
      ((e) =>
        e.eigenvectors().mul(e.eigenvalues().cast(a.scalar).asDiagonal()).mul(e.eigenvectors().adjoint()))(
        a.add(a.adjoint()).selfAdjointEigen(),
      ),
    'syevd',
    'heevd',
  ],
  [(a) => a.add(a.adjoint()).selfAdjointEigen({ vectors: false }).eigenvalues(), 'syevd', 'heevd'],
  [(a) => sorted(a.eigenvalues()), 'gees'],
  [(a) => ((s) => s.matrixU().mul(s.matrixT()).mul(s.matrixU().adjoint()))(a.schur()), 'gees'],
  [(a) => a.topRows(63).singularValues(), 'gesdd'],
  [
    (a) =>
      ((s) => s.matrixU().mul(s.singularValues().cast(a.scalar).asDiagonal()).mul(s.matrixV().adjoint()))(
        a.topRows(63).svd(),
      ),
    'gesdd',
  ],
];

function onOurOwn(call) {
  setBackend('wasm-simd');
  try {
    return call();
  } finally {
    setBackend('blas');
  }
}

describe('LAPACK', () => {
  const { call: original } = Fortran.prototype;
  const { early } = crossovers;
  let asked;
  before(function () {
    try {
      useBlas();
    } catch (error) {
      if (process.env.COFACTOR_CI) throw error;
    }
    if (!installed.blas?.lapack) this.skip();
    crossovers.early = 64;
  });
  beforeEach(() => {
    asked = [];
    Fortran.prototype.call = function (scalar, name, make) {
      const info = original.call(this, scalar, name, make);
      if (info === 0) asked.push(name);
      return info;
    };
  });
  after(() => {
    Fortran.prototype.call = original;
    crossovers.early = early;
    setBackend('wasm-simd');
  });

  for (const scalar of FLOATS) {
    it(`gives our own answers in ${scalar.name}`, () => {
      const a = random(scalar, 70, 70);
      for (const [call, real, complex = real] of CALLS) {
        asked = [];
        expectClose(
          call(a),
          onOurOwn(() => call(a)),
          500 * epsilonOf(scalar),
          real,
        );
        expect(asked.join(' ')).to.equal(scalar.width === 1 ? real : complex);
      }
      expect(a.eigen().eigenvalues().equals(a.eigenvalues())).to.be.true;
    });

    (DEEP ? it : it.skip)(`leaves small residuals on hard matrices of ${scalar.name}`, () => {
      for (const [name, [limit]] of Object.entries(CHECKS)) {
        const { residual, where } = worstResidual(name, scalar, [
          [65, 65],
          [140, 140],
          [130, 50],
          [45, 100],
        ]);
        expect(residual, where).to.be.within(0, limit);
      }
    });
  }

  it('leaves the refusals and graded matrices to us', () => {
    const a = random(Float64, 70, 70);
    expect(() => definite(a).set(40, 40, -1).llt()).to.throw(lib.NotPositiveDefiniteError, 'pivot 40 ');
    expect(() => a.llt()).to.throw(lib.NotSelfAdjointError);
    expect(() => a.clone().set(3, 4, NaN).svd()).to.throw(lib.NonFiniteError);
    const graded = definite(a).map((x, i, j) => x * 2 ** -(i + j));
    graded.selfAdjointEigen();
    graded.svd();
    graded.eigen();
    expect(asked.filter((name) => /syevd|gesdd|gees/.test(name))).to.eql([]);
  });

  it('keeps each small value, however mild the grading', () => {
    const a = definite(random(Float64, 70, 70));
    for (const bits of [2, 6, 14, 40]) {
      const unit = (i) => 2 ** ((-bits * ((i * 29) % 70)) / 70);
      const graded = a.map((x, i, j) => x * (unit(i) * unit(j)));
      const calls = [
        () => graded.selfAdjointEigen().eigenvalues(),
        () => graded.singularValues(),
        () => graded.eigenvalues(),
        () => graded.llt().matrixL().diagonal(),
        // Without exchanges of rows, QR answers for the units of the columns alone.
        () =>
          a
            .map((x, _, j) => x * unit(j))
            .colPivHouseholderQr()
            .matrixR()
            .diagonal(),
      ];
      for (const call of calls) {
        const ours = sorted(onOurOwn(call));
        sorted(call()).forEach((value, k) =>
          expect(value / ours[k], `${bits}: ${call}`).to.be.closeTo(1, 1e-12),
        );
      }
    }
  });

  it('is done without where it is missing or does not converge', () => {
    const missing = () => {
      throw new Error('no such symbol');
    };
    // Asked for its work it wants little, and then it spoils the matrix and fails.
    const failing = (name, _, parameters) => {
      if (!/syevd|gees|gesdd/.test(name)) missing();
      let calls = 0;
      return (...args) => {
        const arrays = args.filter(
          (argument) => argument instanceof Float64Array || argument instanceof Int32Array,
        );
        if (calls++ % 2 === 0)
          return arrays.slice(0, -1).forEach((array) => array.length === 1 && array.fill(1));
        arrays.find((array) => array instanceof Float64Array)[0] = NaN;
        args[parameters.lastIndexOf('void *')][0] = 1;
      };
    };
    const { blas } = installed;
    const a = random(Float64, 70, 70);
    try {
      for (const func of [missing, failing]) {
        installed.blas = { ...blas, lapack: new NativeLapack({ func }, true) };
        for (const [call, name] of CALLS)
          expectClose(
            call(a),
            onOurOwn(() => call(a)),
            1e-13,
            name,
          );
      }
      expect(asked).to.eql([]);
    } finally {
      installed.blas = blas;
    }
  });
});
