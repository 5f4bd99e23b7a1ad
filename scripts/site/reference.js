// The pages of the reference: an entry point, an exported name, a topic of Matrix, and the index of them all.
import { ReflectionKind } from 'typedoc';
import { anchorOf, commentOf, isMatrixType } from './catalogue.js';
import { codeBlock, withImports } from './code.js';
import { declarationBody, memberSection, summaryOf } from './declarations.js';
import { html, link, slug } from './html.js';
import { shapeOf, waysToMake } from './matrix-types.js';
import { calledAs } from './signatures.js';

export const INDEX = { url: '/reference/index.html', title: 'Index, A to Z' };

const has = (kind) => (entry) => entry.parts.some((part) => part.kindOf(kind));

/** The sections of an entry point's page. A name goes to the first that takes it. */
const KINDS = [
  ['Errors', (entry) => entry.name.endsWith('Error')],
  ['Matrix types', isMatrixType],
  ['Classes', has(ReflectionKind.Class)],
  ['Functions', has(ReflectionKind.Function)],
  ['Scalars and constants', has(ReflectionKind.Variable)],
  [
    'Objects that calls give or take',
    ({ members }) => members.some(({ kind }) => kind === ReflectionKind.Method),
  ],
  ['Types', () => true],
];

/** The order in which they are shown. */
const SHOWN = [2, 3, 1, 5, 4, 0, 6];

const chips = (items) =>
  html`<ul class="chips">${items.map(([url, text]) => html`<li>${link(url, text)}</li>`)}</ul>`;
const memberChips = (members, catalogue) =>
  chips(members.map((member) => [catalogue.urlOf(member), calledAs(member)]));
const memberList = (members, catalogue) => [
  members.length > 3 && memberChips(members, catalogue),
  members.map((member) => memberSection(member, catalogue)),
];
const memberHeadings = (members) =>
  members.map((member) => ({ id: anchorOf(member), title: calledAs(member), level: 2, isName: true }));

/** A page's headings and markup, from `[title, content]` pairs. */
function sectioned(sections) {
  const headings = sections.map(([title]) => ({ title, id: slug(title), level: 2 }));
  return {
    headings,
    body: sections.map(([title, content], k) => html`<h2 id="${headings[k].id}">${title}</h2>${content}`),
  };
}

function topicCards(catalogue, isShown = () => true) {
  const cards = catalogue.topics.map(({ title, url, members }) => {
    const shown = members.filter(isShown);
    return (
      shown.length > 0 &&
      html`<section><h3>${link(url, title)}</h3>${memberChips(shown, catalogue)}</section>`
    );
  });
  return html`<div class="topics">${cards}</div>`;
}

function matrixTypeSections(entry, catalogue) {
  const code = withImports(waysToMake(entry), catalogue);
  const maker = catalogue.named(entry.parts.find(({ type }) => type.name.endsWith('Type')).type.name);
  const statics = maker.members.filter(
    ({ kind, name }) => kind === ReflectionKind.Method && /^\w/.test(name),
  );
  const making = html`
    ${codeBlock(code, 'ts', code)}
    <p>These are called on <code>${entry.name}</code> itself:</p>
    ${memberChips(statics, catalogue)}`;
  const using = html`
    <p>It is a <a href="${catalogue.matrix.url}"><code>Matrix</code></a>, and has every method of that class:</p>
    ${chips(catalogue.topics.slice(1).map(({ url, title }) => [url, title]))}`;
  return [
    ['Making one', making],
    ['Using one', using],
  ];
}

function entryPage(entry, catalogue) {
  const { name, url, module, members, borrowed } = entry;
  // A type and a value of one name often have one comment too.
  const said = (part) => String(summaryOf(part, catalogue));
  const parts = entry.parts.filter(
    (part, k) => k === 0 || (!isMatrixType(entry) && said(part) !== said(entry.parts[0])),
  );
  let rest;
  if (entry === catalogue.matrix || borrowed)
    rest = sectioned([
      ['Methods by topic', topicCards(catalogue, borrowed && ((member) => borrowed.has(member)))],
    ]);
  else if (isMatrixType(entry)) rest = sectioned(matrixTypeSections(entry, catalogue));
  else
    rest = {
      headings: memberHeadings(members),
      body: memberList(members, catalogue),
    };
  return {
    url,
    title: name,
    trail: [module],
    headings: rest.headings,
    body: html`<h1>${name}</h1>${parts.map((part) => declarationBody(part, catalogue))}${rest.body}`,
  };
}

