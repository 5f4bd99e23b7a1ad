// The worker that runs TypeScript's language service on the snippet, with the package's real declarations.
import ts from 'typescript';
import { compile } from './compile.js';
import type { Answers, Question } from './messages.js';

const FILE = '/snippet.mts';
const CONSOLE =
  'declare const console: Record<"log" | "info" | "warn" | "error", (...values: unknown[]) => void>; declare const performance: { now(): number };';
const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2023.d.ts'],
  types: [],
};

let code = '';

async function start(): Promise<ts.LanguageService> {
  const files: Record<string, string> = await (await fetch(new URL('types.json', import.meta.url))).json();
  files['/globals.d.ts'] += CONSOLE;
  const readFile = (name: string): string | undefined => (name === FILE ? code : files[name]);
  return ts.createLanguageService({
    getCompilationSettings: () => OPTIONS,
    getScriptFileNames: () => [FILE, '/globals.d.ts'],
    getScriptVersion: (name) => (name === FILE ? code : ''),
    getScriptSnapshot: (name) =>
      readFile(name) === undefined ? undefined : ts.ScriptSnapshot.fromString(readFile(name)!),
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => '/lib.es2023.d.ts',
    fileExists: (name) => readFile(name) !== undefined,
    readFile,
  });
}

type Checked = Exclude<keyof Answers, 'javascript'>;

const ANSWER: { [Name in Checked]: (service: ts.LanguageService, at: number) => Answers[Name] } = {
  faults: (service) =>
    [...service.getSyntacticDiagnostics(FILE), ...service.getSemanticDiagnostics(FILE)].map(
      ({ start = 0, length = 0, messageText }) => ({
        from: start,
        to: start + length,
        message: ts.flattenDiagnosticMessageText(messageText, '\n'),
      }),
    ),
  hover(service, at) {
    const info = service.getQuickInfoAtPosition(FILE, at);
    if (!info) return undefined;
    const { start, length } = info.textSpan;
    return {
      from: start,
      to: start + length,
      message: [info.displayParts, info.documentation].map(ts.displayPartsToString).join('\n\n').trim(),
    };
  },
  completions: (service, at) =>
    service
      .getCompletionsAtPosition(FILE, at, {})
      ?.entries.map(({ name, kind }) => ({ label: name, type: kind })) ?? [],
};

const ready = start();

onmessage = async ({ data: { id, name, at, code: asked } }: MessageEvent<Question>): Promise<void> => {
  try {
    // Running need not wait for the types.
    if (name === 'javascript') return postMessage({ id, answer: compile(asked, import.meta.url) });
    const service = await ready;
    code = asked;
    postMessage({ id, answer: ANSWER[name](service, at) });
  } catch (error) {
    postMessage({ id, fault: String(error) });
  }
};
