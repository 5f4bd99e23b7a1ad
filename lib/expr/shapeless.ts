import { checkNumber, DomainError, ScalarError } from '../errors.js';
import { converter } from '../scalar/convert.js';
import { Float64 } from '../scalar/floats.js';
import { normalSource, uniformSource, type Rng } from '../scalar/random.js';
import { isFloat, type Scalar } from '../scalar/scalar.js';
import { makeNode, type Node } from './graph.js';

/** A supply of numbers that takes the shape and scalar of whatever it meets, in that one's storage order. */
export class Shapeless {
  /** @internal */
  constructor(
    private readonly name: string,
    private readonly start: (position: number) => () => number,
    private readonly usersRng = false,
  ) {}

  /** @internal */
  nodeFor(op: string, scalar: Scalar): Node {
    const float = isFloat(scalar);
    if (!float && this.name !== 'sequence') {
      throw new ScalarError(
        `${op}: ${this.name}() gives floats, not ${scalar.name}; fill a Float64 matrix and cast it`,
      );
    }
    const convert =
      scalar.kind === 'custom' ? converter(op, Float64, scalar) : (value: number) => scalar.coerce(value, op);
    const node = makeNode(scalar, '', [], undefined, this.usersRng || !float);
    node.start = (position) => {
      const next = this.start(position);
      return () => convert(next());
    };
    return node;
  }
}

/**
 * start, start + step, start + 2·step, …, from the beginning each time it is used.
 *
 * @example
 * new Matrix2d().assign(sequence(1)).toArray(); // => [[1, 3], [2, 4]]
 */
export function sequence(start = 0, step = 1): Shapeless {
  checkNumber('sequence', 'start', start);
  checkNumber('sequence', 'step', step);
  return new Shapeless('sequence', (position) => () => start + position++ * step);
}

/** Normally distributed numbers. */
export function normal(mean = 0, deviation = 1, rng?: Rng): Shapeless {
  checkNumber('normal', 'mean', mean);
  checkNumber('normal', 'deviation', deviation);
  if (deviation < 0) throw new DomainError(`normal: the deviation must be 0 or more, not ${deviation}`);
  const draw = normalSource('normal', rng);
  return new Shapeless('normal', () => () => mean + deviation * draw(), rng !== undefined);
}

/** Numbers spread evenly over [low, high). */
export function uniform(low: number, high: number, rng?: Rng): Shapeless {
  checkNumber('uniform', 'low', low);
  checkNumber('uniform', 'high', high);
  if (low > high) throw new DomainError(`uniform: low (${low}) must not exceed high (${high})`);
  const draw = uniformSource('uniform', rng);
  const next = (): number => {
    const u = draw();
    const value = low * (1 - u) + high * u;
    return value >= low && value < high ? value : low;
  };
  return new Shapeless('uniform', () => next, rng !== undefined);
}
