import { expect } from 'chai';
import fc from 'fast-check';
import { Float64, Matrix, seededRandom } from '../../lib/index.js';
import { withWorkspace } from '../../lib/kernels/workspace.js';
import { balance, irreducibleBlocks } from '../../lib/linalg/balance.js';
import { maxBalancingPotentials } from '../../lib/linalg/max-balance.js';
import { FLOATS, random } from '../support/matrices.js';

const onPanel = (a, job) => withWorkspace(a.scalar, a.rows, (workspace) => job(workspace.load(a), workspace));
const indices = (n) => [...Array(n).keys()];

const PATTERNS = {
  dense: () => true,
  tridiagonal: (i, j) => Math.abs(i - j) <= 1,
  banded: (i, j) => i - j <= 1 && j - i <= 3,
  cyclic: (i, j, n) => i === (j + 1) % n,
  companion: (i, j) => i === 0 || i === j + 1,
  sparse: (i, j, n) => i === (j + 1) % n || i === (7 * j + 3) % n,
};

describe('balancing', () => {
  it('finds the irreducible blocks', () => {
    const cells = fc.array(fc.tuple(fc.nat(7), fc.nat(7)), { maxLength: 20 });
    fc.assert(
      fc.property(cells, (entries) => {
        const a = new Matrix(8, 8);
        for (const [i, j] of entries) a.set(i, j, 1);
        let paths = a.add(a.clone().setIdentity());
        for (let k = 0; k < 3; k++) paths = paths.mul(paths);
        const { order, ends } = onPanel(a, irreducibleBlocks);
        expect(order).to.have.members(indices(8));
        const block = (i) => ends.findIndex((end) => order.indexOf(i) < end);
        for (const [i, j, count] of paths.entries()) {
          expect(block(i) === block(j)).to.equal(count > 0 && paths.get(j, i) > 0);
          if (count > 0) expect(block(i)).to.be.at.most(block(j));
        }
      }),
      { seed: 1 },
    );
    const upper = new Matrix(5, 5).map((_, i, j) => +(j > i + 1));
    expect(onPanel(upper, irreducibleBlocks)).to.eql({ order: indices(5), ends: [1, 2, 3, 4, 5] });
  });

  it('balances every cut of a graph', () => {
    const edges = fc.array(fc.option(fc.integer({ min: -9, max: 9 }), { freq: 2 }), {
      minLength: 36,
      maxLength: 36,
    });
    fc.assert(
      fc.property(edges, (list) => {
        const weights = Float64Array.from(
          list,
          (w, k) => w ?? (k % 6 === (Math.floor(k / 6) + 1) % 6 ? -20 : -Infinity),
        );
        const p = maxBalancingPotentials(weights, 6);
        const heaviest = (from, to) =>
          Math.max(...from.flatMap((u) => to.map((v) => weights[u + 6 * v] + p[u] - p[v])));
        for (let cut = 1; cut < 32; cut++) {
          const [inside, outside] = [1, 0].map((side) => indices(6).filter((v) => ((cut >> v) & 1) === side));
          expect(heaviest(inside, outside)).to.be.closeTo(heaviest(outside, inside), 1e-9);
        }
      }),
      { seed: 2 },
    );
  });

  for (const scalar of FLOATS) {
    it(`undoes a change of units in ${scalar.name}`, () => {
      const reach = scalar.real === Float64 ? 400 : 60;
      const draw = seededRandom(3);
      for (const [name, holds] of Object.entries(PATTERNS)) {
        for (const n of [2, 3, 9, 40]) {
          const g = random(scalar, n, n).map((x, i, j) =>
            holds(i, j, n) ? scalar.mul(x, 1 / scalar.magnitude(x)) : 0,
          );
          for (const unitOf of [() => 2 * draw() - 1, (i) => i / n, (i) => Math.sin((3 * i) / n)]) {
            const units = indices(n).map((i) => Math.round(reach * unitOf(i)));
            const a = g.map((x, i, j) => scalar.mul(x, 2 ** (units[i] - units[j])));
            onPanel(a, (panel, workspace) => {
              const exponents = balance(workspace, panel);
              const left = exponents.map((e, i) => units[i] - e);
              expect(Math.max(...left) - Math.min(...left), `${name} ${n}`).to.be.at.most(3);
              const expected = g.map((x, i, j) => scalar.mul(x, 2 ** (left[i] - left[j])));
              expect(expected.map((_, i, j) => panel.get(i, j)).equals(expected)).to.equal(true);
            });
          }
        }
      }
    });
  }
});
