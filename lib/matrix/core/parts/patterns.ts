// The coefficients of random and evenly spaced matrices, for each family of scalars.
import { DomainError, ScalarError } from '../../../errors.js';
import { Complex } from '../../../scalar/complex.js';
import { fromInteger } from '../../../scalar/convert.js';
import { abs, add, mul, sub, type Num } from '../../../scalar/numeric.js';
import { normalSource, uniformSource, type Rng } from '../../../scalar/random.js';
import { checkFloat, isFloat, type Scalar } from '../../../scalar/scalar.js';

const inEachPart = (scalar: Scalar, draw: () => number): (() => Num) =>
  scalar.width === 1 ? draw : () => new Complex(draw(), draw());

/** Floats in [−1, 1), part by part; integers over their whole range. */
export function uniformValues(op: string, scalar: Scalar, rng: Rng | undefined): () => unknown {
  const draw = uniformSource(op, rng);
  const bits = (): number => Math.floor(draw() * 4294967296);
  switch (scalar.kind) {
    case 'bool':
      return () => draw() < 0.5;
    case 'integer':
      return () => scalar.min + Math.floor(draw() * (scalar.max - scalar.min + 1));
    case 'bigint':
      return () => scalar.add(BigInt(bits()) << 32n, BigInt(bits()));
    case 'custom':
      throw new ScalarError(`${op}: the custom scalar ${scalar.name} has no random values; use generate`);
    default:
      // The limit keeps single precision from rounding up to 1.
      return inEachPart(scalar, () => Math.min(2 * draw() - 1, 1 - scalar.epsilon / 2));
  }
}

export function normalValues(op: string, scalar: Scalar, rng: Rng | undefined): () => unknown {
  checkFloat(op, scalar);
  return inEachPart(scalar, normalSource(op, rng));
}

/** The `k`th of `n` values from `low` to `high`. One alone is `high`, as in Eigen; integers are rounded. */
export function spacedValues(
  op: string,
  scalar: Scalar,
  n: number,
  from: unknown,
  to: unknown,
): (k: number) => unknown {
  const [low, high] = [scalar.coerce(from, op), scalar.coerce(to, op)];
  let between: (k: number) => unknown;
  if (isFloat(scalar)) {
    const [a, b] = [low, high] as Num[];
    if (!(abs(a) < Infinity && abs(b) < Infinity))
      throw new DomainError(`${op}: the ends must be finite, not ${a} and ${b}`);
    const span = sub(b, a);
    const step = typeof span === 'number' ? span / (n - 1) : span.div(n - 1);
    between = (k) =>
      abs(span) < Infinity ? add(a, mul(step, k)) : add(mul(a, 1 - k / (n - 1)), mul(b, k / (n - 1)));
  } else if (scalar.kind === 'custom') {
    const share = (k: number): unknown => scalar.div(fromInteger(scalar, k), fromInteger(scalar, n - 1));
    between = (k) => scalar.add(low, scalar.mul(scalar.sub(high, low), share(k)));
  } else if (scalar.kind === 'bool')
    throw new ScalarError(`${op}: there is nothing between two Bool values; use Int32`);
  else {
    const [a, span, steps] = [
      BigInt(low as number),
      BigInt(high as number) - BigInt(low as number),
      BigInt(n - 1),
    ];
    between = (k) => {
      const value = a + (2n * span * BigInt(k) + (span < 0n ? -steps : steps)) / (2n * steps);
      return scalar.kind === 'bigint' ? value : Number(value);
    };
  }
  return (k) => (k === n - 1 ? high : k === 0 ? low : between(k));
}
