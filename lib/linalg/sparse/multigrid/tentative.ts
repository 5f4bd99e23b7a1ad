// The tentative prolongation T: on each aggregate, a basis of what the modes are there, orthonormal under the diagonal
// of A. The coefficients of the modes in it are the modes of the coarser level. O(unknowns · modes²).
import { isModeRepeated } from '../../negligible.js';
import { newCompressed, type Wide } from '../allocate.js';
import { transposePattern } from '../ordering/graph.js';
import { transpose } from '../transpose.js';
import type { Aggregates } from './aggregate.js';
import type { Level } from './level.js';

/** Tᵀ, and the coarse modes that T takes to `modes`. */
export function tentativeProlongation(
  op: string,
  { byRows: { scalar }, scales }: Level,
  aggregates: Aggregates,
  modes: readonly Float64Array[],
): { byRows: Wide; coarseModes: Float64Array[] } {
  const { width } = scalar;
  const members = membersOf(aggregates);
  const room = aggregates.count * modes.length;
  const t = newCompressed(op, scalar, scales.length, room, members.indices.length * modes.length) as Wide;
  const { pointers, indices, values } = t;
  const coarse = modes.map(() => new Float64Array(room * width));
  let cols = 0;
  for (let group = 0; group < aggregates.count; group++) {
    const first = cols;
    for (let m = 0; m < modes.length; m++) {
      let end = pointers[cols];
      for (let p = members.pointers[group]; p < members.pointers[group + 1]; p++) {
        const i = members.indices[p];
        if (scales[i] === 0) continue;
        for (let part = 0; part < width; part++)
          values[end * width + part] = modes[m][i * width + part] / scales[i];
        indices[end++] = i;
      }
      pointers[cols + 1] = end;
      if (orthonormalise(t, first, cols, coarse[m])) cols++;
    }
  }
  for (let at = 0; at < pointers[cols] * width; at++) values[at] *= scales[indices[at >> (width - 1)]];
  return {
    byRows: transpose({ ...t, cols, pointers: pointers.subarray(0, cols + 1) }, op) as Wide,
    coarseModes: coarse.map((mode) => mode.subarray(0, cols * width)),
  };
}

/** The unknowns of each aggregate, as a column. */
function membersOf({ count, owner }: Aggregates): { pointers: Int32Array; indices: Int32Array } {
  const pointers = new Int32Array(owner.length + 1);
  const indices = new Int32Array(owner.length);
  for (let i = 0, p = 0; i < owner.length; pointers[++i] = p) if (owner[i] >= 0) indices[p++] = owner[i];
  return transposePattern({ rows: count, cols: owner.length, pointers, indices });
}

/**
 * Makes column `j` of `t` a unit vector orthogonal to those from `first` on, which have its rows, and stores what it was
 * as their `coefficients`. Returns false if nothing is left of it.
 */
function orthonormalise(
  { pointers, values, scalar }: Wide,
  first: number,
  j: number,
  coefficients: Float64Array,
): boolean {
  const { width } = scalar;
  const start = pointers[j] * width;
  const end = pointers[j + 1] * width;
  let removed = 0;
  for (let k = first; k < j; k++) {
    const back = start - pointers[k] * width;
    let re = 0;
    let im = 0;
    for (let at = start; at < end; at++) re += values[at - back] * values[at];
    for (let at = start; width === 2 && at < end; at += 2)
      im += values[at - back] * values[at + 1] - values[at - back + 1] * values[at];
    for (let at = start; at < end; at++) values[at] -= re * values[at - back];
    for (let at = start; width === 2 && at < end; at += 2) {
      values[at] += im * values[at - back + 1];
      values[at + 1] -= im * values[at - back];
    }
    coefficients[k * width] = re;
    if (width === 2) coefficients[2 * k + 1] = im;
    removed += re * re + im * im;
  }
  let square = 0;
  for (let at = start; at < end; at++) square += values[at] * values[at];
  if (isModeRepeated(square, removed)) return false;
  const length = (coefficients[j * width] = Math.sqrt(square));
  for (let at = start; at < end; at++) values[at] /= length;
  return true;
}
