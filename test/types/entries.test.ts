// Each case is a program of its own, in a project that has the declarations installed, since a topic that one file
// imports is offered to all, and since only from outside the package can a type be impossible to name.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { inScratchFolder } from '../docs/check.js';
import { entryPoints, libraryErrors } from '../docs/compile.js';

/** For each program, given as the texts of its files, the errors of compiling it with its declarations. */
function errorsOf(programs) {
  return inScratchFolder(tmpdir(), (folder) => {
    for (const path of ['package.json', 'dist/types'])
      cpSync(path, join(folder, 'node_modules/cofactor', path), { recursive: true });
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, 'exactly.ts'), readFileSync('test/types/exactly.ts'));
    return programs.map((texts, p) =>
      libraryErrors(
        texts.map((text, k) => {
          const file = join(folder, `${p}-${k}.ts`);
          writeFileSync(file, text);
          return file;
        }),
      ),
    );
  });
}

const OMITTED = ['svd', 'llt', 'array', 'selfAdjointView', 'leastSquares', 'expm', 'eigenvalues'];
const USES_OMITTED = `import { Matrix3d } from 'cofactor/light';
  ${OMITTED.map((name) => `new Matrix3d().${name};`).join('\n')}`;

const LIBRARY = `
  const [m, v] = [c.Matrix3d.identity(), new c.Vector3d()];
  export const values = [m, m.solve(v), m.colwise(), m.triangularView(c.Lower), v.asDiagonal(), m.minor(0, 0),
    m.commaInitializer(), m.argMax(), m.toJSON(), new c.Transform3d().decompose(), c.Matrix.type(c.Int8, 2, 5),
    c.Transform3d, c.Matrix, c.Quaternion.identity(), new c.Permutation([0]), new c.AlignedBox(v)] as const;
  export const methods = [m.add, m.mul, m.assign, m.solve, v.dot, m.comma, m.add.bind(m), c.Matrix.from] as const;
  export function generic<S extends c.FloatScalar, R extends number, C extends number, O extends c.StorageOrder>(
    a: c.Matrix<S, R, C, O>, x: c.Matrix<S, R, 1>,
  ) {
    return [a.order, x.order, a.transpose().mul(a), a.mul(2), a.colwise().sum(), x.head(2), x.x, a.map((k) => k)] as const;
  }
  export class Pose extends c.Matrix4d {}`;
const MORE = `export const more = [m.svd(), m.llt(), m.array().exp(), m.selfAdjointView(c.Lower), v.makeHouseholder()] as const;`;

describe('the declarations', () => {
  it('of the light entry offer only what it has, until any file imports another entry', () => {
    const others = entryPoints().filter(({ specifier }) => specifier !== 'cofactor/light');
    const [alone, ...joined] = errorsOf([
      [USES_OMITTED, `export { umeyama } from 'cofactor/light';`],
      ...others.map(({ specifier }) => [USES_OMITTED, `import '${specifier}';`]),
    ]);
    expect(alone.map((message) => message.match(/(?:Property|member) '(\w+)'/)?.[1])).to.have.members([
      ...OMITTED,
      'umeyama',
    ]);
    others.forEach(({ specifier }, k) => expect(joined[k], specifier).to.deep.equal([]));
  });

  it('can be named by a library that exports what it infers, from either entry', () => {
    const subclasses = readFileSync('test/types/subclass.types.ts', 'utf8');
    expect(
      errorsOf([
        [
          `import * as c from 'cofactor/light'; ${LIBRARY}`,
          subclasses.replaceAll(`'cofactor'`, `'cofactor/light'`),
        ],
        [`import * as c from 'cofactor'; ${LIBRARY} ${MORE}`, subclasses],
      ]),
    ).to.deep.equal([[], []]);
  });
});
