// `npm run test:browser`. It needs Chromium on the PATH, or its path in CHROMIUM.
// SCREENSHOTS names a folder to save a wide and a narrow picture in.
import { spawn } from 'node:child_process';
import { expect } from 'chai';
import { addressOf, CLI } from '../support/scratch.js';
import { useBrowser } from './support.js';

describe('the playground', () => {
  const { open, shows, type, fits } = useBrowser();
  let server, address, page;

  before(async () => {
    server = spawn(process.execPath, [CLI, 'playground', '--port', '0']);
    address = await addressOf(server);
  });
  after(() => server.kill());
  beforeEach(async () => {
    page = await open(address);
    await shows('#output', 'Focaccia');
  });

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

  it('completes and colours the names of define', async () => {
    await type('schema', 'define {money {decimal -places 2 -round half-e');
    await shows('.cm-completionLabel', 'half-even');
    await type('schema', 'define {list {array {nest mon}} money decimal} {nest list}');
    expect(await page.locator('#schema .tok-typeName').allTextContents()).to.deep.equal([
      'list',
      'mon',
      'money',
      'list',
    ]);
    await page.locator('#schema .tok-typeName').nth(1).dblclick();
    await page.keyboard.type('mo');
    await shows('.cm-completionLabel', 'money');
  });

  it('shows warnings and wrong examples beside the result', async () => {
    await type('data', '5');
    await type('schema', 'anyof {integer {string -min 10 -max 1}}');
    await shows('#status', 'Accepted, with 1 warning');
    expect(await page.locator('#schema .cm-lintRange-warning').count()).to.equal(1);
    await type('schema', 'describe -example 0 Count {integer -min 1}');
    await shows('#problems', 'refuses this example');
    await shows('#output', '5');
  });

  it('keeps the work over a reload', async () => {
    await page.getByLabel('Compose').check();
    await type('schema', 'format %.1f number');
    await type('data', '2');
    await page.reload();
    await shows('#output', '2.0');
    expect(await page.getByLabel('Compose').isChecked()).to.equal(true);
  });

  it('runs every example in both directions', async () => {
    const words = ['Calzone', 'kim@example.org', 'closed', 'radius', 'Install', 'TEA-01', 'express', 'guest'];
    expect(await page.locator('#examples option').count()).to.equal(words.length);
    await page.getByLabel('Compose').check();
    await shows('#output', '"price": 3.50');
    for (const direction of ['Compose', 'Collect']) {
      await page.getByLabel(direction).check();
      for (const [index, word] of words.entries()) {
        await page.selectOption('#examples', { index });
        await shows('#output', word);
        expect(await page.textContent('#status'), word).to.equal('Accepted');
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
    await fits('playground');
  });
});
