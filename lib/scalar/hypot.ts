/** √(x² + y²) without overflow or underflow. Unlike `Math.hypot`, it gives the same bits on every engine. */
export function hypot(x: number, y: number): number {
  const square = x * x + y * y;
  if (square > 1e-290 && square < 1e290) return Math.sqrt(square);
  if (Math.abs(x) === Infinity || Math.abs(y) === Infinity) return x === x && y === y ? Infinity : NaN;
  // 2^∓600, which scale exactly.
  const scale = square > 1 ? 2.409919865102884e-181 : 4.149515568880993e180;
  x *= scale;
  y *= scale;
  return Math.sqrt(x * x + y * y) / scale;
}
