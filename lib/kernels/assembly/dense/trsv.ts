// Substitution with one right-hand side, four unknowns at a time. The rest of each step is one pass over four
// columns or four rows, whichever are contiguous.
import { addColumns, dotColumns } from './gemv';
import { BYTES, get, put, real } from './support/real';

/** x = a⁻¹·x for a triangular `a` with contiguous rows or columns, and a contiguous x. */
export function substituteVector(
  n: i32,
  a: i32,
  down: i32,
  across: i32,
  lower: bool,
  unit: bool,
  x: i32,
): void {
  for (let done = 0; done < n; done += 4) {
    const count = min(4, n - done);
    const first = lower ? done : n - done - count;
    const solved = lower ? 0 : first + count;
    if (down !== 1 && done > 0)
      dotColumns(done, count, -1, a + first * down + solved, down, x + solved, x + first, 1);
    for (let step = 0; step < count; step++) {
      const i = lower ? first + step : first + count - 1 - step;
      let value: real = get((x + i) * BYTES);
      for (let k = 0, j = lower ? first : i + 1; k < step; k++, j++)
        value -= get((a + i * down + j * across) * BYTES) * get((x + j) * BYTES);
      put((x + i) * BYTES, unit ? value : value / get((a + i * (down + across)) * BYTES));
    }
    const open = lower ? first + count : 0;
    if (down === 1)
      addColumns(n - done - count, count, -1, a + open + first * across, across, x + first, 1, x + open);
  }
}
