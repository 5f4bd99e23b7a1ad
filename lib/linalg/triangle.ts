// Triangles of matrices: clearing, mirroring and solving with them.
import { SingularMatrixError } from '../errors.js';
import type { DiagonalKind, Triangle } from '../kernels/kernels.js';
import { lend, type Source } from '../kernels/panel.js';
import { withAnyWorkspace, withWorkspace } from '../kernels/workspace.js';
import { abs, type Num } from '../scalar/numeric.js';
import { isFloat } from '../scalar/scalar.js';
import { copy, fill } from '../storage/copy.js';
import { blockOf, diagonalOf, readAt, transposeOf, type Strided } from '../storage/strided.js';
import { range } from './permute.js';
import { loadScaled, unload, type Floats } from './scaling.js';

/** Sets to zero what lies below the diagonal `k`, and returns `a`. */
export function clearBelow<A extends Source<unknown>>(a: A, k = 0): A {
  lend(a, (slots) => {
    for (let j = 0; j < a.cols; j++) {
      const first = Math.max(0, j - k + 1);
      if (first < a.rows) fill(blockOf(slots, first, j, a.rows - first, 1), a.scalar.zero);
    }
  });
  return a;
}

/** Sets to zero what lies above the diagonal, and returns `a`. With `'unit'`, the diagonal becomes ones. */
export function clearAbove<A extends Source<unknown>>(a: A, diagonal: DiagonalKind = 'stored'): A {
  lend(a, (slots) => {
    for (let j = 1; j < a.cols; j++) fill(blockOf(slots, 0, j, Math.min(j, a.rows), 1), a.scalar.zero);
    if (diagonal === 'unit') fill(diagonalOf(slots), a.scalar.one);
  });
  return a;
}

/** A triangle is copied in strips of this many columns, each of which is one call of `copy`. */
const STRIP = 32;

/** Copies the lower triangle of the square `source` into `target`, with some of what lies above, and returns `target`. */
export function copyLower<A extends Source>(source: Source, target: A): A {
  lend(source, (from) =>
    lend(target, (to) => {
      for (let j = 0, n = source.rows; j < n; j += STRIP) {
        const part = [j, j, n - j, Math.min(STRIP, n - j)] as const;
        copy(blockOf(from, ...part), blockOf(to, ...part));
      }
    }),
  );
  return target;
}

/** |a(i, i)| for each i. */
export function diagonalSizes(a: Floats): number[] {
  return range(Math.min(a.rows, a.cols)).map((i) => abs(readAt(a, i, i)));
}

/** Makes `a` self-adjoint from its lower triangle, and returns it. */
export function mirrorLower<A extends Source<unknown>>(a: A): A {
  lend(a, ({ scalar, store, offset, rows, rowStride, colStride }) => {
    for (let j = 0; j < rows; j++) {
      const corner = offset + j * (rowStride + colStride);
      if (scalar.width === 2) store[corner + 1] = 0;
      for (let k = 1; j + k < rows; k++) {
        const from = corner + k * rowStride;
        if (scalar.kind === 'real') store[corner + k * colStride] = store[from];
        else scalar.write(store, corner + k * colStride, scalar.conjugate(scalar.read(store, from)));
      }
    }
  });
  return a;
}

/** Throws a `SingularMatrixError` if the diagonal of `a` holds an exact zero. */
export function checkPivots(op: string, a: Source<unknown>, advice = 'use leastSquares'): void {
  const { scalar } = a;
  for (let i = 0; i < Math.min(a.rows, a.cols); i++) {
    if (lend(a, (slots) => scalar.equals(readAt(slots, i, i), scalar.zero))) {
      throw new SingularMatrixError(`${op}: the matrix is singular, as its pivot ${i} is zero; ${advice}`);
    }
  }
}

/** a⁻¹·b, or b·a⁻¹ from the right, for an `a` that is zero outside `triangle`. */
export function solveTriangular<V>(
  op: string,
  a: Strided<V>,
  triangle: Triangle,
  b: Strided<V>,
  right = false,
): Strided<V> {
  if (right) {
    return transposeOf(
      solveTriangular(op, transposeOf(a), triangle === 'lower' ? 'upper' : 'lower', transposeOf(b)),
    );
  }
  if (!isFloat(a.scalar)) {
    checkPivots(op, a);
    return withAnyWorkspace(a.scalar, 0, (workspace) => {
      const x = workspace.load(b);
      workspace.kernels.trsm(workspace.load(a), triangle, 'stored', x);
      return x.copyOut();
    });
  }
  return withWorkspace(a.scalar, a.rows, (workspace) => {
    const t = loadScaled(op, workspace, a as Strided<Num>);
    const x = loadScaled(op, workspace, b as Strided<Num>);
    checkPivots(op, a);
    workspace.kernels.trsm(t.panel, triangle, 'stored', x.panel);
    return unload(op, workspace, x.panel, x.exponent - t.exponent) as Strided<V>;
  });
}
