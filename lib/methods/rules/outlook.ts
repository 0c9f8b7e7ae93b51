/** Makes a value of the program side what an expression expects, by its shape. It runs under a meter. */
import { pay, payToRead } from '../../cel/meter.js';
import { Need } from '../../cel/needs.js';
import { readNumeric } from '../../cel/numbers.js';
import { inPlace, isDecimal, meantBy, shapesByKey, spanOf, unlistedOf } from '../../cel/shapes.js';
import { isBytes } from '../../json/bytes.js';
import { LOOSE_NUMBER } from '../../json/number.js';
import { Numeral } from '../../json/numeral.js';
import { contentOf, type Fields, getOwn, isDate, isMap, setOwn } from '../../json/value.js';
import { wordAs } from '../../schema/constants.js';
import { hasOption } from '../../schema/tree.js';
import { holds, matches } from '../../shape/holds.js';
import { retyped } from '../../shape/keys.js';
import { alternativesOf, partsOfShape, typesOf } from '../../shape/members.js';
import { ANY, isOnlyNull, NEVER, unionOf } from '../../shape/sets.js';
import type { ObjectShape, Shape, TextPattern } from '../../shape/shape.js';
import { fieldsOf, unlistedIn } from '../shared/fields.js';

/** What is worked out once for a shape. */
export interface Facts {
  readonly all: readonly Shape[];
  readonly lists: readonly Shape[];
  readonly maps: readonly Shape[];
  /** The alternatives that a collector could give. */
  readonly meant: Shape;
  readonly isListed: boolean;
  readonly takesDates: boolean;
  readonly staysMissing: boolean;
  readonly keepsAll: boolean;
  readonly keepsScalars: boolean;
  readonly keepsNull: boolean;
  readonly standIn: unknown;
}

const WHOLE = Object.assign(new Need(), { isWhole: true });
const NOTHING = new Need();
const COST = 16;

const isLeaf = (value: unknown): boolean => typeof value !== 'object' || !value || isDate(value) || isBytes(value);
const listsFields = (shape: Shape): boolean => shape.kind === 'object' && shape.fields.length > 0;

export function mayHoldDecimal(shape: Shape): boolean {
  return spanOf(shape, partsOfShape)?.some(isDecimal) ?? true;
}

function mayHold(shape: Shape, value: unknown): boolean {
  pay(COST);
  if (typeof value === 'string') payToRead(value.length);
  return holds(shape, value) !== false;
}

/** Whether an object may be of the shape, by its keys and by those values that hold no others. */
function mayFit(shape: Shape, input: object): boolean {
  if (shape.kind !== 'object') return true;
  const listed = shapesByKey(shape);
  const fields = fieldsOf(input, [...listed.keys()], 'compose') ?? {};
  const keys = Object.keys(fields);
  pay(COST + keys.length + listed.size);
  return (
    (Boolean(shape.rest ?? shape.matching) || keys.every((key) => listed.has(key) || fields[key] === undefined)) &&
    shape.fields.every(({ key, shape: field, isRequired }) => {
      const value = getOwn(fields, key);
      return value === undefined ? !isRequired : !isLeaf(value) || mayHold(field, value);
    })
  );
}

/** NEVER for a field that a collector would not give. */
function memberIn(shape: Shape, key: unknown): Shape {
  if (shape.kind === 'array') return shape.prefix?.[key as number] ?? shape.rest;
  if (shape.kind !== 'object') return shape.kind === 'map' ? shape.values : ANY;
  const { matching, rest = NEVER } = shape;
  const isMatch = ({ pattern }: { pattern: TextPattern }): boolean => {
    pay(COST * (key as string).length);
    return matches(pattern, key as string);
  };
  return shapesByKey(shape).get(key as string) ?? matching?.find(isMatch)?.shape ?? (rest.isTolerated ? NEVER : rest);
}

/** Where several shapes may hold a container, its members decide between them, each for itself. */
function memberOfAny(shapes: readonly Shape[], key: unknown): Shape {
  if (shapes.length < 2) return memberIn(shapes[0] ?? ANY, key);
  pay(2 * COST * shapes.length);
  return unionOf(shapes.map((shape) => memberIn(shape, key)));
}

/** When collecting, it only turns decimals into numbers. When composing, it gives what a collector would have. */
export class Outlook {
  private readonly known = new WeakMap<Shape, Facts>();

  constructor(
    private readonly isComposing: boolean,
    /** Hears the length of each list, which a getter may have kept from the budget. */
    private readonly onList: (length: number) => void,
  ) {}

  /** Undefined for a value that a collector would leave out. */
  of(given: unknown, shape: Shape, need: Need): unknown {
    const facts = this.factsOf(shape);
    if (facts.keepsAll || (given === undefined && facts.staysMissing)) return given;
    const value = given === undefined || (given === null && !facts.keepsNull) ? facts.standIn : given;
    if (value === undefined || value === null) return value;
    if (typeof value !== 'object') return facts.keepsScalars ? value : this.leaf(value, shape, facts);
    if (facts.takesDates && value instanceof Date) return value;
    if (value instanceof Numeral) return this.leaf(facts.all.some(isDecimal) ? value.text : value.value, shape, facts);
    if (facts.isListed && facts.maps.length === 1 && !need.isWhole && !need.each) {
      const picked = this.picked(value, facts.maps[0] as ObjectShape, need);
      if (picked) return picked;
    }
    // Listed fields are read from an instance itself, and all else from what its `toJSON` gives.
    const content = facts.isListed ? value : contentOf(value);
    if (isLeaf(content)) return this.leaf(content, shape, facts);
    const part = need.isWhole ? WHOLE : need;
    return Array.isArray(content) ? this.list(content, facts.lists, part) : this.map(value, facts.maps, part);
  }

