// One run of a snippet: its worker, and its outputs on the page.
import type { FromRunner, ToRunner } from './messages.js';
import { figure, sliderFigure } from './render.js';
import { Stage } from './stage.js';
import { ask, startWorker } from './workers.js';

/** Runs `code`, and gives the function that stops it. `onEnd` hears, once, how it ended. */
export function run(code: string, outputs: Element, onEnd: (status: string) => void): () => void {
  const worker = startWorker('runner.js');
  const stage = new Stage();
  const tell = (message: ToRunner): void => worker.postMessage(message);
  let isOver = false;

  function end(status: string, fault?: string): void {
    if (isOver) return;
    isOver = true;
    worker.terminate();
    if (fault) outputs.append(figure('', { kind: 'error', text: fault }));
    onEnd(status);
  }

  worker.onmessage = ({ data }: MessageEvent<FromRunner>) => {
    if (isOver) return;
    if (data.kind === 'show') outputs.append(figure(data.label, data.shown));
    else if (data.kind === 'slider')
      outputs.append(sliderFigure(data.slider, (value) => tell({ kind: 'slid', id: data.id, value })));
    else if (data.kind === 'frame') {
      if (!stage.element.isConnected) outputs.append(stage.element);
      stage.draw(data.frame);
      requestAnimationFrame(() => tell({ kind: 'drawn', pointer: stage.pointer }));
    } else end(data.failed ? 'Failed' : `Finished in ${Math.ceil(data.milliseconds)} ms`);
  };
  worker.onerror = ({ message = 'The runner did not load.' }) => end('Failed', message);

  outputs.replaceChildren();
  ask('javascript', code).then(
    (script) => tell({ kind: 'run', code: script }),
    (error: Error) => end('Failed', error.message),
  );
  return () => end('Stopped');
}
