/** Makes random values of a shape. */
import { copyData } from '../../json/data.js';
import { type Fields, isRecord, setOwn } from '../../json/value.js';
import { partsOfShape } from '../../shape/members.js';
import { isOnlyNull } from '../../shape/sets.js';
import type { ArrayShape, MapShape, ObjectShape, Shape, Size } from '../../shape/shape.js';
import { isFound } from '../solver/search.js';
import type { Sets } from '../solver/sets.js';
import { identityOf, type Term } from '../solver/terms.js';
import type { Random } from './random.js';
import { likelyNumbers, likelyTexts, oddNumber, oddText } from './scalars.js';
import { BY_FORM, moment, OTHER_SPELLINGS, word } from './vocabulary.js';

/** The chance of each thing that may be done. */
export interface Style {
  /** A field that need not be there. */
  readonly optional: number;
  /** Null, the ends of bounds, empty containers and unusual text. */
  readonly odd: number;
  /** A hint, or a value that is used already: what rules tend to ask for. */
  readonly echo: number;
  readonly mostElements: number;
}

export const STYLES = {
  real: { optional: 0.8, odd: 0, echo: 0, mostElements: 3 },
  plain: { optional: 0.5, odd: 0.05, echo: 0.7, mostElements: 1 },
  odd: { optional: 0.7, odd: 0.35, echo: 0.25, mostElements: 3 },
} satisfies Record<string, Style>;

/** Gives text that is likely to pass the conditions of a shape, if it knows any. */
export type Speller = (shape: Shape, style: Style, name: string) => string | undefined;

// Past these, a value gets only what it must have.
const ENOUGH_VALUES = 300;
const ENOUGH_RECURSIONS = 1;
const DEEPEST = 40;

/** How many rows make an array long enough. */
const leastParts = (whole: Shape, part: Shape): number =>
  whole.kind === 'array' && part.kind === 'array' ? Math.ceil((whole.min ?? 0) / (part.min || 1)) : 1;

/** The words and numbers in the text of a test, and those beside the numbers. */
function literalsIn(test: string): unknown[] {
  return Array.from(test.matchAll(/"([^"]*)"|'([^']*)'|\b\d+(?:\.\d+)?/g)).flatMap<unknown>(
    ([token, double, single]) => {
      const number = Number(token);
      return double ?? single ?? [number, number + 1, number - 1];
    },
  );
}

/** Undefined stands for no value throughout. */
export class Drawer {
  private readonly hints = new Set<unknown>([0, 1]);
  private style: Style = STYLES.real;
  private used: unknown[] = [];
  private count = 0;
  private depth = 0;
  /** The nested schemas around the value. */
  private around: Shape[] = [];

  constructor(
    private readonly sets: Sets,
    readonly random: Random,
    private readonly spell?: Speller,
  ) {}

  hint(value: unknown): void {
    this.hints.add(value);
  }

  /** Takes hints from the tests of a shape's conditions. */
  heed({ conditions = [] }: Shape): void {
    for (const { test } of conditions) {
      for (const text of [test].flat())
        if (typeof text === 'string') for (const value of literalsIn(text)) this.hint(value);
    }
  }

  /** A value that may still fail a condition. `name` is that of its field. */
  draw(shape: Shape, style: Style, name = ''): unknown {
    [this.style, this.used, this.count, this.depth, this.around] = [style, [], 0, 0, []];
    return this.value(shape, name);
  }

  private get isDeepEnough(): boolean {
    return this.around.length - new Set(this.around).size > ENOUGH_RECURSIONS;
  }

  private get hasEnough(): boolean {
    return this.count > ENOUGH_VALUES || this.isDeepEnough;
  }

  private value(shape: Shape, name: string): unknown {
    const { sets } = this;
    sets.terms.budget.spend(4);
    if (this.depth > DEEPEST) return this.solved(sets.of(shape));
    this.heed(shape);
    this.count++;
    this.depth++;
    let drawn;
    for (const candidate of this.candidates(shape, name)) {
      // What the members of a plain union or a reference gave is checked already.
      const isChecked =
        shape.kind === 'reference' ||
        (shape.kind === 'union' && !shape.isExclusive && !shape.examples && !shape.specimens);
      if (candidate !== undefined && (isChecked || sets.holds(sets.of(shape), candidate) !== false)) drawn = candidate;
      // To try a container again is costly, and multiplies with each level.
      if (drawn !== undefined || (typeof (candidate ?? {}) === 'object' && sets.find(sets.of(shape)) === 'empty'))
        break;
    }
    this.depth--;
    if (drawn === undefined) return this.solved(sets.of(shape));
    if (typeof drawn !== 'object') this.used.push(drawn);
    return drawn;
  }

