/** The shapes of operators. */
import { isScalar } from '../../json/value.js';
import type { SchemaNode } from '../../schema/tree.js';
import {
  type Absence,
  byAbsence,
  mayBe,
  mayGiveNull,
  mayRefuse,
  type Outcome,
  type Setting,
  type Shapes,
  type ShapeSite,
} from '../../shape/describer.js';
import { alternativesOf, nullPartOf } from '../../shape/members.js';
import {
  ANY,
  besideNull,
  BOOLEAN,
  BYTES,
  DATE,
  isNever,
  NEVER,
  noted,
  ONLY_NULL,
  provided,
  STRING,
  union,
  withoutNull,
} from '../../shape/sets.js';
import type { Notes, Shape } from '../../shape/shape.js';

/** What an operator that needs text also takes the text of. */
export const TEXT_GIVEN = union(
  STRING,
  ...[{ kind: 'number', isBig: true } as const, BOOLEAN, BYTES, DATE].map((shape) =>
    noted(shape, { isTolerated: true }),
  ),
);

export interface Transformation {
  /** What the transform gives when collecting, from what the inner schema gave. */
  readonly collected: Shape | ((inner: Shape) => Shape);
  /** What it takes when composing, if that is more than it collects to. */
  readonly composed?: Shape | ((inner: Shape) => Shape);
  /** What is known of the JSON side beyond the inner schema's own shape. */
  readonly notes?: () => Notes;
  /** How the inner schema is built when composing. */
  readonly setting?: Partial<Setting>;
  /** It refuses nothing that its shapes hold, or when collecting nothing but what is no text. */
  readonly accepts?: 'all' | 'text' | undefined;
  readonly seesNull?: boolean;
  /** A composer can still give all that the inner schema can. */
  readonly makesJson?: boolean;
  /** It may give `undefined`. */
  readonly mayOmit?: boolean;
}

const resolved = (shape: Transformation['collected'], inner: () => Shape): Shape =>
  typeof shape === 'function' ? shape(inner()) : shape;

function withNotes(shape: Shape, site: ShapeSite<unknown>, { notes }: Transformation): Shape {
  if (!notes || site.setting.reach !== Infinity) return shape;
  // The operator nearest to the JSON decides how that is spelled.
  return besideNull(shape, (each) => (each.format ? each : noted(each, notes())));
}

function collectingShapes(site: ShapeSite<unknown>, node: SchemaNode, how: Transformation): Shapes {
  const inner = site.inner(node);
  const reason = `${site.node.name} may refuse the value`;
  const isText = (shape: Shape): boolean =>
    shape.kind === 'literal'
      ? shape.values.every(isScalar)
      : ['string', 'number', 'bigint', 'boolean'].includes(shape.kind);
  const acceptsAll = (): boolean =>
    how.accepts === 'all' ||
    (how.accepts === 'text' && alternativesOf(site.inner(node, { reach: 0 }).gives()).every(isText));
  const keepsNull = (): boolean => !how.seesNull && mayGiveNull(site, node);
  return {
    takes() {
      const taken = withNotes(inner.takes(), site, how);
      return acceptsAll() ? taken : mayRefuse(site, taken, reason, keepsNull(), true);
    },
    gives() {
      const given = inner.gives();
      const made = isNever(given) ? NEVER : resolved(how.collected, () => (how.seesNull ? given : withoutNull(given)));
      return union(made, keepsNull() ? ONLY_NULL : NEVER);
    },
    absent() {
      const absent = inner.absent();
      return how.mayOmit
        ? { ...absent, optional: union(absent.optional, provided(ANY, site.condition(reason, 'optional'))) }
        : absent;
    },
    onMissing() {
      const more: Outcome[] = how.mayOmit ? ['refused', 'optional'] : acceptsAll() ? [] : ['refused'];
      return inner.onMissing().includes('value') ? [...inner.onMissing(), ...more] : inner.onMissing();
    },
  };
}

function composingShapes(site: ShapeSite<unknown>, node: SchemaNode, how: Transformation): Shapes {
  const inner = site.inner(node, how.setting);
  const outline = site.inner(node, { ...how.setting, reach: 0 });
  const { name } = site.node;
  const given = (taken: () => Shape, reason?: Absence): Shape => {
    const shape = withoutNull(resolved(how.composed ?? how.collected, taken));
    return how.accepts === 'all' ? shape : provided(shape, site.condition(`${name} may refuse the value`, reason));
  };
  return {
    takes: () => union(given(inner.takes), nullPartOf(outline.takes())),
    gives: () => {
      const shape = withNotes(inner.gives(), site, how);
      return how.accepts === 'all' || how.makesJson
        ? shape
        : mayRefuse(site, shape, `it is made by ${name}`, true, true);
    },
    absent: () =>
      byAbsence((reason) => {
        const absent = inner.absent()[reason];
        const isReached = how.mayOmit ? mayBe(inner, reason) : !isNever(how.seesNull ? absent : withoutNull(absent));
        return union(isReached ? given(() => absent, reason) : NEVER, nullPartOf(outline.absent()[reason]));
      }),
    onMissing: inner.onMissing,
  };
}

export function operatorShapes(site: ShapeSite<{ inner: SchemaNode }>, how: Transformation): Shapes {
  return (site.isCollecting ? collectingShapes : composingShapes)(site, site.args.inner, how);
}

/** For an operator that makes text both ways. */
export function textShapes(site: ShapeSite<{ inner: SchemaNode }>, how: Partial<Transformation> = {}): Shapes {
  return operatorShapes(site, { collected: STRING, composed: TEXT_GIVEN, setting: { coerce: true }, ...how });
}
