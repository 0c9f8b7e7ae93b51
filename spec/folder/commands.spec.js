import { spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { useScratch } from '../support/scratch.js';

const SILENT = { status: 0, stdout: '', stderr: '' };

describe('xjson check', () => {
  const { write, xjson } = useScratch();

  it('gives warnings once each, on standard error, and fails on them only with --strict', () => {
    write({ 's/a.xjson': 'array {nest b}', 's/b.xjson': '# Few.\ninteger -min 10 -max 1' });
    const { status, stdout, stderr } = xjson('check s');
    expect([status, stdout]).to.deep.equal([0, '']);
    expect(stderr).to.match(/^s\/b\.xjson:2:\d+: warning: [^\n]+\n$/);
    expect(xjson('check --strict s/a.xjson s/b.xjson')).to.deep.equal({ status: 2, stdout, stderr });
    expect(JSON.parse(xjson('check --json s/a.xjson').stderr))
      .to.include({ file: 's/b.xjson', line: 2, severity: 'warning' })
      .and.include.keys('column', 'code', 'message');
  });

  it('tells each broken file of a folder, and a wrong example in a nested one', () => {
    write({
      's/a.xjson': 'array {nest b}',
      's/b.xjson': 'describe -counterexample 1 Count integer',
      's/c.xjson': 'array {nest d}',
      's/d.json': '[',
      'none/notes.txt': '',
    });
    const { status, stderr } = xjson('check s none');
    expect([status, stderr.match(/^\S+/gm)]).to.deep.equal([2, ['s/b.xjson:1:26:', 's/d.json:1:2:', 'xjson:']]);
    expect(xjson('check s/a.xjson')).to.include({ status: 2, stderr: `${stderr.split('\n')[0]}\n` });
  });
});

describe('xjson contract', () => {
  const scratch = useScratch();
  const { write, xjson } = scratch;
  const SCHEMAS = {
    's/order.xjson': 'object -discard {id {default 1 integer} items {array {nest item}} note {optional string}}',
    's/item.xjson': 'define {kind {enum {tea a`${x}b}}} {object {kind {nest kind} at {datetime string}}}',
    's/stamp.xjson': 'const string v1',
    's/contract.xjson': 'optional {object {__proto__ string parts {array {nest self}}}}',
  };

  it('writes a field on each line, and the same whatever the bounds or the order of the names', () => {
    write(SCHEMAS);
    const { stdout } = xjson('contract s --collect order,item');
    expect(stdout).to.equal(`{
  "version": 1,
  "collect": {
    "item": {"nest": "item"},
    "order": {"object": {
      "id": "number",
      "items": {"array": {"nest": "item"}},
      "note": {"optional": "string"}
    }}
  },
  "compose": {},
  "nested": {
    "collect": {
      "item": {"object": {
        "kind": {"nest": "item.kind"},
        "at": "date"
      }},
      "item.kind": {"enum": ["tea", "a\\u0060\\u0024{x}b"]}
    },
    "compose": {}
  }
}
`);
    write({ 's/order.xjson': SCHEMAS['s/order.xjson'].replace('1 integer', '0 {integer -min 5}') });
    expect(xjson('contract s --collect item --collect order').stdout).to.equal(stdout);
  });

  it('records each direction that a schema serves, for xjson check to read in either form', () => {
    write(SCHEMAS);
    const json = xjson('contract s').stdout;
    const { collect, compose } = JSON.parse(json);
    expect([Object.keys(collect).join(), Object.keys(compose).join()]).to.deep.equal([
      'contract,item,order',
      'contract,item,order,stamp',
    ]);
    write({ 'c.json': Buffer.from(`\ufeff${json}`, 'utf16le'), 'c.ts': xjson('contract s --ts').stdout });
    expect(xjson('check --contract c.json s')).to.deep.equal(SILENT);
    write({ 's/item.xjson': SCHEMAS['s/item.xjson'].replace('{datetime string}', 'string') });
    const { status, stderr } = xjson('check --contract c.ts s');
    expect(status).to.equal(2);
    expect(stderr).to.match(
      /^s\/item\.xjson:1:\d+: the collector "item" breaks the contract: \/at: may now be a string/,
    );
  });

  const WRONG = [
    ['contract s --collect ordr', 'xjson: there is no schema file named "ordr"; did you mean "order"?'],
    ['contract s/order.xjson', 'xjson: s/order.xjson: a contract is made of a folder'],
    ['check --contract c.json s/order.xjson', 'xjson: s/order.xjson: --contract needs the folder'],
    ['check --contract newer.json s', 'newer.json: the contract has version 7, which is newer'],
    ['check --contract cut.json s', 'cut.json: the contract is broken: in its JSON, line 1'],
  ];
  for (const [call, said] of WRONG) {
    it(`refuses: ${call}`, () => {
      const empty = '{"version": 1, "collect": {}, "compose": {}, "nested": {"collect": {}, "compose": {}}}';
      write({ ...SCHEMAS, 'c.json': empty, 'newer.json': '{"version": 7}', 'cut.json': empty.slice(0, 20) });
      const { status, stdout, stderr } = xjson(call);
      expect([status, stdout, stderr.slice(0, said.length)]).to.deep.equal([2, '', said]);
    });
  }

  it('with --ts types each schema by its name, and leaves other programs as they were', () => {
    write(SCHEMAS);
    mkdirSync(scratch.path('node_modules'));
    symlinkSync(resolve('.'), scratch.path('node_modules/xjson-ts'));
    write({
      'package.json': '{"type": "module"}',
      'contract.ts': xjson('contract s --collect order,contract --compose order --ts').stdout,
      'main.ts': `
import { loadSchemas, type Schemas } from 'xjson-ts/node';
import contract, { type Order } from './contract.js';

const schemas = await loadSchemas('s', { contract, onWarning: ({ message }) => console.log(message.length) });
const order: Order = schemas.collector('order').parse('{"items": [{"kind": "tea", "at": "2024-07-01T10:00:00Z"}]}');
interface Row { id: number; items: Order['items']; note: string | null; secret: string }
const row: Row = { ...order, note: null, secret: 'x' };
console.log(order.items[0]!.at.getUTCFullYear(), schemas.composer('order').stringify(row));

export async function neverCalled() {
  // @ts-expect-error: there is no such schema
  schemas.collector('ordr');
  // @ts-expect-error: it is only a collector
  schemas.composer('contract');
  // @ts-expect-error: it may be undefined
  schemas.collector('contract').collect(0).parts;
  // @ts-expect-error: a note may be missing
  schemas.collector('order').collect(0).note.length;
  // @ts-expect-error: items are needed
  schemas.composer('order').compose({ id: 1 });
  const untyped: Schemas[] = [
    await loadSchemas('s'),
    await loadSchemas('s', { contract: JSON.parse('') }),
    await loadSchemas('s', { contract: { version: 1 } }),
    await loadSchemas('s', JSON.parse('')),
  ];
  return untyped[0]!.collector<Date>('any').collect(0).getTime();
}`,
    });
    const run = (...args) => spawnSync(process.execPath, args, { cwd: scratch.folder, encoding: 'utf8' });
    const flags = '--strict --declaration --module nodenext --target es2023 --skipLibCheck main.ts'.split(' ');
    expect(run(resolve('node_modules/typescript/bin/tsc'), ...flags).stdout).to.equal('');
    expect(run('main.js').stdout).to.equal('2024 {"id":1,"items":[{"kind":"tea","at":"2024-07-01T10:00:00.000Z"}]}\n');
    expect(xjson('check --contract contract.js s')).to.deep.equal(SILENT);
  }).timeout(120_000);
});
