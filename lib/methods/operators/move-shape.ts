/** The shapes of `move`. */
import { isScalar } from '../../json/value.js';
import type { SchemaNode } from '../../schema/tree.js';
import type { Shapes, ShapeSite } from '../../shape/describer.js';
import { alternativesOf, memberOf } from '../../shape/members.js';
import { ANY, isNever, NEVER, noted, provided, STRING, union, unionOf } from '../../shape/sets.js';
import type { ObjectShape, Shape } from '../../shape/shape.js';
import { dictionaryOf } from '../containers/member-shapes.js';
import { operatorShapes } from './operator-shape.js';

export type Path = readonly string[];
export type Move = readonly [from: Path, to: Path];

/** What stands in one place of the data: a value of the shape, or, unless `isSure`, nothing. */
interface Spot {
  readonly shape: Shape;
  readonly isSure: boolean;
}

const NOTHING: Spot = { shape: NEVER, isSure: false };
// Each move that may or may not happen can double the alternatives.
const MOST_ALTERNATIVES = 32;

const either = (spots: readonly Spot[]): Spot => ({
  shape: unionOf(spots.map(({ shape }) => shape)),
  isSure: spots.every(({ isSure }) => isSure),
});

function spotIn(object: ObjectShape, key: string): Spot {
  const field = object.fields.find((each) => each.key === key);
  const shape = field?.shape ?? memberOf(object, key);
  return shape.isTolerated && !field ? NOTHING : { shape, isSure: field?.isRequired ?? false };
}

function withSpot({ min: _min, max: _max, ...object }: ObjectShape, key: string, { shape, isSure }: Spot): ObjectShape {
  const field = isNever(shape) ? [] : [{ key, shape, isRequired: isSure }];
  const isListed = object.fields.some((each) => each.key === key);
  return {
    ...object,
    fields: isListed
      ? object.fields.flatMap((each) => (each.key === key ? field : each))
      : [...object.fields, ...field],
  };
}

/** Moves one value, and notes whether data can get in the way of that. */
class Mover {
  mayBlock = false;

  /** The value at a path, and what stays without it. */
  take(spot: Spot, [key, ...path]: Path): { value: Spot; rest: Spot } {
    if (key === undefined) return { value: spot, rest: NOTHING };
    const parts = this.plainParts(spot.shape).map((shape) => {
      if (shape.kind === 'any') return { value: { shape, isSure: false }, rest: { shape, isSure: false } };
      if (shape.kind !== 'object') return { value: NOTHING, rest: { shape, isSure: true } };
      const { value, rest } = this.take(spotIn(shape, key), path);
      const object = withSpot(shape, key, rest);
      const isEmptied =
        value.isSure && object.fields.length === 0 && !object.matching && (!object.rest || object.rest.isTolerated);
      const isSure = isNever(value.shape) || object.fields.some(({ isRequired }) => isRequired);
      return { value, rest: isEmptied ? NOTHING : { shape: object, isSure } };
    });
    const absent = spot.isSure ? [] : [NOTHING];
    return {
      value: either([...parts.map(({ value }) => value), ...absent]),
      rest: either([...parts.map(({ rest }) => rest), ...absent]),
    };
  }

  put(spot: Spot, [key, ...path]: Path, value: Spot): Spot {
    if (isNever(value.shape)) return spot;
    const isSure = spot.isSure || value.isSure;
    if (key === undefined) {
      this.mayBlock ||= !isNever(spot.shape);
      return { shape: value.isSure ? value.shape : union(spot.shape, value.shape), isSure };
    }
    const filled = this.plainParts(spot.shape).map((shape) => {
      if (shape.kind === 'object') return withSpot(shape, key, this.put(spotIn(shape, key), path, value));
      this.mayBlock = true;
      return shape.kind === 'any' || !value.isSure ? shape : NEVER;
    });
    const made = spot.isSure
      ? NEVER
      : withSpot({ kind: 'object', fields: [] }, key, this.put(NOTHING, path, { ...value, isSure: true }));
    return { shape: union(...filled, made), isSure };
  }

  /** The alternatives of a shape, with anything for those that a path may lead into in ways of their own. */
  private plainParts(shape: Shape): Shape[] {
    const parts = alternativesOf(shape);
    const isOpaque = (part: Shape): boolean =>
      part.kind === 'literal' ? !part.values.every(isScalar) : ['any', 'not', 'array', 'map'].includes(part.kind);
    if (parts.length <= MOST_ALTERNATIVES && !parts.some(isOpaque)) return parts;
    this.mayBlock = true;
    return [ANY];
  }
}

function moved(shape: Shape, moves: readonly Move[], mover = new Mover()): Shape {
  return moves.reduce((whole, [from, to]) => {
    // Each alternative keeps its own value.
    const parts = alternativesOf(whole);
    const results = (parts.length > MOST_ALTERNATIVES ? [whole] : parts).map((part) => {
      const { value, rest } = mover.take({ shape: part, isSure: true }, from);
      const staysPut = !value.isSure && rest.isSure === false;
      return mover.put(staysPut && to.length > 0 ? { ...rest, isSure: true } : rest, to, value).shape;
    });
    return unionOf(results);
  }, shape);
}

export function movedShapes(site: ShapeSite<{ inner: SchemaNode }>, moves: readonly Move[]): Shapes {
  const isInReach = moves.every((paths) => paths.every((path) => path.length <= site.setting.reach));
  const mayBlock = (): boolean => {
    const mover = new Mover();
    const reach = moves.reduce((sum, [from, to]) => sum + Math.max(from.length, to.length), 0);
    moved(site.inner(site.args.inner, { reach: Math.min(reach, 16) }).gives(), moves, mover);
    return mover.mayBlock;
  };
  const outermost = (inner: Shape): Shape =>
    moves.some(([, to]) => to.length === 0) ? ANY : union(dictionaryOf(STRING, ANY), inner);
  const program = (inner: Shape): Shape => (isInReach ? moved(inner, moves) : outermost(inner));
  // A composer passes over a field that is in its place already.
  const lenient = { ...site.condition('move may refuse the value'), isLeniency: true };
  const unmoved = (inner: Shape): Shape => provided(noted(outermost(inner), { isTolerated: true }), lenient);
  return operatorShapes(site, {
    collected: program,
    composed: (inner) => union(program(inner), unmoved(inner)),
    accepts: site.isCollecting && site.setting.reach === Infinity && !mayBlock() ? 'all' : undefined,
    makesJson: true,
  });
}
