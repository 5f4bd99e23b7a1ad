import { expect } from 'chai';
import fc from 'fast-check';
import {
  Complex128,
  DomainError,
  Float64,
  Matrix,
  NonFiniteError,
  ShapeError,
  SingularMatrixError,
} from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { diag, eye, scipyCases, turn, units } from './control-cases.js';
import { generalMatrices } from './families.js';
import { gap, product, skew, zeroBelow } from './residuals.js';

const sorted = (values) => [...values].sort((x, y) => Math.fround(x.im) - Math.fround(y.im) || x.re - y.re);
const spectrum = (a, b) => sorted(a.generalizedEigen(b).eigenvalues());

/** Zero if `t` is triangular but for a real matrix's 2×2 blocks, which do not touch. */
const quasiTriangular = (t) =>
  t.scalar.width === 2
    ? zeroBelow(t, 0)
    : zeroBelow(t, 1) +
      (t.rows > 2 && [...t.diagonal(-1)].some((x, k, all) => x && all[k + 1]) ? Infinity : 0);

/** The worst ‖β·A·x − α·B·x‖ / (|β|·‖A‖ + |α|·‖B‖), in n·ε. */
function vectorResidual(a, b, found = a.generalizedEigen(b)) {
  const [first, second, vectors, alphas, betas] = [
    a,
    b,
    found.eigenvectors(),
    found.alphas(),
    found.betas(),
  ].map((m) => m.cast(Complex128));
  const [p, q] = [first.norm() || 1, second.norm() || 1];
  const each = [...alphas].map((_, k) => {
    const [alpha, beta, x] = [alphas.get(k).div(p), betas.get(k).div(q), vectors.col(k)];
    expectClose(x.norm(), 1, 4 * epsilonOf(a.scalar));
    return (
      first.div(p).mul(x).mul(beta).sub(second.div(q).mul(x).mul(alpha)).norm() / (alpha.abs() + beta.abs())
    );
  });
  return Math.max(...each) / a.rows / epsilonOf(a.scalar);
}

const families = new Map();

/** A property of two members of the hard families, of any scalar and a small order. */
function onFamilies(numRuns, check) {
  const property = fc.property(
    fc.constantFrom(...FLOATS),
    fc.constantFrom(2, 7),
    fc.nat(23),
    fc.nat(23),
    (scalar, n, i, j) => {
      if (!families.has(scalar.name + n)) families.set(scalar.name + n, generalMatrices(scalar, n, n));
      const members = families.get(scalar.name + n);
      check(members[i][1], members[j][1]);
    },
  );
  fc.assert(property, { seed: 18, numRuns });
}

onEachBackend('qz', () => {
  it('leaves residuals of rounding', () => {
    onFamilies(40, (a, b) => {
      const qz = a.qz(b);
      const [q, s, t, z] = [qz.matrixQ(), qz.matrixS(), qz.matrixT(), qz.matrixZ()];
      const gaps = [
        gap(a, a, product(q, s, z.adjoint())),
        gap(b, b, product(q, t, z.adjoint())),
        skew(q),
        skew(z),
      ];
      expect(Math.max(...gaps, quasiTriangular(s), zeroBelow(t, 0))).to.be.below(20);
      for (const x of t.diagonal().cast(Complex128)) expect(x.im === 0 && x.re >= 0).to.equal(true);
    });
  });
});

