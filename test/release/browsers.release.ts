// Each browser walks through pages with different headers, and each page posts what it found.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import * as cofactor from '../../lib/index.js';
import { launchChromium } from './chromium.js';
import { PREFERENCES } from './firefox.js';
import { answers } from './page/answers.js';

const ISOLATED = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};
const PAGES = {
  plain: {},
  strict: { 'Content-Security-Policy': "default-src 'self'" },
  webgl: {},
  'no-threads': {},
  threads: ISOLATED,
};

/** Each opens a URL, and gives a way to close. */
const BROWSERS = {
  async Chromium(url) {
    const browser = await launchChromium();
    await (await browser.newPage()).goto(url, { waitUntil: 'commit' });
    return () => browser.close();
  },
  async Firefox(url, folder) {
    const profile = join(folder, 'profile');
    mkdirSync(profile);
    writeFileSync(
      join(profile, 'user.js'),
      Object.entries(PREFERENCES)
        .map((pair) => `user_pref(${JSON.stringify(pair).slice(1, -1)});\n`)
        .join(''),
    );
    // Even headless, it needs a display for WebGL.
    const child = spawn(
      'xvfb-run',
      ['-a', 'firefox-esr', '--headless', '--no-remote', '--profile', profile, url],
      { stdio: 'ignore', detached: true, env: { ...process.env, HOME: folder } },
    );
    await once(child, 'spawn');
    return () => process.kill(-child.pid);
  },
};

async function visit(open, folder) {
  const [names, found] = [Object.keys(PAGES), {}];
  const server = createServer(async (request, response) => {
    const name = new URL(request.url, 'http://localhost').pathname.slice(1);
    if (request.method === 'POST') {
      found[name] = await json(request);
      response.end(names[names.indexOf(name) + 1] ?? 'end');
    } else if (name in PAGES)
      response
        .writeHead(200, { 'Content-Type': 'text/html', ...PAGES[name] })
        .end('<script type="module" src="main.js"></script>');
    else if (name.endsWith('.js') && existsSync(join(folder, name)))
      response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(readFileSync(join(folder, name)));
    else response.writeHead(404).end();
    if (name === 'end') server.emit('walked');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const walked = once(server, 'walked', { signal: AbortSignal.timeout(240_000) });
  let close;
  try {
    close = await open(`http://127.0.0.1:${server.address().port}/${names[0]}`, folder);
    await walked;
  } finally {
    await close?.();
    server.close().closeAllConnections();
  }
  return found;
}

function inNode(backend, n) {
  cofactor.setBackend(backend);
  return answers(cofactor, n);
}

for (const [name, open] of Object.entries(BROWSERS)) {
  describe(name, () => {
    let folder, found;
    before(async () => {
      folder = mkdtempSync(join(tmpdir(), 'cofactor-browser-'));
      cpSync('test/release/page', folder, { recursive: true });
      cpSync('dist/cofactor.min.js', join(folder, 'cofactor.min.js'));
      buildSync({
        entryPoints: ['dist/index.js', 'dist/threads.js'],
        bundle: true,
        splitting: true,
        format: 'esm',
        outdir: join(folder, 'split'),
      });
      found = await visit(open, folder);
      for (const { error } of Object.values(found)) if (error) throw new Error(error);
    });
    after(() => rmSync(folder, { recursive: true, force: true, maxRetries: 10, retryDelay: 300 }));

    it("brings SIMD up synchronously, with Node's bits", () =>
      expect(found.plain).to.eql({ backend: 'wasm-simd', answers: inNode('wasm-simd') }));
    it("turns portable under a strict policy, with Node's bits", () =>
      expect(found.strict).to.eql({ backend: 'portable', answers: inNode('portable') }));
    it('draws a point where it belongs', () => expect(found.webgl).to.eql([[32 + 10, 32 + 20]]));
    it("uses threads on an isolated page, with Node's bits", () =>
      expect(found.threads).to.eql({
        status: { threads: 2 },
        helped: true,
        answers: inNode('wasm-simd', 170),
      }));
    it('says why not on another', () =>
      expect(found['no-threads'].status.reason).to.match(/cross-origin isolated/));
  });
}
