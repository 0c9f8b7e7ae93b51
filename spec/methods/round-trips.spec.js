import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, decode } from 'xjson-ts';
import { sample as sampleOf } from 'xjson-ts/tools';
import { collects, composes, rejects } from '../support/expect.js';
import { useScratch } from '../support/scratch.js';

function roundTrip(schema, text) {
  for (const jit of [false, true]) {
    expect(new Composer(schema, { jit }).stringify(new Collector(schema, { jit }).parse(text)), schema).to.equal(text);
  }
}

describe('a key', () => {
  it('of dictby -map keeps its type', () => {
    for (const key of ['anyof {string integer}', 'anyof {integer string}'])
      roundTrip(`dictby -map id {array {object {id {${key}}}}}`, '[{"id":7},{"id":"7"}]');
  });

  it('that was made text gets its type back', () => {
    const at = '2024-07-01T10:00:00.123Z';
    roundTrip('map {datetime string} integer', `{"2024-07-01T10:00:00.000Z":2,"${at}":1}`);
    roundTrip('map {lookup {one 1 yes true}} integer', '{"one":1,"yes":2}');
    roundTrip('map {view {mark number string} integer} integer', '{"12":1}');
    roundTrip('dictby {at on} {array {object {at {datetime string} on boolean}}}', `[{"at":"${at}","on":true}]`);
    roundTrip('define {row {object {id integer}}} {dictby id {array {nest row}}}', '[{"id":7}]');
    composes('map {datetime string} integer', { '2024-07-01': 1 }, '{"2024-07-01T00:00:00.000Z":1}');
    composes(
      ['dictby', 'id', ['array', ['object', { id: ['expr', 'x', (x) => x, 'integer'] }]]],
      { 7: {} },
      '[{"id":7}]',
      { trusted: true },
    );
  });
});

describe('printSchema', () => {
  it('keeps a default that JSON cannot spell', () => {
    const words = [
      Uint8Array.of(1, 2),
      5n,
      new Date(5),
      { at: [new Date(5), 1n] },
      new Map([[1, 'a']]),
      { $date: 'a', n: 1n },
      { $bigint: '1' },
    ];
    for (const word of words) {
      for (const inner of ['verbatim', 'string', ['hex', 'string'], ['datetime', 'string'], ['integer', '-big']]) {
        collects(`object {a {${new Collector(['default', word, inner]).printSchema()}}}`, {}, { a: word });
      }
    }
    expect(new Collector(['const', 5n]).printSchema()).to.equal('const -typed {{"$bigint":"5"}}');
    rejects('const -typed {{"$date": 1}}', 'BAD_ARGUMENT');
  });
});

describe('through the command', () => {
  const { write, xjson } = useScratch();

  it('bytes, Dates and Maps survive collect and then compose --collected', () => {
    write({
      'a.xjson':
        'object {b {hex string} l {array {nullable {base32 string}}} m {map -map {hex string} {datetime string}} u {anyof {{object {k {enum {a}} v string}} {object {k {enum {b}} v {hex string}}}}}}',
    });
    const json = '{"b":"00ff","l":["NBUQ====",null],"m":{"ff":"2024-07-01T10:00:00.000Z"},"u":{"k":"b","v":"ff"}}\n';
    expect(xjson('compose a.xjson --collected --compact', xjson('collect a.xjson', json).stdout).stdout).to.equal(json);
  });

  it('a list keeps the order of its keys', () => {
    write({ 'a.json': '["duple", {"2": "string", "1": "integer"}]' });
    expect(xjson('collect a.json --compact', '["a", 5]').stdout).to.equal('{"1":5,"2":"a"}\n');
  });

  it('one line has the numbers of several', () => {
    write({ 'any.xjson': 'verbatim', 'numbers.xjson': 'array number' });
    for (const call of ['any.xjson --compact', 'any.xjson --ndjson', 'numbers.xjson --ndjson']) {
      expect(xjson(`collect ${call}`, '[-0, 1e20, 0.5]').stdout).to.equal('[-0,1e+20,0.5]\n');
    }
  });
});

describe('schemas of the reversible methods', () => {
  const fields = (inner) => fc.tuple(inner, inner).map(([a, b]) => `{a {${a}} b {${b}}}`);
  const around = (inner, ...spellings) =>
    fc.tuple(fc.constantFrom(...spellings), inner).map(([spelling, text]) => spelling.replace('$', () => text));
  const { schema: reversible } = fc.letrec((tie) => ({
    schema: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom(
        'string',
        'integer -big',
        'number',
        'boolean',
        'verbatim',
        'encoded',
        'enum {a 1}',
        'lookup {1 a 2 b x a}',
        'decimal',
        'decimal -minor 2',
        'decimal -string -places 3',
        'datetime string',
        'datetime -format %Q integer',
        'base64 string',
        'json string',
        'split , integer',
        'split -trim {;} {enum {a b}}',
        'format %.2f number',
      ),
      around(
        tie('schema'),
        'array {$}',
        'map string {$}',
        'nullable {$}',
        'secret {$}',
        'describe x {$}',
        'tuple {{$}}',
        'object {a {optional -notnull {$}}}',
        'object -rest {$} {}',
        'define {it {$}} {array {nest it}}',
        'duples {a {$}}',
        'dictby id {array {object {id integer a {$}}}}',
      ),
      around(
        fields(tie('schema')),
        'object $',
        'object -keep -rename {a A} -alias {old b} $',
        'move {/a /x/y /b /x/z} {object $}',
        'move {/o/a /a} {object {o {object $}}}',
        'partial {object $}',
        'pick {b} {object $}',
        'merge {{object $} {object {c integer}}}',
      ),
    ),
  }));

  it('compose what they collected to JSON that collects to the same', () => {
    fc.assert(
      fc.property(reversible, fc.nat(), fc.boolean(), (schema, seed, jit) => {
        const [collector, composer] = [new Collector(schema, { jit }), new Composer(schema, { jit })];
        const data = collector.collect(sampleOf(collector, { seed }));
        const text = composer.stringify(data);
        expect(collector.parse(text)).to.deep.equal(data);
        expect(composer.compose(data)).to.deep.equal(decode(text));
      }),
    );
  });
});
