/** Regular expressions, globs and replacements. */
import { count, tame } from '../../errors/wording.js';
import type { Argument, KindValues } from '../../schema/tree.js';
import { type Advice, firstSlip, given, type Inspection, type Slip } from './advice.js';
import { escapeIn, fateOf, LONGEST_WORD, wordAt, wordsIn } from './words.js';

const REGEXP_SLIPS: readonly Slip[] = [
  [
    /^s([/|#]).*\1.*\1[gi]*$/,
    'FOREIGN_SYNTAX',
    'this is the s/…/…/ of sed, whose slashes are matched as text; give the pattern and the replacement as two words, with -all for g',
  ],
  [
    /^\/(?:\^.*\/[a-z]*|.*[^\\]\$\/[a-z]*|.+\/(?:g|i|gi|ig|gm|gu|iu))$/s,
    'FOREIGN_SYNTAX',
    'the slashes around this pattern are matched as text; leave them out, and use -nocase for the flag i and -all for g',
  ],
  [
    /^r?(["'`])(?:\^.*|.*\$)\1$/s,
    'FOREIGN_SYNTAX',
    'the quotes around this pattern are matched as text; put it in braces alone',
  ],
  [
    /^(?!.*\\\\\]).*(?<!\\)\\\\(?:[dwsDWS](?![a-zA-Z])|\.(?![*+]))/s,
    'FOREIGN_SYNTAX',
    'a doubled backslash matches a backslash, since braces keep a word as typed; write it once, as in {\\d}',
  ],
];

/** These look at a pattern without its escapes. */
const STRUCTURE_SLIPS: readonly Slip[] = [
  [
    /^\^\*/,
    'FOREIGN_SYNTAX',
    'in a regular expression, * repeats what stands before it; write .* for any text, or use -match for a glob',
  ],
  [
    /(?:^|\])[^[]*\[:(?:alpha|digit|alnum|upper|lower|space|punct|xdigit|blank|word):\]/,
    'SUSPECT_PATTERN',
    'a class such as [:alpha:] counts only within brackets, and here is a set of its own letters; write [[:alpha:]]',
  ],
  [/\[[^[\]]*A-z/, 'SUSPECT_PATTERN', 'the range A-z also holds [ \\ ] ^ _ and `; write A-Za-z'],
  [
    /\[[a-z]{2,}(?:\|[a-z]{2,})+\]/i,
    'SUSPECT_PATTERN',
    'square brackets match one character, not one of these words; use parentheses, as in (red|green)',
  ],
  [
    /\[\d+-\d{2,}\]/,
    'SUSPECT_PATTERN',
    'square brackets match one character, not a range of numbers; for numbers as text use {coerce {integer -min … -max …}}',
  ],
  [
    /[^^]\{(?:,\d+|\d+, +\d*|\d+-\d+| +\d+(?:, *\d*)? *)\}/,
    'SUSPECT_PATTERN',
    'this count is matched as text; write it as {2,5} or {0,5}, with a comma, a lower bound and no space',
  ],
];

const GLOB_SLIPS: readonly Slip[] = [
  [
    /^\^|^\/\^|(?:[\])]|\.)\+|[\])]\{\d+(?:,\d*)?\}|[\]+)\w]\$$|(?<!\\)\\[dws](?![a-z])|\([^(|]*\|[^()]*\)|^\w+(?:\|\w+)+$|^\.\*.|[^*]\.\*.*[^*]\.\*/s,
    'FOREIGN_SYNTAX',
    '-match takes a glob, where only *, ? and [a-z] are special, and this looks like a regular expression; use -regexp',
  ],
  [
    /(?<!\\)\[[!^][^\]]/,
    'FOREIGN_SYNTAX',
    'a glob cannot negate a set, so this ! or ^ is one of its characters; use -regexp with [^…]',
  ],
  [
    /\{[\w.]+(?:,[\w.]+)+\}/,
    'FOREIGN_SYNTAX',
    'a glob has no {a,b}, so this is matched as text; use -regexp with (a|b)',
  ],
  [
    /^(?:%[^*?%]+%?|[^*?%]*[^\d\s*?%\]]%)$/,
    'FOREIGN_SYNTAX',
    'the % of SQL is matched as text; in a glob, * stands for any text',
  ],
];

