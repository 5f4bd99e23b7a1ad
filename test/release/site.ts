// The built site on a port of this machine, and the browsers that open it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { firefox } from 'playwright-core';
import { launchChromium } from './chromium.js';
import { PREFERENCES } from './firefox.js';

export const [DESKTOP, PHONE] = [
  { width: 1440, height: 900 },
  { width: 360, height: 780 },
];

/** playwright-core is held at 1.60: 1.66 needs a command of WebDriver BiDi that Firefox ESR 153 lacks. */
export const BROWSERS = {
  Chromium: launchChromium,
  Firefox: () =>
    firefox.launch({
      channel: 'moz-firefox',
      executablePath: process.env.FIREFOX ?? '/usr/bin/firefox-esr',
      firefoxUserPrefs: PREFERENCES,
    }),
};

/** Every file of the site, by its path from the root. */
export const siteFiles = () =>
  readdirSync('site', { recursive: true })
    .map((name) => `/${name}`.replaceAll('\\', '/'))
    .filter((path) => /\.\w+$/.test(path));

/** The text of each page, by its path. */
export const sitePages = () =>
  new Map(
    siteFiles()
      .filter((path) => path.endsWith('.html'))
      .map((path) => [path, readFileSync(`site${path}`, 'utf8')]),
  );

/** Gives the enclosing suite a server and a page. `strays` gathers uncaught errors, and requests to anywhere else. */
export function openSite(launch) {
  const site = { strays: [] };
  let server, browser;
  before(async () => {
    server = spawn(process.execPath, ['scripts/serve.js'], { env: { ...process.env, PORT: '0' } });
    site.origin = new URL(/http:\S+/.exec(await once(server.stdout, 'data'))[0]).origin;
    browser = await launch();
    const page = (site.page = await browser.newPage({ viewport: DESKTOP }));
    page.setDefaultTimeout(90_000);
    page.on(
      'request',
      (request) =>
        request.url().includes(site.origin) ||
        /^data:/.test(request.url()) ||
        site.strays.push(request.url()),
    );
    page.on('pageerror', (error) => site.strays.push(error.message));
  });
  after(async () => {
    server.kill();
    await browser?.close();
  });
  return site;
}
