import vm from 'node:vm';
import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { sidesOf } from '../../build/engine/access.js';
import { collects, composes, refuses, refusesToCompose, rejects, thrown } from '../support/expect.js';

const ruled = (rule, schema) => `rules {{${rule}} broken} {${schema}}`;
const bothEngines = (Class, schema, options) => [false, true].map((jit) => new Class(schema, { ...options, jit }));

/** What a rule sees is `wanted`, an expression. */
function sees(Class, schema, input, wanted, options) {
  for (const [operator, verdict] of [
    ['==', true],
    ['!=', false],
  ]) {
    for (const object of bothEngines(Class, ruled(`self ${operator} ${wanted}`, schema), options)) {
      expect(object.validate(input), `${schema}: self ${operator} ${wanted}`).to.equal(verdict);
    }
  }
}

describe('rules', () => {
  const RANGE =
    'rules {{self.a <= self.b} {/b: b comes after a} {self.a > 0} {a is positive}} {object {a integer b integer}}';

  it('test the program side in both directions and spellings', () => {
    collects(RANGE, { a: 1, b: 2 }, { a: 1, b: 2 });
    composes(RANGE, { a: 1, b: 2 }, '{"a":1,"b":2}');
    expect(refuses(RANGE, { a: 2, b: 1 }, 'TEST_FAILED /b').issues[0].message).to.equal('b comes after a');
    refusesToCompose(`array {${RANGE}}`, [{ a: 2, b: 1 }], 'TEST_FAILED /0/b');
    refuses(['rules', { 'self > 1': 'small' }, 'integer'], 1, 'TEST_FAILED');
    refuses(ruled('self.end > 1', 'object -rename {to end} {to integer}'), { to: 1 }, 'TEST_FAILED');
  });

  it('give the same once generated code has taken the place of collect', () => {
    const collector = new Collector(RANGE);
    for (let call = 0; call < 200; call++) expect(collector.collect({ a: 1, b: 2 })).to.deep.equal({ a: 1, b: 2 });
    expect(Object.hasOwn(collector, 'collect')).to.equal(true);
    expect(thrown(() => collector.collect({ a: 2, b: 1 })).path).to.equal('/b');
  });

  it('let null and absence through, but test a default', () => {
    const schema = `object {a {optional {${ruled('false', 'integer')}}} b {${ruled('false', 'nullable integer')}}}`;
    collects(schema, { b: null }, { b: null });
    composes(schema, { a: null, b: null }, '{"b":null}');
    for (const refusing of [refuses, refusesToCompose]) {
      refusing(`object {a {${ruled('self > 0', 'default 0 integer')}}}`, {}, 'TEST_FAILED /a');
    }
  });

  it('report each failure under allErrors, and may count on earlier ones', () => {
    const { issues } = refuses(RANGE, { a: 0, b: -1 }, 'TEST_FAILED /b', { allErrors: true });
    expect(issues.map(({ path }) => path)).to.deep.equal(['/b', '']);
    const dependent = 'rules {has(self.a) missing {self.a > 0} small} verbatim';
    expect(refuses(dependent, {}, 'TEST_FAILED', { allErrors: true }).issues).to.have.length(1);
  });

  it('end the call where they cannot be evaluated', () => {
    refuses(`anyof {{${ruled('self.a > 0', 'verbatim')}} verbatim}`, {}, 'HOOK_FAILED');
    refuses(`not {${ruled('self.a > 0', 'verbatim')}}`, {}, 'HOOK_FAILED');
    expect(refuses(ruled('self', 'integer'), 1, 'HOOK_FAILED').message).to.match(/expected true or false, got number/);
  });

  it('are checked at construction, at their place', () => {
    for (const Class of [Collector, Composer]) {
      const schema = 'rules {\n  {self.start > 0} a\n  {self.strat > 0} b\n} {object -discard {start integer}}';
      expect(rejects(schema, 'BAD_ARGUMENT', {}, Class)).to.include({ line: 3, column: 9 });
    }
    expect(rejects(['rules', ['1 +', 'a'], 'integer'], 'BAD_ARGUMENT')).to.include({ position: '/1', column: 4 });
    expect(rejects('rules {self > 1 {too small}} integer', 'BAD_ARGUMENT').message).to.match(/put braces/);
    expect(rejects('rules {"\\"a\\" = self" no} string', 'BAD_ARGUMENT').message).to.match(/at character 5/);
    const tree = `define {node {object {size integer kids {array {nest node}}}}} {${ruled('self.kids.all(k, k.sise > 0)', 'nest node')}}`;
    expect(rejects(tree, 'BAD_ARGUMENT').message).to.match(/did you mean "size"/);
  });

  it('see what decimal gave as a number, and other text as text', () => {
    sees(
      Collector,
      'object {a decimal b string c {array decimal}}',
      { a: 1, b: '1', c: [2] },
      '{"a": 1, "b": "1", "c": [2]}',
    );
    sees(Collector, 'map -map {coerce integer} {decimal -minor 2}', { 1: 1999 }, '{1: 19.99}');
    sees(Collector, 'decimal -string', '0.12345678901234567890', '0.1234567890123456789');
    sees(Collector, 'array {anyof {decimal string}}', [1, 'a'], '[1, "a"]');
    const tagged = 'anyof {{object {type {enum sum} value decimal}} {object {type {enum code} value string}}}';
    const both = [
      { type: 'sum', value: 7 },
      { type: 'code', value: '7' },
    ];
    sees(Collector, `array {${tagged}}`, both, JSON.stringify(both));
  });

  it('follow a name in the nested option as it changes', () => {
    const nested = { amount: new Collector('decimal') };
    const collector = new Collector(ruled('self == 1', 'nest amount'), { nested });
    expect(collector.validate(1)).to.equal(true);
    nested.amount = new Collector('format %s integer');
    expect(collector.validate(1)).to.equal(false);
  });

  describe('see, when composing, what a collector would give:', () => {
    const NOON = 'timestamp("2024-07-01T12:00:00Z")';
    class Line {
      get price() {
        return { toJSON: () => '1.50' };
      }
    }
    for (const [schema, input, wanted] of [
      ['object {a {default 1 integer} b {default 2 decimal} c {const 3}}', { b: null }, '{"a": 1, "b": 2, "c": 3}'],
      ['object {a {default {} {split , string}} b {default {} {array string}}}', {}, '{"a": [], "b": []}'],
      ['object {a {default 2024-07-01T12:00:00Z {datetime string}}}', {}, `{"a": ${NOON}}`],
      [
        'object {a {optional string} b {nullable string} c verbatim}',
        { a: null, b: null, c: null },
        '{"b": null, "c": null}',
      ],
      ['object {a {optional -blank string} b {default -blank x string}}', { a: ' ', b: '' }, '{"b": "x"}'],
      [
        'partial {object {a {default 1 integer} b {default 2 integer} c {optional string}}}',
        { b: null, c: null },
        '{"b": 2, "c": null}',
      ],
      ['object -discard -matching {^n decimal} {}', { n1: '1', b: 2 }, '{"n1": 1}'],
      ['object -discard {a integer}', { a: 1, b: 2 }, '{"a": 1}'],
      ['object -rest decimal {a string}', { a: '1', b: '2' }, '{"a": "1", "b": 2}'],
      ['move {/a/b /c} {object {a {object {b decimal}}}}', { c: '1' }, '{"c": 1}'],
      [
        'array {datetime string}',
        ['2024-07-01T12:00:00Z', 1719835200, new Date(1719835200_000)],
        `[${NOON}, ${NOON}, ${NOON}]`,
      ],
      ['datetime -timezone Europe/Berlin string', '2024-07-01T14:00:00', NOON],
      ['datetime -format %Q integer', 1719835200_000, NOON],
      ['array decimal', ['1.10', 2.5, 3n, { toJSON: () => '4' }], '[1.1, 2.5, 3, 4]'],
      ['decimal -places 2 -round half-up', '1.005', '1.01'],
      ['coerce {object {a integer b boolean c string}}', { a: '1', b: 'true', c: 2 }, '{"a": 1, "b": true, "c": "2"}'],
      ['array {object {price decimal}}', [new Line(), new Map([['price', 2]])], '[{"price": 1.5}, {"price": 2}]'],
      ['map string decimal', new Map([['a', '1']]), '{"a": 1}'],
      ['object {id string}', { id: { toJSON: () => 'a1' } }, '{"id": "a1"}'],
      [
        'object {at {datetime string}}',
        vm.runInNewContext('new Map([["at", new Date(1719835200000)]])'),
        `{"at": ${NOON}}`,
      ],
    ]) {
      it(schema, () => sees(Composer, schema, input, wanted));
    }
  });

  it('have one instant for a whole call', () => {
    const { Date: RealDate } = globalThis;
    let ticks = 0;
    globalThis.Date = class extends RealDate {
      constructor(time = ticks++ * 1000) {
        super(time);
      }
    };
    try {
      const refusal = thrown(() =>
        new Collector(`array {${ruled('int(now) + self != 5', 'integer')}}`).collect([4, 5]),
      );
      expect([refusal.path, ticks]).to.deep.equal(['/1', 1]);
    } finally {
      globalThis.Date = RealDate;
    }
  });

  it('show no secret', () => {
    for (const rule of ['self.word == ""', 'int(self.word) > 0', '{"a": true}[self.word]', '"".matches(self.word)']) {
      for (const [field, options] of [['{secret string}'], ['string', { redact: true }]]) {
        const collector = new Collector(`rules {{${rule}} {/word: no}} {object {word ${field}}}`, options);
        const { message, issues, cause } = thrown(() => collector.collect({ word: '(hunter2' }));
        expect(JSON.stringify([message, issues, cause])).not.to.include('hunter2');
      }
    }
  });

  it('are kept by merge', () => {
    refuses(`merge {{${RANGE}} {object {c integer}}}`, { a: 2, b: 1, c: 0 }, 'TEST_FAILED /b');
  });

  it('end a runaway, and let an honest rule over many rows through', () => {
    refuses(
      ruled('self.all(a, self.all(b, self.all(c, self.all(d, true))))', 'verbatim'),
      Array(100).fill(1),
      'LIMIT_EXCEEDED',
    );
    const rows = Array.from({ length: 100_000 }, (_, index) => ({ price: index / 100 }));
    const schema = ruled(
      'self.rows.all(r, r.price >= 0) && self.rows.map(r, r.price * 3).sum() > 0',
      'object {rows {array {object {price decimal}}}}',
    );
    const hidden = new (class {
      get rows() {
        return rows;
      }
    })();
    expect([new Collector(schema).validate({ rows }), new Composer(schema).validate(hidden)]).to.deep.equal([
      true,
      true,
    ]);
  });
});

