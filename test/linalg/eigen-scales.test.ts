import { expect } from 'chai';
import fc from 'fast-check';
import { Complex, Complex128, DomainError, Float32, Float64, Matrix, seededRandom } from '../../lib/index.js';
import { onEachBackend } from '../support/backends.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectEach, FLOATS, random } from '../support/matrices.js';
import { CASES, partnersOf, worstError } from './gallery/eigenvalues.js';
import { CHECKS } from './residuals.js';

const indices = (n) => [...Array(n).keys()];
const build = (scalar, n, at) => new Matrix(n, n, { scalar }).map((_, i, j) => at(i, j));
const valuesOf = (a) => a.eigenvalues().toFlat();
const inUnits = (g, units) => g.map((x, i, j) => g.scalar.mul(x, 2 ** (units[i] - units[j])));
const expectResiduals = (name, a) =>
  expect(Math.max(...CHECKS[name][2](a)), name).to.be.below(CHECKS[name][0]);

/** The eigenvalues that a Schur or Hessenberg form has, found without balancing. */
const valuesOfForm = (t) => valuesOf(t.eigen({ vectors: false, balance: false }));

/** `g` with the rows and columns of `block` put in at `place`, and nothing to join them. */
function beside(g, block, place) {
  const inBlock = (i) => i >= place && i < place + block.length;
  const outside = (i) => (i < place ? i : i - block.length);
  return build(g.scalar, g.rows + block.length, (i, j) => {
    if (inBlock(i) !== inBlock(j)) return 0;
    return inBlock(i) ? block[i - place][j - place] : g.get(outside(i), outside(j));
  });
}

/** In single precision, with these diagonals above and below a zero one. */
const chain = (above, below) =>
  build(Float32, above.length + 1, (i, j) => (j === i + 1 ? above[i] : i === j + 1 ? below[j] : 0));

const PATTERNS = {
  dense: () => true,
  'block triangular': (i, j) => i % 3 <= j % 3,
  triangular: (i, j) => i >= j,
  banded: (i, j) => Math.abs(i - j) <= 2,
};

/** Well conditioned, with eigenvalues near 1, 2 … n times 2. */
const separated = (scalar, n, seed, holds = PATTERNS.dense) =>
  random(scalar, n, n, seed).map((x, i, j) =>
    i === j ? 2 * i + 2 : holds(i, j) ? scalar.mul(x, 0.5 / scalar.magnitude(x)) : 0,
  );

/** Column `k` of `vectors`, with row i over 2^units[i], as a multiple of 1 at `pivot`. */
function column(vectors, k, pivot, units = undefined) {
  const x = indices(vectors.rows).map((i) => vectors.get(i, k).mul(2 ** -(units?.[i] ?? 0)));
  return x.map((z) => z.div(x[pivot]));
}

