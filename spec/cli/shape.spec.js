import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { CLI, useScratch } from '../support/scratch.js';

const utf16 = (content) => Buffer.from(`\ufeff${content}`, 'utf16le');
const SAVED = {
  'a byte-order mark': (content) => `\ufeff${content}`,
  'UTF-16': utf16,
  'UTF-16BE without a mark': (content) => Buffer.from(content, 'utf16le').swap16(),
  CRLF: (content) => content.replaceAll('\n', '\r\n'),
  CR: (content) => content.replaceAll('\n', '\r'),
  'blank lines, and no last newline': (content) => `\n${content.replaceAll('\n', '\n \n').trimEnd()}`,
};

describe('the command', () => {
  const { write, xjson, path } = useScratch();
  beforeEach(() => write({ 'row.xjson': '# A row.\nobject {\n\tid integer\n\tname string\n}\n' }));

  it('has a version, and help with an example for each subcommand', () => {
    expect(xjson('--version').stdout).to.equal(`${JSON.parse(readFileSync('package.json')).version}\n`);
    const names = [...xjson('--help').stdout.matchAll(/^ {2}([a-z-]+) \[options\]|^ {2}(hash) /gm)].map(
      (match) => match[1] ?? match[2],
    );
    expect(names).to.have.members([
      'collect',
      'validate',
      'compose',
      'check',
      'contract',
      'compat',
      'sample',
      'infer',
      'fmt',
      'diff',
      'patch',
      'hash',
      'types',
      'json-schema',
      'import',
      'playground',
    ]);
    for (const name of names)
      expect(xjson(`${name} --help`))
        .to.include({ status: 0 })
        .and.have.property('stdout')
        .that.includes(`Example:\n  xjson ${name} `);
  });

  it('collects, with Dates, bytes, Maps and bigints as JSON', () => {
    write({
      'a.json': '["tuple", ["datetime string", "hex string", "dictby -map k {array verbatim}", "integer -big"]]',
    });
    const input = '["2024-01-02", "ff", [{"k": 2}, {"k": 1}], 9007199254740993]';
    for (const flag of ['--compact', '--ndjson']) {
      expect(xjson(`collect a.json ${flag}`, input).stdout).to.equal(
        '["2024-01-02T00:00:00.000Z","/w==",{"2":{},"1":{}},9007199254740993]\n',
      );
    }
    expect(xjson('collect row.xjson -', '{"name":"a","id":1}')).to.deep.equal({
      status: 0,
      stdout: '{\n\t"id":   1,\n\t"name": "a"\n}\n',
      stderr: '',
    });
  });

  it('composes, keeping digits, with nest finding the file beside the schema', () => {
    write({
      'in/prices.xjson': 'array {nest price}',
      'in/price.xjson': 'format %.2f number',
      'in/price.json': '{"a sample": 1}',
    });
    expect(xjson('compose in/prices.xjson', '[1]')).to.deep.equal({ status: 0, stdout: '[\n\t1.00\n]\n', stderr: '' });
    expect(xjson('compose in/prices.xjson', '[\n true]')).to.include({
      status: 1,
      stderr: '<stdin>:2:2: /0: expected a number to format, got true\n',
    });
  });

  it('validates each file, and exits with 1 for refused data', () => {
    write({ 'good.json': '{"id":1,"name":"a"}', 'bad.json': '{\n  "id": "\\u001b"\n}' });
    expect(xjson('validate row.xjson good.json')).to.deep.equal({ status: 0, stdout: '', stderr: '' });
    expect(xjson('validate row.xjson bad.json good.json --all-errors')).to.include({
      status: 1,
      stderr:
        'bad.json:2:9: /id: expected an integer, got the string "\\u001b"\nbad.json:1:1: /name: the field "name" is missing\n',
    });
    expect(JSON.parse(xjson('validate row.xjson bad.json --json').stderr)).to.include({
      file: 'bad.json',
      line: 2,
      column: 9,
      code: 'TYPE_MISMATCH',
      path: '/id',
    });
  });

  it('checks schemas, and runs code only with --trusted', () => {
    write({ 'code.xjson': 'expr x {x * 2} integer', 'ajv.xjson': 'jsonschema {{"type": "string"}}' });
    expect(xjson('check row.xjson')).to.deep.equal({ status: 0, stdout: '', stderr: '' });
    expect(xjson('check row.xjson code.xjson')).to.include({
      status: 2,
      stderr: 'code.xjson:1:8: code needs a trusted schema; pass --trusted if you trust this one\n',
    });
    expect(xjson('collect code.xjson --trusted', '4').stdout).to.equal('8\n');
    expect([xjson('validate ajv.xjson', '1').status, xjson('validate ajv.xjson --trusted', '1').status]).to.deep.equal([
      2, 1,
    ]);
  });

  const BAD_INPUT = [
    ['collect none.xjson', '', 2, 'xjson: none.xjson: cannot read the file: no such file or directory'],
    ['collect row.xjson .', '', 2, 'xjson: .: cannot read the file: it is a folder'],
    ['collect', '', 2, "xjson: missing required argument 'schema'"],
    ['colect', '', 2, "xjson: unknown command 'colect' (Did you mean collect?)"],
    [
      'collect row.xjson --rejects bad.ndjson',
      '',
      2,
      'xjson: --rejects is for NDJSON: a .ndjson or .jsonl file, or --ndjson',
    ],
    ['check -', 'array {nest rwo}', 2, '<stdin>:1:13: there is no schema file named "rwo"; did you mean "row"?'],
    [
      'check -',
      Buffer.from('const \xe9', 'latin1'),
      2,
      '<stdin>:1:7: this is not UTF-8; if it was saved in a legacy code page such as Windows-1252, save it as UTF-8',
    ],
    ['collect row.xjson', '{"id": 1,}', 1, '<stdin>:1:9: JSON allows no trailing comma before "}"'],
    [
      'collect row.xjson',
      '{“id”: 1}',
      1,
      '<stdin>:1:2: JSON needs straight quotes ("), not the curly quotes of a word processor',
    ],
    [
      'collect row.xjson',
      '{}\n{}',
      1,
      '<stdin>:2:1: a second value starts on a new line; this looks like NDJSON, not one JSON value',
    ],
    ['collect row.xjson', '['.repeat(20_000), 1, '<stdin>:1:513: the data is nested more than 512 levels deep'],
  ];
  for (const [call, input, status, line] of BAD_INPUT) {
    it(`says in one line: ${line}`, () =>
      expect(xjson(call, input)).to.deep.equal({ status, stdout: '', stderr: `${line}\n` }));
  }

  for (const [name, save] of Object.entries(SAVED)) {
    it(`reads files saved with ${name}`, () => {
      const record = '{"id":1,"name":"é🐙"}\n';
      write({
        'my row.XJSON': save(readFileSync(path('row.xjson'), 'utf8')),
        'a b.JSON': save(record),
        'a b.JSONL': save(record + record),
      });
      expect(xjson(['collect', '--compact', 'my row.XJSON', 'a b.JSON', 'a b.JSONL'])).to.include({
        status: 0,
        stdout: record.repeat(3),
      });
    });
  }

  describe('on NDJSON', () => {
    it('reports a bad record by its line, keeps it as it was, goes on, and counts', () => {
      const bad = [Buffer.from('{"id": 2.50 }\r\n'), Buffer.from('{"id":\n'), Buffer.from('"\xe9"\n', 'latin1')];
      write({
        'rows.ndjson': Buffer.concat([
          Buffer.from('{"name":"a","id":1}\n\n'),
          ...bad,
          Buffer.from('{"id":3,"name":"c"}'),
        ]),
      });
      const { status, stdout, stderr } = xjson('collect row.xjson rows.ndjson --rejects bad.ndjson');
      expect([status, stdout]).to.deep.equal([1, '{"id":1,"name":"a"}\n{"id":3,"name":"c"}\n']);
      expect(stderr.split('\n').map((line) => line.split(': ')[0])).to.deep.equal([
        'rows.ndjson:3:8',
        'rows.ndjson:4:7',
        'rows.ndjson:5:2',
        '5 records',
        '',
      ]);
      expect(stderr).to.match(/5 records: 2 accepted, 3 refused\n$/);
      expect(readFileSync(path('bad.ndjson'))).to.deep.equal(Buffer.concat(bad));
    });

    it('names a document of several lines as the cause', () => {
      expect(xjson('validate row.xjson --ndjson', '[\n  {}\n]').stderr).to.match(
        /^<stdin>:1:1: this looks like one JSON document/,
      );
    });

    it('never writes rejects over an input', () => {
      write({ 'rows.ndjson': '1\n' });
      expect([
        xjson('validate row.xjson rows.ndjson --rejects ./rows.ndjson').status,
        readFileSync(path('rows.ndjson'), 'utf8'),
      ]).to.deep.equal([2, '1\n']);
    });

    it('keeps records whole across chunks', () => {
      const rows = Array.from(
        { length: 5000 },
        (_, id) => `{"id":${id},"name":"${'🐙'.repeat(id % 1000 ? 9 : 40_000)}"}\n`,
      ).join('');
      for (const input of [rows, utf16(rows)])
        expect(xjson('compose row.xjson --ndjson', input).stdout === rows).to.equal(true);
    });

    it('refuses a record too long to hold, and goes on', () => {
      const long = `"${'a'.repeat(33 * 2 ** 20)}"\n`;
      const { stdout, stderr } = xjson('collect row.xjson --ndjson --rejects bad', `${long}{"id":1,"name":"a"}\n`);
      expect([stdout, stderr]).to.deep.equal([
        '{"id":1,"name":"a"}\n',
        '<stdin>:1:1: the text is longer than the limit of 33554432 bytes\n2 records: 1 accepted, 1 refused\n',
      ]);
      expect(readFileSync(path('bad'), 'utf8') === long).to.equal(true);
    });

    it('answers a record before the input ends, and ends quietly on a closed pipe', async () => {
      const child = spawn(process.execPath, [CLI, 'collect', path('row.xjson'), '--ndjson']);
      const [errors, ended] = [text(child.stderr), once(child, 'exit')];
      child.stdin.on('error', () => undefined).write('{"id":1,"name":"a"}\n');
      await once(child.stdout, 'data');
      child.stdout.destroy();
      child.stdin.end('{"id":1,"name":"a"}\n'.repeat(50_000));
      expect([(await ended)[0], await errors]).to.deep.equal([0, '']);
    });
  });
});
