import { ShapeError } from '../../errors.js';
import type { Scalar } from '../../scalar/scalar.js';
import { forEach } from '../../storage/loops.js';
import type { Strided } from '../../storage/strided.js';

/** Coefficients that come a part at a time, from an expression or a tensor. A part is valid during its visit. */
export interface Stream<V = unknown> {
  readonly scalar: Scalar<V>;
  readonly size: number;
  eachPart(visit: (part: Strided<V>) => void): void;
}

/** What a reduction reads. */
export type Source<V = unknown> = Strided<V> | Stream<V>;

export function eachPart<V>(source: Source<V>, visit: (part: Strided<V>) => void): void {
  if ('store' in source) visit(source);
  else source.eachPart(visit);
}

export function eachValue<V>(source: Source<V>, visit: (value: V) => void): void {
  eachPart(source, (part) => forEach(part, visit));
}

/** What `step` makes of `start` and each coefficient in turn. */
export function fold<V, T>(source: Source<V>, start: T, step: (result: T, value: V) => T): T {
  eachValue(source, (value) => void (start = step(start, value)));
  return start;
}

export function countOf(source: Source): number {
  return 'store' in source ? source.rows * source.cols : source.size;
}

export function checkNotEmpty(op: string, source: Source): void {
  if (countOf(source) === 0) throw new ShapeError(`${op}: there are no coefficients; check the size first`);
}
