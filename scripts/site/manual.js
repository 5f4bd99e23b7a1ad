// The pages that are written by hand: the README, doc/, and the programs that they link to.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { codeBlock } from './code.js';
import { html, raw } from './html.js';
import { markdown } from './markdown.js';
import { readPresets } from './presets.js';

/** The sidebar, in reading order. A page that is not here follows the one that links to it first, or stands at the star. */
const CONTENTS = {
  Start: 'README quick-reference coming-from',
  'Dense matrices':
    'matrix initialization views arithmetic reductions expressions types solving control geometry',
  'Sparse matrices': 'sparse iterative eigenpairs',
  More: 'tensors signal files archives light *',
  'The project': 'accuracy performance architecture CONTRIBUTING',
};

const read = (file) => readFileSync(file, 'utf8').replaceAll('\r\n', '\n');
const nameOf = (file) => posix.basename(file, '.md');

function urlOf(file) {
  if (file === 'README.md') return '/index.html';
  if (file.endsWith('.md')) return `/manual/${nameOf(file).toLowerCase()}.html`;
  return /\.[tj]s$/.test(file) ? `/${file}.html` : `/media/${posix.basename(file)}`;
}

function inSections(pages) {
  const sections = Object.entries(CONTENTS).map(([title, names]) => ({ title, names: names.split(' ') }));
  const subjects = sections.slice(1, -1);
  for (const name of pages.keys()) {
    if (sections.some(({ names }) => names.includes(name))) continue;
    const parents = subjects
      .flatMap(({ names }) => names)
      .filter((other) => pages.get(other)?.links.has(name));
    const parent = parents.find((other) => pages.get(name).links.has(other)) ?? parents[0] ?? '*';
    const { names } = subjects.find((section) => section.names.includes(parent));
    names.splice(names.indexOf(parent) + 1, 0, name);
  }
  return sections.map(({ title, names }) => ({
    title,
    pages: names.flatMap((name) => pages.get(name) ?? []),
  }));
}

/** The playground's examples that have a picture. */
function showcase() {
  const cards = readPresets()
    .filter(({ name }) => existsSync(`scripts/site/assets/${name}.svg`))
    .map(
      ({ name, title }) => html`
        <a href="/playground/#example=${name}">
          <img src="/assets/${name}.svg" alt="" width="200" height="110"><span>${title}</span>
        </a>`,
    );
  return html`<div class="showcase">${cards}</div>`;
}

/** The README's heading and first paragraph, above the ways in. */
function withHero(body) {
  const end = body.text.indexOf('</p>') + '</p>'.length;
  return html`
    <div class="hero">
      ${raw(body.text.slice(0, end))}
      <p class="actions">
        <a class="button primary" href="/playground/">Try it</a>
        <a class="button" href="/manual/quick-reference.html">Quick reference</a>
        <a class="button" href="/manual/matrix.html">Manual</a>
      </p>
      ${showcase()}
    </div>
    ${raw(body.text.slice(end))}`;
}

function programPage(file) {
  const code = read(file);
  return { url: urlOf(file), title: file, body: html`<h1>${file}</h1>${codeBlock(code, 'ts', code)}` };
}

/** The sections of the sidebar, every page, and the files to copy, by their addresses. */
export function readManual(warn) {
  const linked = new Set();
  const files = readdirSync('doc').map((name) => `doc/${name}`);
  const written = ['README.md', 'CONTRIBUTING.md', ...files.filter((file) => file.endsWith('.md')).sort()];
  const pages = new Map();
  for (const file of written) {
    const links = new Set();
    const { body, headings } = markdown(read(file), {
      resolve(address) {
        if (/^(\w+:|#)/.test(address)) return address;
        const [path, anchor] = address.split('#');
        const target = posix.join(posix.dirname(file), path);
        if (!existsSync(target)) warn(`${file} links to ${target}, which does not exist`);
        else if (!written.includes(target)) linked.add(target);
        links.add(nameOf(target));
        return urlOf(target) + (anchor ? `#${anchor}` : '');
      },
    });
    const page = { url: urlOf(file), title: headings[0].title, body, headings, links };
    pages.set(
      nameOf(file),
      file === 'README.md' ? { ...page, title: 'Overview', body: withHero(body) } : page,
    );
  }
  const isProgram = (file) => urlOf(file).endsWith('.html');
  return {
    sections: inSections(pages),
    programs: [...linked].filter(isProgram).map(programPage),
    media: [...linked].filter((file) => !isProgram(file)).map((file) => ({ file, url: urlOf(file) })),
  };
}
