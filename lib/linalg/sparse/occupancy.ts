// A pattern shrunk to a small grid, for pictures, in O(cols + entries).
import type { Pattern } from './compressed.js';

/** How many entries fall in each cell, row by row, of a grid with the shape of `a` and at most `side` cells a side. */
export function occupancy({ rows, cols, pointers, indices }: Pattern, side: number): Uint32Array[] {
  const longer = Math.max(rows, cols, side);
  const [down, across] = [rows, cols].map((size) => Math.ceil((size * side) / longer));
  const grid = Array.from({ length: down }, () => new Uint32Array(across));
  for (let j = 0; j < cols; j++) {
    for (let p = pointers[j]; p < pointers[j + 1]; p++)
      grid[Math.floor((indices[p] * down) / rows)][Math.floor((j * across) / cols)]++;
  }
  return grid;
}
