// Blocks of code, in the colours of the playground's editor, with a link that opens them there.
import { typescriptLanguage } from '@codemirror/lang-javascript';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { toFragment } from '../../playground/link.js';
import { html, link } from './html.js';

/** What the playground cannot load: Node's modules, other packages, and the entry points for Node and for threads. */
const FOREIGN = /\bfrom '(?!cofactor(?:\/(?!node|threads)\w+)?')|\b(?:process|document|gl)\./;

function coloured(code) {
  const lines = [[]];
  highlightCode(
    code,
    typescriptLanguage.parser.parse(code),
    classHighlighter,
    (text, classes) => {
      const kind = /tok-(keyword|comment|string|number|bool|typeName|propertyName)/.exec(classes)?.[0];
      const stated = /^\/\/ *(=>|≈|throws )/.test(text) && ' stated';
      // A chain of calls may break before a dot.
      if (text[0] === '.' && String(lines.at(-1).at(-1)).endsWith(')')) lines.at(-1).push(html`<wbr>`);
      lines.at(-1).push(kind ? html`<span class="${kind}${stated}">${text}</span>` : text);
    },
    () => lines.push([]),
  );
  return lines;
}

/** `runnable` is the whole program, if `code` is one or is a part of one. */
export function codeBlock(code, language = 'ts', runnable = undefined) {
  code = code.trimEnd();
  const lines = /^[tj]s$/.test(language) ? coloured(code) : code.split('\n');
  const open =
    runnable && !FOREIGN.test(runnable) && link(`/playground/#${toFragment(runnable)}`, 'Playground');
  return html`
    <div class="code">
      <pre><code>${lines.map((line) => html`<span class="line">${[line, '\n']}</span>`)}</code></pre>
      <div class="tools"><button type="button" class="copy">Copy</button>${open}</div>
    </div>`;
}

/** A doc comment's example with the imports that it leaves out. */
export function withImports(code, catalogue) {
  const imports = new Map();
  const bare = code.replace(/\/\/(?! *(=>|≈)).*|'[^'\n]*'/g, '');
  for (const name of new Set(bare.match(/(?<!\w|[^.]\.)[A-Za-z]\w*/g))) {
    const isOwn = new RegExp(`\\b(const|let|class|function) ${name}\\b|import .*\\b${name}\\b`).test(bare);
    const { home, specifier } = catalogue.importOf(name) ?? {};
    if (home && !isOwn) imports.set(home, [...(imports.get(home) ?? []), specifier]);
  }
  const lines = [...imports].map(
    ([home, names]) => `import { ${names.sort().join(', ')} } from '${home}';\n`,
  );
  return `${lines.join('')}\n${code.trim()}\n`;
}
