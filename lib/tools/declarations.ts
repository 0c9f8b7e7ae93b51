/** Writes the types of a collector's schema as TypeScript, by the rules that `Infer` follows for lists. */
import { unicodeEscape } from '../errors/wording.js';
import { builtInName, type Described } from '../json-schema/context.js';
import { CODE, type Outcome, outcomesOf, resultsOf, TRANSFORMING } from '../json-schema/outcomes.js';
import { isBytes } from '../json/bytes.js';
import { isScalar } from '../json/value.js';
import { argumentOf, hasOption, type KindValues, optionsOf, type SchemaNode, shapesOf } from '../schema/tree.js';

/** The members of a union. */
type Type = readonly string[];

const UNKNOWN = ['unknown'];
const OPERATOR_TYPES: Record<string, string> = {
  ...Object.fromEntries(['format', 'regsub', 'stringop', 'encoding'].map((name) => [name, 'string'])),
  ...Object.fromEntries(['base64', 'base32', 'uu', 'hex'].map((name) => [name, 'Uint8Array'])),
  datetime: 'Date',
  lmap: 'unknown[]',
};

function render(type: Type): string {
  return type.includes('unknown') ? 'unknown' : [...new Set(type)].join(' | ') || 'never';
}

const arrayOf = (type: Type): Type => [
  new Set(type).size > 1 && !type.includes('unknown') ? `(${render(type)})[]` : `${render(type)}[]`,
];
const tupleOf = (types: readonly Type[]): Type => [`[${types.map(render).join(', ')}]`];
const quoted = (text: string): string => JSON.stringify(text).replace(/[\u2028\u2029]/g, unicodeEscape);

function objectOf(fields: readonly (readonly [key: string, type: Type, isOptional?: boolean])[]): Type {
  const lines = fields.map(([key, type, isOptional]) => {
    const name = /^[A-Za-z_$][\w$]*$/.test(key) ? key : quoted(key);
    return `  ${name}${isOptional ? '?' : ''}: ${render(type).replaceAll('\n', '\n  ')};\n`;
  });
  return [lines.length > 0 ? `{\n${lines.join('')}}` : 'Record<string, never>'];
}

function typeOfValue(value: unknown): Type {
  if (isScalar(value))
    return [typeof value === 'string' ? quoted(value) : typeof value === 'bigint' ? `${value}n` : String(value)];
  if (Array.isArray(value)) return tupleOf(value.map(typeOfValue));
  if (value instanceof Date || value instanceof Map || isBytes(value))
    return [value instanceof Map ? 'Map<unknown, unknown>' : value.constructor.name];
  return objectOf(Object.entries(value as object).map(([key, member]) => [key, typeOfValue(member)]));
}

/** The keys or indices that `dictby` takes out of the objects or rows `level` containers further in. */
interface Dropped {
  readonly level: number;
  readonly keys: readonly string[];
  /** Gets the types of what is taken out. */
  readonly found: string[];
}

export class TypeWriter {
  constructor(
    private readonly owner: Described,
    private readonly side: 'program' | 'json',
    /** Gives the declared name of a nested schema. */
    private readonly nameOf: (nested: Described, wanted: string) => string,
  ) {}

  /** `undefined` at the top is left out, so that the name also serves where the schema is nested. */
  declaration(): string {
    return render(this.type(this.owner.tree));
  }

  private type(node: SchemaNode, dropped?: Dropped): Type {
    const name = builtInName(node, this.owner);
    const isJson = this.side === 'json';
    const same = (child: SchemaNode): Type => this.type(child, dropped);
    const inner = (): Type => same(node.children[0]!);
    if (name === undefined) return UNKNOWN;
    if ([...TRANSFORMING, ...CODE, 'mark'].includes(name)) return isJson ? inner() : this.operator(node);
    switch (name) {
      case 'boolean':
        return [hasOption(node, '-true') ? 'true' : hasOption(node, '-false') ? 'false' : 'boolean'];
      case 'true':
      case 'false':
      case 'null':
      case 'number':
      case 'string':
        return [name];
      case 'integer':
        return hasOption(node, '-big') ? [...(isJson ? ['number'] : []), 'bigint'] : ['number'];
      case 'enum':
        return argumentOf<unknown[]>(node, 'word').flatMap(typeOfValue);
      case 'encoded':
        return isJson ? UNKNOWN : ['string'];
      case 'optional':
      case 'dubious':
      case 'coerce':
      case 'message':
      case 'allof':
        return node.children.length > 0 ? inner() : [];
      case 'nullable':
        return [...inner(), 'null'];
      case 'default':
        return isJson ? inner() : this.withDefault(node, inner());
      case 'const':
        return isJson ? UNKNOWN : typeOfValue(argumentOf(node, 'word'));
      case 'discard':
      case 'pass':
      case 'escalate':
        return [];
      case 'anyof':
      case 'oneof':
        return node.children.flatMap(same);
      case 'if':
      case 'switch':
        return resultsOf(node).flatMap(same);
      case 'view':
        return same(node.children[isJson ? 0 : 1]!);
      case 'nest':
        return this.nested(node, dropped);
      default:
        return this.container(node, dropped);
    }
  }

