// Larger sparse matrices from smaller ones of one scalar, in O(cols + entries) of the result.
import type { Scalar } from '../../scalar/scalar.js';
import { newCompressed } from './allocate.js';
import type { Compressed } from './compressed.js';
import { valueAt } from './dense.js';
import { copyEntry } from './select.js';

const total = (counts: readonly number[]): number => counts.reduce((sum, count) => sum + count, 0);

/** The matrix of `grid`, whose block (I, J) is `heights[I]`×`widths[J]`, or missing and zero. */
export function joinBlocks(
  op: string,
  scalar: Scalar,
  grid: readonly (readonly (Compressed | undefined)[])[],
  heights: readonly number[],
  widths: readonly number[],
): Compressed {
  const count = total(grid.map((row) => total(row.map((block) => block?.pointers[block.cols] ?? 0))));
  const result = newCompressed(op, scalar, total(heights), total(widths), count);
  let [column, q] = [0, 0];
  widths.forEach((width, J) => {
    const stack: { block: Compressed; top: number }[] = [];
    for (let I = 0, top = 0; I < grid.length; top += heights[I++]) {
      const block = grid[I][J];
      if (block) stack.push({ block, top });
    }
    for (let j = 0; j < width; j++) {
      for (const { block, top } of stack) {
        for (let p = block.pointers[j]; p < block.pointers[j + 1]; p++)
          copyEntry(block, p, result, q++, top + block.indices[p]);
      }
      result.pointers[++column] = q;
    }
  });
  return result;
}

/** A ⊗ B. */
export function kronecker(op: string, a: Compressed, b: Compressed): Compressed {
  const { scalar } = a;
  const result = newCompressed(
    op,
    scalar,
    a.rows * b.rows,
    a.cols * b.cols,
    a.pointers[a.cols] * b.pointers[b.cols],
  );
  const { pointers, indices, values } = result;
  for (let j = 0, r = 0; j < a.cols; j++) {
    for (let l = 0; l < b.cols; l++) {
      const [start, end] = [b.pointers[l], b.pointers[l + 1]];
      for (let p = a.pointers[j]; start < end && p < a.pointers[j + 1]; p++) {
        for (let q = start; q < end; q++, r++) {
          indices[r] = a.indices[p] * b.rows + b.indices[q];
          if (scalar.width === 1) values[r] = a.values[p] * b.values[q];
          else scalar.write(values, 2 * r, scalar.mul(valueAt(a, p), valueAt(b, q)));
        }
      }
      pointers[j * b.cols + l + 1] = r;
    }
  }
  return result;
}
