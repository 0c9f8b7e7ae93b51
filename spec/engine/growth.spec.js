import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector } from 'xjson-ts';
import { BUILT_IN_METHODS } from '../../build/methods/table.js';
import { greedyCases, STEPS, ZEROS } from '../support/greedy.js';

const repeated = (times, around, core) => Array.from({ length: times }).reduce(around, core);
const codesOf = (schema, input) =>
  [false, true].map((jit) => new Collector(schema, { jit }).safeCollect(input).error?.code);

describe('an untrusted schema', () => {
  it('cannot multiply data with view or with many constants', () => {
    const fields = Array.from({ length: 1000 }, (_, index) => `f${index} {${ZEROS}}`).join(' ');
    const cases = [
      [
        `view {view {view {${ZEROS}} {array {${ZEROS}}}} {array {array {${ZEROS}}}}} {array {array {array {${ZEROS}}}}}`,
        1,
      ],
      [repeated(26, (inner) => `view {${inner}} {mark a encoded}`, 'string'), '"'],
      [`array {object {${fields}}}`, Array(10_000).fill({})],
    ];
    for (const [schema, input] of cases)
      expect(codesOf(schema, input)).to.deep.equal(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
  });

  it('explains a refusal without running each level twice', () => {
    let reads = 0;
    const bottom = Object.defineProperty({}, 'n', { enumerable: true, get: () => (reads++, 'wrong') });
    // Elements that may be left out keep each array a closure, also within generated code.
    const schema = repeated(20, (inner) => `array -unique {optional {${inner}}}`, 'object {n integer}');
    const input = repeated(20, (inner) => [...Array(7).fill(null), inner], bottom);
    expect(new Collector(schema).safeCollect(input).error.code).to.equal('TYPE_MISMATCH');
    expect(reads).to.be.below(100);
  });

  it('may be of any width', () => {
    const wide = [
      `string ${'-regexp a '.repeat(70_000)}`,
      `anyof {${'{integer -multipleof 3} '.repeat(20_000)} string}`,
    ];
    for (const schema of wide) expect(codesOf(schema, 'a')).to.deep.equal([undefined, undefined]);
  });

  it('compares long strings, gathers many issues and refuses many words', () => {
    const texts = Array.from({ length: 300 }, (_, index) => 'a'.repeat(17_000) + String(index).padStart(3));
    expect([
      codesOf('array -unique string', texts),
      codesOf('array -unique string', [...texts, texts[7]]),
    ]).to.deep.equal([
      [undefined, undefined],
      ['NOT_UNIQUE', 'NOT_UNIQUE'],
    ]);
    const all = new Collector('array integer', { allErrors: true, limits: { issues: 20_000 } });
    expect(all.safeCollect(Array(20_000).fill('a')).error.issues.at(-1).path).to.equal('/19999');
    const words = Array.from({ length: 10_000 }, (_, index) => `w${index}`).join(' ');
    expect(codesOf(`array {not {enum {${words}}}}`, Array(20_000).fill('a'))).to.deep.equal([undefined, undefined]);
  });

  it('ends with a value or one of our errors, whatever it makes of every method', function () {
    const needsTrust = ({ args }) => Object.values(args).some((kind) => kind === 'expression' || kind === 'body');
    const words = new Set(STEPS.join(' ').split(/[\s{}]+/));
    expect([...BUILT_IN_METHODS].filter(([name, method]) => !needsTrust(method) && !words.has(name))).to.deep.equal([]);

    const { seed, numRuns } = fc.readConfigureGlobal();
    this.timeout(1000 * numRuns);
    const input = JSON.stringify(fc.sample(greedyCases, { seed, numRuns: Math.ceil(numRuns / 4) }));
    const child = spawnSync(process.execPath, ['--max-old-space-size=256', 'spec/support/greedy-child.js'], {
      input,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    });
    const lines = child.stdout.trimEnd().split('\n');
    expect(child.status, `${lines.at(-1).slice(0, 3000)}\n${child.stderr.slice(0, 1000)}`).to.equal(0);
    const { stopped, accepted } = JSON.parse(lines.at(-1));
    expect(Math.min(stopped, accepted), 'calls of the rarer end').to.be.above(numRuns / 40);
  });
});
