/** The checks of scalars and the bounds of containers, which mean the same in both directions. */
import { type Argument, argumentOf, hasOption, type SchemaNode, type Word } from '../schema/tree.js';
import { TEXT_CLASSES, UUID } from '../text/classes.js';
import { toPortable } from '../text/patterns/unicode.js';
import { globToRegexp } from '../text/patterns/glob.js';
import { EDIT_OPTIONS } from '../methods/shared/edits.js';
import { constrain, type JsonSchema, type Keywords } from './algebra.js';
import type { Context } from './context.js';

const NUMBER_KEYWORDS: Partial<Record<string, string>> = {
  '-min': 'minimum',
  '-max': 'maximum',
  '-xmin': 'exclusiveMinimum',
  '-xmax': 'exclusiveMaximum',
};
const CHECKS = ['-min', '-max', '-xmin', '-xmax', '-multipleof', '-test', '-true', '-false'];
const FORMATS = ['email', 'uri', 'hostname', 'ipv4', 'ipv6', 'date', 'time', 'date-time'];

/** Adds the keywords for each option. An option without any makes the schema looser. */
function withOptions(
  base: Keywords,
  options: readonly Argument[],
  context: Context,
  keywordsOf: (option: Argument) => Keywords | undefined,
): JsonSchema {
  const unsaid = new Set<string>();
  const schema = options.reduce((sum, option) => {
    const keywords = keywordsOf(option);
    if (!keywords) unsaid.add(option.name);
    return keywords ? constrain(sum, keywords) : sum;
  }, base);
  return unsaid.size === 0 ? schema : context.document.loosen(schema, `it also checks ${[...unsaid].join(', ')}`);
}

const checksOf = (node: SchemaNode): Argument[] => node.options.filter(({ name }) => CHECKS.includes(name));

/** `unit` is `Length`, `Items` or `Properties`; `factor` is the number of them that count as one. */
function sizeKeywords({ name, value }: Argument, unit: string, factor = 1): Keywords | undefined {
  const size = (Number(value) + (name === '-xmin' ? 1 : name === '-xmax' ? -1 : 0)) * factor;
  if (name === '-min' || name === '-xmin') return { [`min${unit}`]: Math.max(0, size) };
  if (name === '-max' || name === '-xmax') return size < 0 ? { not: {} } : { [`max${unit}`]: size };
  return name === '-multipleof' && value === 1 ? {} : undefined;
}

/** Where members can be left out, they do not count, and only a lower bound still holds. */
export function sized(
  base: Keywords,
  node: SchemaNode,
  context: Context,
  { leavesOut = false, factor = 1 } = {},
): JsonSchema {
  const unit = base.type === 'array' ? 'Items' : 'Properties';
  const options = node.options.filter(({ name }) => name === '-unique' || CHECKS.includes(name));
  const schema = withOptions(base, options, context, (option) => {
    if (leavesOut && !option.name.endsWith('min')) return undefined;
    return option.name === '-unique' ? { uniqueItems: true } : sizeKeywords(option, unit, factor);
  });
  return leavesOut && options.length > 0 ? context.document.loosen(schema, 'what is left out does not count') : schema;
}

function numberSchema(node: SchemaNode, context: Context): JsonSchema {
  const schema = withOptions({ type: node.name }, checksOf(node), context, ({ name, value }) => {
    if (typeof value !== 'number') return undefined;
    // Validators divide in binary, where 0.07 is no multiple of 0.01.
    if (name === '-multipleof') return Number.isInteger(value * 1024) ? { multipleOf: value } : undefined;
    return NUMBER_KEYWORDS[name] ? { [NUMBER_KEYWORDS[name]]: value } : undefined;
  }) as Keywords;
  if (node.name === 'number' || hasOption(node, '-big') || context.owner.direction === 'compose') return schema;
  return {
    ...schema,
    minimum: schema.minimum ?? Number.MIN_SAFE_INTEGER,
    maximum: schema.maximum ?? Number.MAX_SAFE_INTEGER,
  };
}

function classKeywords(name: string): Keywords | undefined {
  if (FORMATS.includes(name)) return { format: name };
  const characters = TEXT_CLASSES.get(name)?.characters;
  const pattern = characters
    ? `^[${characters}]+$`
    : name === 'uuid'
      ? UUID.source
      : name === 'entier' && '^[+-]?\\d+$';
  return pattern ? { pattern } : undefined;
}

function stringSchema(node: SchemaNode, context: Context): JsonSchema {
  const is = { edited: false, nocase: false, started: false, cut: false };
  return withOptions({ type: 'string' }, node.options, context, (option) => {
    const { name, value } = option;
    if (name === '-and' || name === '-reverse' || name === '-transform' || name in EDIT_OPTIONS)
      is.edited = name !== '-and';
    else if (name === '-nocase' || name === '-case') is.nocase = name === '-nocase';
    else if (name === '-start') is.started = value !== '';
    else if (name === '-clength') is.cut = value !== 0;
    else if (!['-null', '-isolate', '-first', '-last'].includes(name)) {
      if (is.edited) return undefined;
      if (name === '-is') return classKeywords(value as string);
      if (name === '-equal') return is.nocase || is.cut ? undefined : { const: value };
      if (name !== '-match' && name !== '-regexp') return sizeKeywords(option, 'Length');
      const pattern = toPortable(name === '-match' ? globToRegexp(value as string) : (value as string));
      return pattern === undefined || is.nocase || (is.started && name === '-regexp') ? undefined : { pattern };
    }
    return name === '-transform' ? undefined : {};
  });
}

function wordsSchema(words: readonly Word[], context: Context): JsonSchema {
  if (words.length === 0) return false;
  const values = [...new Set(words.map((word) => (typeof word === 'bigint' ? Number(word) : word)))];
  const schema = { ...(words.every((word) => typeof word === 'string') && { type: 'string' }), enum: values };
  return words.some((word) => typeof word === 'bigint')
    ? context.document.loosen(schema, 'large integers are rounded here')
    : schema;
}

/** The values, null aside, that a scalar method takes. Undefined for any other method. */
export function scalarSchema(name: string | undefined, node: SchemaNode, context: Context): JsonSchema | undefined {
  switch (name) {
    case 'boolean':
      return withOptions({ type: 'boolean' }, checksOf(node), context, (option) =>
        option.name === '-test' ? undefined : { const: option.name === '-true' },
      );
    case 'true':
    case 'false':
      return { type: 'boolean', const: name === 'true' };
    case 'integer':
    case 'number':
      return numberSchema(node, context);
    case 'string':
      return stringSchema(node, context);
    case 'enum':
      return wordsSchema(
        argumentOf<Word[]>(node, 'word').filter((word) => word !== null),
        context,
      );
    default:
      return undefined;
  }
}
