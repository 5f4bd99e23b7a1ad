// Heat on a grid, by the sparse solver
import { Matrix2d, MatrixXd } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';

// Each cell of a plate passes heat to its neighbours, unless it is a wall.
const n = 120;
const isWall = (i: number, j: number) =>
  (i % 40 > 37 && i < 100 && (j + 30) % 40 < 26) ||
  (j % 40 > 37 && j < 100 && (i + 30) % 40 < 26);

const builder = SparseMatrix.builder(n * n, n * n);
const flow = new Matrix2d().comma(1, -1, -1, 1).mul(6);
function join(i: number, j: number, k: number, l: number) {
  if (k === n || l === n || isWall(i, j) || isWall(k, l)) return;
  const cells = [i + n * j, k + n * l];
  builder.addIndexed(cells, cells, flow);
}
for (let i = 0; i < n; i++)
  for (let j = 0; j < n; j++) {
    // A cell cools a little by itself, and a wall at once.
    builder.add(i + n * j, i + n * j, isWall(i, j) ? 1000 : 1.006);
    join(i, j, i + 1, j);
    join(i, j, i, j + 1);
  }

// Factor once. Then a step of time is one solve.
const step = builder.build().llt();
const plate = new MatrixXd(n, n);
const heat = plate.reshapedView(n * n, 1);
const cell = (x: number) => Math.round(((x + 1) * (n - 3)) / 2);

for (let t = 0; ; t += 0.015) {
  const idle = { x: 0.7 * Math.sin(t), y: 0.7 * Math.cos(1.7 * t) };
  const { x, y } = pointer.inside ? pointer : idle;
  plate.block(cell(-y), cell(x), 3, 3).array().addAssign(5);

  const started = performance.now();
  heat.assign(step.solve(heat));
  const ms = (performance.now() - started).toFixed(1);
  const caption = `Point to heat it. ${n * n} unknowns in ${ms} ms`;
  await paint(plate.array().sqrt(), caption);
}
