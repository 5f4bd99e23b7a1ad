// The sparse matrices of the benchmarks. Those from third-party files are undefined where the files are missing.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { parseSparseMatrixMarket } from '../dist/io.js';
import { SparseMatrix } from '../dist/sparse.js';

const DATA = resolve(process.env.COFACTOR_DATA ?? '../shared/data', 'sparse');
const CACHE = process.env.BENCH_CACHE ?? fileURLToPath(new URL('../.cache', import.meta.url));

function textOf(name) {
  if (existsSync(`${DATA}/${name}.gz`)) return gunzipSync(readFileSync(`${DATA}/${name}.gz`)).toString();
  console.log(`${name} is left out: set COFACTOR_DATA to the folder of third-party files.`);
}

export function collected(name) {
  const text = textOf(`${name}.mtx`);
  return text && parseSparseMatrixMarket(text);
}

/** The Laplacian in a box with these sides, whose boundary is held at zero: 5 points in a plane, and 7 in space. */
export function grid(...sides) {
  const size = sides.reduce((product, side) => product * side);
  const builder = SparseMatrix.builder(size, size);
  for (let i = 0; i < size; i++) {
    builder.add(i, i, 2 * sides.length);
    for (let axis = 0, stride = 1; axis < sides.length; stride *= sides[axis++])
      if (Math.floor(i / stride) % sides[axis] > 0) builder.add(i, i - stride, -1).add(i - stride, i, -1);
  }
  return builder.build();
}

/** The graph Laplacian of the koala, a closed mesh of 50,000 vertices, plus `shift`·I. */
export function mesh(shift = 0.01) {
  const text = textOf('koala.obj');
  if (!text) return undefined;
  const size = text.match(/^v /gm).length;
  const builder = SparseMatrix.builder(size, size);
  for (let i = 0; i < size; i++) builder.add(i, i, shift);
  for (const face of text.match(/(?<=^f ).*/gm)) {
    const corners = face.split(' ').map((corner) => parseInt(corner) - 1);
    // Each edge is met once in each direction.
    corners.forEach((i, k) => builder.add(i, i, 1).add(i, corners[(k + 1) % corners.length], -1));
  }
  return builder.build();
}

/** Writes `a` for a peer, and returns the path: the columns, the pointers and the rows as 32-bit integers, then the values. */
export function fileFor(a) {
  const { pointers, indices, values } = a.toCsc();
  const path = `${CACHE}/sparse-${a.rows}-${a.cols}-${a.nonZeros()}.bin`;
  const lists = [Int32Array.of(a.cols), pointers, indices, values];
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(
    path,
    Buffer.concat(lists.map((list) => Buffer.from(list.buffer, list.byteOffset, list.byteLength))),
  );
  return path;
}
