// The stage: the one canvas of a run that is drawn again and again, and that follows the pointer.
import type { Frame } from './messages.js';
import { element, putPixels } from './render.js';

/** The pixels along a side of a line drawing. */
const SIDE = 1000;

export class Stage {
  readonly pointer = { x: 0, y: 0, inside: false };
  readonly #canvas = Object.assign(element('canvas', ''), { role: 'img', ariaLabel: 'The stage' });
  readonly #caption = element('figcaption', '');
  readonly element = element('figure', 'stage', this.#canvas, this.#caption);

  constructor() {
    const canvas = this.#canvas;
    canvas.onpointerdown = canvas.onpointermove = ({ offsetX, offsetY }) => {
      const [x, y] = [(2 * offsetX) / canvas.clientWidth - 1, 1 - (2 * offsetY) / canvas.clientHeight];
      Object.assign(this.pointer, { x, y, inside: Math.abs(x) <= 1 && Math.abs(y) <= 1 });
    };
    canvas.onpointerleave = () => (this.pointer.inside = false);
  }

  draw(frame: Frame): void {
    this.#caption.textContent = frame.caption;
    if (frame.kind === 'pixels') putPixels(this.#canvas, frame.pixels);
    else this.#drawLines(frame.points, frame.edges);
  }

  /** A point that no edge has is a ring, as for a target. */
  #drawLines(points: number[][], edges: number[][]): void {
    const context = Object.assign(this.#canvas, { width: SIDE, height: SIDE }).getContext('2d')!;
    this.#canvas.style.removeProperty('--ratio');
    context.setTransform(SIDE / 2, 0, 0, -SIDE / 2, SIDE / 2, SIDE / 2);
    // Thinner the more there are.
    const width = Math.min(0.03, 0.09 / Math.sqrt(edges.length + 1));
    Object.assign(context, { lineWidth: width, lineCap: 'round', strokeStyle: '#6f97ff', fillStyle: '#fff' });
    for (const [from, to] of edges) {
      context.moveTo(points[from][0], points[from][1]);
      context.lineTo(points[to][0], points[to][1]);
    }
    context.stroke();
    Object.assign(context, { lineWidth: 0.012, strokeStyle: '#ffc14d' });
    const joined = new Set(edges.flat());
    points.forEach(([x, y], k) => {
      context.beginPath();
      context.arc(
        x,
        y,
        joined.has(k) ? 0.8 * width : Math.min(0.055, 0.2 / Math.sqrt(points.length)),
        0,
        2 * Math.PI,
      );
      if (joined.has(k)) context.fill();
      else context.stroke();
    });
  }
}
