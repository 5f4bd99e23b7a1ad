import { expect } from 'chai';
import { checkSnippets } from './check.js';
import { commentSnippets, markdownSnippets } from './extract.js';

const RIGHT = {
  'equal values': '[1, { a: 2n }]; // => [1, { a: 2n }]\nNaN; // => NaN\n-1 * 0; // => 0',
  'a result on the next lines': '[[1], [2]];\n// => [[1],\n//     [2]]\n// Prose after it.',
  'the digits shown': '[Math.PI, -1 / 3, 1.234e-9, 1e-17]; // ≈ [3.142, -0.33, 1.23e-9, 0]',
  'a matrix by its rows': 'new Vector2d(1, 2); // => [[1], [2]]',
  'a formula': 'Math.fround(Math.PI / 2); // ≈ Math.PI / 2',
  'exports without imports': 'const z: Complex = complex(1, 2);\nz.conjugate(); // => complex(1, -2)',
  'a name that shadows an export': 'const backend = 1;\nbackend; // => 1',
  'an error': "const fail = () => { throw new ShapeError(''); };\nfail(); // throws ShapeError",
  'a line that must not compile or run': '// @ts-expect-error\nmissing();',
  'a line that neither compiles nor runs': '// @ts-expect-error\nmissing(); // throws ReferenceError',
  'a marker in a string': "'// => 1'.length; // => 7",
  'await, and a loop': 'for (const k of [1, 2]) await Promise.resolve(k > 0); // => true',
};

const WRONG = {
  'a wrong value': ['1;\n1 + 1; // => 3', /^x:11: the value is 2, not 3/],
  'a missing item': ['[1, 2]; // => [1]', /the value is/],
  'a row for a column': ['new Vector2d(1, 2); // => [[1, 2]]', /the value is/],
  'another type': ["1; // => '1'", /the value is/],
  'a zero that is not negative': ['0; // => -0', /the value is/],
  'a wrong digit': ['[1, Math.PI]; // ≈ [1, 3.141]', /the value is/],
  'a whole number that is far off': ['1.2; // ≈ 1', /the value is/],
  'NaN for a number': ['NaN; // ≈ 1', /the value is/],
  'no error': ['1; // throws ShapeError', /threw nothing/],
  'another error': ["JSON.parse('{'); // throws ShapeError", /threw SyntaxError/],
  'an uncaught error': ["throw new Error('oops');", /threw Error: oops/],
  'a type error': ["\n\nconst n: number = 'a';", /^x:12: Type 'string'/],
  'a line that does compile': ['// @ts-expect-error\n1;', /Unused '@ts-expect-error'/],
  'a result after a declaration': ['const a = 1; // => 1', /follows no expression/],
  'a result on its own': ['1;\n\n// => 1', /^x:12: .* follows no expression/],
  'a result in prose': ['1; // => about one', /not a JavaScript expression/],
  'a result that is never reached': ['if (Math.PI < 3) {\n  1; // => 1\n}', /never reached/],
};

describe('the checker of examples', () => {
  const faults = new Map();
  before(() => {
    const codes = [...Object.values(RIGHT), ...Object.values(WRONG).map(([code]) => code)];
    const snippets = codes.map((code) => ({ file: 'x', line: 10, code, bare: true }));
    snippets.push({ file: 'x', line: 1, code: 'complex(0, 1);', bare: false });
    checkSnippets(snippets).forEach((found, k) => faults.set(snippets[k].code, found.join('\n')));
  });

  for (const [title, code] of Object.entries(RIGHT)) {
    it(`accepts ${title}`, () => void expect(faults.get(code)).to.equal(''));
  }
  for (const [title, [code, message]] of Object.entries(WRONG)) {
    it(`reports ${title}`, () => void expect(faults.get(code)).to.match(message));
  }

  it('holds a Markdown block to its own imports', () => {
    expect(faults.get('complex(0, 1);')).to.match(/Cannot find name 'complex'/);
  });

  it('finds the ts blocks of a page, and their lines', () => {
    const page = ['# A', '```sh', 'ls', '```', '```ts', '1;', '```', '', '  ```ts', '  2;', '  ```'];
    const found = markdownSnippets('x', page.join('\n')).map(({ line, code }) => [line, code.trim()]);
    expect(found).to.deep.equal([
      [6, '1;'],
      [10, '2;'],
    ]);
  });

  it('finds the examples of a doc comment, and their lines', () => {
    const text = '\n/**\n * A.\n * @example\n * 1;\n * 2;\n * @group B\n */\n/** @example 3; */';
    const found = commentSnippets('x', text).map(({ line, code }) => [line, code]);
    expect(found).to.deep.equal([
      [4, '\n1;\n2;\n'],
      [9, ' 3; '],
    ]);
  });
});
