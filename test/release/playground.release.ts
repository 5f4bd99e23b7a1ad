// Needs `npm run docs`. It leaves screenshots in .cache/screenshots.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect } from 'chai';
import { toFragment } from '../../playground/link.js';
import { readPresets } from '../../scripts/site/presets.js';
import { entryPoints, exportedClasses } from '../docs/compile.js';
import { BROWSERS, DESKTOP, openSite, PHONE } from './site.js';

/** Whether the page or an output is wider than its place. It runs in the browser. */
const OVERFLOWS = `[...document.querySelectorAll('html, .results, figure')].some((box) => box.scrollWidth > box.clientWidth + 1)`;

for (const [name, launch] of Object.entries(BROWSERS)) {
  describe(`the playground in ${name}`, () => {
    const site = openSite(launch);
    let page;
    const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
    const count = (selector) => page.locator(selector).count();
    const choose = (preset) => page.selectOption('#presets', `example=${preset}`);
    const follow = (fragment) => page.evaluate(`location.hash = '${fragment}'`);

    async function type(code) {
      await page.click('.cm-content');
      await page.keyboard.press('ControlOrMeta+a');
      await page.keyboard.type(code);
    }

    async function run(code, ending = 'Finished') {
      await follow(toFragment(code));
      await shows('#notice', 'has not run');
      await page.click('#run');
      if (ending) await shows('#status', ending);
    }

    /** The colour of the stage at a place, from 0 to 1 across and down. */
    const colourAt = (x, y) =>
      `((canvas) => canvas.getContext('2d').getImageData(${x} * canvas.width, ${y} * canvas.height, 1, 1).data)(document.querySelector('.stage canvas'))`;

    async function pointAt(x, y) {
      const box = await page.locator('.stage canvas').boundingBox();
      await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
    }

    before(async () => {
      ({ page } = site);
      await page.goto(`${site.origin}/playground/`);
      await shows('.stage');
    });

    it('runs each example at desktop and phone widths, and only the mistake has a fault', async () => {
      for (const { name: preset } of readPresets().toReversed()) {
        await choose(preset);
        await shows(['arm', 'heat', 'compression', 'cube'].includes(preset) ? '.stage' : '#stop:disabled');
        await shows(
          '#faults',
          preset === 'mistake' ? "Type '3' is not assignable to type '4'" : 'The types check',
        );
        expect(await count('#outputs .error'), preset).to.equal(preset === 'mistake' ? 1 : 0);
        for (const size of [PHONE, DESKTOP]) {
          await page.setViewportSize(size);
          await page.screenshot({ path: `.cache/screenshots/${name}-${size.width}-${preset}.png` });
          expect(await page.evaluate(OVERFLOWS), preset).to.equal(false);
        }
      }
    });

    it('brings the hand and the heat to the pointer', async () => {
      for (const preset of ['arm', 'heat']) {
        await choose(preset);
        await shows('.stage');
        await pointAt(0.15, 0.85);
        const isWhite = () => page.evaluate(`${colourAt(0.15, 0.85)}.every((channel) => channel > 200)`);
        for (let tries = 0; tries < 300 && !(await isWhite()); tries++) await page.waitForTimeout(100);
        expect(await isWhite(), preset).to.equal(true);
      }
    });

    it('compresses the image anew as the slider moves', async () => {
      await choose('compression');
      await shows('.stage', '4.0%');
      await page.locator('.slider input').press('End');
      await shows('.stage', '30.0%');
    });

    it('prints an instance of every exported class, within the pane of a phone', async () => {
      await run(readFileSync('test/release/everything.txt', 'utf8'));
      const labels = await page.locator('#outputs > figure > figcaption b').allTextContents();
      const classes = exportedClasses().filter(
        ({ name, isAbstract }) => !isAbstract && !name.endsWith('Error'),
      );
      expect(classes.map(({ name }) => name).filter((name) => !labels.includes(name))).to.eql([]);
      expect(await page.locator('#outputs .error').allTextContents()).to.eql([]);
      expect(await page.textContent('#outputs')).not.to.match(/\[object|undefined|traits|store\b|Stride/);
      await page.evaluate(`document.querySelectorAll('details').forEach((details) => (details.open = true))`);
      for (const size of [PHONE, DESKTOP]) {
        await page.setViewportSize(size);
        expect(await page.evaluate(OVERFLOWS)).to.equal(false);
      }
    });

    it('prints every exported value', async () => {
      for (const { specifier } of entryPoints().filter(({ specifier }) => !/node|threads/.test(specifier))) {
        await run(`import * as all from '${specifier}';\nfor (const name in all) show(all[name], name);`);
        expect(await page.locator('#outputs b').allTextContents()).to.have.members(
          Object.keys(await import(specifier)),
        );
        const texts = await page.locator('#outputs .text pre').allTextContents();
        expect(texts).to.have.length(await count('#outputs figure'));
        expect(texts.filter((text) => !/^[^{\n]{1,60}$/.test(text))).to.eql([]);
      }
    });

    it("runs the manual's examples as they are, with SIMD", async () => {
      await run("import { backend } from 'cofactor';\nbackend(); // => 'wasm-simd'");
      await shows('#outputs pre', 'wasm-simd');
      await page.goto(`${site.origin}/manual/quick-reference.html`);
      await page.click('.code a');
      await shows('#notice', 'has not run');
      await page.click('#run');
      await shows('#status', 'Finished');
      await shows('#outputs b', 'Matrix2d.identity()');
    });

    it('underlines a size mistake as it is typed', async () => {
      await type("import * as c from 'cofactor'; new c.Matrix3d().mul(new c.Vector4d());");
      await shows('.cm-lintRange-error', 'Vector4d');
      await shows('#faults', "Line 1: Type '4' is not assignable to type '3'");
      await page.click('#run');
      await shows('#outputs .error', 'ShapeError: mul');
    });

    it('keeps the code across a reload, an example and a link, and shares it', async () => {
      const code = "show('mine: é ≈ 1');";
      await type(code);
      await choose('basics');
      await run('show(1);');
      await page.goto(`${site.origin}/playground/`);
      await shows('#faults', 'The types check');
      expect([await page.textContent('.cm-content'), await count('#outputs *')]).to.eql([code, 0]);
      await page.click('#share');
      expect(await page.inputValue('#notice input')).to.equal(
        `${site.origin}/playground/#${toFragment(code)}`,
      );
    });

    it('runs code from a link only when asked, even after a reload or an edit', async () => {
      const isWaiting = async () => {
        await shows('#faults', 'The types check');
        expect([await page.textContent('#status'), await count('#outputs *')]).to.eql(['Not run yet', 0]);
      };
      await choose('arm');
      await shows('.stage');
      await follow(toFragment("show('theirs');"));
      await shows('#notice', 'has not run');
      await isWaiting();
      await page.reload();
      await isWaiting();
      await page.click('.cm-content');
      await page.keyboard.type(' ');
      await page.reload();
      await isWaiting();
      await page.click('#run');
      await shows('#outputs pre', 'theirs');
      await follow(toFragment("show('theirs');").slice(0, -6));
      await shows('#notice', 'damaged');
    });

    it('stops loops without end, and runs again', async () => {
      const draw = "import { Vector2d } from 'cofactor'; for (;;) draw(new Vector2d(), []);";
      for (const loop of ['for (;;);', 'for (;;) show(1);', 'for (;;) globalThis.postMessage?.({});', draw]) {
        await run(`show('started'); ${loop}`, '');
        await shows('#outputs pre', 'started');
        await page.click('#stop');
        await shows('#status', 'Stopped');
        expect(await count('#outputs > *')).to.be.at.most(201);
      }
      await run('show(6 * 7);');
      await shows('#outputs pre', '42');
    });

    it('keeps whatever a snippet says as text', async () => {
      const markup = '<i id=made>x</i>';
      await run(
        `import { Matrix2d } from 'cofactor'; const s = '${markup}', m = new Matrix2d();
        show(s, s); show({ [s]: m }); console.log(s); slider(s, { min: 0, max: 1 }).next(); await paint(m, s); throw s;`,
        'Failed',
      );
      expect((await page.textContent('#outputs')).split(markup)).to.have.length(1 + 7);
      expect(await count('#made')).to.equal(0);
    });

    it('listens on this machine only, and loads nothing from elsewhere', () =>
      expect([new URL(site.origin).hostname, site.strays]).to.eql(['127.0.0.1', []]));

    it('gives a snippet no page, no stored code and no other site', async () => {
      let visits = 0;
      const other = createServer(
        (_, response) => (visits++, response.writeHead(200, { 'Access-Control-Allow-Origin': '*' }).end()),
      );
      await once(other.listen(0, '127.0.0.1'), 'listening');
      try {
        await run(`const url = 'http://127.0.0.1:${other.address().port}/';
          const tries = await Promise.allSettled([fetch(url), import(url)]);
          console.log(typeof document, typeof localStorage, ...tries.map(({ status }) => status));`);
        expect([await page.textContent('#outputs'), visits]).to.eql([
          'undefined undefined rejected rejected',
          0,
        ]);
      } finally {
        other.close();
      }
    });
  });
}