  factsOf(shape: Shape): Facts {
    return this.known.get(shape) ?? this.learn(shape);
  }

  payForList(length: number): void {
    this.onList(length);
    pay(2 * length);
  }

  payForFields(count: number): void {
    pay(4 * count);
  }

  private learn(shape: Shape): Facts {
    const { isComposing } = this;
    const all = alternativesOf(shape);
    const meant = meantBy(shape);
    const ofKinds = (...kinds: string[]): Shape[] =>
      meant.filter(({ kind }) => ['any', 'not', ...kinds].includes(kind));
    const notes = (isComposing && spanOf(shape, inPlace)) || [];
    const word = notes.find((each) => each.standIn !== undefined)?.standIn;
    const whole = unionOf(meant);
    const facts = {
      all,
      lists: ofKinds('array'),
      maps: ofKinds('object', 'map'),
      meant: whole,
      isListed: meant.every(listsFields),
      takesDates: meant.some(({ kind }) => kind === 'date'),
      staysMissing: notes.some((each) => each.staysMissing),
      keepsAll: !isComposing && !mayHoldDecimal(shape),
      keepsScalars: !all.some((each) => isDecimal(each) || each.settle || (each.isTolerated && !isOnlyNull(each))),
      keepsNull: !isComposing || holds(whole, null) !== false,
      // A composer has read the word as its JSON side has it.
      standIn: typeof word === 'string' && holds(whole, word) === false ? wordAs(word, false, typesOf(whole)) : word,
    };
    this.known.set(shape, facts);
    return facts;
  }

  private leaf(value: unknown, shape: Shape, { all, meant }: Facts): unknown {
    const text = typeof value === 'string' ? value.trim() : undefined;
    if (text === '' && all.some((each) => each.isTolerated && 'patterns' in each)) return this.of(null, shape, WHOLE);
    const fits = (each: Shape): boolean =>
      isDecimal(each) && text !== undefined ? LOOSE_NUMBER.test(text) : all.length === 1 || mayHold(each, value);
    const found = all.find(fits);
    const settled = found?.settle ? (pay(COST), found.settle(value)) : value;
    if (found && isDecimal(found)) return typeof settled === 'string' ? readNumeric(settled.trim()) : settled;
    return this.isComposing && found?.isTolerated && !found.settle ? retyped(text ?? value, meant) : settled;
  }

  /** The quick way for a few listed fields of a plain object. It is copied only if one of them changes. */
  private picked(input: object, shape: ObjectShape, need: Need): Fields | undefined {
    if (Object.getPrototypeOf(input) !== Object.prototype) return undefined;
    const listed = shapesByKey(shape);
    let result = input as Fields;
    for (const key of need.fields.keys()) {
      const field = listed.get(key);
      if (!field) return undefined;
      this.payForFields(1);
      const given = getOwn(result, key);
      const value = this.of(given, field, need.fields.get(key)!);
      if (value === given) continue;
      if (result === input) result = (pay(listed.size), { ...input });
      setOwn(result, key, value);
    }
    return result;
  }

  private list(list: readonly unknown[], shapes: readonly Shape[], need: Need): unknown[] {
    const each = need.isWhole ? need : (need.each ?? NOTHING);
    const result: unknown[] = [];
    this.payForList(list.length);
    for (let index = 0; index < list.length; index++) {
      const element = this.of(list[index], memberOfAny(shapes, index), each);
      if (element !== undefined) result.push(element);
    }
    return result;
  }

  private map(input: object, candidates: readonly Shape[], need: Need): unknown {
    const shapes = candidates.length > 1 ? candidates.filter((shape) => mayFit(shape, input)) : candidates;
    const [first = ANY] = shapes;
    const needsAll = need.isWhole || need.each !== undefined;
    const member = (key: unknown, value: unknown): unknown => {
      pay(4);
      return this.of(
        value,
        memberOfAny(shapes, key),
        need.isWhole ? need : (need.fields.get(key as string) ?? NOTHING),
      );
    };
    if (isMap(input) && (first.kind !== 'object' || (first.origin && hasOption(first.origin, '-map')))) {
      return new Map(Array.from(input, ([key, value]) => [key, member(key, value)]));
    }
    const listed = first.kind === 'object' ? shapesByKey(first) : undefined;
    const named = [...(needsAll && listed ? listed : need.fields).keys()];
    const fields = fieldsOf(input, named, 'compose');
    if (!fields) return input;
    if (fields !== input) pay(COST + Object.keys(fields).length * 4);
    const others = listed && !unlistedOf(first as ObjectShape)[0] ? {} : (unlistedIn(input, fields, 'compose') ?? {});
    const result: Fields = {};
    for (const key of needsAll ? new Set([...named, ...need.fields.keys(), ...Object.keys(others)]) : named) {
      const given = getOwn(listed?.has(key) ? fields : others, key);
      const isThere = listed?.has(key) || (given !== undefined && memberIn(first, key) !== NEVER);
      const value = isThere ? member(key, given) : undefined;
      if (value !== undefined) setOwn(result, key, value);
    }
    return result;
  }
}
