import lazy from '../lazy.cjs';
import { isBytes } from './bytes.js';
import { type Builder, viaToJson, walk } from './walk.js';

let base64: { encode(bytes: Uint8Array): string } | undefined;

function convert(value: object): unknown {
  if (isBytes(value)) return (base64 ??= lazy.scureBase().base64).encode(value);
  if (!(value instanceof Map)) return viaToJson(value);
  return new Map(
    Array.from(value as Map<unknown, unknown>, ([key, member]) => [
      typeof key === 'object' && key ? convert(key) : key,
      member,
    ]),
  );
}

/** Program data as JSON text: Dates as RFC 3339, bytes as base64, Maps as objects, and nothing as null. */
export function showData(data: unknown, style: Builder<string>): string {
  // Operators such as `mark` can make data deeper than its JSON was.
  return walk(data ?? null, style, { convert, depth: 2048 });
}
