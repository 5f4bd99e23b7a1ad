// Outputs as elements. Whatever a snippet says is set as text or as pixels, never as markup.
import type { Drawing, Extent, Pixels, Shown, Slider } from './messages.js';

/** A picture is never more than this many times as long one way as the other, so that its short side can be seen. */
const MOST_SLENDER = 6;

/** A table of at most this many characters across can stand beside another. */
const NARROW = 34;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function putPixels(canvas: HTMLCanvasElement, { data, width }: Pixels): HTMLCanvasElement {
  const image = new ImageData(data, width);
  Object.assign(canvas, { width, height: image.height }).getContext('2d')!.putImageData(image, 0, 0);
  canvas.style.setProperty(
    '--ratio',
    String(Math.min(MOST_SLENDER, Math.max(1 / MOST_SLENDER, width / image.height))),
  );
  return canvas;
}

function canvasOf(className: string, pixels: Pixels, description: string): HTMLCanvasElement {
  return Object.assign(putPixels(element('canvas', className), pixels), {
    role: 'img',
    ariaLabel: description,
  });
}

/** A line through heights from 0 to 1, with a gap wherever one is not finite. */
function plot(heights: number[], { low, high }: Extent): HTMLElement {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  const steps = heights.map((y, x) =>
    Number.isFinite(y) ? `${Number.isFinite(heights[x - 1]) ? 'L' : 'M'}${x} ${1 - y}h0` : '',
  );
  path.setAttribute('d', steps.join(''));
  svg.setAttribute('viewBox', `0 0 ${heights.length - 1} 1`);
  svg.setAttribute('preserveAspectRatio', 'none');
  svg.append(path);
  return element('div', 'plot', element('span', '', high), svg, element('span', '', low));
}

function drawn(drawing: Drawing): HTMLElement[] {
  if (drawing.kind === 'plot') return [plot(drawing.heights, drawing.extent)];
  if (drawing.kind === 'pattern') return [canvasOf('map pattern', drawing.pixels, 'Where the entries are')];
  const { pixels, legend, extent } = drawing;
  return [
    canvasOf('map heat', pixels, 'A heat map'),
    element('div', 'legend', extent.low, canvasOf('', legend, 'Its colours'), extent.high),
  ];
}

/** The style sheet shrinks the digits of a table by its width in characters, until it fits the pane. */
function table(cells: string[][]): HTMLElement {
  const made = element(
    'table',
    '',
    ...cells.map((row) => element('tr', '', ...row.map((cell) => element('td', '', cell)))),
  );
  // Few fonts of fixed width have the upright dots, and another font's are wider.
  const widthOf = (cell: string): number => (cell === '⋮' ? 2 : cell.length);
  const widths = cells[0].map((_, j) => Math.max(...cells.map((row) => widthOf(row[j]))) + 2);
  const across = widths.reduce((sum, width) => sum + width);
  made.style.setProperty('--across', String(across));
  made.classList.toggle('narrow', across <= NARROW);
  return made;
}

function bodyOf(shown: Shown): HTMLElement[] {
  if (shown.kind === 'group')
    return [element('div', 'parts', ...shown.parts.map(([label, part]) => figure(label, part)))];
  if (shown.kind === 'picture') return [canvasOf('map', shown.pixels, 'A picture')];
  if (shown.kind !== 'matrix') return [element('pre', '', shown.text)];
  if (shown.cells.length === 0) return [element('pre', '', '(empty)')];
  if (!shown.drawing) return [table(shown.cells)];
  return [
    ...drawn(shown.drawing),
    element('details', '', element('summary', '', 'Numbers'), table(shown.cells)),
  ];
}

export function figure(label: string, shown: Shown): HTMLElement {
  const type = 'type' in shown ? shown.type : '';
  const caption =
    label || type ? [element('figcaption', '', element('b', '', label), element('span', 'type', type))] : [];
  return element('figure', shown.kind, ...caption, ...bodyOf(shown));
}

export function sliderFigure(
  { label, min, max, step, value }: Slider,
  onSlide: (value: number) => void,
): HTMLElement {
  const input = Object.assign(element('input', ''), { type: 'range', min, max, step, value });
  const readout = element('span', 'type', input.value);
  input.oninput = () => {
    readout.textContent = input.value;
    onSlide(input.valueAsNumber);
  };
  return element('figure', 'slider', element('label', '', element('b', '', label), input, readout));
}
