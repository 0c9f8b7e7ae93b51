/** Asks each method for its shapes, once, and puts the answers for a whole schema together. */
import { traitsOf } from '../schema/links.js';
import { argumentsOf, hasOption, type NodeSource, optionsOf, type SchemaNode } from '../schema/tree.js';
import { holds } from './holds.js';
import {
  ANY,
  besideNull,
  isNever,
  isOnlyNull,
  NEVER,
  noted,
  provided,
  TOLERATED_NULL,
  union,
  unionOf,
} from './sets.js';
import type { Condition, Shape, Sides } from './shape.js';

/** Why a method gives no value although it does not refuse. */
export const ABSENCES = ['null', 'discarded', 'optional'] as const;
export type Absence = (typeof ABSENCES)[number];
export type Outcome = Absence | 'value' | 'refused';

export const isAbsence = (outcome: Outcome): boolean => outcome !== 'value' && outcome !== 'refused';

export function byAbsence<Each>(make: (reason: Absence) => Each): Record<Absence, Each> {
  return { null: make('null'), discarded: make('discarded'), optional: make('optional') };
}

/** What a method takes and gives. Each part is worked out when it is asked for, since schemas may nest themselves. */
export interface Shapes {
  /** The input for which it gives a value. */
  readonly takes: () => Shape;
  readonly gives: () => Shape;
  /** The input for which it is absent, by the reason. */
  readonly absent: () => Readonly<Record<Absence, Shape>>;
  /** What a missing field can become. */
  readonly onMissing: () => readonly Outcome[];
}

/** What the methods around one decide for its shapes. */
export interface Setting {
  readonly coerce: boolean;
  readonly bytes: boolean;
  /** Levels of members to describe; those further in are anything. A glance at the outermost is cheap, and needs no cycle. */
  readonly reach: number;
  /** Whether a name in the `nested` option counts as what it is now, and else as anything. */
  readonly looksUp: boolean;
}

export const WHOLE: Setting = { coerce: false, bytes: false, reach: Infinity, looksUp: true };

export const NEVER_ABSENT = { null: NEVER, discarded: NEVER, optional: NEVER } as const;
const ABSENT_ON_NULL = { ...NEVER_ABSENT, null: TOLERATED_NULL };

/** What a method need not say: that null and a missing field make it absent, and nothing else does. */
const USUAL: Pick<Shapes, 'absent' | 'onMissing'> = {
  absent: () => ABSENT_ON_NULL,
  onMissing: () => ['null'],
};

export type Describe<SiteType = ShapeSite> = (site: SiteType) => Pick<Shapes, 'takes' | 'gives'> & Partial<Shapes>;

/** For a method that may do anything. */
export function unknownShapes(condition: Condition): Shapes {
  const some = (test: string): Shape => provided(ANY, { ...condition, test });
  return {
    takes: () => provided(ANY, condition),
    gives: () => provided(ANY, condition),
    absent: () => byAbsence(some),
    onMissing: () => ['value', 'refused', ...ABSENCES],
  };
}

const OUT_OF_REACH: Shapes = { ...USUAL, takes: () => ANY, gives: () => ANY, absent: () => NEVER_ABSENT };
const ENDLESS = unknownShapes({ reason: 'it nests itself, or too many others in a row' });
const DEEPEST = 600;
let depth = 0;

/** Works a part out once. A schema that nests itself on the same data meets `provisional`. */
function once<Part>(make: () => Part, provisional: () => Part): () => Part {
  let part: Part | undefined;
  let isUnderWay = false;
  return () => {
    if (part) return part;
    if (isUnderWay || depth > DEEPEST) return provisional();
    isUnderWay = true;
    depth++;
    try {
      return (part = make());
    } finally {
      isUnderWay = false;
      depth--;
    }
  };
}

/** One use of a method, as it sees it while it describes itself. */
export class ShapeSite<Args = Record<string, unknown>> {
  constructor(
    readonly node: SchemaNode,
    readonly setting: Setting,
    private readonly describer: Describer,
  ) {}

  get args(): Args {
    return argumentsOf(this.node) as Args;
  }

  get isCollecting(): boolean {
    return this.node.source.direction === 'collect';
  }

  has(option: string): boolean {
    return hasOption(this.node, option);
  }

  option<Value = string>(name: string): Value | undefined {
    return optionsOf<Value>(this.node, name)[0];
  }

  /** The shapes of a schema that gets the same input, or one made from it. */
  inner(node: SchemaNode, changes?: Partial<Setting>): Shapes {
    return this.describer.shapesOf(node, changes ? { ...this.setting, ...changes } : this.setting);
  }

  member(node: SchemaNode, changes?: Partial<Setting>): Shapes {
    const { reach } = this.setting;
    return reach === 0 ? OUT_OF_REACH : this.inner(node, { ...changes, reach: reach - 1 });
  }

  lookUp(name: string): SchemaNode | undefined {
    return this.setting.looksUp ? this.describer.lookUp(this.node.source, name) : undefined;
  }

  /** `test` tells the method's tests apart; without it, the condition is the method as a whole. */
  condition(reason: string, test?: unknown, seesResult?: boolean): Condition {
    const { node, setting } = this;
    return {
      reason,
      node,
      ...(test !== undefined && { test }),
      seesResult,
      setting: `${setting.coerce} ${setting.bytes}`,
    };
  }
}

