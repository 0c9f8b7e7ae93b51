/** Sets of JSON values, written as JSON Schema. */

export type Keywords = Record<string, unknown>;
export type JsonSchema = boolean | Keywords;

export const NOT_NULL: Keywords = { not: { type: 'null' } };

const textOf = (schema: JsonSchema): string => JSON.stringify(schema);
const distinct = (schemas: readonly JsonSchema[]): JsonSchema[] => [
  ...new Map(schemas.map((each) => [textOf(each), each])).values(),
];
const isOnly = (schema: JsonSchema, keyword: string): schema is Keywords =>
  typeof schema === 'object' && keyword in schema && Object.keys(schema).length === 1;

export function union(...schemas: JsonSchema[]): JsonSchema {
  const members = schemas.flatMap((each) =>
    isOnly(each, 'anyOf') ? (each.anyOf as JsonSchema[]) : each === false ? [] : [each],
  );
  if (members.includes(true)) return true;
  if (members.length < 2) return members[0] ?? false;
  const anyOf = distinct(members);
  return anyOf.length === 1 ? anyOf[0]! : { anyOf };
}

export function intersection(...schemas: JsonSchema[]): JsonSchema {
  const members = schemas.filter((each) => each !== true);
  if (members.includes(false)) return false;
  return members.length < 2 ? (members[0] ?? true) : { allOf: distinct(members) };
}

export function complement(schema: JsonSchema): JsonSchema {
  return typeof schema === 'boolean' ? !schema : { not: schema };
}

/** Adds keywords to those of one type. One that is there already goes into `allOf`. */
export function constrain(schema: Keywords, keywords: Keywords): Keywords {
  if (!Object.keys(keywords).some((keyword) => keyword in schema)) return { ...schema, ...keywords };
  return {
    ...schema,
    allOf: [...((schema.allOf as Keywords[] | undefined) ?? []), { type: schema.type, ...keywords }],
  };
}

export function annotate(schema: JsonSchema, keywords: Keywords): JsonSchema {
  if (schema === false) return schema;
  // Draft 7 ignores whatever stands beside a $ref.
  return schema === true ? keywords : '$ref' in schema ? { allOf: [schema], ...keywords } : { ...schema, ...keywords };
}

const LOOSER = 'Looser than the xjson schema: ';

export function noted(schema: JsonSchema, reason: string): JsonSchema {
  const earlier = typeof schema === 'object' && typeof schema.$comment === 'string' ? schema.$comment : '';
  if (earlier.includes(reason)) return schema;
  return annotate(schema, { $comment: earlier ? `${earlier}; ${reason}` : LOOSER + reason });
}

export function orNull(schema: JsonSchema): JsonSchema {
  if (typeof schema === 'boolean') return schema || { type: 'null' };
  const { not, ...rest } = schema;
  if (not === NOT_NULL.not) return Object.keys(rest).length === 0 || rest;
  const isPlain =
    typeof schema.type === 'string' && !['enum', 'const', 'allOf', 'not'].some((keyword) => keyword in schema);
  return isPlain && schema.type !== 'null'
    ? { ...schema, type: [schema.type, 'null'] }
    : union(schema, { type: 'null' });
}
