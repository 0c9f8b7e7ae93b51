/** The JSON that a collector accepts. A description may take in more than the collector does, never less. */
import { isScalar } from '../json/value.js';
import { argumentOf, hasOption, type KindValues, type SchemaNode } from '../schema/tree.js';
import { annotate, complement, intersection, type JsonSchema, NOT_NULL, orNull, union } from './algebra.js';
import { builtInName, type Context } from './context.js';
import { embeddedSchema } from './embedded.js';
import {
  casesOf,
  CODE,
  type Given,
  isAbsence,
  type Outcome,
  outcomesOf,
  TRANSFORMING,
  TRANSPARENT,
} from './outcomes.js';
import { scalarSchema, sized } from './scalars.js';

/** The data, null aside, for which a schema gives a value, and that for which it is absent. */
interface Sets {
  readonly value: JsonSchema;
  readonly absent: JsonSchema;
}

const LONGEST_REPEATED = 500_000;
// Each case of an exact description excludes all those before it.
const MOST_EXACT_CASES = 64;

const giving = (value: JsonSchema): Sets => ({ value, absent: false });
const unrefused = ({ value, absent }: Sets): JsonSchema => union(value, absent);

/** What may stand in a place where the `allowed` outcomes are no error. */
export function acceptedAt(node: SchemaNode, context: Context, allowed: readonly Outcome[]): JsonSchema {
  const { value, absent } = setsOf(node, context);
  const absences = outcomesOf(node, 'other', context.owner).filter(isAbsence);
  const onNull = outcomesOf(node, 'null', context.owner);
  const passes = (outcomes: readonly Outcome[]): boolean => outcomes.some((outcome) => allowed.includes(outcome));
  const isUnsure = (outcomes: readonly Outcome[]): boolean =>
    passes(outcomes) && outcomes.some((outcome) => !allowed.includes(outcome));
  const others = union(value, passes(absences) && absent);
  const schema = passes(onNull) ? orNull(others) : others;
  return isUnsure(onNull) || isUnsure(absences)
    ? context.document.loosen(schema, 'null or dropped data may be refused')
    : schema;
}

function entryOf(node: SchemaNode, context: Context): { schema: JsonSchema; leavesOut: boolean } {
  const skipped: Outcome[] = context.owner.skipsNulls ? ['optional', 'discarded', 'null'] : ['optional', 'discarded'];
  const canSkip = (given: Given): boolean =>
    outcomesOf(node, given, context.owner).some((outcome) => skipped.includes(outcome));
  return { schema: acceptedAt(node, context, ['value', ...skipped]), leavesOut: canSkip('null') || canSkip('other') };
}

function objectSchema(node: SchemaNode, context: Context): JsonSchema {
  const fields = argumentOf<KindValues['fields']>(node, 'fields');
  const allowed: Outcome[] = ['value', 'optional'];
  const whenMissing = fields.map(([, field]) =>
    outcomesOf(field, 'missing', context.owner).map((outcome) => allowed.includes(outcome)),
  );
  const required = fields.filter((_, index) => !whenMissing[index]!.includes(true)).map(([key]) => key);
  const schema = sized(
    {
      type: 'object',
      properties: Object.fromEntries(fields.map(([key, field]) => [key, acceptedAt(field, context, allowed)])),
      ...(required.length > 0 && { required }),
      ...(!hasOption(node, '-discard') && { additionalProperties: false }),
    },
    node,
    context,
  );
  const isUnsure = whenMissing.some((each) => each.includes(true) && each.includes(false));
  return isUnsure ? context.document.loosen(schema, 'more fields may be required') : schema;
}

function mapSchema(node: SchemaNode, context: Context): JsonSchema {
  const [keyNode, valueNode] = node.children as [SchemaNode, SchemaNode];
  const [key, value] = [setsOf(keyNode, context), entryOf(valueNode, context)];
  const dropsKeys = key.absent !== false;
  const schema = sized(
    { type: 'object', propertyNames: unrefused(key), additionalProperties: dropsKeys || value.schema },
    node,
    context,
    {
      leavesOut: dropsKeys || value.leavesOut,
    },
  );
  const keepsKeys = ['string', 'enum'].includes(keyNode.name) && !dropsKeys;
  return keepsKeys ? schema : context.document.loosen(schema, 'keys may be dropped or become equal');
}

function rowsSchema(node: SchemaNode, context: Context): JsonSchema {
  const columns = node.children.map((column) => entryOf(column, context));
  const items = columns.map(({ schema }) => schema);
  const leavesOut = columns.some((column) => column.leavesOut);
  const isSingle = !node.name.endsWith('s');
  if (isSingle && !leavesOut) return context.document.tuple(items);
  const base = { type: 'array', items: union(...items), ...(isSingle && { minItems: items.length }) };
  const schema = sized(base, node, context, { leavesOut, factor: items.length || 1 });
  return isSingle || items.length > 1
    ? context.document.loosen(schema, 'each place in a row has its own schema')
    : schema;
}

function alternativeSets(name: string, node: SchemaNode, context: Context): Sets {
  const [branches, isExact] = context.document.measure(() => node.children.map((branch) => setsOf(branch, context)));
  const values = branches.map(({ value }) => value);
  const absent = branches.length > 0 ? intersection(...branches.map((branch) => branch.absent)) : NOT_NULL;
  if (name === 'anyof' || branches.length < 2) return { value: union(...values), absent };
  if (name === 'oneof') {
    return {
      value: isExact ? { oneOf: values } : context.document.loosen(union(...values), 'exactly one must fit'),
      absent,
    };
  }
  const needsValue = branches.every((branch) => branch.absent !== false);
  return { value: intersection(...branches.map(unrefused), needsValue ? union(...values) : true), absent };
}

