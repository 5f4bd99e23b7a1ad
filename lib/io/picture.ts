// What the pictures of matrices share: a grid of coloured cells in a frame, under a caption, as SVG text.
import { DomainError, show } from '../errors.js';
import { range } from '../linalg/permute.js';
import type { Shaped } from '../storage/sizes.js';

/** The least pixels of a side of the map, so that a vector shows, and of the picture, so that the caption fits. */
const THINNEST = 16;
const NARROWEST_PICTURE = 360;

/** The pixels of a line of text, and those above the map without a title and with one. */
export const LINE = 12;
const TOP = 36;
const TOP_WITH_TITLE = 56;

/** The pixels of the longer side, and of the margin. */
const SIDE = 400;
export const MARGIN = 16;

const escaped = (text: string): string =>
  text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

/** A rectangle for each run of one colour in a row. A cell with no colour stays bare. */
function drawRow(fills: string[], i: number): string {
  const starts = range(fills.length).filter((j) => j === 0 || fills[j] !== fills[j - 1]);
  return starts
    .map(
      (j, k) =>
        fills[j] &&
        `<rect x="${j}" y="${i}" width="${(starts[k + 1] ?? fills.length) - j}" height="1" fill="${fills[j]}"/>`,
    )
    .join('');
}

export const label = (x: number, y: number, text: string, more = ''): string =>
  `<text x="${x}" y="${y}"${more}>${escaped(text)}</text>`;

/** The title of a caller's options, or nothing. */
export function titleOf(op: string, options: { title?: string } | null | undefined): string {
  const { title = '' } = options ?? {};
  if (typeof title === 'string') return title;
  throw new DomainError(`${op}: the title must be a string, not ${show(title)}`);
}

/** The pixels of the map of `a`, and those above it. */
export function frameOf(a: Shaped, title: string): { width: number; height: number; top: number } {
  const [width, height] = [a.cols, a.rows].map((size) =>
    Math.max(THINNEST, Math.round((SIDE * size) / Math.max(a.rows, a.cols, 1))),
  );
  return { width, height, top: title ? TOP_WITH_TITLE : TOP };
}

/** The picture whose cells have the colours `fills`, with room to the right of them for what `legend` draws. */
export function drawMap(
  a: Shaped,
  title: string,
  caption: string,
  fills: string[][],
  legend = { lines: [] as string[], width: 0, height: 0 },
): string {
  const { width, height, top } = frameOf(a, title);
  const [across, down] = [
    Math.max(2 * MARGIN + width + legend.width, NARROWEST_PICTURE),
    top + Math.max(height, legend.height) + MARGIN,
  ];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${across}" height="${down}" viewBox="0 0 ${across} ${down}" role="img" font-family="sans-serif" font-size="${LINE}" fill="#222222" shape-rendering="crispEdges">`,
    `<title>${escaped(title || caption)}</title><rect width="100%" height="100%" fill="#ffffff"/>`,
    title && label(MARGIN, 2 * LINE, title, ' font-size="15" font-weight="bold"'),
    label(MARGIN, top - LINE, caption),
    `<g transform="translate(${MARGIN} ${top}) scale(${width / (fills[0]?.length || 1)} ${height / (fills.length || 1)})">`,
    ...fills.map(drawRow),
    `</g><rect x="${MARGIN}" y="${top}" width="${width}" height="${height}" fill="none" stroke="#888888"/>`,
    ...legend.lines,
    '</svg>\n',
  ]
    .filter(Boolean)
    .join('\n');
}
