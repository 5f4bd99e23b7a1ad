// The declared exports of each WebAssembly module, against its sources and against what was built from them.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { instantiate } from '../../lib/kernels/instantiate.js';

const KERNELS = new URL('../../lib/kernels/', import.meta.url);
const read = (path) => readFileSync(new URL(path, KERNELS), 'utf8');
const list = (path, options?) => readdirSync(new URL(path, KERNELS), options).map(String);

/** The type by which TypeScript knows one of AssemblyScript. */
const DECLARED_AS = { i32: 'number', u32: 'number', f64: 'number', real: 'number', bool: 'Flag' };

/** The parameters and the result of each function in `text` that follows `prefix` at the start of a line. */
function signatures(text, prefix) {
  const typed = (part) => part.trim().replace(/\w+$/, (type) => DECLARED_AS[type] ?? type);
  return Object.fromEntries(
    [...text.matchAll(new RegExp(String.raw`^${prefix}(\w+)\(([^)]*)\): (\w+)`, 'gm'))].map(
      ([, name, parameters, result]) => [
        name,
        { parameters: parameters.split(',').map(typed).filter(Boolean), result: typed(result) },
      ],
    ),
  );
}

describe('the exports of WebAssembly', () => {
  for (const module of list('assembly').filter((name) => !name.includes('.'))) {
    const declared = () => signatures(read(`exports/${module}.ts`), '  ');

    it(`are declared for ${module} with the parameters of its sources`, () => {
      const files = list(`assembly/${module}`, { recursive: true }).filter((name) => name.endsWith('.ts'));
      const text = files.map((name) => read(`assembly/${module}/${name}`)).join('\n');
      expect(declared()).to.not.deep.equal({});
      expect(signatures(text, 'export function ')).to.deep.include(declared());
    });

    for (const build of list('generated').filter((name) => name.startsWith(module))) {
      it(`are all that ${build} holds, with as many parameters`, async () => {
        const shared = build.includes('shared');
        const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared });
        const arities = Object.entries(declared()).map(([name, { parameters }]) => [name, parameters.length]);
        for (const text of Object.values<string>(await import(new URL(`generated/${build}`, KERNELS).href))) {
          const built = Object.entries(instantiate<object>(text, memory)).filter(
            ([name]) => name !== 'memory',
          );
          expect(built.map(([name, f]) => [name, f.length])).to.have.deep.members(arities);
        }
      });
    }
  }
});
