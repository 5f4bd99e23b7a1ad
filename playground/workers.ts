// Starting the workers, and asking the checker.
import type { Answers } from './messages.js';

const starters = new Map<string, string>();

/** A worker that starts from a blob is bound by the page's security policy, which one from a file is not. So it reaches no other site. */
export function startWorker(file: string): Worker {
  const source = `import ${JSON.stringify(new URL(file, import.meta.url))};`;
  if (!starters.has(file))
    starters.set(file, URL.createObjectURL(new Blob([source], { type: 'text/javascript' })));
  return new Worker(starters.get(file)!, { type: 'module' });
}

const checker = startWorker('checker.js');
const waiting = new Map<number, { resolve(answer: never): void; reject(error: Error): void }>();
const broken = new Promise<never>((_, reject) => {
  checker.onerror = () => reject(new Error('The compiler did not load. Reload the page.'));
});
let asked = 0;

checker.onmessage = ({ data: { id, answer, fault } }): void => {
  if (fault) waiting.get(id)!.reject(new Error(`The compiler failed: ${fault}`));
  else waiting.get(id)!.resolve(answer as never);
  waiting.delete(id);
};

export function ask<Name extends keyof Answers>(name: Name, code: string, at = 0): Promise<Answers[Name]> {
  checker.postMessage({ id: ++asked, name, code, at });
  return Promise.race([
    broken,
    new Promise<never>((resolve, reject) => waiting.set(asked, { resolve, reject })),
  ]);
}
