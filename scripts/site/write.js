// Writes the site: the manual, the reference, the list of names for the search box, and the styles.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { Catalogue } from './catalogue.js';
import { layOut } from './layout.js';
import { readManual } from './manual.js';
import { allNames, INDEX, referencePages } from './reference.js';

const ASSETS = 'scripts/site/assets';

function referenceSection({ matrix, topics, modules }) {
  const entryPoints = modules.filter(({ name, home }) => name === home);
  const pages = [INDEX, { url: matrix.url, title: 'Matrix, by topic', children: topics }];
  return {
    title: 'Reference',
    pages: [...pages, ...entryPoints.map(({ url, name }) => ({ url, title: name }))],
  };
}

function searchList(manual, catalogue) {
  const headings = manual.flatMap(({ url, title, headings }) =>
    headings.map(({ id, title: name, level }) => ({
      name,
      owner: level === 1 ? 'Manual' : title,
      url: `${url}#${id}`,
    })),
  );
  const topics = catalogue.topics.map(({ title, url }) => ({ name: title, owner: 'Matrix', url }));
  const list = [...allNames(catalogue), ...headings, ...topics].map(({ name, owner, url }) => [
    name,
    owner,
    url.slice(1),
  ]);
  // A script and not JSON, so that it loads from a folder with no server too.
  return `window.siteNames = ${JSON.stringify(list)};\n`;
}

export async function writeSite(folder, project, warn) {
  const write = (url, text) => {
    mkdirSync(dirname(join(folder, url)), { recursive: true });
    writeFileSync(join(folder, url), text);
  };
  const { description } = JSON.parse(readFileSync('package.json', 'utf8'));
  const catalogue = new Catalogue(project);
  const { sections, programs, media } = readManual(warn);
  const manual = sections.flatMap(({ pages }) => pages);
  const contents = sections.toSpliced(-1, 0, referenceSection(catalogue));

  rmSync(folder, { recursive: true, force: true });
  for (const page of [...manual, ...programs, ...referencePages(catalogue, warn)])
    write(page.url, layOut(page, contents, description));
  write('assets/names.js', searchList(manual, catalogue));
  for (const { file, url } of media) cpSync(file, join(folder, url), { recursive: true });
  cpSync(ASSETS, join(folder, 'assets'), { recursive: true, filter: (file) => !/\.(css|js)$/.test(file) });
  await build({
    entryPoints: [`${ASSETS}/site.css`, `${ASSETS}/site.js`],
    bundle: true,
    minify: true,
    outdir: join(folder, 'assets'),
  });
}
