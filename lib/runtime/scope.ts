/** What the methods around a schema decide for it. It carries through `nest`. */
export interface Scope {
  /** Scalars also take their spelling as text. */
  readonly coerce: boolean;
  /** `string` takes bytes. */
  readonly bytes: boolean;
  /** Errors show no data. */
  readonly redact: boolean;
  /** The result will be written as text, so it may hold fragments and Maps. */
  readonly writes: boolean;
  /** The input may be data that the schema has made, and so be far larger than the call's own. */
  readonly made: boolean;
  /** Reached by a call of `nest`, so the depth of the data is not known beforehand. */
  readonly nested: boolean;
  /** `nest` may run several times on the same data. */
  readonly metered: boolean;
  readonly issueLimit: number;
}

export const ROOT_SCOPE: Scope = {
  coerce: false,
  bytes: false,
  redact: false,
  writes: false,
  made: false,
  nested: false,
  metered: false,
  issueLimit: 1,
};

export function scopeId(scope: Scope): string {
  return Object.values(scope).join();
}
