// npm start: solves a truss. npm start -- A [b]: solves your own files, or fits them if A is not square.
import { parseArgs } from 'node:util';
import { backend, CofactorError } from 'cofactor';
import { SparseMatrix } from 'cofactor/sparse';
import { fromFiles } from './solve/files.js';
import { truss } from './solve/truss.js';

const USAGE =
  'npm start -- [A [b]] [--columns x,y] [--missing 0] [--delimiter ";"] [--decimal ,] [--header] [--name array]';

const METHODS = { triangular: 'substitution', llt: 'Cholesky', ldlt: 'LDLᴴ', lu: 'LU' };

const counted = (count) => count.toLocaleString('en');

/** The solution, the name of the method, and the entries of its factors if they are sparse. */
function solve(a, b) {
  const square = a.rows === a.cols;
  if (!(a instanceof SparseMatrix))
    return square
      ? { x: a.solve(b), method: 'dense LU' }
      : { x: a.leastSquares(b), method: 'dense least squares' };
  if (!square) return { x: a.leastSquares(b), method: 'sparse QR' };
  const solver = a.solver();
  return { x: solver.solve(b), method: `sparse ${METHODS[solver.method]}`, entries: solver.nonZeros() };
}

/** The least relative change of A and b, in the ∞-norm, for which each column of x is exact. */
function backwardError(a, x, b, residual) {
  const norm = a.operatorNorm(Infinity);
  let worst = 0;
  for (let j = 0; j < b.cols; j++) {
    const [ofResidual, ofX, ofB] = [residual, x, b].map((m) => m.col(j).lpNorm(Infinity));
    worst = Math.max(worst, ofResidual && ofResidual / (norm * ofX + ofB));
  }
  return worst;
}

function report({ title, a, b, findings }) {
  const square = a.rows === a.cols;
  const started = performance.now();
  const { x, method, entries } = solve(a, b);
  const time = performance.now() - started;
  const residual = b.sub(a.mul(x));
  const lines = {
    problem: `${title}: ${a.rows}×${a.cols} ${a.scalar.name}${square ? '' : ', not square, so fitted by least squares'}`,
    method,
    ...(entries > 0 && {
      fill: `${counted(entries)} entries in the factors, ${(entries / a.nonZeros()).toFixed(1)} times A's ${counted(a.nonZeros())}`,
    }),
    ...findings(x),
    residual: `‖b − Ax‖ = ${residual.norm().toPrecision(2)}`,
    ...(square && {
      'backward error': `‖b − Ax‖ / (‖A‖‖x‖ + ‖b‖) = ${backwardError(a, x, b, residual).toPrecision(2)}`,
    }),
    'back end': backend(),
    time: `${time.toFixed(1)} ms, start-up included`,
  };
  for (const [name, value] of Object.entries(lines)) console.log(name.padEnd(15), value);
}

try {
  const options = Object.fromEntries(
    ['columns', 'missing', 'delimiter', 'decimal', 'name'].map((name) => [name, { type: 'string' }]),
  );
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { ...options, header: { type: 'boolean' }, help: { type: 'boolean' } },
  });
  if (values.help) console.log(USAGE);
  else if (positionals.length > 2) throw new CofactorError(`at most two files are taken; usage: ${USAGE}`);
  else report(positionals.length > 0 ? fromFiles(positionals, values) : truss());
} catch (error) {
  if (error instanceof CofactorError) console.error(error.message);
  else if (error.code?.startsWith('ERR_PARSE_ARGS'))
    console.error(`${error.message.split('. ')[0]}; usage: ${USAGE}`);
  else throw error;
  process.exitCode = 1;
}
