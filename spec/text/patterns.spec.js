import { expect } from 'chai';
import fc from 'fast-check';
import { stepsPerCharacter } from '../../build/text/patterns/backtracking.js';
import { Cache } from '../../build/text/patterns/machine.js';
import { parsePattern } from '../../build/text/patterns/parse.js';
import { linearPattern, Patterns } from '../../build/text/patterns/pattern.js';
import { contains } from '../../build/text/patterns/ranges.js';
import { fold, textOf } from '../../build/text/patterns/tables.js';
import { collects, refuses, thrown } from '../support/expect.js';
import { attempt, many, patterns, patternsOf, re2, texts, words } from '../support/patterns.js';

const compile = (source, trusted = false) => new Patterns().get(source, false, trusted);
const stepsOf = (source, length) => stepsPerCharacter(parsePattern(source).tree, length);
const GROUPS = [0, 1, 2, 3, 9];

/** Both as a schema runs the pattern, and on the automaton alone, which short text would seldom reach. */
function expectAsRe2(source, ignoreCase, inputs) {
  const [oracle, parsed] = [re2(source, ignoreCase), parsePattern(source, ignoreCase)];
  expect(!!parsed, `whether ${source} is taken`).to.equal(!!oracle);
  if (!parsed) return;
  const engines = [new Patterns().get(source, ignoreCase, true), linearPattern(parsed, new Cache())];
  for (const text of inputs) {
    const matcher = oracle.matcher(text);
    const group = (index) => (index <= matcher.groupCount() && matcher.group(index)) || '';
    for (const from of [0, [...text][0]?.length ?? 0]) {
      const wanted = matcher.find(from) ? [matcher.start(), matcher.end(), ...GROUPS.map(group)] : undefined;
      for (const engine of engines) {
        const found = engine.searcher(text)(from);
        expect(found && [found.start, found.end, ...GROUPS.map(found.group)], JSON.stringify(text)).to.deep.equal(
          wanted,
        );
        if (from === 0) expect(engine.test(text), JSON.stringify(text)).to.equal(!!wanted);
      }
    }
  }
}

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
  it('are taken, match and capture as in re2js', () => {
    fc.assert(fc.property(patterns, fc.boolean(), texts, expectAsRe2));
  });

  it('end empty rounds and fill repeated groups as in re2js', () => {
    const inputs = fc.array(fc.string({ unit: fc.constantFrom(...'aab '), maxLength: 6 }), { minLength: 8 });
    const nested = patternsOf(words`a b ab . () (a*) (|a) (a??) \b $`, ['(', '(?:'], 3);
    fc.assert(fc.property(nested, fc.constant(false), inputs, expectAsRe2));
  });

  it('are taken with a slip of the pen only if re2js takes them', () => {
    const slip = fc.tuple(fc.nat(), fc.constantFrom('', ...'\\()[]{}^-:?*+|,PpQExi<>019'), fc.nat(1));
    const mistype = (source, [place, typed, lost]) => {
      const at = place % (source.length + 1);
      return source.slice(0, at) + typed + source.slice(at + lost);
    };
    const mistyped = fc.tuple(patterns, fc.array(slip, { minLength: 1, maxLength: 3 }));
    fc.assert(
      fc.property(
        mistyped.map(([source, slips]) => slips.reduce(mistype, source)),
        fc.boolean(),
        texts,
        expectAsRe2,
      ),
    );
  });

  it('have the rare spellings of re2js, and no others', () => {
    const sources = words`a(?i)* a*(?i)+ a*\Q\E? \Qa( (?)a (?-)a (?i-i)A (?i-:a) a(?i)b|A (?U)(a+)(a+?) \18 \400 \8 \C \pN \p \p{ \p{}
      \p{Grek} \p{Thai} \p{Letter} \p{Lc} \p{LC} \p{ASCII} \p{Assigned} \p{Emoji} \p{Cased} \p{sc=Greek} \p{constructor} [[:]] [[:a]
      [[:]a:]] [[:word:]-a] [a-\d] [a- \x{110000} \x{000061} a{,2} a{1001} a{2,1} (a{2}){501} ((a{9}){0}){1000} (?<1>a) (?<>a) (?P=n)
      (a)(a)?(a)?()()()()()(b)(a)? {2} a{2}{3} ^* \é`;
    for (const source of sources)
      expectAsRe2(source, false, ['', 'aaa', 'A', 'aBa(', 'aba', '\x018', 'Ā', ':]', '-', '1', 'ก']);
  });

  it('nest as deeply as in re2js', () => {
    const nested = (open, close, depth) => `${open.repeat(depth)}ab${close.repeat(depth)}`;
    const sources = [
      nested('(', ')', 999),
      nested('(', ')', 1000),
      nested('(?:', ')', 3000),
      nested('(?:a', ')', 1500),
    ];
    sources.push(
      nested('(?:\\pN|', ')', 1500),
      nested('(', ')*', 499),
      nested('(', ')*', 500),
      nested('(?:a|b', ')', 499),
    );
    for (const source of sources) expectAsRe2(source, false, ['ab', 'bba', 'é']);
  });

  it('fold each letter as RegExp does', () => {
    const letters = textOf(0, 0x1ffff).replace(/[^\p{Cased}\p{Changes_When_Casemapped}]/gu, '');
    for (const letter of letters) {
      const code = letter.codePointAt(0);
      const forms = fold([[code, code]]).map(([from, to]) => textOf(from, to));
      // Runtimes differ on these few, which Unicode joined late.
      if (!/[\u0390\u1fd3\u03b0\u1fe3\ufb05\ufb06]/.test(letter))
        expect(forms.join('')).to.equal(letters.match(new RegExp(letter, 'giu')).join(''));
    }
  });

  it('name what is wrong with them', () => {
    const causes = {
      '(a': 'missing closing ): `(a`',
      'a)': 'unexpected ): `a)`',
      'x[a': 'missing closing ]: `[a`',
      '*a': 'missing argument to repetition operator: `*`',
      'a**': 'invalid nested repetition operator: `**`',
      'a{1001}': 'invalid repeat count: `{1001}`',
      '[z-a]': 'invalid character class range: `z-a`',
      '[[:nope:]]': 'unknown character class: `[:nope:]`',
      '\\p{Nope}': 'unknown Unicode class: `\\p{Nope}`',
      '\\y': 'invalid escape sequence: `\\y`',
      'a\\': 'trailing backslash at end of expression',
      '(?x)a': 'invalid or unsupported Perl syntax: `(?x`',
      '(?<a-b>a)': 'invalid named capture: `(?<a-`',
      '(?<n>a)(?<n>b)': 'duplicate capture group name: `n`',
      '(?=a)': 'back-references and look-around need a trusted schema',
    };
    for (const [source, cause] of Object.entries(causes)) {
      const { code, message } = thrown(() => compile(source));
      expect([code, message.replace('broken regular expression: ', '')]).to.deep.equal(['BAD_ARGUMENT', cause]);
    }
  });

  it('are no larger than in re2js', () => {
    fc.assert(
      fc.property(patternsOf(words`a a b ab [ab] . ^ (?:) \pL \P{Any}`, ['(', '(?:', '(?:'], 3), (source) => {
        const oracle = re2(source);
        if (oracle) expect(parsePattern(source).size).to.be.at.most(oracle.programSize());
      }),
      many,
    );
  });

  it('are limited by what is left of them once alternatives are joined', () => {
    const taken = [
      `(?:${[...'abcdefghijklmnop'].join('|')}){1000}`,
      '(?:abcdefgh1|abcdefgh2){1000}',
      `^${'a{1,999}b{1,999}'.repeat(20)}$`,
    ];
    for (const source of taken) expect(compile(source).test('c')).to.equal(false);
    for (const source of ['(?:abcdefgh1|bbcdefgh2){1000}', `^${'a{1000}'.repeat(11)}`, '\\pL'.repeat(101)])
      expect(thrown(() => compile(source)).code, source).to.equal('LIMIT_EXCEEDED');
    expect(thrown(() => compile(`(?:${'ab'.repeat(1000)}){1000}`, true)).message).to.contain('too large');
  });

  it('may be many in one schema if RegExp counts their rounds', () => {
    const all = new Patterns();
    for (let index = 0; index < 1000; index++)
      expect(all.get(`^(x|${index})[a-z]{1,255}$`, false, false).passes).to.equal(1);
  });

  it('keep their answers when the cache overflows', () => {
    const cache = new Cache();
    const [first, second] = ['a[ab]{16}(c)', '\\pL\\b.$'].map((source) => linearPattern(parsePattern(source), cache));
    const noise = fc.sample(fc.constantFrom('a', 'b'), { numRuns: 20_000, seed: 1 }).join('');
    const clear = cache.clear.bind(cache);
    let clears = 0;
    cache.clear = () => (clears++, clear());
    expect(second.test('a!')).to.equal(true);
    expect(first.test(`${noise}${'b'.repeat(17)}c`)).to.equal(false);
    expect(first.searcher(`${noise}a${'b'.repeat(16)}c`)(0).start).to.equal(noise.length);
    expect([second.test(`${textOf(0x10000, 0x10ffff)}!`), second.test('!!'), second.test('a!')]).to.deep.equal([
      false,
      false,
      true,
    ]);
    expect(clears).to.be.at.least(3);
  });

  it('build an automaton anew that the cache has dropped', () => {
    const [all, text] = [new Patterns(), 'a'.repeat(100_001)];
    const large = [1, 2, 3, 4, 5, 6].map((count) => all.get(`^(a{${count}})(?:bcdefghi){0,999}`, false, false));
    for (let round = 0; round < 2; round++)
      expect(large.map((pattern) => pattern.searcher(text)(0).group(1).length)).to.deep.equal([1, 2, 3, 4, 5, 6]);
  });

  it('count as one pass if RegExp is quick on any text', () => {
    const sources = words`^[a-z]+-\d{2,4}$ [0-9]+ ^.{2,6}$ ^(draft|live)_[a-z0-9]+$ ^\d{4}-(0[1-9]|1[0-2])-01$ \.json$ (em|ex|rem|%)
      ^[a-z]+(-[a-z]+)*$ ^\p{Lu}[a-z]+$ (?i)^[a-f\d]{1,255}$ .* (ab)+`;
    expect(sources.filter((source) => compile(source).passes > 1)).to.deep.equal([]);
  });

  it('are not called linear if they are not', () => {
    const slow = words`(a+)+$ a+$ ^a*a*b ^.*a.*b$ a+b ^(a|(a))*$ ^(a*)*$ (|(a+)+b)? ^|(a+)+b [a-b]|[a-z]+! \p{L}|[^a]+! ^(\b{999}a)*$`;
    expect(slow.filter((source) => stepsOf(source) < 1000)).to.deep.equal([]);
    expect(stepsOf('^(a+)+$', 32)).to.be.above(2 ** 32);
  });

  it('reach RegExp without the forks that the proof did not see', () => {
    for (const source of words`^(a|a)*$ ^(?:aa|aa)*$ ^(?:a+)+$ ^(?:a(?:|))*$ ^(?:\pL|a)*$ ^(?:(a+)+\P{Any}|b)`)
      expect(compile(source).test(`${'a'.repeat(200)}!`), source).to.equal(false);
  });

  it('take RegExp no more steps than was proved', () => {
    const hostile = fc.tuple(
      ...[2, 3, 1].map((maxLength) => fc.string({ unit: fc.constantFrom(...'abc!'), maxLength })),
    );
    const sources = patternsOf(words`a b ab [ab] [^a] . c`, ['(']);
    let proved = 0;
    fc.assert(
      fc.property(
        sources,
        fc.constantFrom(32, Infinity),
        fc.array(hostile, { minLength: 8 }),
        (source, longest, inputs) => {
          const steps = attempt(() => stepsOf(source, longest));
          if (!(steps < 12_000)) return;
          proved++;
          const length = Math.min(longest, 150);
          for (const [head, pump, tail] of inputs) {
            const text = (head + pump.repeat(length)).slice(0, length - 1) + tail;
            expect(backtrackingSteps(parsePattern(source).tree, text), text).to.be.at.most(
              2 * steps * (text.length + 1),
            );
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

describe('regsub', () => {
  it('fills its replacement from groups, and takes $ as it is', () => {
    collects(String.raw`regsub -all {(a)(x)?} {[&\1\2\&\\$1]} string`, 'ab', String.raw`[aa&\$1]b`);
  });

  it('steps over empty matches by code point', () => collects('regsub -all b* - string', 'a🐙bc', '-a-🐙--c-'));

  it('keeps ^ at the start of the text with -start', () => collects('regsub -start 1 ^a|c x string', 'aac', 'aax'));
});
