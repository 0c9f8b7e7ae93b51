/** The JSON that a composer gives. A description may take in more than the composer gives, never less. */
import { recode } from '../json/encode.js';
import { argumentOf, hasOption, type KindValues, type SchemaNode, type Word } from '../schema/tree.js';
import { annotate, type JsonSchema, NOT_NULL, orNull, union } from './algebra.js';
import { builtInName, type Context, type Described } from './context.js';
import { embeddedSchema, withDoubles } from './embedded.js';
import { resultsOf } from './outcomes.js';
import { scalarSchema, sized } from './scalars.js';

const NEVER_OPTIONAL = ['array', 'object', 'map', 'tuple', 'tuples', 'duple', 'duples', 'default', 'not'];

function canBeLeftOut(node: SchemaNode, owner: Described, open: readonly Described[] = []): boolean {
  const name = builtInName(node, owner);
  if (name === undefined) return true;
  if (name === 'optional') return !hasOption(node, '-emitnull');
  if (name !== 'nest')
    return !NEVER_OPTIONAL.includes(name) && node.children.some((child) => canBeLeftOut(child, owner, open));
  const target = owner.engineFor(argumentOf(node, 'name'));
  return !target || (!open.includes(target) && canBeLeftOut(target.tree, target, [...open, target]));
}

function objectSchema(node: SchemaNode, context: Context): JsonSchema {
  const fields = argumentOf<KindValues['fields']>(node, 'fields');
  const required = fields.filter(([, field]) => !canBeLeftOut(field, context.owner)).map(([key]) => key);
  const properties = Object.fromEntries(fields.map(([key, field]) => [key, produced(field, context)]));
  return sized(
    { type: 'object', properties, ...(required.length > 0 && { required }), additionalProperties: false },
    node,
    context,
  );
}

function ofOperator(node: SchemaNode, inner: JsonSchema, context: Context): JsonSchema {
  const schema = context.document.loosen(inner, `it is made by ${node.name}`);
  if (node.children[0]!.name !== 'string') return schema;
  if (node.name === 'datetime' && !hasOption(node, '-format')) return annotate(inner, { format: 'date-time' });
  return node.name === 'base64' && !hasOption(node, '-url') ? annotate(schema, { contentEncoding: 'base64' }) : schema;
}

export function produced(node: SchemaNode, context: Context): JsonSchema {
  const { document, owner } = context;
  const name = builtInName(node, owner);
  const scalar = scalarSchema(name, node, context);
  if (scalar !== undefined)
    return name === 'enum' && argumentOf<Word[]>(node, 'word').includes(null) ? orNull(scalar) : scalar;
  const of = (child: SchemaNode): JsonSchema => produced(child, context);
  const inner = (): JsonSchema => of(node.children[0]!);
  const word = (): JsonSchema => ({ const: withDoubles(recode(argumentOf(node, 'word'))) });
  switch (name) {
    case undefined:
      return embeddedSchema(node, context) ?? document.loosen(true, `${node.name} is a custom method`);
    case 'null':
      return { type: 'null' };
    case 'verbatim':
    case 'decoded':
    case 'encoded':
      return true;
    case 'discard':
    case 'pass':
    case 'escalate':
      return false;
    case 'array':
      return sized({ type: 'array', items: inner() }, node, context);
    case 'object':
      return objectSchema(node, context);
    case 'map': {
      const keepsKeys = node.children[0]!.name === 'string';
      return sized(
        { type: 'object', ...(keepsKeys && { propertyNames: inner() }), additionalProperties: of(node.children[1]!) },
        node,
        context,
      );
    }
    case 'tuple':
    case 'duple':
      return document.tuple(node.children.map(of));
    case 'tuples':
    case 'duples': {
      const schema = sized({ type: 'array', items: union(...node.children.map(of)) }, node, context, {
        factor: node.children.length || 1,
      });
      return node.children.length > 1 ? document.loosen(schema, 'each place in a row has its own schema') : schema;
    }
    case 'optional':
      return hasOption(node, '-emitnull') ? orNull(inner()) : inner();
    case 'nullable':
      return orNull(inner());
    case 'default':
      return union(inner(), word());
    case 'const':
      return word();
    case 'anyof':
      return union(...node.children.map(of));
    case 'oneof':
    case 'allof':
      return document.loosen(union(...node.children.map(of)), `${name} checks more`);
    case 'not':
      return document.loosen(NOT_NULL, 'some values are not allowed');
    case 'if':
    case 'switch':
      return document.loosen(union(...resultsOf(node).map(of)), 'a test picks the branch');
    case 'nest': {
      const wanted = argumentOf<string>(node, 'name');
      const target = owner.engineFor(wanted);
      if (!target) return document.loosen(true, `it nests ${JSON.stringify(wanted)}`);
      const within = { ...context, owner: target };
      return document.refer(wanted, within, () => produced(target.tree, within));
    }
    case 'dubious':
    case 'coerce':
    case 'message':
    case 'mark':
      return inner();
    default:
      return ofOperator(node, inner(), context);
  }
}
