import { spawn } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { addressOf, until, useScratch } from '../support/scratch.js';

const ITEM = { sku: 'TEA-01', price: 4.5 };
const ORDER = { customer: 'kim@example.org', items: [ITEM], note: 'ring' };

/** A file, the edit, and an order whose answer shows that it is live. */
const HARMLESS = [
  ['item', '-max 99', '-max 500', { items: [{ ...ITEM, quantity: 500 }] }, '"quantity":500'],
  ['item', '-max 500', '-max 2', { items: [{ ...ITEM, quantity: 3 }] }, 'at most 2'],
  ['item', 'default 1', 'default 2', {}, '"quantity":2'],
  ['item', '[A-Z]+', '[A-Za-z]+', { items: [{ ...ITEM, sku: 'tea-1' }] }, '"sku":"tea-1"'],
  ['new-order', '{string -max 200}', '{message {keep it short} {string -max 9}}', { note: 'x'.repeat(10) }, 'it short'],
  ['new-order', 'note ', 'gift {default false boolean} note ', { gift: true }, '"total"'],
  ['order', '%.2f', '%.3f', {}, '"total":9.000'],
  ['order', '{datetime string}', '{datetime -format {year %Y} string}', {}, '"placed":"year '],
  ['order', 'object -discard {\n\tid ', 'object -discard -rename {number id} {\n\tnumber ', {}, '{"number":'],
];

/** A file, the edit, and the field that it is refused for. */
const CRASHING = [
  ['new-order', /\{array.*?item\}\}/, '{optional $&}', '/items'],
  ['new-order', /\{array.*?item\}\}/, '{nest item}', '/items'],
  ['new-order', 'items', 'lines', '/items'],
  ['item', /price \{.*?\}/, 'price {optional number}', '/items/0/price'],
  ['item', /price \{.*?\}/, 'price {integer -big}', '/items/0/price'],
  ['search', /\{default.*?\}\}/, 'string', '/limit'],
  ['order', 'object -discard', 'object', ''],
  ['order', 'customer string', 'customer {datetime string}', '/customer'],
  ['order', 'customer string', 'customer string paid boolean', '/paid'],
  ['order', /\{datetime.*/, 'string', '/placed'],
  ['orders', 'array {nest order}', 'nest order', ''],
];

describe('the order service, while its schemas are edited', () => {
  const scratch = useScratch();

  it('has the contract of its schemas', () => {
    const names = ['--collect', 'new-order,search', '--compose', 'order,orders'];
    const { stdout } = scratch.xjson(['contract', resolve('examples/orders/schemas'), ...names]);
    expect(stdout).to.equal(readFileSync('examples/orders/contract.json', 'utf8'));
  });

  it('takes up each harmless edit, refuses each that would crash it, and fails no request', async () => {
    cpSync('examples/orders', scratch.folder, { recursive: true });
    mkdirSync(scratch.path('node_modules'));
    symlinkSync(resolve('.'), scratch.path('node_modules/xjson-ts'));
    symlinkSync(resolve('node_modules/express'), scratch.path('node_modules/express'));
    const child = spawn(process.execPath, [scratch.path('server.mjs')], { env: { ...process.env, PORT: '0' } });
    let [complaints, isBusy] = ['', true];
    child.stderr.on('data', (chunk) => (complaints += chunk));

    const pathOf = (name) => scratch.path('schemas', `${name}.xjson`);
    function save(name, text) {
      scratch.write({ next: text });
      renameSync(scratch.path('next'), pathOf(name));
    }
    function edit(name, from, to) {
      const text = readFileSync(pathOf(name), 'utf8');
      expect(text.replace(from, to)).to.not.equal(text);
      save(name, text.replace(from, to));
      return text;
    }

    try {
      const orders = `${await addressOf(child)}/orders`;
      const headers = { 'content-type': 'application/json' };
      const post = (changes) =>
        fetch(orders, { method: 'POST', headers, body: JSON.stringify({ ...ORDER, ...changes }) });
      const statuses = new Set();
      const callers = (async () => {
        while (isBusy) {
          const responses = await Promise.all([post(), post({ items: undefined }), fetch(`${orders}?limit=100`)]);
          statuses.add(responses.map(({ status }) => status).join());
          await Promise.all(responses.map((response) => response.text()));
        }
      })().catch((error) => statuses.add(error.message));

      for (const [name, from, to, changes, sign] of HARMLESS) {
        edit(name, from, to);
        await until(async () => (await (await post(changes)).text()).includes(sign));
      }
      expect(complaints).to.not.include('The last good schemas');
      for (const [name, from, to, path] of CRASHING) {
        complaints = '';
        const before = edit(name, from, to);
        await until(() => complaints.includes(`${name}.xjson:`) && complaints.includes('The last good schemas'));
        expect(complaints).to.include(`breaks the contract: ${path}`);
        save(name, before);
      }
      rmSync(pathOf('search'));
      await until(() => complaints.includes('the contract needs the collector "search"'));

      isBusy = false;
      await callers;
      expect([...statuses]).to.deep.equal(['201,422,200']);
    } finally {
      isBusy = false;
      child.kill();
    }
  }).timeout(120_000);
});
