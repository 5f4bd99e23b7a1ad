// The page: which code it holds, and when that runs. Only our own examples ever run unasked.
import { readDrafts, saveDraft } from './drafts.js';
import { createEditor, type Fault } from './editor.js';
import { fromFragment, toFragment } from './link.js';
import { element } from './render.js';
import { run } from './run.js';

declare const PRESETS: { name: string; title: string; code: string }[];

const [outputs, faults, status, notice] = ['outputs', 'faults', 'status', 'notice'].map((id) =>
  document.getElementById(id)!,
);
const [runButton, stopButton, shareButton] = ['run', 'stop', 'share'].map(
  (id) => document.getElementById(id) as HTMLButtonElement,
);
const chooser = document.getElementById('presets') as HTMLSelectElement;

let stop: (() => void) | undefined;

function tell(...message: (Node | string)[]): void {
  notice.replaceChildren(...message);
  notice.hidden = message.length === 0;
}

/** `value` is the fragment of the address that opens the choice, or 'link'. */
function select(value: string): void {
  chooser.replaceChildren(
    ...(value === 'link' ? [new Option('Code from a link', 'link')] : []),
    ...readDrafts().map(
      (_, k) => new Option(k === 0 ? 'Your code' : `Your earlier code, ${k}`, `draft=${k}`),
    ),
    ...PRESETS.map(({ name, title }) => new Option(title, `example=${name}`)),
  );
  chooser.value = value;
}

function start(): void {
  stop?.();
  tell();
  status.textContent = 'Running…';
  stopButton.disabled = false;
  stop = run(editor.code(), outputs, (ending) => {
    status.textContent = ending;
    stopButton.disabled = true;
  });
}

function onEdit(code: string, before: string): void {
  saveDraft(code, before);
  if (location.hash) history.replaceState(null, '', location.pathname);
  if (chooser.value !== 'draft=0') select('draft=0');
}

function onFaults(found: Fault[]): void {
  const items = found.map(({ line, from, message }) =>
    element(
      'li',
      'fault',
      Object.assign(element('button', '', `Line ${line}: ${message}`), { onclick: () => editor.goTo(from) }),
    ),
  );
  faults.replaceChildren(...(items.length > 0 ? items : [element('li', 'sound', 'The types check.')]));
}

const editor = createEditor(document.getElementById('editor')!, { onRun: start, onEdit, onFaults });

function load(value: string, code: string, message?: string): void {
  stop?.();
  outputs.replaceChildren();
  status.textContent = 'Not run yet';
  faults.replaceChildren(element('li', '', 'Checking the types…'));
  select(value);
  editor.load(code);
  if (message) tell(message);
  else start();
}

/** Opens what the address names: shared code, an example, or else the draft. */
function open(): void {
  const fields = new URLSearchParams(location.hash.slice(1));
  const preset = PRESETS.find(({ name }) => name === fields.get('example'));
  const place = Number(fields.get('draft'));
  const draft = readDrafts()[place];
  if (fields.has('code')) {
    const code = fromFragment(fields.get('code')!);
    if (code === undefined) load('link', '', 'This link is damaged or cut short, so it has no code to show.');
    else load('link', code, 'This code came with the link, and has not run. Read it, then press Run.');
  } else if (draft && !preset)
    load(`draft=${place}`, draft, 'Here is your code as you left it. Press Run when you are ready.');
  else load(`example=${(preset ?? PRESETS[0]).name}`, (preset ?? PRESETS[0]).code);
}

async function share(): Promise<void> {
  const isExample = chooser.value.startsWith('example=');
  try {
    const address = new URL(`#${isExample ? chooser.value : toFragment(editor.code())}`, location.href).href;
    const field = Object.assign(element('input', ''), {
      value: address,
      readOnly: true,
      ariaLabel: 'The link',
    });
    const words = element('span', '', 'This link holds your code.');
    tell(words, field);
    field.select();
    // Where copying is refused, the link is selected and ready.
    await navigator.clipboard?.writeText(address).then(
      () => (words.textContent = 'Copied. This link holds your code.'),
      () => {},
    );
  } catch (error) {
    tell((error as Error).message);
  }
}

chooser.onchange = () => {
  history.pushState(null, '', `#${chooser.value}`);
  open();
};
runButton.onclick = start;
stopButton.onclick = () => stop?.();
shareButton.onclick = share;
addEventListener('hashchange', open);
open();
