import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { CLI, useScratch } from '../support/scratch.js';

describe("the command's care for files", () => {
  const { write, xjson, path } = useScratch();
  const read = (name) => readFileSync(path(name), 'utf8');
  const start = (args) => spawn(process.execPath, [CLI, ...args.split(' ')], { cwd: path() });
  const MIXED = '1\n"bad"\n'.repeat(20_000);

  describe('--rejects', () => {
    beforeEach(() => write({ 'a.xjson': 'nest b', 'b.xjson': 'integer', bad: 'from before' }));

    it('is left alone until an input can be read', () => {
      write({ 'folder.ndjson/x': '', 'empty.ndjson': '' });
      for (const input of ['none.ndjson', 'folder.ndjson'])
        expect([xjson(`validate a.xjson ${input} --rejects bad`).status, read('bad')]).to.deep.equal([
          2,
          'from before',
        ]);
      expect([xjson('validate a.xjson empty.ndjson --rejects bad').status, read('bad')]).to.deep.equal([0, '']);
    });

    it('may not be a nested schema', () => {
      expect([xjson('validate a.xjson --ndjson --rejects b.xjson', '1').status, read('b.xjson')]).to.deep.equal([
        2,
        'integer',
      ]);
    });

    it('keeps each kind of line end', () => {
      for (const end of ['\r', '\r\n']) {
        xjson('validate a.xjson --ndjson --rejects bad', `"a"${end}1${end}"b"${end}`);
        expect(read('bad')).to.equal(`"a"${end}"b"${end}`);
      }
      xjson('validate a.xjson --ndjson --rejects bad', '"a"\r');
      expect(read('bad')).to.equal('"a"\r');
    });

    it('is whole, as is the output, when nobody reads the errors', async () => {
      write({ 'rows.ndjson': MIXED });
      const child = start('collect a.xjson rows.ndjson --rejects bad');
      child.stderr.destroy();
      const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
      expect([status, output.length, read('bad').length]).to.deep.equal([1, 40_000, 120_000]);
    });

    it('is said to be cut short when nobody reads the output', async () => {
      write({ 'rows.ndjson': MIXED });
      const child = start('collect a.xjson rows.ndjson --rejects bad');
      child.stdout.destroy();
      const [errors, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
      expect([status, errors.includes('the rejects are not complete')]).to.deep.equal([2, true]);
    });
  });

  describe('--write', () => {
    const LONG = JSON.stringify(Array.from({ length: 2000 }, (_, index) => index));
    const expectUntouched = () => expect([readdirSync(path()), read('a.json')]).to.deep.equal([['a.json'], LONG]);
    beforeEach(() => write({ 'a.json': LONG }));

    it('leaves nothing behind when it fails', () => {
      const args = ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, CLI, 'fmt', '--write', path('a.json')];
      const { status, stderr } = spawnSync('sh', args, { encoding: 'utf8' });
      expect([status, stderr.includes('cannot write the file')]).to.deep.equal([2, true]);
      expectUntouched();
    });

    it('leaves nothing behind when it is interrupted', () => {
      for (const signal of ['SIGINT', 'SIGTERM']) {
        const slowDisk = `import { open } from 'node:fs/promises';
          const handle = await open(process.execPath);
          handle.constructor.prototype.sync = () => new Promise((done) => setTimeout(done, 30000, process.kill(process.pid, '${signal}')));
          await handle.close();`;
        const args = ['--import', `data:text/javascript,${slowDisk}`, CLI, 'fmt', '--write', path('a.json')];
        expect(spawnSync(process.execPath, args).signal).to.equal(signal);
        expectUntouched();
      }
    });
  });

  it('keeps a key # from becoming a comment', () => {
    write({ 'a.xjson': 'object {a string # integer b string c string d string e string f string g string}' });
    expect(xjson('fmt --write a.xjson').status).to.equal(0);
    expect(read('a.xjson')).to.include('\n\t{#} integer\n');
  });

  it('formats and hashes NDJSON record by record', () => {
    write({ 'a.ndjson': '{ "a": 1.50 }\r\n\r\n[ 1 ]', 'broken.jsonl': '[ 1 ]\n[\n' });
    expect(xjson('fmt a.ndjson')).to.deep.equal({ status: 0, stdout: '{"a":1.50}\n[1]\n', stderr: '' });
    const calls = ['fmt --check a.ndjson', 'fmt --write a.ndjson', 'fmt --check a.ndjson', 'fmt --write broken.jsonl'];
    expect(calls.map((call) => xjson(call).status)).to.deep.equal([1, 0, 0, 1]);
    expect([read('a.ndjson'), read('broken.jsonl')]).to.deep.equal(['{"a":1.50}\r\n[1]\r\n', '[ 1 ]\n[\n']);
    expect(xjson('hash a.ndjson').stdout).to.equal(xjson('hash', '{"a":1.5}').stdout + xjson('hash', '[1]').stdout);
  });
});
