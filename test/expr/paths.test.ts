// Whichever way the machine takes, by size, layout or history, the values are those of one coefficient at a time.
import { expect } from 'chai';
import fc from 'fast-check';
import * as lib from '../../lib/index.js';
import { Tensor } from '../../lib/tensor/index.js';
import { onEachBackend } from '../support/backends.js';
import { seeded } from '../support/depth.js';
import { random } from '../support/matrices.js';

const {
  Bool,
  Complex128,
  Complex64,
  Float32,
  Float64,
  Int16,
  Int32,
  Int64,
  Matrix,
  RowMajor,
  Uint8,
  VectorXd,
} = lib;

/** The same coefficients in other places. */
const LAYOUTS = [
  (m) => m.clone(),
  (m) => m.withOrder(RowMajor),
  (m) => m.vflip().clone().vflip(),
  (m) => new Matrix(m.rows + 2, m.cols + 1, { scalar: m.scalar }).block(1, 1, m.rows, m.cols).assign(m),
];

/** Each operation on expressions, and on coefficients of the scalar `s`. */
const ANY = [
  [(x, y) => x.add(y), (s, x, y) => s.add(x, y)],
  [(x, y) => x.sub(y), (s, x, y) => s.sub(x, y)],
  [(x, y) => x.mul(y), (s, x, y) => s.mul(x, y)],
  [(x) => x.rsub(3), (s, x) => s.sub(s.coerce(3), x)],
  [(x) => x.square(), (s, x) => s.mul(x, x)],
  [(x) => x.map((value) => value), (_, x) => x],
  [(x, y) => x.eq(y).not().select(y, 2), (s, x, y) => (s.equals(x, y) ? s.coerce(2) : y)],
];
const ORDERED = [
  [(x, y) => x.max(y), (_, x, y) => (y > x || y !== y || (x === y && Object.is(x, -0)) ? y : x)],
  [(x, y) => x.lt(y).or(x.ge(2)).select(x, y), (_, x, y) => (x < y || x >= 2 ? x : y)],
  [(x, y) => x.gt(1).and(y.le(x)).cast(x.scalar), (s, x, y) => (x > 1 && y <= x ? s.one : s.zero)],
  [(x, y) => x.cast(Bool).and(true).select(y, x), (s, x, y) => (s.equals(x, s.zero) ? x : y)],
];
const REAL = [
  [(x, y) => x.div(y), (s, x, y) => s.div(x, y)],
  [(x) => x.abs().sqrt().neg(), (s, x) => -s.coerce(Math.sqrt(Math.abs(x)))],
  [(x) => x.cast(Float32).mul(0.1).cast(x.scalar), (_, x) => Math.fround(Math.fround(x) * Math.fround(0.1))],
];

function sample(scalar, rows, cols, seed) {
  return scalar.epsilon
    ? random(scalar, rows, cols, seed)
    : random(Float64, rows, cols, seed).mul(5).cast(scalar);
}

onEachBackend('the paths of an expression', () => {
  it('agree with arithmetic on each coefficient, for any graph, scalar, size and layout', () => {
    const scalars = fc.constantFrom(
      Float64,
      Float64,
      Float32,
      Float32,
      Int32,
      Int16,
      Uint8,
      Int64,
      Complex128,
      Complex64,
    );
    const shapes = fc.constantFrom([1, 1], [3, 2], [9, 7], [8, 8], [16, 16], [17, 19], [2, 301]);
    const steps = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.nat()), { minLength: 1, maxLength: 12 });
    const layouts = fc.array(fc.constantFrom(...LAYOUTS), { minLength: 3, maxLength: 3 });
    const property = fc.property(
      scalars,
      shapes,
      steps,
      layouts,
      fc.boolean(),
      (s, [rows, cols], list, lay, inPlace) => {
        const operations = [
          ...ANY,
          ...(s.kind === 'complex' ? [] : ORDERED),
          ...(s.kind === 'real' ? REAL : []),
        ];
        const inputs = [0, 1].map((k) => lay[k](sample(s, rows, cols, k + 1)));
        const [nodes, values] = [inputs.map((m) => m.array()), inputs.map((m) => m.toFlat(RowMajor))];
        for (const [choice, back, any] of list) {
          const [lazy, each] = operations[choice % operations.length];
          const [p, q] = [Math.max(0, nodes.length - 1 - back), any % nodes.length];
          nodes.push(lazy(nodes[p], nodes[q]));
          values.push(values[p].map((x, k) => each(s, x, values[q][k])));
        }
        const target = inPlace ? inputs[0] : lay[2](sample(s, rows, cols, 3));
        expect(target.assign(nodes.at(-1)).toFlat(RowMajor)).to.eql(values.at(-1));
      },
    );
    fc.assert(property, seeded(200));
  });

  it('store and load truth values', () => {
    for (const scalar of [Float64, Float32, Int32]) {
      for (const rows of [5, 61]) {
        const a = sample(scalar, rows, 7, 1);
        const mask = a.array().gt(0).eval();
        expect(mask.toFlat()).to.eql(a.toFlat().map((x) => x > 0));
        expect(mask.array().not().select(a, 0).eval().equals(a.cwiseMin(0))).to.be.true;
      }
    }
  });
});

