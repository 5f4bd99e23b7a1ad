// The tables that transforms reuse, in a cache of bounded size.
import { Complex128 } from '../scalar/floats.js';
import { allocateTyped } from '../storage/allocate.js';

/** The least recently used tables go once there are more than this many, or more bytes. */
const [MOST_TABLES, MOST_BYTES] = [64, 64 << 20];

const tables = /* @__PURE__ */ new Map<string, Float64Array>();

/** The number of tables and of their bytes. */
export function cacheSize(): { count: number; bytes: number } {
  return {
    count: tables.size,
    bytes: [...tables.values()].reduce((sum, table) => sum + table.byteLength, 0),
  };
}

/** A table for `n` complex numbers. */
export function blankTable(n: number): Float64Array {
  return allocateTyped(Complex128, n) as Float64Array;
}

export function cached(key: string, make: () => Float64Array): Float64Array {
  const known = tables.get(key);
  const table = known ?? make();
  tables.delete(key);
  if (table.byteLength <= MOST_BYTES) tables.set(key, table);
  while (!known && (tables.size > MOST_TABLES || cacheSize().bytes > MOST_BYTES))
    tables.delete(tables.keys().next().value!);
  return table;
}

/** Stores e^(−2πi·k/n) at `at`. The angle is first brought within an eighth of a turn, where it has all its digits. */
function storeRoot(table: Float64Array, at: number, k: number, n: number): void {
  const quarters = Math.round((4 * k) / n);
  const angle = ((Math.PI / 2) * (4 * k - quarters * n)) / n;
  // A twelfth of a turn is the only other angle with a rational sine, which then is exact.
  const twelfth = 3 * Math.abs(4 * k - quarters * n) === n;
  const [c, s] = [Math.cos(angle), twelfth ? Math.sign(angle) / 2 : Math.sin(angle)];
  const sign = quarters & 2 ? -1 : 1;
  table[at] = sign * (quarters & 1 ? -s : c) + 0;
  table[at + 1] = -sign * (quarters & 1 ? c : s) + 0;
}

/** e^(−2πi·k/n) for each k below n, interleaved. */
export function rootsOfUnity(n: number): Float64Array {
  return cached(`roots ${n}`, () => {
    const table = blankTable(n);
    for (let k = 0; k < n; k++) storeRoot(table, 2 * k, k, n);
    return table;
  });
}

/** e^(−πi·k²/n) for each k below n, interleaved. */
export function chirp(n: number): Float64Array {
  return cached(`chirp ${n}`, () => {
    const table = blankTable(n);
    for (let k = 0, square = 0; k < n; square = (square + 2 * k + 1) % (2 * n), k++)
      storeRoot(table, 2 * k, square, 2 * n);
    return table;
  });
}
