/** Program data as JSON that loses no type. An object whose one key is a tag stands for what JSON cannot spell. */
import { isBytes } from './bytes.js';
import { readInteger } from './number.js';
import { type Fields, isDate, isMap, isRecord } from './value.js';

const isTag = (key: string): boolean => Object.hasOwn(READERS, key);

function mapValues(object: Fields, change: (value: unknown) => unknown): Fields {
  return Object.fromEntries(Object.entries(object).map(([key, member]) => [key, change(member)]));
}

export function toTyped(data: unknown): unknown {
  if (typeof data === 'bigint') return { $bigint: String(data) };
  if (isDate(data)) return { $date: data.toJSON() };
  if (isBytes(data)) return { $bytes: [...data] };
  if (isMap(data)) return { $map: toTyped([...data]) };
  if (Array.isArray(data)) return data.map(toTyped);
  if (!isRecord(data)) return data;
  const object = mapValues(data, toTyped);
  return Object.keys(data).some(isTag) ? { $object: object } : object;
}

const isByte = (value: unknown): boolean => value === ((value as number) & 0xff);
const isPair = (value: unknown): boolean => Array.isArray(value) && value.length === 2;

/** Each gives undefined for content of the wrong kind. */
const READERS: Record<string, (content: unknown, read: (value: unknown) => unknown) => unknown> = {
  $bigint: (text) => (typeof text === 'string' && readInteger(text) !== undefined ? BigInt(text) : undefined),
  $date: (text) => (typeof text === 'string' && new Date(text).toJSON() === text ? new Date(text) : undefined),
  $bytes: (bytes) => (Array.isArray(bytes) && bytes.every(isByte) ? Uint8Array.from(bytes) : undefined),
  $map: (pairs, read) =>
    Array.isArray(pairs) && pairs.every(isPair) ? new Map(read(pairs) as [unknown, unknown][]) : undefined,
  $object: (object, read) => (isRecord(object) ? mapValues(object, read) : undefined),
};

export function fromTyped(json: unknown, onBadTag: (tag: string) => never): unknown {
  const read = (value: unknown): unknown => fromTyped(value, onBadTag);
  if (Array.isArray(json)) return json.map(read);
  if (!isRecord(json)) return json;
  const [key, ...others] = Object.keys(json);
  if (key === undefined || others.length > 0 || !isTag(key)) return mapValues(json, read);
  return READERS[key]!(json[key], read) ?? onBadTag(key);
}