function topicPage({ title, url, members }, catalogue) {
  return {
    url,
    title,
    trail: [catalogue.matrix.module, catalogue.matrix],
    headings: memberHeadings(members),
    body: [html`<h1>${title}</h1>`, memberList(members, catalogue)],
  };
}

const definitions = (kind, rows) => html`
  <dl class="${kind}">
    ${rows.map(([url, name, meaning]) => html`<dt>${link(url, name)}</dt><dd>${meaning}</dd>`)}
  </dl>`;

function matrixTypesByScalar(entries) {
  const scalars = new Set(entries.map((entry) => shapeOf(entry).scalar));
  return [...scalars].map((scalar) => {
    const own = entries.filter((entry) => shapeOf(entry).scalar === scalar);
    return html`<h3>${scalar}</h3>${chips(own.map(({ url, name }) => [url, name]))}`;
  });
}

function modulePage(module, catalogue) {
  const { name, url, reflection, entries } = module;
  const kindOf = (entry) => KINDS.findIndex(([, takes]) => takes(entry));
  const sections = SHOWN.flatMap((k) => {
    const own = entries.filter((entry) => kindOf(entry) === k);
    if (own.length === 0) return [];
    if (isMatrixType(own[0])) return [[KINDS[k][0], matrixTypesByScalar(own)]];
    own.sort(
      (a, b) => (b === catalogue.matrix) - (a === catalogue.matrix) || a.name.localeCompare(b.name, 'en'),
    );
    return [
      [
        KINDS[k][0],
        definitions(
          'summaries',
          own.map((entry) => [entry.url, entry.name, summaryOf(entry.parts[0], catalogue)]),
        ),
      ],
    ];
  });
  const inner = catalogue.modules.filter((other) => other.reflection.parent === reflection);
  if (inner.length > 0)
    sections.push([
      'Namespaces',
      definitions(
        'summaries',
        inner.map((other) => [other.url, other.name, summaryOf(other.reflection, catalogue)]),
      ),
    ]);
  const { headings, body } = sectioned(sections);
  return {
    url,
    title: name,
    headings,
    body: html`<h1>${name}</h1><p class="lead">${summaryOf(reflection, catalogue)}</p>${body}`,
  };
}

/** What the scalars inherit is indexed under its base alone, or each of them would be listed under `add`. */
const isIndexed = ({ kind, inheritedFrom }) =>
  kind !== ReflectionKind.Constructor && !/Scalar\./.test(inheritedFrom?.name);

/** Every name, as `{ name, owner, url }`. Those of Matrix come first. */
export function allNames(catalogue) {
  const entries = new Set([catalogue.matrix, ...catalogue.entries]);
  return [...entries].flatMap(({ name, url, module, members }) => [
    { name, owner: module.name, url },
    ...members
      .filter(isIndexed)
      .map((member) => ({ name: member.name, owner: name, url: catalogue.urlOf(member) })),
  ]);
}

function indexPage(catalogue) {
  const letters = new Map();
  const key = ({ name }) => name.replace(/^\[Symbol\.|^\W+/, '');
  for (const one of allNames(catalogue).sort((a, b) => key(a).localeCompare(key(b), 'en'))) {
    const letter = key(one)[0].toUpperCase();
    if (!letters.has(letter)) letters.set(letter, new Map());
    letters.get(letter).set(one.name, [...(letters.get(letter).get(one.name) ?? []), one]);
  }
  const { body } = sectioned(
    [...letters].map(([letter, names]) => [
      letter,
      definitions(
        'index',
        [...names].map(([name, places]) => [
          places[0].url,
          name,
          places.map(({ url, owner }) => link(url, owner)),
        ]),
      ),
    ]),
  );
  const jumps = chips([...letters.keys()].map((letter) => [`#${slug(letter)}`, letter]));
  return {
    ...INDEX,
    body: html`<h1>${INDEX.title}</h1><p class="lead">Every export and every method, beside whatever has it.</p>${jumps}${body}`,
  };
}

export function referencePages(catalogue, warn) {
  for (const { name, parts, members } of catalogue.entries) {
    if (!parts.some(commentOf)) warn(`${name} has no doc comment`);
    for (const member of members)
      if (!commentOf(member) && member.kind !== ReflectionKind.Constructor)
        warn(`${name}.${member.name} has no doc comment`);
  }
  return [
    indexPage(catalogue),
    ...catalogue.modules.map((module) => modulePage(module, catalogue)),
    ...catalogue.entries.map((entry) => entryPage(entry, catalogue)),
    ...catalogue.topics.map((topic) => topicPage(topic, catalogue)),
  ];
}