  private solved(term: Term): unknown {
    const result = this.sets.find(term);
    if (!isFound(result)) return undefined;
    this.sets.terms.budget.spend(result.weight);
    return copyData(result.value);
  }

  private *candidates(shape: Shape, name: string): Generator<unknown> {
    const { random, style, sets } = this;
    const { examples = [], specimens = [] } = shape;
    if (examples.length > 0 && random.chance(style === STYLES.real ? 1 : 0.3)) yield copyData(random.pick(examples));
    const isScalar = shape.kind === 'string' || shape.kind === 'number' || shape.kind === 'any';
    if (isScalar && !shape.specimens && random.chance(style.echo)) {
      const echoes = random.chance(0.5) ? this.used.slice(-8) : [...this.hints].slice(-50);
      yield* random.shuffled(echoes);
    }
    for (const { parts } of shape.conditions ?? []) {
      for (let round = 0; parts && round < 4; round++) {
        const length = round < 3 ? random.between(1, style.mostElements) : leastParts(shape, parts.shape);
        const values = Array.from({ length: this.hasEnough ? round : length }, () => this.value(parts.shape, name));
        if (!values.includes(undefined)) yield parts.join(values);
      }
    }
    if (shape.kind === 'string' && shape.conditions && style !== STYLES.real) {
      const others = OTHER_SPELLINGS.get(shape.format);
      if (others && random.chance(style.odd)) yield* random.shuffled(others);
      if (random.chance(0.5)) yield this.spell?.(shape, random.pick([STYLES.real, style]), name);
    }
    if (shape.format !== undefined && BY_FORM.has(shape.format) && random.chance(1 - style.odd))
      yield BY_FORM.get(shape.format)!(random);
    if (specimens.length > 0 && random.chance(1 - style.odd / 2))
      yield* random.shuffled(specimens).map((each) => copyData(each));
    switch (shape.kind) {
      case 'never':
        return;
      case 'any':
      case 'not':
        if (random.chance(style.odd)) yield random.pick([null, 0, 1.5, true, '', [], {}, [1], { a: 1 }]);
        return yield* [
          ...likelyTexts({ kind: 'string' }, name, random, sets.terms.budget),
          random.between(1, 100),
          true,
        ];
      case 'boolean':
        return yield random.chance(0.5);
      case 'date':
        return yield moment(random);
      case 'bytes':
        return yield new TextEncoder().encode(word(random));
      case 'literal': {
        const value = random.pick(shape.values);
        return yield copyData(value ?? (random.chance(style.odd) ? null : random.pick(shape.values)));
      }
      case 'number':
      case 'bigint':
        for (const value of [
          ...(random.chance(style.odd) ? [oddNumber(shape, random)] : []),
          ...likelyNumbers(shape, name, random),
        ]) {
          yield shape.kind === 'bigint' && Number.isInteger(value) ? BigInt(value) : value;
        }
        return;
      case 'string':
        if (random.chance(style.odd)) yield oddText(shape, this.hintedSize(100_000), random);
        return yield* likelyTexts(shape, name, random, sets.terms.budget);
      case 'reference': {
        this.around.push(shape.target());
        const value = this.value(shape.target(), name);
        this.around.pop();
        return yield value;
      }
      case 'union':
        for (const member of this.inOrder(shape.members)) yield this.value(member, name);
        return;
      case 'intersection':
        return yield* this.common(shape.members, name);
      case 'array':
        for (let round = 0; round < 3; round++) yield this.array(shape, name);
        return;
      default:
        for (let round = 0; round < 3; round++)
          yield shape.kind === 'map' ? this.map(shape, name) : this.object(shape, name);
    }
  }

  /** Null comes last, unless it is time to end. */
  private inOrder(members: readonly Shape[]): Shape[] {
    const isNullFirst = this.isDeepEnough || this.random.chance(this.style.odd / 2);
    const rank = (shape: Shape): number => {
      if (isOnlyNull(shape)) return isNullFirst ? -1 : 3;
      const isVague = shape.isTolerated || shape.kind === 'any' || shape.kind === 'not';
      return isVague
        ? 2 * +this.random.chance(1 - this.style.odd)
        : +(this.hasEnough && partsOfShape(shape).length > 0);
    };
    return this.random
      .shuffled(members)
      .map((shape) => ({ shape, rank: rank(shape) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ shape }) => shape);
  }

