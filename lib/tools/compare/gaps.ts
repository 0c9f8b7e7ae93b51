/** Finds the places at which one shape holds values that another does not. */
import type { SchemaNode } from '../../schema/tree.js';
import { type Fields, getOwn, type Key } from '../../json/value.js';
import { NEVER } from '../../shape/sets.js';
import type { ArrayShape, MapShape, ObjectShape, Shape } from '../../shape/shape.js';
import { type Found, isFound } from '../solver/search.js';
import type { Reading, Sets } from '../solver/sets.js';
import type { Term } from '../solver/terms.js';

/** Stands in a path for any key that is not listed. */
export const ANY_KEY = '*';
const MOST_GAPS = 50;

/** One of the two shapes at a place, and the nearest method that is known for it. */
export interface Part {
  readonly shape: Shape;
  readonly origin: SchemaNode | undefined;
}

export interface Gap {
  readonly keys: readonly Key[];
  /** The same place in `whole`, which has some key of an object where `keys` has any. */
  readonly route: readonly Key[];
  readonly inner: Part;
  readonly outer: Part;
  /** The gap is that a field may be missing. */
  readonly isMissing: boolean;
  /** The whole values that have the gap. */
  readonly term: Term | undefined;
  /** What stands at the place in these. */
  readonly own: Term | undefined;
  /** What may stand at the place, if something was found. */
  readonly local: Found | undefined;
  /** A whole value that has the gap, if one was found. */
  readonly whole: Found | undefined;
}

interface Place {
  readonly keys: readonly Key[];
  readonly route: readonly Key[];
  readonly inner: Part;
  readonly outer: Part;
  /** The whole values that have such a value along the route, or else at any place that the keys stand for. */
  readonly around: (term: Term, isOnRoute: boolean) => Term;
}

type Container = ArrayShape | ObjectShape | MapShape;

/** The members of two containers that answer to each other. */
interface Members {
  readonly key: Key;
  readonly inner: Shape;
  readonly outer: Shape;
  /** The containers with such a member at the key. */
  readonly at: (term: Term) => Term;
  /** The same at any key that this one stands for. */
  readonly anywhere?: (term: Term) => Term;
  readonly mayBeMissing?: boolean;
  /** It stands for the unlisted fields of an object. */
  readonly isRest?: boolean;
}

/** A shape, and those in it that are about the same value. */
export function shapesAt(root: Shape, entersNot = true): Shape[] {
  const shapes = new Set([root]);
  for (const shape of shapes) {
    if (shape.kind === 'reference') shapes.add(shape.target());
    else if (shape.kind === 'not' && entersNot) shapes.add(shape.shape);
    else if ('members' in shape) for (const member of shape.members) shapes.add(member);
  }
  return [...shapes];
}

/** Where a value has a gap: under which index or key, where the gap stands for several. */
export function routeIn(value: unknown, { keys, route, own, isMissing }: Gap, sets: Sets): readonly Key[] {
  function search(member: unknown, depth: number): Key[] | undefined {
    const key = keys[depth];
    if (key === undefined) {
      return (member === undefined ? isMissing : !isMissing && sets.holds(own!, member) !== false) ? [] : undefined;
    }
    if (typeof member !== 'object' || member === null) return undefined;
    for (const name of typeof key === 'number' || key === ANY_KEY ? [route[depth]!, ...Object.keys(member)] : [key]) {
      const rest = search(getOwn(member as Fields, String(name)), depth + 1);
      if (rest) return [name, ...rest];
    }
    return undefined;
  }
  return (own && search(value, 0)) ?? route;
}

/** A reference is followed, so that a schema within itself is known again. */
function partOf(shape: Shape, around?: Part): Part {
  const target = shape.kind === 'reference' && !shape.conditions ? shape.target() : shape;
  return { shape: target, origin: shape.origin ?? around?.origin };
}

export class GapSearch {
  private readonly placed: Gap[] = [];
  private overall: Gap | undefined;
  private readonly visited = new Set<Term>();

