// Vectors, twists, nearest rotations, reversed depth and rays through boxes, each beside what defines it.
import { expect } from 'chai';
import fc from 'fast-check';
import * as cofactor from '../../lib/index.js';
import { assertApprox } from '../../lib/testing/index.js';

const {
  AlignedBox,
  Complex128,
  DomainError,
  Float32,
  Matrix,
  Matrix3d,
  Matrix4d,
  ParametrizedLine,
  Quaternion,
} = cofactor;
const {
  Rotation2D,
  ShapeError,
  Transform2d,
  Transform3d,
  Transform3f,
  Uint8,
  Vector2d,
  Vector3d,
  VectorXd,
  seededRandom,
} = cofactor;

const check = (body) =>
  fc.assert(
    fc.property(fc.nat(), (seed) => void body(seededRandom(seed))),
    { seed: 18, numRuns: 60 },
  );

describe('vectors', () => {
  it('skew is the cross product, for complex ones too', () =>
    check((rng) => {
      const [a, b] = [0, 1].map(() => new Matrix(3, 1, { scalar: Complex128 }).setRandom(rng));
      assertApprox(a.transpose().skew().mul(b), a.cross(b), { absolute: 1e-15 });
    }));

  it('lerp is exact at its ends, and does not overflow between them', () => {
    const [a, b] = [new Vector2d(0.1, -1.5e308), new Vector2d(1e17, 1.5e308)];
    expect([a.lerp(0, b), a.lerp(1, b), a.lerp(0.3, a)]).to.eql([a, b, a]);
    assertApprox(a.lerp(0.75, b), [0.75e17, 0.75e308]);
    assertApprox(new Vector2d(1, 2).lerp(-2, new Vector2d(2, 0)), [-1, 6]);
    expect(() => a.lerp(NaN, b)).to.throw(DomainError);
  });

  it('distanceTo neither wraps nor overflows', () => {
    const bytes = (list) => Matrix.from(list, { scalar: Uint8 });
    expect(bytes([200, 4]).distanceTo(bytes([197, 8]))).to.equal(5);
    assertApprox(new Vector2d(3e200, 0).distanceTo(new Vector2d(0, 4e200).transpose()), 5e200);
    expect(() => new Vector2d().distanceTo(new Vector3d())).to.throw(ShapeError);
  });

  it('angleTo keeps its digits near 0 and π, in any direction and at any scale', () => {
    // (1, 1, 1) and (1, 1, 1 + d) have the cross product (d, −d, 0) and the dot product 3 + d.
    for (const d of [2 ** -52, 2 ** -30, 1])
      for (const scale of [2 ** -900, 1, 2 ** 900]) {
        const [a, b] = [Vector3d.constant(3 * scale), new Vector3d(1, 1, 1 + d)];
        const angle = Math.atan2(Math.SQRT2 * d, 3 + d);
        assertApprox(a.angleTo(b), angle, { precision: 1e-14 });
        assertApprox(b.angleTo(a.neg()), Math.PI - angle, { precision: 1e-15 });
      }
    expect(VectorXd.ones(200_000).angleTo(VectorXd.ones(200_000))).to.equal(0);
    expect(() => Vector2d.unitX().angleTo(Vector2d.zero())).to.throw(DomainError);
  });
});

describe('twists', () => {
  it('fromTwist is the matrix exponential, and toTwist undoes it', () =>
    check((rng) => {
      for (const angle of [0, 1e-200, 1e-9, 0.099, 0.101, 2, Math.PI - 1e-7]) {
        const [v, spin] = [Vector3d.random(rng), Vector3d.random(rng).normalize().mul(angle)];
        const twist = Matrix.vstack(v, spin);
        const generator = new Matrix4d();
        generator.topRows(3).comma(spin.skew(), v);
        const motion = Transform3d.fromTwist(twist);
        assertApprox(motion, generator.expm(), { absolute: 4e-15 });
        assertApprox(motion.toTwist(), twist, { absolute: 4e-15 * Math.min(angle, 1), precision: 1e-11 });
      }
    }));

  it('a half turn has a logarithm, singles work, and what is not rigid is refused', () => {
    const half = new Transform3d().translate(new Vector3d(1, 2, 3)).scale(new Vector3d(-1, -1, 1));
    assertApprox(Transform3d.fromTwist(half.toTwist()), half, { absolute: 1e-15 });
    const twist = Matrix.from([1, 2, 3, 0.1, 0.2, 0.3], { scalar: Float32 });
    assertApprox(Transform3f.fromTwist(twist).toTwist(), twist);
    for (const scale of [2, -1]) expect(() => new Transform3d().scale(scale).toTwist()).to.throw(DomainError);
    expect(() => new Transform2d().toTwist()).to.throw(ShapeError);
  });
});

