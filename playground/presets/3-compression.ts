// An image compressed by the SVD
import { MatrixXd } from 'cofactor';

// A sunset over hills: red, green and blue, one above another.
const [h, w] = [200, 300];
const image = MatrixXd.generate(3 * h, w, (i, j) => {
  const [x, y, c] = [j / h, (i % h) / h, Math.floor(i / h)];
  for (let k = 4; k > 0; k--) {
    const ridge = Math.sin(5 * x + k * k) + Math.sin(17 * x + k) / 4;
    const colour = [0.8 - 0.18 * k, 0.4 - 0.08 * k, 0.6 - 0.1 * k];
    if (y > 0.45 + 0.11 * k + 0.07 * ridge) return colour[c];
  }
  if (Math.hypot(x - 1, y - 0.35) < 0.17) return [1, 0.95, 0.75][c];
  return [0.3 + 1.4 * y, 0.2 + 0.8 * y, 0.55 - 0.3 * y][c];
});

const svd = image.svd();
const [u, s, v] = [svd.matrixU(), svd.singularValues(), svd.matrixV()];

const ranks = slider('Rank', { min: 1, max: 60, value: 8 });
for await (const rank of ranks) {
  const kept = u
    .leftCols(rank)
    .mul(s.head(rank).asDiagonal())
    .mul(v.leftCols(rank).transpose());
  const share = (100 * rank * (3 * h + w + 1)) / (3 * h * w);
  const channels = [0, 1, 2].map((k) => kept.middleRows(k * h, h));
  await paint(channels, `${share.toFixed(1)}% of the numbers`);
}