/** Warns if a backslash never reaches the pattern. */
function losesEscape(it: Inspection, argument: Argument, lost: RegExp): boolean {
  const word = wordAt(argument.place);
  const escape = escapeIn(word, lost);
  if (!escape) return false;
  const braced = word!.text === argument.value ? `{${tame(word!.typed, 60)}}` : 'as in {^\\d+$}';
  it.warn(
    'LOST_ESCAPE',
    `outside braces, ${fateOf(escape)}, which changes the pattern; put it in braces: ${braced}`,
    argument,
  );
  return true;
}

/** With each escape as one plain character. */
const unescaped = (pattern: string): string => pattern.replace(/\\(?:[pPx]\{[^}]*\}|[^])/g, '_');

/** With each set as one too. */
const skeleton = (pattern: string): string => unescaped(pattern).replace(/\[\^?\]?(?:\[:\^?\w+:\]|[^\]])*\]/g, '_');

function checkRegexp(it: Inspection, argument: Argument): void {
  const source = argument.value as string;
  if (source.length > LONGEST_WORD || losesEscape(it, argument, /[^nrtfv\\"'{}\s/@#:,;=!<>%&~`_]/)) return;
  firstSlip(it, REGEXP_SLIPS, source, argument);
  firstSlip(it, STRUCTURE_SLIPS, unescaped(source), argument);
  if (/(?:^|[\^(|.}-])(?:d\{\d+(?:,\d*)?\}|[dsw]\+)/.test(skeleton(source)) || source.includes('\b')) {
    const fix = 'keep it in braces, and double the backslash within a string of JavaScript or JSON';
    it.warn('LOST_ESCAPE', `this pattern seems to have lost the backslash of \\d, \\s, \\w or \\b; ${fix}`, argument);
  }
}

function checkNeverMatches(it: Inspection, argument: Argument): void {
  const source = argument.value as string;
  if (!/[$^]/.test(source) || !it.isEmpty({ kind: 'string', patterns: [{ source, ignoreCase: true }] })) return;
  const cause = /^\s|\s$/.test(source)
    ? 'the white space within its braces is part of it, so take that out'
    : '^ is the start of the text and $ its end; for the characters themselves, write \\^ and \\$';
  it.warn('SUSPECT_PATTERN', `this pattern can never match, so nothing fits it: ${cause}`, argument);
}

function checkTest(it: Inspection, option: Argument): void {
  checkRegexp(it, option);
  const source = option.value as string;
  if (source.length > LONGEST_WORD) return;
  if (/^\/[^/]*(?:\\[dws]|\])[+*}][^/]*\/$/.test(source) || /^\/[^/]*\{\d+(?:,\d*)?\}\/$/.test(source)) {
    it.warn(
      'FOREIGN_SYNTAX',
      'the slashes around this pattern are matched as text; leave them out, or write \\/ if they are meant',
      option,
    );
  }
  const outline = skeleton(source);
  if (/^\^[\w -]+(?:\|[\w -]+)+\$$/.test(unescaped(source)) && !source.includes('\\s')) {
    const fix = `^(${tame(source.slice(1, -1), 60)})$`;
    it.warn(
      'SUSPECT_PATTERN',
      `^ holds only for the first alternative and $ for the last, so more text gets through; use parentheses: ${fix}`,
      option,
    );
  } else if (/^\^?(?:[\w]\*|\w\?)+$|^(?:\w\*)+\$$/.test(outline)) {
    it.warn(
      'NO_EFFECT',
      'this pattern matches any text, as it may match anywhere and needs no character; anchor it with ^ and $',
      option,
    );
  }
  checkNeverMatches(it, option);
}

export const stringPatterns: Advice = (it) => {
  for (const option of it.node.options) {
    if (option.name === '-regexp') checkTest(it, option);
    if (option.name !== '-match' || (option.value as string).length > LONGEST_WORD) continue;
    firstSlip(it, GLOB_SLIPS, option.value as string, option);
    losesEscape(it, option, /[*?[dws]/);
  }
};

export const keyPatterns: Advice = (it) => {
  for (const option of it.node.options.filter(({ name }) => name === '-matching')) {
    const words = wordsIn(option);
    for (const [index, [value]] of (option.value as KindValues['fields']).entries()) {
      checkRegexp(it, { ...option, value, place: (words[2 * index] ?? option).place });
    }
  }
};

function replacementFault(text: string, pattern: string): string | undefined {
  const groups = skeleton(pattern).match(/\((?!\?)|\(\?P?<\w/g)?.length ?? 0;
  const foreign = /\$\{?([1-9])\}?(?!\.?\d\d)|\\g<(\d)>|(?<![\\\w])[%{]([1-9])\}?(?![\dA-F])/.exec(text);
  const number = Number(foreign?.[1] ?? foreign?.[2] ?? foreign?.[3]);
  if (number <= groups || foreign?.[2]) {
    return `${foreign![0]} is written out as it stands; a group is \\${number} here, in braces: {\\${number}}`;
  }
  if (groups > 0 && /\$\{[a-z]\w*\}|\$<\w+>|\\[gk]<\w+>/i.test(text)) {
    return 'a group cannot be named in a replacement, so this is written out as it stands; use its number, as in {\\1}';
  }
  // Before a number, $& may well be a dollar sign and the match.
  if (/\$\{0\}|\$0(?![\d.,])/.test(text) || (/.\$&|\$&./s.test(text) && !/^[^\s]*\$&\.?\d*$/.test(text))) {
    return 'this $ is written out as it stands; the whole match is & or \\0 here';
  }
  if (groups > 0 && /(?<!\\)\\\\[1-9]/.test(text) && !/\\\\\\/.test(text)) {
    return 'a doubled backslash is written out, since braces keep a word as typed; a group is \\1, with one';
  }
  if (/\\[ULul](?:\\\d|&)/.test(text))
    return '\\U and \\L are written out as they stand; change the case with stringop -toupper or -tolower';
  const highest = Math.max(0, ...Array.from(text.matchAll(/\\([^])/g), ([, digit]) => Number(digit) || 0));
  if (highest > groups) {
    const cause = pattern.includes('\\(')
      ? '\\( is a plain parenthesis here, so write a group as (…)'
      : 'put parentheses around the part to keep';
    return `\\${highest} is always empty, as the pattern has ${groups ? `only ${count(groups, 'group')}` : 'no group'}; ${cause}`;
  }
  const isAmpersand =
    text === '&' ||
    /&(?:[a-z]{2,6}|#\d+);|\p{L}&\p{L}/u.test(text) ||
    (text.trim() === '&' && /and|und|\+/.test(skeleton(pattern).replace(/.\+/g, '')));
  return isAmpersand && pattern !== '&'
    ? '& stands for the whole match; for the character itself write {\\&}, in braces'
    : undefined;
}

export const substitution: Advice = (it) => {
  const [regexp, replacement] = [given(it.node, 'regexp')!, given(it.node, 'replacement')!];
  const [pattern, text] = [regexp.value as string, replacement.value as string];
  if (pattern.length + text.length > LONGEST_WORD) return;
  checkRegexp(it, regexp);
  if (/^\/[^/]+\/$/.test(pattern) && !text.includes('/')) {
    it.warn(
      'FOREIGN_SYNTAX',
      'the slashes around this pattern are matched as text; leave them out, or write \\/ if they are meant',
      regexp,
    );
  }
  if ((pattern === '.' && /^[,_ -]?$/.test(text)) || pattern === '|' || (/^[$^]$/.test(pattern) && text === '')) {
    const meaning =
      { '.': 'any character', '|': '"or"', '^': 'the start of the text' }[pattern] ?? 'the end of the text';
    it.warn(
      'SUSPECT_PATTERN',
      `in a pattern, ${pattern} means ${meaning}; for the character itself write {\\${pattern}}`,
      regexp,
    );
  }
  checkNeverMatches(it, regexp);
  const escape = escapeIn(wordAt(replacement.place), /[\d&]/);
  if (escape) {
    it.warn(
      'LOST_ESCAPE',
      `outside braces, ${fateOf(escape)}, so the replacement never sees it; put it in braces, as in {${escape}}`,
      replacement,
    );
  }
  const fault = replacementFault(text, pattern);
  if (fault) it.warn('FOREIGN_SYNTAX', fault, replacement);
};
