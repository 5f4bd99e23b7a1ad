// The files beside this one are only compiled, against the built declarations.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { compileErrors, declarationErrors, deprecatedCalls } from '../docs/compile.js';
import { filesIn } from '../docs/extract.js';

describe('the types', () => {
  for (const file of filesIn('test/types', /\.types\.ts$/)) {
    it(`${file} infers what it states, and refuses what it marks`, () => {
      const faults = compileErrors([resolve(file)])[0].map(
        ({ line, message }) => `${file}:${line + 1}: ${message}`,
      );
      expect(faults.length, `\n${faults.join('\n')}\n`).to.equal(0);
    });
  }

  it('deprecate a broadcast vector only where it is known to lie across the lines', () => {
    const file = 'test/types/broadcast.types.ts';
    const marked = [...readFileSync(file, 'utf8').matchAll(/^(.*); \/\/ deprecated$/gm)].map(
      ([, call]) => call,
    );
    expect(marked).not.to.be.empty;
    expect(deprecatedCalls(resolve(file))).to.eql(marked);
  });

  it('compile without skipLibCheck', () => {
    expect(declarationErrors()).to.eql([]);
  });

  it('have no any, but for the order that a type leaves out', () => {
    const files = filesIn('dist/types', /\.d\.ts$/);
    expect(files).not.to.be.empty;
    for (const file of files)
      expect(
        readFileSync(file, 'utf8').replace(/\/\*[^]*?\*\/|type AnyOrder = any;|'any'/g, ''),
        file,
      ).not.to.match(/\bany\b(?!\()/);
  });
});
