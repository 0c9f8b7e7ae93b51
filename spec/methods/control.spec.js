import { createRequire } from 'node:module';
import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { collects, composes, refuses } from '../support/expect.js';

describe('alternatives', () => {
  const messageOf = (...call) => refuses(...call).issues[0].message;
  const SHAPES = 'anyof {{object {r number kind {enum {circle}}}} {object {w number h number kind {enum {box}}}}}';

  it('blame the branch whose enum field matched', () => {
    expect(messageOf(SHAPES, { kind: 'box', r: 1, w: 1 }, 'ALTERNATIVES_MISMATCH /h')).to.equal(
      'the field "h" is missing',
    );
    expect(messageOf(SHAPES, { kind: 'star' }, 'ALTERNATIVES_MISMATCH /kind')).to.equal(
      'expected "circle" or "box", got the string "star"',
    );
  });

  it('do so through nest too', () => {
    const nested = {
      a: new Collector('object {x number kind {enum {a}}}'),
      b: new Collector('object {y number kind {enum {b}}}'),
    };
    refuses('anyof {{nest a} {nest b}}', { x: 1, kind: 'b' }, 'ALTERNATIVES_MISMATCH /y', { nested });
  });

  it('otherwise blame the branch that got furthest', () => {
    refuses(
      'anyof {string {object {a integer}} {object {b integer c integer}}}',
      { b: 1, c: 'x' },
      'ALTERNATIVES_MISMATCH /c',
    );
    expect(messageOf('anyof {string {integer -min 5}}', 1, 'ALTERNATIVES_MISMATCH')).to.equal(
      'expected at least 5, got the number 1',
    );
    expect(messageOf('oneof {string {array string}}', 1, 'ALTERNATIVES_MISMATCH')).to.equal(
      'expected a string or an array, got the number 1',
    );
  });

  it("are absent for the first one's reason", () => {
    collects('object {a {anyof {{optional integer} string}}}', {}, {});
    refuses('object {a {anyof {string {optional integer}}}}', {}, 'MISSING_FIELD /a');
  });
});

describe('nest', () => {
  it('looks its name up each time that it is reached', () => {
    let current;
    const collector = new Collector('array {nest item}', { nested: { item: () => current } });
    expect([collector.collect([]), collector.safeCollect([1]).error.code]).to.deep.equal([[], 'UNKNOWN_NESTED']);
    current = new Collector('integer');
    expect(collector.parse('[1]')).to.deep.equal([1]);
    current = new Collector('format %d integer');
    expect(collector.parse('[1]')).to.deep.equal(['1']);
  });

  it('is not caught by an alternative when the name is unknown', () =>
    refuses('not {nest constructor}', 1, 'UNKNOWN_NESTED'));

  it('carries absence, coercion and digits through', () => {
    collects(
      'coerce {object {a {nest n} b {nest n}}}',
      { a: '1' },
      { a: 1 },
      { nested: { n: new Collector('optional integer') } },
    );
    composes('array {nest price}', [1], '[1.00]', { nested: { price: new Composer('format %.2f number') } });
  });

  it('hands over to any object with collect, and to the CommonJS build', () => {
    collects('array {nest twice}', [2], [4], { nested: { twice: { collect: (value) => value * 2 } } });
    const other = createRequire(import.meta.url)('xjson-ts');
    const nested = { row: new other.Collector('object {id integer}') };
    refuses('array {nest row}', [{ id: 'x' }], 'TYPE_MISMATCH /0/id', { nested });
    refuses('object {a {nest row}}', {}, 'MISSING_FIELD /a', { nested });
  });

  it('leaves trust with each object', () => {
    const nested = { even: new Collector(['integer', '-test', (x) => x % 2 === 0], { trusted: true }) };
    refuses('array {nest even}', [2, 3], 'TEST_FAILED /1', { nested });
  });
});

describe('view', () => {
  it('reads and writes the text in between as a JSON type', () => {
    collects('view {mark literal string} boolean', 'true', true);
    refuses('view {mark number string} number', 'x', 'TYPE_MISMATCH');
    composes('view {mark number string} {format %.2f number}', 9.8, '"9.80"');
    composes('view {mark string number} string', '5', '5');
  });
});
