/** Writes shapes as TypeScript types, by the rules that `Infer` follows for lists. */
import { unicodeEscape } from '../errors/wording.js';
import { isDate, isMap, isRecord, isScalar } from '../json/value.js';
import { holds } from '../shape/holds.js';
import { isNever, NEVER } from '../shape/sets.js';
import type { ArrayShape, Notes, ObjectShape, ReferenceShape, Shape } from '../shape/shape.js';

/** The members of a union. */
type Type = readonly string[];

const UNKNOWN = ['unknown'];
const NO_NOTES: Notes = {};
const SIMPLE = { boolean: 'boolean', string: 'string', bigint: 'bigint', date: 'Date', bytes: 'Uint8Array' } as const;

function render(type: Type): string {
  return type.includes('unknown') ? 'unknown' : [...new Set(type)].join(' | ') || 'never';
}

const grouped = (type: Type): string =>
  new Set(type).size > 1 && !type.includes('unknown') ? `(${render(type)})` : render(type);
const quoted = (text: string): string => JSON.stringify(text).replace(/[\u2028\u2029]/g, unicodeEscape);

/** A schema's text cannot end the comment, be a tag or a directive, or steer a terminal or an editor. */
function commentLines(text: string): string[] {
  return text
    .trim()
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) =>
      line
        .trim()
        .replace(/(?!\t)[\p{Cc}\p{Cs}\p{Bidi_Control}]/gu, unicodeEscape)
        .replaceAll('*/', '*\\/')
        .replace(/(?<!\w)@|@(?=internal)/g, '&#64;'),
    );
}

/** Notes stand on the shape itself, or on what it is besides null and a default. */
function notesOf(shape: Shape): Notes {
  if (shape.title || shape.description || shape.isDeprecated) return shape;
  const members = shape.kind === 'union' ? shape.members.filter((each) => !each.isTolerated) : [];
  const notes = members.map(notesOf).filter((each, index) => each !== NO_NOTES || members[index]!.kind !== 'literal');
  return notes.length === 1 ? notes[0]! : NO_NOTES;
}

/** What `describe` says of a shape, as a comment to put before its declaration. */
export function docComment(shape: Shape): string {
  const { title, description, isDeprecated } = notesOf(shape);
  const paragraphs = [title, description].filter((text) => text?.trim()).map((text) => commentLines(text!));
  if (isDeprecated) paragraphs.push(['@deprecated']);
  const lines = paragraphs.flatMap((paragraph, index) => (index > 0 ? ['', ...paragraph] : paragraph));
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join('');
  return `/**\n${lines.map((line) => ` *${line && ' '}${line}\n`).join('')} */\n`;
}

type Member = readonly [key: string, type: Type, isOptional?: boolean, comment?: string];

function objectType(fields: readonly Member[], rest?: Type): Type {
  const lines = fields.map(([key, type, isOptional, comment = '']) => {
    const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);
    return `${comment}${name}${isOptional ? '?' : ''}: ${render(type)};`;
  });
  if (rest) lines.push(`[key: string]: ${render(rest)};`);
  return [
    lines.length > 0
      ? `{\n${lines.map((line) => `  ${line.replaceAll('\n', '\n  ')}\n`).join('')}}`
      : 'Record<string, never>',
  ];
}

function typeOfValue(value: unknown): Type {
  if (isScalar(value))
    return [typeof value === 'string' ? quoted(value) : typeof value === 'bigint' ? `${value}n` : String(value)];
  if (Array.isArray(value)) return [`[${value.map((element) => render(typeOfValue(element))).join(', ')}]`];
  if (!isRecord(value)) return [isMap(value) ? 'Map<unknown, unknown>' : isDate(value) ? 'Date' : 'Uint8Array'];
  return objectType(Object.entries(value).map(([key, member]) => [key, typeOfValue(member)]));
}

/** What is only tolerated is no part of a type, which says what one should send. */
export class TypeWriter {
  private readonly open = new Set<Shape>();

  /** `nameOf` gives the declared name of a nested schema. One without a name is written in its place. */
  constructor(private readonly nameOf: (reference: ReferenceShape) => string | undefined) {}

  write(shape: Shape): string {
    return render(this.type(shape));
  }

  private readonly type = (shape: Shape): Type => {
    if (shape.isTolerated) return [];
    switch (shape.kind) {
      case 'any':
      case 'not':
        return UNKNOWN;
      case 'never':
        return [];
      case 'literal':
        return shape.values.flatMap(typeOfValue);
      case 'number':
        return shape.isBig ? ['number', 'bigint'] : ['number'];
      case 'array':
        return [this.array(shape)];
      case 'object':
        return this.object(shape);
      case 'map':
        return [`Map<${this.write(shape.keys)}, ${this.write(shape.values)}>`];
      case 'union':
        return shape.members.filter((member) => !this.isCovered(member, shape.members)).flatMap(this.type);
      case 'intersection':
        return shape.members.map(this.type).find((type) => !type.includes('unknown')) ?? UNKNOWN;
      case 'reference':
        return this.reference(shape);
      default:
        return [SIMPLE[shape.kind]];
    }
  };

  private reference(reference: ReferenceShape): Type {
    const [name, target] = [this.nameOf(reference), reference.target()];
    if (name !== undefined) return [name];
    // A union that holds itself gains nothing by that.
    if (this.open.has(target)) return [];
    this.open.add(target);
    const type = this.type(target);
    this.open.delete(target);
    return type;
  }

  /** A default adds nothing to a type that holds it. */
  private isCovered(member: Shape, members: readonly Shape[]): boolean {
    const others = members.filter((other) => other.kind !== 'literal' && !other.isTolerated);
    return (
      member.kind === 'literal' &&
      member.values.every((value) => value !== null && others.some((other) => holds(other, value, 'type')))
    );
  }

  private array({ prefix = [], rest, min = 0 }: ArrayShape): string {
    const others = `${grouped(this.type(rest))}[]`;
    if (prefix.length === 0 && !isNever(rest)) return others;
    const places = prefix.map((each, index) => (index < min ? this.write(each) : `${grouped(this.type(each))}?`));
    return `[${[...places, ...(isNever(rest) ? [] : [`...${others}`])].join(', ')}]`;
  }

  private object({ fields, keys, rest, matching = [] }: ObjectShape): Type {
    const others = [rest ?? NEVER, ...matching.map(({ shape }) => shape)].flatMap(this.type);
    if (keys && fields.length === 0) {
      const key = this.write(keys);
      return [key.startsWith('"') ? `{ [key in ${key}]?: ${render(others)} }` : `{ [key: string]: ${render(others)} }`];
    }
    const listed = fields.map(
      ({ key, shape, isRequired }) => [key, this.type(shape), !isRequired, docComment(shape)] as const,
    );
    // An index signature has to hold the listed fields too.
    const all = [...others, ...listed.flatMap(([, type, isOptional]) => (isOptional ? [...type, 'undefined'] : type))];
    return objectType(listed, others.length > 0 ? all : undefined);
  }
}
