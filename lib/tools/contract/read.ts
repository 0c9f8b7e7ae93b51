/** Checks a stored contract, and gives its types as shapes. What it does not know it refuses. */
import { SchemaError } from '../../errors/classes.js';
import { describe } from '../../errors/describe.js';
import { didYouMean } from '../../errors/suggest.js';
import { atPath, quote } from '../../errors/wording.js';
import { toPointer } from '../../json/pointer.js';
import { type Fields, getOwn, isRecord, type Key } from '../../json/value.js';
import type { Direction } from '../../schema/tree.js';
import { ANY, BOOLEAN, BYTES, DATE, NEVER, NOT_NULL, NUMBER, ONLY_NULL, STRING } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { DIRECTIONS, type TypeName, VERSION } from './format.js';

/** One of the contract's nested types knows its name. */
export type RecordedShape = Shape & { readonly nestedAs?: string };

interface Member {
  readonly shape: Shape;
  readonly isRequired: boolean;
}

export interface RecordedType extends Member {
  /** As it is stored, in compact JSON. */
  readonly text: string;
}

type Types = Record<Direction, ReadonlyMap<string, RecordedType>>;

/** The types of a contract, by direction and by name. */
export interface RecordedTypes extends Types {
  readonly nested: Types;
}

type Path = readonly Key[];

const DEEPEST = 1500;

const MAY_REFUSE = [{ reason: 'it may refuse the value' }];

const NAMED: Record<TypeName, Shape> = {
  string: STRING,
  number: NUMBER,
  bigint: { kind: 'bigint' },
  boolean: BOOLEAN,
  null: ONLY_NULL,
  date: DATE,
  bytes: BYTES,
  unknown: ANY,
  nonnull: NOT_NULL,
  opaque: { kind: 'any', conditions: MAY_REFUSE },
  never: NEVER,
};

/** The key that tells each kind of type, and those that may stand beside it. */
const FORMS: Record<string, readonly string[]> = {
  enum: [],
  bigint: [],
  array: [],
  tuple: ['rest'],
  object: ['keys', 'rest'],
  map: ['keys'],
  anyOf: [],
  tolerated: [],
  allOf: [],
  nest: [],
};

function broken(path: Path, reason: string): never {
  throw new SchemaError('BAD_ARGUMENT', `the contract is broken: ${atPath(toPointer(path), reason)}`);
}

function expected(path: Path, wanted: string, found: unknown): never {
  return broken(path, found === undefined ? `${wanted} is missing` : `expected ${wanted}, got ${describe(found)}`);
}

function tableAt(value: unknown, path: Path, known?: readonly string[]): Fields {
  if (!isRecord(value)) return expected(path, 'an object', value);
  const stray = known && Object.keys(value).find((key) => !known.includes(key));
  return stray === undefined ? value : broken(path, `unknown key ${quote(stray)}${didYouMean(stray, known!)}`);
}

function listAt<Each>(value: unknown, path: Path, read: (element: unknown, path: Path) => Each): Each[] {
  if (!Array.isArray(value)) return expected(path, 'an array', value);
  return Array.from(value, (element, index) => read(element, [...path, index]));
}

function wordAt(value: unknown, path: Path): unknown {
  const isWord = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
  return isWord ? value : expected(path, 'a string, a number or a boolean', value);
}

/** The types of one direction. */
class Reader {
  readonly targets = new Map<string, RecordedType>();

  constructor(
    private readonly direction: Direction,
    private readonly nested: Fields,
  ) {
    for (const [name, type] of Object.entries(nested)) {
      const shape: RecordedShape = { ...this.type(type, ['nested', direction, name]), nestedAs: name };
      this.targets.set(name, { shape, isRequired: true, text: JSON.stringify(type) });
    }
    this.refuseCircles();
  }

  readonly member = (value: unknown, path: Path): Member => {
    if (!isRecord(value) || !Object.hasOwn(value, 'optional'))
      return { shape: this.type(value, path), isRequired: true };
    return { shape: this.type(tableAt(value, path, ['optional']).optional, [...path, 'optional']), isRequired: false };
  };

  readonly type = (value: unknown, path: Path): Shape => {
    if (path.length > DEEPEST) return broken(path, 'the type is too deep');
    if (typeof value === 'string') {
      if (Object.hasOwn(NAMED, value)) return NAMED[value as TypeName];
      return broken(path, `unknown type ${quote(value)}${didYouMean(value, Object.keys(NAMED))}`);
    }
    if (!isRecord(value)) return expected(path, 'a type', value);
    const form = Object.keys(value).find((key) => Object.hasOwn(FORMS, key));
    const table = tableAt(value, path, form ? [form, ...FORMS[form]!] : Object.keys(FORMS));
    return form ? this.compound(form, table, path) : expected(path, 'a type', value);
  };

