import { expect } from 'chai';
import fc from 'fast-check';
import {
  complex,
  Complex128,
  DomainError,
  Float32,
  Float64,
  Lower,
  Matrix,
  NonFiniteError,
  RowMajor,
  ScalarError,
  ShapeError,
  SingularMatrixError,
  Upper,
  Vector2d,
  VectorXd,
} from '../../lib/index.js';
import { loadSparse } from '../../lib/node/index.js';
import { SparseMatrix } from '../../lib/sparse/index.js';
import { onEachBackend } from '../support/backends.js';
import { dataPath, itWithData } from '../support/data.js';
import { DEEP, seeded } from '../support/depth.js';
import { epsilonOf, expectClose, expectEach, random, widened } from '../support/matrices.js';
import { anyEntries, anyScalar, anySize, sample } from './samples.js';
import { backwardError, doubling, picker, scatteredMatrix, stencil } from './systems.js';

const of = (rows) => SparseMatrix.fromDense(Matrix.from(rows));
const ones = (n, scalar = undefined) => new Matrix(n, 1, { scalar }).fill(1);
const identityLike = (a) => SparseMatrix.identity(a.rows, { scalar: a.scalar });

/** What makes a matrix of each kind from a general one. */
const KINDS = {
  general: (a) => a,
  lower: (a) => a.triangular(Lower).add(identityLike(a)),
  upper: (a) => a.triangular(Upper).add(identityLike(a)),
  definite: (a) => a.mul(a.adjoint()).add(identityLike(a)),
  indefinite: (a) => a.add(a.adjoint()),
  saddle: (a) =>
    SparseMatrix.fromBlocks([
      [identityLike(a), a.adjoint()],
      [a, null],
    ]),
};
const anyKind = fc.constantFrom(...Object.keys(KINDS));

/** The result of `solve`, or nothing if it finds the matrix singular. */
function unlessSingular(solve) {
  try {
    return solve();
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
  }
}

/** A graph's Laplacian, with weights that round, and whose columns add up to zero. */
function laplacian(sides, scalar, symmetric) {
  const weights = stencil(sides, 0).map((value, i, j) => value / (1 + (((symmetric ? 1 : 2) * i + j) % 7)));
  const degrees = SparseMatrix.fromDiagonals(weights.rows, weights.rows, {
    0: weights.colwise().sum().transpose(),
  });
  return weights.sub(degrees).cast(scalar);
}

