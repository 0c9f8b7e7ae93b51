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
  constructor(
    readonly flaws: readonly Flaw[],
    /** Ends the call: no alternative may catch it. */
    readonly isFatal = false,
    readonly fit?: () => Fit,
  ) {
    super();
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
    return !earlier || this.isFatal ? this : new Failure([...earlier.flaws, ...this.flaws]);
  }
}

/** What generated code gives for refused data. The closures then run to say why. */
export const REFUSED = new Failure([]);

export function keysOf({ trail }: Flaw): Key[] {
  const keys: Key[] = [];
  for (; trail; trail = trail.rest) keys.push(trail.key);
  return keys;
}