  /** A value of one member, or the fields of all. */
  private *common(members: readonly Shape[], name: string): Generator<unknown> {
    const telling = members.filter(({ kind }) => kind !== 'not' && kind !== 'any');
    for (let round = 0; round < (this.hasEnough ? 1 : 6); round++) {
      const values = (telling.length > 0 ? telling : members).map((member) => this.value(member, name));
      const records = values.filter(isRecord);
      if (records.length > 1) yield Object.fromEntries(records.flatMap((record) => Object.entries(record)));
      yield* values;
    }
  }

  /** A rule's numbers may be about lengths. */
  private hintedSize(most: number): number {
    return this.random.pick(
      [...this.hints].filter(
        (hint): hint is number => Number.isInteger(hint) && (hint as number) >= 0 && (hint as number) <= most,
      ),
    );
  }

  private size({ min = 0, max = Infinity }: Size, usual: number): number {
    const { random, style } = this;
    if (this.hasEnough) return min;
    if (random.chance(style.odd))
      return Math.min(max, Math.max(min, random.pick([0, min + 12, this.hintedSize(ENOUGH_VALUES * 4)])));
    return Math.min(max, Math.max(min, usual));
  }

  private array(shape: ArrayShape, name: string): unknown[] {
    const { prefix = [], rest, contains, isUnique } = shape;
    const wanted = contains?.min ?? 0;
    const usual = prefix.length > 0 ? prefix.length : this.random.between(1, this.style.mostElements);
    const length = Math.max(this.size(shape, usual), wanted > 0 ? prefix.length + wanted : 0);
    const [elements, seen] = [[] as unknown[], new Set<string>()];
    for (let misses = 0; elements.length < length && misses < 10 + length;) {
      const index = elements.length;
      const own = prefix[index] ?? rest;
      const element = this.value(
        contains && index >= length - wanted ? { kind: 'intersection', members: [contains.shape, own] } : own,
        name.replace(/s$/, ''),
      );
      if (element === undefined) break;
      if (isUnique && seen.size === seen.add(identityOf(element)).size) misses++;
      else elements.push(element);
    }
    return elements;
  }

  private map(shape: MapShape, name: string): Map<unknown, unknown> {
    const length = this.size(shape, this.random.between(1, this.style.mostElements));
    const entries = Array.from({ length }, () => [this.value(shape.keys, ''), this.value(shape.values, name)] as const);
    return new Map(entries.filter((entry) => !entry.includes(undefined)));
  }

  private object(shape: ObjectShape, name: string): Fields {
    const { random, style } = this;
    const { fields, matching = [], rest, keys = { kind: 'string' }, max = Infinity } = shape;
    const object: Fields = {};
    let room = max - fields.filter(({ isRequired }) => isRequired).length;
    for (const { key, shape: field, isRequired } of fields) {
      const isShunned =
        this.hasEnough || room <= 0 || (style === STYLES.real && (field.isDeprecated || isOnlyNull(field)));
      if (!isRequired && (isShunned || !random.chance(style.optional))) continue;
      if (!isRequired) room--;
      const value = this.value(field, key);
      if (value !== undefined) setOwn(object, key, value);
    }
    if ((!rest || (rest.isTolerated && style === STYLES.real && !shape.min)) && matching.length === 0) return object;
    // An object that lists fields gets others only if it must, or to be odd.
    let size = Object.keys(object).length;
    const length = this.size(shape, fields.length > 0 ? size : random.between(1, style.mostElements));
    for (let tries = 2 * (length - size) + 4; size < length && tries > 0; tries--) {
      const among = matching.length > 0 && (!rest || random.chance(0.7)) ? random.pick(matching) : undefined;
      const key = this.value(among ? { kind: 'string', patterns: [among.pattern] } : keys, '');
      if (typeof key !== 'string' || Object.hasOwn(object, key) || fields.some((field) => field.key === key)) continue;
      const value = this.value(among?.shape ?? rest!, name.replace(/s$/, ''));
      if (value === undefined) continue;
      setOwn(object, key, value);
      size++;
    }
    return object;
  }
}
