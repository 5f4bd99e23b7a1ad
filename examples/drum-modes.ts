// The lowest tones of an L-shaped drum, three unit squares held at the rim. It writes the picture drum-modes.svg.
import { writeFileSync } from 'node:fs';
import { selfAdjointEigenpairs, SparseMatrix } from 'cofactor/sparse';

const [STEPS, MODES, SHADES] = [40, 6, 5];

// −Δu = λ·u by differences on the whole square. Leaving out the points of one quarter holds them at zero.
const side = 2 * STEPS - 1;
const line = SparseMatrix.fromDiagonals(side, side, { 0: 2, 1: -1, '-1': -1 }).mul(STEPS ** 2);
const identity = SparseMatrix.identity(side);
const square = line.kronecker(identity).add(identity.kronecker(line));
const placeOf = (point: number) => ({ x: point % side, y: Math.floor(point / side) });
const points = [...Array(side * side).keys()].filter(
  (point) => placeOf(point).x < STEPS - 1 || placeOf(point).y >= STEPS,
);

const modes = selfAdjointEigenpairs(square.indexed(points, points), MODES, { which: 'smallest' });
const [values, shapes] = [modes.eigenvalues().toFlat(), modes.eigenvectors()];

console.log(`${points.length} unknowns; λ = ${values.map((value) => value.toFixed(2)).join(', ')}`);
// In the third mode each square swings as a drum of its own.
if (!(Math.abs(values[2] / (2 * Math.PI ** 2) - 1) < 1e-3)) throw new Error('the third tone is out of tune');

/** One path for each shade, red above the plane and blue below, made of the runs along the rows. */
function paths(mode: number): string[] {
  const shape = shapes.col(mode);
  const peak = shape.cwiseAbs().maxCoeff();
  const shades = shape.toFlat().map((height) => Math.round((SHADES * height) / peak));
  const runs = new Map<number, string>();
  for (let start = 0, end = 0; start < points.length; start = end) {
    const { x, y } = placeOf(points[start]);
    while (shades[end] === shades[start] && placeOf(points[end]).y === y) end++;
    runs.set(shades[start], `${runs.get(shades[start]) ?? ''}M${x} ${y}h${end - start}`);
  }
  return [...runs].map(
    ([shade, d]) =>
      `<path stroke="hsl(${shade < 0 ? 215 : 10},${shade ? 70 : 0}%,${92 - (50 * Math.abs(shade)) / SHADES}%)" d="${d}"/>`,
  );
}

const cell = side + 8;
const pictures = values.map(
  (value, k) =>
    `<g transform="translate(${4 + cell * (k % 3)} ${4 + cell * Math.floor(k / 3)})">${paths(k).join('')}` +
    `<text x="${STEPS + 4}" y="${STEPS / 2}">λ = ${value.toFixed(1)}</text></g>`,
);
writeFileSync(
  'drum-modes.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${3 * cell} ${2 * cell}" width="${6 * cell}" shape-rendering="crispEdges" font-family="sans-serif" font-size="7" fill="#777">\n${pictures.join('\n')}\n</svg>\n`,
);
