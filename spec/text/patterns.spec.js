import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { RE2JS } from 're2js';
import { longestShortText, stepsPerCharacter } from '../../build/text/patterns/backtracking.js';
import { fromEcmaScript } from '../../build/text/patterns/ecmascript.js';
import { parsePattern } from '../../build/text/patterns/parse.js';
import { Patterns } from '../../build/text/patterns/pattern.js';
import { contains } from '../../build/text/patterns/ranges.js';
import { parseExactly, toPortable } from '../../build/text/patterns/unicode.js';
import { collects, refuses, thrown } from '../support/expect.js';

const words = (text) => text.raw[0].trim().split(/\s+/);
const COMMON = words`a b k ab . \d \w \W \s \S \. [a-c] [^a] [\d-] [a-] [\s.] [\s-z] [^\S\n] [:digit:] ^ $ \b - é 🐙 \pL
  \p{Lu} [^\p{L}1] \P{Ll} \x41 \n \v \0 { } ] \- \_ \B`;
const RE2_ONLY = words`[]a] [[:alpha:]] [[:^lower:]1] [[:] (?i) (?m) (?-s) \A \z \x{1f419} \p{Greek} \p{^L} \a {01} \Qa.\E`;
const ECMASCRIPT_ONLY = words`[^] [] \u0061 \u{1f419} \ud83d\udc19 \cJ [\b] \p{Letter} \p{sc=Greek} \p{ASCII} \1 (?=a) (?<!b) \/`;
const REPEATS = ['', '', '', ...words`+ * ? {2} {1,} {0,2} +? ?? {1,12}`];

/** Mostly patterns, and now and then something that is none. */
function patternsOf(atoms, groups) {
  return fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      { arbitrary: fc.constantFrom(...atoms), weight: 4 },
      fc.tuple(fc.constantFrom(...groups), tie('choice')).map(([open, inside]) => `${open}${inside})`),
    ),
    sequence: fc
      .array(fc.tuple(tie('atom'), fc.constantFrom(...REPEATS)), { maxLength: 3 })
      .map((parts) => parts.flat().join('')),
    choice: fc.array(tie('sequence'), { minLength: 1, maxLength: 2 }).map((options) => options.join('|')),
    whole: fc
      .tuple(fc.constantFrom('', '^'), tie('choice'), fc.constantFrom('', '$', '$', '*'))
      .map((parts) => parts.join('')),
  })).whole;
}

const patterns = patternsOf([...COMMON, ...RE2_ONLY], ['(', '(?:', '(?i:', '(?P<n>']);
const texts = fc.array(
  fc.string({ unit: fc.constantFrom(...'aaabbAcKk\u212a1.-]{: \n\r\v\b\u00a0éÉλ🐙', '\ud83d'), maxLength: 5 }),
  {
    minLength: 20,
    maxLength: 20,
  },
);
const many = { numRuns: 2 * fc.readConfigureGlobal().numRuns };

function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

const re2 = (pattern, ignoreCase) =>
  attempt(() => RE2JS.compile(pattern, RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0)));
const stepsOf = (pattern) => stepsPerCharacter(parsePattern(pattern).tree, !/\\p/i.test(pattern), { left: 50_000 });
const shortOf = (pattern) => longestShortText(parsePattern(pattern).tree, { left: 50_000 });

/** As the standard says: V8 by itself also tries a match between the halves of a surrogate pair. */
const ecmaScript = (source) => new RegExp(`^[^]*?(?:${source})`, 'u');

/** How many steps a plain backtracking matcher takes to search a text. */
function backtrackingSteps(tree, text) {
  const codes = Array.from(text, (character) => character.codePointAt(0));
  let steps = 0;
  function match(node, at, then) {
    if (++steps > 1e6) throw new Error('too many steps');
    if (node.kind === 'set') return contains(node.ranges, codes[at]) && then(at + 1);
    if (node.kind === 'edge') return at === (node.edge === '^' ? 0 : codes.length) && then(at);
    if (node.kind === 'choice') return node.parts.some((part) => match(part, at, then));
    if (node.kind === 'sequence')
      return node.parts.reduceRight((next, part) => (from) => match(part, from, next), then)(at);
    const round = (done, from) => {
      const more = () =>
        done < node.max && match(node.part, from, (to) => (to > from || done < node.min) && round(done + 1, to));
      return done < node.min ? more() : node.isLazy ? then(from) || more() : more() || then(from);
    };
    return round(0, at);
  }
  for (let at = 0; at <= codes.length && !match(tree, at, () => true);) at++;
  return steps;
}