onEachBackend('the general eigenproblem in mixed scales', (backend) => {
  it('has at most ten times the error of SciPy on the gallery, and the same values with vectors', () => {
    for (const { family, size, matrix, error, scipy } of CASES) {
      expect(error(), family).to.be.at.most(Math.max(10 * scipy, 4 * size * epsilonOf(matrix.scalar)));
      // SciPy loses every digit of some, which is no bar.
      if (/graded|huge/.test(family))
        expect(error(), family).to.be.below(Math.sqrt(epsilonOf(matrix.scalar)));
      if (/convection/.test(family)) expect(error(), family).to.be.below(100 * epsilonOf(matrix.scalar));
      expect(valuesOf(matrix.eigen()), family).to.eql(valuesOf(matrix));
      expectResiduals('eigen', matrix);
      expectResiduals('schur', matrix);
    }
  });

  for (const scalar of FLOATS) {
    const epsilon = epsilonOf(scalar);
    const double = scalar.real === Float64;
    const huge = double ? 1e300 : 1e30;
    // WebAssembly starts at 5, reductions flush at 16, and columns are padded from 48.
    const sizes = [
      2,
      3,
      4,
      5,
      8,
      16,
      17,
      ...(DEEP || (scalar === Float64 && backend === 'wasm-simd') ? [33, 47, 49] : []),
    ];

    it(`follows a change of units in ${scalar.name}`, () => {
      for (const n of sizes) {
        const unit = fc.integer({ min: double ? -60 : -14, max: double ? 60 : 14 });
        const units = fc.array(unit, { minLength: n, maxLength: n });
        const property = fc.property(
          fc.nat(999),
          units,
          fc.constantFrom(...Object.values(PATTERNS)),
          (seed, units, holds) => {
            const g = separated(scalar, n, seed, holds);
            const a = inUnits(g, units);
            const [plain, changed] = [g.eigen(), a.eigen()];
            expect(valuesOf(changed)).to.eql(valuesOf(a));
            expect(worstError(valuesOf(changed), valuesOf(plain))).to.be.below(20 * n * epsilon);
            const [v, w] = [plain.eigenvectors(), changed.eigenvectors()];
            partnersOf(valuesOf(changed), valuesOf(plain)).forEach((at, k) => {
              const moduli = v.col(k).cwiseAbs().toFlat();
              const pivot = moduli.indexOf(Math.max(...moduli));
              const [expected, found] = [column(v, k, pivot), column(w, at, pivot, units)];
              expected.forEach((z, i) => expect(found[i].sub(z).abs()).to.be.at.most(100 * n * epsilon));
            });
          },
        );
        fc.assert(property, { ...seeded(n < 10 ? 6 : 2), seed: n });
      }
    });

    it(`is not harmed by a huge entry or block beside it in ${scalar.name}`, () => {
      const blocks = [
        [[[huge]], [huge]],
        [
          [
            [2 * huge, huge],
            [huge, 2 * huge],
          ],
          [huge, 3 * huge],
        ],
      ];
      for (const n of sizes) {
        const property = fc.property(
          fc.nat(999),
          fc.nat(n),
          fc.constantFrom(...blocks),
          fc.constantFrom(1, double ? 2 ** -996 : 2 ** -100),
          (seed, place, [block, large], size) => {
            const g = separated(scalar, n, seed);
            const plain = g.eigen();
            const a = beside(g.mul(size), block, place);
            const expected = [
              ...valuesOf(plain).map((z) => z.mul(size)),
              ...large.map((x) => new Complex(x)),
            ];
            const solver = a.eigen();
            for (const found of [
              valuesOf(solver),
              valuesOfForm(a.schur().matrixT()),
              valuesOfForm(a.hessenberg().matrixH()),
            ])
              expect(worstError(found, expected)).to.be.below(20 * n * epsilon);
            const [v, w] = [plain.eigenvectors().cwiseAbs(), solver.eigenvectors().cwiseAbs()];
            partnersOf(valuesOf(solver), expected)
              .slice(0, n)
              .forEach((at, k) => {
                const found = w.col(at).toFlat();
                expectEach(
                  found.splice(place, block.length),
                  block.map(() => 0),
                );
                found.forEach((x, i) => expect(x).to.be.closeTo(v.get(i, k), 100 * n * epsilon));
              });
            expectResiduals('schur', a);
            expectResiduals('hessenberg', a);
          },
        );
        fc.assert(property, { ...seeded(n < 10 ? 4 : 1), seed: n });
      }
    });

    it(`gives the same bits with and without vectors in ${scalar.name}`, () => {
      for (const n of [...sizes, 50]) {
        const a = random(scalar, n, n);
        expect(valuesOf(a.eigen())).to.eql(valuesOf(a));
      }
    });

    it(`separates weakly coupled oscillators in ${scalar.name}`, () => {
      for (const count of [2, 3, 5, 8]) {
        for (const h of [double ? 3e-9 : 1e-4, ...indices(24).map((k) => epsilon ** ((k + 6) / 26))]) {
          const above = (i) => (i % 2 ? h : 1);
          const a = build(scalar, 2 * count, (i, j) =>
            j === i + 1 ? above(i) : i === j + 1 ? -above(j) : 0,
          );
          // The matrix is i times a Hermitian one.
          const hermitian = a.cast(Complex128).mul(new Complex(0, 1));
          const expected = valuesOf(hermitian.selfAdjointEigen()).map((x) => new Complex(0, x));
          for (const found of [valuesOf(a), valuesOfForm(a.schur().matrixT())])
            expect(worstError(found, expected), `${count}, ${h}`).to.be.below(10 * count * epsilon);
        }
      }
    });

    it(`mends the vectors that balancing spoils in ${scalar.name}`, () => {
      const corner = epsilon * epsilon;
      for (const n of [4, 9]) {
        const g = build(scalar, n, (i, j) =>
          i === j ? i + 1 : j === i + 1 ? 1 : i - j === n - 1 ? corner : 0,
        );
        expectResiduals('eigen', g);
        const solver = beside(g, [[huge]], 2).eigen();
        const [a, v] = [beside(g, [[0]], 2), solver.eigenvectors()];
        valuesOf(solver).forEach((value, k) => {
          const residual = a.cast(v.scalar).mul(v.col(k)).sub(v.col(k).mul(value));
          if (value.abs() < 2 * n) expect(residual.norm()).to.be.below(20 * n * n * epsilon);
        });
      }
    });

    it(`keeps mended vectors of a repeated value independent in ${scalar.name}`, () => {
      const draw = seededRandom(4);
      for (const n of [5, 8, 12]) {
        for (let trial = 0; trial < 4; trial++) {
          // Two diagonal blocks that are multiples of the identity, and nearly nothing below them.
          const a = build(scalar, n, (i, j) =>
            i === j ? (i < 3 ? 1 : 2) : i < 3 === j < 3 ? 0 : (draw() - 0.5) * (i < j ? 1 : epsilon ** 3),
          );
          expectResiduals('eigen', a);
          expect(a.eigen().eigenvectors().conditionNumber()).to.be.below(1000);
        }
      }
    });
  }
});

