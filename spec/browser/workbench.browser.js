import { cpSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { startWorkbench } from '../folder/support.js';
import { useScratch } from '../support/scratch.js';
import { useBrowser } from './support.js';

const NEW_ORDER = `object {
	customer {string -is email}
	items    {array -min 1 -max 50 {nest item}}
	note     {optional {string -max 200}}
}
`;
const WITHOUT_ITEMS = NEW_ORDER.replace('{array -min 1 -max 50 {nest item}}', '{optional {array {nest item}}}');

describe('the workbench', () => {
  const { open, shows, type, paste, fits } = useBrowser();
  const scratch = useScratch();
  const read = (file) => readFileSync(scratch.path(file), 'utf8');
  let child, page;

  beforeEach(async () => {
    cpSync('examples/orders/schemas', scratch.folder, { recursive: true });
    scratch.write({ 'new-order.xjson': NEW_ORDER });
    let address;
    ({ child, address } = await startWorkbench(scratch.folder, '--contract', 'examples/orders/contract.json'));
    page = await open(address);
    await shows('#verdict', 'All saved');
  });
  afterEach(() => child.kill());

  const press = (name) => page.getByRole('button', { name, exact: true }).first().click();
  const openFile = (name) => page.locator('#files').getByText(name, { exact: true }).click();

  it('shows what an edit breaks with an example, and saves it once it is mended', async () => {
    await shows('#status', 'Accepted');
    await paste('schema', WITHOUT_ITEMS);
    await shows('#remarks', '/items: may now be missing, but the program expects it');
    expect(await page.locator('#schema .cm-lintRange-error').allTextContents()).to.deep.equal(['optional']);
    expect(await page.isDisabled('#save')).to.equal(true);
    await press('Show the example');
    await page.locator('#output', { hasText: 'customer', hasNotText: 'items' }).waitFor();

    const mended = NEW_ORDER.replace('-max 50', '-max 80');
    await paste('schema', mended);
    await shows('#verdict', 'Breaks nothing');
    await shows('#problems', 'items');
    expect(read('new-order.xjson')).to.equal(NEW_ORDER);
    await press('Save');
    await shows('#verdict', 'All saved');
    expect(read('new-order.xjson')).to.equal(mended);
  });

  it('asks before it saves a nested file whose edit breaks callers', async () => {
    const item = read('item.xjson');
    await page.locator('#relations').getByText('item.xjson').click();
    await paste('schema', item.replace('-max 99', '-max 20'));
    await shows('#remarks', /\/items\/0\/quantity: \d+ was accepted and is now refused/);
    await press('Show the example');
    await shows('#problems', 'expected at most 20');
    expect(await page.inputValue('#subject')).to.equal('new-order');

    await press('Save');
    await press('Keep editing');
    await page.locator('#save:enabled').waitFor();
    expect(read('item.xjson')).to.equal(item);
    await page.keyboard.press('ControlOrMeta+s');
    await press('Save anyway');
    await shows('#verdict', 'All saved');
    expect(read('item.xjson')).to.include('-max 20');
  });

  it('keeps an edit over a reload, and does not save it over that of somebody else', async () => {
    const [mine, theirs] = ['-max 300', '-max 400'].map((bound) => NEW_ORDER.replace('-max 200', bound));
    await paste('schema', mine);
    page.once('dialog', (dialog) => dialog.accept());
    await page.reload();
    await shows('#schema .cm-content', '-max 300');

    scratch.write({ 'new-order.xjson': theirs });
    await press('Save');
    await shows('#trouble', 'Nothing was saved: "new-order.xjson" was changed meanwhile');
    await page.locator('#overtaken').waitFor();
    expect(read('new-order.xjson')).to.equal(theirs);
    await press('Revert');
    await shows('#schema .cm-content', '-max 400');
  });

  it("follows the folder, with its warnings, its names and a schema's own examples", async () => {
    scratch.write({
      '<b>.xjson': 'describe -example {"<img src=x>"} -example second Tag {anyof {string {integer -min 9 -max 1}}}',
    });
    await openFile('<b>.xjson');
    await shows('#remarks', 'Warning · <b>.xjson · line 1');
    await shows('#output', '"<img src=x>"');
    expect(await page.locator('main img[src=x]').count()).to.equal(0);
    await press('Next sample');
    await shows('#output', 'second');

    await type('schema', 'array {nest sea');
    await shows('.cm-completionLabel', 'search');
  });

  it('opens a composer in its direction', async () => {
    await openFile('order.xjson');
    await shows('#result-title', 'Outgoing JSON');
    await shows('#output', /"total": +-?\d+\.\d\d,/);
  });

  it('fits a wide and a narrow window', async () => {
    await paste('schema', WITHOUT_ITEMS.replace('{optional {string -max 200}}', '{string -max 200}'));
    await shows('#remarks', 'Breaks callers');
    await page.getByText('Show the example').last().click();
    await shows('#problems', 'note');
    await fits('workbench');
  });
});
