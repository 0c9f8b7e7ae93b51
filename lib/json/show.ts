import { isBytes } from './bytes.js';
import { BASE64 } from './radix.js';
import { isMap } from './value.js';
import { type Builder, viaToJson, walk } from './walk.js';

function convert(value: object): unknown {
  if (isBytes(value)) return BASE64.encode(value, '=');
  if (!isMap(value)) return viaToJson(value);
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
