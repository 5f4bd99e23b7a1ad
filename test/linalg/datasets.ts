// The third-party problems, read from their files.
import { readFileSync } from 'node:fs';
import { Matrix, MatrixXd } from '../../lib/index.js';
import { dataPath } from '../support/data.js';

const linesOf = (name) => readFileSync(dataPath(name), 'utf8').split(/\r?\n/);
const numbersIn = (lines) =>
  lines
    .filter((line) => line.trim())
    .map((line) =>
      line
        .trim()
        .split(/\s+/)
        .map((word) => Number(word.replace(/d/i, 'e'))),
    );

/** The digits of every coefficient that `leastSquares` must get. */
export const NIST_DIGITS = {
  Norris: 12,
  Pontius: 11.5,
  NoInt1: 14,
  NoInt2: 14,
  Filip: 7,
  Longley: 10,
  Wampler1: 10,
  Wampler2: 11.5,
  Wampler3: 10,
  Wampler4: 10,
  Wampler5: 10,
};

/** One of NIST's certified regressions. */
export function regression(name) {
  const lines = linesOf(`nist/${name}.dat`);
  const certified = lines.map((line) => /^\s+B(\d+)\s+(\S+)/.exec(line)).filter(Boolean);
  const rows = numbersIn(lines.slice(60));
  const term = (row, k) => (row.length > 2 ? (k === 0 ? 1 : row[k]) : row[1] ** k);
  return {
    a: MatrixXd.generate(rows.length, certified.length, (i, j) => term(rows[i], Number(certified[j][1]))),
    b: Matrix.from(rows.map((row) => row[0])),
    x: certified.map((match) => Number(match[2])),
  };
}

/** The fewest correct digits among the coefficients. */
export const digitsOf = (found, certified) =>
  Math.min(15, ...certified.map((x, k) => -Math.log10(Math.abs(found[k] / x - 1))));

/** A symmetric tridiagonal matrix, and its published eigenvalues. */
export function tridiagonal(name) {
  const rows = numbersIn(linesOf(`tridiag/${name}.dat`).slice(1));
  const t = MatrixXd.generate(rows.length, rows.length, (i, j) =>
    i === j ? rows[i][1] : Math.abs(i - j) === 1 ? rows[Math.min(i, j)][2] : 0,
  );
  return {
    t,
    values: numbersIn(linesOf(`tridiag/${name}.eig`).slice(1))
      .flat()
      .sort((x, y) => x - y),
  };
}

/** The names that {@link tridiagonal} takes. */
export const TRIDIAGONALS =
  'Fann06 Fournier_100 Julien_30 Moler_200 Parlett_560b T_0010_stexrfailure_TGK T_494_bus T_Godunov_169 T_bcsstkm07_1 T_bug999_stemr'.split(
    ' ',
  );
