/** `%g` writes numbers below 10 to this power with an exponent. */
const LEAST_PLAIN_EXPONENT = -4;

/** The most that `toExponential` gives, to tell an exact tie from a near one. */
const MOST_DIGITS = 100;

/** `x` with `precision` significant digits, as C's `%g` and so Eigen print it; `Infinity` gives the shortest exact text. */
export function formatFloat(x: number, precision: number): string {
  if (x === 0) return Object.is(x, -0) ? '-0' : '0';
  if (!Number.isFinite(x) || precision === Infinity) return String(x);
  const [mantissa, power] = roundHalfEven(Math.abs(x), precision).split('e');
  const exponent = Number(power);
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const withPoint = (text: string, at: number): string =>
    text.length > at ? `${text.slice(0, at)}.${text.slice(at)}` : text.padEnd(at, '0');
  const sign = x < 0 ? '-' : '';
  if (exponent < LEAST_PLAIN_EXPONENT || exponent >= precision) {
    return `${sign}${withPoint(digits, 1)}e${power[0]}${power.slice(1).padStart(2, '0')}`;
  }
  return sign + (exponent < 0 ? `0.${'0'.repeat(-exponent - 1)}${digits}` : withPoint(digits, exponent + 1));
}

/** `toExponential`, except that an exact tie goes to the even digit, as in C, and not upwards. */
function roundHalfEven(x: number, precision: number): string {
  const [mantissa, power] = x.toExponential(MOST_DIGITS).split('e');
  const kept = mantissa.slice(0, precision + 1);
  const tieAfterEven = /^50*$/.test(mantissa.slice(precision + 1)) && /[02468]\.?$/.test(kept);
  return tieAfterEven ? `${kept}e${power}` : x.toExponential(precision - 1);
}
