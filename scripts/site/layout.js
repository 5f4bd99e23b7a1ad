// What every page has around its own text: the bar, the sidebar, the outline, and the way on.
import { html, link } from './html.js';

const BAR = html`
  <header class="bar">
    <button id="menu" type="button" aria-label="Contents" aria-controls="sidebar" aria-expanded="false"></button>
    <a class="brand" href="/index.html">
      <img src="/assets/logo.svg" alt="" width="26" height="26"><span>cofactor</span>
    </a>
    <div class="search" role="search">
      <input id="search" type="search" placeholder="Search" aria-label="Search" autocomplete="off">
      <ul id="found" hidden></ul>
    </div>
    <nav aria-label="Parts of the site">
      <a href="/manual/matrix.html">Manual</a>
      <a href="/reference/cofactor/Matrix.html">Reference</a>
      <a class="button primary" href="/playground/">Playground</a>
    </nav>
  </header>`;

const inOrder = (sections) =>
  sections.flatMap(({ pages }) => pages.flatMap((page) => [page, ...(page.children ?? [])]));

function sidebar(sections, page) {
  const places = [page, ...(page.trail ?? []).toReversed()].map(({ url }) => url);
  const listed = inOrder(sections);
  const current = places.find((url) => listed.some((one) => one.url === url));
  const item = ({ url, title, children }) => html`
    <li>
      <a href="${url}"${url === current && html` aria-current="page"`}>${title}</a>
      ${children && places.includes(url) && list(children)}
    </li>`;
  const list = (pages) => html`<ul>${pages.map(item)}</ul>`;
  return sections.map(({ title, pages }) => html`<p>${title}</p>${list(pages)}`);
}

function outline({ headings = [] }) {
  const items = headings
    .filter(({ level }) => level === 2)
    .map(
      ({ id, title, isName }) =>
        html`<li>${link(`#${id}`, isName ? html`<code>${title}</code>` : title)}</li>`,
    );
  return (
    items.length > 1 &&
    html`<nav class="outline" aria-label="On this page"><p>On this page</p><ul>${items}</ul></nav>`
  );
}

function neighbours(sections, { url }) {
  const pages = inOrder(sections);
  const k = pages.findIndex((page) => page.url === url);
  const step = (page, rel, word) =>
    page && html`<a rel="${rel}" href="${page.url}"><small>${word}</small>${page.title}</a>`;
  const steps = [step(pages[k - 1], 'prev', 'Previous'), step(pages[k + 1], 'next', 'Next')];
  return k >= 0 && html`<nav class="steps" aria-label="Neighbouring pages">${steps}</nav>`;
}

/** The text of a page's file. Addresses start at the site's root until here, and are relative from here on. */
export function layOut(page, sections, description) {
  const root = '../'.repeat(page.url.split('/').length - 2) || './';
  const trail =
    page.trail && html`<p class="trail">${page.trail.map(({ url, name }) => link(url, name))}</p>`;
  const title = page.url === '/index.html' ? 'cofactor: Eigen for TypeScript' : `${page.title} · cofactor`;
  const { text } = html`
    <!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta name="description" content="${description}">
        <title>${title}</title>
        <link rel="icon" href="/assets/logo.svg">
        <link rel="stylesheet" href="/assets/site.css">
        <script defer src="/assets/site.js"></script>
      </head>
      <body>
        <a class="skip" href="#content">Skip to the text</a>
        ${BAR}
        <div class="frame">
          <nav id="sidebar" aria-label="Contents">${sidebar(sections, page)}</nav>
          <main id="content">${trail}${page.body}${neighbours(sections, page)}</main>
          ${outline(page)}
        </div>
      </body>
    </html>`;
  return text.replace(/ (href|src)="\//g, ` $1="${root}`);
}
