/** Words that are spelled as another language would have them. These checks go by the kind of an argument alone. */
import { spell } from '../../errors/describe.js';
import { quote } from '../../errors/wording.js';
import { firstSlip, type Inspection, type Slip } from '../../methods/advice/advice.js';
import { escapeIn, fateOf, LONGEST_WORD, type Word, wordAt, wordsIn } from '../../methods/advice/words.js';
import type { Argument, KindValues, OptionKind, SchemaNode } from '../../schema/tree.js';
import { identityOf } from '../../shape/holds.js';
import { typesOf } from '../../shape/members.js';

const IF_MEANT = 'if it is meant, put the word in double quotes';

const SINGLE_QUOTES =
  'single quotes and backticks do not quote here, and become part of the word; use braces or double quotes, or no quotes at all';

const QUOTES: readonly Slip[] = [
  [/^'.*'[,:;]?$|^`.+`$/su, 'FOREIGN_SYNTAX', SINGLE_QUOTES],
  [
    /^[“„‘«].|.[”“’»]$/su,
    'STRAY_CHARACTER',
    'the curly quotes of a word processor become part of the word; use straight double quotes (")',
  ],
];

const KEYS: readonly Slip[] = [
  [
    /^[\w$]+\?:?$/,
    'FOREIGN_SYNTAX',
    `the "?" becomes part of the key, and the field is still required; write its schema as {optional …}, or ${IF_MEANT}`,
  ],
  [
    /.:$/,
    'FOREIGN_SYNTAX',
    `the colon becomes part of the key; put only white space between a key and its schema, or ${IF_MEANT}`,
  ],
  [
    /.=$/,
    'FOREIGN_SYNTAX',
    `the "=" becomes part of the key; put only white space between a key and its schema, or ${IF_MEANT}`,
  ],
  [
    /^[,;].|.[,;]$|^\w+(?:,\w+)+$/,
    'FOREIGN_SYNTAX',
    `the comma or semicolon becomes part of the key; give each field its own key and schema, with only white space between, or ${IF_MEANT}`,
  ],
  [
    /^\w+[*!]$|^\*\w+$/,
    'FOREIGN_SYNTAX',
    `this mark becomes part of the key; leave it out, as every field is required unless it is optional, or ${IF_MEANT}`,
  ],
  [
    /^(?:\*|\.\.\.\w*|\[\w*\]|additionalProperties:)$/,
    'FOREIGN_SYNTAX',
    `this is one field of that very name; for any other fields use object -rest SCHEMA or -keep, or map, or ${IF_MEANT}`,
  ],
  [
    /^(?:\/[/*]|#(?!(?:text|cdata|comment)\b))/,
    'FOREIGN_SYNTAX',
    `this is a key, and no comment; a comment is a line of its own that starts with "# ", with the space, or ${IF_MEANT}`,
  ],
  [
    /^-(?:x?min|x?max|discard|keep|rest|optional|required|default|unique)$/,
    'NO_EFFECT',
    `this is a key, and no option; options stand right after their method, in braces with it, as in {integer -min 1}, or ${IF_MEANT}`,
  ],
];

const LISTED: readonly Slip[] = [
  [
    /^[[(](?:["']|[\p{L}\d][^\])]*$)|^\[[^\]]*,.*\]$/u,
    'FOREIGN_SYNTAX',
    `the brackets and any commas become part of the words; a list is words in braces, as in {a b c}, or ${IF_MEANT}`,
  ],
  [
    /[\p{L}\d'][,;]$|^,[\p{L}\d]/u,
    'FOREIGN_SYNTAX',
    `the comma or semicolon becomes part of the word; put only white space between words, or ${IF_MEANT}`,
  ],
];

const LONE: readonly Slip[] = [
  [
    /\p{L}[,;][\p{L}\d]|\d,\d+,\d{1,2}(?!\d)/u,
    'FOREIGN_SYNTAX',
    `this is one word, commas and all; put white space between words, or ${IF_MEANT}`,
  ],
  [
    /[\p{L}\d]\|[\p{L}\d]/u,
    'FOREIGN_SYNTAX',
    `this is one word, with the "|" in it; put white space between words, or ${IF_MEANT}`,
  ],
  [/^\d+\.\.\.?\d+$/, 'FOREIGN_SYNTAX', `this is one word, and no range; use integer -min … -max …, or ${IF_MEANT}`],
];

const isWordLike = (word: Word | undefined): boolean => /[\p{L}\d]/u.test(word?.text ?? '');

/** A habit shows in each word of a list, and is told once. */
function checkEach(it: Inspection, words: readonly Word[], slips: readonly Slip[]): void {
  const bare = words.filter(({ style, text }) => style === 'bare' && text.length <= LONGEST_WORD);
  for (const [sign, code, message] of slips) {
    const word = bare.find(({ typed }) => sign.test(typed));
    if (word) it.warn(code, message, word);
  }
}

function checkCharacters(it: Inspection, word: Word | undefined): void {
  if (!word || word.typed.length > LONGEST_WORD) return;
  const escape = escapeIn(word, /^[A-Za-z]:\\[^\\]/.test(word.typed) ? /\w/ : /[^nrt0\\"'{}\s#$[\],;:]/);
  if (escape) {
    it.warn(
      'LOST_ESCAPE',
      `outside braces, ${fateOf(escape)}, so the backslash is lost; put the word in braces, or double the backslash`,
      word,
    );
  }
  const hidden =
    word.style === 'bare' && isWordLike(word) && /[\u00a0\u00ad\u2007\u200b\u202f\u2060\ufeff]/.exec(word.typed)?.[0];
  if (hidden) {
    const code = hidden.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    it.warn(
      'STRAY_CHARACTER',
      `this word holds a no-break space or an invisible character (U+${code}), which does not separate words; type it anew, or ${IF_MEANT}`,
      word,
    );
  }
}

/** Finds `a | b | c` and `a => 1 b => 2`: a sign that stands at every `step` words, from the second. */
function checkSigns(it: Inspection, words: readonly Word[], step: number): void {
  const sign = words[1];
  if (sign?.style !== 'bare' || !/^(?:[,;:=|/]|\|\||[=-]>|→|or)$/.test(sign.text) || words.length < 3) return;
  const isRegular = words.every((word, index) => (index % step === 1 ? word.text === sign.text : isWordLike(word)));
  const isOperator = words.some(({ text }) => /^(?:and|not|xor)$/i.test(text));
  if (!isRegular || isOperator || words.length % step !== (step === 2 ? 1 : 0)) return;
  const name = sign.text === ',' ? 'comma' : quote(sign.text);
  it.warn(
    'FOREIGN_SYNTAX',
    `this ${name} is one of the words, and no separator; put only white space between them, or ${IF_MEANT}`,
    sign,
  );
}

function checkList(it: Inspection, argument: Argument, isPaired: boolean): void {
  const words = wordsIn(argument);
  // After -json, the braces hold one JSON array.
  if (
    !isPaired &&
    words.length > 0 &&
    (argument.value as unknown[]).join() !== words.map(({ text }) => text).join() &&
    /^\[/.test(words[0]!.typed)
  )
    return;
  for (const word of words) checkCharacters(it, word);
  const opening = words.findIndex(({ typed, style }) => style === 'bare' && /^'[\p{L}\d]/u.test(typed));
  if (opening >= 0 && words.slice(opening).some(({ typed }) => /.',?$/.test(typed)))
    it.warn('FOREIGN_SYNTAX', SINGLE_QUOTES, words[opening]);
  const isAboutQuotes = words.some(({ text }) => text === "'");
  checkEach(it, words, [...(isAboutQuotes ? [] : QUOTES), ...LISTED, ...(words.length === 1 ? LONE : [])]);
  checkSigns(it, words, isPaired ? 3 : 2);
  const comment = words.find(
    ({ text, style }, index) =>
      style === 'bare' &&
      /^(?:#|\/\/|\/\*)$/.test(text) &&
      !isPaired &&
      isWordLike(words[index - 1]) &&
      isWordLike(words[index + 1]),
  );
  if (comment) {
    it.warn(
      'FOREIGN_SYNTAX',
      `this and what follows it are words of the list; a comment is a line of its own that starts with "# ", or ${IF_MEANT}`,
      comment,
    );
  }
  if (!isPaired) return;
  const isJoined =
    words.length > 0 && words.every(({ text, style }) => style === 'bare' && /^\w+(?:=>?|->)\w+,?$/.test(text));
  const colon = words.find(
    ({ text, style }, index) =>
      index % 2 === 0 && style === 'bare' && /\w:$/.test(text) && !words[index + 1]?.text.includes(':'),
  );
  if (colon ?? isJoined) {
    it.warn(
      'FOREIGN_SYNTAX',
      `the ${colon ? 'colon' : 'sign'} becomes part of the word; put only white space between the words of a pair, or ${IF_MEANT}`,
      colon ?? words[0],
    );
  }
}

function checkChoices(it: Inspection, argument: Argument): void {
  checkList(it, argument, false);
  const seen = new Set<unknown>();
  const values = argument.value as readonly unknown[];
  const index = values.findIndex((value) => seen.size === seen.add(identityOf(value)).size);
  if (index < 0 || it.isFaulted(it.node)) return;
  const fix =
    typeof values[index] === 'number'
      ? 'put a word in double quotes to make it text'
      : 'put a choice of several words in braces';
  it.warn(
    'NO_EFFECT',
    `${spell(values[index])} is listed twice; take one out, or ${fix}`,
    wordsIn(argument)[index] ?? argument,
  );
}

function takesNoArray(it: Inspection, node: SchemaNode): boolean {
  const types = typesOf(it.shapesOf(node).takes());
  return types.length > 0 && !types.includes('array');
}

function checkKeys(it: Inspection, argument: Argument): void {
  const fields = argument.value as KindValues['fields'];
  const keys = wordsIn(argument).filter((_, index) => index % 2 === 0);
  // The keys of an option are patterns.
  if (argument.name.startsWith('-')) return;
  for (const key of keys) checkCharacters(it, key);
  checkEach(it, keys, [...QUOTES, ...KEYS]);
  const brackets = keys.find(
    ({ text, style }, index) =>
      style === 'bare' && /\w\[\]$/.test(text) && fields[index] && takesNoArray(it, fields[index][1]),
  );
  if (brackets)
    it.warn(
      'FOREIGN_SYNTAX',
      `the [] becomes part of the key; write its schema as {array …}, or ${IF_MEANT}`,
      brackets,
    );
  const marked = argument.place.source === undefined && fields.find(([key]) => /^[a-z_$][\w$]*\?$/.test(key));
  if (marked)
    it.warn(
      'FOREIGN_SYNTAX',
      `the "?" is part of the key ${quote(marked[0])}, and the field is still required; write its schema as ['optional', …]`,
      marked[1],
    );
}

function checkWord(it: Inspection, argument: Argument): void {
  const word = wordAt(argument.place);
  checkCharacters(it, word);
  // What replaces a quote may well be quotes.
  const isAboutQuotes = it.node.args.some(
    (each) => each !== argument && each.kind === 'text' && /['"]/.test(each.value as string),
  );
  if (word?.style === 'bare' && !isAboutQuotes && word.text === argument.value) firstSlip(it, QUOTES, word.typed, word);
}

const CODE: Readonly<Record<string, readonly Slip[]>> = {
  expression: [
    [
      /^\s*(?:(?:\$?\w+|\([\w$, ]*\))\s*=>|function\b)/,
      'FOREIGN_SYNTAX',
      'this makes a function and never calls it, so it is always true; write only the expression, as in {x > 0}',
    ],
    [
      /(?:^|&&|\|\|)\s*\$?\w[\w.]*(?<!^\s*state\..*)\s*=(?![=>])/,
      'FOREIGN_SYNTAX',
      'a single = assigns, and does not compare; write ===',
    ],
  ],
  body: [
    [
      /^(?![^]*\b(?:return|throw)\b)/,
      'DATA_DROPPED',
      'this code has no return, so its result is undefined and the value is dropped; write return before the result',
    ],
  ],
};

function checkCode(it: Inspection, argument: Argument): void {
  const { kind, value, place } = argument;
  checkCharacters(it, wordAt(place));
  if (typeof value === 'string' && value.length <= LONGEST_WORD) firstSlip(it, CODE[kind]!, value, argument);
}

const CHECKS: Partial<Record<OptionKind, (it: Inspection, argument: Argument) => void>> = {
  text: checkWord,
  name: checkWord,
  value: checkWord,
  constant: checkWord,
  words: (it, argument) => checkList(it, argument, false),
  choices: checkChoices,
  values: checkChoices,
  pairs: (it, argument) => checkList(it, argument, true),
  partners: (it, argument) => checkList(it, argument, true),
  fields: checkKeys,
  expression: checkCode,
  body: checkCode,
};

export function checkSpelling(it: Inspection): void {
  for (const argument of [...it.node.options, ...it.node.args]) CHECKS[argument.kind]?.(it, argument);
}
