// Moves the lower triangles of a multifrontal factorisation between square fronts and their packed form.
import { BYTES, get, put, real } from './support/real';

/** A shorter run of neighbouring rows is not worth a loop of its own. */
const SHORTEST_RUN = 8;

export function addPacked(
  size: i32,
  cols: i32,
  parts: i32,
  packed: i32,
  places: i32,
  front: i32,
  across: i32,
): void {
  // A complex column is a real one of twice the length.
  const end = 4 * (places + size * parts);
  let from = packed * BYTES;
  for (let top = 4 * places; cols-- > 0; top += 4 * parts) {
    const column = (front + (load<i32>(top) >> (parts - 1)) * across) * BYTES;
    let at = top;
    while (at !== end) {
      let to = column + load<i32>(at) * BYTES;
      const last = at + 4 * (SHORTEST_RUN - 1);
      if (end - last <= 0) break;
      if (load<i32>(last) - load<i32>(at) === SHORTEST_RUN - 1) {
        addVector(to, from);
        addVector(to + 16, from + 16);
        if (BYTES === 8) {
          addVector(to + 32, from + 32);
          addVector(to + 48, from + 48);
        }
        from += SHORTEST_RUN * BYTES;
        at += 4 * SHORTEST_RUN;
      } else {
        for (const stop = last + 4; at !== stop; at += 4, from += BYTES) {
          to = column + load<i32>(at) * BYTES;
          put(to, get(to) + get(from));
        }
      }
    }
    for (; at !== end; at += 4, from += BYTES) {
      const to = column + load<i32>(at) * BYTES;
      put(to, get(to) + get(from));
    }
  }
}

function addVector(to: i32, from: i32): void {
  v128.store(to, v128.add<real>(v128.load(to), v128.load(from)));
}

export function packLower(rows: i32, cols: i32, parts: i32, a: i32, across: i32, packed: i32): void {
  let to = packed * BYTES;
  for (let j = 0; j < cols; j++) {
    const from = (a + j * (across + parts)) * BYTES;
    const length = (rows - j) * parts * BYTES;
    for (let i = 0; i < length; i += 16) v128.store(to + i, v128.load(from + i));
    to += length;
  }
}
