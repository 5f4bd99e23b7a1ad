// Compiles each folder of lib/kernels/assembly into one WebAssembly module, embedded as text in
// lib/kernels/generated/<folder>.ts. Every .ts file at the top of a folder adds its exports to the module.
// A folder with a support/real.ts is compiled for both precisions.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = 'lib/kernels/assembly';
const OUTPUT = 'lib/kernels/generated';
const FLAGS = [
  '-O3',
  '--noAssert',
  '--runtime',
  'stub',
  '--enable',
  'simd',
  '--importMemory',
  '--use',
  'abort=',
];

const typeScriptFiles = (folder, recursive) =>
  readdirSync(folder, { recursive })
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .map((name) => join(folder, name));

function fingerprint(folder) {
  const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
  for (const file of typeScriptFiles(folder, true)) hash.update(readFileSync(file));
  return `// Built from ${hash.digest('hex')}; do not edit.`;
}

/** The same kernels on shared memory, for threads. */
const SHARED = ['--enable', 'threads', '--sharedMemory', '--maximumMemory', '65536'];

/**
 * What `lib/kernels/instantiate.ts` reads. A byte plus 3, which wraps the prefix of SIMD to 0, is one digit in base 86,
 * after a mark if it has a second. Equal bytes make equal text, so gzip leaves a third less than of base64.
 */
function asText(binary) {
  const digits = (value) => ['', '$', '%'][Math.floor(value / 86)] + String.fromCharCode(40 + (value % 86));
  return Array.from(binary, (byte) => digits((byte + 3) & 255)).join('');
}

async function compile(folder, real, flags) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(
    [...typeScriptFiles(folder, false), ...FLAGS, ...flags, '-o', 'out.wasm'],
    {
      readFile: (name) =>
        existsSync(name)
          ? readFileSync(name, 'utf8').replace('type real = f64', `type real = ${real}`)
          : null,
      writeFile: (_name, contents) => void (binary = contents),
    },
  );
  if (error) throw new Error(`${folder} does not compile\n${stderr}`);
  return JSON.stringify(asText(binary));
}

async function build(folder, name, flags) {
  const target = join(OUTPUT, `${name}.ts`);
  const header = fingerprint(folder);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;
  const lines = [header, `export const double: string = ${await compile(folder, 'f64', flags)};`];
  if (existsSync(join(folder, 'support/real.ts'))) {
    lines.push(`export const single: string = ${await compile(folder, 'f32', flags)};`);
  }
  writeFileSync(target, `${lines.join('\n')}\n`);
}

mkdirSync(OUTPUT, { recursive: true });
for (const name of readdirSync(SOURCES)) await build(join(SOURCES, name), name, []);
for (const name of ['dense', 'fronts']) await build(join(SOURCES, name), `${name}-shared`, SHARED);
