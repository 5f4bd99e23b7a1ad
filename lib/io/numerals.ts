// Numbers as text files spell them.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** With the spellings of Microsoft's C library, old and new. */
const NAMED =
  /^([+-]?)(?:(inf|infinity|∞|1\.#inf0*(?:e\+0+)?)|nan(?:\(\w*\))?|1\.#(?:ind|[qs]nan)0*(?:e\+0+)?)$/i;

/** The value of a numeral with a decimal point, Fortran's exponents and typeset minus signs included, or nothing. */
export function readNumeral(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const plain = text.replace(/[\u2212\u2010-\u2013]/g, '-');
  const named = NAMED.exec(plain);
  if (named) return !named[2] ? NaN : named[1] === '-' ? -Infinity : Infinity;
  // Fortran drops the letter from an exponent of three digits.
  const standard = plain.replace(/[dq](?=[+-]?\d+$)/i, 'e').replace(/^([+-]?\d?\.\d+)([+-]\d{3})$/, '$1e$2');
  return DECIMAL.test(standard) ? Number(standard) : undefined;
}

/** The shortest text that reads back as the same number, with the spellings that NumPy and MATLAB both take. */
export function writeNumeral(value: number | bigint | boolean): string {
  if (typeof value === 'boolean') return value ? '1' : '0';
  if (value === Infinity || value === -Infinity) return value > 0 ? 'Inf' : '-Inf';
  return Object.is(value, -0) ? '-0' : String(value);
}
