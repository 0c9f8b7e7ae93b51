/** Scalar shapes as JSON Schema. */
import { COMPACT } from '../../json/encode.js';
import { showData } from '../../json/show.js';
import { TEXT_CLASSES, UUID } from '../../text/classes.js';
import { toPortable } from '../../text/patterns/unicode.js';
import { holds, identityOf } from '../holds.js';
import { alternativesOf } from '../members.js';
import type { LiteralShape, NumberShape, Shape, StringShape, TextPattern } from '../shape.js';
import { constrain, type JsonSchema, type Keywords, orNull, sizeKeywords } from './keywords.js';

/** The keywords for a shape, and the reasons why they take more than it holds. */
export interface Said {
  readonly schema: JsonSchema;
  readonly unsaid: readonly string[];
  /** It has a keyword that a validator need not check, so what it refuses is not known. */
  readonly isAdvice?: boolean;
}

const FORMATS = ['email', 'uri', 'hostname', 'ipv4', 'ipv6', 'date', 'time', 'date-time'];
const NUMBER_KEYWORDS = { min: 'minimum', max: 'maximum', xmin: 'exclusiveMinimum', xmax: 'exclusiveMaximum' } as const;

/** Each part is its keywords, or the name of the option that has none. */
function together(base: Keywords, parts: readonly (Keywords | string)[]): Said {
  const options = new Set(parts.filter((part) => typeof part === 'string'));
  const said = parts.filter((part) => typeof part !== 'string');
  return {
    schema: said.reduce(constrain, base),
    unsaid: options.size > 0 ? [`it also checks ${[...options].join(', ')}`] : [],
    isAdvice: said.some((keywords) => 'format' in keywords),
  };
}

function sayNumber(shape: NumberShape): Said {
  const bounds = (['min', 'max', 'xmin', 'xmax'] as const).flatMap((name): (Keywords | string)[] => {
    const limit = shape[name];
    return limit === undefined ? [] : [typeof limit === 'number' ? { [NUMBER_KEYWORDS[name]]: limit } : `-${name}`];
  });
  const factors = shape.multiplesOf ?? [];
  const multiples = factors.map((factor) => (typeof factor === 'number' ? { multipleOf: factor } : '-multipleof'));
  return {
    ...together({ type: shape.isInteger ? 'integer' : 'number' }, [...bounds, ...multiples]),
    // Many validators divide in binary, where 0.07 is no multiple of 0.01.
    isAdvice: factors.some((factor) => !Number.isInteger(Number(factor) * 1024)),
  };
}

function classKeywords(name: string): Keywords | string {
  if (FORMATS.includes(name)) return { format: name };
  const characters = TEXT_CLASSES.get(name)?.characters;
  const pattern = characters
    ? `^[${characters}]+$`
    : name === 'uuid'
      ? UUID.source
      : name === 'entier' && '^[+-]?\\d+$';
  return pattern ? { pattern } : '-is';
}

export function portable({ source, ignoreCase }: TextPattern): string | undefined {
  return toPortable(source, ignoreCase);
}

function sayString(shape: StringShape): Said {
  const patterns = (shape.patterns ?? [])
    .map(portable)
    .map((pattern) => (pattern === undefined ? '-regexp' : { pattern }));
  return together({ type: 'string' }, [
    sizeKeywords(shape, 'Length'),
    ...(shape.classes ?? []).map(classKeywords),
    ...patterns,
  ]);
}

const ENCODINGS = new Map([
  ['base64', 'base64'],
  ['base64url', 'base64url'],
  ['base32', 'base32'],
  ['hex', 'base16'],
]);

/** How one should spell the text that an operator reads. It may read other spellings too. */
export function adviceOf(shape: Shape): Keywords | undefined {
  const { format, specimens } = shape;
  const texts = format ? alternativesOf(shape).filter((each) => each.kind === 'string') : [];
  if (texts.length === 0) return undefined;
  if (format === 'json') return { contentMediaType: 'application/json' };
  if (ENCODINGS.has(format!)) return { contentEncoding: ENCODINGS.get(format!) };
  // The checks of the text itself may ask for another spelling.
  const isPossible = specimens?.some((specimen) => holds(shape, specimen) !== false);
  return isPossible && FORMATS.includes(format!) ? { format } : undefined;
}

/** A value as a JSON Schema can hold it: JSON, with doubles for bigints. */
export function asJson(value: unknown): unknown {
  return JSON.parse(showData(value, COMPACT));
}

function sayLiteral({ values }: LiteralShape): Said {
  const words = values.filter((value) => value !== null);
  const spelled = [...new Map(words.map(asJson).map((word) => [JSON.stringify(word), word])).values()];
  const [first] = spelled;
  let schema: JsonSchema = words.length > 0 && { enum: spelled };
  if (words.length > 0 && spelled.every((word) => typeof word === 'string')) schema = { type: 'string', enum: spelled };
  else if (spelled.length === 1 && typeof first === 'boolean') schema = { type: 'boolean', const: first };
  const isRounded = words.some((word) => identityOf(word) !== identityOf(asJson(word)));
  return {
    schema: words.length < values.length ? orNull(schema) : schema,
    unsaid: isRounded ? ['large integers are rounded here'] : [],
  };
}

/** Undefined for a shape that is made of others. Program data is described as `JSON.stringify` would write it. */
export function sayScalar(shape: Shape): Said | undefined {
  switch (shape.kind) {
    case 'any':
    case 'never':
      return { schema: shape.kind === 'any', unsaid: [] };
    case 'boolean':
      return { schema: { type: 'boolean' }, unsaid: [] };
    case 'date':
      return { schema: { type: 'string', format: 'date-time' }, unsaid: [], isAdvice: true };
    case 'bytes':
      return { schema: true, unsaid: ['it is bytes'] };
    case 'literal':
      return sayLiteral(shape);
    case 'number':
    case 'bigint':
      return sayNumber(shape);
    case 'string':
      return sayString(shape);
    default:
      return undefined;
  }
}