  constructor(
    private readonly sets: Sets,
    private readonly innerReading: Reading,
    private readonly outerReading: Reading,
  ) {}

  /** What is found so far. It stays when the budget runs out. */
  get gaps(): Gap[] {
    return this.placed.length === 0 && this.overall ? [this.overall] : this.placed;
  }

  /** The values of `inner` that `outer` lacks. */
  between(inner: Shape, outer: Shape): Term {
    const { sets } = this;
    return sets.terms.without(sets.of(inner, this.innerReading), sets.of(outer, this.outerReading));
  }

  /** Leaves `gaps` empty only if `inner` is proved to lie within `outer`. */
  run(inner: Shape, outer: Shape): Gap[] {
    const whole = this.between(inner, outer);
    const top: Place = {
      keys: [],
      route: [],
      inner: partOf(inner),
      outer: partOf(outer),
      around: (term) => this.sets.terms.and(whole, term),
    };
    this.overall = this.gapAt(top, whole);
    if (this.overall) this.visit(top);
    return this.gaps;
  }

  /** A gap of which nothing is known. */
  unplaced(inner: Shape, outer: Shape): Gap {
    return {
      keys: [],
      route: [],
      inner: partOf(inner),
      outer: partOf(outer),
      isMissing: false,
      term: undefined,
      own: undefined,
      local: undefined,
      whole: undefined,
    };
  }

  private gapAt({ around, ...place }: Place, own: Term, isMissing = false): Gap | undefined {
    const { sets } = this;
    const term = around(own, false);
    const onRoute = sets.find(around(own, true));
    const whole = onRoute === 'empty' ? sets.find(term) : onRoute;
    if (whole === 'empty') return undefined;
    const local = isMissing ? 'empty' : sets.find(own);
    return {
      ...place,
      isMissing,
      term,
      own,
      local: isFound(local) ? local : undefined,
      whole: isFound(whole) ? whole : undefined,
    };
  }

  private report(place: Place, own: Term, isMissing = false): void {
    const gap = this.placed.length < MOST_GAPS && this.gapAt(place, own, isMissing);
    if (gap) this.placed.push(gap);
  }

  private visit(place: Place): void {
    const { sets } = this;
    const { terms } = sets;
    const gap = this.between(place.inner.shape, place.outer.shape);
    if (this.placed.length >= MOST_GAPS || this.visited.has(gap) || sets.find(gap) === 'empty') return;
    this.visited.add(gap);
    // What no member accounts for is a gap of this place itself.
    const explained: Term[] = [];
    for (const [inner, outer] of this.containers(place)) {
      const within = (term: Term): Term => terms.and(sets.of(inner, this.innerReading), terms.kind(inner.kind, term));
      for (const members of this.membersOf(inner, outer)) {
        const { key, at, anywhere = at } = members;
        const memberGap = this.between(members.inner, members.outer);
        const isSettled = sets.find(memberGap) === 'empty';
        if (isSettled && !members.mayBeMissing) continue;
        const name = members.isRest ? this.keyIn(within(at(memberGap)), at(memberGap)) : undefined;
        const member: Place = {
          keys: [...place.keys, key],
          route: [...place.route, name ?? key],
          inner: partOf(members.inner, partOf(inner, place.inner)),
          outer: partOf(members.outer, partOf(outer, place.outer)),
          around(term, isOnRoute) {
            const container = !isOnRoute ? anywhere(term) : name === undefined ? at(term) : terms.field(name, term);
            return place.around(within(container), isOnRoute);
          },
        };
        if (members.mayBeMissing) {
          const missing = within(terms.not(at(terms.any)));
          explained.push(missing);
          this.report({ ...member, around: place.around }, missing, true);
        }
        if (isSettled) continue;
        explained.push(within(anywhere(memberGap)));
        this.visit(member);
      }
    }
    this.visited.delete(gap);
    this.report(place, terms.without(gap, terms.join('or', explained)));
  }

