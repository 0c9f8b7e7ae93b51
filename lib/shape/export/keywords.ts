/** Puts pieces of JSON Schema together. */
import type { Size } from '../shape.js';

export type Keywords = Record<string, unknown>;
export type JsonSchema = boolean | Keywords;

const isOnly = (schema: JsonSchema, keyword: string): schema is Keywords =>
  typeof schema === 'object' && keyword in schema && Object.keys(schema).length === 1;

function distinct(schemas: readonly JsonSchema[]): JsonSchema[] {
  return schemas.length < 2 ? [...schemas] : [...new Map(schemas.map((each) => [JSON.stringify(each), each])).values()];
}

export function anyOf(schemas: readonly JsonSchema[]): JsonSchema {
  const members = distinct(
    schemas.flatMap((each) => (isOnly(each, 'anyOf') ? (each.anyOf as JsonSchema[]) : each || [])),
  );
  if (members.includes(true)) return true;
  return members.length < 2 ? (members[0] ?? false) : { anyOf: members };
}

export function allOf(schemas: readonly JsonSchema[]): JsonSchema {
  const members = distinct(schemas.filter((each) => each !== true));
  if (members.includes(false)) return false;
  return members.length < 2 ? (members[0] ?? true) : { allOf: members };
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
  if (schema === false || Object.keys(keywords).length === 0) return schema;
  // Draft 7 ignores whatever stands beside a $ref.
  return schema === true ? keywords : '$ref' in schema ? { allOf: [schema], ...keywords } : { ...schema, ...keywords };
}

const LOOSER = 'Looser than the xjson schema: ';

export function loosened(schema: JsonSchema, reason: string): JsonSchema {
  const earlier = typeof schema === 'object' && typeof schema.$comment === 'string' ? schema.$comment : '';
  if (earlier.includes(reason)) return schema;
  return annotate(schema, { $comment: earlier ? `${earlier}; ${reason}` : LOOSER + reason });
}

export function orNull(schema: JsonSchema): JsonSchema {
  if (typeof schema === 'boolean') return schema || { type: 'null' };
  const { not, ...rest } = schema;
  if (JSON.stringify(not) === '{"type":"null"}') return Object.keys(rest).length === 0 || rest;
  const isPlain =
    typeof schema.type === 'string' && !['enum', 'const', 'allOf', 'not'].some((keyword) => keyword in schema);
  if (isPlain && schema.type !== 'null') return { ...schema, type: [schema.type, 'null'] };
  // What is said about the value is said about the field, where readers look for it.
  const { title, description, deprecated, examples, ...checks } = schema;
  const inner = isOnly(checks, 'allOf') ? allOf(checks.allOf as JsonSchema[]) : checks;
  return annotate(anyOf([inner, { type: 'null' }]), given({ title, description, deprecated, examples }));
}

/** Leaves out the keywords that have no value. */
export function given(keywords: Keywords): Keywords {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** `unit` is `Length`, `Items` or `Properties`. */
export function sizeKeywords({ min, max }: Size, unit: string): Keywords {
  if (max !== undefined && max < 0) return { not: {} };
  return given({ [`min${unit}`]: min, [`max${unit}`]: max });
}
