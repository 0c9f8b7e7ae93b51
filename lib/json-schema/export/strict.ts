/** For the structured output of language models: every object is closed, and every field required. */
import { SchemaError } from '../../errors/classes.js';
import { type Exported, type Target, Writer } from '../../shape/export/document.js';
import { type JsonSchema, loosened } from '../../shape/export/keywords.js';
import type { Said } from '../../shape/export/scalars.js';
import { alternativesOf } from '../../shape/members.js';
import { intersection, isOnlyNull, ONLY_NULL, union } from '../../shape/sets.js';
import type { FieldShape, IntersectionShape, ObjectShape, Shape } from '../../shape/shape.js';
import { withoutEmbedded } from './openapi.js';
import { rewrite } from './subschemas.js';

const MORE = 'it checks more than one schema can say here';

/** Whether a field is one to send, and not forbidden or dropped. */
const isMeant = ({ shape }: FieldShape): boolean => alternativesOf(shape).some((each) => !each.isTolerated);

/** An alias follows its field, with the same shape but for the note that it is deprecated. */
function isAlias({ shape }: FieldShape, earlier: FieldShape | undefined): boolean {
  const isSame = ([key, value]: [string, unknown]): boolean =>
    key === 'isDeprecated' || value === Reflect.get(earlier!.shape, key);
  return shape.isDeprecated === true && earlier !== undefined && Object.entries(shape).every(isSame);
}

function merged(objects: readonly ObjectShape[]): ObjectShape {
  const fields = new Map<string, FieldShape>();
  for (const field of objects.flatMap((object) => object.fields)) {
    const { shape = field.shape, isRequired = false } = fields.get(field.key) ?? {};
    fields.set(field.key, {
      ...field,
      shape: intersection(shape, field.shape),
      isRequired: isRequired || field.isRequired,
    });
  }
  return { kind: 'object', fields: [...fields.values()] };
}

class StrictWriter extends Writer {
  /** Whether null may stand for any missing field. A collector's shapes already say where it does. */
  addsNull = false;

  protected override spell(shape: Shape): JsonSchema {
    return super.spell(withoutEmbedded(shape));
  }

  protected override sayComposite(shape: Shape): Said {
    if (shape.kind === 'object') return this.sayClosed(shape);
    if (shape.kind === 'intersection') return this.sayOne(shape);
    if (shape.kind === 'not') return { schema: true, unsaid: ['some values are not allowed'] };
    if (shape.kind !== 'union') return super.sayComposite(shape);
    const members = shape.members.filter((member) => !member.isTolerated || isOnlyNull(member));
    const { schema } = super.sayComposite({ ...shape, members, isExclusive: false });
    return { schema, unsaid: shape.isExclusive ? ['exactly one must fit'] : [] };
  }

  private sayClosed(shape: ObjectShape): Said {
    if (shape.fields.length === 0 && (shape.matching?.length || (shape.rest && !shape.rest.isTolerated))) {
      const reason =
        'the target strict closes every object, so it cannot say one with free keys; use an array of pairs';
      const { origin } = shape;
      throw origin?.source.error('UNSUPPORTED', reason, origin.place) ?? new SchemaError('UNSUPPORTED', reason);
    }
    const fields = shape.fields
      .filter((field, index) => field.isRequired || (isMeant(field) && !isAlias(field, shape.fields[index - 1])))
      .map(({ key, shape: field, isRequired }) => ({
        key,
        shape: this.addsNull && !isRequired ? union(field, ONLY_NULL) : field,
        isRequired: true,
      }));
    const { schema } = super.sayComposite({ kind: 'object', fields });
    const isCounted = fields.length < (shape.min ?? 0) || fields.length > (shape.max ?? Infinity);
    return {
      schema: { ...(schema as object), required: fields.map(({ key }) => key) },
      unsaid: isCounted ? ['it also counts the fields'] : [],
    };
  }

  /** There is no `allOf`: objects become one, and of anything else the first that tells a type is written. */
  private sayOne(shape: IntersectionShape): Said {
    const members = alternativesOf(shape);
    const isOneObject =
      members.every(({ kind }) => kind === 'object') &&
      shape.members.every((member) => alternativesOf(member).length === 1);
    if (isOneObject) return { schema: this.spell(merged(members as ObjectShape[])), unsaid: [MORE] };
    const telling = shape.members.filter(({ kind }) => kind !== 'not' && kind !== 'any');
    const first = telling.find(({ kind }) => kind === 'literal') ?? telling[0];
    return { schema: first ? this.write(first) : true, unsaid: [MORE] };
  }
}

/** What is left of `allOf` either holds a reference apart from its notes, or a second pattern or factor. */
function withoutAllOf(schema: JsonSchema): JsonSchema {
  if (typeof schema === 'boolean') return schema ? {} : { not: {} };
  const { allOf, default: _, ...rest } = schema;
  if (!allOf) return rest;
  return rest.type ? loosened(rest, MORE) : { anyOf: allOf, ...rest };
}

export function exportStrict(root: Shape, target: Target, isGiven: boolean): Exported {
  // The root has to show its type.
  const [only, other] = root.kind === 'reference' ? alternativesOf(root) : [];
  const shape = only && !other ? { ...only, description: root.description ?? only.description } : root;
  const writer = new StrictWriter(shape, target);
  writer.addsNull = isGiven;
  return rewrite(writer.export(), withoutAllOf);
}
