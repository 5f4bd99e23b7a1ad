// Kernels on contiguous vectors. One may be longer than 2 GB, so bytes are counted without a sign.
import { BYTES, get, plus, put, real, splat, total } from './support/real';

export function dot(n: u32, x: i32, y: i32): real {
  x *= BYTES;
  y *= BYTES;
  n *= BYTES;
  let low = splat(0);
  let high = low;
  let i: u32 = 0;
  for (; i + 32 <= n; i += 32) {
    low = plus(low, v128.load(x + i), v128.load(y + i));
    high = plus(high, v128.load(x + i, 16), v128.load(y + i, 16));
  }
  let sum = total(v128.add<real>(low, high));
  for (; i < n; i += BYTES) sum += get(x + i) * get(y + i);
  return sum;
}

/** y += alpha·x. */
export function axpy(n: u32, alpha: real, x: i32, y: i32): void {
  x *= BYTES;
  y *= BYTES;
  n *= BYTES;
  const factor = splat(alpha);
  let i: u32 = 0;
  for (; i + 32 <= n; i += 32) {
    v128.store(y + i, plus(v128.load(y + i), factor, v128.load(x + i)));
    v128.store(y + i, plus(v128.load(y + i, 16), factor, v128.load(x + i, 16)), 16);
  }
  for (; i < n; i += BYTES) put(y + i, get(y + i) + alpha * get(x + i));
}

/** x *= factor. */
export function scale(n: u32, x: i32, factor: real): void {
  x *= BYTES;
  n *= BYTES;
  const factors = splat(factor);
  let i: u32 = 0;
  for (; i + 16 <= n; i += 16) v128.store(x + i, v128.mul<real>(v128.load(x + i), factors));
  for (; i < n; i += BYTES) put(x + i, get(x + i) * factor);
}

/** x /= divisor. */
export function divide(n: u32, x: i32, divisor: real): void {
  x *= BYTES;
  n *= BYTES;
  const divisors = splat(divisor);
  let i: u32 = 0;
  for (; i + 16 <= n; i += 16) v128.store(x + i, v128.div<real>(v128.load(x + i), divisors));
  for (; i < n; i += BYTES) put(x + i, get(x + i) / divisor);
}

/** The largest |x(i)|, or NaN if any is not finite. */
export function maxAbs(n: u32, x: i32): real {
  x *= BYTES;
  n *= BYTES;
  let low = splat(0);
  let high = low;
  let poison = low;
  let i: u32 = 0;
  for (; i + 32 <= n; i += 32) {
    const first = v128.abs<real>(v128.load(x + i));
    const second = v128.abs<real>(v128.load(x + i, 16));
    low = v128.pmax<real>(low, first);
    high = v128.pmax<real>(high, second);
    // A finite number minus itself has no bit set.
    poison = v128.or(poison, v128.or(v128.sub<real>(first, first), v128.sub<real>(second, second)));
  }
  low = v128.pmax<real>(low, high);
  let largest: real;
  if (BYTES === 8) largest = <real>max(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  else {
    const half = max(f32x4.extract_lane(low, 0), f32x4.extract_lane(low, 1));
    largest = <real>max(half, max(f32x4.extract_lane(low, 2), f32x4.extract_lane(low, 3)));
  }
  for (; i < n; i += BYTES) largest = max(largest, abs(get(x + i)));
  return v128.any_true(poison) ? <real>NaN : largest + (largest - largest);
}

/** Σ |x(i)|. */
export function sumAbs(n: u32, x: i32): real {
  x *= BYTES;
  n *= BYTES;
  let low = splat(0);
  let high = low;
  let i: u32 = 0;
  for (; i + 32 <= n; i += 32) {
    low = v128.add<real>(low, v128.abs<real>(v128.load(x + i)));
    high = v128.add<real>(high, v128.abs<real>(v128.load(x + i, 16)));
  }
  let sum = total(v128.add<real>(low, high));
  for (; i < n; i += BYTES) sum += abs(get(x + i));
  return sum;
}

/** y(i) = max(y(i), |x(i)|·weight). */
export function accumulateMaxAbs(n: u32, x: i32, weight: real, y: i32): void {
  x *= BYTES;
  y *= BYTES;
  n *= BYTES;
  const weights = splat(weight);
  let i: u32 = 0;
  for (; i + 16 <= n; i += 16) {
    v128.store(
      y + i,
      v128.pmax<real>(v128.load(y + i), v128.mul<real>(v128.abs<real>(v128.load(x + i)), weights)),
    );
  }
  for (; i < n; i += BYTES) put(y + i, max(get(y + i), abs(get(x + i)) * weight));
}

/** y(i) = x(i)·(weights(i)·weight). */
export function multiplyByFactors(n: u32, x: i32, weights: i32, weight: real, y: i32): void {
  x *= BYTES;
  y *= BYTES;
  weights *= BYTES;
  n *= BYTES;
  const factor = splat(weight);
  let i: u32 = 0;
  for (; i + 16 <= n; i += 16) {
    v128.store(y + i, v128.mul<real>(v128.load(x + i), v128.mul<real>(v128.load(weights + i), factor)));
  }
  for (; i < n; i += BYTES) put(y + i, get(x + i) * (get(weights + i) * weight));
}
