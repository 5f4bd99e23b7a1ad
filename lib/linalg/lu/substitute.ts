// What follows from the factors of an LU decomposition: solutions, the condition and the determinant.
import type { Kernels } from '../../kernels/kernels.js';
import type { Panel } from '../../kernels/panel.js';
import type { Workspace } from '../../kernels/workspace.js';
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
import { readAt } from '../../storage/strided.js';
import { estimateRcond } from '../condition.js';
import { isOdd, unswapRows } from '../permute.js';
import type { Floats } from '../scaling.js';

/** The exchanges of rows, and with complete pivoting of columns, in the order in which they were made. */
export interface Pivots {
  readonly rows: ArrayLike<number>;
  readonly cols?: ArrayLike<number>;
}

/** Overwrites `b` with A⁻¹·b, or with A⁻ᴴ·b. */
export function substitute<V>(
  kernels: Kernels<V>,
  lu: Panel<V>,
  pivots: Pivots,
  b: Panel<V>,
  adjoint = false,
): void {
  const [before, after] = adjoint ? [pivots.cols, pivots.rows] : [pivots.rows, pivots.cols];
  const factors = adjoint ? lu.adjoint() : lu;
  if (before) kernels.swapRows(b, before, 0, before.length);
  kernels.trsm(factors, 'lower', adjoint ? 'stored' : 'unit', b);
  kernels.trsm(factors, 'upper', adjoint ? 'unit' : 'stored', b);
  if (after) unswapRows(kernels, b, after);
}

/** The reciprocal condition number of the matrix, of 1-norm `norm`, whose factors are `lu`. */
export function rcondOfLu(workspace: Workspace, lu: Panel, pivots: Pivots, norm: number): number {
  return estimateRcond(workspace, lu.rows, norm, (x, adjoint) =>
    substitute(workspace.kernels, lu, pivots, x, adjoint),
  );
}

/** The number `mantissa`·2^`exponent`, which no product overflows. */
export interface Unbounded {
  readonly mantissa: Num;
  readonly exponent: number;
}

/** The determinant of the matrix whose factors are `lu`, times 2^`exponent`. */
export function determinantOfLu(lu: Floats, pivots: Pivots, exponent: number): Unbounded {
  let mantissa: Num = isOdd(pivots.rows) === isOdd(pivots.cols ?? []) ? 1 : -1;
  const normalized = (z: Num): Num => {
    const power = exponentOf(largerPart(z));
    exponent += power;
    return shiftExponent(z, -power);
  };
  for (let i = 0; i < lu.rows; i++) {
    const pivot = readAt(lu, i, i);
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
    Math.abs(exponent) < 1000
      ? Math.log(timesPowerOfTwo(size, exponent))
      : Math.log(size) + exponent * Math.LN2;
  return { sign: div(mantissa, size), logAbs };
}