describe('generalizedEigen', () => {
  it('agrees with SciPy', () => {
    for (const {
      scalar,
      operands: [a, b],
      expected,
    } of scipyCases('generalizedEigen')) {
      expectEach(spectrum(a, b), sorted(expected), 1e-13 + epsilonOf(scalar));
      expect(a.generalizedEigen(b, { vectors: false }).eigenvalues()).to.deep.equal(
        a.generalizedEigen(b).eigenvalues(),
      );
    }
  });

  it('leaves residuals of rounding, where there are eigenvalues', () => {
    onFamilies(40, (a, b) => {
      if (a.rank() === a.rows || b.rank() === b.rows) expect(vectorResidual(a, b)).to.be.below(20);
    });
    const nearlyTriangular = random(Float64, 6, 6).map((x, i, j) => (i <= j ? x : x * 1e-25));
    expect(vectorResidual(nearlyTriangular, eye(6))).to.be.below(20);
  });

  it('pairs conjugates, and breaks the cycle of a permutation', () => {
    const cyclic = eye(6).map((_, i, j) => +(i === (j + 1) % 6));
    const values = [...cyclic.generalizedEigen(eye(6)).eigenvalues()];
    for (const z of values) expectClose(z.pow(6), [1, 0]);
    values.forEach((z, k) => z.im > 0 && expect(values[k + 1]).to.deep.equal(z.conjugate()));
    expect(values.filter((z) => z.im > 0)).to.have.length(2);
  });

  it('gives β = 0 for each infinite eigenvalue', () => {
    for (const scalar of FLOATS) {
      const [u, v] = [turn(6, 1, scalar), turn(6, 2, scalar)];
      const hidden = (m) => product(u, m.cast(u.scalar), v).cast(scalar);
      const found = hidden(diag(1, 2, 3, 4, 5, 6)).generalizedEigen(hidden(diag(1, 1, 1, 0, 0, 0)));
      expect([...found.betas()].filter((beta) => beta === 0)).to.have.length(3);
      expectClose(
        [...found.eigenvalues().real()].filter(Number.isFinite).sort(),
        [1, 2, 3],
        100 * epsilonOf(scalar),
      );
      expect(found.eigenvectors().rank()).to.equal(6);
    }
    // Each constraint takes a degree of freedom, so there are two infinite eigenvalues for it, with one vector.
    for (let seed = 0; seed < 8; seed++) {
      const [k, c, m] = [
        random(Float64, 6, 6, seed),
        random(Float64, 2, 6, seed),
        random(Float64, 6, 6, seed + 9),
      ];
      const a = Matrix.fromBlocks([
        [k, c.transpose()],
        [c, new Matrix(2, 2)],
      ]);
      const b = new Matrix(8, 8);
      b.block(0, 0, 6, 6).assign(m.mul(m.transpose()).add(eye(6)));
      expect([...a.generalizedEigen(b).betas()].filter((beta) => beta === 0)).to.have.length(4);
    }
  });

  it('does not take a small mass for none', () => {
    const springs = Matrix.from([
      [2, -1, 0],
      [-1, 2, -1],
      [0, -1, 1],
    ]);
    expectEach(spectrum(springs, diag(1, 1, 1e-30)), [(3 - Math.sqrt(5)) / 2, (3 + Math.sqrt(5)) / 2, 1e30]);
    expectEach(spectrum(springs, diag(1, 1e-30, 0)), [1, 1e30, Infinity]);
    for (let seed = 0; seed < 4; seed++) {
      // The product of the eigenvalues needs every digit of the huge one.
      const [a, b] = [
        random(Float64, 5, 5, seed),
        diag(1, 1, 1e-30, 1, 1).mul(random(Float64, 5, 5, seed + 4)),
      ];
      expectEach(a.generalizedEigen(b).eigenvalues().prod(), a.determinant() / b.determinant(), 1e-12);
    }
  });

  it('does not depend on the units of the equations and the variables', () => {
    for (const keep of [() => true, (i, j) => Math.abs(i - j) < 2, (i, j) => i >> 1 >= j >> 1]) {
      const [a, b] = [1, 2].map((seed) => random(Float64, 6, 6, seed).map((x, i, j) => (keep(i, j) ? x : 0)));
      const [d, e] = [units(6, 1, 200), units(6, 2, 200)];
      const found = product(d, a, e).generalizedEigen(product(d, b, e));
      expectEach(sorted(found.eigenvalues()), spectrum(a, b), 1e-12);
      const x = e.cast(Complex128).mul(found.eigenvectors()).colwise().normalized();
      expectClose(
        a.cast(Complex128).mul(x),
        b.cast(Complex128).mul(x).mul(found.eigenvalues().asDiagonal()),
        1e-12,
      );
    }
  });

  it('keeps the vectors of a repeated eigenvalue apart', () => {
    const b = random(Float64, 5, 5);
    expect(b.mul(3).generalizedEigen(b).eigenvectors().conditionNumber()).to.be.below(1e4);
  });

  it('refuses the eigenvalues of a singular pencil, and a quotient that overflows', () => {
    const thin = random(Float64, 3, 4);
    const found = random(Float64, 4, 3)
      .mul(thin)
      .generalizedEigen(random(Float64, 4, 3, 2).mul(thin));
    expect(() => found.eigenvalues()).to.throw(SingularMatrixError, 'for every λ');
    expect(() => found.eigenvectors()).to.throw(SingularMatrixError, 'for every λ');
    expect([...found.betas()]).to.include(0);
    const wide = diag(1e300).generalizedEigen(diag(1e-300));
    expectEach([wide.alphas(), wide.betas()], [1e300, 1e-300]);
    expect(() => wide.eigenvalues()).to.throw(NonFiniteError, 'overflows');
  });
});

