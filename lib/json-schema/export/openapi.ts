/** OpenAPI 3.0 has a dialect of its own: a part of draft 4, with `nullable` in the place of the type null. */
import { type Exported, type Target, Writer } from '../../shape/export/document.js';
import { given, type JsonSchema, type Keywords } from '../../shape/export/keywords.js';
import type { Said } from '../../shape/export/scalars.js';
import { isNever, NEVER, union } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { rewrite } from './subschemas.js';

const ONLY_NULL = { type: 'object', nullable: true, enum: [null] };

const isAnyText = (shape: Shape): boolean =>
  !shape.conditions &&
  (shape.kind === 'any' ||
    (shape.kind === 'string' && !shape.min && shape.max === undefined && !shape.patterns && !shape.classes));

/** Why the dialect cannot say what a container holds. */
function lackOf(shape: Shape): string | undefined {
  if (shape.kind === 'array') {
    if (shape.prefix?.length) return 'each place has its own schema';
    return shape.contains && 'it also counts some elements';
  }
  if (shape.kind !== 'object') return undefined;
  if (shape.matching?.length) return 'some fields go by the pattern of their key';
  return shape.keys && !isAnyText(shape.keys) ? 'it also checks the keys' : undefined;
}

/** An embedded JSON Schema may have any keyword, so it is left out. */
export function withoutEmbedded(shape: Shape): Shape {
  return shape.conditions ? { ...shape, conditions: shape.conditions.map(({ reason }) => ({ reason })) } : shape;
}

class OpenApiWriter extends Writer {
  protected override spell(shape: Shape): JsonSchema {
    return super.spell(withoutEmbedded(shape));
  }

  protected override sayComposite(shape: Shape): Said {
    let plain = shape;
    if (shape.kind === 'array') {
      const { prefix = [], rest, max } = shape;
      const most = isNever(rest) ? Math.min(max ?? Infinity, prefix.length) : max;
      plain = { ...shape, prefix: undefined, contains: undefined, rest: union(...prefix, rest), max: most };
    } else if (shape.kind === 'object') {
      const rest = union(shape.rest ?? NEVER, ...(shape.matching ?? []).map((each) => each.shape));
      plain = { ...shape, keys: undefined, matching: undefined, rest };
    }
    const { schema, unsaid } = super.sayComposite(plain);
    return { schema, unsaid: [...unsaid, ...[lackOf(shape) ?? []].flat()] };
  }
}

/** One bound and a flag, where later drafts have two bounds. */
function bound(schema: Keywords, inclusive: string, exclusive: string, sign: number): Keywords {
  const [closed, open] = [schema[inclusive], schema[exclusive]] as (number | undefined)[];
  if (open === undefined) return {};
  return closed !== undefined && closed * sign > open * sign
    ? { [exclusive]: undefined }
    : { [inclusive]: open, [exclusive]: true };
}

function inDialect(schema: JsonSchema): Keywords {
  if (typeof schema === 'boolean') return schema ? {} : { not: {} };
  const { $comment, const: constant, examples, contentEncoding, contentMediaType, ...kept } = schema;
  const [type, orNull] = [schema.type].flat();
  const said = given({
    ...kept,
    ...(type === 'null' ? ONLY_NULL : { type, nullable: orNull ? true : undefined }),
    ...(constant !== undefined && { enum: [constant] }),
    ...bound(schema, 'minimum', 'exclusiveMinimum', 1),
    ...bound(schema, 'maximum', 'exclusiveMaximum', -1),
    ...(type === 'array' && { items: schema.items ?? {} }),
    ...(contentEncoding === 'base64' ? { format: schema.format ?? 'byte' } : { 'x-contentEncoding': contentEncoding }),
    example: (examples as unknown[] | undefined)?.[0],
    'x-contentMediaType': contentMediaType,
    'x-comment': $comment,
  });
  const { anyOf, ...notes } = said;
  const [words, last, more] = (anyOf ?? []) as Keywords[];
  const isNullableEnum = words?.type && words.enum && !words.nullable && !more && last?.enum === ONLY_NULL.enum;
  return isNullableEnum ? { ...words, enum: [...(words.enum as unknown[]), null], nullable: true, ...notes } : said;
}

export function exportOpenApi30(root: Shape, target: Target): Exported {
  const lacks = (shape: Shape): boolean => shape.conditions !== undefined || lackOf(shape) !== undefined;
  return JSON.parse(
    JSON.stringify(rewrite(new OpenApiWriter(root, { ...target, lacks }).export(), inDialect)),
  ) as Exported;
}
