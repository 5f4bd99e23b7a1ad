// The light entry point, which only a process of its own can show, and subclasses.
import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import * as full from '../../lib/index.js';
import * as light from '../../lib/light/index.js';

function run(code) {
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', code], {
    encoding: 'utf8',
  });
  expect(stderr).to.equal('');
  return JSON.parse(stdout);
}

/** Calls of every topic of the light entry point, small and large, as text that takes an entry point's exports. */
const EXERCISE = `({ AlignedBox, Complex128, Int32, Lower, Matrix, MatrixXd, Permutation, Quaternion, Transform3d, Vector3d, seededRandom }) => [3, 20].map((n) => {
  const a = MatrixXd.random(n, n, seededRandom(n)), v = a.col(1), box = new AlignedBox(Vector3d.zero(), Vector3d.ones());
  return [
    a.mul(a).add(a).solve(v, { refine: true }), a.inverse(), a.determinant(), a.cast(Complex128).inverse(), a.mul(9).cast(Int32).cwiseMax(0).sum(),
    a.cwiseProduct(a).cwiseSqrt().cwiseQuotient(3).allFinite(), a.colwise().sub(v).rowwise().cwiseQuotient(v).rowwise().variance(), a.isUnitary(),
    a.triangularView(Lower).solve(v), v.asDiagonal().mul(a), a.minor(0, 1).eval(), a.clone().assign(a.transpose()).subAssign(a).format(), Matrix.fromJSON(a.toJSON()),
    new Permutation([2, 0, 1]).mul(v.head(3)), a.hnormalized(), box.contains(v.head(3)), box.isEmpty(),
    Transform3d.identity().rotate(Quaternion.fromTwoVectors(v.head(3), Vector3d.unitX())).scale(2).inverseAffine().decompose(),
  ];
})`;

describe('cofactor/light', () => {
  it('exports the very objects of the full entry point, but for expressions and what needs a decomposition', () => {
    const missing = Object.keys(full).filter((name) => light[name] !== full[name]);
    expect(missing).to.have.members([
      'Expr',
      'expr',
      'givens',
      'normal',
      'sequence',
      'solveLyapunov',
      'solveRiccati',
      'solveSylvester',
      'umeyama',
      'uniform',
    ]);
  });

  it('gives the answers of the portable back end, and never touches WebAssembly', () => {
    const alone =
      run(`Object.defineProperty(globalThis, 'WebAssembly', { get() { console.error('touched'); } });
      const light = await import('cofactor/light');
      console.log(JSON.stringify([light.backend(), (${EXERCISE})(light)]))`);
    const whole = run(`const full = await import('cofactor'); full.setBackend('portable');
      console.log(JSON.stringify(['portable', (${EXERCISE})(full)]))`);
    expect(alone).to.eql(whole);
  });

  for (const entry of [
    'cofactor',
    'cofactor/io',
    'cofactor/tensor',
    'cofactor/signal',
    'cofactor/sparse',
    'cofactor/testing',
    'cofactor/node',
    'cofactor/threads',
  ]) {
    it(`gains the other topics and SIMD from ${entry}, in matrices that it has made`, () => {
      const found = run(`const { MatrixXd, backend } = await import('cofactor/light');
        const m = MatrixXd.identity(9, 9).inverse();
        const state = () => [backend(), ...['array', 'svd', 'selfAdjointView', 'leastSquares', 'expm'].filter((name) => m[name])];
        const before = state();
        await import('${entry}');
        console.log(JSON.stringify([before, state().length, backend(), m.svd().rank()]))`);
      expect(found).to.eql([['portable'], 6, 'wasm-simd', 9]);
    });
  }
});

describe('a subclass', () => {
  const { Matrix, Matrix4d, MatrixXd, Transform3d, Vector3d } = light;

  class Pose extends Matrix4d {
    name = 'pose';
    twice() {
      return this.mul(2);
    }
  }

  it('has its own methods and fields, and those of a matrix', () => {
    const pose = new Pose().setIdentity();
    expect([pose.name, pose.twice().trace(), pose.svd().rank()]).to.eql(['pose', 8, 4]);
    expect(pose.constructor).to.equal(Pose);
  });

  it('is told by its prototype, and leaves statics, copies, views and results plain', () => {
    class Child extends Pose {}
    const child = new Child();
    expect([Child, Pose, Matrix4d, MatrixXd, Matrix].every((type) => child instanceof type)).to.be.true;
    expect(new Pose()).not.to.be.instanceOf(Child);
    for (const plain of [Pose.identity(), child.clone(), child.transpose(), child.add(child), new Matrix4d()])
      expect(Object.getPrototypeOf(plain)).to.equal(Matrix.prototype);
    expect([new Matrix4d(), null, 1].some((value) => value instanceof Pose)).to.be.false;
  });

  it('may extend Matrix itself, a vector or a transform, and call super', () => {
    class Image extends Matrix {}
    class Frame extends Transform3d {}
    class Point extends Vector3d {
      constructor(x) {
        super(x, 0, 4);
      }
      norm() {
        return -super.norm();
      }
    }
    expect(new Image(2, 3).resize(4, 4)).to.be.instanceOf(Image);
    expect([new Frame() instanceof Frame, new Frame().isIdentity(), new Point(3).norm()]).to.eql([
      true,
      true,
      -5,
    ]);
  });

  it('may take everyday names, and cannot redefine the storage in silence', () => {
    class Sprite extends Matrix4d {}
    for (const name of 'view turn draw part take create zeros each change scaled times bounds'.split(' '))
      expect(name in new Sprite(), name).to.be.false;
    class Shifted extends Matrix4d {
      offset = 5;
    }
    expect(() => new Shifted()).to.throw(/offset/);
  });
});
