/** Puts types and gaps into words. */
import { kindOf, spell } from '../../errors/describe.js';
import { either } from '../../errors/wording.js';
import type { Shape } from '../../shape/shape.js';
import { type Gap, plainShapesOf } from './gaps.js';

const KINDS: Partial<Record<Shape['kind'], string>> = {
  boolean: 'a boolean',
  number: 'a number',
  bigint: 'a bigint',
  string: 'a string',
  array: 'an array',
  object: 'an object',
  map: 'a Map',
  date: 'a Date',
  bytes: 'bytes',
};

/** `a string or null`, `"open" or "paid"`. */
export function typeInWords(shape: Shape): string {
  const words = plainShapesOf(shape).flatMap((each) => {
    if (each.kind === 'literal') return each.values.map((value) => spell(value, 30));
    return each.kind === 'array' && each.prefix && each.rest.kind === 'never'
      ? `an array of ${each.prefix.length}`
      : (KINDS[each.kind] ?? []);
  });
  return either([...new Set(words)], 6) || 'something else';
}

/** What stands at a gap: the very value if it is a word of an enum, and else its kind. */
function strayInWords({ inner, outer, local }: Gap): string {
  if (!local) return 'something else';
  const { value } = local;
  const shapes = plainShapesOf(inner.shape);
  if (shapes.some((shape) => shape.kind === 'literal' && shape.values.includes(value))) return spell(value);
  if (shapes.some(({ kind }) => kind === 'any')) return 'anything';
  const kind = typeof value === 'bigint' ? 'a bigint' : kindOf(value);
  if (!typeInWords(outer.shape).includes(kind)) return kind;
  return Array.isArray(value) ? `an array of ${value.length}` : `${kind} of another form`;
}

/** For what a collector now gives, against the type that the program expects. */
export function givenInWords(gap: Gap): string {
  if (gap.isMissing)
    return `${gap.inner.shape.kind === 'never' ? 'is no longer given' : 'may now be missing'}, but the program expects it`;
  return `may now be ${strayInWords(gap)}, but the program expects ${typeInWords(gap.outer.shape)}`;
}

/** For what the program gives, against the type that a composer now takes. */
export function takenInWords(gap: Gap): string {
  if (gap.isMissing)
    return `is now required, but the program ${gap.inner.shape.kind === 'never' ? 'does not give it' : 'may leave it out'}`;
  if (gap.outer.shape.kind === 'never') return 'is no longer taken, but the program may give it';
  return `must now be ${typeInWords(gap.outer.shape)}, but the program may give ${strayInWords(gap)}`;
}