describe('convert', () => {
  it('goes each way by its own expression', () => {
    const schema = 'convert -collect {self / 1000} -compose {self * 1000} integer';
    collects(schema, 1100, 1.1);
    composes(schema, 1.1, '1100');
    composes('convert -collect {self + 1} integer', 1, '1');
    collects(['convert', '-compose', 'self + 1', 'integer'], 1, 1);
    collects('convert -collect {self + 1} {nullable integer}', null, null);
    collects('convert -collect {string(self.net * 1.19)} {object {net decimal}}', { net: 19.99 }, '23.7881');
  });

  it('checks both expressions, and the fields of -collect', () => {
    rejects('convert -compose {self +} integer', 'BAD_ARGUMENT');
    expect(rejects('convert -collect {self.b} {object {a integer}}', 'BAD_ARGUMENT')).to.include({ column: 24 });
    rejects('convert -collect 1 -collect 2 integer', 'BAD_ARGUMENT');
    composes('convert -compose {{"a": self.b}} {object {a integer}}', { b: 1 }, '{"a":1}');
  });

  it('reads only what it names of the program’s objects', () => {
    class Order {
      lines = [{ price: { toJSON: () => 2 }, order: this }];
      get rate() {
        return 1.5;
      }
    }
    const composer = new Composer('convert -compose {self.lines.map(l, l.price).sum() * self.rate} number');
    expect(composer.compose(new Order())).to.equal(3);
    refusesToCompose('convert -compose self verbatim', new Order(), 'LIMIT_EXCEEDED');
  });

  it('keeps to the limits on depth and growth', () => {
    refuses('convert -collect {[[[self]]]} integer', 1, 'LIMIT_EXCEEDED', { limits: { depth: 2 } });
    const doubled = Array(40)
      .fill()
      .reduce((inner) => ['convert', '-collect', '[self, self]', '-compose', '[self, self]', inner], 'verbatim');
    refuses(doubled, 1, 'LIMIT_EXCEEDED');
    refusesToCompose(doubled, 1, 'LIMIT_EXCEEDED');
  });

  it('has the shape of its expression, which those around it are checked against', () => {
    const schema =
      'convert -collect {{"name": self.a + "!", "count": size(self.b), "price": self.b[0]}} {object {a string b {array decimal}}}';
    const { fields } = sidesOf(new Collector(schema)).gives;
    expect(fields.map(({ key, shape }) => `${key} ${shape.kind}`)).to.deep.equal([
      'name string',
      'count number',
      'price number',
    ]);
    expect(rejects(ruled('self.nmae != ""', schema), 'BAD_ARGUMENT').message).to.match(/did you mean "name"/);
  });
});
