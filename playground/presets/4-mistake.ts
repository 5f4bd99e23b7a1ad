// A size mistake, caught as you type
import { Float64, Matrix, Vector3d } from 'cofactor';

// A camera: 3×4, and the compiler knows it.
const Projection = Matrix.type(Float64, 3, 4);
const camera = Projection.identity();
const point = new Vector3d(1, 2, 4);

// Hover over a name to see its size.
const pixel = camera.mul(point.homogeneous()).hnormalized();
show(pixel, 'Right: 3×4 by 4×1');

// This point lacks its fourth coordinate. Add .homogeneous()
// to it, and the underline goes. Plain JavaScript gets the error.
// @ts-expect-error The mistake is the example.
show(camera.mul(point), 'Mended');