describe('the paths of an expression', () => {
  /** Both kinds of lane, truth values between them, a callback, and more operations than one loop holds. */
  function mixed(a, b) {
    let e = a.array().mul(40).exp().add(b).sin().max(b.array().tanh());
    for (let k = 0; k < 9; k++) e = e.mul(b).add(k);
    const single = e
      .cast(Float32)
      .div(3)
      .map((x) => x);
    return e.gt(8).select(single.log(), single.neg().sigmoid());
  }

  it('give the same bits before and after a formula has earned its loop, in any layout, and through get', () => {
    const [a, b] = [1, 2].map((seed) => random(Float64, 97, 89, seed));
    const first = mixed(a, b).eval();
    for (let round = 0; round < 16; round++) {
      const e = mixed(LAYOUTS[round % 4](a), LAYOUTS[round >> 2](b));
      expect(e.eval().equals(first)).to.be.true;
      expect(e.get(round, 88)).to.equal(first.get(round, 88));
    }
    const tensor = mixed(Tensor.fromMatrix(a), Tensor.fromMatrix(b)).eval();
    expect(tensor.asMatrix().equals(first)).to.be.true;
  });

  it('fuse integers and truth values as they do each operation', () => {
    const a = sample(Int32, 401, 301, 1).mul(123456789);
    const mask = a.array().mul(a).add(7).gt(a.array().abs().neg()).eval();
    expect(mask.equals(a.map((x) => ((Math.imul(x, x) + 7) | 0) > -Math.abs(x), Bool))).to.be.true;
    expect(
      mask
        .array()
        .and(a.array().ne(0))
        .select(a, -1)
        .min(5)
        .eval()
        .equals(a.map((x, i, j) => Math.min(5, mask.get(i, j) && x ? x : -1))),
    ).to.be.true;
  });

  it('give the same bits inside a callback', () => {
    const v = random(Float64, 200, 1);
    const inner = () => v.array().tanh().eval().toFlat();
    let nested;
    const outer = v
      .array()
      .neg()
      .map((x) => ((nested ??= inner()), x))
      .sub(v)
      .eval();
    expect([nested, outer.toFlat()]).to.eql([inner(), v.mul(-2).toFlat()]);
  });

  it('hold more values at once than there are registers', () => {
    const v = VectorXd.ones(100);
    let e = v.array();
    for (let k = 1; k <= 300; k++) e = v.array().mul(k).add(e);
    expect(e.mean()).to.equal(1 + 150 * 301);
  });

  it('fall back when compiling is refused', () => {
    const { Module } = WebAssembly;
    const v = VectorXd.constant(100_000, 2);
    v.array().neg().sum();
    WebAssembly.Module = class {
      constructor() {
        throw new WebAssembly.CompileError('refused');
      }
    } as never;
    try {
      expect([v.array().cube().inverse().ceil().cube().mean(), lib.backend()]).to.eql([1, 'portable']);
    } finally {
      WebAssembly.Module = Module;
      lib.setBackend('wasm-simd');
    }
  });
});
