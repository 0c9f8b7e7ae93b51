import { lstatSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { text as textOf } from 'node:stream/consumers';
import { expect } from 'chai';
import { useScratch } from '../support/scratch.js';
import { contractOf, startWorkbench } from './support.js';

describe("the workbench's server", () => {
  const scratch = useScratch();
  const read = (name) => readFileSync(scratch.path(name), 'utf8');
  let child, address;
  afterEach(() => child?.kill());

  async function start(files, uses) {
    scratch.write(Object.fromEntries(Object.entries(files).map(([name, text]) => [`schemas/${name}`, text])));
    if (uses) scratch.write({ 'contract.json': JSON.stringify(await contractOf(scratch.path('schemas'), uses)) });
    const flags = uses ? ['--contract', scratch.path('contract.json')] : [];
    ({ child, address } = await startWorkbench(scratch.path('schemas'), ...flags));
  }

  /** Unlike fetch, it sends the path and the Host as they are given. */
  function send(path, body, headers) {
    const options = {
      path,
      method: body ? 'POST' : 'GET',
      headers: { 'content-type': 'application/json', ...headers },
    };
    return new Promise((answer, fail) => {
      request(address, options, async (response) =>
        answer({ status: response.statusCode, text: await textOf(response) }),
      )
        .on('error', fail)
        .end(body && JSON.stringify(body));
    });
  }
  const root = () => new URL(address).pathname;
  const call = async (name, body = {}) => JSON.parse((await send(`${root()}api/${name}`, body)).text);
  async function editsOf(texts) {
    const { files } = await call('folder');
    const versionOf = (file) => (files.find((each) => each.file === file) ?? files[0]).version;
    return Object.entries(texts).map(([file, text]) => ({ file, text, version: versionOf(file) }));
  }
  const save = async (texts, isConfirmed = false) => call('save', { edits: await editsOf(texts), isConfirmed });

  it('gives nothing for a wrong token, a foreign Origin or a foreign Host', async () => {
    await start({ 'a.xjson': 'enum {hush}' });
    const { origin, port } = new URL(address);
    const saving = { edits: await editsOf({ 'a.xjson': 'string' }), isConfirmed: true };
    const strangers = [
      ['/'],
      [`/${'0'.repeat(48)}/`],
      [`${root().slice(0, -2)}/`],
      [`${root().slice(0, -1)}0/`],
      [root(), { origin: 'http://example.org' }],
      [root(), { origin: 'null' }],
      [root(), { origin: `http://127.0.0.1:${Number(port) + 1}` }],
      [root(), { host: `example.org:${port}` }],
      [root(), { host: `example.org:${port}`, origin: `http://example.org:${port}` }],
    ];
    for (const [start, headers] of strangers) {
      for (const [path, body] of [[''], ['app.js'], ['api/folder', {}], ['api/save', saving]]) {
        const { status, text } = await send(start + path, body, headers);
        expect([status, text]).to.deep.equal([403, 'Open the whole address that xjson playground printed.\n']);
      }
    }
    expect((await send(`${root()}api/save`, saving, { 'content-type': 'text/plain' })).status).to.equal(415);
    expect((await send(`${root()}api/save`, { edits: 1 })).status).to.equal(400);
    expect(read('schemas/a.xjson')).to.equal('enum {hush}');
    expect((await send(`${root()}api/folder`, {}, { origin })).text).to.include('hush');
  });

  it('reads and writes nothing but the schema files of its folder', async () => {
    const others = ['outside.xjson', 'schemas/notes.txt', 'schemas/.hidden.xjson', 'schemas/sub/b.xjson'];
    scratch.write(Object.fromEntries(others.map((name) => [name, 'enum {hush}'])));
    symlinkSync('../outside.xjson', scratch.path('schemas/out.xjson'));
    symlinkSync('notes.txt', scratch.path('schemas/notes.xjson'));
    await start({ 'a.xjson': 'enum {open}' });
    const folder = await call('folder');
    expect([folder.files, folder.closed].map((list) => list.map(({ file }) => file))).to.deep.equal([
      ['a.xjson'],
      ['notes.xjson', 'out.xjson'],
    ]);

    const names = ['../outside.xjson', scratch.path('outside.xjson'), 'out.xjson', 'notes.xjson', 'notes.txt'];
    for (const file of [...names, '.hidden.xjson', 'sub/b.xjson', 'new.xjson']) {
      expect((await save({ [file]: 'string' }, true)).message).to.include('is no schema file of this folder');
      expect((await send(root() + encodeURI(file))).status).to.equal(404);
      const trial = { name: file.replace('.xjson', ''), direction: 'collect', turn: 0 };
      const nesting = await editsOf({ 'a.xjson': `nest {${trial.name}}` });
      for (const asked of [
        { edits: [], ...trial },
        { ...trial, edits: nesting, name: 'a' },
      ])
        expect((await call('sample', asked)).problem).to.include('there is no schema file named');
    }
    expect(others.map(read)).to.deep.equal(others.map(() => 'enum {hush}'));
    expect(readdirSync(scratch.path('schemas'))).to.have.length(6);
  });

  it('refuses to save a broken set or a breach, and asks if callers would break', async () => {
    await start({ 'a.xjson': 'array {nest b}', 'b.xjson': 'integer -max 9' }, { collect: ['a'] });
    for (const text of ['integr', '', 'nest c', 'string', 'describe -example x Count integer', 'integer -test true'])
      expect((await save({ 'b.xjson': text }, true)).outcome, text).to.equal('refused');
    const { outcome, review } = await save({ 'b.xjson': 'integer -max 8' });
    expect([outcome, review.impacts.length, JSON.parse(review.impacts[0].data)]).to.deep.equal(['unconfirmed', 1, [9]]);
    expect(read('schemas/b.xjson')).to.equal('integer -max 9');
    expect((await save({ 'b.xjson': 'integer -max 8' }, true)).outcome).to.equal('saved');
    expect((await save({ 'b.xjson': 'integer' })).outcome).to.equal('saved');
    expect(read('schemas/b.xjson')).to.equal('integer');
  });

  it('tells of both directions, and of the program, where no contract says how a schema is used', async () => {
    await start({ 'a.xjson': 'array {nest b}', 'b.xjson': 'object {c {optional string}}' });
    const { impacts } = await call('review', { edits: await editsOf({ 'b.xjson': 'object {c string}' }) });
    expect([...new Set(impacts.map(({ name, direction, who }) => `${name} ${direction} ${who}`))]).to.deep.equal([
      'b collect callers',
      'b compose program',
    ]);
  });

  it('lets one of two saves through that began from the same file', async () => {
    await start({ 'a.xjson': 'string -max 1' });
    const edits = await Promise.all([2, 3].map((most) => editsOf({ 'a.xjson': `string -max ${most}` })));
    const savings = await Promise.all(edits.map((each) => call('save', { edits: each, isConfirmed: true })));
    expect(savings.map(({ outcome }) => outcome)).to.have.members(['saved', 'changed']);
    expect(read('schemas/a.xjson')).to.equal(edits[savings.findIndex(({ outcome }) => outcome === 'saved')][0].text);
  });

  it('mends two broken files at once, and saves each as it was saved', async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
    scratch.write({ 'schemas/..data/b.xjson': 'strng' });
    symlinkSync('..data/b.xjson', scratch.path('schemas/b.xjson'));
    await start({ 'a.xjson': utf16('# Ä\r\nintegr\r\n') });
    expect((await call('folder')).files[0].text).to.equal('# Ä\nintegr\n');
    expect((await save({ 'b.xjson': 'string' }, true)).outcome).to.equal('refused');
    expect((await save({ 'a.xjson': '# Ä\ninteger\n', 'b.xjson': 'string' }, true)).outcome).to.equal('saved');
    expect(readFileSync(scratch.path('schemas/a.xjson'))).to.deep.equal(utf16('# Ä\r\ninteger\r\n'));
    expect([lstatSync(scratch.path('schemas/b.xjson')).isSymbolicLink(), read('schemas/b.xjson')]).to.deep.equal([
      true,
      'string',
    ]);
  });

  it('does not start on what is no folder of schemas', () => {
    scratch.write({ 'empty/notes.txt': '' });
    const calls = ['playground empty', 'playground empty/notes.txt', 'playground --contract c.json'];
    expect(calls.map((each) => scratch.xjson(each).stderr)).to.deep.equal([
      'xjson: empty: the folder holds no schema\n',
      'xjson: empty/notes.txt: the workbench opens a folder\n',
      'xjson: --contract needs a folder of schemas\n',
    ]);
  });
});
