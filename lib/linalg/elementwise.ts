// Sums and multiples of matrices, on any layout and scalar. One pass, and no temporary. A loop that has seen several
// kinds of array stays slow for all of them, so the commonest kinds each have their own.
import { Float32 } from '../scalar/floats.js';
import { imagPart, realPart, type Num } from '../scalar/numeric.js';
import { isFloat, type FloatStore } from '../scalar/scalar.js';
import { transform } from '../storage/loops.js';
import { forEachRunOfThree } from '../storage/runs.js';
import { readAt, type Strided } from '../storage/strided.js';

/** Slots up to here are 32-bit integers, which `| 0` tells the compiler. */
const MOST_QUICK_SLOTS = 0x7ffffff0;

// prettier-ignore
function addDoubles(n: number, z: Float64Array, p: number, x: Float64Array, q: number, factor: number, y: Float64Array, r: number): void {
  const end = (p + n) | 0;
  for (p |= 0, q |= 0, r |= 0; p < end - 3; p = (p + 4) | 0, q = (q + 4) | 0, r = (r + 4) | 0) {
    z[p] = x[q] + factor * y[r];
    z[(p + 1) | 0] = x[(q + 1) | 0] + factor * y[(r + 1) | 0];
    z[(p + 2) | 0] = x[(q + 2) | 0] + factor * y[(r + 2) | 0];
    z[(p + 3) | 0] = x[(q + 3) | 0] + factor * y[(r + 3) | 0];
  }
  for (; p < end; p++, q++, r++) z[p] = x[q] + factor * y[r];
}

// prettier-ignore
function addSingles(n: number, z: Float32Array, p: number, x: Float32Array, q: number, factor: number, y: Float32Array, r: number): void {
  for (const end = p + n; p < end; p++, q++, r++) z[p] = x[q] + factor * y[r];
}

/** target = (first, or 0) + factor·second, for integers of up to 32 bits. */
function combineIntegers(target: Strided, first: Strided | undefined, factor: number, second: Strided): void {
  const [z, x, y] = [target.store, (first ?? second).store, second.store] as number[][];
  const [shift, signed] = [32 - 8 * target.scalar.array!.BYTES_PER_ELEMENT, target.scalar.min < 0];
  forEachRunOfThree(target, first ?? second, second, (n, p, pStep, q, qStep, r, rStep) => {
    for (; n > 0; n--, p += pStep, q += qStep, r += rStep) {
      const value = ((first ? x[q] : 0) + Math.imul(factor, y[r])) << shift;
      z[p] = signed ? value >> shift : value >>> shift;
    }
  });
}

function addReals(target: Strided, first: Strided, factor: number, second: Strided): void {
  const [z, x, y] = [target.store, first.store, second.store] as FloatStore[];
  const single = target.scalar.real === Float32;
  const typed = !Array.isArray(z) && !Array.isArray(x) && !Array.isArray(y);
  const quick = typed && z.length + x.length + y.length <= MOST_QUICK_SLOTS;
  forEachRunOfThree(target, first, second, (n, p, pStep, q, qStep, r, rStep) => {
    if (quick && pStep === 1 && qStep === 1 && rStep === 1) {
      if (single)
        return addSingles(n, z as Float32Array, p, x as Float32Array, q, factor, y as Float32Array, r);
      return addDoubles(n, z as Float64Array, p, x as Float64Array, q, factor, y as Float64Array, r);
    }
    for (; n > 0; n--, p += pStep, q += qStep, r += rStep)
      z[p] = single ? Math.fround(x[q] + factor * y[r]) : x[q] + factor * y[r];
  });
}

/** Whether `factor` multiplies the real and imaginary parts of `a` each on its own. */
const isRealFactor = (a: Strided, factor: unknown): boolean =>
  isFloat(a.scalar) && imagPart(factor as Num) === 0;

/** target = first ± factor·source, where each of the two is `target` or apart from it. */
export function addScaled<V>(
  target: Strided<V>,
  source: Strided<V>,
  factor: V,
  sign: 1 | -1 = 1,
  first = target,
): void {
  const { scalar } = target;
  if (isRealFactor(target, factor)) return addReals(target, first, sign * realPart(factor as Num), source);
  if (scalar.kind === 'integer') return combineIntegers(target, first, sign * (factor as number), source);
  const combine = sign > 0 ? scalar.add : scalar.sub;
  transform(source, target, (value, i, j) =>
    combine(readAt(first, i, j), factor === scalar.one ? value : scalar.mul(value, factor)),
  );
}

// prettier-ignore
function scaleDoubles(n: number, y: Float64Array, p: number, x: Float64Array, q: number, factor: number): void {
  for (const end = p + n; p < end; p++, q++) y[p] = x[q] * factor;
}

function scaleReals(source: Strided, target: Strided, factor: number, divide: boolean): void {
  const y = target.store as FloatStore;
  const x = source.store as FloatStore;
  const single = target.scalar.real === Float32;
  const doubles = !divide && y instanceof Float64Array && x instanceof Float64Array;
  forEachRunOfThree(target, source, source, (length, p, pStep, q, qStep) => {
    if (doubles && pStep === 1 && qStep === 1) return scaleDoubles(length, y, p, x, q, factor);
    for (; length > 0; length--, p += pStep, q += qStep) {
      const value = divide ? x[q] / factor : x[q] * factor;
      y[p] = single ? Math.fround(value) : value;
    }
  });
}

/** target = source·factor or source / factor, where `source` is `target` or apart from it. */
export function scale<V>(source: Strided<V>, target: Strided<V>, factor: V, divide = false): void {
  const { scalar } = target;
  if (isRealFactor(target, factor)) return scaleReals(source, target, realPart(factor as Num), divide);
  if (scalar.kind === 'integer' && !divide)
    return combineIntegers(target, undefined, factor as number, source);
  const apply = divide ? scalar.div : scalar.mul;
  transform(source, target, (value) => apply(value, factor));
}
