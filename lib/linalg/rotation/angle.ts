// The angle between two vectors of any length, to a small relative error even when they are nearly parallel:
// the part of one across the other is formed with exact products, and then cleared of what rounding left along it.
import { hypot } from '../../scalar/hypot.js';
import { productDifference, rescaled } from './vector3.js';

const inner = (x: readonly number[], y: readonly number[]): number =>
  x.reduce((sum, value, k) => sum + value * y[k], 0);

/** In [0, π], for finite vectors that are not zero. */
export function angleBetween(first: readonly number[], second: readonly number[]): number {
  const [a, b] = [rescaled(first), rescaled(second)];
  const square = inner(a, a);
  const share = inner(a, b) / square;
  const across = b.map((value, k) => productDifference(value, 1, share, a[k]));
  const left = inner(a, across) / square;
  const height = across.reduce((length, value, k) => hypot(length, value - left * a[k]), 0);
  return Math.atan2(height, share * Math.sqrt(square));
}
