import { inspect } from 'node:util';
import { expect } from 'chai';
import { Collector, Composer, encode } from 'xjson-ts';
import { collects, composes, refuses, refusesToCompose, rejects } from '../support/expect.js';

function both(schema, json, data, options) {
  collects(schema, json, data, options);
  composes(schema, data, encode(json, { tabulator: '' }), options);
}

describe('unlisted fields', () => {
  it('are kept after the listed ones', () => {
    both(
      'object -keep {a {datetime string}}',
      { a: '1970-01-01T00:00:00.000Z', x: [null] },
      { a: new Date(0), x: [null] },
    );
    expect(
      Object.keys(new Collector('object -keep {a integer}').parse('{"x": 1, "a": 2, "__proto__": 3}')),
    ).to.deep.equal(['a', 'x', '__proto__']);
    composes('object -keep {a integer}', { 2: 0, a: 1 }, '{"a":1,"2":0}');
    expect(new Collector('object -keep {}').safeParse('{"x": 1, "x": 2}').error.code).to.equal('DUPLICATE_KEY');
  });

  it('go by -rest, or by each pattern that they match', () => {
    both('object -rest {decimal -minor 2} {}', { x: 150 }, { x: '1.50' });
    const schema = 'object -matching {^x- string -id$ {string -min 2}} {x-n integer}';
    both(schema, { 'x-n': 1, 'x-a': 'a' }, { 'x-n': 1, 'x-a': 'a' });
    refuses(schema, { 'x-n': 1, 'x-id': 'a' }, 'OUT_OF_RANGE /x-id');
    refuses(schema, { 'x-n': 1, y: 'a' }, 'UNKNOWN_FIELD /y');
  });

  it('cannot take the place of a listed one, also if that is missing', () => {
    const schema = 'object -keep -rename {a b} -alias {old a} {a {optional integer}}';
    refuses(schema, { b: 'x' }, 'AMBIGUOUS_FIELD /b');
    for (const key of ['a', 'old']) refusesToCompose(schema, { [key]: 'x' }, `AMBIGUOUS_FIELD /${key}`);
  });

  it('have one fate', () => {
    for (const options of ['-keep -discard', '-rest string -keep', '-keep -values'])
      rejects(`object ${options} {}`, 'BAD_ARGUMENT');
  });

  it('count on the JSON side', () => {
    refuses('object -discard -max 1 {a integer}', { a: 1, b: 2 }, 'OUT_OF_RANGE');
    refusesToCompose('object -discard -min 1 {a {optional integer}}', { b: 2 }, 'OUT_OF_RANGE');
  });
});

