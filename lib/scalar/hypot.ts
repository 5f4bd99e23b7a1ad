import { LIFT, NEAR_OVERFLOW, NEAR_UNDERFLOW } from './range.js';

/** √(x² + y²) without overflow or underflow. Unlike `Math.hypot`, it gives the same bits on every engine. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  if (square > NEAR_UNDERFLOW && square < NEAR_OVERFLOW) return Math.sqrt(square);
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return x === x && y === y ? Infinity : NaN;
  const scale = square > 1 ? 1 / LIFT : LIFT;
  x *= scale;
  y *= scale;
  return Math.sqrt(x * x + y * y) / scale;
}
