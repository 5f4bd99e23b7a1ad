// Whether a sparse matrix is self-adjoint but for rounding, by the tests of the dense calls. One pass if it is exactly so.
import { NotSelfAdjointError } from '../../../errors.js';
import { abs, conj, sub, type Num } from '../../../scalar/numeric.js';
import { isAsymmetryNegligible, isAsymmetryOfNullRow } from '../../negligible.js';
import type { Compressed } from '../compressed.js';
import { symmetricGraph } from '../ordering/graph.js';

/** Whether each entry has its mirror image stored, and is its conjugate. */
function isMirrored({ cols, pointers, indices, values, scalar }: Compressed): boolean {
  const mirror = pointers.slice(0, cols);
  const complex = scalar.width === 2;
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j], end = pointers[j + 1]; p < end; p++) {
      const i = indices[p];
      const q = mirror[i]++;
      if (q >= pointers[i + 1] || indices[q] !== j) return false;
      if (
        complex
          ? values[2 * p] !== values[2 * q] || values[2 * p + 1] !== -values[2 * q + 1]
          : values[p] !== values[q]
      )
        return false;
    }
  }
  return true;
}

/** `a` on the pattern of A + Aᵀ with a whole diagonal, and the position of each entry's mirror image. */
function onSymmetricPattern(a: Compressed): [Compressed, Int32Array] {
  const { size, pointers: starts, indices: neighbours } = symmetricGraph(a);
  const { width } = a.scalar;
  const pointers = starts.map((start, j) => start + j);
  const indices = new Int32Array(pointers[size]);
  const values = new a.scalar.array!(indices.length * width) as Compressed['values'];
  const mirror = new Int32Array(indices.length);
  const next = pointers.slice();
  for (let j = 0; j < size; j++) {
    for (let p = pointers[j], n = starts[j], q = a.pointers[j]; p < pointers[j + 1]; p++) {
      const diagonalIsDue = p - pointers[j] === n - starts[j] && !(n < starts[j + 1] && neighbours[n] < j);
      const i = (indices[p] = diagonalIsDue ? j : neighbours[n++]);
      mirror[p] = next[i]++;
      if (q === a.pointers[j + 1] || a.indices[q] !== i) continue;
      for (let part = 0; part < width; part++) values[p * width + part] = a.values[q * width + part];
      q++;
    }
  }
  return [{ rows: size, cols: size, scalar: a.scalar, pointers, indices, values }, mirror];
}

/**
 * The self-adjoint matrix with the lower triangle of the square `a`, on a symmetric pattern: `a` itself if that will do.
 * It throws a `NotSelfAdjointError` if they differ by more than rounding. A `'definite'` matrix has no null row.
 */
export function selfAdjointPart(
  op: string,
  a: Compressed,
  kind: 'definite' | 'indefinite',
  general = 'lu or eigenpairs',
): Compressed {
  if (isMirrored(a)) return a;
  const [full, mirror] = onSymmetricPattern(a);
  const { cols, pointers, indices, values, scalar } = full;
  const { width, epsilon } = scalar;
  const read = (p: number): Num => scalar.read(values, p * width);
  const sizes = Float64Array.from(mirror, (_, p) => abs(read(p)));
  const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
  const roots = rowScales(full, sizes, mirror);
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j]; p < pointers[j + 1]; p++) {
      const i = indices[p];
      if (i < j) continue;
      const difference = abs(sub(read(p), conj(read(mirror[p]))));
      if (
        !isAsymmetryNegligible(difference, roots[i] * roots[j], largest, epsilon) &&
        !(kind === 'indefinite' && isAsymmetryOfNullRow(difference, largest, epsilon))
      ) {
        const why =
          i === j
            ? `(${i}, ${i}) is not real;`
            : `(${i}, ${j}) does not mirror (${j}, ${i}); store both triangles, as in lower.add(lower.triangular(StrictlyLower).adjoint()), or`;
        throw new NotSelfAdjointError(
          `${op}: the matrix is not self-adjoint, as ${why} use a general method such as ${general}`,
        );
      }
      scalar.write(values, mirror[p] * width, conj(read(p)));
      if (i === j && width === 2) values[2 * p + 1] = 0;
    }
  }
  return full;
}

/** The root of the size that each diagonal entry has, or would have after elimination, as in a saddle point. */
function rowScales(
  { cols, pointers, indices }: Compressed,
  sizes: Float64Array,
  mirror: Int32Array,
): Float64Array {
  const diagonal = new Float64Array(cols);
  for (let p = 0; p < mirror.length; p++) if (mirror[p] === p) diagonal[indices[p]] = sizes[p];
  return diagonal.map((size, j) => {
    for (let p = pointers[j]; p < pointers[j + 1]; p++) {
      const coupling = Math.min(sizes[p], sizes[mirror[p]]);
      if (coupling > size) size = Math.max(size, coupling * Math.min(1, coupling / diagonal[indices[p]]));
    }
    return Math.sqrt(size);
  });
}
