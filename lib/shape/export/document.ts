/** Writes a shape as JSON Schema. Where that cannot say the same, the result is looser, never stricter, and says so. */
import { checkOptions, oneOf } from '../../errors/options.js';
import { holds, matches } from '../holds.js';
import { partsOfShape, shapesWithin } from '../members.js';
import { isNever, isOnlyNull, literal, NEVER, union } from '../sets.js';
import type { ArrayShape, ObjectShape, ReferenceShape, Shape } from '../shape.js';
import {
  allOf,
  annotate,
  anyOf,
  given,
  type JsonSchema,
  type Keywords,
  loosened,
  orNull,
  sizeKeywords,
} from './keywords.js';
import { asJson, portable, type Said, sayScalar } from './scalars.js';

const DRAFTS = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', definitions: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', definitions: 'definitions' },
};
type Target = keyof typeof DRAFTS;

// A larger part that stands in several places becomes a definition. Conditions would otherwise double at each level.
const LARGEST_REPEATED = 40;

class Writer {
  readonly definitions = new Map<Shape, { name: string; schema?: JsonSchema }>();
  private readonly names = new Set<string>();
  private readonly uses = new Map<Shape, Shape[]>();
  private readonly sizes = new Map<Shape, number>();
  /** Shapes whose JSON Schema may take more than they hold. Their opposite cannot be said. */
  private readonly inexact = new Set<Shape>();

  constructor(
    root: Shape,
    private readonly target: Target,
  ) {
    for (const shape of shapesWithin(root)) {
      for (const part of partsOfShape(shape)) if (!this.uses.get(part)?.push(shape)) this.uses.set(part, [shape]);
      const said = sayScalar(shape);
      const isUnsaid = shape.conditions?.some(
        ({ jsonSchema }) => jsonSchema === undefined || /"format"/.test(JSON.stringify(jsonSchema)),
      );
      if (isUnsaid || said?.isAdvice || said?.unsaid.length || (shape.kind === 'object' && !patternsOf(shape)))
        this.inexact.add(shape);
    }
    for (const shape of this.inexact) for (const whole of this.uses.get(shape) ?? []) this.inexact.add(whole);
  }

  readonly write = (shape: Shape): JsonSchema => {
    const isRepeated = shape.kind !== 'reference' && (this.uses.get(shape)?.length ?? 0) > 1;
    return isRepeated && this.sizeOf(shape) > LARGEST_REPEATED ? this.refer(shape, 'part') : this.spell(shape);
  };

  spell(shape: Shape): JsonSchema {
    const { schema, unsaid } = sayScalar(shape) ?? this.sayComposite(shape);
    const conditions = shape.conditions ?? [];
    const embedded = conditions.map(({ jsonSchema = true }) => jsonSchema as JsonSchema);
    const reasons = conditions.flatMap(({ reason, jsonSchema }) => (jsonSchema === undefined ? reason : []));
    return annotate([...unsaid, ...reasons].reduce(loosened, allOf([schema, ...embedded])), annotationsOf(shape));
  }

  private sizeOf(shape: Shape): number {
    if (shape.kind === 'reference') return 1;
    if (!this.sizes.has(shape))
      this.sizes.set(
        shape,
        partsOfShape(shape).reduce((size, part) => size + this.sizeOf(part), 1),
      );
    return this.sizes.get(shape)!;
  }

  /** Definitions are written afterwards, so that a long chain of them costs no stack. */
  private refer(shape: Shape, wanted: string): Keywords {
    if (!this.definitions.has(shape)) {
      const base = wanted.replace(/[^\w.-]/g, '_').replace(/^__proto__$|^$/, 'schema');
      let name = base;
      for (let copy = 2; this.names.has(name); copy++) name = `${base}-${copy}`;
      this.names.add(name);
      this.definitions.set(shape, { name });
    }
    return { $ref: `#/${DRAFTS[this.target].definitions}/${this.definitions.get(shape)!.name}` };
  }

  private sayComposite(shape: Shape): Said {
    const exactly = (schema: JsonSchema): Said => ({ schema, unsaid: [] });
    switch (shape.kind) {
      case 'array':
        return this.sayArray(shape);
      case 'object':
        return this.sayObject(shape);
      case 'map':
        return { schema: { type: 'object' }, unsaid: ['it is a Map'] };
      case 'union': {
        const others = shape.members.filter((member) => !isOnlyNull(member) || member.conditions);
        if (shape.isExclusive && !shape.members.some((member) => this.inexact.has(member))) {
          return exactly({ oneOf: shape.members.map(this.write) });
        }
        const schema = anyOf(others.map(this.write));
        return {
          schema: others.length < shape.members.length ? orNull(schema) : schema,
          unsaid: shape.isExclusive ? ['exactly one must fit'] : [],
        };
      }
      case 'intersection':
        return exactly(allOf(shape.members.map(this.write)));
      case 'not': {
        if (!this.inexact.has(shape.shape)) return exactly({ not: this.write(shape.shape) });
        return {
          schema: holds(shape.shape, null) ? { not: { type: 'null' } } : true,
          unsaid: ['some values are not allowed'],
        };
      }
      default:
        return exactly(this.refer((shape as ReferenceShape).target(), (shape as ReferenceShape).name));
    }
  }

