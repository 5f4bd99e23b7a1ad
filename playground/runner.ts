// The worker that runs one snippet, gives it the globals of globals.d.ts, and turns what it shows into messages.
import { Matrix } from 'cofactor';
import { describe } from './describe.js';
import type { Frame, FromRunner, Shown, ToRunner } from './messages.js';
import { FIRE, GREY, pictureOf } from './pixels.js';

/** The most outputs of a run: a loop of them must not bury the page. */
const MOST_OUTPUTS = 200;

// The snippet gets no way of its own to post, so it cannot flood the page until Stop is out of reach.
const post: (message: FromRunner) => void = postMessage.bind(globalThis);
Reflect.deleteProperty(globalThis, 'postMessage');

let count = 0;

function output(make: () => FromRunner): void {
  if (++count <= MOST_OUTPUTS) post(make());
  else if (count === MOST_OUTPUTS + 1)
    post({ kind: 'show', label: '', shown: describe(`Only the first ${MOST_OUTPUTS} outputs are shown.`) });
}

const showing = (make: () => Shown, label: unknown = ''): void =>
  output(() => ({ kind: 'show', label: String(label), shown: make() }));

let drawing: Promise<void> | undefined;
let onDrawn: () => void;

/** A frame that comes before the page has drawn the last is dropped. */
function stage(make: () => Frame): Promise<void> {
  if (!drawing) post({ kind: 'frame', frame: make() });
  return (drawing ??= new Promise((resolve) => (onDrawn = resolve)));
}

const onSlid: ((value: number) => void)[] = [];

Object.assign(globalThis, { pointer: { x: 0, y: 0, inside: false } });

globalThis.show = (value, label) => showing(() => describe(value), label);

globalThis.picture = (image, label) =>
  showing(() => ({ kind: 'picture', pixels: pictureOf('picture', image, GREY) }), label);

globalThis.paint = (image, caption = '') =>
  stage(() => ({ kind: 'pixels', pixels: pictureOf('paint', image, FIRE), caption }));

globalThis.draw = (points, edges, caption = '') =>
  stage(() => {
    const m = Matrix.from(points);
    return {
      kind: 'lines',
      points: m.topRows(2).transpose().toArray(),
      // Reading the columns checks the indices.
      edges: edges.map(([from, to]) => [from, to].filter((k) => m.col(k))),
      caption,
    };
  });

globalThis.slider = async function* (label, { min, max, step = 1, value = min }) {
  let wake: (() => void) | undefined;
  const id = onSlid.push((moved) => ((value = moved), wake?.())) - 1;
  output(() => ({ kind: 'slider', id, slider: { label, min, max, step, value } }));
  for (let given; ;) {
    if (given === value) await new Promise<void>((resolve) => (wake = resolve));
    yield (given = value);
  }
};

function log(...values: unknown[]): void {
  if (count > MOST_OUTPUTS) return;
  const all = values.map(describe);
  const texts = all.flatMap((shown) => (shown.kind === 'text' ? [shown.text] : []));
  if (texts.length === all.length) showing(() => describe(texts.join(' ')));
  else if (all.length === 2 && typeof values[0] === 'string') showing(() => all[1], values[0]);
  else for (const shown of all) showing(() => shown);
}
Object.assign(console, { log, info: log, debug: log, warn: log, error: log, dir: log, table: log });

async function run(code: string): Promise<void> {
  const started = performance.now();
  let failed = false;
  try {
    await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
  } catch (error) {
    failed = true;
    const shown = describe(error);
    post({ kind: 'show', label: '', shown: shown.kind === 'text' ? { ...shown, kind: 'error' } : shown });
  }
  post({ kind: 'done', milliseconds: performance.now() - started, failed });
}

addEventListener('message', ({ data }: MessageEvent<ToRunner>) => {
  if (data.kind === 'run') void run(data.code);
  else if (data.kind === 'slid') onSlid[data.id](data.value);
  else {
    Object.assign(pointer, data.pointer);
    drawing = undefined;
    onDrawn();
  }
});
