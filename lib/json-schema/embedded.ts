import { DecodeError } from '../errors/classes.js';
import { tryDecode } from '../json/decode.js';
import { isRecord } from '../json/value.js';
import type { JsonSchema } from '../shape/export/keywords.js';

// Ajv turns a schema into code, so the method is unsafe.
export const JSON_SCHEMA_SIGNATURE = { args: { document: 'value' }, unsafe: true } as const;

/** The DOC of the `jsonschema` method: a value, or JSON text. Ajv knows no bigints, so they become doubles. */
export function documentOf(word: unknown): JsonSchema | undefined {
  const value = typeof word === 'string' ? tryDecode(word) : word;
  if (value instanceof DecodeError || (typeof value !== 'boolean' && !isRecord(value))) return undefined;
  return withDoubles(value) as JsonSchema;
}

export function withDoubles(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withDoubles);
  if (!isRecord(value)) return typeof value === 'bigint' ? Number(value) : value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withDoubles(member)]));
}

/** Whether a JSON Schema means the same inside another document of any draft. */
export function isPortable(schema: JsonSchema): boolean {
  return !/"(\$\w+|prefixItems|additionalItems|unevaluated\w+|dependen\w+|m..Contains)":|"items":\[/.test(
    JSON.stringify(schema),
  );
}