describe('eigen', () => {
  it('finds the roots of a polynomial from 2⁻¹⁰ to 2⁹', () => {
    const roots = indices(20).map((k) => 2 ** (k - 10));
    const coefficients = roots.reduce((p, root) => [...p, 0].map((c, k) => c - root * (p[k - 1] ?? 0)), [1]);
    const a = build(Float64, 20, (i, j) => (i === 0 ? -coefficients[j + 1] : +(i === j + 1)));
    expectEach(
      valuesOf(a.eigen()).sort((x, y) => x.re - y.re),
      roots,
      1e-12,
    );
  });

  it('keeps a double eigenvalue beside a tiny one', () => {
    const a = Matrix.from([
      [2, -1, 1],
      [-1e-20, 1e-20, 2],
      [1e-20, 1e-20, 2],
    ]);
    expectEach(
      valuesOf(a)
        .sort((x, y) => x.re - y.re)
        .slice(1),
      [2, 2],
      1e-11,
    );
  });

  it('converges where the sweeps underflow', () => {
    expectResiduals('schur', chain([1e7, -1e-3, -1e21, -1e-15], [-1, 1, 1e-20, 1e-18]));
    expectResiduals('schur', chain([1e23, 1e15, -1e24, 1e-20], [-1e3, -1e-9, -1e-24, -1e-17]));
  });

  it('mends a vector that holds nothing of the right one, beside a huge entry too', () => {
    for (const g of [
      chain([-1e21, 1e3, -1e22, -1e-8], [1e-23, -1e-12, -1e20, -1e3]),
      chain([-1e-22, 1e18, 1e-25, 1e-11], [1e-14, -1e22, 1e21, 1e-3]),
    ]) {
      expectResiduals('eigen', g);
      const solver = beside(g, [[1e34]], 5).eigen();
      const part = {
        eigenvalues: () => solver.eigenvalues().head(5),
        eigenvectors: () => solver.eigenvectors().block(0, 0, 5, 5),
      };
      expect(Math.max(...CHECKS.eigen[2](g, part))).to.be.below(CHECKS.eigen[0]);
    }
  });

  it('keeps a coupling that is rounding beside one neighbour, but makes the other eigenvalue', () => {
    for (const scalar of [Float64, Complex128]) {
      const a = build(scalar, 2, (i, j) => [1, 1e-17, 1e-40][i + j]);
      expectEach(a.eigenvalues(), [1, 1e-40 - 1e-34]);
    }
  });

  it('finds the same values in either order of a graded matrix with zeros on its diagonal', () => {
    const a = random(Float64, 8, 8).map((x, i, j) => (i === j && i % 3 === 1 ? 0 : x * 2 ** (-8 * (i + j))));
    expect(worstError(valuesOf(a.reverse()), valuesOf(a))).to.be.below(1e-10);
  });

  it('keeps a vector in range across a huge coupling', () => {
    const vectors = Matrix.from([
      [1e-300, 1e300, 0],
      [0, 2e-300, 1e300],
      [0, 0, 3e-300],
    ])
      .eigen()
      .eigenvectors();
    expectEach(vectors.cwiseAbs(), [
      [1, 1, 1],
      [0, 0, 0],
      [0, 0, 0],
    ]);
  });

  it('fits every vector without balancing a matrix that balancing harms', () => {
    const a = Matrix.from([
      [-1, 1, 2],
      [0, 0, 2],
      [1e-12, 0, -1],
    ]);
    expect(CHECKS.eigen[2](a, a.eigen({ balance: false }))[0]).to.be.below(2);
  });

  it('reads the eigenvalues off a Hessenberg matrix that is triangular but for rounding', () => {
    const diagonal = [1e-3, 10, 1e-4, 100, 0.1, 1];
    for (const scalar of [Float64, Complex128]) {
      for (const band of [1, 5]) {
        const a = build(scalar, 6, (i, j) =>
          i === j ? diagonal[i] : i === j + 1 ? 1e-50 : Number(j > i && j <= i + band),
        );
        for (const values of [valuesOf(a), valuesOfForm(a), valuesOfForm(a.schur().matrixT())])
          expect(values.map((z) => z.re)).to.have.members(diagonal);
        expectResiduals('eigen', a);
        expectResiduals('schur', a);
      }
    }
  });

  it('takes its options, and refuses others', () => {
    const a = Matrix.from([
      [1, 2],
      [3, 4],
    ]);
    for (const vectors of [false, 'none']) {
      expect(valuesOf(a.eigen({ vectors }))).to.eql(valuesOf(a));
      expect(() => a.eigen({ vectors }).eigenvectors()).to.throw(DomainError, 'not computed');
    }
    expect(a.eigen(null).eigenvectors().toArray()).to.eql(a.eigen().eigenvectors().toArray());
    expect(() => a.eigen({ vectors: 'thin' })).to.throw(DomainError, 'vectors must be');
    expect(() => a.eigen({ balance: 'no' })).to.throw(DomainError, 'balance must be');
  });
});
