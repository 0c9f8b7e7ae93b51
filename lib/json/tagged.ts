/** xjson.tcl's decoded form, in which each value is a pair of its type and its content. */
import { DecodeError } from '../errors/classes.js';
import { describe } from '../errors/describe.js';
import { tryDecode } from './decode.js';
import { PLAIN, scalarText } from './encode.js';
import { readNumber } from './number.js';
import { DEFAULT_DEPTH, isNumeric, isRecord, type JsonValue, type Key } from './value.js';
import { type Builder, tooDeep, unfitError, viaToJson, walk } from './walk.js';

export type Tagged =
  ['string' | 'number' | 'literal', string] | ['array', Tagged[]] | ['object', { [key: string]: Tagged }];

const TAGGED: Builder<Tagged> = {
  scalar: (value) =>
    typeof value === 'string' ? ['string', value] : [isNumeric(value) ? 'number' : 'literal', scalarText(value)],
  fragment: ({ value }) => walk(value, TAGGED),
  array: (elements) => ['array', elements],
  object: (keys, values) => ['object', Object.fromEntries(keys.map((key, index) => [key, values[index]!]))],
};

export function toTagged(value: unknown): Tagged {
  return walk(value, TAGGED, { convert: viaToJson });
}

function mismatch(keys: readonly Key[], expected: string, found: unknown): never {
  throw unfitError('TYPE_MISMATCH', keys, `expected ${expected}, got ${describe(found)}`);
}

function untagScalar(type: unknown, content: unknown, keys: readonly Key[]): JsonValue {
  if (type === 'string') return typeof content === 'string' ? content : mismatch(keys, 'a string', content);
  if (type === 'number') {
    const number = typeof content === 'string' ? readNumber(content) : content;
    return isNumeric(number) ? PLAIN.scalar(number) : mismatch(keys, 'a number', content);
  }
  if (type === 'literal') {
    const literal = [true, false, null].find((each) => each === content || String(each) === content);
    return literal === undefined ? mismatch(keys, 'true, false or null', content) : literal;
  }
  if (type !== 'raw' && type !== 'encoded') return mismatch(keys, 'a type such as string, number or array', type);
  const value = typeof content === 'string' ? tryDecode(content) : undefined;
  return value === undefined || value instanceof DecodeError ? mismatch(keys, 'JSON text', content) : value;
}

/** `level` also counts `decoded`, which goes deeper without a key. */
function untag(tag: unknown, content: unknown, keys: readonly Key[], level: number): JsonValue {
  if (keys.length > DEFAULT_DEPTH || level > 3 * DEFAULT_DEPTH)
    throw unfitError('LIMIT_EXCEEDED', keys, tooDeep(DEFAULT_DEPTH));
  if (tag === 'decoded') {
    const isPair = Array.isArray(content) && content.length === 2;
    return isPair
      ? untag(content[0], content[1], keys, level + 1)
      : mismatch(keys, 'a pair of a type and a value', content);
  }
  const [type, ...shared] = Array.isArray(tag) ? (tag as unknown[]) : [tag];
  if (type !== 'array' && type !== 'object') return untagScalar(shared.length ? tag : type, content, keys);
  const memberTag = shared.length > 1 ? shared : (shared[0] ?? 'decoded');
  const member = (value: unknown, key: Key): JsonValue => untag(memberTag, value, [...keys, key], level + 1);
  if (type === 'array')
    return Array.isArray(content) ? Array.from(content, member) : mismatch(keys, 'an array', content);
  if (!isRecord(content)) return mismatch(keys, 'an object', content);
  return Object.fromEntries(Object.entries(content).map(([key, value]) => [key, member(value, key)]));
}

export function fromTagged(tagged: unknown): JsonValue {
  return untag('decoded', tagged, [], 0);
}
