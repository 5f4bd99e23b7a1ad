// Bundles each entry point of the exports map into dist/. A few chunks import far faster than a file per
// source file, and the entry points still share one copy of the class and of the back end. A chunk holds what the same
// entry points need, so the light one loads nothing of the others.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { build } from 'rolldown';
import ts from 'typescript';

/** pure-rand is bundled, since resolving it took a sixth of the time of an import. Its licence goes with it. */
const NOTICE = `/*! Includes pure-rand.\n\n${readFileSync('node_modules/pure-rand/LICENSE', 'utf8')}*/`;

/** Writes each `copiesOf(count, loop)` out as a list: see lib/storage/specialised.ts. Compression takes the copies back. */
const writeOutCopies = {
  name: 'write-out-copies',
  transform(code, id) {
    if (!code.includes(' copiesOf(')) return null;
    const calls = [];
    const visit = (node) =>
      ts.isCallExpression(node) && node.expression.getText() === 'copiesOf'
        ? void calls.push(node)
        : ts.forEachChild(node, visit);
    visit(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true));
    return calls.reduceRight((text, call) => {
      const [count, loop] = call.arguments.map((argument) => argument.getText());
      return `${text.slice(0, call.getFullStart())}[${Array(Number(count)).fill(loop).join(',\n')}]${text.slice(call.end)}`;
    }, code);
  },
};

const { exports, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const input = { index: 'lib/index.ts' };
for (const name of Object.keys(exports).map((path) => path.slice(2))) {
  if (name && existsSync(`lib/${name}/index.ts`)) input[name] = `lib/${name}/index.ts`;
}

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name.endsWith('.js')) rmSync(`dist/${name}`);
}
await build({
  input,
  platform: 'neutral',
  plugins: [writeOutCopies],
  external: [/^node:/, ...Object.keys(dependencies)],
  output: {
    dir: 'dist',
    postBanner: ({ moduleIds }) => (moduleIds.some((id) => id.includes('pure-rand')) ? NOTICE : ''),
    chunkFileNames: 'shared-[hash].js',
    comments: { jsdoc: false },
  },
});

// Everything of `cofactor` in one file, for a page with no bundler.
await build({
  input: 'lib/index.ts',
  platform: 'browser',
  plugins: [writeOutCopies],
  output: {
    file: 'dist/cofactor.min.js',
    minify: true,
    postBanner: NOTICE,
  },
});
