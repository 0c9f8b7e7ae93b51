import { DecodeError } from '../errors/classes.js';
import { tryDecode } from '../json/decode.js';
import { isRecord } from '../json/value.js';
import type { SchemaNode } from '../schema/tree.js';
import type { JsonSchema } from './algebra.js';
import type { Context } from './context.js';

/** The name of the `jsonschema` method's argument, by which the export knows the method under any name. */
export const DOCUMENT = 'jsonSchemaDocument';

// Ajv turns a schema into code, so the method is unsafe.
export const JSON_SCHEMA_SIGNATURE = { args: { [DOCUMENT]: 'value' }, unsafe: true } as const;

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

/** The JSON Schema that a node embeds, if it means the same inside another document of any draft. */
export function embeddedSchema(node: SchemaNode, { document }: Context): JsonSchema | undefined {
  const word = node.args.find(({ name }) => name === DOCUMENT);
  const schema = word && documentOf(word.value);
  if (schema === undefined) return undefined;
  const isPortable = !/"(\$\w+|prefixItems|additionalItems|unevaluated\w+|dependen\w+|m..Contains)":|"items":\[/.test(
    JSON.stringify(schema),
  );
  return isPortable
    ? schema
    : document.loosen(true, 'it embeds a JSON Schema that depends on its draft or its own references');
}
