// Reductions in WebAssembly, a tile at a time: of each column, and of a whole matrix as eight interleaved lines.
import { copy } from '../storage/copy.js';
import { Float64 } from '../scalar/floats.js';
import { blockOf, runsAlongRows, strided, transposeOf, type Strided } from '../storage/strided.js';
import type { Flag } from './exports/dense.js';
import { DOUBLES, GREATEST, LEAST, SQUARES, SUM, type Recipe } from './fold.js';
import { FIRST_TILE, formatOf, SECOND_TILE, TILE, tileUnit, type TileUnit } from './simd-tile.js';

/** The slots at which `assembly/reduce/fold.ts` keeps the parts of each line's state, after its result. */
const [CARRY, CENTRE] = [1024, 2048];

/** The most lines at once: a multiple of eight that leaves a slot after each part of the state. */
const MOST_LINES = 1016;

/** The bytes from the first tile to the second. */
const TO_SECOND = 8 * (SECOND_TILE - FIRST_TILE);

const flag = (value: boolean): Flag => (value ? 1 : 0);

/** The fold of all of the non-empty `a`, with a centre or a second matrix. A sum that overflowed on the way is NaN. */
export function foldWhole(kind: number, a: Strided, other: Strided | number): number | undefined {
  const unit = tileUnit();
  if (!unit) return undefined;
  const { heap, wasm } = unit;
  const flip = runsAlongRows(a);
  const x = flip ? transposeOf(a) : a;
  const y = typeof other === 'number' ? undefined : flip ? transposeOf(other) : other;
  const centre = y ? 0 : (other as number);
  if (centre !== 0) heap.fill(centre, CENTRE, CENTRE + 8);
  const height = Math.min(x.rows, TILE);
  const width = Math.floor(TILE / height);
  for (let j = 0; j < x.cols; j += width) {
    for (let i = 0; i < x.rows; i += height) {
      const rows = Math.min(height, x.rows - i);
      const cols = Math.min(width, x.cols - j);
      const tile = blockOf(x, i, j, rows, cols);
      const second = y ? blockOf(y, i, j, rows, cols) : tile;
      const format = centre === 0 && formatOf(second) === formatOf(tile) ? formatOf(tile) : DOUBLES;
      unit.loadAs(format, tile, FIRST_TILE);
      if (y) unit.loadAs(format, second, SECOND_TILE);
      const bytes = format === DOUBLES ? 8 : 4;
      const view = unit.views[format];
      let count = rows * cols;
      // The last group of eight is filled with what changes nothing.
      for (const first = (8 * FIRST_TILE) / bytes; count % 8 > 0; count++)
        view[first + count] = view[first + TO_SECOND / bytes + count] =
          kind < GREATEST ? centre : view[first];
      wasm.fold(
        kind,
        format,
        8,
        count / 8,
        8 * FIRST_TILE,
        8 * bytes,
        bytes,
        TO_SECOND,
        flag(centre !== 0),
        flag(i + j === 0),
      );
    }
  }
  let result = heap[0];
  if (kind >= GREATEST) {
    for (let k = 1; k < 8; k++) result = Math.max(result, heap[k]);
    return kind === LEAST ? -result : result;
  }
  let carry = heap[CARRY];
  for (let k = 1; k < 8; k++) {
    const sum = result + heap[k];
    const taken = sum - result;
    carry += result - (sum - taken) + (heap[k] - taken) + heap[CARRY + k];
    result = sum;
  }
  return result + carry;
}

/** Folds each column of `a`, which has at most {@link MOST_LINES}, into its state. */
function foldStrip(unit: TileUnit, kind: number, a: Strided, centred: boolean): void {
  const { rows, cols } = a;
  const across = runsAlongRows(a);
  const height = Math.floor(TILE / (across ? cols : Math.max(cols, 8)));
  for (let i = 0; i < rows; i += height) {
    const steps = Math.min(height, rows - i);
    const block = blockOf(a, i, 0, steps, cols);
    const tile = across ? transposeOf(block) : block;
    const format = across && !centred ? formatOf(tile) : DOUBLES;
    const bytes = format === DOUBLES ? 8 : 4;
    const step = across ? bytes * cols : bytes;
    const apart = across ? bytes : bytes * steps;
    unit.loadAs(format, tile, FIRST_TILE);
    unit.wasm.fold(kind, format, cols, steps, 8 * FIRST_TILE, step, apart, 0, flag(centred), flag(i === 0));
  }
}

/** What rounding took from the centre of each line. */
const missed = /* @__PURE__ */ new Float64Array(MOST_LINES);

/** Σ (x − mean)² of each column, by the steps of `deviations` in `linalg/reduce/variance.ts`. */
function foldDeviations(unit: TileUnit, a: Strided): void {
  const { heap } = unit;
  const { rows, cols } = a;
  unit.load(transposeOf(blockOf(a, 0, 0, 1, cols)), CENTRE);
  foldStrip(unit, SUM, a, true);
  for (let k = 0; k < cols; k++) {
    const origin = heap[CENTRE + k];
    const shift = (heap[k] + heap[CARRY + k]) / rows;
    missed[k] = origin - (heap[CENTRE + k] = origin + shift) + shift;
  }
  foldStrip(unit, SQUARES, a, true);
  for (let k = 0; k < cols; k++) heap[CARRY + k] -= rows * missed[k] * missed[k];
}

/** Stores in the row `out` what `recipe` makes of each column of the non-empty `a`, and tells whether any is in doubt. */
export function foldColumns(recipe: Recipe, a: Strided, out: Strided): boolean | undefined {
  const unit = tileUnit();
  if (!unit) return undefined;
  const { kind, least, most, divisor, root } = recipe;
  // Where columns are contiguous, a strip is as many whole ones as fill a tile.
  const width = runsAlongRows(a) ? MOST_LINES : Math.min(MOST_LINES, Math.max(8, (TILE / a.rows) & ~7));
  let doubts = false;
  for (let j = 0; j < a.cols; j += width) {
    const cols = Math.min(width, a.cols - j);
    const strip = blockOf(a, 0, j, a.rows, cols);
    if (recipe.centred) foldDeviations(unit, strip);
    else foldStrip(unit, kind, strip, false);
    if (unit.wasm.finish(kind, cols, least, most, divisor, flag(root))) doubts = true;
    const target = blockOf(out, 0, j, 1, cols);
    if (out.scalar.kind === 'real') copy(strided(Float64, unit.heap, 0, 1, cols, cols, 1), target);
    else if (Array.isArray(out.store))
      for (let k = 0; k < cols; k++) out.store[target.offset + k] = unit.heap[k] + 0;
    else (out.store as Int32Array).set(unit.heap.subarray(0, cols), target.offset);
  }
  return doubts;
}
