/** Reads the kinds of argument that hold no schema. */
import { DecodeError } from '../errors/classes.js';
import { either } from '../errors/wording.js';
import { tryDecode } from '../json/decode.js';
import { PLAIN, scalarText } from '../json/encode.js';
import { readInteger, readNumber } from '../json/number.js';
import { fromTyped } from '../json/typed.js';
import { isNumeric, isScalar, narrowInteger } from '../json/value.js';
import { tryWalk, Unfit } from '../json/walk.js';
import type { Notation } from './call.js';
import { naturalValue, TCL_TYPES, typedValue } from './constants.js';
import { inPairs, type Item, splitItem, splitTable, wrongKind } from './items.js';
import { schemaError } from './place.js';
import type { HookCode, KindValues, Word } from './tree.js';

export function readText(item: Item): string {
  if (typeof item.value === 'string') return item.value;
  if (item.value === null || !isScalar(item.value)) throw wrongKind(item, 'text');
  return scalarText(item.value);
}

function readChoice(item: Item): Word {
  if (item.style !== 'list') return naturalValue(item.value as string, item.style === 'bare');
  if (!isScalar(item.value)) throw wrongKind(item, 'a string, a number, true, false or null');
  return typeof item.value === 'bigint' ? narrowInteger(item.value) : item.value;
}

function readCode(item: Item): HookCode {
  if (typeof item.value === 'function') return item.value as HookCode;
  if (typeof item.value !== 'string') throw wrongKind(item, 'JavaScript as text, or a function');
  return item.style === 'braced' ? item.value.replace(/(?<=\n)[ \t]*#(?:[ \t].*)?$/gm, '') : item.value;
}

function asJson(item: Item): unknown {
  const value = tryWalk(item.value, PLAIN, {});
  if (value instanceof Unfit) throw wrongKind(item, 'a value that JSON can hold');
  return value;
}

const leftOver = ({ place }: Item): Error =>
  schemaError(
    'BAD_ARGUMENT',
    'expected pairs, but one word is left over; give it its partner, and put braces around words that belong together',
    place,
  );

type Readers = { [Kind in keyof KindValues]?: (item: Item) => KindValues[Kind] };

export const SCALAR_READERS: Readers = {
  text: readText,
  name: readText,
  expression: readCode,
  body: readCode,
  integer(item) {
    const isWhole = typeof item.value === 'string' || typeof item.value === 'bigint' || Number.isInteger(item.value);
    const digits =
      typeof item.value === 'number' && isWhole ? String(BigInt(item.value)) : isWhole && String(item.value);
    const value = digits ? readInteger(digits) : undefined;
    if (value === undefined) throw wrongKind(item, 'an integer');
    return value;
  },
  number(item) {
    const value = typeof item.value === 'string' ? readNumber(item.value) : item.value;
    if (!isNumeric(value)) throw wrongKind(item, 'a number');
    return typeof value === 'bigint' ? narrowInteger(value) : value;
  },
  words: (item) => (isNumeric(item.value) ? [item] : splitItem(item, 'a list of words')).map(readText),
  choices: (item) => splitItem(item, 'a list of words').map(readChoice),
  values: (item) =>
    splitItem(item, 'a list of words').map((each) => (isScalar(each.value) ? readChoice(each) : asJson(each))),
  partners(item) {
    const words = splitTable(item, 'a list of pairs').map(readChoice);
    if (words.length % 2) throw leftOver(item);
    return inPairs(words);
  },
  json(item) {
    if (item.style === 'list') return asJson(item);
    const text = item.value as string;
    // A plain word needs no quotes of its own.
    return /^\s*["[{]/.test(text) ? readJsonWord(item, '-json') : naturalValue(text, item.style !== 'quoted');
  },
  pairs(item) {
    const words = splitTable(item, 'a list of pairs').map(readText);
    if (words.length % 2) throw leftOver(item);
    return inPairs(words);
  },
};

/** Reads a WORD after `-json` or `-typed`. */
export function readJsonWord(item: Item, notation: Notation): unknown {
  if (typeof item.value !== 'string') throw wrongKind(item, `JSON text after ${notation}`);
  const value = tryDecode(item.value);
  if (value instanceof DecodeError) throw schemaError('BAD_ARGUMENT', `broken JSON: ${value.reason}`, item.place);
  if (notation === '-json') return value;
  return fromTyped(value, (tag) => {
    throw schemaError('BAD_ARGUMENT', `${tag} has content of the wrong kind`, item.place);
  });
}

export function readTypedWord(type: Item, item: Item): unknown {
  if (!TCL_TYPES.includes(type.value as string)) throw wrongKind(type, `a type (${either(TCL_TYPES)})`);
  const text = isScalar(item.value) ? String(item.value) : JSON.stringify(item.value);
  const value = typedValue(type.value as string, text ?? '');
  if (value === undefined) throw wrongKind(item, `a word of the type ${type.value as string}`);
  return value;
}