/** A method is seen in one setting or a few, so a list is lighter than a map. */
interface Known extends Omit<Setting, 'looksUp'> {
  readonly shapes: Shapes;
  readonly next: Known | undefined;
}

type Cache = WeakMap<SchemaNode, Known>;
const lasting: Cache = new WeakMap();

/** Keeps the shapes that depend on a name in `nested`, for as long as it means the same. */
export class Describer {
  private readonly passing: Cache = new WeakMap();
  private readonly checks: (() => boolean)[] = [];

  get isCurrent(): boolean {
    return this.checks.every((check) => check());
  }

  lookUp(source: NodeSource, name: string): SchemaNode | undefined {
    const found = source.lookUp(name);
    this.checks.push(() => source.lookUp(name) === found);
    return found;
  }

  shapesOf(node: SchemaNode, setting: Setting): Shapes {
    // Where there is no name to look up, a glance and a whole look share their shapes.
    const isPassing = setting.looksUp && traitsOf(node).isOpen;
    const cache = isPassing ? this.passing : lasting;
    const { coerce, bytes, reach } = setting;
    const known = cache.get(node);
    for (let each = known; each; each = each.next) {
      if (each.coerce === coerce && each.bytes === bytes && each.reach === reach) return each.shapes;
    }
    const shapes = describe(new ShapeSite(node, setting, this));
    cache.set(node, { coerce, bytes, reach, shapes, next: known });
    return shapes;
  }

  sidesOf(node: SchemaNode, setting: Partial<Setting> = {}): Sides {
    const shapes = this.shapesOf(node, { ...WHOLE, ...setting });
    return { takes: takenAt(shapes, ['optional']), gives: shapes.gives(), mayBeAbsent: mayBe(shapes, 'optional') };
  }
}

function ownShapes(site: ShapeSite): Shapes {
  const { node } = site;
  const { shape } = node.signature as { shape?: Describe };
  const told = shape?.(site) ?? unknownShapes(site.condition(`${node.name} is a custom method`));
  const { takes, gives, absent = USUAL.absent, onMissing = USUAL.onMissing } = told;
  return discarding(site, { takes, gives, absent, onMissing });
}

const endless = (): Shapes => ENDLESS;

function describe(site: ShapeSite): Shapes {
  const own = once(() => ownShapes(site), endless);
  const placed = (made: Shape): Shape => (made.origin ? made : noted(made, { origin: site.node }));
  return {
    takes: once(() => placed(own().takes()), ENDLESS.takes),
    gives: once(() => placed(own().gives()), ENDLESS.gives),
    absent: once(() => own().absent(), ENDLESS.absent),
    onMissing: once(() => [...new Set(own().onMissing())], ENDLESS.onMissing),
  };
}

/** The `test` of the condition that a value is the word of `-null`. */
export const DISCARDED_WORD = '-null';

/** A composer takes `-null` on every method. */
function discarding(site: ShapeSite, shapes: Shapes): Shapes {
  if (site.isCollecting || !site.has('-null')) return shapes;
  const reason = 'what matches -null is discarded';
  const unless = (shape: Shape): Shape => provided(shape, site.condition(reason, 'not -null'));
  const absent = (): ReturnType<Shapes['absent']> => {
    const { null: ifNull, discarded, optional } = shapes.absent();
    return {
      null: unless(ifNull),
      discarded: union(discarded, provided(ANY, site.condition(reason, DISCARDED_WORD))),
      optional: unless(optional),
    };
  };
  return { ...shapes, takes: () => unless(shapes.takes()), absent };
}

/** What may stand in a place where the `allowed` absences are no error. */
export function takenAt(shapes: Shapes, allowed: readonly Absence[]): Shape {
  return union(shapes.takes(), ...allowed.map((reason) => shapes.absent()[reason]));
}

/** The input for which a method is absent, whatever the reason. */
export function absentOn(shapes: Shapes): Shape {
  return unionOf(Object.values(shapes.absent()));
}

export function mayBe(shapes: Shapes, reason: Absence): boolean {
  return !isNever(shapes.absent()[reason]) || shapes.onMissing().includes(reason);
}

const glancing = new Describer();

/** The shapes of a method, down to `reach` levels of members. It is safe to ask while a schema is being built. */
export function glanceAt(node: SchemaNode, reach = 0, coerce = false): Shapes {
  return glancing.shapesOf(node, { coerce, bytes: false, reach, looksUp: false });
}

export function mayGiveNull(site: ShapeSite<unknown>, inner: SchemaNode): boolean {
  return holds(site.inner(inner, { reach: 0 }).gives(), null) !== false;
}

/** Marks a shape as looser than the method. With `keepsNull`, a null that stands for itself goes through untested. */
export function mayRefuse(
  site: ShapeSite<unknown>,
  shape: Shape,
  reason: string,
  keepsNull: boolean,
  seesResult?: boolean,
): Shape {
  const tested = (each: Shape): Shape => provided(each, site.condition(reason, undefined, seesResult));
  const isStandIn = shape.kind === 'union' && shape.members.some((each) => isOnlyNull(each) && each.isTolerated);
  return keepsNull && !isStandIn ? besideNull(shape, tested) : tested(shape);
}
