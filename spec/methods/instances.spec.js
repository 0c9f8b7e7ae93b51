import { inspect } from 'node:util';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import { Collector, Composer, encode } from 'xjson-ts';
import { composes, refusesToCompose } from '../support/expect.js';

const spelledAs = (json) =>
  new (class {
    internal = 'not for callers';
    toJSON = () => json;
  })();

class User {
  name = 'Kim';
  hash = 'secret-hash';
  get initial() {
    return 'K';
  }
  toJSON() {
    return { name: this.name, role: 'guest' };
  }
}

describe('an object with toJSON', () => {
  const shown = '{"name":"Kim","role":"guest"}';

  it('is written as that says wherever its fields are not listed', () => {
    for (const schema of [
      'verbatim',
      'map string string',
      'object -keep {}',
      'object -rest string {name string}',
      'not string',
    ])
      composes(schema, new User(), shown);
    composes('array verbatim', [{ user: new User() }], `[{"user":${shown}}]`);
    composes('map string verbatim', { hash: 1, toJSON: () => ({ a: 1 }) }, '{"a":1}');
    composes('dictby id {array verbatim}', { 7: new User() }, '[{"name":"Kim","role":"guest","id":"7"}]');
    composes('move {/n /name} verbatim', new User(), '{"role":"guest","n":"Kim"}');
    composes('object -keep {}', spelledAs('id'), '{}');
    expect(new Collector('encoded').collect(new User())).to.equal(shown);
  });

  it('has its listed fields read from itself', () => {
    composes('object -discard {hash string initial string}', new User(), '{"hash":"secret-hash","initial":"K"}');
    composes('object {name string hash string}', new User(), '{"name":"Kim","hash":"secret-hash"}');
    composes('move {/i /initial} {object -discard {i string}}', new User(), '{"i":"K"}');
    refusesToCompose('object {name string}', new User(), 'UNKNOWN_FIELD /role');
  });

  it('stands for a scalar or an array', () => {
    composes('string -min 2', spelledAs('65a1'), '"65a1"');
    composes('format %.2f number', spelledAs('12.5'), '12.50');
    composes('format {%s %s} string', [spelledAs('a'), 'b'], '"a b"');
    composes('tuple {integer boolean {enum {a}} decimal}', [1, true, 'a', '1.50'].map(spelledAs), '[1,true,"a",1.50]');
    composes('datetime string', spelledAs('2024-07-01T10:00:00Z'), '"2024-07-01T10:00:00.000Z"');
    composes('array integer', spelledAs([1]), '[1]');
    composes('anyof {{object {k {enum {a}}}} {object {k {enum {b}}}}}', { k: spelledAs('b') }, '{"k":"b"}');
  });

  it('is no Date and no bytes', () => {
    for (const schema of ['string', 'verbatim']) {
      for (const value of [new Date(0), Buffer.from('a')]) refusesToCompose(schema, value, 'TYPE_MISMATCH');
    }
  });

  it('shows none of its insides in an error', () => {
    expect(inspect(refusesToCompose('array -max 0 verbatim', [new User()], 'OUT_OF_RANGE'))).to.not.include(
      'secret-hash',
    );
  });
});

describe('a value from another realm', () => {
  const foreign = (source) => runInNewContext(source);

  it('is a Date, a Map or bytes as ours are', () => {
    composes('datetime string', foreign('new Date(0)'), '"1970-01-01T00:00:00.000Z"');
    for (const schema of ['map string integer', 'object {a integer}', 'verbatim'])
      composes(schema, foreign('new Map([["a", 1]])'), '{"a":1}');
    composes('dictby id {array {object {id integer}}}', foreign('new Map([[1, {}]])'), '[{"id":1}]');
    expect(encode(foreign('new Map([["a", new Date(0)]])'), { tabulator: '' })).to.equal(
      '{"a":"1970-01-01T00:00:00.000Z"}',
    );
    expect(new Collector('integer').parse(foreign('Uint8Array.of(55).buffer'))).to.equal(7);
    expect(new Collector(['const', foreign('new Date(5)')]).collect(0)).to.deep.equal(new Date(5));
  });

  it('cannot be forged by a tag', () => {
    expect(new Composer('datetime string').safeCompose({ [Symbol.toStringTag]: 'Date' }).error.code).to.equal(
      'CLOCK_VALUE',
    );
  });
});