describe('both decompositions of a pair', () => {
  for (const [name, result] of [
    ['qz', 'matrixS'],
    ['generalizedEigen', 'eigenvectors'],
  ]) {
    it(`${name} checks its arguments, and computes again with the same B or another`, () => {
      const [a, b, c] = [1, 2, 3].map((seed) => random(Float64, 4, 4, seed));
      expect(eye(0)[name](eye(0))[result]().size).to.equal(0);
      expect(() => a[name](eye(3))).to.throw(ShapeError);
      expect(() => a.topRows(2)[name](b.topRows(2))).to.throw(ShapeError);
      const found = a[name](b);
      expect(() => found.compute(a, c.with(0, 0, Infinity))).to.throw(NonFiniteError);
      expect(found.compute(c)[result]()).to.deep.equal(c[name](b)[result]());
      expect(found.compute(a, c).compute(b)[result]()).to.deep.equal(b[name](c)[result]());
    });
  }

  it('generalizedEigen has no vectors unless they were asked for', () => {
    expect(() => eye(2).generalizedEigen(eye(2), { vectors: 'none' }).eigenvectors()).to.throw(DomainError);
  });
});

onEachBackend('a reordered Schur form', () => {
  it('is one, for any choice', () => {
    onFamilies(30, (a) => {
      let count = 0;
      const schur = a.schur().reordered(() => count++ % 3 === 1);
      const [u, t] = [schur.matrixU(), schur.matrixT()];
      expect(Math.max(gap(a, a, product(u, t, u.adjoint())), skew(u), quasiTriangular(t))).to.be.below(20);
    });
  });

  it('has the chosen eigenvalues first, in their order, and leaves the old form alone', () => {
    for (const scalar of FLOATS) {
      const schur = random(scalar, 12, 12)
        .mul(2 ** -30)
        .schur();
      const before = [...schur.eigenvalues()];
      // Of a real matrix's pair, this takes only the lower one.
      const moved = schur.reordered((z) => z.re < -(2 ** -32) && (scalar.width === 2 || z.im <= 0));
      const wanted = [true, false].flatMap((first) => before.filter((z) => z.re < -(2 ** -32) === first));
      expect(wanted).to.not.deep.equal(before);
      expectEach(moved.eigenvalues(), wanted, 200 * epsilonOf(scalar));
      moved.compute(eye(12, scalar));
      expect([...schur.eigenvalues()]).to.deep.equal(before);
    }
  });

  it('keeps a tiny eigenvalue exact', () => {
    const t = Matrix.from([
      [1e20, 3, 1],
      [0, 1, 2],
      [0, 0, 1e-20],
    ])
      .schur()
      .reordered((z) => z.re < 0.5)
      .matrixT();
    expect(t.diagonal().toFlat()).to.deep.equal([1e-20, 1e20, 1]);
    expect(
      eye(0)
        .schur()
        .reordered(() => true)
        .matrixT().size,
    ).to.equal(0);
    expect(() => eye(2).schur().reordered('lhp')).to.throw(DomainError);
  });
});

describe('polar', () => {
  it('agrees with SciPy', () => {
    for (const {
      scalar,
      operands: [a],
      expected,
    } of scipyCases('polar')) {
      const { unitary, positive } = a.polar();
      expectClose(positive.cast(Complex128), expected, 30 * epsilonOf(scalar));
      expect(
        Math.max(gap(a, a, product(unitary, positive)), skew(a.rows < a.cols ? unitary.adjoint() : unitary)),
      ).to.be.below(20);
    }
  });

  it('takes singular, huge, graded and empty matrices', () => {
    onFamilies(30, (a) => {
      const { unitary, positive } = a.polar();
      expect(Math.max(gap(a, a, product(unitary, positive)), skew(unitary))).to.be.below(20);
      expect(positive.equals(positive.adjoint())).to.equal(true);
      const values = widened(positive).selfAdjointEigen().eigenvalues();
      expect(values.minCoeff()).to.be.at.least(-20 * epsilonOf(a.scalar) * values.maxCoeff());
    });
    expectEach(
      turn(3, 1)
        .mul(diag(1, 1e-20, 1e20))
        .polar()
        .positive.diagonal(),
      [1, 1e-20, 1e20],
    );
    expect(new Matrix(0, 2).polar()).to.deep.equal({ unitary: new Matrix(0, 2), positive: new Matrix(2, 2) });
  });
});
