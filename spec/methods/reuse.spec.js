import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { collects, composes, refuses, rejects } from '../support/expect.js';

describe('define', () => {
  it('gives names that are found from the inside out', () => {
    const nested = { a: new Collector('boolean'), b: new Collector('null') };
    const schema = 'define {a integer c {nest a}} {define {a string} {tuple {{nest a} {nest c} {nest b}}}}';
    collects(schema, ['x', 1, null], ['x', 1, null], { nested });
  });

  it('checks a definition that nothing uses', () => {
    rejects('define {a {string -regexp (}} integer', 'BAD_ARGUMENT');
    rejects('define {a integer a string} integer', 'AMBIGUOUS_FIELD');
  });

  it('lets default see the type behind a name', () => {
    collects(
      'define {tags {array string} zip string} {object {t {default {} {nest tags}} z {default 1 {nest zip}}}}',
      {},
      { t: [], z: '1' },
    );
  });

  it('runs only the branch whose tag matches, also behind names', () => {
    const seen = [];
    const branch = (word) => [
      'describe',
      word,
      ['object', { n: ['integer', '-test', () => seen.push(word)], kind: ['enum', [word]] }],
    ];
    const schema = [
      'define',
      { a: branch('a'), b: branch('b') },
      [
        'oneof',
        [
          ['nest', 'a'],
          ['nest', 'b'],
        ],
      ],
    ];
    new Collector(schema, { trusted: true }).collect({ n: 1, kind: 'b' });
    expect(seen).to.deep.equal(['b']);
  });

  it('is not spelled out where that would double at each step', () => {
    const names = Array.from(
      { length: 60 },
      (_, level) => `a${level} {tuple {{optional {nest a${level + 1}}} {nest a${level + 1}}}}`,
    );
    refuses(`define {${names.join(' ')} a60 integer} {nest a0}`, [1], 'TYPE_MISMATCH /0');
  });
});

describe('merge, pick, omit and partial', () => {
  const user =
    'object -rename {user_id id} -alias {uid user_id} {user_id integer name string role {default guest string} bio {optional -blank string}}';
  const withUser = (schema) => `define {user {describe {A user} {${user}}}} {${schema}}`;

  it('bring renames and aliases along', () => {
    collects(withUser('pick {user_id} {nest user}'), { uid: 1 }, { id: 1 });
    composes(withUser('omit {name bio} {nest user}'), { id: 1 }, '{"user_id":1,"role":"guest"}');
  });

  it('let the last part decide', () => {
    composes(
      'merge {{object -discard {a integer b integer}} {object -keep {a string}}}',
      { x: 0, b: 1, a: 'a' },
      '{"a":"a","b":1,"x":0}',
    );
    refuses('merge {{object -discard {a integer}} {object {}}}', { a: 1, x: 0 }, 'UNKNOWN_FIELD /x');
  });

  it('tell leaving a field from clearing it', () => {
    const schema = withUser('partial {nest user}');
    collects(schema, {}, {});
    collects(schema, { bio: ' ', role: null }, { bio: null, role: 'guest' });
    composes(schema, { bio: null }, '{"bio":null}');
    refuses(schema, { name: null }, 'MISSING_FIELD /name');
  });

  it('go deep into objects that hold themselves, and not into arrays', () => {
    const schema =
      'define {node {object {n integer next {optional {nest node}} all {array {nest node}}}}} {partial -deep {nest node}}';
    collects(schema, { next: { next: {} } }, { next: { next: {} } });
    refuses(schema, { all: [{}] }, 'MISSING_FIELD /all/0/n');
    collects(
      'object {n integer patch {optional {partial {nest self}}}}',
      { n: 1, patch: { patch: {} } },
      { n: 1, patch: { patch: {} } },
    );
  });

  it('go deep into themselves', () => {
    for (const schema of [
      'partial -deep {object {v integer next {optional {nest self}}}}',
      'define {a {partial -deep {object {next {nest b}}}} b {partial -deep {object {v integer next {nest a}}}}} {nest a}',
    ]) {
      collects(schema, { next: { next: {} } }, { next: { next: {} } });
      refuses(schema, { next: { v: 'x' } }, 'TYPE_MISMATCH /next/v');
    }
  });

  it('do not show a secret field that they have left out', () => {
    const over = (schema) => `define {user {object {id integer pin {secret string}}}} {${schema}}`;
    for (const schema of ['omit {pin} {nest user}', 'partial {merge {{pick {id} {nest user}} {object {}}}}']) {
      expect(refuses(over(schema), { id: 1, pin: '8642' }, 'UNKNOWN_FIELD /pin').message).not.to.include('8642');
    }
    expect(refuses(over('partial {nest user}'), { id: '8642' }, 'TYPE_MISMATCH /id').message).to.include('8642');
  });

  it('leave borrowed fields their own self, names and trust', () => {
    const tree = new Collector(
      'define {n {integer -test {x > state.least}}} {object -test {x.n < 9} {n {nest n} kids {array {nest self}}}}',
      { trusted: true, init: 'state.least = 0' },
    );
    const options = { nested: { tree } };
    const schema = 'define {n string} {merge {{nest tree} {object {name {nest n}}}}}';
    const json = { n: 1, kids: [{ n: 2, kids: [] }], name: 'a' };
    collects(schema, json, json, options);
    refuses(schema, { ...json, n: 0 }, 'TEST_FAILED /n', options);
    refuses(schema, { ...json, n: 9 }, 'TEST_FAILED', options);
  });

  it('keep rules under merge, and refuse them elsewhere', () => {
    const ruled = '{rules {{self.a > 0} positive} {object {a integer}}}';
    refuses(`merge {${ruled} {object {b integer}}}`, { a: 0, b: 1 }, 'TEST_FAILED');
    for (const schema of [
      `partial ${ruled}`,
      `pick {a} ${ruled}`,
      `omit {a} {merge {${ruled}}}`,
      `partial -deep {object {x ${ruled}}}`,
    ])
      rejects(schema, 'BAD_ARGUMENT');
  });

  it('refuse what leads to no object', () => {
    const mistakes = [
      'merge {}',
      'partial {optional {object {}}}',
      'partial {nest unknown}',
      'partial {nest self}',
      'define {a {nest a}} {pick {} {nest a}}',
      'omit {a} {object {a {string -regexp (}}}',
    ];
    for (const schema of mistakes) rejects(schema, 'BAD_ARGUMENT');
  });

  it('cannot make far more fields than were written', () => {
    const fields = Array.from({ length: 2000 }, (_, index) => `f${index} string`).join(' ');
    rejects(`define {a {object {${fields}}}} {tuple {${'{partial {nest a}} '.repeat(2000)}}}`, 'LIMIT_EXCEEDED');
  });

  it('cannot have one large definition read again at each use', () => {
    const branches = Array.from({ length: 5000 }, (_, index) => `{enum w${index}}`).join(' ');
    const using = (use) => `define {a {anyof {${branches}}}} {array {anyof {${`{${use}} `.repeat(500)}}}}`;
    rejects(using('default w1 {nest a}'), 'LIMIT_EXCEEDED');
    const tagged = using('anyof {{object {k {nest a}}} {object {k {enum z}}}}');
    collects(tagged, [{ k: 'w7' }, { k: 'z' }], [{ k: 'w7' }, { k: 'z' }]);
  });
});