describe('a field', () => {
  it('is taken under an alias, but only once', () => {
    const schema = 'object -discard -alias {old a older a} {a integer}';
    collects(schema, { older: 1 }, { a: 1 });
    refuses(schema, { old: 'x' }, 'TYPE_MISMATCH /old');
    refuses(schema, { old: 1, older: 1 }, 'AMBIGUOUS_FIELD /older');
    expect(new Collector(schema).safeParse('{"a": 1, "old": 1}').error.code).to.equal('AMBIGUOUS_FIELD');
    rejects('object -alias {a b} {a integer b integer}', 'AMBIGUOUS_FIELD');
    rejects('object -alias {x c} {a integer}', 'BAD_ARGUMENT');
  });

  it('may be missing and not null', () => {
    both('object {a {optional -notnull string}}', {}, {});
    expect(refuses('object {a {optional -notnull string}}', { a: null }, 'IS_NULL /a').issues[0].message).to.equal(
      'expected a string, got null',
    );
    both('object {a {optional -notnull {nullable string}}}', { a: null }, { a: null });
    refuses('object {a {optional never}}', { a: null }, 'NO_MATCH /a');
  });

  it('may be blank for null, also where a nested schema would take the text', () => {
    const options = { nested: { it: new Collector('string') } };
    collects(
      'object {a {optional -blank {nest it}} b {default -blank 1 integer} c {nullable -blank string}}',
      { a: ' ', b: '', c: '\u00a0' },
      { b: 1, c: null },
      options,
    );
  });

  it('has one default for both directions where the two sides spell it differently', () => {
    for (const [field, value, json] of [
      ['default open {lookup {1 open 2 paid}}', 'open', '1'],
      ['default 1 {lookup {a 1}}', 1, '"a"'],
      ['default false {lookup {Y true N false}}', false, '"N"'],
      ['default 5.00 {decimal -minor 2}', '5.00', '500'],
      ['default 1970-01-02 {datetime -format %Q integer}', new Date('1970-01-02'), '86400000'],
      ['default 0.50 {nest money}', '0.50', '0.50'],
      ['default -json {["a", "b"]} {split , string}', ['a', 'b'], '"a,b"'],
      ['default -json {{"b": 1}} {move {/a /b} {object {a integer}}}', { b: 1 }, '{"a":1}'],
      ['default 1.5 {convert -collect {self / 1000} -compose {self * 1000} integer}', 1.5, '1500'],
    ]) {
      const schema = `define {money {decimal -places 2}} {object {f {${field}}}}`;
      collects(schema, {}, { f: value });
      for (const data of [{}, { f: null }, { f: value }]) composes(schema, data, `{"f":${json}}`);
    }
    composes('object {f {default 1 {lookup {1 open}}}}', {}, '{"f":1}');
    composes('object {f {default n/a {decimal -min 1}} g {default 0 {decimal -min 1}}}', {}, '{"f":"n/a","g":0}');
  });

  it('is spoken for by its innermost message', () => {
    const schema =
      'define {name {message {Name fehlt} string}} {message outer {object {a {nest name} b {array {message leer integer}}}}}';
    const said = (input) => new Collector(schema).safeCollect(input).error.issues[0].message;
    expect([{}, { a: null }, { a: 1 }, { a: '', b: [null] }, { a: '' }].map(said)).to.deep.equal([
      'Name fehlt',
      'Name fehlt',
      'Name fehlt',
      'leer',
      'outer',
    ]);
  });
});

describe('arrays', () => {
  it('have first places of their own', () => {
    both('array -prefix {string {datetime -format %s integer}} boolean', ['a', 0, true], ['a', new Date(0), true]);
    both('array -prefix {string integer} never', ['a'], ['a']);
    refuses('array -prefix {string} never', ['a', 1], 'NO_MATCH /1');
  });

  it('count the elements of a kind', () => {
    const schema = 'array -contains {enum {a}} -maxcontains 2 string';
    both(schema, ['b', 'a'], ['b', 'a']);
    for (const input of [['b'], ['a', 'a', 'a']]) refuses(schema, input, 'OUT_OF_RANGE');
    rejects('array -mincontains 1 string', 'BAD_ARGUMENT');
  });
});

describe('move', () => {
  it('lifts, wraps and goes through arrays', () => {
    both('move {/data {}} {object {data {array integer}}}', { data: [1] }, [1]);
    both('move {{} /list} {array integer}', [1], { list: [1] });
    both(
      'move {/rows/0/id /first} {object {rows {array {object {n integer id integer}}}}}',
      { rows: [{ n: 1, id: 2 }] },
      { rows: [{ n: 1 }], first: 2 },
    );
    both('move {/a /t /b /a /t /b} {object {a integer b integer}}', { a: 1, b: 2 }, { a: 2, b: 1 });
  });

  it('loses nothing', () => {
    refuses('move {/a /b/c} verbatim', { a: 1, b: null }, 'AMBIGUOUS_FIELD /a');
    refuses('move {/a/0 /b} verbatim', { a: [1] }, 'TYPE_MISMATCH /a/0');
    collects('move {/a /__proto__/polluted} verbatim', { a: 1 }, JSON.parse('{"__proto__": {"polluted": 1}}'));
    rejects('move {a /b} verbatim', 'BAD_ARGUMENT');
  });

  it("points into the program's own data", () => {
    const schema = 'move {/a/b/c /c} {object {a {object {b {object {c string}}}}}}';
    refusesToCompose(schema, { c: 1 }, 'TYPE_MISMATCH /c');
    refusesToCompose(schema, {}, 'MISSING_FIELD /c');
  });
});