  private compound(form: string, table: Fields, path: Path): Shape {
    const [content, inside] = [table[form], [...path, form]];
    const beside = (key: string): Shape | undefined =>
      Object.hasOwn(table, key) ? this.type(table[key], [...path, key]) : undefined;
    switch (form) {
      case 'enum':
        return { kind: 'literal', values: listAt(content, inside, wordAt) };
      case 'bigint':
        if (typeof content !== 'string' || !/^-?\d+$/.test(content)) return expected(inside, 'digits as text', content);
        return { kind: 'literal', values: [BigInt(content)] };
      case 'array':
        return { kind: 'array', rest: this.type(content, inside) };
      case 'tuple': {
        const places = listAt(content, inside, this.member);
        const min = places.findLastIndex(({ isRequired }) => isRequired) + 1;
        if (places.slice(0, min).some(({ isRequired }) => !isRequired))
          return broken(inside, 'only the last places may be optional');
        return { kind: 'array', prefix: places.map(({ shape }) => shape), min, rest: beside('rest') ?? NEVER };
      }
      case 'object': {
        const entries = Object.entries(tableAt(content, inside));
        const fields = entries.map(([key, member]) => ({ key, ...this.member(member, [...inside, key]) }));
        const [keys, rest] = [beside('keys'), beside('rest')];
        // An index signature would keep a program's interfaces from fitting the written type.
        const isTolerated = this.direction === 'compose' && fields.length > 0 && rest === ANY;
        return { kind: 'object', fields, keys, rest: isTolerated ? { ...ANY, isTolerated } : rest };
      }
      case 'map':
        return {
          kind: 'map',
          keys: this.type(getOwn(table, 'keys'), [...path, 'keys']),
          values: this.type(content, inside),
        };
      case 'nest':
        if (typeof content !== 'string') return expected(inside, 'a name', content);
        if (!Object.hasOwn(this.nested, content))
          return broken(inside, `/nested/${this.direction} has no type named ${quote(content)}`);
        return { kind: 'reference', name: content, isLinked: true, target: () => this.targets.get(content)!.shape };
      default: {
        const members = listAt(content, inside, this.type);
        if (members.length === 0) return broken(inside, 'the list is empty');
        if (form === 'allOf') return { kind: 'intersection', members };
        if (form === 'tolerated') return { kind: 'union', members, isTolerated: true };
        return { kind: 'union', members, ...(members.some((each) => each.isTolerated) && { conditions: MAY_REFUSE }) };
      }
    }
  }

  /** A type may hold itself only within an array, an object or a Map. */
  private refuseCircles(): void {
    const isSettled = new Map<string, boolean>();
    const visit = (shape: Shape, depth: number): void => {
      if ('members' in shape) for (const member of shape.members) visit(member, depth + 1);
      if (shape.kind === 'reference') follow(shape.name, depth + 1);
    };
    const follow = (name: string, depth: number): void => {
      if (isSettled.get(name)) return;
      if (isSettled.has(name) || depth > DEEPEST)
        broken(['nested', this.direction, name], 'the type nests itself without end');
      isSettled.set(name, false);
      visit(this.targets.get(name)!.shape, depth);
      isSettled.set(name, true);
    };
    for (const name of this.targets.keys()) follow(name, 0);
  }
}

export function readContract(stored: unknown): RecordedTypes {
  const version = getOwn(tableAt(stored, []), 'version');
  if (Number.isInteger(version) && (version as number) > VERSION) {
    const reason = `the contract has version ${version}, which is newer than this xjson-ts reads (${VERSION}); update xjson-ts`;
    throw new SchemaError('BAD_ARGUMENT', reason);
  }
  if (version !== VERSION) expected(['version'], `the version ${VERSION}`, version);
  const contract = tableAt(stored, [], ['version', ...DIRECTIONS, 'nested']);
  const nested = tableAt(getOwn(contract, 'nested'), ['nested'], DIRECTIONS);
  const [collect, compose] = DIRECTIONS.map((direction) => {
    const reader = new Reader(direction, tableAt(getOwn(nested, direction), ['nested', direction]));
    const read = (type: unknown, path: Path): RecordedType => ({
      ...(direction === 'collect' ? reader.member(type, path) : { shape: reader.type(type, path), isRequired: true }),
      text: JSON.stringify(type),
    });
    const entries = Object.entries(tableAt(getOwn(contract, direction), [direction]));
    return {
      own: new Map(entries.map(([name, type]) => [name, read(type, [direction, name])])),
      nested: reader.targets,
    };
  });
  return {
    collect: collect!.own,
    compose: compose!.own,
    nested: { collect: collect!.nested, compose: compose!.nested },
  };
}
