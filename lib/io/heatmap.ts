import { range } from '../linalg/permute.js';
import { formatFloat } from '../scalar/format.js';
import { forEach } from '../storage/loops.js';
import { readOperand, type Operand } from '../storage/operand.js';
import { shapeText, type Strided } from '../storage/strided.js';
import { drawMap, frameOf, label, LINE, MARGIN, titleOf } from './picture.js';

/** The colour bar has this many bands, each so many pixels high and wide. */
const BANDS = 32;
const BAND_HEIGHT = 5;
const BAR_WIDTH = 16;

/** Labels start this many pixels from the left of the bar, and have this many digits. */
const LABEL_INDENT = 22;
const LABEL_DIGITS = 4;

/** The most cells along a side. A larger matrix is shrunk. */
const MOST_CELLS = 100;

/** The pixels of the legend. */
const LEGEND = 120;

// Both scales differ in lightness and along the blue–yellow axis, which every common colour blindness keeps.
const SEQUENTIAL = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const DIVERGING = ['#08407f', '#5f9fcf', '#f5f5f5', '#eda24b', '#8a3f04'];

function colourAt(scale: string[], share: number): string {
  const place = Math.min(1, Math.max(0, share)) * (scale.length - 1);
  const k = Math.min(Math.floor(place), scale.length - 2);
  const channel = (at: number): string => {
    const [from, to] = [scale[k], scale[k + 1]].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(from + (place - k) * (to - from))
      .toString(16)
      .padStart(2, '0');
  };
  return `#${[1, 3, 5].map(channel).join('')}`;
}

/** Each cell shows the largest in magnitude of its coefficients, so that a lone entry or NaN is never averaged away. */
function shrink(a: Strided): { cells: number[][]; low: number; high: number } {
  const [rows, cols] = [Math.min(a.rows, MOST_CELLS), Math.min(a.cols, MOST_CELLS)];
  const cells = range(rows).map(() => new Array<number>(cols).fill(0));
  const signed = a.scalar.kind !== 'complex' && a.scalar.kind !== 'custom';
  let [low, high] = [Infinity, -Infinity];
  forEach(a, (coefficient, i, j) => {
    const value = signed ? Number(coefficient) : a.scalar.magnitude(coefficient);
    const [row, k] = [cells[Math.floor((i * rows) / a.rows)], Math.floor((j * cols) / a.cols)];
    if (value !== value || Math.abs(value) > Math.abs(row[k])) row[k] = value;
    if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  });
  return low > high ? { cells, low: 0, high: 0 } : { cells, low, high };
}

/**
 * A picture of a matrix as SVG text, with a legend, in a scale that colour-blind readers can follow. It is centred
 * on zero if the values have both signs. NaN is black, and complex values show their magnitudes. Past 100 rows or
 * columns, each cell shows the largest in magnitude of its coefficients.
 *
 * @example
 * heatmapSvg(Matrix3d.identity(), { title: 'Identity' }).startsWith('<svg'); // => true
 */
export function heatmapSvg(m: Operand, options?: { title?: string } | null): string {
  const a = readOperand('heatmapSvg', m);
  const title = titleOf('heatmapSvg', options);
  const found = shrink(a);
  const diverges = found.low < 0 && found.high > 0;
  const reach = Math.max(-found.low, found.high);
  const [scale, low, high] = diverges ? [DIVERGING, -reach, reach] : [SEQUENTIAL, found.low, found.high];
  // Halves, since the span of two finite values may overflow.
  const shareOf = (value: number): number =>
    value === low && value === high ? 0.5 : (value / 2 - low / 2) / (high / 2 - low / 2 || 1);
  const fills = found.cells.map((row) =>
    row.map((value) => (value === value ? colourAt(scale, shareOf(value)) : '#000000')),
  );

  const { width, top } = frameOf(a, title);
  const [left, bar] = [2 * MARGIN + width, BANDS * BAND_HEIGHT];
  const caption = `${shapeText(a)} ${a.scalar.name}${a.scalar.width === 2 ? ', magnitudes' : ''}${Math.max(a.rows, a.cols) > MOST_CELLS ? ', largest of each block' : ''}`;
  const legend = range(BANDS).map(
    (k) =>
      `<rect x="${left}" y="${top + BAND_HEIGHT * k}" width="${BAR_WIDTH}" height="${BAND_HEIGHT}" fill="${colourAt(scale, 1 - k / (BANDS - 1))}"/>`,
  );
  legend.push(
    ...[high, low / 2 + high / 2, low].map((value, k) =>
      label(left + LABEL_INDENT, top + 10 + (k * (bar - LINE)) / 2, formatFloat(value, LABEL_DIGITS)),
    ),
  );
  if (found.cells.some((row) => row.includes(NaN))) {
    legend.push(
      `<rect x="${left}" y="${top + bar + LINE}" width="${BAR_WIDTH}" height="${BAR_WIDTH}" fill="#000000"/>`,
      label(left + LABEL_INDENT, top + bar + 2 * LINE, 'NaN'),
    );
  }
  return drawMap(a, title, caption, fills, { lines: legend, width: LEGEND, height: bar + LINE + BAR_WIDTH });
}
