import { COMPACT } from './encode.js';
import { numberIdentity, toBigInt } from './number.js';
import { Numeral } from './numeral.js';
import { type Builder, type Scalar, Unfit, viaToJson, walk } from './walk.js';

const LONE_SURROGATE = /\p{Cs}/u;

export const hasLoneSurrogate = (text: string): boolean => LONE_SURROGATE.test(text);

export function sorted(scalar: (value: Scalar) => string): Builder<string> {
  const builder: Builder<string> = {
    ...COMPACT,
    scalar,
    fragment: ({ value }) => walk(value, builder),
    object(keys, values) {
      const order = keys.map((_, index) => index).sort((a, b) => (keys[a]! < keys[b]! ? -1 : 1));
      return `{${order.map((index) => `${scalar(keys[index]!)}:${values[index]}`).join(',')}}`;
    },
  };
  return builder;
}

/** Text that is equal for equal values, and for no others. */
export const IDENTITY = sorted((value) => {
  if (typeof value === 'bigint' || Number.isInteger(value)) return String(toBigInt(value as number | bigint));
  return JSON.stringify(value);
});

const RFC_8785 = sorted((value) => {
  if (typeof value === 'string' && hasLoneSurrogate(value)) {
    throw new Unfit('TYPE_MISMATCH', 'canonical JSON cannot hold half of a surrogate pair');
  }
  if (typeof value !== 'bigint') return JSON.stringify(value);
  // Rounding would give two different documents one hash.
  const nearest = Number(value);
  if (Number.isFinite(nearest) && toBigInt(nearest) === value) return String(nearest);
  throw new Unfit(
    'TYPE_MISMATCH',
    'canonical JSON holds only doubles, and would change the digits of this integer; make it a string',
  );
});

/** RFC 8785 text, for hashing and signing. */
export function canonicalize(value: unknown): string {
  return walk(value, RFC_8785, { convert: viaToJson });
}

/** Like `IDENTITY`, and numbers that differ only past a double's digits are not equal. */
export const EXACT_IDENTITY: Builder<string> = {
  ...IDENTITY,
  fragment: (each) =>
    each instanceof Numeral && each.isMisread
      ? String(each.integer ?? numberIdentity(each.text))
      : IDENTITY.fragment(each),
};