describe('regular expressions', () => {
  it('are taken, match and capture as in re2js, whichever engine runs them', () => {
    let native = 0;
    fc.assert(
      fc.property(patterns, fc.boolean(), texts, (source, ignoreCase, inputs) => {
        const [linear, ours] = [re2(source, ignoreCase), attempt(() => new Patterns().get(source, ignoreCase, true))];
        expect(!!ours).to.equal(!!linear);
        if (!ours) return;
        if (ours.passes === 1) native++;
        for (const text of inputs) {
          expect(ours.test(text), JSON.stringify(text)).to.equal(linear.test(text));
          const [found, matcher] = [ours.searcher(text)(0), linear.matcher(text)];
          const wanted = matcher.find(0)
            ? [matcher.start(), matcher.end(), (matcher.groupCount() && matcher.group(1)) || '']
            : undefined;
          expect(found && [found.start, found.end, found.group(1)], JSON.stringify(text)).to.deep.equal(wanted);
        }
      }),
      many,
    );
    expect(native).to.be.above(many.numRuns / 10);
  });

  const LINEAR = words`^[a-z]+-\d{2,4}$ [0-9]+ ^.{2,6}$ ^(draft|live)_[a-z0-9]+$ ^\d{4}-(0[1-9]|1[0-2])-01$ \.json$ (em|ex|rem|%)
    ^(?:[1-9]\d{0,2}|1\d{3}|2000)$ ^(?:[a-z]+[.:])*[a-z]+$ ^\/.+\/i?$ ^\p{Lu}\p{Ll}+$ (?i)^[a-f\d]{1,255}$ .* ^.*bar$ (ab)+`;

  it('run without re2js if they are deterministic, or the text is short', () => {
    const program = `
      const { Collector } = require('xjson-ts');
      const isLoaded = () => Object.keys(require.cache).some((path) => path.includes('re2js'));
      const run = (pattern, length) => new Collector(['string', '-regexp', pattern]).validate('a'.repeat(length));
      for (const pattern of ${JSON.stringify(LINEAR)}) run(pattern, 50000);
      run('^.+@.+$', 40);
      const before = isLoaded();
      run('^.+@.+$', 5000);
      console.log(before, isLoaded());`;
    expect(execFileSync(process.execPath, ['-e', program], { encoding: 'utf8', env: {} })).to.equal('false true\n');
  });

  it('are not called linear if they are not', () => {
    const slow = words`(a+)+$ a+$ ^a*a*b ^.*a.*b$ a+b ^(a|a)*$ ^(a*)*$ (|(a+)+b)? ^|(a+)+b [a-b]|[a-z]+! \p{L}|[^a]+!`;
    expect(slow.filter(stepsOf)).to.deep.equal([]);
    expect(shortOf('^(a+)+$')).to.be.within(1, 12);
  });

  it('take RegExp no more steps than was proved', () => {
    const hostile = fc.tuple(
      ...[2, 3, 1].map((maxLength) => fc.string({ unit: fc.constantFrom(...'abc!'), maxLength })),
    );
    let proved = 0;
    fc.assert(
      fc.property(
        patternsOf(words`a b ab [ab] [^a] . c`, ['(']),
        fc.array(hostile, { minLength: 8 }),
        (source, inputs) => {
          const tree = parsePattern(source)?.tree;
          if (!tree) return;
          const steps = stepsOf(source);
          if (steps) proved++;
          const length = steps ? 150 : shortOf(source);
          for (const [head, pump, tail] of length < 1 ? [] : inputs) {
            const text = (head + pump.repeat(length)).slice(0, length - 1) + tail;
            // That matcher also counts sequences and repeats, which are no states.
            expect(backtrackingSteps(tree, text), text).to.be.at.most(5 * (steps ?? 200) * (text.length + 10));
          }
        },
      ),
    );
    expect(proved).to.be.above(fc.readConfigureGlobal().numRuns / 5);
  });

  it('give the same answer on text that is too long for RegExp', () => {
    collects('string -regexp {^(?:ab|c)+$}', 'ab'.repeat(60_000), 'ab'.repeat(60_000));
    refuses('string -regexp {^(?:ab|c)+$}', `${'ab'.repeat(60_000)}a`, 'NO_MATCH');
  });

  it('read a bare [:digit:] as five characters beside look-around too', () => {
    collects('string -regexp {^(?=.)[:digit:][[:digit:]]$}', 'g1', 'g1', { trusted: true });
  });
});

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
    for (const source of words`\pC \p{Lu} \P{Greek} (?i)[à-ÿǅσ]`) {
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

  it('are refused if they are none', () => {
    for (const source of words`( a** [z-a] \p{Nope} \Aa\Z (?i)a \1 [a`)
      expect(thrown(() => fromEcmaScript(source)).code, source).to.equal('BAD_ARGUMENT');
  });
});

describe('regsub', () => {
  it('fills its replacement from groups, and takes $ as it is', () => {
    collects(String.raw`regsub -all {(a)(x)?} {[&\1\2\&\\$1]} string`, 'ab', String.raw`[aa&\$1]b`);
  });

  it('steps over empty matches by code point', () => collects('regsub -all b* - string', 'a🐙bc', '-a-🐙--c-'));

  it('keeps ^ at the start of the text with -start', () => collects('regsub -start 1 ^a|c x string', 'aac', 'aax'));
});
