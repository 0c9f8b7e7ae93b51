import { type Fields, getOwn, isRecord, type Key, setOwn } from '../../json/value.js';

export function valueAt(root: unknown, keys: readonly Key[]): unknown {
  return keys.reduce<unknown>(
    (value, key) => (typeof value === 'object' && value !== null ? getOwn(value as Fields, String(key)) : undefined),
    root,
  );
}

/** A copy of `base` with what `donor` has at a place, or from where the two stop being alike. Missing stays missing. */
export function graft(base: unknown, donor: unknown, [key, ...rest]: readonly Key[]): unknown {
  if (key === undefined) return donor;
  if (Array.isArray(base) && Array.isArray(donor)) {
    const index = Number(key);
    if (!(index < base.length) || donor.length === 0) return donor;
    return base.with(index, graft(base[index], donor[index % donor.length], rest));
  }
  if (!isRecord(base) || !isRecord(donor)) return donor;
  const [copy, member] = [{ ...base }, graft(valueAt(base, [key]), valueAt(donor, [key]), rest)];
  if (member === undefined) delete copy[key];
  else setOwn(copy, String(key), member);
  return copy;
}

/** A copy of `base` with a value at a place that it has. */
export function withValueAt(base: unknown, [key, ...rest]: readonly Key[], value: unknown): unknown {
  if (key === undefined) return value;
  const member = withValueAt(valueAt(base, [key]), rest, value);
  return Array.isArray(base)
    ? Object.assign([...(base as unknown[])], { [key]: member })
    : { ...(base as Fields), [key]: member };
}
