// A transform chain moves a cube
import { AngleAxis, Matrix3Xd, Transform3d, Vector3d } from 'cofactor';

// Bit i of a corner's number is its side on axis i.
const corners = Matrix3Xd.generate(3, 8, (i, k) => ((k >> i) & 1) - 0.5);
const edges = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((k) =>
  [1, 2, 4].filter((bit) => k & bit).map((bit) => [k, k - bit]),
);

const eye = new Vector3d(0, 1.5, 4);
const view = Transform3d.lookAt(eye, Vector3d.zero(), Vector3d.unitY());
const camera = Transform3d.perspective(0.8, 1, 0.1, 10).mul(view);

// It runs until you press Stop.
for (let t = 0.5; ; t += 0.015) {
  const model = Transform3d.identity()
    .translate(new Vector3d(0.6 * Math.sin(t), 0, 0))
    .rotate(new AngleAxis(t, new Vector3d(1, 2, 0.5)))
    .scale(1 + 0.2 * Math.cos(2 * t));
  await draw(camera.mul(model).transformPoint(corners), edges);
}
