// The caller's own system, from one file or two.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { constants, gunzipSync } from 'node:zlib';
import { Complex128, ScalarError } from 'cofactor';
import { load, loadSparse } from 'cofactor/node';

/** Enough of a file to hold its first line. */
const HEAD_BYTES = 4096;

/** Whether `path` is a Matrix Market file that lists entries. If it cannot be read, `load` will say why. */
function listsEntries(path) {
  if (!/\.mtx(\.gz)?$/i.test(path)) return false;
  try {
    const head = readFileSync(path).subarray(0, HEAD_BYTES);
    const text = head[0] === 0x1f ? gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH }) : head;
    return /^\s*%%MatrixMarket\s+matrix\s+coordinate/i.test(text.toString());
  } catch {
    return false;
  }
}

function loadMatrix(path, options) {
  if (listsEntries(path)) return loadSparse(path, options);
  try {
    return load(path, options);
  } catch (error) {
    // The other formats say when they hold a sparse matrix.
    if (/use loadSparse/.test(error.message)) return loadSparse(path, options);
    throw error;
  }
}

/** A, and b or else A·1, in a complex scalar if either needs one. */
export function fromFiles(paths, { columns, missing, ...options }) {
  if (missing !== undefined) options.missing = Number(missing);
  const chosen = columns?.split(',').map((column) => (/^\d+$/.test(column) ? Number(column) : column));
  // npm runs scripts in the package's folder, and keeps the caller's in INIT_CWD.
  const [first, second] = paths.map((path) => resolve(process.env.INIT_CWD ?? '', path));
  const read = (scalar) => [
    loadMatrix(first, { ...options, columns: chosen, scalar }),
    second && load(second, { ...options, scalar }),
  ];
  let a, b;
  try {
    [a, b] = read();
  } catch (error) {
    if (!(error instanceof ScalarError)) throw error;
    [a, b] = read(Complex128);
  }
  const findings = (x) => ({
    x:
      `${x.col(0).head(Math.min(6, x.rows)).transpose()}`.trim().replace(/ +/g, ' ') +
      (x.size > 6 ? ' …' : ''),
    ...(!b && { 'max |x − 1|': `${x.array().sub(1).eval().lpNorm(Infinity).toPrecision(2)} (b is A·1)` }),
  });
  return { title: paths.join(' and '), a, b: b ?? a.rowwise().sum(), findings };
}
