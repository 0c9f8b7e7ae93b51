import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { collects, composes, nestedArrays, refuses, rejects } from '../support/expect.js';

const trusted = { trusted: true };
const applying = (body, options) => new Collector(['apply', 'x', body, 'verbatim'], { ...trusted, ...options });
const runNode = (script, ...flags) =>
  String(execFileSync(process.execPath, [...flags, '--eval', script], { timeout: 50_000, stdio: 'pipe' }));

describe('hooks', () => {
  it('bind their names, with and without $', () => {
    collects('expr {a rest} {[$a, rest]} {array integer}', [1, 2, 3], [1, [2, 3]], trusted);
    collects('lmap {k v} {return k + v} {array string}', ['a', '1', 'b', '2'], ['a1', 'b2'], trusted);
    collects(['expr', ['a', 'b'], (a, b, state) => [a, b, state], 'array integer'], [1, 2], [1, 2, {}], trusted);
    composes('expr x {x * 100} integer', 3, '300', trusted);
    refuses('string -transform {return x.trim()} -test {x !== ""}', ' ', 'TEST_FAILED', trusted);
  });

  it('must parse, and cannot break out of their function', () => {
    for (const code of ['x >', '', '1); (2', 'return 1']) rejects(['integer', '-test', code], 'BAD_ARGUMENT', trusted);
    for (const code of ['}), (function () {', '}; {']) rejects(['apply', 'x', code, 'string'], 'BAD_ARGUMENT', trusted);
    for (const name of ['a,b', 'state', 'class']) rejects(['expr', [name], '1', 'string'], 'BAD_ARGUMENT', trusted);
    rejects('string', 'BAD_ARGUMENT', { ...trusted, init: 'state.' });
  });

  it('fail with the place in the schema and the path in the data', () => {
    const error = refuses(
      'array {\n  apply x {throw new Error("no " + x)} string\n}',
      ['a'],
      'HOOK_FAILED /0',
      trusted,
    );
    expect(error.issues[0].message).to.equal('the code at line 2, column 11 of the schema failed: no a');
    refuses(['expr', 'x', async () => 1, 'string'], 'a', 'HOOK_FAILED', trusted);
    refuses('expr x {Promise.resolve().then(() => 1)} string', 'a', 'HOOK_FAILED', trusted);
  });

  it('share one state for a call, as text and as functions', () => {
    const [inText, inFunction] = [
      ['expr', 'x', '++state.n', 'null'],
      ['expr', 'x', (x, state) => (state.n *= 10), 'null'],
    ];
    const isolated = ['expr', '-isolate', 'x', 'Object.keys(state).length', 'null'];
    const collector = new Collector(['tuple', [inText, inFunction, inText, isolated, inText]], {
      ...trusted,
      init: 'state.n = state.from ?? 0',
    });
    const [input, state] = [Array(5).fill(null), { from: 4 }];
    expect([collector.collect(input), collector.collect(input, { state }), collector.collect(input)]).to.deep.equal([
      [1, 10, 11, 0, 12],
      [5, 50, 51, 0, 52],
      [1, 10, 11, 0, 12],
    ]);
    expect(state).to.deep.equal({ from: 4 });
  });

  it('keep their state while another call uses the sandbox', () => {
    const other = applying('state.n = "other"; return state.n');
    const nested = { other: { collect: () => other.collect(1) } };
    const counting = ['expr', 'x', 'state.n = (state.n ?? 0) + 1', 'integer'];
    collects(['tuple', [counting, ['nest', 'other'], counting]], [0, 0, 0], [1, 'other', 2], { ...trusted, nested });
  });
});