  private sayArray(shape: ArrayShape): Said {
    const { prefix = [], rest, contains, isUnique } = shape;
    const isOld = this.target === 'draft-07';
    const isFull = prefix.length >= (shape.max ?? Infinity);
    const [first, others] = isOld && prefix.length > 0 ? ['items', 'additionalItems'] : ['prefixItems', 'items'];
    const schema: Keywords = {
      type: 'array',
      ...given({
        [others]: isFull && isNever(rest) ? undefined : this.write(rest),
        uniqueItems: isUnique || undefined,
      }),
      ...sizeKeywords(shape, 'Items'),
      ...(prefix.length > 0 && { [first]: prefix.map(this.write) }),
    };
    if (!contains) return { schema, unsaid: [] };
    const { min = 0, max } = contains;
    const canCount = !isOld && !this.inexact.has(contains.shape);
    const counts = isOld
      ? {}
      : given({ minContains: min === 1 ? undefined : min, maxContains: canCount ? max : undefined });
    const isLooser = isOld ? min > 1 || max !== undefined : max !== undefined && !canCount;
    return {
      schema: min === 0 && !canCount ? schema : { ...schema, contains: this.write(contains.shape), ...counts },
      unsaid: isLooser ? ['it also counts some elements'] : [],
    };
  }

  private sayObject(shape: ObjectShape): Said {
    const { fields, keys, rest, matching = [] } = shape;
    const required = fields.filter(({ isRequired }) => isRequired).map(({ key }) => key);
    const patterns = patternsOf(shape);
    const unlisted = patterns ? (rest ?? NEVER) : union(rest ?? NEVER, ...matching.map((each) => each.shape));
    const names = keys && this.write(union(keys, literal(fields.map(({ key }) => key))));
    const schema = given({
      type: 'object',
      properties:
        keys && fields.length === 0
          ? undefined
          : Object.fromEntries(fields.map(({ key, shape: field }) => [key, this.write(field)])),
      required: required.length > 0 ? required : undefined,
      propertyNames: names,
      patternProperties: patterns?.length
        ? Object.fromEntries(patterns.map((pattern, index) => [pattern, this.write(matching[index]!.shape)]))
        : undefined,
      additionalProperties: !keys && unlisted.kind === 'any' && !unlisted.conditions ? undefined : this.write(unlisted),
      ...sizeKeywords(shape, 'Properties'),
    });
    return { schema, unsaid: patterns ? [] : ['some fields go by the pattern of their key'] };
  }
}

/** JSON Schema would also hold a listed field to a pattern that its key matches. */
function patternsOf({ matching = [], fields }: ObjectShape): string[] | undefined {
  const patterns = matching.map(({ pattern }) =>
    fields.some(({ key }) => matches(pattern, key)) ? undefined : portable(pattern),
  );
  return patterns.every((pattern) => pattern !== undefined) ? patterns : undefined;
}

function annotationsOf(shape: Shape): Keywords {
  return given({
    title: shape.title,
    description: shape.description,
    deprecated: shape.isDeprecated || undefined,
    examples: shape.examples?.map(asJson),
    default: shape.default === undefined ? undefined : asJson(shape.default),
  });
}

export function toDocument(shape: Shape, target: string = 'draft-2020-12'): Keywords {
  checkOptions({ target }, { target: oneOf(...Object.keys(DRAFTS)) });
  const { $schema, definitions: keyword } = DRAFTS[target as Target];
  const writer = new Writer(shape, target as Target);
  const root = writer.spell(shape);
  // Further definitions join the map while it is gone through.
  for (const [defined, definition] of writer.definitions) definition.schema = writer.spell(defined);
  const body = typeof root === 'boolean' ? (root ? {} : { not: {} }) : '$ref' in root ? { allOf: [root] } : root;
  const definitions = Array.from(writer.definitions.values(), ({ name, schema }) => [name, schema]);
  return JSON.parse(
    JSON.stringify({ $schema, ...body, ...(definitions.length > 0 && { [keyword]: Object.fromEntries(definitions) }) }),
  ) as Keywords;
}
