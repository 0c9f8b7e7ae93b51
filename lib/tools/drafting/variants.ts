/** Finds the field whose word decides what else an object has. */
import { suggestsTag } from './hints.js';
import { Seen, SeenFields, type SeenObjects } from './seen.js';

export interface Union {
  readonly tag: string;
  readonly variants: readonly { readonly words: readonly string[]; readonly fields: SeenFields }[];
}

const typesOf = (seen: Seen): unknown[] => [
  seen.hasBoolean,
  seen.numbers.size,
  seen.texts.size,
  seen.elements,
  seen.objects,
];

const merged = new WeakMap<SeenObjects, SeenFields>();

function fieldsOf(objects: SeenObjects): SeenFields {
  if (merged.get(objects)?.count !== objects.count) merged.set(objects, objects.all());
  return merged.get(objects)!;
}

/** Whether the values of `a` always have something that those of `b` never have. Null says nothing. */
function standsOut(a: Seen, b: Seen): boolean {
  const [own, others] = [typesOf(a), typesOf(b)];
  if (!own.some(Boolean) || !others.some(Boolean)) return false;
  if (!own.some((type, index) => type && others[index])) return true;
  if (a.objects && b.objects) return fieldsStandOut(fieldsOf(a.objects), fieldsOf(b.objects));
  return a.elements !== undefined && b.elements !== undefined && standsOut(a.elements, b.elements);
}

function fieldsStandOut(a: SeenFields, b: SeenFields): boolean {
  if (b.entries) return false;
  for (const [key, field] of a.fields) {
    const other = b.fields.get(key);
    if (field.count === a.count && (!other || standsOut(field, other))) return true;
  }
  return false;
}

/** Puts each item with the first that it does not differ from. */
function clusters<Item>(items: Iterable<Item>, differ: (a: Item, b: Item) => boolean): Item[][] {
  const found: Item[][] = [];
  for (const item of items) {
    if (!found.find(([first]) => !differ(first!, item))?.push(item)) found.push([item]);
  }
  return found;
}

/** A field that is merely optional can look like a difference, so that takes more samples than two of a kind each. */
function differProvably(a: SeenFields, b: SeenFields, isLikelyTag: boolean): boolean {
  const ways = Number(fieldsStandOut(a, b)) + Number(fieldsStandOut(b, a));
  const needed = ways === 2 ? (isLikelyTag ? 1 : 2) : isLikelyTag ? 2 : 5;
  return ways > 0 && Math.min(a.count, b.count) >= needed;
}

/** A field that is alike in several variants gets what all of them have shown. */
function poolFields(variants: readonly SeenFields[]): void {
  for (const key of new Set(variants.flatMap(({ fields }) => [...fields.keys()]))) {
    const owners = variants.map(({ fields }) => fields).filter((fields) => fields.has(key));
    const differ = (a: Seen, b: Seen): boolean => standsOut(a, b) || standsOut(b, a);
    for (const alike of clusters(owners, (a, b) => differ(a.get(key)!, b.get(key)!))) {
      const pooled = alike.reduce((all, fields) => all.merge(fields.get(key)!), new Seen(alike[0]!.get(key)!.level));
      // The count stays, since it tells whether this variant may lack the field.
      for (const fields of alike) fields.set(key, Object.assign(new Seen(), pooled, { count: fields.get(key)!.count }));
    }
  }
}

function unionBy(objects: SeenObjects, tag: string): Union | undefined {
  if (objects.wordsOf(tag).size < 2) return undefined;
  const byWord = [...objects.by(tag)];
  const all = byWord.map(([, fields]) => fields);
  const isLikelyTag = suggestsTag(tag);
  const total = all.reduce((sum, { count }) => sum + count, 0);
  if (all.some(({ entries }) => entries) || (!isLikelyTag && total < 2 * all.length)) return undefined;
  if (!all.some((a, index) => all.slice(0, index).some((b) => differProvably(a, b, isLikelyTag)))) return undefined;
  const variants = clusters(byWord, ([, a], [, b]) => fieldsStandOut(a, b) || fieldsStandOut(b, a)).map((alike) => ({
    words: alike.map(([word]) => word),
    fields: alike.reduce((sum, [, fields]) => sum.merge(fields), new SeenFields(all[0]!.level)),
  }));
  return variants.length > 1 && !variants.some(({ fields }) => fields.entries) ? { tag, variants } : undefined;
}

/** Of the tags that would do, one that is named like a tag wins, and then the one that tells the most forms apart. */
export function findUnion(objects: SeenObjects): Union | undefined {
  const [best] = objects
    .tags!.flatMap((tag) => unionBy(objects, tag) ?? [])
    .sort((a, b) => +suggestsTag(b.tag) - +suggestsTag(a.tag) || b.variants.length - a.variants.length);
  if (best) poolFields(best.variants.map(({ fields }) => fields));
  return best;
}

/** So many objects have shown whether a field is their tag. */
export const ENOUGH = 256;

/** Gives up on fields whose words have made no difference, so that a long stream does not fill the memory with groups. */
export function forgetFalseTags({ elements, objects }: Seen): void {
  if (elements) forgetFalseTags(elements);
  if (!objects || objects.count < ENOUGH) return;
  // At the top, a field that is named like a tag may still bring a rare form.
  const mayBeTag = (tag: string): boolean =>
    (objects.level < 2 && suggestsTag(tag)) || objects.wordsOf(tag).size < 2 || unionBy(objects, tag) !== undefined;
  objects.keepTags(objects.tags!.filter(mayBeTag));
  objects.members().forEach(forgetFalseTags);
}
