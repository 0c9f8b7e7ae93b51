import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { Collector, DecodeError, makeCollectorClass, SchemaError, ValidationError, XjsonError } from 'xjson-ts';
import { refuses, refusesToCompose, thrown } from '../support/expect.js';

const MENU = readFileSync('schemas/menu.xjson', 'utf8');

describe('a ValidationError', () => {
  it('shows where, why, the data and the schema', () => {
    const error = refuses(
      MENU,
      { articles: [{ id: 1, name: 'a', price: '12,70' }] },
      'TYPE_MISMATCH /articles/0/price',
    );
    expect(error.message).to.equal(
      '/articles/0/price: expected a number, got the string "12,70"\n  data:   "12,70"\n  schema: format %.2f number',
    );
    expect(error.issues).to.deep.equal([
      { code: 'TYPE_MISMATCH', path: '/articles/0/price', message: 'expected a number, got the string "12,70"' },
    ]);
  });

  it('has lines and columns after parse, for values, unknown keys and missing ones', () => {
    const collector = new Collector('array {object {name string age integer}}', { allErrors: true });
    const { issues } = collector.safeParse('[\r\n {"name": "🐙", "age": null},\r\n {"nmae": "a",\r\n  "age": 1.5}]', {
      path: '/body',
    }).error;
    expect(issues.map(({ line, column, path, message }) => `${line}:${column} ${path} ${message}`)).to.deep.equal([
      '2:23 /body/0/age the field "age" must not be null',
      '3:2 /body/1/name the field "name" is missing; "nmae" may be a typo for it',
      '4:10 /body/1/age expected an integer, got the number 1.5',
      '3:3 /body/1/nmae the field "nmae" is not allowed; did you mean "name"?',
    ]);
  });

  it('says what should stand in the place of a null', () => {
    expect(refuses('array {datetime string}', [null], 'IS_NULL /0').issues[0].message).to.equal(
      'expected a string, got null',
    );
  });

  it('points into the data that a composer was given', () => {
    refusesToCompose(MENU, { articles: { 25: { name: 5, price: 1 } } }, 'TYPE_MISMATCH /articles/25/name');
    refusesToCompose(
      'object -rename {user_id userId} {user_id {mark m integer}}',
      { userId: ['m', 'x'] },
      'TYPE_MISMATCH /userId/1',
    );
  });

  it('gathers issues only when asked, and only so many', () => {
    const count = (options) =>
      new Collector('array {array string}', options).safeCollect(Array(50).fill(Array(50).fill(1))).error.issues.length;
    expect([count(), count({ allErrors: true }), count({ allErrors: true, limits: { issues: 7 } })]).to.deep.equal([
      1, 100, 7,
    ]);
  });

  it('stays short and printable, whatever the data', () => {
    const nasty = '\x1b[2J\n\u2028\u202e\x9b€'.repeat(20_000);
    const wide = Object.fromEntries(
      Array.from({ length: 999 }, (_, index) => ['€'.repeat(50) + index, '€'.repeat(99)]),
    );
    const choices = ['enum', Array.from({ length: 50 }, (_, index) => '€'.repeat(99) + index)];
    for (const value of [nasty, wide, Array(1e5).fill(nasty)]) {
      const error = thrown(() => new Collector(['map', 'string', choices]).collect({ ['€'.repeat(9999)]: value }));
      expect(Buffer.byteLength(error.message)).to.be.below(4096);
      expect(thrown(() => new Collector('object {}').collect({ [nasty]: value })).message + error.message).to.not.match(
        /[^\P{Cc}\n]|[\u2028\u202e]/u,
      );
    }
  });

  it('folds long data', () => {
    const Folding = makeCollectorClass({ maxLines: 4 });
    const { message } = new Folding('string').safeCollect(Array(99).fill(12_345)).error;
    expect(message).to.include(
      '  data:   [\n            12345,\n            12345,\n            … 97 more\n          ]',
    );
  });

  it('holds no data with redact', () => {
    const options = { redact: true, trusted: true, allErrors: true };
    const schema = [
      'object',
      {
        a: 'integer',
        b: 'json string',
        c: 'dictby k {array verbatim}',
        d: ['apply', 'x', 'throw new Error(x)', 'string'],
        e: 'integer -max 5',
      },
    ];
    const collector = new Collector(schema, options);
    const error = collector.safeCollect({
      a: 'secret',
      b: 'secret',
      c: [{ k: 'secret' }, { k: 'secret' }],
      d: 'secret',
      e: 4711,
    }).error;
    expect(error.issues).to.have.length(5);
    expect(
      inspect([error.message, error.issues, error.cause, collector.safeParse('{"a": secret}').error.message]),
    ).to.not.match(/secret|4711/);
  });

  it('shows no code of the schema', () => {
    expect(refuses('string -test {x === "key-4711"}', 'a', 'TEST_FAILED', { trusted: true }).message).to.include(
      'schema: string -test …',
    );
  });

  it('takes its reason from `message`', () => {
    expect(refuses('message "a PIN has 4 digits" {string -min 4}', '1', 'OUT_OF_RANGE').issues[0].message).to.equal(
      'a PIN has 4 digits',
    );
  });
});

describe('results and classes', () => {
  it('have a stack trace when thrown, and none from a safe call', () => {
    const collector = new Collector('integer');
    const { error } = collector.safeCollect('x');
    expect(error.stack).to.equal(`ValidationError: ${error.message}`);
    expect(thrown(() => collector.collect('x')).stack).to.include('errors.spec.js');
  });

  it('are plain objects from the safe calls', () => {
    const collector = new Collector('integer');
    expect(collector.safeCollect(1)).to.deep.equal({ ok: true, value: 1 });
    const result = collector.safeCollect('x');
    expect({ ...result }).to.deep.equal({ ok: false, error: result.error });
    expect(collector.safeParse('{').error).to.be.instanceOf(DecodeError);
  });

  it('hold instanceof between the ESM and CommonJS builds', () => {
    const other = createRequire(import.meta.url)('xjson-ts');
    const error = new other.Collector('integer').safeCollect('x').error;
    expect(other.ValidationError).to.not.equal(ValidationError);
    expect([ValidationError, XjsonError, Error, SchemaError].map((type) => error instanceof type)).to.deep.equal([
      true,
      true,
      true,
      false,
    ]);
    expect(thrown(() => new Collector('nope')) instanceof other.SchemaError).to.equal(true);
  });
});
