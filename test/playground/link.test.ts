import { deflateRawSync } from 'node:zlib';
import { expect } from 'chai';
import fc from 'fast-check';
import { compile } from '../../playground/compile.js';
import { fromFragment, toFragment } from '../../playground/link.js';

const back = (fragment) => fromFragment(new URLSearchParams(fragment).get('code'));

describe("the playground's links", () => {
  it('give back any code', () =>
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', size: 'medium' }), (code) => back(toFragment(code)) === code),
      { seed: 1 },
    ));

  it('give nothing when they are cut short or damaged', () => {
    const fragment = toFragment(Array.from({ length: 40 }, (_, k) => `show(${k * k});`).join('\n'));
    for (let end = 'code='.length; end < fragment.length - 2; end++)
      expect(back(fragment.slice(0, end)), `${end}`).to.equal(undefined);
    expect(fromFragment('not base 64!')).to.equal(undefined);
  });

  it('hold no more code than an editor can', () => {
    expect(fromFragment(deflateRawSync(' '.repeat(100_000)).toString('base64url'))).to.have.length(100_000);
    expect(fromFragment(deflateRawSync(' '.repeat(1e6)).toString('base64url'))).to.equal(undefined);
    expect(() => toFragment(' '.repeat(100_001))).to.throw('too long');
  });
});

describe("the playground's compiler", () => {
  it('points imports at the library, and leaves strings alone', () => {
    const script = compile(
      `import { a } from 'cofactor'; a("from 'cofactor'"); await import("cofactor/io");`,
      'file:///p/',
    );
    expect(script)
      .to.include(`from 'file:///p/cofactor.js'`)
      .and.include(`a("from 'cofactor'")`)
      .and.include('"file:///p/cofactor/io.js"');
  });

  it('shows the lines that state a result or an error, and no others', async () => {
    const seen = [];
    globalThis.show = (value, label) => seen.push([label, value?.name ?? value]);
    const script = compile(
      '1 + 1; // => 2\n3; // three\nJSON.parse("{"); // throws SyntaxError\n[4];\n// ≈ [4]',
      'file:///',
    );
    await import(`data:text/javascript,${encodeURIComponent(script)}`).finally(() => delete globalThis.show);
    expect(seen).to.eql([
      ['1 + 1', 2],
      ['JSON.parse("{")', 'SyntaxError'],
      ['[4]', [4]],
    ]);
  });
});
