import type { Key } from '../json/value.js';

/** What the methods around a schema decide for it. It carries through `nest`. */
export interface Scope {
  /** Scalars also take their spelling as text. */
  readonly coerce: boolean;
  /** A single value serves as an array of one, as in a query string. */
  readonly form: boolean;
  /** Another parser has read the JSON, and may have rounded large integers. */
  readonly rounded: boolean;
  /** `string` takes bytes. */
  readonly bytes: boolean;
  /** The input may be text that the schema has made, and so be far longer than the call's own. */
  readonly made: boolean;
  /** The result will be written as text, so it may hold fragments and Maps. */
  readonly writes: boolean;
  /** The fields, `level` steps further in, that hold a `dictby` key. */
  readonly keyFields: { readonly level: number; readonly keys: readonly Key[] } | undefined;
  /** Reached through `nest`, so the depth of the data is not known beforehand. */
  readonly nested: boolean;
  /** `nest` may run several times on the same data. */
  readonly metered: boolean;
  readonly issueLimit: number;
}

export const ROOT_SCOPE: Scope = {
  coerce: false,
  form: false,
  rounded: false,
  bytes: false,
  made: false,
  writes: false,
  keyFields: undefined,
  nested: false,
  metered: false,
  issueLimit: 1,
};

/** The scope of one member of a container. */
export function descend(scope: Scope, key: Key | undefined): Scope {
  const { keyFields } = scope;
  if (!keyFields) return scope;
  if (keyFields.level > 1) return { ...scope, keyFields: { ...keyFields, level: keyFields.level - 1 } };
  return {
    ...scope,
    keyFields: undefined,
    coerce: scope.coerce || (key !== undefined && keyFields.keys.includes(key)),
  };
}

export function scopeId(scope: Scope): string {
  return JSON.stringify(scope);
}
