// Needs `npm run docs`. It leaves screenshots in .cache/screenshots.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { fromFragment } from '../../playground/link.js';
import { checkSnippets } from '../docs/check.js';
import { exportedClasses, exportedNames } from '../docs/compile.js';
import { BROWSERS, DESKTOP, openSite, PHONE, siteFiles, sitePages } from './site.js';

const all = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);

describe('the files of the site', () => {
  let pages, anchors;
  const linksOf = (path) =>
    all(pages.get(path), / (?:href|src)="([^"]*)"/g)
      .map((address) => new URL(address, `file://${path}`))
      .filter(({ protocol }) => protocol === 'file:')
      .map(({ pathname, hash }) => ({
        path: pathname.replace(/\/$/, '/index.html'),
        anchor: decodeURIComponent(hash.slice(1)),
      }));

  before(() => {
    pages = sitePages();
    anchors = new Map([...pages].map(([path, text]) => [path, all(text, / id="([^"]*)"/g)]));
  });

  it('has no page over 400 KB', () => {
    expect(pages.size).to.be.above(300);
    expect([...pages].filter(([, text]) => Buffer.byteLength(text) > 400_000).map(([path]) => path)).to.eql(
      [],
    );
  });

  it('gives each page one heading, anchors of its own, and a name that differs by more than case', () => {
    for (const [path, text] of pages) {
      expect(all(text, /(<h1)/g), path).to.have.length(1);
      expect(
        anchors.get(path).filter((id, k, ids) => ids.indexOf(id) < k),
        path,
      ).to.eql([]);
      expect(text, path).not.to.match(/\[object Object\]|\{@link|__type/);
    }
    expect(new Set([...pages.keys()].map((path) => path.toLowerCase())).size).to.equal(pages.size);
  });

  it('has no broken link', () => {
    const files = new Set(siteFiles());
    const examples = readdirSync('playground/presets').map((file) => `example=${/-(.*)\.ts/.exec(file)[1]}`);
    const leads = ({ path, anchor }) => {
      if (!files.has(path) || !anchor) return files.has(path);
      if (path !== '/playground/index.html') return anchors.get(path).includes(anchor);
      return examples.includes(anchor) || Boolean(fromFragment(anchor.replace('code=', '')));
    };
    const broken = [...pages.keys()].flatMap((from) =>
      linksOf(from)
        .filter((link) => !leads(link))
        .map(({ path, anchor }) => `${from} → ${path}#${anchor}`),
    );
    expect(broken).to.eql([]);
  });

  it('lists every page of the manual in the sidebar, in reading order', () => {
    const listed = all(
      /<nav id="sidebar"[^]*?<\/nav>/.exec(pages.get('/index.html'))[0],
      /manual\/([\w-]+)\.html/g,
    );
    const written = readdirSync('doc').filter((file) => file.endsWith('.md'));
    expect(listed).to.have.members([...written.map((file) => file.slice(0, -3)), 'contributing']);
    expect(listed).to.include.ordered.members(['quick-reference', 'coming-from', 'matrix', 'initialization']);
  });

  it('reaches every export and every method in two clicks, from any page', () => {
    const index = '/reference/index.html';
    for (const path of pages.keys())
      if (!path.startsWith('/playground'))
        expect(
          linksOf(path).some((link) => link.path === index),
          path,
        ).to.equal(true);
    // A member's page is its class's, or one of that class's topics.
    const reached = new Set(
      linksOf(index).map(({ path, anchor }) => {
        const owner = /^\/reference\/\w+\/(\w+)/.exec(path)?.[1];
        return anchor ? `${owner}.${anchor.replace('static-', '')}` : owner;
      }),
    );
    const members = exportedClasses().flatMap(({ name, members }) =>
      members.map((member) => `${name}.${member}`),
    );
    const names = [...exportedNames().keys(), ...members].filter((name) => name !== 'Signatures');
    expect(names).to.include.members(['Matrix.svd', 'Matrix.from', 'SparseMatrix.llt', 'Svd.solve', 'fft']);
    expect(names.filter((name) => !reached.has(name))).to.eql([]);
  });

  it('shows how to make each ready type, in code that compiles and runs', () => {
    const snippets = [...pages].flatMap(([file, text]) =>
      all(text, /<h2 id="making-one">[^]*?#code=([\w-]+)/g)
        .filter(() => file.startsWith('/reference'))
        .map((fragment) => ({ file, line: 1, code: fromFragment(fragment), bare: false })),
    );
    const types = all(readFileSync('lib/matrix/ready.ts', 'utf8'), /^export const (\w+)/gm).concat(
      'Transform2f',
      'Transform3d',
    );
    expect(snippets.map(({ file }) => /(\w+)\.html/.exec(file)[1])).to.include.members(types);
    expect(checkSnippets(snippets).flat()).to.eql([]);
  });

  it('opens each example of the reference in the playground with its imports', () => {
    const fragments = [...pages].flatMap(([file, text]) =>
      file.startsWith('/reference') ? all(text, /#code=([\w-]+)/g).map((fragment) => [fragment, file]) : [],
    );
    const snippets = [...new Map(fragments)].map(([fragment, file]) => ({
      file,
      line: 1,
      code: fromFragment(fragment),
      bare: false,
    }));
    expect(snippets).to.have.length.above(150);
    expect(checkSnippets(snippets).flat()).to.eql([]);
  });
});

/** What sticks out of the window or has to be scrolled sideways, on each of `paths`. It runs in the browser. */
const OVERFLOWS = `async (paths) => {
  const found = [];
  for (const path of paths) {
    const other = new DOMParser().parseFromString(await (await fetch(path)).text(), 'text/html');
    for (const image of other.images) image.src = new URL(image.getAttribute('src'), new URL(path, location.href));
    document.querySelector('main').replaceWith(other.querySelector('main'));
    await Promise.all([...document.images].map((image) => image.decode()));
    for (const box of document.querySelectorAll('html, .table, pre'))
      if (box.scrollWidth > box.clientWidth) found.push(path + ': ' + box.textContent.trim().slice(0, 40));
  }
  return found;
}`;

for (const [name, launch] of Object.entries(BROWSERS)) {
  describe(`the site in ${name}`, () => {
    const site = openSite(launch);
    const visit = (path) => site.page.goto(site.origin + path);

    it('fits a phone, on every page', async () => {
      await site.page.setViewportSize(PHONE);
      await visit('/index.html');
      const paths = [...sitePages().keys()].filter((path) => !path.startsWith('/playground'));
      expect(await site.page.evaluate(`(${OVERFLOWS})(${JSON.stringify(paths)})`)).to.eql([]);
    });

    it('opens the contents on a phone', async () => {
      await site.page.setViewportSize(PHONE);
      await visit('/manual/views.html');
      expect(await site.page.isVisible('#sidebar')).to.equal(false);
      await site.page.click('#menu');
      await site.page.click('#sidebar >> text=Quick reference');
      await site.page.locator('h1', { hasText: 'Quick reference' }).waitFor();
    });

    it('finds a method by the search box', async () => {
      await site.page.setViewportSize(DESKTOP);
      await visit('/manual/views.html');
      await site.page.fill('#search', 'sparsematrix.llt');
      await site.page.locator('#found a').first().waitFor();
      await site.page.press('#search', 'Enter');
      await site.page.locator('#llt:target').waitFor();
      expect(await site.page.textContent('h1')).to.equal('SparseMatrix');
    });

    it('loads with no error, and nothing from elsewhere', async () => {
      for (const size of [DESKTOP, PHONE]) {
        await site.page.setViewportSize(size);
        for (const path of [
          'index',
          'manual/quick-reference',
          'manual/performance',
          'reference/cofactor/Matrix',
        ]) {
          await visit(`/${path}.html`);
          await site.page.screenshot({
            path: `.cache/screenshots/${name}-${size.width}-${path.split('/').at(-1)}.png`,
          });
        }
      }
      expect(site.strays).to.eql([]);
    });
  });
}
