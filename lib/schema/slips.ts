/** What people write who know another notation, and what to tell them. */
import type { Signature } from './tree.js';

type Slips = readonly (readonly [sign: RegExp, hint: string])[];

export const COMMENT = /^(#|\/[/*])/;

/** In any word. */
const CHARACTERS: Slips = [
  [/[“”‘’]/, 'use straight quotes ("), not the curly quotes of a word processor'],
  [/[\xa0\u2007\u200b\u202f]/, 'a no-break space does not separate words; type a plain space'],
  [/[\u2000-\u200a\u205f\u3000]/, 'a wide or thin space does not separate words; type a plain space'],
  [/^[\u2010-\u2015\u2212]/, 'this dash is not the plain hyphen (-) of an option'],
  [COMMENT, 'a comment is a line of its own that starts with "# "'],
  [/^[a-z_]+\{/i, 'put a space before the "{"'],
  [/,$/, 'words are not separated by commas'],
  [/;$|^[\w-]*[:=]\w*$/, 'words are separated by white space, not by a colon, semicolon or "="'],
];

/** In the place of a method. `$1` is what the sign has found. */
const METHODS: Slips = [
  [/^\[["'].*/s, 'this looks like the list form; pass it as an array, or keep it in a .json file'],
  [/^-.*/s, 'put braces around a method and its options'],
  [/^\S+\s.*/s, 'the name, options and arguments of a method are separate words'],
  [/^(?:(\w+)\[\]|(?:array<|list<|\[)(\w+).)$/i, 'write {array $1$2}'],
  [/^(\w+)\?$/, 'write {optional $1}'],
  [/^(\w+)\|null$/, 'write {nullable $1}'],
  [/^(?:union|or|.*\|.*)$/i, 'write {anyof {…}} or {enum {…}}'],
  [/^.*\(.*/, 'a method takes options, not parentheses, as in {string -max 20}'],
  [/^(?:(?:big|small|u)?int\d*|long)$/i, 'write integer'],
  [/^(?:float\d*|double|real|num(?:eric)?)$/i, 'write number'],
  [/^(?:str|text|(?:var)?char)$/i, 'write string'],
  [/^bool$/i, 'write boolean'],
  [/^(?:any|unknown)$/i, 'write verbatim'],
  [/^(?:date|time(?:stamp)?)$/i, 'write {datetime string}, or {string -is date}'],
  [/^(email|uuid|ipv[46]|hostname)$/i, 'write {string -is $1}'],
  [/^ur[il]$/i, 'write {string -is uri}'],
  [/^(?:money|currency)$/i, 'for an amount, write {decimal -places 2}'],
  [/^(?:list|set)$/i, 'write {array SCHEMA}'],
  [/^(?:dict|record)$/i, 'write {map string SCHEMA}'],
  [/^literal$/i, 'write {enum {WORD}}'],
  [/^(?:\$?ref)$/i, 'write {nest NAME}'],
  [/^required$/i, 'a field is required unless it is optional'],
];

/** In the place of an option. One that names an option counts only if the method has it. */
const OPTIONS: Slips = [
  [/^(?:exclusivemin.*|gt|>)$/i, '-xmin'],
  [/^(?:exclusivemax.*|lt|<)$/i, '-xmax'],
  [/^(?:min.*|gte?|>=)$/i, '-min'],
  [/^(?:max.*|lte?|<=)$/i, '-max'],
  [/^no[nt]-?empty$/i, '-min 1'],
  [/^positive$/i, '-xmin 0'],
  [/^non-?negative$/i, '-min 0'],
  [/^step$/i, '-multipleof'],
  [/^(?:pattern|matches)$/i, '-regexp'],
  [/^(?:format|type)$/i, '-is'],
  [/^email$/i, '-is email'],
  [/^uuid$/i, '-is uuid'],
  [/^ur[il]$/i, '-is uri'],
  [/^(?:passthrough)$/i, '-keep'],
  [/^(?:i|ignore-?case)$/i, '-nocase'],
  [/^(?:precision|scale|decimals)$/i, '-places'],
  [/^unique/i, '-unique'],
];

function hintIn(slips: Slips, word: unknown): string | undefined {
  const slip = typeof word === 'string' && word.length < 200 ? slips.find(([sign]) => sign.test(word)) : undefined;
  return slip && (slips === METHODS ? (word as string).replace(...slip) : slip[1]);
}

export const slipIn = (word: unknown): string | undefined => hintIn(CHARACTERS, word);

export const methodSlip = (word: string): string | undefined => hintIn(METHODS, word);

export const PASTED =
  'this looks like JSON; convert a JSON Schema with fromJsonSchema, or draft a schema from data with xjson infer';

/** For an option that the method does not have, with its dash or without. */
export function optionSlip(
  word: string,
  { options }: Signature,
  methods: ReadonlyMap<string, Signature>,
): string | undefined {
  const name = word.replace(/^-+/, '');
  const meant = Object.hasOwn(options, `-${name}`) ? `-${name}` : hintIn(OPTIONS, name);
  if (meant && Object.hasOwn(options, meant.split(' ')[0]!)) return `write the option ${meant}`;
  if (meant === '-places' || name === 'places') return 'a number with fixed places is written {decimal -places 2}';
  if (/^(description|title|example)$/.test(name)) return 'notes are written {describe TEXT SCHEMA}';
  if (name === 'required') return methodSlip(name);
  if (/^\d+$/.test(name) && options['-places']) return 'write the options -places, -min and -max';
  if (/^(len|size|\d)/.test(name) && options['-min']) return 'write the options -min and -max';
  if (/^(strict|additional)/.test(name)) return 'unlisted fields are refused, unless you write -keep or -discard';
  return methods.has(name) ? `${name} is a method, which stands first in its braces: {${name} …}` : undefined;
}
