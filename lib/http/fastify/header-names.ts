import { isRecord } from '../../json/value.js';

const BY_HEADER = ['properties', 'dependencies', 'dependentRequired', 'dependentSchemas'];
const BY_OTHER_NAME = ['definitions', '$defs', 'patternProperties'];
const SCHEMAS = ['allOf', 'anyOf', 'oneOf', 'not', 'if', 'then', 'else'];

/** Fastify lowers the names in a JSON Schema of headers, but not on a route with a compiler of its own, as ours are. */
export function withLowerNames(schema: unknown, valuesAreNames = false): unknown {
  const lower = (each: unknown): unknown => withLowerNames(each, valuesAreNames);
  if (typeof schema === 'string') return schema.toLowerCase();
  if (Array.isArray(schema)) return schema.map(lower);
  if (!isRecord(schema)) return schema;
  const valueOf = (keyword: string, value: unknown): unknown => {
    if (keyword === 'propertyNames') return withLowerNames(value, true);
    if (keyword === 'required' || SCHEMAS.includes(keyword)) return lower(value);
    if (keyword === 'enum' || keyword === 'const') return valuesAreNames ? lower(value) : value;
    const isByHeader = BY_HEADER.includes(keyword);
    if (!isRecord(value) || !(isByHeader || BY_OTHER_NAME.includes(keyword))) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each]) => [isByHeader ? key.toLowerCase() : key, lower(each)]),
    );
  };
  const entries = Object.entries(schema).map(([keyword, value]) => [keyword, valueOf(keyword, value)] as const);
  // Under its `$id`, Ajv would find the schema as it was added.
  const needsId = /"\$ref":"[^#]/.test(JSON.stringify(schema));
  return Object.fromEntries(entries.filter(([keyword]) => keyword !== '$id' || needsId));
}
