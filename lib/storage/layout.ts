import { DomainError, IndexError, show } from '../errors.js';
import type { Scalar, Store } from '../scalar/scalar.js';
import { isIndex } from './operand.js';
import { rangesOverlap } from './overlap.js';
import type { Strided } from './strided.js';

/** The indices from `start` up to but not including `stop`, `step` apart. With a negative step, `stop` may be −1. */
export type Range = readonly [start: number, stop: number, step?: number];

/** `Strided` with any number of axes. @internal */
export interface Layout {
  readonly scalar: Scalar;
  readonly store: Store;
  readonly offset: number;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
}

/** @internal */
export function layoutOf({ scalar, store, offset, rows, cols, rowStride, colStride }: Strided): Layout {
  return { scalar, store, offset, shape: [rows, cols], strides: [rowStride, colStride] };
}

/** The number of coefficients. @internal */
export function sizeOf(shape: readonly number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

/** @internal */
export function sameShape(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((length, axis) => length === b[axis]);
}

/** The same walk with its fastest axis first, and axes that continue one another joined. @internal */
export function coalesce(a: Layout, lastIsFastest: boolean): Layout {
  const [shape, strides] = [[1], [a.scalar.width as number]];
  for (let k = 0; k < a.shape.length; k++) {
    const axis = lastIsFastest ? a.shape.length - 1 - k : k;
    const [length, stride, last] = [a.shape[axis], a.strides[axis], shape.length - 1];
    if (length === 1) continue;
    if (shape[last] === 1) strides[last] = stride;
    if (stride === shape[last] * strides[last]) shape[last] *= length;
    else {
      shape.push(length);
      strides.push(stride);
    }
  }
  return { scalar: a.scalar, store: a.store, offset: a.offset, shape, strides };
}

/** The slot of the coefficient that a coalesced walk reaches at `position`. @internal */
export function slotAt({ offset, shape, strides }: Layout, position: number): number {
  for (let axis = 0; position > 0; axis++) {
    offset += (position % shape[axis]) * strides[axis];
    position = Math.floor(position / shape[axis]);
  }
  return offset;
}

function extremeSlot(a: Layout, towards: (x: number, y: number) => number): number {
  return a.shape.reduce((slot, length, axis) => slot + towards(0, (length - 1) * a.strides[axis]), a.offset);
}

/** Whether writing a coefficient of `target` may change one of `source`, of its shape, at another position. @internal */
export function disturbs(target: Layout, source: Layout): boolean {
  const same =
    target.store === source.store &&
    target.offset === source.offset &&
    target.shape.every((length, axis) => length === 1 || target.strides[axis] === source.strides[axis]);
  const last = (a: Layout): number => extremeSlot(a, Math.max) + a.scalar.width - 1;
  return (
    !same &&
    rangesOverlap(
      target.store,
      extremeSlot(target, Math.min),
      last(target),
      source.store,
      extremeSlot(source, Math.min),
      last(source),
    )
  );
}

/** A caller's range over `size` indices as its start, count and step. @internal */
export function resolveRange(op: string, range: Range | undefined, size: number): number[] {
  if (range === undefined) return [0, size, 1];
  if (!Array.isArray(range))
    throw new DomainError(`${op}: a range is [start, stop, step?], not ${show(range)}`);
  const [start, stop, step = 1] = range;
  if (!Number.isInteger(step) || step === 0) {
    throw new IndexError(`${op}: the step must be a whole number other than 0, not ${show(step)}`);
  }
  const inside = (end: number): boolean =>
    step > 0 ? isIndex(end, size + 1) : end === -1 || isIndex(end, size);
  if (!inside(start) || !inside(stop) || (stop - start) * step < 0) {
    const [first, end] = step > 0 ? [0, size] : [size - 1, -1];
    throw new IndexError(
      `${op}: the range from ${show(start)} to ${show(stop)} by ${step} does not lie within that from ${first} to ${end}; ends are never clamped or counted backwards`,
    );
  }
  const count = Math.ceil(Math.abs((stop - start) / step));
  return [start, count, count > 1 ? step : 1];
}
