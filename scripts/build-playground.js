// Builds the playground into site/playground, with everything that it needs beside it.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { readPresets } from './site/presets.js';

const OUT = 'site/playground';
const read = (path) => readFileSync(path, 'utf8');
const ENTRIES = {
  cofactor: 'index',
  'cofactor/io': 'io',
  'cofactor/light': 'light',
  'cofactor/signal': 'signal',
  'cofactor/sparse': 'sparse',
  'cofactor/testing': 'testing',
  'cofactor/tensor': 'tensor',
};

rmSync(OUT, { recursive: true, force: true });
const shared = { bundle: true, format: 'esm', minify: true, keepNames: true, outdir: OUT, logLevel: 'error' };
await build({
  ...shared,
  entryPoints: ['playground/main.ts', 'playground/checker.ts', 'playground/style.css'],
  define: { PRESETS: JSON.stringify(readPresets()) },
  external: ['node:*'],
});
// Split, so that the runner and a snippet share one copy of the library.
const library = Object.entries(ENTRIES).map(([name, file]) => ({ in: `dist/${file}.js`, out: name }));
await build({
  ...shared,
  splitting: true,
  tsconfigRaw: {},
  entryPoints: [{ in: 'playground/runner.ts', out: 'runner' }, ...library],
});
cpSync('playground/index.html', `${OUT}/index.html`);

const files = {
  '/globals.d.ts': read('playground/globals.d.ts'),
  '/node_modules/cofactor/package.json': read('package.json'),
};
for (const file of readdirSync('dist/types', { recursive: true }).filter((name) => name.endsWith('.d.ts'))) {
  files[`/node_modules/cofactor/dist/types/${file.replaceAll('\\', '/')}`] = read(`dist/types/${file}`);
}
for (const file of readdirSync('node_modules/typescript/lib').filter((name) =>
  /^lib\.(es5|es20[12]\d|decorators)(\.(?!full).*)?\.d\.ts$/.test(name),
)) {
  files[`/${file}`] = read(`node_modules/typescript/lib/${file}`);
}
writeFileSync(`${OUT}/types.json`, JSON.stringify(files));
