/** Undoes `showData`, by the shape that the data had: JSON has no Dates, bytes or Maps. */
import { BASE64 } from '../json/radix.js';
import { isRecord } from '../json/value.js';
import { holds } from '../shape/holds.js';
import { retyped } from '../shape/keys.js';
import { alternativesOf, memberOf } from '../shape/members.js';
import type { Shape } from '../shape/shape.js';

function reading(shape: Shape, shown: unknown): unknown {
  if (shape.kind === 'bytes' && typeof shown === 'string') return BASE64.decode(shown);
  if (shape.kind === 'date' && typeof shown === 'string')
    return new Date(shown).toJSON() === shown ? new Date(shown) : undefined;
  if (shape.kind === 'array' && Array.isArray(shown)) {
    return shown.map((element, index) => revived(element, memberOf(shape, index)));
  }
  if ((shape.kind !== 'object' && shape.kind !== 'map') || !isRecord(shown)) return shown;
  const entries = Object.entries(shown).map(([key, member]) => [key, revived(member, memberOf(shape, key))] as const);
  if (shape.kind === 'object') return Object.fromEntries(entries);
  const keyOf = (text: string): unknown => {
    const key = revived(text, shape.keys);
    return key === text ? retyped(text, shape.keys) : key;
  };
  return new Map(entries.map(([key, member]) => [keyOf(key), member]));
}

/** Of several alternatives the first that fits is taken, as a collector's are tried in order. */
export function revived(shown: unknown, shape: Shape): unknown {
  const alternatives = alternativesOf(shape);
  const fitting = alternatives.length === 1 ? alternatives : alternatives.filter((each) => looksLike(each, shown));
  for (const each of fitting) {
    const value = reading(each, shown);
    if (value !== undefined) return value;
  }
  return shown;
}

/** Goes by the outermost level alone, so that choosing costs no more than reading. */
function looksLike(shape: Shape, shown: unknown): boolean {
  if (shape.kind === 'bytes' || shape.kind === 'date') return typeof shown === 'string';
  if (shape.kind === 'array')
    return (
      Array.isArray(shown) &&
      shown.length >= (shape.min ?? 0) &&
      shown.length <= (shape.max ?? Infinity) &&
      (shape.prefix ?? []).every((each, index) => isLikely(each, shown[index]))
    );
  if (shape.kind === 'map') return isRecord(shown);
  if (shape.kind !== 'object') return holds(shape, shown) !== false;
  if (!isRecord(shown)) return false;
  const isOpen = shape.rest !== undefined || shape.matching !== undefined;
  return (
    shape.fields.every(({ key, shape: field, isRequired }) =>
      Object.hasOwn(shown, key) ? isLikely(field, shown[key]) : !isRequired,
    ) &&
    (isOpen || Object.keys(shown).every((key) => shape.fields.some((field) => field.key === key)))
  );
}

function isLikely(shape: Shape, shown: unknown): boolean {
  return (
    typeof shown === 'object' || shown === undefined || alternativesOf(shape).some((each) => looksLike(each, shown))
  );
}