  private withDefault(node: SchemaNode, inner: Type): Type {
    const word = argumentOf(node, 'word');
    const fits =
      typeof word === 'object' && word !== null
        ? shapesOf(node.children[0], 'collect').some((shape) => /array|object|map|date|bytes/.test(shape))
        : inner.includes(typeof word);
    return fits ? inner : [...inner, ...typeOfValue(word)];
  }

  private nested(node: SchemaNode, dropped: Dropped | undefined): Type {
    const wanted = argumentOf<string>(node, 'name');
    const target = this.owner.engineFor(wanted);
    if (!target) return UNKNOWN;
    const name = this.nameOf(target, wanted);
    if (!dropped) return [name];
    dropped.found.push('unknown');
    const row = dropped.level > 0 ? `${name}[number]` : name;
    const rest = [`Omit<${row}, ${dropped.keys.map(quoted).join(' | ')}>`];
    return dropped.level > 0 ? arrayOf(rest) : rest;
  }

  private container(node: SchemaNode, dropped: Dropped | undefined): Type {
    const isJson = this.side === 'json';
    const further = dropped?.level ? { ...dropped, level: dropped.level - 1 } : undefined;
    const members = (): Type[] => node.children.map((child) => this.type(child));
    switch (node.name) {
      case 'array':
        return arrayOf(this.type(node.children[0]!, further));
      case 'object':
        return this.row(node, dropped);
      case 'tuple':
      case 'duple':
        return isJson ? tupleOf(members()) : this.row(node, dropped);
      case 'tuples':
      case 'duples':
        return arrayOf(isJson || hasOption(node, '-flat') ? members().flat() : this.row(node, further));
      case 'map': {
        const [key, value] = members().map(render) as [string, string];
        if (hasOption(node, '-map') && !isJson) return [`Map<${key}, ${value}>`];
        return [key.startsWith('"') ? `{ [key in ${key}]?: ${value} }` : `{ [key: string]: ${value} }`];
      }
      default:
        return UNKNOWN;
    }
  }

  private row(node: SchemaNode, dropped: Dropped | undefined): Type {
    const isJson = this.side === 'json';
    const isListed = node.name.startsWith('tuple') || (hasOption(node, '-values') && !isJson);
    const names = new Map(isJson ? [] : optionsOf<KindValues['pairs']>(node, '-rename').flat());
    const keys = isListed ? [] : (node.args[0]!.value as KindValues['fields']).map(([key]) => names.get(key) ?? key);
    const leftOut: Outcome[] = isJson ? ['optional', 'value'] : ['optional'];
    const fields = node.children.map((child, index) => {
      const isOptional =
        node.name === 'object' && outcomesOf(child, 'missing', this.owner).some((outcome) => leftOut.includes(outcome));
      return [keys[index] ?? String(index), this.type(child), isOptional] as const;
    });
    const isKept = ([key]: (typeof fields)[number]): boolean => dropped?.level !== 0 || !dropped.keys.includes(key);
    dropped?.found.push(...fields.filter((field) => !isKept(field)).flatMap(([, type]) => type));
    const kept = fields.filter(isKept);
    if (!isListed) return objectOf(kept);
    const types = kept.map(([, type]) => type);
    return kept.some(([, , isOptional]) => isOptional) ? arrayOf(types.flat()) : tupleOf(types);
  }

  private operator(node: SchemaNode): Type {
    const [child] = node.children as [SchemaNode];
    if (node.name === 'mark') return tupleOf([typeOfValue(argumentOf(node, 'word')), this.type(child)]);
    const orNull = !CODE.includes(node.name) && this.type(child).includes('null') ? ['null'] : [];
    if (!node.name.startsWith('dictby')) return [OPERATOR_TYPES[node.name] ?? 'unknown', ...orNull];
    const dropped: Dropped = { level: 1, keys: argumentOf(node, 'key'), found: [] };
    const rows = this.type(child, dropped).filter((member) => member !== 'null');
    const row = rows.length === 1 && rows[0]!.endsWith('[]') ? rows[0]!.slice(0, -2) : 'unknown';
    if (!hasOption(node, '-map')) return [`{ [key: string]: ${row} }`, ...orNull];
    return [
      `Map<${dropped.keys.length > 1 ? 'string' : render(dropped.found.length > 0 ? dropped.found : UNKNOWN)}, ${row}>`,
      ...orNull,
    ];
  }
}
