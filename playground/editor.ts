// The editor, with the checker's faults, hovers and completions.
import type { CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { javascript, typescriptLanguage } from '@codemirror/lang-javascript';
import { syntaxHighlighting } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { EditorView, hoverTooltip, keymap } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { basicSetup } from 'codemirror';
import { ask } from './workers.js';

async function complete(context: CompletionContext): Promise<CompletionResult | null> {
  const word = context.matchBefore(/\.?[\w$]*/)!;
  if (!word.text && !context.explicit) return null;
  const options = await ask('completions', context.state.doc.toString(), context.pos);
  return { from: word.from + (word.text[0] === '.' ? 1 : 0), options, validFor: /^[\w$]*$/ };
}

const hover = hoverTooltip(async (view, at) => {
  const found = await ask('hover', view.state.doc.toString(), at);
  if (!found) return null;
  const dom = Object.assign(document.createElement('div'), {
    className: 'hover',
    textContent: found.message,
  });
  return { pos: found.from, end: found.to, create: () => ({ dom }) };
});

export interface Fault {
  line: number;
  from: number;
  message: string;
}

export interface Listeners {
  onRun(): void;
  /** The reader changed the code. */
  onEdit(code: string, before: string): void;
  onFaults(faults: Fault[]): void;
}

export interface Editor {
  code(): string;
  /** Replaces the code, which is no edit of the reader's. */
  load(code: string): void;
  goTo(position: number): void;
}

export function createEditor(parent: Element, { onRun, onEdit, onFaults }: Listeners): Editor {
  const check = linter(
    async (view) => {
      const { doc } = view.state;
      const faults = await ask('faults', doc.toString()).catch((error: Error) => [
        { from: 0, to: 0, message: error.message },
      ]);
      // The last line of a message is the cause, and the others lead to it.
      if (view.state.doc === doc)
        onFaults(
          faults.map(({ from, message }) => ({
            line: doc.lineAt(from).number,
            from,
            message: message.split('\n').at(-1)!.trim(),
          })),
        );
      return faults.map((fault) => ({ ...fault, severity: 'error' }));
    },
    { delay: 200 },
  );
  let isLoading = false;
  const extensions = [
    keymap.of([{ key: 'Mod-Enter', run: () => (onRun(), true) }]),
    basicSetup,
    syntaxHighlighting(classHighlighter),
    javascript({ typescript: true }),
    typescriptLanguage.data.of({ autocomplete: complete }),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': 'TypeScript snippet' }),
    EditorView.updateListener.of(
      ({ docChanged, state, startState }) =>
        docChanged && !isLoading && onEdit(state.doc.toString(), startState.doc.toString()),
    ),
    check,
    hover,
  ];
  const view = new EditorView({ parent, extensions });
  return {
    code: () => view.state.doc.toString(),
    load(code) {
      isLoading = true;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: code },
        selection: { anchor: 0 },
      });
      view.scrollDOM.scrollTop = 0;
      isLoading = false;
    },
    goTo(anchor) {
      view.dispatch({ selection: { anchor: Math.min(anchor, view.state.doc.length) }, scrollIntoView: true });
      view.focus();
    },
  };
}
