// Needs `npm run build`: the playground imports the package by its name.
import { expect } from 'chai';
import {
  complex,
  Complex128,
  Int64,
  Matrix,
  MatrixXd,
  Permutation,
  Quaternion,
  Vector3d,
  VectorXd,
} from 'cofactor';
import { SparseMatrix, truncatedSvd } from 'cofactor/sparse';
import { Tensor } from 'cofactor/tensor';
import { describe as shown } from '../../playground/describe.js';

const labels = (value) => shown(value).parts.map(([label]) => label);
const opacities = ({ data }) => [...data.filter((_, k) => k % 4 === 3)];

describe('what the playground shows', () => {
  const a = Matrix.from([
    [4, 0],
    [0, 9],
  ]);

  it('gives a small matrix, an expression and a tensor as numbers', () => {
    expect(shown(a.div(3))).to.deep.include({
      type: '2×2 Float64',
      cells: [
        ['1.333', '0'],
        ['0', '3'],
      ],
      drawing: undefined,
    });
    expect(shown(a.array().sqrt())).to.deep.include({
      type: 'Expr 2×2 Float64',
      cells: [
        ['2', '0'],
        ['0', '3'],
      ],
    });
    expect(
      shown(
        Tensor.from([[[1, 2]], [[3, 4]]])
          .flip(2)
          .array()
          .neg(),
      ).parts[1][1].cells,
    ).to.eql([['-4', '-3']]);
    expect(shown(Tensor.zero([])).cells).to.eql([['0']]);
    expect(shown(new MatrixXd(0, 50))).to.deep.include({ cells: [], drawing: undefined });
    expect(shown(Matrix.from([2n ** 62n], { scalar: Int64 })).cells).to.eql([[String(2n ** 62n)]]);
  });

  it('gives a decomposition as the factors that it has', () => {
    expect(labels(a.svd())).to.have.members(['singularValues', 'matrixU', 'matrixV', 'rank']);
    expect(labels(a.selfAdjointEigen({ vectors: false }))).to.eql(['eigenvalues']);
    expect(labels(truncatedSvd(a, 1))).to.have.members(['singularValues', 'matrixU', 'matrixV']);
    expect(shown(a.llt()).parts[0]).to.eql(['matrixL', shown(a.cwiseSqrt())]);
  });

  it('keeps a lone coefficient and a NaN in sight when it shrinks a matrix', () => {
    const { drawing, cells } = shown(
      new MatrixXd(600, 300).set(599, 0, -1e308).set(0, 299, 1e308).set(0, 0, NaN),
    );
    expect(drawing.extent).to.eql({ low: '-1e+308', high: '1e+308' });
    const { data, width } = drawing.pixels;
    const [middle, first, last] = [1, width - 1, data.length / 4 - width].map((k) =>
      data.slice(4 * k, 4 * k + 3).join(),
    );
    expect(new Set([middle, first, last]).size).to.equal(3);
    expect(opacities(drawing.pixels).filter((opacity) => opacity === 0).length).to.equal(1);
    expect([cells[0].at(-1), cells.at(-1)[0]]).to.eql(['…', '⋮']);
  });

  it('plots a long vector, by its magnitudes if it is complex', () => {
    const v = VectorXd.linSpaced(21, -1, 1);
    expect(shown(v).drawing.heights.filter((_, k) => k % 10 === 0)).to.eql([0, 0.5, 1]);
    expect(shown(v.cast(Complex128).mul(complex(0, 2))).drawing.extent).to.eql({ low: '0', high: '2' });
  });

  it('gives a sparse matrix as its pattern, and never makes a huge structured one dense', () => {
    const pattern = shown(
      SparseMatrix.fromTriplets(2, 3, [
        [0, 1, 0],
        [1, 2, 5],
      ]),
    ).drawing;
    expect(opacities(pattern.pixels)).to.eql([0, 255, 0, 0, 0, 255]);
    expect(
      opacities(shown(SparseMatrix.fromTriplets(2 ** 31 - 1, 1, [[2 ** 31 - 2, 0, 1]])).drawing.pixels).at(
        -1,
      ),
    ).to.equal(255);
    expect(labels(VectorXd.ones(50_000).asDiagonal())).to.eql(['diagonal']);
    const shift = (n) => new Permutation(Array.from({ length: n }, (_, k) => (k + 1) % n));
    expect(shown(shift(50_000)).drawing.kind).to.equal('pattern');
    expect(shown(shift(13)).cells).to.eql(shown(shift(13).eval()).cells);
  });

  it('gives plain values as a line of text', () => {
    const values = {
      a: [1n, -0, 'x', null],
      m: new Map([['k', complex(1, 2)]]),
      q: Quaternion.identity(),
      t: Vector3d,
    };
    expect(shown(values).text).to.equal(
      '{ a: [1n, -0, "x", null], m: Map { k: (1,2) }, q: Quaternion { w: 1, x: 0, y: 0, z: 0 }, t: the type Matrix<Float64, 3, 1> }',
    );
    expect(shown(Object.create(null)).text).to.equal('{}');
  });

  it('ends on what has no end', () => {
    const ring = { list: [] };
    ring.list.push(ring);
    expect(shown(ring).text).to.equal('{ list: [(a cycle)] }');
    const endless = {
      *[Symbol.iterator]() {
        for (;;) yield Object.create(endless);
      },
    };
    expect(shown(endless).text).to.have.length.below(10_002);
    expect(shown(Array(1000).fill(a)).parts).to.have.length(25);
    const entries = a.values();
    shown(entries);
    expect([...entries]).to.have.length(4);
  });
});
