import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { chromium } from 'playwright-core';

const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
  ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);

/** A browser for the suite that calls this. A test fails on an error in its page, or a request to anywhere else. */
export function useBrowser() {
  let browser, page;
  let troubles = [];

  before(async () => {
    if (!executablePath) throw new Error('Chromium is not on the PATH; set CHROMIUM to its path');
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
    });
  });
  after(() => browser?.close());
  afterEach(async () => {
    await page?.close();
    expect(troubles, 'errors, policy violations and outside requests').to.deep.equal([]);
  });

  async function selectAll(editor) {
    await page.locator(`#${editor} .cm-content`).focus();
    await page.keyboard.press('ControlOrMeta+a');
  }

  return {
    async open(address) {
      troubles = [];
      page = await browser.newPage({ viewport: { width: 1200, height: 660 } });
      page.on('pageerror', (error) => troubles.push(error.message));
      page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
      page.on('request', (request) => !request.url().startsWith(address) && troubles.push(request.url()));
      await page.goto(address);
      return page;
    },
    shows: (selector, text) => page.locator(selector, { hasText: text }).first().waitFor({ timeout: 20_000 }),
    async type(editor, text) {
      await selectAll(editor);
      await page.keyboard.press('Delete');
      await page.keyboard.type(text);
    },
    async paste(editor, text) {
      await selectAll(editor);
      await page.keyboard.insertText(text);
    },
    /** The panes stand side by side in a wide window, and below each other in a narrow one. */
    async fits(name) {
      for (const [size, width] of Object.entries({ wide: 1200, narrow: 380 })) {
        await page.setViewportSize({ width, height: 660 });
        expect(await page.evaluate('document.documentElement.scrollWidth')).to.be.at.most(width);
        const [schema, data] = await Promise.all(['#schema', '#data'].map((id) => page.locator(id).boundingBox()));
        expect(size === 'wide' ? schema.x + schema.width <= data.x : schema.y + schema.height <= data.y).to.equal(true);
        if (process.env.SCREENSHOTS)
          await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${size}.png`), fullPage: true });
      }
    },
  };
}
