import { createRequire } from 'node:module';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, encode, encoded } from 'xjson-ts';
import { readDigits } from '../../build/json/lossless.js';
import { diffByDigits } from '../../build/patch/diff.js';
import { Draft } from '../../build/tools/draft.js';
import { lint } from '../../build/tools/lint/index.js';
import { documents, HOSTILE } from '../support/arbitrary.js';
import { nestedArrays } from '../support/expect.js';

function draftOf(texts) {
  const draft = new Draft();
  for (const text of texts) draft.add(text);
  return draft.toText();
}

/** Gives the draft, once each sample has come back through it with every digit, and `lint` is content. */
function keeping(texts) {
  const schema = draftOf(texts);
  const [collector, composer] = [Collector, Composer].map((Class) => new Class(schema, { jit: false }));
  // A time may gain .000, and a decimal has no negative zero.
  const read = (text) =>
    readDigits(text.replaceAll(/(:\d\d)\.000Z"/g, '$1Z"').replaceAll(/-(0(\.0+)?[,\]}]|0(\.0+)?$)/g, '$1'));
  for (const text of texts)
    expect(diffByDigits(read(text), read(composer.stringify(collector.parse(text))))).to.deep.equal([]);
  expect(lint(collector).map(({ message }) => message)).to.deep.equal([]);
  return schema;
}

const drafted = (...samples) => keeping(samples.map((sample) => encode(sample, { tabulator: '' })));
const bare = (schema) =>
  schema
    .replaceAll(/^\s*# .*$/gm, '')
    .replaceAll(/\s+/g, ' ')
    .replaceAll('{ ', '{')
    .replaceAll(' }', '}')
    .trim();
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

describe('a draft', () => {
  const PLAIN = [
    [['"2024-12-31T23:30:00Z"', '"2024-12-31T23:30:00.123Z"'], 'datetime string'],
    [['"2024-12-31T23:30:00"', '"2024-12-31"'], 'string'],
    [['1', '1.5', '1e-7'], 'number'],
    [['1', '9007199254740993'], 'integer -big'],
    [['"123e4567-e89b-12d3-a456-426614174000"'], 'string -is uuid'],
    [['1.50', '"12"'], 'anyof {number string}'],
  ];
  const GUESSED = [
    [['"2024-12-31T23:30:00.123456-05:00"', '"2024-12-31T23:30:00Z"'], 'string -is date-time'],
    [['10.00', '3'], 'decimal'],
    [['0.1000000000000000000001'], 'decimal'],
    [['9007199254740993', '0.5'], 'decimal'],
    [['0.1000000000000000000001', '"a"'], 'encoded'],
    [['{}'], 'object -keep {}'],
    [['[]'], 'array verbatim'],
    [['null'], 'verbatim'],
    [['{"1": true, "2": null}'], 'map string {nullable boolean}'],
  ];
  for (const row of [...PLAIN, ...GUESSED]) {
    const [texts, wanted] = row;
    it(`of ${texts.join(' and ')} is ${wanted}`, () => {
      const schema = keeping(texts);
      expect([bare(schema), schema.startsWith('# ')]).to.deep.equal([wanted, GUESSED.includes(row)]);
    });
  }

  it('finds an enum where words come up again and again, and says so above it', () => {
    const rows = times(12, (index) => ({
      colour: ['red', 'true', 'sky blue'][index % 3],
      name: index % 2 ? 'Kim' : 'Al',
      code: `c${index}`,
    }));
    expect(drafted(...rows)).to.match(
      /^object \{\n\t# Guess: .*\n\tcolour \{enum \{red "true" \{sky blue\}\}\}\n\tname +string\n\tcode +string\n\}$/,
    );
    expect(bare(drafted(...rows.slice(0, 4)))).to.equal('object {colour string name string code string}');
  });

  it('finds a tagged union, also where only an inner object differs', () => {
    const events = [
      { type: 'click', user: 'a', data: { x: 1 } },
      { type: 'key', user: null, data: { key: 'k' } },
      { type: 'hover', user: 'c', data: { x: 1.5 } },
    ];
    expect(bare(drafted(events))).to.equal(
      'array {anyof {{object {type {enum {click hover}} user {nullable string} data {object {x number}}}} ' +
        '{object {type {enum {key}} user {nullable string} data {object {key string}}}}}}',
    );
  });

  it('finds the tag among many other words', () => {
    const rows = times(600, (index) => ({
      code: `c${index}`,
      colour: `c${index % 7}`,
      shape: index % 2 ? 'circle' : 'square',
      [index % 2 ? 'radius' : 'side']: index,
    }));
    expect(bare(drafted(...rows))).to.match(
      /^anyof .*shape \{enum \{square\}\} side integer.*shape \{enum \{circle\}\} radius integer/,
    );
  });

  it('does not take an optional field for a union', () => {
    const rows = times(30, (index) => ({ type: index % 2 ? 'a' : 'b', ...(index % 3 === 0 && { note: 1 }) }));
    expect(bare(drafted(...rows))).to.equal('object {type {enum {b a}} note {optional integer}}');
    expect(bare(drafted({ status: 'open' }, { status: 'paid', note: 1 }))).to.equal(
      'object {status string note {optional integer}}',
    );
  });

  it('spells a large object out only once', () => {
    const user = { a: 1, b: 1, c: 1, d: 1, e: 1 };
    expect(bare(drafted({ owner: user, readers: [user] }))).to.equal(
      'define {owner {object {a integer b integer c integer d integer e integer}}} ' +
        '{object {owner {nest owner} readers {array {nest owner}}}}',
    );
  });

  it('gives back all examples of each GitHub event', () => {
    for (const { examples } of createRequire(import.meta.url)('@octokit/webhooks-examples')) drafted(...examples);
  });

  it('gives back any samples', () => {
    const numbers = ['10.00', '1e20', '1.5', '-0.0', '7', '9007199254740993', '0.1000000000000000000001', '1e-20000'];
    const words = ['a', 'b', 'null', '12', '2024-01-01', '2024-01-01T00:00:00Z', '2024-01-01T00:00:00.0001+01:00'];
    const keys = fc.constantFrom(
      'type',
      'type',
      'kind',
      'x',
      'y',
      'id:',
      '__proto__',
      ...HOSTILE.slice(3, 7),
      '#',
      '-x',
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...numbers.map((text) => encoded(text)), ...words, null, true),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(keys, tie('value'), { maxKeys: 6 }),
        fc.record(
          { type: fc.constantFrom('a', 'b', 'c'), x: tie('value'), y: tie('value') },
          { requiredKeys: ['type'] },
        ),
      ),
    }));
    const samples = fc.oneof(
      ...[value, value, documents].map((each) => fc.array(each, { minLength: 1, maxLength: 8 })),
    );
    fc.assert(
      fc.property(samples, (all) => void drafted(...all)),
      { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
    );
    drafted(
      nestedArrays(500),
      Object.fromEntries(times(900, (index) => [`k${index}`, index % 2 ? { a: index } : null])),
    );
    drafted(nestedArrays(40, [encoded('0.1000000000000000000001')]));
  });
});
