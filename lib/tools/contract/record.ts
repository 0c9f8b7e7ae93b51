/** Records the types that a program is given by collectors, and may give to composers. */
import { engineOf } from '../../engine/access.js';
import { SchemaError } from '../../errors/classes.js';
import { quote } from '../../errors/wording.js';
import { isDate, isMap, isRecord, isScalar } from '../../json/value.js';
import { nameOf, targetOf } from '../../schema/links.js';
import type { Direction, SchemaNode } from '../../schema/tree.js';
import { Describer, mayBe, takenAt, WHOLE } from '../../shape/describer.js';
import { holds } from '../../shape/holds.js';
import { NEVER } from '../../shape/sets.js';
import type { ArrayShape, ObjectShape, ReferenceShape, Shape, UnionShape } from '../../shape/shape.js';
import { type Member, type StoredContract, type Table, type Type, VERSION } from './format.js';
import { isMerelyTried, isOpaque } from '../compare/meant.js';

// Shapes share their parts, and a contract spells each use out.
const MOST_PARTS = 200_000;

const memberOf = (type: Type, isRequired: boolean | undefined): Member => (isRequired ? type : { optional: type });
const membersOf = (type: Type): readonly Type[] => (typeof type === 'object' && 'anyOf' in type ? type.anyOf : [type]);
const distinct = <Each>(list: readonly Each[]): Each[] => [
  ...new Map(list.map((each) => [JSON.stringify(each), each])).values(),
];

