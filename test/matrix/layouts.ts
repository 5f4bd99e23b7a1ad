import { Bool, Matrix, MatrixXd, seededRandom } from '../../lib/index.js';

const blank = (m, rows, cols) => new Matrix(rows, cols, { scalar: m.scalar }).setOnes();
const spaced = (m, step) =>
  blank(m, step * m.rows, m.cols)
    .slice({ rows: [0, step * m.rows, step] })
    .assign(m);

/** Each gives a copy of a matrix whose coefficients lie another way. */
export const LAYOUTS = {
  packed: (m) => m.clone(),
  RowMajor: (m) => m.withOrder('RowMajor'),
  block: (m) =>
    blank(m, m.rows + 1, m.cols + 1)
      .block(1, 1, m.rows, m.cols)
      .assign(m),
  reversed: (m) => m.clone().reverse().assign(m),
  everyOther: (m) => spaced(m, 2),
  everyFifth: (m) => spaced(m, 5),
};

/** Whole numbers below 10 in size, with many ties and some zeros. */
export function wholeNumbers(scalar, rows, cols, seed) {
  const m = MatrixXd.random(rows, cols, seededRandom(seed));
  const whole = (x) => (scalar.min < 0 ? Math.round(9 * x) + 0 : Math.round(Math.abs(9 * x)));
  return scalar === Bool ? m.map((x) => x > -0.8, Bool) : m.map(whole).cast(scalar);
}
