// The determinant as the product of the pivots of an LU decomposition, with its exponent kept apart. n operations.
import {
  abs,
  div,
  exponentOf,
  largerPart,
  mul,
  shiftExponent,
  timesPowerOfTwo,
  type Num,
} from '../../scalar/numeric.js';
import { EXPONENT_STEP } from '../../scalar/range.js';
import { readAt } from '../../storage/strided.js';
import { isOdd } from '../permute.js';
import type { Floats } from '../scaling.js';
import type { Pivots } from './substitute.js';

/** The number `mantissa`·2^`exponent`, which no product overflows. */
export interface Unbounded {
  readonly mantissa: Num;
  readonly exponent: number;
}

/** The determinant of the matrix whose factors are `lu`, times 2^`exponent`. */
export function determinantOfLu(lu: Floats, pivots: Pivots, exponent: number): Unbounded {
  const sign = isOdd(pivots.rows) === isOdd(pivots.cols ?? []) ? 1 : -1;
  return productOf(lu.rows, (i) => readAt(lu, i, i), exponent, sign);
}

/** The product of `count` pivots, times `mantissa`·2^`exponent`. */
export function productOf(
  count: number,
  pivotAt: (i: number) => Num,
  exponent: number,
  mantissa: Num = 1,
): Unbounded {
  const normalized = (z: Num): Num => {
    const power = exponentOf(largerPart(z));
    exponent += power;
    return shiftExponent(z, -power);
  };
  for (let i = 0; i < count; i++) {
    const pivot = pivotAt(i);
    if (abs(pivot) === 0) return { mantissa: 0, exponent: 0 };
    mantissa = normalized(mul(mantissa, normalized(pivot)));
  }
  return { mantissa, exponent };
}

export function valueOf({ mantissa, exponent }: Unbounded): Num {
  return shiftExponent(mantissa, exponent);
}

export function logarithmOf({ mantissa, exponent }: Unbounded): { sign: Num; logAbs: number } {
  const size = abs(mantissa);
  if (size === 0) return { sign: 0, logAbs: -Infinity };
  const logAbs =
    Math.abs(exponent) < EXPONENT_STEP
      ? Math.log(timesPowerOfTwo(size, exponent))
      : Math.log(size) + exponent * Math.LN2;
  return { sign: div(mantissa, size), logAbs };
}