function sorted<Each>(entries: Iterable<readonly [string, Each]>): Table<Each> {
  return Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** One spelling for a union, however the schema came to it: its words first, and null last. */
function anyOf(types: readonly Type[]): Type {
  const flat = types.flatMap(membersOf);
  if (flat.includes('unknown')) return 'unknown';
  const isEnum = (type: Type): type is Extract<Type, { enum: unknown }> => typeof type === 'object' && 'enum' in type;
  const words = flat.filter(isEnum).flatMap((type) => type.enum.filter((word) => !flat.includes(typeof word as Type)));
  const members = distinct<Type>([
    ...(words.length > 0 ? [{ enum: [...new Set(words)] }] : []),
    ...flat.filter((type) => !isEnum(type) && type !== 'never' && type !== 'null'),
    ...flat.filter((type) => type === 'null'),
  ]);
  return members.length > 1 ? { anyOf: members } : (members[0] ?? 'never');
}

function typeOfValue(value: unknown): Type {
  if (value === null) return 'null';
  if (typeof value === 'bigint') return { bigint: String(value) };
  if (typeof value !== 'object') return { enum: [value as string] };
  if (Array.isArray(value)) return { tuple: value.map(typeOfValue) };
  if (isMap(value))
    return { map: anyOf(Array.from(value.values(), typeOfValue)), keys: anyOf(Array.from(value.keys(), typeOfValue)) };
  if (!isRecord(value)) return isDate(value) ? 'date' : 'bytes';
  return { object: Object.fromEntries(Object.entries(value).map(([key, member]) => [key, typeOfValue(member)])) };
}

/** The types of one direction. */
export class Recorder {
  readonly schemas = new Map<string, Member>();
  readonly nested = new Map<string, Type>();
  private readonly names = new Map<Shape, string>();
  private readonly pending = new Map<string, { shape: Shape; file: string }>();
  private readonly files = new Map<SchemaNode, string>();
  private file = '';
  private parts = 0;

  constructor(
    private readonly direction: Direction,
    objects: Table<unknown>,
  ) {
    const describer = new Describer();
    const roots = Object.entries(sorted(Object.entries(objects))).map(([name, object]) => {
      const { tree } = engineOf(object, direction).source;
      this.files.set(tree, name);
      // `sides` would work out the JSON side too.
      const shapes = describer.shapesOf(tree, WHOLE);
      if (direction === 'compose')
        return { name, type: this.whole(takenAt(shapes, ['optional']), name), isRequired: true };
      return { name, type: this.whole(shapes.gives(), name), isRequired: !mayBe(shapes, 'optional') };
    });
    // Nested schemas join the list while it is gone through.
    for (const [name, { shape, file }] of this.pending) this.nested.set(name, this.whole(shape, file));
    for (const { name, type, isRequired } of roots) {
      const isNested = JSON.stringify(this.nested.get(name)) === JSON.stringify(type);
      this.schemas.set(name, memberOf(isNested ? { nest: name } : type, isRequired));
    }
  }

  /** What a nested type was recorded from. */
  shapeOf(name: string): Shape {
    return this.pending.get(name)!.shape;
  }

  private whole(shape: Shape, file: string): Type {
    [this.file, this.parts] = [file, 0];
    return this.type(shape);
  }

  private readonly type = (shape: Shape): Type => {
    if (++this.parts > MOST_PARTS)
      throw new SchemaError('LIMIT_EXCEEDED', `the type of ${quote(this.file)} is too large for a contract`);
    // What a composer only lets pass, such as data that has the callers' names already, is no promise.
    if (this.direction === 'compose' && shape.conditions?.some(({ isLeniency }) => isLeniency)) return 'never';
    switch (shape.kind) {
      case 'any':
      case 'not': {
        const isNonNull = shape.kind === 'not' && holds(shape.shape, null);
        if (this.direction === 'collect' || !isOpaque(shape)) return isNonNull ? 'nonnull' : 'unknown';
        return isNonNull ? { allOf: ['nonnull', 'opaque'] } : 'opaque';
      }
      case 'literal':
        return anyOf(shape.values.map(typeOfValue));
      case 'number':
      case 'bigint':
        return shape.isBig ? { anyOf: ['number', 'bigint'] } : shape.kind;
      case 'array':
        return this.array(shape);
      case 'object':
        return this.object(shape);
      case 'map':
        return { map: this.type(shape.values), keys: this.type(shape.keys) };
      case 'union':
        return this.union(shape);
      case 'intersection':
        return this.intersection(shape.members);
      case 'reference':
        return { nest: this.nameFor(shape) };
      default:
        return shape.kind;
    }
  };

  /** A default adds nothing to a type that holds it, and so stays free to change. */
  private union(shape: UnionShape): Type {
    const isTried = (member: Shape): boolean => this.direction === 'compose' && isMerelyTried(member, shape);
    const members = shape.members.filter((member) => !isTried(member));
    const others = members.filter(({ kind }) => kind !== 'literal');
    const adds = (value: unknown): boolean =>
      value === null || !others.some((other) => holds(other, value, isScalar(value) ? 'type' : 'full'));
    const type = anyOf(
      members.map((each) => this.type(each.kind === 'literal' ? { ...each, values: each.values.filter(adds) } : each)),
    );
    const tried = shape.members.filter(isTried).flatMap((member) => membersOf(this.type(member)));
    const tolerated = tried.filter((each) => each !== 'never' && !membersOf(type).includes(each));
    return tolerated.length > 0 ? anyOf([type, { tolerated }]) : type;
  }

  private intersection(members: readonly Shape[]): Type {
    const types = distinct(members.map(this.type)).filter((type) => type !== 'unknown');
    if (types.includes('never')) return 'never';
    const isNeverNull = members.some((each) => each.kind !== 'not' && holds(each, null, 'type') === false);
    const telling = types.filter((type) => type !== 'nonnull' || !isNeverNull || types.length === 1);
    return telling.length > 1 ? { allOf: telling } : (telling[0] ?? 'unknown');
  }

  private array({ prefix = [], rest, min = 0 }: ArrayShape): Type {
    const others = this.type(rest);
    if (prefix.length === 0) return { array: others };
    const tuple = prefix.map((each, index) => memberOf(this.type(each), index < min));
    return { tuple, ...(others !== 'never' && { rest: others }) };
  }

  private object({ fields, keys, rest = NEVER, matching = [] }: ObjectShape): Type {
    const object = Object.fromEntries(
      fields.map((each) => [each.key, memberOf(this.type(each.shape), each.isRequired)]),
    );
    const others = anyOf([rest, ...matching.map(({ shape }) => shape)].map(this.type));
    if (others === 'never') return { object };
    const keyType = keys ? this.type(keys) : 'string';
    return { object, ...(keyType !== 'string' && { keys: keyType }), rest: others };
  }

  /** A file goes by its name, and a definition by its file's and its own, so that neither moves when others come. */
  private nameFor(reference: ReferenceShape): string {
    const shape = reference.target();
    if (!this.names.has(shape)) {
      const { origin, name: own } = reference;
      const word = origin && (nameOf(origin)?.value as string | undefined);
      const target = origin && word !== undefined ? targetOf(origin) : undefined;
      const isFile = target !== undefined && target === target.source.tree;
      if (isFile && word !== 'self') this.files.set(target, word!);
      const file = (target && this.files.get(target.source.tree)) ?? this.file;
      const wanted = isFile ? file : `${file}.${own}`;
      let name = wanted;
      for (let copy = 2; this.pending.has(name); copy++) name = `${wanted}.${copy}`;
      this.names.set(shape, name);
      this.pending.set(name, { shape, file });
    }
    return this.names.get(shape)!;
  }
}

/** `objects` has the collectors and the composers by name. */
export function recordContract(objects: Record<Direction, Table<unknown>>): StoredContract {
  const [collect, compose] = [new Recorder('collect', objects.collect), new Recorder('compose', objects.compose)];
  return {
    version: VERSION,
    collect: sorted(collect.schemas),
    compose: sorted(compose.schemas),
    nested: { collect: sorted(collect.nested), compose: sorted(compose.nested) },
  };
}
