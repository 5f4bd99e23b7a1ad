import { expect } from 'chai';
import fc from 'fast-check';
import { POINT, scanDecimal } from '../../lib/io/decimal.js';
import { seeded } from '../support/depth.js';

function check(text) {
  const values = new Float64Array(1);
  expect([scanDecimal(`,${text}`, 1, POINT, values, 0), values[0]], text).to.eql([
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

  it('leave alone what is no numeral, and an integer that a double may not hold', () => {
    for (const text of ['', '-', '.', '-.e1', '1e', '1e+', 'e5', '9007199254740993'])
      expect(scanDecimal(text, 0, POINT, new Float64Array(1), 0), text).to.equal(-1);
  });
});
