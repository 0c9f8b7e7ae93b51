import type { Exported } from '../../shape/export/document.js';
import type { JsonSchema, Keywords } from '../../shape/export/keywords.js';

const SINGLE = ['items', 'additionalProperties', 'propertyNames', 'contains', 'not'];
const LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const TABLES = ['properties', 'patternProperties'];

function mapTable(table: unknown, change: (schema: JsonSchema) => JsonSchema): Record<string, JsonSchema> {
  return Object.fromEntries(Object.entries(table as Keywords).map(([key, each]) => [key, change(each as JsonSchema)]));
}

/** Changes each schema of an export for draft 2020-12, the inner ones first. */
export function rewrite({ schema, definitions }: Exported, change: (schema: JsonSchema) => JsonSchema): Exported {
  const visit = (each: JsonSchema): JsonSchema => {
    if (typeof each === 'boolean') return change(each);
    const copy = { ...each };
    for (const [keyword, value] of Object.entries(each)) {
      if (keyword === 'additionalProperties' && typeof value === 'boolean') continue;
      if (SINGLE.includes(keyword)) copy[keyword] = visit(value as JsonSchema);
      else if (LISTS.includes(keyword)) copy[keyword] = (value as JsonSchema[]).map(visit);
      else if (TABLES.includes(keyword)) copy[keyword] = mapTable(value, visit);
    }
    return change(copy);
  };
  return { schema: visit(schema), definitions: mapTable(definitions, visit) };
}
