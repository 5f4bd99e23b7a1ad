// Matrices as pixels: heat maps, patterns and pictures.
import { Float64, Matrix, ShapeError, type AnyMatrix } from 'cofactor';
import type { SparseMatrix } from 'cofactor/sparse';
import type { Drawing, Extent, Pixels } from './messages.js';

/** The most cells along a side of a heat map and of a pattern, and the most points of a plot. */
const [MOST_CELLS, MOST_BLOCKS, MOST_POINTS] = [256, 128, 600];

const palette = (...colours: number[]): number[][] =>
  colours.map((rgb) => [rgb >> 16, (rgb >> 8) & 255, rgb & 255]);

// Each runs through lightness or from blue to yellow, which every common colour blindness keeps.
const ONE_SIGN = palette(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725);
const BOTH_SIGNS = palette(0x08407f, 0x5f9fcf, 0xf5f5f5, 0xeda24b, 0x8a3f04);
const ENTRIES = palette(0x7f9fe8, 0x2450c8);
export const GREY = palette(0x000000, 0xffffff);
export const FIRE = palette(0x0b1030, 0x45187c, 0xa82c78, 0xf1683f, 0xffc14d, 0xfffbe0);

/** The colour of a share from 0 to 1. NaN has none, and lets the page through. */
function colourAt(colours: number[][], share: number): number[] | undefined {
  if (Number.isNaN(share)) return undefined;
  const place = Math.min(1, Math.max(0, share)) * (colours.length - 1);
  const k = Math.min(Math.floor(place), colours.length - 2);
  return colours[k].map((from, channel) => from + (place - k) * (colours[k + 1][channel] - from));
}

function pixelsOf(
  rows: number,
  cols: number,
  colour: (i: number, j: number) => number[] | undefined,
): Pixels {
  const data = new Uint8ClampedArray(4 * rows * cols);
  for (let i = 0, at = 0; i < rows; i++)
    for (let j = 0; j < cols; j++, at += 4) {
      const rgb = colour(i, j);
      if (rgb) [data[at], data[at + 1], data[at + 2], data[at + 3]] = [rgb[0], rgb[1], rgb[2], 255];
    }
  return { width: cols, data };
}

export function pictureOf(op: string, image: Channels, colours: number[][]): Pixels {
  const channels = (Array.isArray(image) ? image : [image]).map((channel) =>
    Matrix.from(channel).cast(Float64),
  );
  const [{ rows, cols }] = channels;
  if (
    ![1, 3].includes(channels.length) ||
    rows * cols === 0 ||
    channels.some((m) => m.rows !== rows || m.cols !== cols)
  )
    throw new ShapeError(`${op}: needs one matrix, or three of one size, with at least one coefficient`);
  return pixelsOf(rows, cols, (i, j) =>
    channels.length === 1 ? colourAt(colours, channels[0].get(i, j)) : channels.map((m) => 255 * m.get(i, j)),
  );
}

/** A cell stands for the largest in magnitude of its coefficients, so that a lone one, or a NaN, is never averaged away. */
function shrink(m: AnyMatrix, most: number): { cells: number[][]; low: number; high: number } {
  const [rows, cols] = [Math.min(m.rows, most), Math.min(m.cols, most)];
  const cells = Array.from({ length: rows }, () => new Array<number>(cols).fill(0));
  const isSigned = m.scalar.kind !== 'complex' && m.scalar.kind !== 'custom';
  let [low, high] = [Infinity, -Infinity];
  for (let j = 0; j < m.cols; j++)
    for (let i = 0, k = Math.floor((j * cols) / m.cols); i < m.rows; i++) {
      const value = isSigned ? Number(m.get(i, j)) : m.scalar.magnitude(m.get(i, j));
      const row = cells[Math.floor((i * rows) / m.rows)];
      if (Number.isNaN(value) || Math.abs(value) > Math.abs(row[k])) row[k] = value;
      if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  return low <= high ? { cells, low, high } : { cells, low: 0, high: 0 };
}

const extentOf = (low: number, high: number): Extent => ({
  low: Float64.format(low, 4),
  high: Float64.format(high, 4),
});

/** Halved first, since the difference of two doubles can overflow. */
const shareOf = (value: number, low: number, high: number): number =>
  low === high && value === low ? 0.5 : (value / 2 - low / 2) / (high / 2 - low / 2);

/** A plot of a vector, or a heat map of a matrix. Complex coefficients give their magnitudes. */
export function drawingOf(m: AnyMatrix): Drawing {
  if (m.rows === 1 || m.cols === 1) {
    const { cells, low, high } = shrink(m, MOST_POINTS);
    return {
      kind: 'plot',
      heights: cells.flat().map((value) => shareOf(value, low, high)),
      extent: extentOf(low, high),
    };
  }
  const { cells, ...range } = shrink(m, MOST_CELLS);
  const reach = Math.max(-range.low, range.high);
  const [colours, low, high] =
    range.low < 0 && range.high > 0 ? [BOTH_SIGNS, -reach, reach] : [ONE_SIGN, range.low, range.high];
  return {
    kind: 'heat',
    pixels: pixelsOf(cells.length, cells[0].length, (i, j) =>
      colourAt(colours, shareOf(cells[i][j], low, high)),
    ),
    legend: pixelsOf(1, 64, (_, j) => colourAt(colours, j / 63)),
    extent: extentOf(low, high),
  };
}

/** Where the entries are. A cell that stands for a block is darker the more of them that holds. */
export function patternOf(a: SparseMatrix): Drawing {
  const [rows, cols] = [Math.min(a.rows, MOST_BLOCKS), Math.min(a.cols, MOST_BLOCKS)];
  const counts = new Float64Array(rows * cols);
  for (const [i, j] of a.entries())
    counts[Math.floor((i * rows) / a.rows) * cols + Math.floor((j * cols) / a.cols)]++;
  const most = counts.reduce((largest, count) => Math.max(largest, count), 1);
  return {
    kind: 'pattern',
    pixels: pixelsOf(rows, cols, (i, j) =>
      colourAt(ENTRIES, Math.sqrt((counts[i * cols + j] || NaN) / most)),
    ),
  };
}