describe('lookup, enum and split', () => {
  it('pair words of any type', () => {
    both('lookup {null none 1 null}', null, 'none');
    both('lookup {null none 1 null}', 1, null);
    collects('coerce {lookup {1 open}}', '1', 'open');
    collects(['lookup', { a: 1 }], 'a', 1);
  });

  it('say so where text differs only in how its accents are stored', () => {
    for (const schema of ['enum {Köln Ulm}', 'lookup {Köln 1}']) {
      expect(refuses(schema, 'Köln'.normalize('NFD'), 'NO_MATCH').message).to.include('another Unicode form');
      expect(refuses(schema, 'Kölle', 'NO_MATCH').message).to.include('got the string "Kölle"');
      expect(refuses(`secret {${schema}}`, 'Köln'.normalize('NFD'), 'NO_MATCH').message).to.include('got a string');
    }
  });

  it('compare arrays and objects deeply', () => {
    both('enum -json {[{"a": 1, "b": [2]}, 3]}', { b: [2], a: 1 }, { b: [2], a: 1 });
    refuses(['enum', [[1]]], [2], 'NO_MATCH');
  });

  it('split text so that it reads back', () => {
    both('split , {decimal -places 2}', '1.50,2.00', ['1.50', '2.00']);
    collects('split , {optional -blank integer}', '1,,2', [1, 2]);
    refuses('object {a {split , integer}}', { a: '1,x' }, 'TYPE_MISMATCH /a');
    refusesToCompose('split :: string', ['a:', 'b'], 'NO_MATCH /0');
    refusesToCompose('split , string', [''], 'NO_MATCH');
    rejects('split {} string', 'BAD_ARGUMENT');
  });
});

describe('secret', () => {
  const shown = (schema, input, options) =>
    inspect(new Collector(schema, { allErrors: true, ...options }).safeParse(input).error, { depth: 9 });

  it('keeps its value out of every error around it', () => {
    const nested = { login: new Collector('object {pw {secret {string -min 20}}}') };
    const cases = [
      ['array -max 0 {object {pw {secret string}}}', '[{"pw": "hunter2"}]'],
      ['array -max 0 {nest login}', '[{"pw": "hunter2hunter2hunter2"}]'],
      ['datetime {secret string}', '"hunter2"'],
      ['anyof {integer {secret {string -min 20}}}', '"hunter2"'],
      ['allof {{secret string} {string -min 20}}', '"hunter2"'],
      ['view {secret string} integer', '"hunter2"'],
      ['anyof {{object {}} {nest login}}', '{"pw": "hunter2"}'],
      ['object {password {secret string}}', '{"pasword": "hunter2"}'],
      ['object {pw {secret string}}', '{"pw": hunter2}'],
      ['secret {string -test {JSON.parse(x)}}', '"hunter2"'],
    ];
    for (const [schema, input] of cases)
      expect(shown(schema, input, { nested, trusted: true }), schema)
        .to.include('Error')
        .and.not.include('hunter2');
  });

  it('leaves the errors of other fields as they are', () => {
    expect(shown('object {pw {secret string} n integer}', '{"pw": "a", "n": "seven"}')).to.include('"seven"');
  });
});

describe('describe', () => {
  it('reads examples as JSON, and prints them so', () => {
    const printed = new Composer(
      'describe -example 3 -example {"3"} -example TEA-01 -counterexample {{"a": 1}} x verbatim',
    ).printSchema();
    expect(printed).to.equal(
      new Composer([
        'describe',
        '-example',
        3,
        '-example',
        '3',
        '-example',
        'TEA-01',
        '-counterexample',
        { a: 1 },
        'x',
        'verbatim',
      ]).printSchema(),
    );
    rejects('describe -example {{a: 1}} x verbatim', 'BAD_ARGUMENT');
  });
});
