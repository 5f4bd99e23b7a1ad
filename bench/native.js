// The peers outside JavaScript. Each is left out, with a note, where it is not installed.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const CACHE = process.env.BENCH_CACHE ?? pathOf('../.cache');

/** Debian's Python has the scientific packages where another may be first on the path. */
export const PYTHON = process.env.PYTHON ?? 'python3';

const programs = new Map();

/** The program of `peers/NAME.cpp`, compiled if it is out of date, or `undefined` if it cannot be. */
export function nativePeer(name, libraries = []) {
  if (!programs.has(name)) programs.set(name, compile(name, pathOf(`peers/${name}.cpp`), libraries));
  return programs.get(name);
}

/** The same for a program given as text. */
export function generatedPeer(name, text) {
  const source = `${CACHE}/${name}.cpp`;
  mkdirSync(CACHE, { recursive: true });
  if (!existsSync(source) || readFileSync(source, 'utf8') !== text) writeFileSync(source, text);
  return compile(name, source, []);
}

function compile(name, source, libraries) {
  const program = `${CACHE}/peer-${name}`;
  if (existsSync(program) && statSync(program).mtimeMs > statSync(source).mtimeMs) return program;
  mkdirSync(CACHE, { recursive: true });
  console.log(`Compiling the peer ${name}…`);
  const includes = ['/usr/include', '/usr/local/include', '/opt/homebrew/include'].flatMap((root) => [
    `-I${root}/eigen3`,
    `-I${root}/suitesparse`,
  ]);
  const flags = [
    '-O3',
    '-DNDEBUG',
    `-I${pathOf('peers')}`,
    ...includes,
    source,
    '-o',
    program,
    ...libraries.map((name) => `-l${name}`),
  ];
  if (spawnSync('g++', flags).status === 0) return program;
  console.log(`The peer ${name} is left out: it needs g++, Eigen and any library that it includes.`);
}

/** A run of `program` as a contender, with the digest of its answer. Times are multiplied by `scale`. */
export function contender(program, args, scale = 1) {
  if (!program) return undefined;
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1', OMP_NUM_THREADS: '1' };
  const run = () => execFileSync(program, args.map(String), { encoding: 'utf8', env }).split(' ').map(Number);
  return { run, time: () => scale * run()[0], digest: () => run()[1] };
}

/** A job of `peers/dense.cpp` as a contender. */
export const eigen = (job, n, scale) => contender(nativePeer('dense'), [job, n], scale);

/** NumPy as a contender: the best time of `statement` after `setup`. */
export function numpy(setup, statement, env = {}) {
  if (spawnSync(PYTHON, ['-c', 'import numpy']).status !== 0)
    return void console.log('NumPy is left out: it is not installed.');
  const code = `import numpy as np, timeit\n${setup}\nprint(1000 * min(timeit.repeat(lambda: ${statement}, number=1, repeat=2)))`;
  return {
    time: () =>
      Number(execFileSync(PYTHON, ['-c', code], { encoding: 'utf8', env: { ...process.env, ...env } })),
  };
}
