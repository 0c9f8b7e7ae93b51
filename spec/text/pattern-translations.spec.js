import { expect } from 'chai';
import fc from 'fast-check';
import { fromEcmaScript } from '../../build/text/patterns/ecmascript.js';
import { Patterns } from '../../build/text/patterns/pattern.js';
import { contains } from '../../build/text/patterns/ranges.js';
import { parseExactly, toPortable } from '../../build/text/patterns/unicode.js';
import { thrown } from '../support/expect.js';
import {
  attempt,
  COMMON,
  ECMASCRIPT_ONLY,
  many,
  patterns,
  patternsOf,
  re2,
  texts,
  words,
} from '../support/patterns.js';

/** As the standard says: V8 by itself also tries a match between the halves of a surrogate pair. */
const ecmaScript = (source) => new RegExp(`^[^]*?(?:${source})`, 'u');

describe('patterns in ECMAScript', () => {
  it('mean what ours do', () => {
    fc.assert(
      fc.property(patterns, fc.boolean(), texts, (source, ignoreCase, inputs) => {
        const [linear, portable] = [re2(source, ignoreCase), toPortable(source, ignoreCase)];
        if (!linear || portable === undefined) return;
        const native = ecmaScript(portable);
        for (const text of inputs) expect(native.test(text), JSON.stringify(text)).to.equal(linear.test(text));
      }),
      many,
    );
  });

  it('keep their spelling where they can', () => {
    const sources = words`^[a-z0-9_-]+\.\d{2,}$ [:digit:] [\s-z] \p{Greek}\pL (?i)ab a(?=b)`;
    const portable = [sources[0], '[:digit:]', '[\\t\\n\\f\\r \\-z]', '\\p{Script=Greek}\\p{L}', '[Aa][Bb]', undefined];
    expect(sources.map((source) => toPortable(source))).to.deep.equal(portable);
  });

  it('have the members that re2js gives each class', () => {
    for (const source of words`\pC \p{Lu} \P{Greek} (?i)[à-ÿǅσ] (?i)\P{Lu}`) {
      const linear = re2(`^${source}$`);
      const { ranges } = parseExactly(source).tree.parts?.at(-1) ?? parseExactly(source).tree;
      for (const code of ranges
        .flatMap(([from, to]) => [from - 1, from, to, to + 1])
        .filter((each) => each >= 0 && each < 0x110000)) {
        // A runtime may know fewer characters than re2js does.
        if (code < 0x250 || process.versions.unicode === '17.0')
          expect(linear.test(String.fromCodePoint(code)), `${source} ${code}`).to.equal(contains(ranges, code));
      }
    }
  });
});

describe('patterns from ECMAScript', () => {
  const matcher = (source) => {
    const translation = fromEcmaScript(source);
    return new Patterns().get(translation.source, false, translation.needsTrust);
  };

  it('mean what they did', () => {
    fc.assert(
      fc.property(patternsOf([...COMMON, ...ECMASCRIPT_ONLY], ['(', '(?:', '(?<n>']), texts, (source, inputs) => {
        if (!attempt(() => new RegExp(source, 'u'))) return;
        const [native, ours] = [new RegExp(source, 'u'), matcher(source)];
        for (const text of inputs)
          expect(ours.test(text), JSON.stringify(text)).to.be.oneOf([native.test(text), ecmaScript(source).test(text)]);
      }),
      many,
    );
  });

  it('stay readable', () => {
    const sources = words`^[\w.-]+\/\d{2}$ \p{Letter}\p{Script=Greek} [^][\s\S] \u00e9\cJ (?<year>a)(?<$>b) \_\-{ [\w-.] a{2500}`;
    const ours = words`^[\w.-]+/\d{2}$ \p{L}\p{Greek} .. é\n (?<year>a)(b) _-\{ [\w\-.] a{1000}a{1000}a{500}`;
    expect(sources.map((source) => fromEcmaScript(source))).to.deep.equal(
      ours.map((source) => ({ source, needsTrust: false })),
    );
  });

  it('count past a thousand', () => {
    for (const source of words`^a{1500,2100}$ ^(?<n>a{50}){30,42}$ ^a{1500,}$ ^a{0,200000}$`) {
      const ours = matcher(source);
      for (const length of [1499, 1500, 2100, 2101])
        expect(ours.test('a'.repeat(length)), source).to.equal(new RegExp(source).test('a'.repeat(length)));
    }
  });

  it('say when they need trust', () => {
    const twelve = `${'(a)'.repeat(12)}\\12`;
    for (const source of ['(?!a)', '(a)\\1', '(?<n>a)\\k<n>', twelve, '(a.b){9000}'])
      expect(fromEcmaScript(source).needsTrust, source).to.equal(true);
    expect(matcher(twelve).test('a'.repeat(13))).to.equal(true);
  });

  it('need no trust for the escapes that spell spaces and line ends', () => {
    for (const source of ['^\\p{L}\\s.$', '(?:\\s+.)+'.repeat(12)])
      expect(fromEcmaScript(source).needsTrust, source).to.equal(false);
  });

  it('are refused if they are none', () => {
    for (const source of words`( a** [z-a] \p{Nope} \Aa\Z (?i)a \1 [a`)
      expect(thrown(() => fromEcmaScript(source)).code, source).to.equal('BAD_ARGUMENT');
  });
});
