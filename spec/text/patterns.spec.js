import { expect } from 'chai';
import fc from 'fast-check';
import { RE2JS } from 're2js';
import { toPortable } from '../../build/text/patterns/dialect.js';
import { isSimple } from '../../build/text/patterns/simple.js';
import { collects } from '../support/expect.js';

const PIECES = [
  'a',
  'b',
  '.',
  '\\d',
  '\\w',
  '\\s',
  '\\S',
  '\\.',
  '[a-c]',
  '[^a]',
  '[\\d-]',
  '[a-]',
  '[]a]',
  '[[:alpha:]]',
  '[\\s.]',
  '+',
  '*',
  '?',
  '{2}',
  '{1,}',
  '{0,2}',
  '^',
  '$',
  '|',
  '(',
  ')',
  '(?i)',
  '\\b',
  '-',
  'é',
];
const patterns = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 5 });
const texts = fc.array(fc.string({ unit: fc.constantFrom(...'abAc1.-] \n\v\u00a0é🐙'), maxLength: 4 }), {
  minLength: 20,
  maxLength: 20,
});
const many = { numRuns: 10 * fc.readConfigureGlobal().numRuns };

function compiled(pattern) {
  try {
    return RE2JS.compile(pattern, RE2JS.DOTALL);
  } catch {
    return undefined;
  }
}

describe('regular expressions', () => {
  it('mean the same to RegExp and RE2 where RegExp is used', () => {
    fc.assert(
      fc.property(patterns, texts, (pattern, inputs) => {
        if (!isSimple(pattern)) return;
        for (const text of inputs)
          expect(new RegExp(pattern, 'su').test(text), JSON.stringify(text)).to.equal(compiled(pattern).test(text));
      }),
      many,
    );
  });

  it('mean the same once they are made portable', () => {
    fc.assert(
      fc.property(patterns, texts, (pattern, inputs) => {
        const [linear, portable] = [compiled(pattern), toPortable(pattern)];
        if (!linear || portable === undefined) return;
        for (const text of inputs)
          expect(new RegExp(portable, 'u').test(text), JSON.stringify(text)).to.equal(linear.test(text));
      }),
      many,
    );
  });

  it('go to RegExp only when they are provably linear', () => {
    expect(['^[a-z]+-\\d{2,4}$', '[0-9]+', '^.{2,6}$'].filter(isSimple)).to.have.length(3);
    expect(['(a+)+$', 'a+$', '^a*a*b', '^.*a.*b$', 'a+b', '^a?b?a', '\\s+'].filter(isSimple)).to.deep.equal([]);
  });
});

describe('regsub', () => {
  it('fills its replacement from groups, and takes $ as it is', () => {
    collects(String.raw`regsub -all {(a)(x)?} {[&\1\2\&\\$1]} string`, 'ab', String.raw`[aa&\$1]b`);
  });

  it('steps over empty matches by code point', () => collects('regsub -all b* - string', 'a🐙bc', '-a-🐙--c-'));

  it('keeps ^ at the start of the text with -start', () => collects('regsub -start 1 ^a|c x string', 'aac', 'aax'));
});
