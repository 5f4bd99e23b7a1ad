// The package as a stranger gets it, in empty projects outside the checkout. It needs the npm registry.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { buildSync } from 'esbuild';

const tool = (name) => resolve('node_modules/.bin', name);

function run(cwd, command, ...args) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).to.equal(0);
  return stdout.trim();
}

const ENTRIES = {
  cofactor: 'backend, MatrixXd, VectorXd',
  'cofactor/io': 'parseCsv',
  'cofactor/signal': 'fft',
  'cofactor/sparse': 'SparseMatrix',
  'cofactor/testing': 'assertApprox',
  'cofactor/tensor': 'Tensor',
  'cofactor/threads': 'useThreads',
};
const BODY = `const x = MatrixXd.identity(50, 50).mul(4).solve(VectorXd.ones(50));
console.log(backend(), x.sum(), fft(x).get(0).re, Tensor.fromMatrix(parseCsv('1,2').matrix).sum(), typeof useThreads);`;
const IMPORTING =
  Object.entries(ENTRIES)
    .map(([name, names]) => `import { ${names} } from '${name}';\n`)
    .join('') + BODY;
const REQUIRING =
  Object.entries(ENTRIES)
    .map(([name, names]) => `const { ${names} } = require('${name}');\n`)
    .join('') + BODY;
const EXPECTED = 'wasm-simd 12.5 12.5 3 function';

const SCENE = `import { Matrix4f, Quaternion, Vector3f } from 'cofactor/light';
const m = Matrix4f.identity().rotate(new Quaternion({ w: 0, x: 0, y: 0, z: 1 }));
console.log(m.inverse().transformPoint(new Vector3f(1, 2, 3)).toFlat().join(), typeof m.svd);`;

/** Vite's prelude asks the page whether it can preload modules. */
const PAGE = 'globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };';

describe('the package', () => {
  const root = mkdtempSync(join(tmpdir(), 'cofactor-release-'));
  let tarball;
  before(
    () =>
      (tarball = join(
        root,
        run('.', 'npm', 'pack', '--silent', '--pack-destination', root).split('\n').at(-1),
      )),
  );
  after(() => rmSync(root, { recursive: true }));

  it('passes publint and Are the Types Wrong', () => {
    run('.', tool('publint'), '--strict', tarball);
    run('.', tool('attw'), '--profile', 'esm-only', tarball);
  });

  for (const source of ['tarball', 'git URL']) {
    describe(`from a ${source}`, () => {
      const project = join(root, source.replace(' ', '-'));
      const written = (name, text) => (writeFileSync(join(project, name), text), name);
      before(() => {
        mkdirSync(project);
        written('package.json', '{ "private": true, "type": "module" }');
        run(
          project,
          'npm',
          'install',
          '--no-audit',
          '--no-fund',
          source === 'tarball' ? tarball : `git+${pathToFileURL(resolve('.'))}`,
          'typescript@5.9',
        );
        written('main.js', IMPORTING);
      });

      it('solves by import and by require', () => {
        expect(run(project, process.execPath, 'main.js')).to.equal(EXPECTED);
        expect(run(project, process.execPath, written('main.cjs', REQUIRING))).to.equal(EXPECTED);
      });

      it('compiles under nodenext and bundler resolution, with its declarations checked', () => {
        written(
          'typed.ts',
          `${IMPORTING}\nexport type { LoadOptions } from 'cofactor/node';\nexport const made = [x, x.svd(), x.array(), x.colwise(), MatrixXd] as const;`,
        );
        for (const compiler of [join(project, 'node_modules/.bin/tsc'), tool('tsc')]) {
          for (const [module, resolution] of [
            ['nodenext', 'nodenext'],
            ['esnext', 'bundler'],
          ]) {
            run(
              project,
              compiler,
              'typed.ts',
              '--strict',
              '--declaration',
              '--target',
              'es2022',
              '--module',
              module,
              '--moduleResolution',
              resolution,
            );
            expect(run(project, process.execPath, 'typed.js')).to.equal(EXPECTED);
          }
        }
      });

      /** What a program prints, and its gzipped size, when esbuild and when Vite bundle it. */
      function bundled(code) {
        run(
          project,
          tool('esbuild'),
          written('entry.js', code),
          '--bundle',
          '--minify',
          '--outfile=bundle.js',
        );
        written('index.html', '<script type="module" src="entry.js"></script>');
        run(project, tool('vite'), 'build');
        const [asset] = /assets\/[^"]+\.js/.exec(readFileSync(join(project, 'dist/index.html'), 'utf8'));
        return ['bundle.js', `dist/${asset}`].map((file) => ({
          output: run(project, process.execPath, written('page.js', `${PAGE} await import('./${file}');`)),
          size: gzipSync(readFileSync(join(project, file))).length,
        }));
      }

      it('bundles with esbuild and Vite, unconfigured', () => {
        for (const { output } of bundled(IMPORTING)) expect(output).to.equal(EXPECTED);
      });

      if (source !== 'tarball') return;

      it('bundles the light entry point without the other topics', () => {
        for (const { output, size } of bundled(SCENE)) {
          console.log(`      ${(size / 1000).toFixed(1)} KB`);
          expect(output).to.equal('-1,-2,3 undefined');
          expect(size).to.be.below(63_000);
        }
      });

      it('keeps the topics in a bundle, whichever other entry point is imported', () => {
        for (const [entry, names] of Object.entries(ENTRIES)) {
          for (const line of [
            `import '${entry}';`,
            `import { ${names} } from '${entry}'; globalThis.kept = [${names}];`,
          ]) {
            const code = `${SCENE}\n${line}\nconsole.log(m.svd().rank(), m.array().abs().sum(), m.expm().rows);`;
            for (const { output } of bundled(code)) expect(output, line).to.equal('-1,-2,3 function\n4 4 4');
          }
        }
      });
    });
  }
});

describe('the size, minified and gzipped', () => {
  function kilobytes(contents) {
    const { outputFiles } = buildSync({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      minify: true,
      format: 'esm',
      charset: 'utf8',
      write: false,
    });
    const size = gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
    console.log(`    ${size.toFixed(1)} KB`);
    return size;
  }

  it('of everything in cofactor is about 170 KB, as the manual says', () => {
    expect(kilobytes("export * from 'cofactor'")).to.be.below(173);
    expect(gzipSync(readFileSync('dist/cofactor.min.js')).length).to.be.below(168_000);
  });

  it('of a scene made through cofactor/light is about 60 KB, as the manual says', () => {
    expect(kilobytes(SCENE)).to.be.below(62);
  });
});
