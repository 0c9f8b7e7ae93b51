/** Puts types and gaps into words. */
import { kindOf, spell } from '../../errors/describe.js';
import { preview } from '../../errors/preview.js';
import { either } from '../../errors/wording.js';
import { fromPointer, toPointer } from '../../json/pointer.js';
import type { Key } from '../../json/value.js';
import type { Shape } from '../../shape/shape.js';
import { valueAt } from '../sample/graft.js';
import { isAlong, type Shown } from './examples.js';
import { type Gap, shapesAt } from './gaps.js';

const OTHER_FORM = 'of another form';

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
  const words = shapesAt(shape, false).flatMap((each) => {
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
  const shapes = shapesAt(inner.shape, false);
  if (shapes.some((shape) => shape.kind === 'literal' && shape.values.includes(value))) return spell(value);
  if (shapes.some(({ kind }) => kind === 'any')) return 'anything';
  const kind = typeof value === 'bigint' ? 'a bigint' : kindOf(value);
  if (!typeInWords(outer.shape).includes(kind)) return kind;
  return Array.isArray(value) ? `an array of ${value.length}` : `${kind} ${OTHER_FORM}, such as ${valueInWords(value)}`;
}

/** For what a collector now gives, against the type that the program expects. */
export function givenInWords(gap: Gap): string {
  if (gap.isMissing)
    return `${gap.inner.shape.kind === 'never' ? 'is no longer given' : 'may now be missing'}, but the program expects it`;
  const expected = gap.outer.shape.kind === 'never' ? 'nothing there' : typeInWords(gap.outer.shape);
  const stray = strayInWords(gap);
  return `may now be ${stray}, ${stray.includes(OTHER_FORM) ? 'which the program does not expect' : `but the program expects ${expected}`}`;
}

/** For what the program gives, against the type that a composer now takes. */
export function takenInWords(gap: Gap): string {
  if (gap.isMissing)
    return `is now required, but the program ${gap.inner.shape.kind === 'never' ? 'does not give it' : 'may leave it out'}`;
  if (gap.outer.shape.kind === 'never') return 'is no longer taken, but the program may give it';
  return `must now be ${typeInWords(gap.outer.shape)}, but the program may give ${strayInWords(gap)}`;
}

function valueInWords(value: unknown): string {
  const lines = preview(value, 1);
  return lines.length === 1 ? lines[0]! : kindOf(value);
}

/** For input that is now refused: the place, and what to say of it. */
export function refusalInWords(
  { keys, route, isMissing, local }: Gap,
  { example, issue }: Shown,
): [path: string, sentence: string] {
  // The first issue may be that of another gap, or stand at a union around this one.
  const issueKeys = fromPointer(issue!.path) ?? [];
  const isOwn = isAlong(issue!.path, keys);
  const at = isOwn && issueKeys.length >= keys.length ? issueKeys : route;
  const value = isMissing || at !== route ? valueAt(example, at) : (valueAt(example, at) ?? local?.value);
  if (value === undefined)
    return [
      toPointer(at),
      isMissing || issue!.code === 'MISSING_FIELD'
        ? 'could be left out and is now required'
        : `could be left out, which is now refused (${issue!.message})`,
    ];
  return [
    toPointer(at),
    `${valueInWords(value)} was accepted and is now refused${isOwn ? ` (${issue!.message})` : ''}`,
  ];
}

export function writtenInWords({ isMissing, inner, local }: Gap, result: unknown, route: readonly Key[]): string {
  if (isMissing)
    return `was always written and ${inner.shape.kind === 'never' ? 'no longer is' : 'may now be missing'}`;
  return `${valueInWords(valueAt(result, route) ?? local?.value ?? null)} could not be written before and now can`;
}

/** For a gap without an example. */
export function doubtInWords({ inner, outer, whole }: Gap, claim: string): string {
  const reasonsIn = ({ shape }: Gap['inner']): string[] =>
    shapesAt(shape).flatMap(({ conditions = [] }) => conditions.map(({ reason }) => reason));
  const reasons = [...new Set([...reasonsIn(outer), ...reasonsIn(inner)])].slice(0, 3);
  const why =
    reasons.length > 0
      ? reasons.join('; ')
      : whole
        ? 'what seems to differ could not be shown'
        : 'the schemas are too involved';
  return `it is not proved that ${claim} (${why})`;
}
