/** Writes a shape as JSON Schema. Where that cannot say the same, the result is looser, never stricter, and says so. */
import { checkOptions, oneOf } from '../../errors/options.js';
import { holds, matches } from '../holds.js';
import { alternativesOf, partsOfShape, shapesWithin } from '../members.js';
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
import { adviceOf, asJson, portable, type Said, sayScalar } from './scalars.js';

/** What sets one kind of JSON Schema apart. */
export interface Target {
  readonly $schema?: string;
  /** The keys that lead from the root to the definitions. */
  readonly home: readonly string[];
  /** It has neither `prefixItems` nor a count for `contains`. */
  readonly isOld?: boolean;
  /** Whether the shape's keywords will be loosened afterwards. */
  lacks?(shape: Shape): boolean;
  /** The JSON that stands in for a missing value, where that takes more than the shape knows. */
  defaultOf?(shape: Shape): unknown;
}

export const DRAFTS = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', home: ['$defs'] },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', home: ['definitions'], isOld: true },
} satisfies Record<string, Target>;

export interface Exported {
  readonly schema: JsonSchema;
  readonly definitions: Record<string, JsonSchema>;
}

// A larger part that stands in several places becomes a definition. Conditions would otherwise double at each level.
const LARGEST_REPEATED = 40;

export class Writer {
  private readonly definitions = new Map<Shape, string>();
  private readonly names = new Set<string>();
  private readonly uses = new Map<Shape, Shape[]>();
  private readonly sizes = new Map<Shape, number>();
  /** Shapes whose JSON Schema may take more than they hold. Their opposite cannot be said. */
  private readonly inexact = new Set<Shape>();

  constructor(
    private readonly root: Shape,
    private readonly target: Target,
  ) {
    for (const shape of shapesWithin(root)) {
      for (const part of partsOfShape(shape)) if (!this.uses.get(part)?.push(shape)) this.uses.set(part, [shape]);
      const said = sayScalar(shape);
      const isUnsaid = shape.conditions?.some(
        ({ jsonSchema }) => jsonSchema === undefined || /"format"/.test(JSON.stringify(jsonSchema)),
      );
      const isLacking = target.lacks?.(shape) || (shape.kind === 'object' && !patternsOf(shape));
      const isAdvice = said?.isAdvice || adviceOf(shape);
      if (isUnsaid || isLacking || isAdvice || said?.unsaid.length || countsLoosely(shape, target))
        this.inexact.add(shape);
    }
    for (const shape of this.inexact) for (const whole of this.uses.get(shape) ?? []) this.inexact.add(whole);
  }

  export(): Exported {
    const schema = this.spell(this.root);
    const definitions: Exported['definitions'] = {};
    // Further definitions join the map while it is gone through.
    for (const [shape, name] of this.definitions) definitions[name] = this.spell(shape);
    return JSON.parse(JSON.stringify({ schema, definitions })) as Exported;
  }

  protected readonly write = (shape: Shape): JsonSchema => {
    const isRepeated = shape.kind !== 'reference' && (this.uses.get(shape)?.length ?? 0) > 1;
    return isRepeated && this.sizeOf(shape) > LARGEST_REPEATED ? this.refer(shape, 'part') : this.spell(shape);
  };

  protected spell(shape: Shape): JsonSchema {
    const { schema, unsaid } = sayScalar(shape) ?? this.sayComposite(shape);
    const conditions = shape.conditions ?? [];
    const embedded = conditions.map(({ jsonSchema = true }) => jsonSchema as JsonSchema);
    const reasons = conditions.flatMap(({ reason, jsonSchema }) => (jsonSchema === undefined ? reason : []));
    const whole = [...unsaid, ...reasons].reduce(loosened, allOf([schema, ...embedded]));
    return annotate(whole, { ...adviceOf(shape), ...annotationsOf(shape, this.target) });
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
      this.definitions.set(shape, name);
    }
    return { $ref: `#/${this.target.home.join('/')}/${this.definitions.get(shape)}` };
  }

  protected sayComposite(shape: Shape): Said {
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
        if (
          shape.isExclusive &&
          (!shape.members.some((member) => this.inexact.has(member)) || areApart(shape.members))
        ) {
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
    const { isOld } = this.target;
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
    const isLooser = countsLoosely(shape, this.target) || (max !== undefined && !canCount);
    const saysNothing = min === 0 && (!canCount || max === undefined);
    return {
      schema: saysNothing ? schema : { ...schema, contains: this.write(contains.shape), ...counts },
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

/** Whether their types or a tag tell the shapes apart, so that no validator finds a value in two of them. */
function areApart(shapes: readonly Shape[]): boolean {
  const alternatives = shapes.flatMap(alternativesOf);
  const objects = alternatives.filter((each) => each.kind === 'object');
  const areDistinct = (marks: readonly unknown[]): boolean =>
    marks.every((mark) => typeof mark === 'string') && new Set(marks).size === marks.length;
  const tagsOf = ({ fields }: ObjectShape, key: string): readonly unknown[] => {
    const field = fields.find((each) => each.key === key && each.isRequired);
    return field?.shape.kind === 'literal' ? field.shape.values : [0];
  };
  const kinds = alternatives.flatMap(({ kind }) => (kind === 'object' ? [] : /^(str|num|boo|arr)/.test(kind) && kind));
  return (
    areDistinct(kinds) &&
    (objects.length < 2 ||
      objects[0]!.fields.some(({ key }) => areDistinct(objects.flatMap((each) => tagsOf(each, key)))))
  );
}

function countsLoosely(shape: Shape, { isOld }: Target): boolean {
  const { min = 0, max } = (shape.kind === 'array' && isOld && shape.contains) || {};
  return min > 1 || max !== undefined;
}

function annotationsOf(shape: Shape, target: Target): Keywords {
  const fallback = target.defaultOf ? target.defaultOf(shape) : shape.default;
  return given({
    title: shape.title,
    description: shape.description,
    deprecated: shape.isDeprecated || undefined,
    examples: shape.examples?.map(asJson),
    default: fallback === undefined ? undefined : asJson(fallback),
  });
}

/** One document, with its definitions inside it. */
export function assemble({ schema, definitions }: Exported, { $schema, home }: Target): Keywords {
  const body =
    typeof schema === 'boolean' ? (schema ? {} : { not: {} }) : '$ref' in schema ? { allOf: [schema] } : schema;
  const housed = home.reduceRight<Keywords>((inner, key) => ({ [key]: inner }), definitions);
  return { ...given({ $schema }), ...body, ...(Object.keys(definitions).length > 0 && housed) };
}

export function toDocument(shape: Shape, name: string = 'draft-2020-12'): Keywords {
  checkOptions({ target: name }, { target: oneOf(...Object.keys(DRAFTS)) });
  const target = DRAFTS[name as keyof typeof DRAFTS];
  return assemble(new Writer(shape, target).export(), target);
}
