// Small is not zero, for expm, logm, sqrtm and powm: examples. The properties are in functions-units.test.ts.
import { expect } from 'chai';
import { execFileSync } from 'node:child_process';
import { Complex, DomainError, Matrix, NonFiniteError, RowMajor } from '../../lib/index.js';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { scaleForExponential } from '../../lib/linalg/functions/pade.js';
import { onEachBackend } from '../support/backends.js';
import { epsilonOf, expectClose, expectEach, FLOATS, random, widened } from '../support/matrices.js';
import { whileMemoryMoves } from '../support/moving-memory.js';
import { CASES } from './gallery/functions.js';

const { cos, exp, LN2, log, sin, sqrt } = Math;
const EPSILON = Number.EPSILON;
const table = (n, entry) =>
  Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j)));
const diagonal = (...values) => table(values.length, (i, j) => (i === j ? values[i] : 0));
const outer = (x, y = x) => table(x.length, (i, j) => x[i] * y[j]);
/** Rows from a text like '1 2; 3 4'. */
const rowsOf = (text) => text.split(';').map((row) => row.trim().split(/ +/).map(Number));
const matrix = (rows) => Matrix.from(typeof rows === 'string' ? rowsOf(rows) : rows);
const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));

onEachBackend('matrix functions of mixed scales', () => {
  for (const scalar of FLOATS) {
    describe(scalar.name, () => {
      const of = (rows) => matrix(rows).cast(scalar);
      const digits = 30 * epsilonOf(scalar);
      const [real, single] = [scalar.kind === 'real', epsilonOf(scalar) > EPSILON];
      const huge = single ? 1e36 : 1e300;

      it('does not take a block for symmetric because of a large entry beside it', () => {
        expectEach(of('1e16 0 0; 0 1 1; 0 0 2').logm(), [log(1e16), 0, 0, 0, 0, LN2, 0, 0, LN2], digits);
        expectEach(of('1e7 0 0; 0 1 2; 0 0 1').sqrtm(), [sqrt(1e7), 0, 0, 0, 1, 1, 0, 0, 1], digits);
        expectEach(of('1e20 1 1; 0 1 2; 0 0 1').powm(0.25).block(1, 1, 2, 2), [1, 0.5, 0, 1], digits);
        const turned = of([
          [3, 2 * digits],
          [-2 * digits, 3],
        ]).logm();
        expectEach([turned.get(0, 1), turned.get(1, 0)], [(2 * digits) / 3, (-2 * digits) / 3], digits);
      });

      it('keeps every digit of a small rotation', () => {
        expectEach(of('1 1e-7; -1e-7 1').logm(), [5e-15, 1e-7, -1e-7, 5e-15], digits + 1e-14);
        const twist = of('0 -3e-9 2e-9 40; 3e-9 0 -1e-9 50; -2e-9 1e-9 0 60; 0 0 0 0');
        const offDiagonal = (m) => m.clone().map((z, i, j) => (i === j ? scalar.zero : z));
        expectEach(offDiagonal(twist.expm().logm()), twist, digits);
      });

      it('does not take a small eigenvalue for zero', () => {
        const a = of(diagonal(huge, 1 / huge));
        expectEach(a.sqrtm(), diagonal(sqrt(huge), 1 / sqrt(huge)), digits);
        expectEach(a.logm(), diagonal(log(huge), -log(huge)), digits);
        expectEach(a.powm(-0.25), diagonal(huge ** -0.25, huge ** 0.25), digits);
        const linked = of([
          [huge, 0.5],
          [0.5, 1 / huge],
        ]);
        expectEach(linked.sqrtm().get(1, 1), sqrt(0.75 / huge), digits);
        expectEach(a.set(0, 1, 1).sqrtm(), [sqrt(huge), 1 / sqrt(huge), 0, 1 / sqrt(huge)], digits);
        if (!real) expectEach(of('1e16 0; 0 -1').sqrtm(), [1e8, 0, 0, new Complex(0, 1)], digits);
        if (!real) expectEach(of('1e20 1; 1 -1').sqrtm().get(1, 1), new Complex(0, 1), digits);
      });

      it('finds the logarithms of matrices that only look singular', () => {
        // Eliminating the last variable leaves 9e-18·I, and the eigenvector of 1 is (1e-9, 1e-9, 1).
        const [small, link] = [log(9e-18), -1e-9 * log(9e-18)];
        const graded = of('1e-17 1e-18 1e-9; 1e-18 1e-17 1e-9; 1e-9 1e-9 1').logm();
        expectEach(
          [graded.get(0, 0), graded.get(1, 1), graded.get(0, 2), graded.get(2, 1)],
          [small, small, link, link],
          digits,
        );
        // (1 − 2N) / (1 − N), for the shift N.
        const steps = of(table(50, (i, j) => (i === j ? 1 : i < j ? -1 : 0)));
        expectEach(
          steps.logm(),
          table(50, (i, j) => (i < j ? (1 - 2 ** (j - i)) / (j - i) : 0)),
          4 * digits,
        );
      });

      it('still refuses what has no value, whatever stands beside it', () => {
        const refuses = (rows, call, reason) =>
          expect(() => of(rows)[call](0.3)).to.throw(DomainError, reason);
        refuses('1e20 0 0; 0 1 2; 0 2 4', 'logm', /zero/);
        refuses('1e20 1 1; 0 1 3; 0 2 6', 'logm', /zero/);
        for (const call of ['sqrtm', 'powm']) {
          for (const rows of [
            '1 1 1; 0 0 1e-20; 0 0 0',
            '0 1 1; 0 2 1; 0 0 0',
            '1 -1; 1 -1',
            '5 -3 2; 15 -9 6; 10 -6 4',
          ])
            refuses(rows, call, /defective/);
          if (real)
            for (const rows of ['1e20 1e20 0; 0 -1 1; 0 0 0', '1e20 1e20; 1 -1'])
              refuses(rows, call, /negative/);
        }
      });

      it('takes roots of singular covariances, noisy and in mixed units', () => {
        for (const n of [3, 6, 20]) {
          const x = random(scalar, n, n >> 1);
          const weights = random(scalar, n >> 1, n);
          const noisy = x.mul(weights.mul(weights.adjoint())).mul(x.adjoint());
          for (const span of [0, single ? 7 : 25]) {
            const units = of(
              diagonal(...Array.from({ length: n }, (_, i) => 2 ** Math.round(span * sin(2 * i)))),
            );
            const root = widened(units.mul(noisy).mul(units).sqrtm());
            const back = widened(units).inverse();
            expectClose(back.mul(root.powm(2)).mul(back), noisy, n * digits, `${n}, 2^${span}`);
          }
        }
        const noise = epsilonOf(scalar) / 10;
        if (real) expectEach(of(diagonal(-noise, 4)).sqrtm(), diagonal(0, 2), digits);
        const conditioned = of([
          [4, noise, 0],
          [0, 0, noise],
          [0, 0, 0],
        ]);
        expectClose(conditioned.sqrtm().powm(2), conditioned, digits);
        expectEach(of(outer([1, 2, 2])).powm(0.1), matrix(outer([1, 2, 2])).mul(9 ** -0.9), digits);
      });

      it('keeps the small variables of a regular covariance with noise in its symmetry', () => {
        const x = random(scalar, 13, 26);
        const noisy = x
          .mul(x.adjoint())
          .set(5, 2, 1)
          .set(2, 5, 1 + digits);
        const units = of(
          diagonal(...Array.from({ length: 13 }, (_, i) => 2 ** Math.round((single ? 7 : 30) * sin(2 * i)))),
        );
        const [root, back] = [units.mul(noisy).mul(units).sqrtm(), units.inverse()].map(widened);
        expectClose(back.mul(root.powm(2)).mul(back), noisy, 3 * digits);
      });

      it('keeps the small rows of a graded matrix that balancing changes', () => {
        const core = random(scalar, 4, 4).add(of(diagonal(4, 4, 4, 4)));
        const [left, right] = [
          [0, 20, 10, 30],
          [0, 10, 30, 20],
        ].map((list) => of(diagonal(...list.map((e) => 2 ** -e))));
        const root = widened(left.mul(core).mul(right).sqrtm());
        expectClose(widened(left).inverse().mul(root.powm(2)).mul(widened(right).inverse()), core, digits);
      });

      it('takes roots of products of singular covariances', () => {
        const product = matrix(outer([0.6, 0.7])).mul(matrix(outer([-0.9, 0.8])));
        // The eigenvalue is 50 times smaller than the matrix, and the error grows by the square of that.
        expectEach(product.cast(scalar).sqrtm(), product.div(0.02), 2500 * epsilonOf(scalar));
        for (const n of [4, 9]) {
          const [x, y] = [random(scalar, n, n - 1), random(scalar, n, n - 2, 2)];
          const a = x.mul(x.adjoint()).mul(y.mul(y.adjoint()));
          for (const k of [2, 4]) expectClose(widened(a.powm(1 / k)).powm(k), a, n * digits);
        }
      });

      it('takes the root of such a product whose terms cancel', () => {
        for (const n of [2, 3, 6]) {
          for (let seed = 1; seed <= 12; seed++) {
            const q = random(FLOATS[0], n, n, seed).householderQr().matrixQ();
            const [x, y] =
              seed === 1
                ? [matrix('0.6; 0.7'), matrix('-0.9; 0.8')]
                : [q.col(0), q.col(1).add(q.col(0).mul(0.02))];
            const [p, r] = [x, y].map((v) => v.mul(v.transpose()));
            expectClose(
              p.cast(scalar).mul(r.cast(scalar)).sqrtm(),
              p.mul(r).div(0.02).cast(scalar),
              5000 * epsilonOf(scalar),
            );
          }
        }
      });

      it('takes roots of products of covariances that know a variable exactly', () => {
        const conditioned = (n, known, seed) => {
          const x = random(scalar, n, 2 * n, seed);
          const p = x.mul(x.adjoint());
          return p.sub(
            p
              .col(known)
              .mul(p.block(known, known, 1, 1).inverse())
              .mul(p.row(known)),
          );
        };
        for (let seed = 1; seed <= 40; seed++) {
          const n = 4 + (seed % 4);
          const a = conditioned(n, 1, seed).mul(conditioned(n, seed % 3, 100 + seed));
          expectClose(widened(a.sqrtm()).powm(2), a, n * digits, `${seed}`);
        }
      });

      it('does not let rows of noise spoil a root', () => {
        const e = epsilonOf(scalar);
        const a = of(`32 -0.5 ${-1.5 * e} 0; 0 0 0 0; ${e / 16} ${-1.5 * e} 0 0; -24 0.375 ${2 * e} 0`);
        for (const k of [2, 4]) expectClose(widened(a.powm(1 / k)).powm(k), a, digits);
      });

      it('refuses a nilpotent part beside a penalty, but not one that is rounding', () => {
        for (const h of [1e16, 1e20, huge]) {
          for (const rows of [
            `${h} 0 0; 0 0 1; 0 0 0`,
            `${h} 0 0; 0 1 1; 0 -1 -1`,
            `${h} 1 1; 0 0 1; 0 0 0`,
            `1 0 0; 0 0 0; 0 ${1e-6 / h} 0`,
          ])
            for (const call of ['sqrtm', 'logm', 'powm'])
              expect(() => of(rows)[call](0.3), rows).to.throw(DomainError);
        }
        expectEach(
          of(`4 0 0; 0 0 ${epsilonOf(scalar)}; 0 0 0`)
            .sqrtm()
            .row(0),
          [2, 0, 0],
          digits,
        );
      });

      it('refuses a negative eigenvalue that bad units hide', function () {
        if (!real) this.skip();
        const g = of('1 2 1; 3 1 1; 1 1 4');
        for (const e of [10, 20, 30]) {
          const units = of(diagonal(1, 2 ** e, 4 ** e));
          expect(() => units.mul(g).mul(units.inverse()).sqrtm()).to.throw(DomainError, /negative/);
        }
      });

      it('takes roots where zero eigenvalues lie in several blocks', () => {
        // A projector is each of its own powers, and no other root of it is a function of it.
        for (const rows of [
          '0 2 6; 0 1 3; 0 0 0',
          '0.5 0.5 1; 0.5 0.5 1; 0 0 0',
          '0 1 1 2; 0 0.25 0.25 0.5; 0 0.75 0.75 1.5; 0 0 0 0',
        ])
          for (const p of [0.5, 0.3, 1.5])
            expectEach(of(rows).mul(4).powm(p), matrix(rows).mul(4 ** p), digits, rows);
        const a = of('4 1 2; 0 0 3; 0 0 9');
        expectClose(widened(a.powm(0.25)).powm(4), a, digits);
      });

      it('lets a hugely negative rate decay without harm to the rest', () => {
        const block = random(scalar, 3, 3);
        for (const coupling of [0, 1]) {
          const a = of(diagonal(-huge, 0, 0, 0)).set(0, 2, coupling);
          a.block(1, 1, 3, 3).assign(block);
          expectClose(a.expm().block(1, 1, 3, 3), block.expm(), digits);
        }
        const fast = of('-2e20 1e20 0; 1e20 -2e20 1e20; 0 0 -1').expm();
        expectEach(fast, [0, 0, exp(-1) / 3, 0, 0, (2 * exp(-1)) / 3, 0, 0, exp(-1)], digits);
      });

      it('judges the size of an exponent after balancing', () => {
        const turn = [cos(1), 2 ** 100 * sin(1), -(2 ** -100) * sin(1), cos(1)];
        expectEach(
          of([
            [0, 2 ** 100],
            [-(2 ** -100), 0],
          ]).expm(),
          turn,
          digits,
        );
        const g = random(scalar, 20, 20);
        const units = of(diagonal(...Array.from({ length: 20 }, (_, i) => 2 ** (6 * i - 57))));
        expectClose(
          units.inverse().mul(units.mul(g).mul(units.inverse()).expm()).mul(units),
          g.expm(),
          digits,
        );
        expect(() => of('0 1e20 1; -1e20 0 1; 0 0 1').expm()).to.throw(DomainError, /shorter step/);
      });

      it('goes between a Markov generator and its transition matrix', () => {
        const generator = of('-0.75 0.5 0.25 0; 0.125 -0.25 0.0625 0.0625; 0.25 0.5 -1 0.25; 0 0 0 0');
        const step = generator.expm();
        expectEach(step.rowwise().sum(), [1, 1, 1, 1], digits);
        expectClose(step.logm(), generator, digits);
        expectEach(step.powm(1 / 12), generator.div(12).expm(), 30 * digits);
      });

      it('gives the same for views, in either order, and while memory moves', () => {
        const a = of('4 1 0 1e9 0 0; 0 0 0 2 0 0; 0 0 1e30 0 0 0; 1e-12 0 0 5 0 0; 0 0 0 0 2 1; 0 0 0 0 1 2');
        const singular = of(outer([1, 2, 3, 4, 5], [2, 1, 1, 3, 1]));
        for (const [m, call] of [
          [a, 'sqrtm'],
          [a, 'powm'],
          [a.neg(), 'expm'],
          [a.clone().set(1, 1, 3), 'logm'],
          [singular, 'powm'],
        ]) {
          const view = new Matrix(8, 8, { scalar, order: RowMajor }).block(1, 2, m.rows, m.rows).assign(m);
          expectEach(
            whileMemoryMoves(() => view[call](0.3)),
            m[call](0.3),
            0,
            call,
          );
        }
      });
    });
  }

  it('scales far enough at every size of a rotation', () => {
    // About (2, 3, 6) / 7, by Rodrigues' formula.
    const k = matrix('0 -6 3; 6 0 -2; -3 2 0').div(7);
    for (let angle = 1; angle < 40; angle += 0.25) {
      const wanted = matrix(diagonal(1, 1, 1))
        .add(k.mul(sin(angle)))
        .add(k.powm(2).mul(1 - cos(angle)));
      expectClose(k.mul(angle).expm(), wanted, (4 + angle) * EPSILON, `${angle}`);
    }
  });

  it('scales a matrix whose powers cancel, for the sake of rounding', () => {
    // The square is zero, but the moduli have powers of norm (4·size)^k, and (2^−53 / c₂₇)^(1/26) is 5.43.
    for (const size of [1, 1.5, 20, 25, 1000]) {
      const a = matrix(outer([1, 1, 1, 1], [1, -1, 1, -1])).mul(size);
      const { growthRate, squarings } = withWorkspace(a.scalar, 4, (space) =>
        scaleForExponential(space, space.load(a), 0),
      );
      expect([growthRate, squarings]).to.deep.equal([
        0,
        Math.max(0, Math.ceil(Math.log2((4 * size) / 5.43))),
      ]);
    }
  });

  it('has each entry of a 2×2 exponential, stiff, defective or turning', () => {
    const [fast, slow] = [3e9, 2];
    expectEach(
      matrix([
        [-fast, fast],
        [slow, -slow],
      ]).expm(),
      [slow, fast, slow, fast].map((x) => x / (fast + slow)),
      8 * EPSILON,
    );
    expectEach(
      matrix('3 4; -1 -1').expm(),
      [3, 4, -1, -1].map((x) => x * Math.E),
      8 * EPSILON,
    );
    expectEach(
      matrix('-1 100; -100 -1').expm(),
      [cos(100), sin(100), -sin(100), cos(100)].map((x) => x / Math.E),
      8 * EPSILON,
    );
    for (let seed = 0; seed < 20; seed++) {
      // A third variable that feeds nothing back sends the same block the general way.
      const a = random(FLOATS[seed % 2 ? 0 : 2], 3, 3, seed)
        .mul(4)
        .set(2, 0, 0)
        .set(2, 1, 0);
      expectClose(a.block(0, 0, 2, 2).expm(), a.expm().block(0, 0, 2, 2), 20 * EPSILON);
    }
  });

  it('has the diagonal of a triangular exponential to the last digit', () => {
    const values = [700.3, -650.7, 0.1, -1e9];
    const a = matrix(table(4, (i, j) => (i === j ? values[i] : +(i < j))));
    for (const m of [a, a.transpose()]) expectEach(m.expm().diagonal(), values.map(exp), EPSILON);
    expectEach(
      a.cast(FLOATS[2]).set(2, 2, new Complex(0, 1e20)).expm().get(2, 2),
      new Complex(0, 1e20).exp(),
      EPSILON,
    );
  });

  it('keeps the far end of a long chain, however weak its links', () => {
    for (const link of [2 ** -20, 1, 2 ** 20]) {
      const along = (f) => table(32, (i, j) => (i > j ? 0 : f(j - i) * link ** (j - i)));
      const [shift, step] = [matrix(along((k) => +(k === 1))), matrix(along((k) => +(k <= 1)))];
      const wanted = along((k) => 1 / factorial(k));
      expectEach(shift.expm(), wanted, 100 * EPSILON);
      expectEach(
        step.logm(),
        along((k) => k && (-1) ** (k + 1) / k),
        100 * EPSILON,
      );
      if (link < 1) continue;
      // Closing the chain by a link too weak to matter lets balancing make every link weak.
      const closed = (m) => m.clone().set(31, 0, 2 ** -250 * link ** -31);
      const upper = (m) => m.map((x, i, j) => (i < j ? x : 0));
      expectEach(upper(closed(shift).expm()), upper(matrix(wanted)), 100 * EPSILON);
      expectEach(upper(closed(step).logm()), upper(step.logm()), 200 * EPSILON);
    }
  });

  it('is no worse for balancing where the matrix is singular, or nearly, or has a negative eigenvalue', () => {
    for (const corner of [0, 1e-9, -2]) {
      const a = matrix(table(5, (i, j) => (i === j ? i + 1 : i < j ? sin(i + 2 * j) : 1e-40))).cast(
        FLOATS[2],
      );
      a.set(0, 0, corner);
      if (corner === 0) a.col(0).setZero();
      expectClose(a.sqrtm().powm(2), a, 50 * EPSILON);
    }
  });

  it('is no worse for balancing where a nearly triangular matrix is ill conditioned', () => {
    for (let seed = 0; seed < 10; seed++) {
      const values = seed % 2 ? [1e-8, 1.8, 1.4, 1.2, 1.1, 1.7] : [1e-3, 10, 1e-4, 100, 0.1, 1];
      const a = random(FLOATS[0], 6, 6, seed).map((x, i, j) =>
        i === j ? values[i] : i < j ? x : i === j + 1 ? x * 10 ** (-50 - 7 * ((i + seed) % 4)) : 0,
      );
      const triangle = a.map((x, i, j) => (i > j ? 0 : x));
      for (const call of ['sqrtm', 'logm'])
        expectClose(a[call](), triangle[call](), 100 * EPSILON, `${call} ${seed}`);
    }
  });

  it('works to the ends of the range', () => {
    const a = matrix('1.5 1 0.5; 0.25 1.5 1; 1 0.5 1.5');
    for (const exponent of [1023, -1060]) {
      const scaled = a.mul(2 ** exponent);
      expectEach(scaled.sqrtm(), a.sqrtm().mul(2 ** (exponent / 2)), 100 * EPSILON);
      expectEach(
        scaled.logm(),
        a.logm().map((x, i, j) => (i === j ? x + exponent * LN2 : x)),
        100 * EPSILON,
      );
    }
    expectEach(matrix('-4 1e307; 0 -4').expm(), [exp(-4), 1e307 * exp(-4), 0, exp(-4)], 10 * EPSILON);
    expectEach(matrix('1 1e300; 0 1').logm(), [0, 1e300, 0, 0], 10 * EPSILON);
    expectEach(
      matrix('-760 1e100; 1e-100 -760').expm().get(0, 1),
      1e100 * exp(-380) * exp(-380) * Math.sinh(1),
      1e-12,
    );
    expect(() => matrix('1 1e300 0; 0 1 1e300; 0 0 1').sqrtm()).to.throw(NonFiniteError, /overflows/);
  });

  it("errs by at most ten times SciPy's error on the gallery", () => {
    // Where SciPy has no digit, ten of ours are asked for.
    const limit = ({ size, scipy }) => Math.max(8 * size * EPSILON, scipy < 1 ? 10 * scipy : 1e-10);
    const missed = CASES.filter((known) => !(known.error() <= limit(known)));
    expect(missed.map(({ call, family, error }) => `${call}, ${family}: ${error()}`)).to.deep.equal([]);
  });
});

describe('a matrix function as the first call of a process', () => {
  it('survives the growth of memory', () => {
    const code = `import { MatrixXd } from '${new URL('../../lib/index.js', import.meta.url)}';
      console.log(MatrixXd.identity(285, 285).set(0, 1, 1).sqrtm().get(0, 1));`;
    const output = execFileSync(process.execPath, ['--import=tsx/esm', '--input-type=module', '-e', code]);
    expect(String(output).trim()).to.equal('0.5');
  });
});
