import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { collects, refuses } from '../support/expect.js';

const OtherBuild = createRequire(import.meta.url)('xjson-ts').Collector;
const leak = (value) => {
  throw new Error(`bad ${value}`);
};
const throwing = ['string', '-test', leak];
const trusted = { trusted: true };

describe('code that throws', () => {
  it('ends the call under not, however deep it stands', () => {
    const nested = { own: new Collector(throwing, trusted), other: new OtherBuild(throwing, trusted) };
    for (const inner of [
      throwing,
      ['anyof', [throwing, 'integer']],
      ['message', 'm', throwing],
      ['nest', 'own'],
      ['nest', 'other'],
    ]) {
      refuses(['anyof', [['not', inner], 'string']], 'a', 'HOOK_FAILED', { ...trusted, nested });
    }
  });

  it('is a refusal that an alternative may catch elsewhere', () => {
    collects(
      [
        'tuple',
        [
          ['anyof', [throwing, 'string']],
          ['not', ['integer', '-test', leak]],
        ],
      ],
      ['a', 'b'],
      ['a', 'b'],
      trusted,
    );
  });

  it('ends the call as init', () => {
    refuses('anyof {{integer -test true} integer}', 1, 'HOOK_FAILED', { ...trusted, init: leak });
  });
});

describe('nest', () => {
  class Subclass extends Collector {
    collect(value) {
      return super.collect(value);
    }
  }

  for (const [kind, Class] of Object.entries({ 'a subclass': Subclass, 'the other build': OtherBuild })) {
    it(`carries coerce and redact into ${kind}, for that call alone`, () => {
      const it = new Class('anyof {{integer -max 5} string}');
      for (let call = 0; call < 150; call++) expect(it.collect('1')).to.equal('1');
      collects('coerce {nest it}', '1', 1, { nested: { it } });
      expect(it.collect('1')).to.equal('1');
      const error = refuses('nest it', 123456, 'ALTERNATIVES_MISMATCH', { nested: { it }, redact: true });
      expect(inspect(error)).to.include('at most 5').and.not.include('123456');
    });
  }

  it('hides what any other object says under redact', () => {
    const it = { collect: (value) => new Collector('integer').collect(value) };
    expect(inspect(refuses('nest it', 'hunter2', 'TYPE_MISMATCH', { nested: { it }, redact: true }))).to.not.include(
      'hunter2',
    );
  });
});

describe('redact', () => {
  it('keeps no cause, of its own object or of a nested one', () => {
    const it = new Collector(throwing, { ...trusted, redact: true });
    const causes = [it, new Collector('nest it', { nested: { it } }), new Collector(throwing, trusted)].map(
      (each) => each.safeCollect('hunter2').error.cause?.message,
    );
    expect(causes).to.deep.equal([undefined, undefined, 'bad hunter2']);
  });
});

describe('limits', () => {
  it('cut the issues of several levels to their number', () => {
    const collector = new Collector('array {array integer}', { allErrors: true, limits: { issues: 3 } });
    expect(
      collector
        .safeCollect([
          ['a', 'b'],
          ['c', 'd'],
        ])
        .error.issues.map(({ path }) => path),
    ).to.deep.equal(['/0/0', '/0/1', '/1/0']);
  });

  it('count the depth of discarded data as decode does', () => {
    for (const schema of ['object -discard {}', 'object {a {optional discard}}', 'object -keep {}']) {
      const collector = new Collector(schema, { limits: { depth: 3 } });
      expect(['{"a":[[]]}', '{"a":[[[]]]}'].map((text) => collector.safeParse(text).error?.code)).to.deep.equal([
        undefined,
        'LIMIT_EXCEEDED',
      ]);
    }
  });

  it('see a repeated key of a map whose first value was left out', () => {
    expect(new Collector('map string {optional integer}').safeParse('{"a": null, "a": 1}').error.code).to.equal(
      'DUPLICATE_KEY',
    );
  });
});
