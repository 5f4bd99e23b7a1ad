// Heat spreads from one tooth of a cog, by finite elements on triangles. One factorisation serves every time step.
// It writes the picture heat-flow.svg.
import { writeFileSync } from 'node:fs';
import { Matrix, Matrix3d, Vector2d, VectorXd } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';

const [RINGS, SPOKES, TEETH, STEPS, STEP] = [8, 96, 8, 50, 0.01];

const points: Vector2d[] = [];
const triangles: [number, number, number][] = [];
const vertex = (spoke: number, ring: number) => (spoke % SPOKES) * RINGS + ring;
for (let spoke = 0; spoke < SPOKES; spoke++) {
  const angle = (2 * Math.PI * spoke) / SPOKES;
  const rim = 0.88 + 0.12 * Math.tanh(2 * Math.cos(TEETH * angle));
  for (let ring = 0; ring < RINGS; ring++) {
    const radius = 0.35 + ((rim - 0.35) * ring) / (RINGS - 1);
    points.push(new Vector2d(Math.cos(angle), Math.sin(angle)).mul(radius));
    if (ring === 0) continue;
    triangles.push([vertex(spoke, ring - 1), vertex(spoke, ring), vertex(spoke + 1, ring)]);
    triangles.push([vertex(spoke, ring - 1), vertex(spoke + 1, ring), vertex(spoke + 1, ring - 1)]);
  }
}

// M·du/dt + K·u = 0. The gradient of a corner's hat function is the opposite side, turned, over twice the area.
const n = points.length;
const [masses, conductances] = [SparseMatrix.builder(n, n), SparseMatrix.builder(n, n)];
for (const corners of triangles) {
  const [p, q, r] = corners.map((k) => points[k]);
  const sides = Matrix.hstack(r.sub(q), p.sub(r), q.sub(p));
  const area = Math.abs(sides.leftCols(2).determinant()) / 2;
  conductances.addIndexed(
    corners,
    corners,
    sides
      .transpose()
      .mul(sides)
      .div(4 * area),
  );
  masses.addIndexed(corners, corners, Matrix3d.identity().mul(area / 3));
}
const mass = masses.build();

const implicitStep = mass.add(conductances.build().mul(STEP)).llt();
let u = VectorXd.from(points.map((p) => (p.x > 0.75 && Math.abs(p.y) < 0.25 ? 100 : 0)));
const heat = mass.mul(u).sum();
for (let k = 0; k < STEPS; k++) u = implicitStep.solve(mass.mul(u));

console.log(
  `${n} vertices, ${implicitStep.nonZeros()} entries in L; from ${u.minCoeff().toFixed(2)}° to ${u.maxCoeff().toFixed(2)}°`,
);
if (!(Math.abs(mass.mul(u).sum() / heat - 1) < 1e-12)) throw new Error('the insulated cog lost heat');

// One path for each band of temperature, from blue to red.
const bands = Array.from({ length: 16 }, () => '');
for (const corners of triangles) {
  const share = corners.reduce((sum, k) => sum + u.get(k), 0) / 3 / u.maxCoeff();
  const outline = corners.map((k) => points[k].mul(400).toFlat().map(Math.round).join(' '));
  bands[Math.min(bands.length - 1, Math.floor(share * bands.length))] += `M${outline.join(' ')}z`;
}
const paths = bands.map(
  (d, k) => `<path fill="hsl(${240 - (240 * k) / (bands.length - 1)},75%,55%)" d="${d}"/>`,
);
writeFileSync(
  'heat-flow.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-410 -410 820 820" width="320" height="320" stroke="#fff" stroke-width="0.7">\n${paths.join('\n')}\n</svg>\n`,
);