function conditionSets(node: SchemaNode, context: Context): Sets {
  const cases = casesOf(node);
  const [tests, areExact] = context.document.measure(() => cases.map(([test]) => setsOf(test, context)));
  const isExact = areExact && cases.length <= MOST_EXACT_CASES;
  const outside = (sets: JsonSchema[]): JsonSchema => (isExact ? complement(union(...sets)) : true);
  const noneBefore = (index: number): JsonSchema => outside(tests.slice(0, index).map(({ value }) => value));
  const allAbsent = intersection(...tests.map(({ absent }) => absent));
  const [whenElse, whenNull] = node.children.slice(-2) as [SchemaNode, SchemaNode];
  const ways: [reached: JsonSchema, sets: Sets][] = [
    ...cases.map(([, then], index): [JsonSchema, Sets] => [
      intersection(tests[index]!.value, noneBefore(index)),
      then.name === 'pass' ? giving(true) : setsOf(then, context),
    ]),
    [outside([...tests.map(({ value }) => value), allAbsent]), setsOf(whenElse, context)],
    [allAbsent, whenNull.name === 'escalate' ? { value: false, absent: NOT_NULL } : setsOf(whenNull, context)],
  ];
  const gather = (kind: keyof Sets): JsonSchema =>
    union(...ways.map(([reached, sets]) => intersection(reached, sets[kind])));
  return {
    value: isExact ? gather('value') : context.document.loosen(gather('value'), 'a test picks the branch'),
    absent: gather('absent'),
  };
}

/** Some methods repeat their schemas in the description, which nesting them would make grow without bound. */
function bounded(sets: Sets, repeats: boolean, context: Context): Sets {
  return repeats && JSON.stringify(sets).length > LONGEST_REPEATED
    ? unknownSets(context, 'it is too involved to describe')
    : sets;
}

function nestedSets(node: SchemaNode, context: Context): Sets {
  const name = argumentOf<string>(node, 'name');
  const owner = context.owner.engineFor(name);
  if (!owner) return unknownSets(context, `it nests ${JSON.stringify(name)}`);
  const within = { ...context, owner };
  const value = context.document.refer(name, within, () => setsOf(owner.tree, within).value);
  const canBeAbsent = outcomesOf(owner.tree, 'other', owner).some(isAbsence);
  return { value, absent: canBeAbsent && context.document.loosen(NOT_NULL, 'the nested schema drops only some data') };
}

function unknownSets({ document }: Context, reason: string): Sets {
  const anything = document.loosen(NOT_NULL, reason);
  return { value: anything, absent: anything };
}

/** For a method that does more with its inner schema's value, and may refuse that or leave it out. */
function transformedSets(node: SchemaNode, inner: Sets, context: Context): Sets {
  const value = context.document.loosen(inner.value, `${node.name} may refuse the value`);
  const leavesOut = !TRANSFORMING.includes(node.name) && outcomesOf(node, 'other', context.owner).some(isAbsence);
  return { value, absent: union(inner.absent, leavesOut && value) };
}

function withDefault(node: SchemaNode, schema: JsonSchema): JsonSchema {
  const word = argumentOf(node, 'word');
  const isJsonSide = node.children[0]!.children.length === 0 && isScalar(word) && typeof word !== 'bigint';
  return isJsonSide ? annotate(schema, { default: word }) : schema;
}

function setsOf(node: SchemaNode, context: Context): Sets {
  const name = builtInName(node, context.owner);
  const scalar = scalarSchema(name, node, context);
  if (scalar !== undefined) {
    if (!context.coerce) return giving(scalar);
    const spellings =
      name === 'string' ? ['number'] : name === 'integer' || name === 'number' ? ['string'] : ['string', 'number'];
    return giving(
      context.document.loosen(union(scalar, ...spellings.map((type) => ({ type }))), 'coerced values are checked too'),
    );
  }
  if (name === undefined) {
    const embedded = embeddedSchema(node, context);
    return embedded === undefined
      ? unknownSets(context, `${node.name} is a custom method`)
      : giving(intersection(embedded, NOT_NULL));
  }
  const inner = (): Sets => setsOf(node.children[0]!, name === 'coerce' ? { ...context, coerce: true } : context);
  if ([...TRANSPARENT, 'optional', 'nullable'].includes(name)) return inner();
  if ([...TRANSFORMING, ...CODE, 'view'].includes(name)) return transformedSets(node, inner(), context);
  switch (name) {
    case 'array': {
      const { schema, leavesOut } = entryOf(node.children[0]!, context);
      return giving(sized({ type: 'array', items: schema }, node, context, { leavesOut }));
    }
    case 'object':
      return giving(objectSchema(node, context));
    case 'map':
      return giving(mapSchema(node, context));
    case 'tuple':
    case 'tuples':
    case 'duple':
    case 'duples':
      return giving(rowsSchema(node, context));
    case 'default':
      return giving(withDefault(node, unrefused(inner())));
    case 'discard':
      return { value: false, absent: NOT_NULL };
    case 'anyof':
    case 'oneof':
    case 'allof':
      return bounded(alternativeSets(name, node, context), name !== 'anyof', context);
    case 'not': {
      const [{ value }, isExact] = context.document.measure(inner);
      return giving(
        isExact ? complement(orNull(value)) : context.document.loosen(NOT_NULL, 'some values are not allowed'),
      );
    }
    case 'if':
    case 'switch': {
      const { value, absent } = conditionSets(node, context);
      return bounded({ value: intersection(value, NOT_NULL), absent: intersection(absent, NOT_NULL) }, true, context);
    }
    case 'nest':
      return nestedSets(node, context);
    default:
      return giving(['null', 'pass', 'escalate'].includes(name) ? false : NOT_NULL);
  }
}
