/** A step gives a value or a Signal. Failure is returned, never thrown. */
import type { Key } from '../json/value.js';
import type { Site } from './site.js';

/** An outcome that is no value. Hand it on unchanged. */
export abstract class Signal {
  declare private readonly brand: never;
}

export class Absent extends Signal {}

export const NULL = new Absent();
export const DISCARDED = new Absent();
export const OPTIONAL = new Absent();

/** Why a value is refused. Its sentence is put together only when someone reads it. */
export interface Complaint {
  /** Makes "expected A or B, got …". */
  readonly expected?: readonly string[];
  /** The sentence is the schema's own, and no `message` further out replaces it. */
  readonly isWorded?: boolean;
  /** Stands in for the data after "got". It must not give a value away. */
  readonly got?: string;
  readonly reason?: string | (() => string);
  /** Follows the reason unless data is redacted. */
  readonly detail?: string;
  /** The key is at fault: as an unknown field, or as a value that a map's key schema refuses. */
  readonly key?: 'unknown' | 'refused';
  readonly cause?: unknown;
}

interface Trail {
  readonly key: Key;
  readonly rest: Trail | undefined;
}

export interface Flaw {
  readonly code: string;
  readonly complaint: Complaint;
  readonly data: unknown;
  readonly site: Site;
  /** The path, from the outside in. */
  readonly trail: Trail | undefined;
}

/** How well an object matched, for telling which alternative was meant. */
export interface Fit {
  readonly matchedTags: number;
  readonly missedTags: number;
  /** Listed fields that are there, less unlisted ones. */
  readonly overlap: number;
}

/** Never changed once made, so that it can be replayed. */
export class Failure extends Signal {
  readonly count: number;

  constructor(
    private own: readonly Flaw[],
    /** Ends the call: no alternative may catch it. */
    readonly isFatal = false,
    readonly fit?: () => Fit,
    /** Its flaws come first. They are joined when they are read, since doing so at each one would be quadratic. */
    private earlier?: Failure,
  ) {
    super();
    this.count = own.length + (earlier?.count ?? 0);
  }

  get flaws(): readonly Flaw[] {
    if (this.earlier) {
      const parts = [this.own];
      for (let part: Failure | undefined = this.earlier; part; part = part.earlier) parts.push(part.own);
      [this.own, this.earlier] = [parts.reverse().flat(), undefined];
    }
    return this.own;
  }

  at(key: Key): Failure {
    return this.map(({ code, complaint, data, site, trail }) => ({
      code,
      complaint,
      data,
      site,
      trail: { key, rest: trail },
    }));
  }

  map(change: (flaw: Flaw) => Flaw, fit?: () => Fit): Failure {
    return new Failure(this.flaws.map(change), this.isFatal, fit);
  }

  after(earlier: Failure | undefined): Failure {
    return !earlier || this.isFatal ? this : new Failure(this.flaws, false, undefined, earlier);
  }
}

/** What generated code gives for refused data. The closures then run to say why. */
export const REFUSED = new Failure([]);

export function keysOf({ trail }: Flaw): Key[] {
  const keys: Key[] = [];
  for (; trail; trail = trail.rest) keys.push(trail.key);
  return keys;
}
