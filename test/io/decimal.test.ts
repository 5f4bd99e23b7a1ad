import { expect } from 'chai';
import fc from 'fast-check';
import { Decimals, POINT } from '../../lib/io/decimal.js';
import { parseCsv } from '../../lib/io/index.js';
import { seeded } from '../support/depth.js';

function check(text) {
  const values = new Float64Array(1);
  expect([new Decimals(`é${text}`).scan(1, POINT, values, 0), values[0]], text).to.eql([
    text.length + 1,
    Number(text),
  ]);
}

describe('decimal numerals', () => {
  it('read as Number reads them, at any length and power', () => {
    const digits = fc.stringMatching(/^\d{1,20}$/);
    fc.assert(
      fc.property(digits, digits, fc.integer({ min: -350, max: 330 }), (whole, fraction, power) => {
        check(`${whole}.${fraction}`);
        check(`-${whole}e${power}`);
        check(`+.${whole}${fraction}E${power}`);
      }),
      seeded(1000),
    );
    ['-0', '5.', '0e999', '1e99999999999', '4.9e-324', '1.7976931348623157e308', '1e23'].forEach(check);
  });

  it('round rightly at and beside a tie between two doubles', () => {
    fc.assert(
      fc.property(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.nat(18), (mantissa, shift) => {
        const tie = (2n * mantissa + 1n) * 5n ** BigInt(shift);
        for (const step of [-1n, 0n, 1n]) check(`${tie + step}e-${shift}`);
      }),
      seeded(500),
    );
  });

  it('are whole wherever they stand in a long text', () => {
    const numerals = Array.from(
      { length: 6000 },
      (_, k) => `${k}.${'3'.repeat(k % 41 ? k % 20 : 900)}e-${k % 13}`,
    );
    for (const label of ['a', 'é', '€😀']) {
      const { matrix } = parseCsv(numerals.map((numeral) => `${label};${numeral}`).join('\n'), {
        columns: [1],
      });
      expect(matrix.toFlat()).to.eql(numerals.map(Number));
    }
  });

  it('leave alone what is no numeral, and an integer that a double may not hold', () => {
    for (const text of ['', '-', '.', '-.e1', '1e', '1e+', 'e5', '9007199254740993'])
      expect(new Decimals(text).scan(0, POINT, new Float64Array(1), 0), text).to.equal(-1);
  });
});
