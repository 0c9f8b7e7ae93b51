import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, decode, defineMethod, makeCollectorClass } from 'xjson-ts';
import { collectEdited, collectRounded } from '../../build/engine/access.js';
import { collects, composes, refuses, refusesToCompose, rejects, thrown } from '../support/expect.js';

/** The places where a number can meet a method: each reads text in a way of its own. */
const PLACES = [
  [(schema) => schema, (text) => text, (value) => value],
  [(schema) => `object {n {${schema}}}`, (text) => `{"n":${text}}`, ({ n }) => n],
  [(schema) => `array {anyof {{array string} {${schema}}}}`, (text) => `[ ${text} ]`, ([n]) => n],
  [(schema) => `object -rest {${schema}} {}`, (text) => `{"n":${text}}`, ({ n }) => n],
  [() => 'map string {nest it}', (text) => `{"n":${text}}`, ({ n }) => n],
  [
    (schema) => `define {t {anyof {{tuple {{${schema}}}} {array {nest t}}}}} {nest t}`,
    (text) => `[[${text}]]`,
    ([[n]]) => n,
  ],
];

function parses(schema, text, wanted) {
  for (const [around, within, out] of PLACES) {
    for (const jit of [false, true]) {
      const collector = new Collector(around(schema), { jit, nested: { it: new Collector(schema, { jit }) } });
      const { ok, value } = collector.safeParse(within(text));
      expect(ok ? out(value) : undefined, `${around(schema)} of ${text}`).to.deep.equal(wanted);
    }
  }
}

describe('a number in text', () => {
  it('is an integer by its digits', () => {
    for (const text of ['9007199254740993.0', '9.007199254740993e15', '90071992547409930e-1'])
      parses('integer -big', text, 9007199254740993n);
    for (const text of ['12345678901234567890.5', '1.00000000000000001', '1e-400', '4503599627370497.5']) {
      for (const schema of ['integer', 'integer -big', 'enum {0 1}', 'lookup {0 a 1 b}'])
        parses(schema, text, undefined);
    }
    for (const text of ['7.0', '0.7e1', '7.00000000000000000000']) parses('integer', text, 7);
    parses('number', '1.00000000000000001', 1);
    parses('coerce string', '12345678901234567.89', '12345678901234567.89');
    collects('view {mark number string} {integer -big}', '9007199254740993.0', 9007199254740993n);
    refuses('coerce {enum {1}}', '1.00000000000000001', 'NO_MATCH');
  });

  it('is shown as it was written', () => {
    const { message } = new Collector('integer').safeParse('1.00000000000000001').error.issues[0];
    expect(message).to.equal('expected an integer, got the number 1.00000000000000001');
  });

  it('keeps its digits in encoded, and is a double in verbatim', () => {
    expect(new Collector('encoded').parse('19.90')).to.equal('19.90');
    expect(new Collector('object {a encoded b verbatim}').parse('{"a": [1.0, {"x": 1e3}], "b": [1.0]}')).to.deep.equal({
      a: '[1.0,{"x":1e3}]',
      b: [1],
    });
  });

  it('keeps its digits on the way from text to decimal', () => {
    collects('view {mark number string} decimal', '12345678901234567.80', '12345678901234567.80');
    collects('view {mark number string} decimal', '19.90', '19.90');
  });

  it('keeps its digits in JSON text within a string, and in a default', () => {
    const schema = 'view {json string} {object {a decimal b verbatim}}';
    collects(schema, '{"a":12345678901234567.80,"b":1.50}', { a: '12345678901234567.80', b: 1.5 });
    composes(schema, { a: '1.10', b: 1.5 }, '"{\\"a\\":1.10,\\"b\\":1.5}"');
    refuses(schema, '{"a":', 'JSON_VALUE');
    expect(new Composer('default 12345678901234567.89 decimal').stringify(null)).to.equal('12345678901234567.89');
  });

  it('is unique by its digits', () => {
    const collector = new Collector('array -unique decimal');
    expect(
      ['[1.000000000000000001, 1.000000000000000002]', '[1.50, 1.5]'].map((text) => collector.safeParse(text).ok),
    ).to.deep.equal([true, false]);
  });

  it('reaches custom methods and foreign objects as decode gives it', () => {
    const Custom = makeCollectorClass({ methods: { '@same': defineMethod({ both: () => (input) => input }) } });
    const collector = new Custom('tuple {decimal @same {nest other}}', {
      nested: { other: { collect: (value) => value } },
    });
    expect(collector.parse('[1.50, [1.50], {"a": 1.50}]')).to.deep.equal(['1.50', [1.5], { a: 1.5 }]);
  });

  it('keeps its digits beside what a hook of the framework has changed', () => {
    const text = '{"a": 1.50, "b": 2.50}';
    const collector = new Collector('map string decimal');
    expect(collectEdited(collector, { ...decode(text), b: 3 }, text)).to.deep.equal({ a: '1.50', b: '3' });
    expect(thrown(() => collectRounded(collector, JSON.parse('{"a": 9007199254740993}'))).code).to.equal(
      'OUT_OF_RANGE',
    );
  });

  it('comes back from any digits that it is written with', () => {
    const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
    fc.assert(
      fc.property(fc.bigInt(-(10n ** 25n), 10n ** 25n), digits(20), (whole, fraction) => {
        const text = `${whole}.${fraction}`;
        parses('decimal', text, text);
        parses('integer -big', text, /^0+$/.test(fraction) ? whole : undefined);
        expect(new Composer('decimal').stringify(text)).to.equal(text);
      }),
      { numRuns: 40 },
    );
  });
});

