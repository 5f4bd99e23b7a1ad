import { expect } from 'chai';
import fc from 'fast-check';
import {
  AlignedBox,
  DomainError,
  Float32,
  Float64,
  Hyperplane,
  Matrix,
  NonFiniteError,
  ParametrizedLine,
  Rotation2D,
  Transform2d,
  Transform3d,
  Transform3f,
  umeyama,
} from '../../lib/index.js';
import { seeded } from '../support/depth.js';
import { expectClose, expectEach } from '../support/matrices.js';

for (const scalar of [Float64, Float32]) {
  const { epsilon } = scalar;
  const single = scalar === Float32;
  const v = (...values) => Matrix.from(values, { scalar });
  const plane = (...points) => Hyperplane.through(...points.map((point) => v(...point)));
  const line = (...points) => ParametrizedLine.through(...points.map((point) => v(...point)));
  const cloud = (...points) => v(...points).transpose();
  const Transform = single ? Transform3f : Transform3d;
  const [far, huge] = single ? [1e6, 1e38] : [1e15, 1e308];
  const nudged = (x) => x + epsilon * 2 ** Math.floor(Math.log2(x));

  const exponent = fc.integer(single ? { min: -14, max: 14 } : { min: -60, max: 60 });
  const triple = (item) => fc.tuple(item, item, item);
  const whole = (most) => fc.integer({ min: -most, max: most });

  describe(`shapes that are degenerate up to rounding (${scalar.name})`, () => {
    it('points on one line are refused, in any units', () => {
      expect(() => plane([1000.1, 0.2, 0.3], [1000.2, 0.4, 0.6], [1000.3, 0.6, 0.9])).to.throw(
        DomainError,
        /one line/,
      );
      const property = fc.property(
        triple(whole(1e5)),
        triple(whole(99)),
        triple(whole(20)),
        triple(exponent),
        (start, step, counts, units) => {
          const points = counts.map((t) => start.map((x, k) => ((x + t * step[k]) / 10) * 2 ** units[k]));
          expect(() => plane(...points)).to.throw(DomainError);
        },
      );
      fc.assert(property, seeded(200));
    });

    it('a true triangle has its normal, in any units and far from the origin', () => {
      const property = fc.property(
        triple(whole(1e4)),
        triple(whole(9)),
        triple(whole(9)),
        triple(exponent),
        (a, e, f, units) => {
          const normal = v(...f).cross(v(...e));
          fc.pre(normal.any());
          const points = [[0, 0, 0], e, f].map((edge) => edge.map((x, k) => (a[k] + x) * 2 ** units[k]));
          expectEach(
            plane(...points).normal(),
            normal.map((x, k) => x / 2 ** units[k]).normalized(),
            4 * epsilon,
          );
        },
      );
      fc.assert(property, seeded(200));
    });

    it('thin, far, tiny and huge triangles are true ones', () => {
      const triangles = [
        [
          [0, 0, 0],
          [1, 1e-20, 0],
          [2, 0, 0],
        ],
        [
          [0, 0, 0],
          [2, 2 + 16 * epsilon, 0],
          [1, 1, 0],
        ],
        [
          [far, far, far],
          [far, far + 1, far],
          [far + 1, far, far],
        ],
        [
          [1e30, 1e30, 0],
          [1, 0, 0],
          [0, 0, 0],
        ],
        [
          [-huge, -huge, 0],
          [0, huge, 0],
          [huge * 1.7, -huge, 0],
        ],
        [
          [0, 0, 0],
          [0, 1 / huge, 0],
          [1 / huge, 0, 0],
        ],
      ];
      for (const points of triangles)
        expect(
          plane(...points)
            .normal()
            .toFlat(),
          String(points),
        ).to.eql([0, 0, 1]);
      expectEach(new Hyperplane(v(3, 3, 3, 3).mul(huge / 1.75), huge).offset(), 1.75 / 6, 4 * epsilon);
    });

    it('two points that differ by a rounding are one', () => {
      const [a, b] = [
        [0.3, 0.7],
        [nudged(0.3), 0.7],
      ];
      expect(v(...a).equals(v(...b))).to.be.false;
      expect(() => plane(a, b)).to.throw(DomainError, /coincide/);
      expect(() => line(a, b)).to.throw(DomainError, /no direction/);
      expect(() => Transform.lookAt(v(...a, 1), v(...b, 1), v(0, 1, 0))).to.throw(DomainError, /nowhere/);
      expectEach(line([far, 0], [far, 1e-30]).direction(), [0, 1], 0);
      expectEach(line([-huge * 1.7, 1], [huge * 1.7, 1]).direction(), [1, 0], 0);
    });

    it('lines through parallel pairs of points never meet', () => {
      const pair = fc.tuple(whole(1e5), whole(1e5));
      const property = fc.property(pair, pair, fc.tuple(whole(99), whole(99)), (a, b, step) => {
        fc.pre(step.some(Boolean));
        const [first, second] = [a, b].map((start) =>
          [0, 1].map((t) => start.map((x, k) => (x + t * step[k]) / 10)),
        );
        const turn = new Rotation2D(0.4).toRotationMatrix(scalar);
        const calls = [
          () => plane(...first).intersection(plane(...second)),
          () => line(...first).intersectionPoint(plane(...second)),
          () =>
            line(...first)
              .toHyperplane()
              .intersection(plane(...second)),
          () => ParametrizedLine.fromHyperplane(plane(...first)).intersectionPoint(plane(...second)),
          () =>
            line(...first)
              .transform(turn)
              .intersectionPoint(plane(...second).transform(turn)),
        ];
        for (const call of calls) expect(call, String(call)).to.throw(DomainError, /parallel/);
      });
      fc.assert(property, seeded(60));
      const upright = line([0, 0], [1, 0]).transform(new Rotation2D(Math.PI / 2).toRotationMatrix(scalar));
      expect(() => upright.intersectionPoint(plane([1, 0], [1, 1]))).to.throw(DomainError, /parallel/);
      expect(() => line([0, 0], [0.1, 0.3]).transform(v([3, -1], [0.3, -0.1]))).to.throw(
        DomainError,
        /one point/,
      );
    });

    it('a small slope is a slope', () => {
      const [sloped, level] = [
        [
          [0, 0],
          [1, 1e-20],
        ],
        [
          [0, 1],
          [1, 1],
        ],
      ];
      expectEach(plane(...sloped).intersection(plane(...level)), [1e20, 1], 4 * epsilon);
      expectEach(line(...sloped).intersectionPoint(plane(...level)), [1e20, 1], 4 * epsilon);
      const squashed = line([0, 0], [1, 1]).transform(v([1, 0], [0, 1e-20]));
      expectEach(squashed.intersectionPoint(plane(...level)), [1e20, 1], 4 * epsilon);
      expectEach(
        line([far, far], [far + 1, far + 1]).intersectionPoint(plane([far, far + 4], [far + 1, far + 4])),
        [far + 4, far + 4],
        4 * epsilon,
      );
      const distant = plane([0, huge], [1, huge]);
      expect(() => plane(...sloped).intersection(distant)).to.throw(NonFiniteError);
      expect(() => line(...sloped).intersectionPoint(distant)).to.throw(NonFiniteError);
    });

    it('an offset does not hide a normal', () => {
      const wall = (...normal) => new Hyperplane(v(...normal), far);
      expect([wall(1, 0).isApprox(wall(0, 1)), wall(1, 0).isApprox(wall(1, epsilon))]).to.eql([false, true]);
    });

    it('a camera that looks along up has the roll of the exact case', () => {
      const view = (eye, target, up) => Transform.lookAt(v(...eye), v(...target), v(...up)).linear();
      expectClose(
        view([1000.2, 0.4, 0.6], [1000.1, 0.2, 0.3], [1, 2, 3]),
        view([1, 2, 3], [0, 0, 0], [1, 2, 3]),
        1e4 * epsilon,
      );
      const down = view([1000, nudged(1000), 1], [1000, 1000, 0], [0, 0, 1]);
      expectClose(down, view([0, 0, 1], [0, 0, 0], [0, 0, 1]), 1e4 * epsilon);
      expect(down.isUnitary()).to.be.true;
      expectEach(view([1e-20, 1, 0], [0, 0, 0], [0, 1, 0]).row(0), [0, 0, -1], 0);
    });

    it('umeyama finds no scale in rounding, and finds it in any true spread', () => {
      const target = cloud([0, 0], [1, 0], [0, 1]);
      for (const x of [0.1, nudged(0.1)]) {
        const same = cloud([0.1, 0.7], [x, 0.7], [0.1, 0.7]);
        expect(() => umeyama(same, target)).to.throw(DomainError, /coincide/);
        expectEach(umeyama(same, target, { scaling: false }).linear(), [1, 0, 0, 1], 0);
        expectEach(umeyama(target, same).linear(), [0, 0, 0, 0], 0);
      }
      const scaleOf = (from, to) => umeyama(from, to).linear().col(0).norm();
      const tolerance = 8 * epsilon;
      expectEach(
        scaleOf(cloud([0.1, 0], [0.1, 1e-20], [0.1, 2e-20]), cloud([0, 0], [0, 1], [0, 2])),
        1e20,
        tolerance,
      );
      expectEach(scaleOf(target.array().add(far).eval(), target.mul(3)), 3, tolerance);
      const wide = cloud([-1.7, 0], [1.7, 0], [1.7, 1]).mul(huge);
      expectEach(scaleOf(wide, wide.div(4)), 0.25, tolerance);
      expect(() => umeyama(target.div(huge), target.mul(huge))).to.throw(NonFiniteError);
    });

    it('a perspective is not lost beside the 1 of its row', () => {
      const tilted = v([1, 0, 0], [0, 1, 0], [1, 0, 1]).scale(v(1e-20, 1e-20));
      for (const call of [
        () => tilted.inverseAffine(),
        () => tilted.decompose(),
        () => line([0, 0], [1, 1]).transform(tilted),
      ])
        expect(call).to.throw(DomainError, /perspective/);
      expectClose(v([2, 0, 10], [0, 2, 0], [epsilon, -epsilon, 1]).inverseAffine().row(0), [0.5, 0, -5]);
    });

    it('a shear is not lost beside a stretch, and a collapsed column is no shear', () => {
      const decomposed = (...rows) => {
        const m = new Transform();
        m.linear().assign(v(...rows));
        return m.decompose();
      };
      expect(() => decomposed([1e20, 0, 0], [0, 1, 1], [0, 0, 1])).to.throw(DomainError, /shears/);
      expect(() => decomposed([1e20, 1, 0], [0, 1, 0], [0, 0, 1])).to.throw(DomainError, /shears/);
      expectEach(decomposed([1, 0, epsilon], [0, 1, -epsilon], [0, 0, epsilon]).scale, [1, 1, 0], 0);
      const noise = 1e10 * epsilon;
      expectEach(
        decomposed([3e10, 0, noise], [4e10, 0, noise], [0, 1e10, noise]).scale,
        [5e10, 1e10, 0],
        epsilon,
      );
    });
  });
}

describe('the edges of views and boxes', () => {
  it('must differ by more than a rounding', () => {
    expect(() => Transform3d.orthographic(0.3, 0.1 + 0.2, 0, 1, 0, 1)).to.throw(DomainError, /differ/);
    expect(() => Transform3d.perspective(1, 1, 0.3, 0.1 + 0.2)).to.throw(DomainError, /differ/);
    expect(Transform3d.orthographic(0, 1e-20, 0, 1, 0, 1).get(0, 0)).to.equal(2e20);
    expect(new Transform2d().scale(1e-20).inverseAffine().get(0, 0)).to.equal(1e20);
  });

  it('may be further apart than the largest number', () => {
    const box = new AlignedBox(Matrix.from([-1.6e308]), Matrix.from([1.6e308]));
    expectEach(
      box.sample(() => 0.75),
      [0.8e308],
    );
  });
});
