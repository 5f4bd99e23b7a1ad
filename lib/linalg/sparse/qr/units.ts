// The units in which a sparse QR works: double precision, and each column with its largest entry between 1 and 2.
// They are powers of two, so the caller's own units change no digit.
import type { Panel } from '../../../kernels/panel.js';
import { withOwnWorkspace } from '../../../kernels/workspace.js';
import { doubleOf } from '../../../scalar/floats.js';
import { exponentOf, timesPowerOfTwo } from '../../../scalar/numeric.js';
import { type Floats, unload } from '../../scaling.js';
import { type Scales, solveInUnits } from '../../units.js';
import { newDoubles, onPattern, type Wide } from '../allocate.js';
import type { Compressed } from '../compressed.js';
import { slotsOf } from '../residual.js';

/** A copy of `a` with row i times 2^`rowExponents[i]`, and then column j times the 2^`exponents[j]` that it finds. */
export function inUnitColumns(
  op: string,
  a: Compressed,
  rowExponents?: Int32Array,
): { scaled: Wide; exponents: number[] } {
  const { cols, pointers, indices, scalar } = a;
  const shift = scalar.width - 1;
  const values = newDoubles(op, pointers[cols] << shift);
  const exponents: number[] = [];
  for (let j = 0; j < cols; j++) {
    const [start, end] = [pointers[j] << shift, pointers[j + 1] << shift];
    let largest = 0;
    for (let at = start; at < end; at++) {
      values[at] = rowExponents
        ? timesPowerOfTwo(a.values[at], rowExponents[indices[at >> shift]])
        : a.values[at];
      largest = Math.max(largest, Math.abs(values[at]));
    }
    const exponent = 0 - exponentOf(largest || 1);
    if (exponent !== 0)
      for (let at = start; at < end; at++) values[at] = timesPowerOfTwo(values[at], exponent);
    exponents.push(exponent);
  }
  return { scaled: onPattern(a, doubleOf(scalar), values), exponents };
}

/** The solution of `unknowns` rows for `b`, given `solve` for one column of the scaled problem, which it may spoil. */
export function solveColumns(
  op: string,
  b: Floats,
  unknowns: number,
  scales: Scales,
  solve: (column: Float64Array) => Float64Array,
): Floats {
  return withOwnWorkspace(doubleOf(b.scalar), 0, (workspace) => {
    const solveAll = (known: Panel): Panel => {
      const x = workspace.blank(unknowns, known.cols);
      for (let j = 0; j < known.cols; j++) slotsOf(x.col(j)).set(solve(slotsOf(known.col(j))));
      return x;
    };
    const own = workspace.withScalar(b.scalar);
    return unload(op, own, own.load(solveInUnits(workspace, workspace.load(b), scales, solveAll)));
  });
}