describe('-multipleof', () => {
  it('agrees with arithmetic on digits', () => {
    const factors = [
      [1n, 2],
      [5n, 2],
      [25n, 2],
      [3n, 0],
      [1n, 7],
      [7n, 3],
    ];
    const collectors = factors.map(([units, scale]) => new Collector(`number -multipleof ${units}e-${scale}`));
    fc.assert(
      fc.property(fc.bigInt(-(10n ** 15n) + 1n, 10n ** 15n - 1n), fc.nat(9), fc.nat(14), (long, scale, cut) => {
        const units = long / 10n ** BigInt(cut);
        factors.forEach(([step, places], index) => {
          const isMultiple = (units * 10n ** BigInt(places)) % (step * 10n ** BigInt(scale)) === 0n;
          expect(collectors[index].validate(Number(`${units}e-${scale}`))).to.equal(isMultiple);
        });
      }),
    );
  });
});

describe('decimal', () => {
  it('gives text without an exponent or a negative zero', () => {
    for (const [text, wanted] of [
      ['1.5e3', '1500'],
      ['-0.00', '0.00'],
      ['-0', '0'],
      ['15e-4', '0.0015'],
    ])
      parses('decimal', text, wanted);
    collects('decimal', 1e21, `1${'0'.repeat(21)}`);
    refuses('decimal', '1', 'TYPE_MISMATCH');
    refuses('decimal -string', 1, 'TYPE_MISMATCH');
    refuses('decimal -string', '1e99999', 'OUT_OF_RANGE');
    collects('coerce decimal', ' 1.50', '1.50');
  });

  it('pads, refuses or rounds', () => {
    collects('decimal -places 2', 7, '7.00');
    refuses('decimal -places 2', 1.005, 'NOT_A_MULTIPLE');
    const rounded = (mode) =>
      [1.005, -1.005, 1.015, 1.009].map((value) => new Collector(`decimal -places 2 -round ${mode}`).collect(value));
    expect(['half-up', 'half-even', 'down'].map(rounded)).to.deep.equal([
      ['1.01', '-1.01', '1.02', '1.01'],
      ['1.00', '-1.00', '1.02', '1.01'],
      ['1.00', '-1.00', '1.01', '1.00'],
    ]);
  });

  it('counts minor units, and checks bounds on the JSON side', () => {
    collects('decimal -minor 2', -5, '-0.05');
    composes('decimal -minor 2', '19.9', '1990');
    composes('decimal -minor 2 -string', 12n, '"1200"');
    refuses('decimal -minor 2', 19.5, 'TYPE_MISMATCH');
    refusesToCompose('decimal -minor 2', '0.001', 'NOT_A_MULTIPLE');
    refusesToCompose('decimal -minor 2 -max 100', '1.01', 'OUT_OF_RANGE');
    parses('decimal -max 12345678901234567.89', '12345678901234567.89', '12345678901234567.89');
    parses('decimal -max 12345678901234567.89', '12345678901234567.891', undefined);
  });

  it('gives the same for short text as for long', () => {
    const options = fc.constantFrom(
      '',
      '-places 2',
      '-minor 2',
      '-minor 0',
      '-minor 2 -places 3',
      '-places 1 -round down',
      '-min -1.5 -xmax 20 -multipleof 0.5',
    );
    fc.assert(
      fc.property(options, fc.integer({ min: -3000, max: 3000 }), fc.nat(3), (given, units, scale) => {
        const text = (units / 10 ** scale).toFixed(scale);
        // An exponent takes the long way.
        const long = `${text}e0`;
        for (const [Class, call] of [
          [Collector, 'safeCollect'],
          [Composer, 'safeCompose'],
        ]) {
          const [quick, exact] = [text, long].map((input) => new Class(`decimal -string ${given}`)[call](input));
          expect([quick.value, quick.error?.code]).to.deep.equal([exact.value, exact.error?.code]);
        }
      }),
    );
  });

  it('refuses wrong options', () => {
    for (const options of ['-round up -places 1', '-round down', '-places -1', '-min abc', '-multipleof 0'])
      rejects(`decimal ${options}`, 'BAD_ARGUMENT');
  });
});