describe('the rotation of a transform', () => {
  it('is that of decompose, mirrors too, and under shear the polar factor', () =>
    check((rng) => {
      const q = Quaternion.random(rng);
      const pose = new Transform3d().translate(Vector3d.random(rng)).mul(q);
      const scaled = pose.clone().scale(Vector3d.random(rng));
      expect(scaled.rotation()).to.eql(scaled.decompose().rotation);
      // The symmetric factor has the eigenvalues 3, 1 and ±0.5, so a mirror is best undone along z.
      for (const z of [0.5, -0.5]) {
        pose.linear().assign(
          q.toRotationMatrix().mul(
            Matrix3d.from([
              [2, 1, 0],
              [1, 2, 0],
              [0, 0, z],
            ]),
          ),
        );
        assertApprox(pose.rotation(), q.toRotationMatrix(), { absolute: 1e-14 });
      }
    }));

  it('multiplies a transform of its own space only', () => {
    const t = new Transform2d().scale(2);
    expect(t.mul(new Rotation2D(0.3))).to.eql(t.clone().rotate(0.3));
    expect(t).to.eql(new Transform2d().scale(2));
    expect(() => t.mul(Quaternion.identity())).to.throw(ShapeError, 'mul:');
  });

  it('a quaternion gives its components as vectors', () => {
    const q = Quaternion.fromWxyz(1, 2, 3, 4);
    expect([q.vec().toFlat(), q.coeffs().toFlat(), Quaternion.fromXyzw(q.coeffs()), q.squaredNorm()]).to.eql([
      [2, 3, 4],
      [2, 3, 4, 1],
      q,
      30,
    ]);
  });
});

describe('reversed depth', () => {
  it('takes near to 1 and far to the least depth, with every digit on the way', () => {
    for (const [depth, least] of [
      ['webgl', -1],
      ['webgpu', 0],
    ])
      for (const far of [100, Infinity]) {
        const camera = Transform3d.perspective(1, 1, 0.5, far, { depth, reversed: true });
        const at = (distance) => camera.transformPoint(new Vector3d(0, 0, -distance)).z;
        assertApprox(new Vector2d(at(0.5), at(Math.min(far, 1e30))), [1, least], { absolute: 1e-15 });
        if (far === Infinity && least === 0) assertApprox(at(1e30), 0.5e-30);
      }
    const box = Transform3d.orthographic(-1, 1, -1, 1, 1, 5, { depth: 'webgpu', reversed: true });
    expect(box.transformPoint(new Vector3d(0, 0, -2)).z).to.equal(0.75);
  });
});

describe('a line through a box', () => {
  it('is in it between the two parameters, and nowhere else', () =>
    check((rng) => {
      const box = new AlignedBox(Vector3d.random(rng))
        .extend(Vector3d.random(rng))
        .extend(Vector3d.random(rng));
      const line = new ParametrizedLine(Vector3d.random(rng), Vector3d.random(rng));
      const [enter, leave] = line.intersectionParameters(box) ?? [1, 0];
      for (let t = -4; t < 4; t += 0.0371)
        expect(box.contains(line.pointAt(t))).to.equal(enter <= t && t <= leave);
    }));

  it('may run along a face, and misses an empty box', () => {
    const box = new AlignedBox(new Vector2d(0, 0), new Vector2d(Infinity, 1));
    const at = (y) => new ParametrizedLine(new Vector2d(2, y), new Vector2d(-1, 0));
    expect([
      at(1).intersectionParameters(box),
      at(1.5).intersectionParameters(box),
      at(0).intersectionParameters(AlignedBox.empty(2)),
    ]).to.eql([[-Infinity, 2], undefined, undefined]);
  });
});

describe('tests of form', () => {
  it('judge a coefficient beside its own row and column', () => {
    const m = (below) =>
      Matrix.from([
        [1e20, 0, 0],
        [0, 1, 5],
        [0, below, 1],
      ]);
    expect([
      m(1e-13).isUpperTriangular(),
      m(1e-3).isUpperTriangular(),
      m(0).isLowerTriangular(),
      m(0).transpose().isLowerTriangular(),
    ]).to.eql([true, false, false, true]);
    expect([
      m(0).isDiagonal(),
      m(0).with(1, 2, 1e-13).isDiagonal(),
      Matrix3d.zero().topRows(2).isDiagonal(),
    ]).to.eql([false, true, false]);
    expect([
      Vector2d.constant(3e-20).isConstant(3.1e-20),
      Vector2d.constant(1 + 1e-13).isOnes(),
      Vector2d.ones().isConstant(Infinity),
    ]).to.eql([false, true, false]);
  });
});