describe('sparse solve', () => {
  it('chooses its method by the values', () => {
    const methods = {
      triangular: [
        of([
          [2, 0],
          [1, 3],
        ]),
        stencil([5], 2, 0, -1),
        SparseMatrix.zero(0, 0),
        identityLike({ rows: 4 }).mul(1e-16),
      ],
      llt: [
        stencil([4, 4], 4),
        stencil([4, 4], 4e-300, -1e-300, -1e-300),
        of([
          [2, 0.1 + 0.2],
          [0.3, 2],
        ]),
        of([
          [2, 1e-17],
          [-1e-17, 2],
        ]),
      ],
      ldlt: [
        of([
          [0, 1],
          [1, 0],
        ]),
        stencil([4, 4], -4),
        stencil([6], 1, complex(0, 1), complex(0, -1), Complex128),
      ],
      lu: [
        of([
          [2, 1],
          [1 + 1e-12, 2],
        ]),
        stencil([6], 1, complex(0, 1), complex(0, 1), Complex128),
      ],
    };
    for (const [method, matrices] of Object.entries(methods)) {
      for (const a of matrices) {
        const [solver, x] = [a.solver(), ones(a.rows, a.scalar)];
        expect([solver.method, solver.nonZeros()]).to.eql([
          method,
          method === 'triangular' ? solver.nonZeros() : a[method]().nonZeros(),
        ]);
        expectEach(solver.solve(a.mul(x)), x, 1e-14);
      }
    }
  });

  onEachBackend('beside the dense call', () => {
    it('refuses the same matrices of small whole numbers, and gives the same exact solutions', () => {
      const property = fc.property(anyScalar, anySize, anyEntries, anyKind, (scalar, n, entries, kind) => {
        const a = KINDS[kind](sample(scalar, n, n, entries).sparse);
        const b = random(scalar, a.rows, 2);
        const [x, expected] = [a, a.toDense()].map((m) => unlessSingular(() => m.solve(b, { refine: true })));
        expect(x === undefined).to.equal(expected === undefined);
        if (x) expectClose(x, expected, 2 * epsilonOf(scalar));
      });
      fc.assert(property, seeded(60));
    });

    it('changes a solution by the change of units and no more', () => {
      const options = fc.constantFrom(undefined, { refine: false }, { refine: true });
      const property = fc.property(
        anyScalar,
        fc.integer({ min: 2, max: 30 }),
        anyKind,
        fc.boolean(),
        options,
        fc.nat(9999),
        (scalar, n, kind, alike, option, seed) => {
          const a = KINDS[kind](scatteredMatrix(scalar, n, seed % 3, seed));
          const dense = widened(a.toDense());
          const inverse = unlessSingular(() => dense.inverse());
          const error = inverse && 100 * epsilonOf(scalar) * dense.operatorNorm(1) * inverse.operatorNorm(1);
          fc.pre(error < 0.01);
          const [pick, most] = [picker(seed), scalar.real === Float32 ? 25 : 200];
          const units = () => Array.from({ length: a.rows }, () => 2 ** (pick(2 * most) - most));
          const rows = units();
          const cols = alike ? rows : units();
          const b = random(scalar, a.rows, 1, seed);
          const scaled = a.map((value, i, j) => scalar.mul(value, scalar.coerce(rows[i] * cols[j])));
          const known = b.map((value, i) => scalar.mul(value, scalar.coerce(rows[i])));
          for (const x of [scaled.solve(known, option), scaled.lu().solve(known)])
            expectClose(
              x.map((value, j) => scalar.mul(value, scalar.coerce(cols[j]))),
              inverse.mul(widened(b)),
              error,
            );
        },
      );
      fc.assert(property, seeded(40));
    });
  });

  it('refines unasked where a coefficient is in doubt, for a few right-hand sides', () => {
    const n = 300;
    const beam = SparseMatrix.fromDiagonals(n, n, { 0: 6, 1: -4, '-1': -4, 2: 1, '-2': 1 });
    const turned = SparseMatrix.fromDiagonals(n, n, { 0: VectorXd.generate(n, (i) => 1 + (i % 3)) }).mul(
      beam,
    );
    for (const a of [beam, beam.neg(), turned]) {
      const x = VectorXd.generate(n, (i) => 1000 + ((i * i) % 997));
      const b = a.mul(x);
      expectEach(a.solve(b), x, 0);
      expect(a.solve(b, { refine: false }).sub(x).norm()).to.be.within(1e-9, 1);
      const many = Matrix.hstack(...new Array(9).fill(b));
      expect(a.solve(many).col(8).equals(x)).to.equal(false);
      expectEach(a.solve(many, { refine: true }).col(8), x, 0);
    }
  });

  it('solves what is badly scaled, or lets pivots grow', () => {
    expectEach(
      of([
        [1, 1e20],
        [1, 1],
      ]).solve(new Vector2d(1e20, 2)),
      [1, 1],
    );
    expectEach(
      of([
        [1e300, 1],
        [1e300, 2],
      ])
        .solve(new Vector2d(1e-30, 2e-30))
        .tail(1),
      [1e-30],
    );
    expectEach(
      of([
        [1e20, -1, 0],
        [-1, 2, -1],
        [0, -1, 2],
      ]).solve(VectorXd.from([0, 0, 3])),
      [1e-20, 1, 2],
    );
    expectEach(
      of([
        [1, 1e-17],
        [1e-40, 1],
      ]).solve(new Vector2d(0, 1), { refine: false }),
      [-1e-17, 1],
    );
    for (const n of [25, 60, 130]) {
      const x = random(Float64, n, 1);
      expectClose(doubling(n).solve(doubling(n).mul(x), { refine: false }), x, 1e-12);
    }
  });

  it('takes a matrix that only the units along a chain make look singular', () => {
    const n = 120;
    const x = VectorXd.generate(n, (i) => 2 ** (n - i));
    const inUnits = stencil([n], 2, -0.5, -2);
    const b = new VectorXd(n).set(0, 2 ** n).set(n - 1, 2);
    expectEach(inUnits.solve(b), x, 1e-15);
    const reversed = Array.from({ length: n }, (_, k) => n - 1 - k);
    const triangle = stencil([n], 1, 0, -2).indexed(reversed, reversed.toReversed());
    expectEach(triangle.solve(new VectorXd(n).set(0, 2)), x, 0);
  });

  it('refuses singular matrices that rounding hides', () => {
    const matrices = [
      of([
        [1, 2, 3],
        [4, 5, 6],
        [7, 8, 9],
      ]),
    ];
    for (const scalar of [Float64, Float32])
      for (const sides of [[200], [20, 20], [6, 6, 6]])
        matrices.push(laplacian(sides, scalar, true), laplacian(sides, scalar, false));
    for (const a of matrices)
      expect(() => a.solve(ones(a.rows, a.scalar))).to.throw(
        SingularMatrixError,
        /^solve: .*singular in Float.*leastSquares$/,
      );
  });

  it('names what makes the pattern singular', () => {
    const refusal = (a) => expect(() => a.solve(ones(a.rows)));
    refusal(
      of([
        [1, 2, 3],
        [0, 0, 0],
        [4, 5, 6],
      ]),
    ).to.throw(SingularMatrixError, 'as row 1 is empty');
    refusal(
      of([
        [1, 2],
        [3, 4],
      ])
        .set(0, 1, 0)
        .set(1, 1, 0),
    ).to.throw(SingularMatrixError, 'as column 1 is empty');
    refusal(
      of([
        [1, 1, 1],
        [0, 0, 1],
        [0, 0, 1],
      ]),
    ).to.throw(SingularMatrixError, 'a zero at (1, 1)');
    refusal(
      of([
        [1, 1, 1],
        [1, 0, 0],
        [1, 0, 0],
      ]),
    ).to.throw(SingularMatrixError, 'in fewer rows');
  });

  it('checks its arguments', () => {
    const a = of([
      [1, 2],
      [3, 4],
    ]);
    expect(() => SparseMatrix.zero(2, 3).solve(ones(2))).to.throw(ShapeError, 'leastSquares');
    expect(() => a.solve(ones(3))).to.throw(ShapeError);
    expect(() => a.solve(ones(2, Float32))).to.throw(ScalarError);
    expect(() => a.solve(ones(2), { refine: 1 })).to.throw(DomainError, 'refine');
    expect(() => a.solve(new Vector2d(1, NaN))).to.throw(NonFiniteError, '(1, 0)');
    expect(() => a.clone().set(1, 0, Infinity).solve(ones(2))).to.throw(NonFiniteError, '(1, 0)');
    for (const m of [a, a.triangular(Lower), a.mul(a.transpose())])
      expect(() => m.mul(1e-300).solve(new Vector2d(1e300, 0))).to.throw(NonFiniteError, 'overflows');
  });

  it('reads any layout, gives any number of columns, and keeps nothing of the matrix', () => {
    for (const kind of Object.values(KINDS)) {
      const a = kind(stencil([3, 3], 3, -1, 0.5));
      const b = random(Float64, a.rows + 1, 12, 1, RowMajor).block(1, 2, a.rows, 9);
      const [solver, expected] = [a.solver(), a.toDense().solve(b)];
      a.set(0, 0, 77);
      expectClose(solver.solve(b), expected);
      expectClose(solver.solve(b.col(1), { refine: true }), expected.col(1));
      expect(solver.solve(b.leftCols(0)).cols).to.equal(0);
    }
  });

  it('takes long chains, many pieces, and a dense row and column', () => {
    const [n, side] = DEEP ? [1e6, 300] : [20_000, 40];
    const pieces = SparseMatrix.identity(n / 10).kronecker(
      of([
        [0, 1, 2],
        [3, 0, 1],
        [1, 1, 0],
      ]),
    );
    const border = random(Float64, side * side, 2);
    const bordered = SparseMatrix.fromBlocks([
      [stencil([side, side], 4, -1.2, -0.8), border.col(0)],
      [border.col(1).transpose(), null],
    ]);
    // Such a row gathers from every step, and must not become a pivot for it.
    const constrained = [stencil([2000], 2), stencil([side, side], 4)].map((a) =>
      SparseMatrix.fromBlocks([
        [a, ones(a.rows).mul(0.7)],
        [ones(a.rows).transpose(), null],
      ]),
    );
    for (const a of [stencil([n], 3, -1, 2), stencil([n], 1, -1, 0), pieces, bordered, ...constrained]) {
      const [solver, b] = [a.solver(), random(Float64, a.rows, 1)];
      expect(backwardError(a, solver.solve(b), b)).to.be.below(1e-14);
      expect(solver.nonZeros()).to.be.below((DEEP ? 20 : 8) * a.nonZeros());
    }
  });

  const FILES = { '1138_bus': 'llt', orsirr_1: 'lu', adder_dcop_05: 'lu', nnc1374: 'lu' };
  const LARGE_FILES = {
    bcsstk13: 'llt',
    bcsstk16: 'llt',
    cont201_kkt: 'ldlt',
    bayer10: 'lu',
    helmholtz_2D: 'lu',
    bloweybq: undefined,
  };
  for (const [name, method] of Object.entries({ ...FILES, ...(DEEP && LARGE_FILES) })) {
    itWithData(`solves ${name} with a small backward error`, () => {
      const a = loadSparse(dataPath(`sparse/${name}.mtx.gz`), { scalar: 'stored' });
      const b = random(a.scalar, a.rows, 1);
      expect(backwardError(a, a.lu().solve(b), b)).to.be.below(1e-13);
      if (!method) return;
      const solver = a.solver();
      expect(solver.method).to.equal(method);
      for (const refine of [undefined, false])
        expect(backwardError(a, solver.solve(b, { refine }), b)).to.be.below(1e-13);
    });
  }

  itWithData('refuses zenios', () => {
    const a = loadSparse(dataPath('sparse/zenios.mtx.gz'));
    expect(() => a.solve(ones(a.rows))).to.throw(SingularMatrixError, /row \d+ and column \d+ are empty/);
    expect(a.lu().rcond()).to.equal(0);
  });
});
