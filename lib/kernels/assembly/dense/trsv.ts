// Substitution with one right-hand side, four unknowns at a time. The rest of each step is one pass over four
// columns or four rows, whichever are contiguous.
import { addColumns, dotColumns } from './gemv';
import { BYTES, get, put, real, SHORT } from './support/real';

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
  const block = n > SHORT ? 4 : n;
  const step = lower ? BYTES : -BYTES;
  for (let done = 0; done < n; done += block) {
    const count = min(block, n - done);
    const first = lower ? done : n - done - count;
    const solved = lower ? 0 : first + count;
    if (down !== 1 && done > 0)
      dotColumns(done, count, -1, a + first * down + solved, down, x + solved, x + first, 1);
    const start = lower ? first : first + count - 1;
    const from = (x + start) * BYTES;
    let row = (a + start * (down + across)) * BYTES;
    for (let to = from, left = count; left > 0; left--, to += step, row += down * step) {
      let value: real = get(to);
      let at = row;
      for (let known = from; known !== to; known += step, at += across * step) value -= get(at) * get(known);
      put(to, unit ? value : value / get(at));
    }
    const open = lower ? first + count : 0;
    if (down === 1 && done + count < n)
      addColumns(n - done - count, count, -1, a + open + first * across, across, x + first, 1, x + open);
  }
}
