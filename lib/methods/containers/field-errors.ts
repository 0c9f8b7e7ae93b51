import { closest, didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { type Fields, getOwn } from '../../json/value.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';

// Looking for a slip among more keys than this is not worth the time.
const MOST_CANDIDATES = 200;

/** `field` is the schema of the field, and `keys` are those that the object's schema lists. */
export function missingField(field: Site, key: string, fields: Fields, keys: readonly string[]): Failure {
  const value = getOwn(fields, key);
  const { message } = field;
  if (message !== undefined) return field.fail('MISSING_FIELD', value, { reason: message, isWorded: true });
  const reason = (): string => {
    if (value === null) return `the field ${quote(key)} must not be null`;
    if (value !== undefined) return `the field ${quote(key)} is required, but the schema makes no value of this`;
    const given = Object.keys(fields).slice(0, MOST_CANDIDATES);
    const slip = field.isRedacted
      ? undefined
      : closest(
          key,
          given.filter((each) => !keys.includes(each)),
        );
    return `the field ${quote(key)} is missing${slip === undefined ? '' : `; ${quote(slip)} may be a typo for it`}`;
  };
  return field.fail('MISSING_FIELD', value, { reason });
}

export function unknownField(site: Site, key: string, fields: Fields, keys: readonly string[]): Failure {
  const unused = (): string[] => keys.slice(0, MOST_CANDIDATES).filter((each) => getOwn(fields, each) === undefined);
  const reason = (): string => `the field ${quote(key)} is not allowed${didYouMean(key, unused())}`;
  return site.fail('UNKNOWN_FIELD', fields[key], { reason, key: 'unknown' }).at(key);
}

const keySets = new WeakMap<readonly string[], ReadonlySet<string>>();

/** Adds an issue for each field that `keys` does not list. */
export function unknownFields(
  site: Site,
  fields: Fields,
  keys: readonly string[],
  earlier?: Failure,
): Failure | undefined {
  if (!keySets.has(keys)) keySets.set(keys, new Set(keys));
  const listed = keySets.get(keys)!;
  let failure = earlier;
  for (const key of Object.keys(fields)) {
    if (listed.has(key) || fields[key] === undefined) continue;
    failure = unknownField(site, key, fields, keys).after(failure);
    if (site.isEnough(failure)) break;
  }
  return failure;
}
