/** How a WORD in text becomes a value. */
import { DecodeError } from '../errors/classes.js';
import { tryDecode } from '../json/decode.js';
import { JSON_NUMBER, readInteger, readNumber } from '../json/number.js';
import { type Fields, isRecord, setOwn } from '../json/value.js';
import { readUsual } from '../text/dates/read.js';
import { UTC } from '../text/dates/zones.js';
import { splitList } from '../text/list.js';
import { readBoolean } from '../text/text-of.js';
import { inPairs } from './items.js';
import type { Word, WordType } from './tree.js';

const LITERALS = new Map<string, Word>([
  ['true', true],
  ['false', false],
  ['null', null],
]);

export const TCL_TYPES = ['string', 'number', 'literal', 'array', 'object', 'encoded'];
const DEEPEST_TAGGED = 128;

export function typeOfWord(word: Word): WordType {
  return word === null ? 'null' : typeof word === 'bigint' ? 'number' : (typeof word as WordType);
}

/** A bare JSON number, `true`, `false` or `null` is that value. Any other word is a string. */
export function naturalValue(text: string, isBare: boolean): Word {
  if (!isBare) return text;
  if (LITERALS.has(text)) return LITERALS.get(text)!;
  return (JSON_NUMBER.test(text) ? readNumber(text) : undefined) ?? text;
}

function jsonValue(text: string, fits: (value: unknown) => boolean = () => true): unknown {
  const value = tryDecode(text);
  return !(value instanceof DecodeError) && fits(value) ? value : undefined;
}

const isEmpty = (text: string): boolean => text.trim() === '';

/** Each gives undefined where the text does not spell its type. */
const READERS: Record<WordType, (text: string) => unknown> = {
  null: () => undefined,
  string: (text) => text,
  boolean: readBoolean,
  number: readNumber,
  bigint: (text) => (readInteger(text) === undefined ? undefined : BigInt(text)),
  array: (text) => (isEmpty(text) ? [] : jsonValue(text, Array.isArray)),
  object: (text) => (isEmpty(text) ? {} : jsonValue(text, isRecord)),
  map(text) {
    const object = READERS.object(text);
    return object && new Map(Object.entries(object));
  },
  date(text) {
    const time = readUsual(text, UTC);
    return typeof time === 'number' ? new Date(time) : undefined;
  },
  bytes: (text) => (text === '' ? new Uint8Array() : undefined),
};

/** Reads a word as one of the types where it can, and else by its looks. */
export function wordAs(text: string, isBare: boolean, types: readonly WordType[]): unknown {
  const natural = naturalValue(text, isBare);
  if (types.includes(typeOfWord(natural))) return natural;
  for (const type of new Set(types)) {
    const value = READERS[type](text);
    if (value !== undefined) return value;
  }
  return natural;
}

function taggedMembers(texts: readonly string[] | undefined, level: number): unknown[] | undefined {
  const values = texts?.map((text) => {
    const pair = splitList(text);
    return pair?.length === 2 && level < DEEPEST_TAGGED ? typedValue(pair[0]!, pair[1]!, level + 1) : undefined;
  });
  return values?.includes(undefined) ? undefined : values;
}

/** xjson.tcl's `TYPE WORD`. An array or object is JSON text, or a list of further such pairs. */
export function typedValue(type: string, text: string, level = 0): unknown {
  if (type === 'string') return text;
  if (type === 'number') return readNumber(text);
  if (type === 'literal') return LITERALS.get(text);
  if (type === 'encoded') return jsonValue(text);
  if (type === 'array') return READERS.array(text) ?? taggedMembers(splitList(text), level);
  if (type !== 'object') return undefined;
  const [json, words] = [READERS.object(text), splitList(text)];
  if (json !== undefined || !words || words.length % 2) return json;
  const pairs = inPairs(words);
  const values = taggedMembers(
    pairs.map(([, tagged]) => tagged),
    level,
  );
  const object: Fields = {};
  pairs.forEach(([key], index) => setOwn(object, key, values?.[index]));
  return Object.keys(object).length === pairs.length ? values && object : undefined;
}
