// Cholesky, or else LDLᴴ, for `solve`. A matrix that is unsymmetric only by the rounding of its assembly takes them too.
import { isAsymmetryOfProduct, isMirrored } from '../../negligible.js';
import { widened } from '../allocate.js';
import { Analysis } from '../cholesky/analysis.js';
import { factorLdlt } from '../cholesky/ldlt.js';
import { tryLlt } from '../cholesky/llt.js';
import { realDiagonal } from '../cholesky/scaled.js';
import type { Compressed } from '../compressed.js';
import { inUnits, listOf, sizeOfEntry } from '../matched-units.js';
import { slotsOf, solveAndMend } from '../residual.js';
import { type Method, throughDoubles } from './method.js';

/** How the square `a` agrees with its adjoint, if it does, and on the same pattern. */
function symmetryOf(a: Compressed): 'exact' | 'rounded' | undefined {
  const { cols, pointers, indices, values } = a;
  const { width, epsilon } = a.scalar;
  const mirror = pointers.slice(0, cols);
  let roots: Float64Array | undefined;
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const i = indices[p];
      const q = mirror[i]++;
      if (q >= pointers[i + 1] || indices[q] !== j) return undefined;
      const ofImaginary = width === 2 ? Math.abs(values[2 * p + 1] + values[2 * q + 1]) : 0;
      const difference = Math.abs(values[p * width] - values[q * width]) + ofImaginary;
      if (difference === 0) continue;
      roots ??= realDiagonal(a).map((value) => Math.sqrt(Math.abs(value)));
      if (
        !isMirrored(difference, sizeOfEntry(a, p), epsilon) &&
        !isAsymmetryOfProduct(difference, roots[i] * roots[j], 1, epsilon)
      )
        return undefined;
    }
  }
  return roots ? 'rounded' : 'exact';
}

/** The method for the finite, square `a`, if it is self-adjoint. It may be singular. */
export function selfAdjointMethod(op: string, a: Compressed): Method | undefined {
  const symmetry = symmetryOf(a);
  if (!symmetry) return undefined;
  const analysis = new Analysis(a, 'auto');
  const definite = tryLlt(op, a, analysis);
  const factors = typeof definite === 'number' ? factorLdlt(op, a, analysis) : definite;
  const exponents = listOf(factors.parts.exponents);
  const scales = { rows: exponents, cols: exponents };
  const matrix = inUnits(widened(op, a), scales);
  const substitute = (x: Float64Array): void => factors.solveScaled(x);
  const stable = factors === definite && symmetry === 'exact';
  return {
    name: factors === definite ? 'llt' : 'ldlt',
    scalar: a.scalar,
    nonZeros: () => factors.nonZeros,
    scales,
    matrix,
    rcond: factors.scaledRcond(),
    solve: (workspace, b) =>
      throughDoubles(workspace, b, (x) => {
        if (!stable) return solveAndMend(matrix, a.scalar.epsilon, x, substitute);
        for (let j = 0; j < x.cols; j++) substitute(slotsOf(x.col(j)));
      }),
    solveUnrefined: symmetry === 'exact' ? (name, b) => factors.solve(name, b) : undefined,
  };
}
