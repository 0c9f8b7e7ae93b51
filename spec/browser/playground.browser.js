// `npm run test:browser`. It needs Chromium on the PATH, or its path in CHROMIUM.
// SCREENSHOTS names a folder to save a wide and a narrow picture in.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect } from 'chai';
import { chromium } from 'playwright-core';
import { addressOf, CLI } from '../support/scratch.js';

const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
  ['chromium', 'chromium-browser'].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);

describe('the playground', () => {
  let server, address, browser, page, troubles;

  before(async () => {
    if (!executablePath) throw new Error('Chromium is not on the PATH; set CHROMIUM to its path');
    server = spawn(process.execPath, [CLI, 'playground', '--port', '0']);
    address = await addressOf(server);
    browser = await chromium.launch({
      executablePath,
      args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
    });
  });
  after(async () => {
    await browser?.close();
    server?.kill();
  });
  beforeEach(async () => {
    troubles = [];
    page = await browser.newPage({ viewport: { width: 1100, height: 640 } });
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('console', (message) => message.type() === 'error' && troubles.push(message.text()));
    page.on('request', (request) => !request.url().startsWith(address) && troubles.push(request.url()));
    await page.goto(address);
    await shows('#output', 'Focaccia');
  });
  afterEach(async () => {
    await page.close();
    expect(troubles, 'errors, policy violations and outside requests').to.deep.equal([]);
  });

  const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor({ timeout: 10_000 });
  async function type(editor, text) {
    await page.locator(`#${editor} .cm-content`).focus();
    await page.keyboard.press('ControlOrMeta+a');
    await page.keyboard.press('Delete');
    await page.keyboard.type(text);
  }

  it('shows the result of what is typed, and marks mistakes where they are', async () => {
    await type('schema', 'object {price {format %.2f number}}');
    await type('data', '{"price": 3.5}');
    await shows('#output', '"price": "3.50"');
    expect(await page.locator('#schema .tok-keyword').allTextContents()).to.deep.equal(['object', 'format', 'number']);

    await type('data', '{"price": "3,5"}');
    await shows('#problems', 'expected a number, got the string "3,5"');
    expect(await page.locator('#data .cm-lintRange-error').allTextContents()).to.deep.equal(['"3,5"']);

    await type('schema', 'object {price nubmer}');
    await shows('#problems', 'did you mean "number"?');
    expect(await page.locator('#schema .cm-lintRange-error').allTextContents()).to.deep.equal(['nubmer']);
  });

  it('keeps <script> in data as text', async () => {
    const markup = '<script>window.ran=1</script><img src=x>';
    await type('data', JSON.stringify(markup));
    for (const [schema, place] of [
      ['string', '#output'],
      ['integer', '#problems'],
    ]) {
      await type('schema', schema);
      await shows(place, markup);
      expect([
        await page.locator('main script, main img[src=x]').count(),
        await page.evaluate('window.ran'),
      ]).to.deep.equal([0, undefined]);
    }
  });

  it('completes methods and their options', async () => {
    await type('schema', 'object {a {dictb');
    await shows('.cm-completionLabel', 'dictbyindex');
    await type('schema', 'array {integer -b');
    await shows('.cm-completionLabel', '-big');
    expect(await page.locator('.cm-completionLabel').allTextContents()).to.deep.equal(['-big']);
  });

  it('runs every example in both directions', async () => {
    await page.getByLabel('Compose').check();
    await shows('#output', '"price": 3.50');
    for (const direction of ['Compose', 'Collect']) {
      await page.getByLabel(direction).check();
      for (const [index, word] of ['Calzone', 'kim@example.org', 'closed', 'radius', 'Install'].entries()) {
        await page.selectOption('#examples', { index });
        await shows('#output', word);
      }
    }
  });

  it('drafts a schema from the data', async () => {
    await page.getByRole('button', { name: 'Draft a schema' }).click();
    await shows('#schema .cm-content', 'optional boolean');
  });

  it('fits a wide and a narrow window', async () => {
    await page.locator('#data .cm-line', { hasText: '3.5' }).click();
    for (const key of ['End', 'Backspace', 'Backspace', 'Backspace']) await page.keyboard.press(key);
    await page.keyboard.type('"3,50"');
    await shows('#problems', 'the string "3,50"');
    for (const [name, width] of [
      ['wide', 1100],
      ['narrow', 380],
    ]) {
      await page.setViewportSize({ width, height: 640 });
      expect(await page.evaluate('document.documentElement.scrollWidth')).to.be.at.most(width);
      const [schema, data] = await Promise.all(['#schema', '#data'].map((id) => page.locator(id).boundingBox()));
      expect(name === 'wide' ? schema.x + schema.width <= data.x : schema.y + schema.height <= data.y).to.equal(true);
      if (process.env.SCREENSHOTS)
        await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
    }
  });
});
