import fc from 'fast-check';
import { RE2JS } from 're2js';

export const words = (text) => text.raw[0].trim().split(/\s+/);
export const COMMON = words`a b k ab . \d \w \W \s \S \. [a-c] [^a] [\d-] [a-] [\s.] [\s-z] [^\S\n] [:digit:] ^ $ \b - é 🐙 \pL
  \p{Lu} [^\p{L}1] \P{Ll} \x41 \n \v \0 { } ] \- \_ \B`;
const RE2_ONLY = words`[]a] [[:alpha:]] [[:^lower:]1] [[:] (?i) (?m) (?-s) \A \z \x{1f419} \p{Greek} \p{^L} \a {01} \Qa.\E
  (?U) \Q\E \141 \p{Any} \P{Any} \P{^L} \p{Ascii} [^\P{Lu}k] \x{d83d} \x{dc19} [\x{d800}-\x{dfff}] σ ß [à-ÿ]`;
export const ECMASCRIPT_ONLY = words`[^] [] \u0061 \u{1f419} \ud83d\udc19 \cJ [\b] \p{Letter} \p{sc=Greek} \p{ASCII} \1 (?=a) (?<!b) \/`;
const REPEATS = ['', '', '', ...words`+ * ? {2} {1,} {0,2} +? *? ?? {1,12} {0} {2,}`];

/** Mostly patterns, and now and then something that is none. */
export function patternsOf(atoms, groups, maxDepth = 2) {
  return fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth },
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

export const patterns = patternsOf([...COMMON, ...RE2_ONLY], ['(', '(?:', '(?i:', '(?U-s:', '(?P<n>']);
export const texts = fc.array(
  fc.string({
    unit: fc.constantFrom(...'aaabbAcKk\u212a1.-]{: \n\r\v\b\u00a0éÉλςΣẞſ🐙', '\ud83d', '\udc19'),
    maxLength: 5,
  }),
  {
    minLength: 20,
    maxLength: 20,
  },
);
export const many = { numRuns: 2 * fc.readConfigureGlobal().numRuns };

export function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export const re2 = (pattern, ignoreCase) =>
  attempt(() => RE2JS.compile(pattern, RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0)));
