import type { SchemaError, SchemaErrorCode } from '../../errors/classes.js';
import { tame } from '../../errors/wording.js';
import type { Key } from '../../json/value.js';
import { schemaError } from '../../schema/place.js';

/** A place in the document, or in the one that `refs` has for a URI. */
export type Location = { readonly parent: Location; readonly key: Key } | { readonly uri: string | undefined };

export const at = (parent: Location, key: Key): Location => ({ parent, key });

export function pathOf(location: Location): { keys: Key[]; uri: string | undefined } {
  const keys = [];
  for (; 'parent' in location; location = location.parent) keys.push(location.key);
  return { keys: keys.reverse(), uri: location.uri };
}

/** The errors whose pointer leads into another document than the one that is imported. */
export const elsewhere = new WeakMap<SchemaError, string>();

export function faultAt(location: Location, reason: string, code: SchemaErrorCode = 'BAD_ARGUMENT'): SchemaError {
  const { keys, uri } = pathOf(location);
  const error = schemaError(code, uri === undefined ? reason : `${reason} (in ${tame(uri, 200)})`, { keys });
  if (uri !== undefined) elsewhere.set(error, uri);
  return error;
}