describe('the sandbox', () => {
  it('lets only copies of data cross', () => {
    const data = {
      big: 2n ** 70n,
      at: new Date(5),
      bytes: Uint8Array.of(1),
      map: new Map([[1, [-0]]]),
      text: '\0\ud800"',
      deep: nestedArrays(400),
      ['__proto__']: 1,
    };
    const changing = new Collector(['apply', 'x', 'x.big++; return x', ['expr', 'x', () => data, 'null']], trusted);
    expect(changing.collect(null)).to.deep.equal({ ...data, big: 2n ** 70n + 1n });
    expect(data.big).to.equal(2n ** 70n);
    for (const body of ['return () => 1', 'const a = []; a.push(a); return a'])
      expect(applying(body).safeCollect(1).error.code).to.equal('HOOK_FAILED');
    expect(new Composer('expr x 1 integer', trusted).safeCompose({ f() {} }).error.code).to.equal('HOOK_FAILED');
  });

  it('has nothing of the host', () => {
    const names = ['process', 'require', 'fetch', 'setTimeout', 'console', 'std', 'os', 'WebAssembly'];
    expect(
      applying(
        `return [${names.map((name) => `typeof ${name}`)}, x.constructor.constructor('return typeof process')()]`,
      ).collect({}),
    ).to.deep.equal(Array(9).fill('undefined'));
  });

  it('has nothing writable that outlives a call', () => {
    const search = `
      const seen = new Set();
      const pending = [globalThis, [].values(), [].values().map((a) => a), ''[Symbol.iterator](), new Map().keys(), new Set().keys(), ''.matchAll(/a/g),
        Iterator.from({ next() {} }), function* () {}, async function () {}, async function* () {}, (function () { return arguments; })()];
      const own = new Set(pending.slice(1).flatMap((each) => [each, each.prototype]));
      for (const value of pending) {
        if (Object(value) !== value || seen.has(value)) continue;
        seen.add(value);
        pending.push(Object.getPrototypeOf(value));
        for (const key of Reflect.ownKeys(value)) pending.push(...Object.values(Object.getOwnPropertyDescriptor(value, key)));
      }
      return [seen.size, [...seen, {}.toString].filter((value) => !own.has(value) && !Object.isFrozen(value)).length];`;
    const [reachable, writable] = applying(search).collect(1);
    expect(reachable).to.be.above(500);
    expect(writable).to.equal(0);
    for (const body of ['leak = 1', 'globalThis.leak = 1', 'Object.prototype.leak = 1', '(0, eval)("var leak = 1")'])
      applying(body).safeCollect(1);
    expect(applying('return typeof leak').collect(1)).to.equal('undefined');
  });

  it('still lets code assign names that objects inherit', () => {
    expect(applying('const seen = {}; seen[x] = 1; return seen').collect('constructor')).to.deep.equal({
      constructor: 1,
    });
  });

  const RUNAWAYS = {
    'an endless loop': ['for (;;);', { hookTime: 50 }],
    'endless allocation': ['for (const all = []; ; ) all.push(new Uint8Array(1e6));', { hookTime: 30_000 }],
    'allocation that catches its error': ['try { new Uint8Array(2e7); } catch {}', { hookMemory: 1e7 }],
    'endless recursion': ['const again = () => again() + 1; again();', { hookTime: 30_000 }],
    'recursion past a low limit': ['const down = (n) => n && down(n - 1) + 1; down(200);', { recursion: 50 }],
    'one long built-in': ["new Array(2e8).join('');", { hookTime: 50 }],
    'JSON.parse of a million [': ["JSON.parse('['.repeat(1e6));", { hookTime: 30_000 }],
  };
  for (const [name, [body, limits]] of Object.entries(RUNAWAYS)) {
    it(`stops ${name}, and works afterwards`, () => {
      const schema = [
        'anyof',
        [
          ['apply', 'x', `if (x) { ${body} } return x;`, 'integer'],
          ['const', 'caught'],
        ],
      ];
      const collector = new Collector(schema, { ...trusted, limits });
      expect(collector.safeCollect(1).error.code).to.equal('LIMIT_EXCEEDED');
      expect(collector.collect(0)).to.equal(0);
    });
  }

  it('keeps working through many different schemas', () => {
    for (let serial = 0; serial < 600; serial++)
      expect(applying(`return ${serial} // ${'.'.repeat(2000)}`).collect(1)).to.equal(serial);
  });

  it('starts by itself from CommonJS, and lets the process end', () => {
    expect(
      runNode(
        `console.log(new (require('xjson-ts').Collector)('expr x {x + 1} integer', { trusted: true }).collect(1))`,
      ),
    ).to.equal('2\n');
  });

  const failureOf = (prelude, entry) => `${prelude}
    const { Collector } = require(${JSON.stringify(entry)});
    console.log(new Collector(['expr', 'x', (x) => x, 'integer'], { trusted: true }).collect(1));
    try { new Collector('integer -test true', { trusted: true }); } catch (error) { console.log(error.name, error.reason); }`;

  it('gives a clear error where there are no worker threads', () => {
    expect(runNode(failureOf('delete process.getBuiltinModule;', 'xjson-ts'))).to.match(
      /^1\nSchemaError .*sandbox, which cannot start: this runtime has no worker threads/,
    );
  });

  it('gives a clear error when its own file is missing', () => {
    const folder = mkdtempSync(join(tmpdir(), 'xjson-'));
    try {
      cpSync('dist', folder, { recursive: true, filter: (path) => !/sandbox-worker|playground/.test(path) });
      symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
      expect(runNode(failureOf('', join(folder, 'index.cjs')))).to.match(
        /SchemaError .*cannot start: Cannot find module/,
      );
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
