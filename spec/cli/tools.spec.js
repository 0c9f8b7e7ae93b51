import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { addressOf, CLI, useScratch } from '../support/scratch.js';

describe("the command's tools", () => {
  const { write, xjson, path } = useScratch();
  const read = (name) => readFileSync(path(name), 'utf8');

  describe('fmt', () => {
    const MESSY =
      '# Head\n\n{object {\n"a b" {integer -test {x >  0}}\n\n\n      # Why {\n  long {const "1"}\n# End\n}}\n# Foot';
    const TIDY =
      '# Head\n\nobject {\n\t"a b" {integer -test {x >  0}}\n\n\t# Why {\n\tlong  {const "1"}\n\t# End\n}\n# Foot\n';

    it('keeps the comments and words of a schema', () =>
      expect(xjson('fmt --schema', MESSY)).to.deep.equal({ status: 0, stdout: TIDY, stderr: '' }));

    it('keeps the digits, escapes and key order of JSON', () => {
      expect(xjson('fmt', '{"b":1.50,"10":[1E3,"\\u00e9"],"9":{}}').stdout).to.equal(
        '{\n\t"b":  1.50,\n\t"10": [\n\t\t1E3,\n\t\t"\\u00e9"\n\t],\n\t"9":  {}\n}\n',
      );
    });

    it('checks, and writes through a link with the mode kept', () => {
      write({ 'real.xjson': MESSY });
      chmodSync(path('real.xjson'), 0o640);
      symlinkSync('real.xjson', path('link.xjson'));
      expect([xjson('fmt --check link.xjson'), read('real.xjson')]).to.deep.equal([
        { status: 1, stdout: '', stderr: 'link.xjson: is not formatted\n' },
        MESSY,
      ]);
      expect([
        xjson('fmt --write link.xjson').status,
        read('real.xjson'),
        xjson('fmt --check link.xjson').status,
      ]).to.deep.equal([0, TIDY, 0]);
      expect([
        lstatSync(path('link.xjson')).isSymbolicLink(),
        statSync(path('real.xjson')).mode & 0o777,
        readdirSync(path()).length,
      ]).to.deep.equal([true, 0o640, 2]);
    });

    it('keeps the encoding, mark and line ends of a file, as patch does', () => {
      const savers = [
        (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
        (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
        (text) => Buffer.from(text, 'utf16le').swap16(),
      ];
      for (const save of savers) {
        write({
          'a.xjson': save(MESSY),
          'a.json': save('[\n\t"é"\n]\n'),
          'p.json': '["indices", [[1, ["insert", [2]]]]]',
        });
        const calls = ['fmt --write a.xjson', 'fmt --check a.xjson a.json', 'patch a.json p.json --write'];
        expect(calls.map((call) => xjson(call).status)).to.deep.equal([0, 0, 0]);
        expect(readFileSync(path('a.xjson'))).to.deep.equal(save(TIDY));
        expect(readFileSync(path('a.json'))).to.deep.equal(save('[\n\t"é",\n\t2\n]\n'));
      }
    });

    it('leaves a broken file alone', () => {
      write({ 'a.xjson': 'array {', 'a.json': '[1,' });
      expect([
        xjson('fmt --write a.xjson').status,
        xjson('fmt --write a.json').status,
        read('a.xjson'),
        read('a.json'),
      ]).to.deep.equal([2, 1, 'array {', '[1,']);
    });
  });

  describe('diff and patch', () => {
    const OLD = '{\n  "z": 1.50,\n  "2": [\n    1e3,\n    9007199254740993\n  ],\n  "1": "a"\n}\n';
    const NEW = '{\n  "z": 1.50,\n  "2": [\n    0,\n    1e3,\n    9007199254740993\n  ],\n  "1": "b"\n}\n';
    beforeEach(() => write({ 'old.json': OLD, 'new.json': NEW }));

    it('exit with 0 for the same, 1 for different, and 2 for broken documents', () => {
      expect(
        ['old.json', 'new.json', '-', 'none.json'].map((file) => xjson(`diff old.json ${file}`, '{').status),
      ).to.deep.equal([0, 1, 2, 2]);
    });

    it('show a view by path', () =>
      expect(xjson('diff old.json new.json --format view').stdout).to.equal('~ /1: "a" → "b"\n+ /2/0: 0\n'));

    it('colour the view on a terminal, unless NO_COLOR is set', () => {
      const onTerminal = (NO_COLOR) => {
        const args = [
          '--import',
          'data:text/javascript,process.stdout.isTTY=true',
          CLI,
          'diff',
          path('old.json'),
          path('new.json'),
        ];
        return String(spawnSync(process.execPath, args, { env: { ...process.env, TERM: 'xterm', NO_COLOR } }).stdout);
      };
      expect(onTerminal('')).to.include('\x1b[32m');
      expect(onTerminal('1')).to.equal('~ /1: "a" → "b"\n+ /2/0: 0\n');
    });

    for (const format of ['patch', 'json-patch']) {
      it(`apply a ${format}, keeping digits, key order and layout`, () => {
        write({ 'change.json': xjson(`diff old.json new.json --format ${format}`).stdout });
        expect([xjson('patch old.json change.json').stdout, read('old.json')]).to.deep.equal([NEW, OLD]);
        expect(xjson('patch new.json change.json --reverse')).to.include(
          format === 'patch' ? { stdout: OLD } : { status: 2 },
        );
        expect([xjson('patch old.json change.json --write').stdout, read('old.json')]).to.deep.equal(['', NEW]);
      });
    }

    for (const format of ['patch', 'json-patch']) {
      it(`carry every digit in a ${format}`, () => {
        const after = '{"a":1.000000000000000002,"b":[1e-400,19.90,{"2":-0,"1":1e20}],"c":0.30000000000000000001}\n';
        write({ 'old.json': '{"a":1.000000000000000001,"b":[2e-400]}', 'new.json': after });
        write({ 'change.json': xjson(`diff old.json new.json --format ${format}`).stdout });
        expect(xjson('patch old.json change.json').stdout).to.equal(after);
      });
    }

    it('compare numbers by their exact value', () => {
      write({ 'a.json': '[0, 1.50, 1e20, 1.000000000000000001]' });
      expect(
        xjson('diff a.json - --format view', '[15e-1, 100000000000000000000, 1.0000000000000000010]').stdout,
      ).to.equal('- /0: 0\n');
      const patched = (change) => xjson('patch a.json -', change);
      expect(
        patched('[{"op": "copy", "from": "/3", "path": "/0"}, {"op": "move", "from": "/2", "path": "/-"}]').stdout,
      ).to.equal('[1.000000000000000001,0,1e20,1.000000000000000001,1.50]\n');
      expect(patched('[{"op": "test", "path": "/3", "value": 1}]').status).to.equal(1);
      expect(patched('["indices", [[3, ["replace", 1.000000000000000002, 2]]]]').stderr).to.equal(
        'a.json: /3: expected 1.000000000000000002, found 1.000000000000000001\n',
      );
      // As a program's diff would have it.
      expect(patched('["indices", [[3, ["replace", 1, 2]]]]').stdout).to.equal('[0,1.50,1e20,2]\n');
    });

    it('leave the document alone when the patch does not fit', () => {
      const result = xjson('patch old.json - --write', '["keys", {"1": ["replace", "a", "b"], "z": ["delete", 2]}]');
      expect([result, read('old.json')]).to.deep.equal([
        { status: 1, stdout: '', stderr: 'old.json: /z: expected 2, found 1.5\n' },
        OLD,
      ]);
    });
  });

  it('hash the canonical text', () => {
    const wanted = createHash('sha256').update('{"a":1.5,"b":"é"}').digest('hex');
    expect([xjson('hash', '{ "b": "\\u00e9", "a": 1.50 }').stdout, xjson('hash', '{').status]).to.deep.equal([
      `${wanted}\n`,
      1,
    ]);
  });

  it('write JSON Schema', () => {
    write({ 'a.xjson': 'object {n {default 1 number}}' });
    expect(JSON.parse(xjson('json-schema a.xjson --target draft-07').stdout))
      .to.include({ $schema: 'http://json-schema.org/draft-07/schema#' })
      .and.not.have.property('required');
    expect(JSON.parse(xjson('json-schema a.xjson --compose').stdout).required).to.deep.equal(['n']);
    expect(xjson('json-schema a.xjson --target draft-04').status).to.equal(2);
  });

  describe('infer', () => {
    it('finds optional and nullable fields, and dates', () => {
      write({
        'a.json': '{"id": 1, "at": "2024-01-01T00:00:00Z", "day": "2024-01-01", "note": null}',
        'b.ndjson': '{"id": 1.5, "at": "2024-01-02T00:00:00Z", "note": "x"}\n',
      });
      expect(xjson('infer a.json b.ndjson').stdout).to.equal(
        'object {\n\tid   number\n\tat   {datetime string}\n\tday  {optional {string -is date}}\n\tnote {nullable string}\n}\n',
      );
      expect([xjson('infer', '{').status, xjson('infer --ndjson').status]).to.deep.equal([1, 2]);
    });
  });

  it('serve the playground on loopback, and nothing else', async () => {
    const child = spawn(process.execPath, [CLI, 'playground', '--port', '0']);
    try {
      const address = await addressOf(child);
      const page = await fetch(address);
      expect(page.headers.get('content-security-policy'))
        .to.include("script-src 'self';")
        .and.not.include('unsafe-eval');
      expect(await page.text()).to.include('app.js');
      expect([
        (await fetch(`${address}/app.js`, { method: 'HEAD' })).status,
        (await fetch(`${address}/..%2fcli.js`)).status,
      ]).to.deep.equal([200, 404]);
      expect(xjson(`playground --port ${new URL(address).port}`).status).to.equal(2);
    } finally {
      child.kill();
    }
  });
});
