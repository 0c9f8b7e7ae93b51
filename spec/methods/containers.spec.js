import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { collects, composes, refuses, refusesToCompose } from '../support/expect.js';

describe('object', () => {
  it('gives fields in the order of the schema', () => {
    expect(
      Object.keys(new Collector('object {b integer a {optional integer} c integer}').parse('{"c":1,"a":2,"b":3}')),
    ).to.deep.equal(['b', 'a', 'c']);
    composes('object {b integer 1 integer}', { 1: 1, b: 2 }, '{"b":2,"1":1}');
  });

  it('can be empty', () => {
    collects('object {a {object {}}}', { a: {} }, { a: {} });
    refuses('object {}', { a: 1 }, 'UNKNOWN_FIELD /a');
  });

  it('counts only own keys', () => {
    refuses('object -discard {admin boolean}', Object.create({ admin: true }), 'MISSING_FIELD /admin');
    refusesToCompose('object {admin boolean}', Object.create({ admin: true }), 'MISSING_FIELD /admin');
    collects('object {constructor {optional string}}', {}, {});
    collects('object {a integer}', Object.assign(Object.create(null), { a: 1 }), { a: 1 });
    for (const input of [[], new Date(0), new Map([['a', 1]])]) refuses('object -discard {}', input, 'TYPE_MISMATCH');
  });

  it('sees nothing of an Object.prototype that is polluted later', () => {
    const collector = new Collector('object -discard {admin {default false boolean}}');
    const strict = new Collector('object {admin boolean}');
    const answers = () => [collector.collect({}), collector.parse('{}'), strict.validate({})];
    for (let call = 0; call < 5000; call++) answers();
    Object.prototype.admin = true;
    try {
      expect(JSON.stringify(answers())).to.equal('[{"admin":false},{"admin":false},false]');
    } finally {
      delete Object.prototype.admin;
    }
  });

  it('keeps __proto__ a key like any other', () => {
    const text = '{"a":1,"__proto__":{"x":1}}';
    for (const schema of [
      'object {a {optional integer} __proto__ verbatim}',
      'object {a integer __proto__ verbatim}',
      'map string verbatim',
    ]) {
      collects(schema, JSON.parse(text), JSON.parse(text));
      composes(schema, JSON.parse(text), text);
    }
    expect(
      Object.keys(new Collector('dictby id {array {object {id string}}}').collect([{ id: '__proto__' }])),
    ).to.deep.equal(['__proto__']);
  });

  it('composes instances with their getters, and Maps', () => {
    let reads = 0;
    class Line {
      price = 2;
      note = undefined;
      get total() {
        return ++reads && 4;
      }
    }
    const schema = 'object {price number total number}';
    expect([new Composer(schema).stringify(new Line()), reads]).to.deep.equal(['{"price":2,"total":4}', 1]);
    composes(schema, new Map(Object.entries({ price: 1, total: 2 })), '{"price":1,"total":2}');
    composes(
      'dictby id {array {object {id integer price number total number}}}',
      { 7: new Line() },
      '[{"id":7,"price":2,"total":4}]',
    );
  });

  it('reads text in any key order and spacing, and still refuses what is wrong', () => {
    const collector = new Collector('object -discard {id {integer -big} name string}');
    expect(collector.parse(' { "x" : [ {"y":1} ] , "n\\u0061me" :"a" ,\n"id":9007199254740993 } ')).to.deep.equal({
      id: 9007199254740993n,
      name: 'a',
    });
    const codeOf = (text) => collector.safeParse(text).error.code;
    expect(
      [
        '{"id":1,"name":"a","id":1}',
        '{"id":1,"x":[1,],"name":"a"}',
        '{"id":1,"name":"a"} x',
        '{"x":01,"id":1,"name":"a"}',
      ].map(codeOf),
    ).to.deep.equal(['DUPLICATE_KEY', 'SYNTAX', 'SYNTAX', 'SYNTAX']);
  });
});

describe('absence', () => {
  it('depends on the reason and the place', () => {
    refuses('object {a discard}', { a: 1 }, 'MISSING_FIELD /a');
    refuses('array integer', [1, null], 'IS_NULL /1');
    refuses('discard', 1, 'IS_NULL');
    collects('array -max 1 {anyof {discard}}', [1, 2], []);
    collects('map -max 1 string {optional integer}', { a: null, b: 1 }, { b: 1 });
    collects('tuple {{optional integer} string}', [null, 1, 'a'], [1, 'a']);
    collects('array integer', [null, 1], [1], { nulls: 'skip' });
  });

  it('gives a fresh default each time', () => {
    const collector = new Collector('default {[[1]]} {array {array integer}}');
    collector.collect(null)[0].push(2);
    expect(collector.collect(null)).to.deep.equal([[1]]);
  });

  it('passes through operators', () => {
    collects('object {a {format %d {optional integer}} b {hex {nullable string}}}', { b: null }, { b: null });
    composes('object {a {datetime {optional string}} b {json {nullable string}}}', { b: null }, '{"b":null}');
    collects('mark m {nullable string}', null, ['m', null]);
  });
});

describe('rows and dictionaries', () => {
  it('want whole rows when composing', () => {
    for (const row of [[], [1], [1, 'a', 2]]) refusesToCompose('tuples {integer string}', [row], 'INCOMPLETE_TUPLE /0');
    refusesToCompose('duples {a integer b integer}', [{ a: 1 }], 'MISSING_FIELD /0/b');
    refusesToCompose('duple {a integer}', { a: 1, b: 2 }, 'UNKNOWN_FIELD /b');
  });

  it('refuse keys that become equal', () => {
    refuses('map {stringop -tolower {0 end} string} integer', { a: 1, A: 2 }, 'AMBIGUOUS_FIELD /A');
    refuses('dictby id {array verbatim}', [{ id: 1 }, { id: '1' }], 'AMBIGUOUS_FIELD /1');
    refusesToCompose('dictby id {array {object {id integer}}}', { 1: { id: 2 } }, 'AMBIGUOUS_FIELD /1/id');
  });

  it('read only the key as text, wherever its method stands', () => {
    const row = new Composer('object {id integer n integer}');
    composes('dictby id {array {nest row}}', { 7: { n: 1 } }, '[{"id":7,"n":1}]', { nested: { row } });
    refusesToCompose('dictby id {array {nest row}}', { 7: { n: '1' } }, 'TYPE_MISMATCH /7/n', { nested: { row } });
    composes('dictbyindex 1 {tuples {string boolean}}', { true: ['a'] }, '["a",true]');
  });

  it('make one key of several fields, and take it apart again', () => {
    const schema = 'dictby {a b} {array {object {a string b string}}}';
    const rows = [
      { a: 'x y', b: '' },
      { a: '{', b: '\\' },
    ];
    composes(schema, new Collector(schema).collect(rows), JSON.stringify(rows));
    collects(schema, rows.slice(0, 1), { '{x y} {}': {} });
  });

  it('find repeats by value', () => {
    refuses(
      'array -unique verbatim',
      [
        { a: 1, b: [0] },
        { b: [-0], a: 1 },
      ],
      'NOT_UNIQUE /1',
    );
    collects('array -unique verbatim', [1, '1', [1], true, 'true'], [1, '1', [1], true, 'true']);
  });
});