  /** The key of a field by which one of the `objects` passes a test. */
  private keyIn(objects: Term, test: Term): string | undefined {
    const result = this.sets.find(objects);
    const entries = isFound(result) ? Object.entries(result.value as object) : [];
    return entries.find((entry) => this.sets.holds(test, Object.fromEntries([entry])) !== false)?.[0];
  }

  /** Each container of the inner shape, with the one of the outer that is meant for it. */
  private *containers({ inner, outer }: Place): Generator<[Container, Container]> {
    const { sets } = this;
    const [all, innerShapes] = [shapesAt(outer.shape, false), shapesAt(inner.shape, false)];
    for (const shape of innerShapes) {
      if (shape.kind !== 'array' && shape.kind !== 'object' && shape.kind !== 'map') continue;
      if (sets.find(this.between(shape, outer.shape)) === 'empty') continue;
      const alike = all.filter((other): other is Container => other.kind === shape.kind);
      const meant = alike.length > 1 ? alike.filter((other) => this.hasSameTags(shape, other)) : alike;
      if (meant.length === 1) yield [shape, meant[0]!];
    }
  }

  private hasSameTags(inner: Container, outer: Container): boolean {
    const { sets } = this;
    return this.membersOf(inner, outer).every(
      (members) =>
        members.inner.kind !== 'literal' ||
        members.outer.kind !== 'literal' ||
        sets.find(sets.terms.and(sets.of(members.inner), sets.of(members.outer))) !== 'empty',
    );
  }

  private membersOf(inner: Container, outer: Container): Members[] {
    const { terms } = this.sets;
    if (inner.kind === 'map') {
      return [
        {
          key: ANY_KEY,
          inner: inner.values,
          outer: (outer as MapShape).values,
          at: (term) => terms.entry(terms.any, term),
        },
      ];
    }
    if (inner.kind === 'object') return this.fieldsOf(inner, outer as ObjectShape);
    const { prefix = [], rest } = outer as ArrayShape;
    const last = Math.max(prefix.length, inner.prefix?.length ?? 0);
    return Array.from({ length: last + 1 }, (_, index) => ({
      key: index,
      inner: inner.prefix?.[index] ?? inner.rest,
      outer: prefix[index] ?? rest,
      at: (term: Term) => terms.element(index, term),
      ...(index === last && { anywhere: (term: Term) => terms.count(last, term, 1) }),
    }));
  }

  private fieldsOf(inner: ObjectShape, outer: ObjectShape): Members[] {
    const { terms } = this.sets;
    const [innerFields, outerFields] = [inner, outer].map(
      ({ fields }) => new Map(fields.map((field) => [field.key, field])),
    );
    const keys = [...new Set([...innerFields!.keys(), ...outerFields!.keys()])];
    const takesMore = this.outerReading === 'open' || this.outerReading === 'given';
    // With patterns for keys, no one shape is that of an unlisted field.
    const innerRest = inner.matching?.length ? undefined : (inner.rest ?? NEVER);
    const outerRest = outer.matching?.length ? undefined : (outer.rest ?? (takesMore ? undefined : NEVER));
    const members = keys.flatMap((key): Members | [] => {
      const [has, wants] = [innerFields!.get(key), outerFields!.get(key)];
      const shapes = { inner: has?.shape ?? innerRest, outer: wants?.shape ?? outerRest };
      if (!shapes.inner || !shapes.outer) return [];
      const mayBeMissing = wants?.isRequired === true && !has?.isRequired;
      return {
        key,
        inner: shapes.inner,
        outer: shapes.outer,
        mayBeMissing,
        at: (term: Term) => terms.field(key, term),
      };
    });
    if (!innerRest || !outerRest) return members;
    const at = (term: Term): Term => terms.entry(terms.not(terms.literal(keys)), term);
    return [...members, { key: ANY_KEY, inner: innerRest, outer: outerRest, at, isRest: true }];
  }
}
