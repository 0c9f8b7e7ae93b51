import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { compare } from 'xjson-ts/tools';
import { sidesOf } from '../../build/engine/access.js';
import { TypeCheck } from '../../build/tools/compare/types.js';
import { thrown } from '../support/expect.js';

const VERDICTS = { ok: 'compatible', breaks: 'breaking', '?': 'unknown' };
const compared = (Class, before, after, options) => compare(new Class(before, options), new Class(after, options));
const messages = (...args) => compared(...args).findings.map(({ message }) => message);
const ruled = (rule, fields, message = 'no') => `rules {{${rule}} ${message}} {object {${fields}}}`;

/** Each row is the schema before, the schema after, and the verdicts for callers and the program. */
function judges(Class, rows) {
  for (const [before, after, verdicts] of rows) {
    it(`${before} to ${after}: ${verdicts}`, () => {
      const { callers, program, findings } = compared(Class, before, after);
      expect([callers, program], JSON.stringify(findings.map(({ message }) => message))).to.deep.equal(
        verdicts.split(' ').map((word) => VERDICTS[word]),
      );
    });
  }
}

describe('compare', () => {
  describe('of collectors', () => {
    judges(Collector, [
      ['integer -xmin 0 -xmax 3', 'enum {1 2}', 'ok ok'],
      ['integer -multipleof 6', 'allof {{integer -multipleof 2} {number -multipleof 0.3}}', 'ok ok'],
      ['number -min 0 -max 1', 'anyof {{number -xmax 0.5} {number -xmin 0.5}}', 'breaks ok'],
      ['string -regexp {^(ab)+$} -max 5', 'enum {ab abab}', 'ok ok'],
      ['string -regexp {^\\d+$}', 'string -is digit', 'ok ok'],
      ['string -is digit', 'string -regexp {^\\d+$}', 'breaks ok'],
      ['string -match *.png', 'string -nocase -match *.PNG', 'ok ok'],
      ['string -is email', 'string -min 3', 'ok ok'],
      ['string -is email', 'string -is email -max 50', 'breaks ok'],
      ['string -trim {} -max 5', 'string -trim {} -max 9', 'ok ok'],
      ['string -trim {} -max 9', 'string -trim {} -max 5', 'breaks ok'],
      ['string -trim a -max 1 -trim b', 'string -trim a -trim b -min 1', 'breaks ok'],
      ['view {json string} {array {integer -max 900}}', 'view {json string} {array {integer -max 899}}', 'breaks ok'],
      ['object {f {base64 string}}', 'object {f {base64 {string -max 4000}}}', 'breaks ok'],
      ['hex string', 'hex {string -max 64}', 'breaks ok'],
      ['base64 string', 'base64 -url string', 'breaks ok'],
      ['datetime string', 'datetime {string -is date-time}', 'breaks ok'],
      ['array -unique integer', 'array -unique -max 1000 integer', 'breaks ok'],
      ['map string string', 'map -max 500 string string', 'breaks ok'],
      ['array -unique {integer -min 1 -max 90}', 'array -max 90 integer', 'ok ok'],
      ['array -unique {integer -min 1 -max 90}', 'array -max 89 integer', 'breaks ok'],
      [
        `object {l {array {${ruled('self.a < self.b', 'a integer b integer')}}}}`,
        `object {l {array -max 100 {${ruled('self.a < self.b', 'a integer b integer')}}}}`,
        'breaks ok',
      ],
      ['array -unique boolean', 'array -max 2 boolean', 'ok ok'],
      ['map {enum {a b}} integer', 'object {a {optional integer} b {optional integer}}', 'ok ok'],
      ['object {a boolean}', 'oneof {{object {a true}} {object {a false}}}', 'ok ok'],
      ['object {a string}', 'object -rename {b a} -alias {a b} {b string}', 'ok ok'],
      ['object {a string}', 'move {/x/a /a} {object {x {object {a string}}}}', 'breaks ok'],
      ['object {a string}', 'partial {object {a string}}', 'ok breaks'],
      ['integer', 'optional integer', 'ok breaks'],
      ['default a {enum {a b}}', 'default c {enum {a b}}', 'ok breaks'],
      ['map string integer', 'map -map string integer', 'ok breaks'],
      ['lookup {1 a 2 b}', 'lookup {1 a 2 b 3 a}', 'ok ok'],
      ['decimal -string -max 10', 'decimal -string -max 20', 'ok ok'],
      ['split , {integer -max 5}', 'split , {integer -max 9}', 'ok ok'],
      ['split , {integer -max 9}', 'split , {integer -max 5}', 'breaks ok'],
      ['split , integer', 'split / integer', 'breaks ok'],
      ['tuples {string {integer -max 3}}', 'tuples {string integer}', 'ok ok'],
      ['tuples {string integer}', 'tuples {integer string}', 'breaks breaks'],
      ['coerce {enum {a b}}', 'coerce {enum {a b c}}', 'ok breaks'],
      ['coerce integer', 'integer', 'breaks ok'],
      ['base64 {string -max 100}', 'base64 {string -max 200}', 'ok ok'],
      ['datetime string', 'datetime -timezone Europe/Berlin string', '? ok'],
      ['array {nest self}', 'array {array {nest self}}', 'ok ok'],
      ['array {nest self}', 'array {array -max 1 {nest self}}', 'breaks ok'],
    ]);
  });

  describe('of rules', () => {
    const rule = 'self.a <= self.b';
    judges(Collector, [
      [ruled(rule, 'a {integer -max 5} b integer'), ruled(rule, 'a {message hi integer} b integer', 'other'), 'ok ok'],
      [
        ruled(rule, 'a integer b integer c integer'),
        ruled(rule, 'a integer b integer c number d {default 1 integer}'),
        'ok ok',
      ],
      [ruled('size(self) < 3', 'a integer'), ruled('size(self) < 3', 'a integer b {optional string}'), 'ok ok'],
      [ruled('size(self) < 2', 'a integer'), ruled('size(self) < 2', 'a integer b {default 1 integer}'), 'breaks ok'],
      [ruled('self.a > 0', 'a {default 1 integer}'), ruled('self.a > 0', 'a {default 0 integer}'), 'breaks ok'],
      // The looser bound takes values away from the second branch.
      [
        ruled('self.a < 6', 'a {anyof {{integer -max 5} {const 0}}}'),
        ruled('self.a < 6', 'a {anyof {{integer -max 9} {const 0}}}'),
        'breaks ok',
      ],
      [ruled(rule, 'a integer b integer'), ruled('self.a < self.b', 'a integer b integer'), 'breaks ok'],
      [ruled('self.a < self.b', 'a integer b integer'), ruled(rule, 'a integer b integer'), '? ok'],
      [
        'object {land string vat {optional string}}',
        ruled('self.land != "DE" || has(self.vat)', 'land string vat {optional string}'),
        'breaks ok',
      ],
      ['array integer', 'rules {{size(self) <= 100} no} {array integer}', 'breaks ok'],
    ]);
  });

  describe('of composers', () => {
    const tagged = (most) => `oneof {{object {k {enum a} n {integer -max ${most}}}} {object {k {enum b}}}}`;
    judges(Composer, [
      ['integer -max 9', 'integer -max 5', 'ok ok'],
      ['integer -max 5', 'integer -max 9', 'breaks ok'],
      ['enum {a b}', 'enum {a}', 'ok breaks'],
      ['object {a string}', 'object {a string b {optional integer}}', 'ok ok'],
      ['object {a {optional string}}', 'object {a {optional -emitnull string}}', 'breaks ok'],
      ['object {a string}', 'object -rename {b a} {b string}', 'breaks ok'],
      [tagged(9), tagged(5), 'ok ok'],
      ['coerce {enum {a b}}', 'coerce {enum {a}}', 'ok breaks'],
      ['object {a {optional -blank string}}', 'object {a {optional -blank integer}}', 'breaks breaks'],
      ['object {a {coerce integer}}', 'object {a {coerce {integer -max 5}}}', 'ok ok'],
      ['datetime string', 'datetime -format %F string', 'breaks ok'],
      ['datetime string', 'datetime -format %FT%T.%LZ string', '? ok'],
      ['datetime -format %F string', 'datetime -format %d.%m.%Y string', 'breaks ok'],
      ['move {/a /b} {object {a {string -max 9}}}', 'move {/a /b} {object {a {string -max 5}}}', 'ok ok'],
      ['move {/a /b} {object {a string}}', 'move {/a /b} {object {a integer}}', 'breaks breaks'],
    ]);
  });

  it('names each place for an administrator, with a whole document', () => {
    const order = (item, more = '') => `object {email {string -is email} items {array {object {${item}}}} ${more}}`;
    const [before, after] = [
      order('quantity {integer -max 60}'),
      order('quantity {optional {integer -max 59}}', 'shop string'),
    ];
    const { findings } = compared(Collector, before, after);
    expect(findings.map(({ who, path, message }) => [who, path, message])).to.deep.equal([
      [
        'callers',
        '/items/0/quantity',
        '/items/0/quantity: 60 was accepted and is now refused (expected at most 59, got the number 60)',
      ],
      ['callers', '/shop', '/shop: could be left out and is now required'],
      ['program', '/items/0/quantity', '/items/0/quantity: may now be missing, but the program expects it'],
    ]);
    expect(findings[0].example.email).to.match(/\w\.\w+@example\.com/);
    expect(compared(Collector, before, after).findings).to.deep.equal(findings);
  });

  it('tells a fault in a schema that nests itself once', () => {
    const tree = (most) => `object {v {integer -max ${most}} kids {array {nest self}}}`;
    expect(messages(Collector, tree(6), tree(5))).to.have.length(1);
  });

  it('counts code as the same where it is, and else says why it cannot tell', () => {
    const tested = (code, most) => ['object', '-test', code, { a: ['integer', '-max', most] }];
    const isSmall = ({ a }) => a < 1e99;
    expect(compared(Collector, tested(isSmall, 5), tested(isSmall, 9), { trusted: true }).callers).to.equal(
      'compatible',
    );
    expect(
      messages(
        Collector,
        tested(isSmall, 5),
        tested(() => true, 5),
        { trusted: true },
      ),
    ).to.deep.equal(['it is not proved that all that was accepted still is (it also checks -test)']);
  });

  it('looks through nested objects, and proves nothing of a name that stands for none', () => {
    const nesting = (schema) =>
      new Collector('array {nest it}', { nested: schema ? { it: new Collector(schema) } : {} });
    expect(compare(nesting('integer'), nesting('number')).callers).to.equal('compatible');
    expect(compare(nesting('number'), nesting('integer')).callers).to.equal('breaking');
    expect(compare(nesting('integer'), nesting()).callers).to.equal('breaking');
  });

  it('does not call a lower limit compatible', () => {
    expect(compare(new Collector('verbatim'), new Collector('verbatim', { limits: { depth: 9 } })).callers).to.equal(
      'unknown',
    );
  });

  it('gives up on a question that is too large', () => {
    const far = (count) => ['string', '-regexp', `^[ab]*a[ab]{${count}}$`];
    const { callers, findings } = compared(Collector, far(40), [
      'anyof',
      [
        ['string', '-regexp', '^[ab]*a[ab]{39}a$'],
        ['string', '-regexp', 'a[ab]{39}b$'],
      ],
    ]);
    expect([callers, findings[0].message]).to.deep.equal([
      'unknown',
      'it is not proved that all that was accepted still is (the schemas are too involved)',
    ]);
  });

  it('follows a long chain of nested schemas', () => {
    const chain = (last) => [
      'define',
      Object.fromEntries(
        Array.from({ length: 120 }, (_, index) => [
          `s${index}`,
          index ? ['object', { next: ['optional', ['nest', `s${index - 1}`]] }] : last,
        ]),
      ),
      ['nest', 's119'],
    ];
    expect(compared(Collector, chain('integer'), chain('number'))).to.include({
      callers: 'compatible',
      program: 'compatible',
    });
  });

  it('takes two of a kind', () => {
    expect(thrown(() => compare(new Collector('string'), new Composer('string'))).message).to.equal(
      'expected a collector, got the other',
    );
    expect(thrown(() => compare('string', 'string')).code).to.equal('BAD_ARGUMENT');
  });
});

describe('the check of types', () => {
  it('names the method at fault', () => {
    const [now, recorded] = ['object {a {array {nullable string}}}', 'object {a {array {string -max 1}}}'].map(
      (schema) => sidesOf(new Collector(schema)),
    );
    expect(new TypeCheck().gives(now, recorded).map(({ message, origin }) => [message, origin.name])).to.deep.equal([
      ['/a/0: may now be null, but the program expects a string', 'nullable'],
    ]);
  });
});
