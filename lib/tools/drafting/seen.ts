/** A summary of the values in one place of the samples. The samples themselves are not kept. */
import { readDecimal } from '../../json/decimal.js';
import { type Fragment, isFragment } from '../../json/fragment.js';
import { isRounded } from '../../json/lossless.js';
import type { Fields } from '../../json/value.js';
import { findClass } from '../../text/classes.js';
import { readRfc3339 } from '../../text/dates/rfc3339.js';
import { isWord, suggestsFreeText, suggestsTag } from './hints.js';

// Each level of data can take four levels of schema, of which there are 128.
const DEEPEST = 30;
/** An object with more keys than this is a table and not a record. */
const MOST_FIELDS = 500;
const MOST_WORDS = 12;
const MOST_TAGS = 8;

/** `padded` is like 19.90, `rounded` has more digits than a double, and `endless` more than a decimal. */
export type NumberKind = 'integer' | 'big' | 'number' | 'padded' | 'rounded' | 'endless';
/** A Date gives an `instant` back as it was. Any other `date-time` would lose its offset or digits. */
export type TextKind = 'instant' | 'date-time' | 'date' | 'uuid' | 'text';

function numberKind(number: number | bigint | Fragment): NumberKind {
  const text = isFragment(number) ? number.text : String(number);
  if (/^-?\d+$/.test(text)) return Number.isSafeInteger(Number(text)) ? 'integer' : 'big';
  if (!isFragment(number)) return 'number';
  if (isRounded(number)) return readDecimal(text) ? 'rounded' : 'endless';
  return /\.\d*0$/.test(text) && readDecimal(text) ? 'padded' : 'number';
}

function textKind(text: string): TextKind {
  if (text.length <= 24 && text.endsWith('Z') && readRfc3339(text) !== undefined) return 'instant';
  return (['date-time', 'date', 'uuid'] as const).find((name) => findClass(name).test(text)) ?? 'text';
}

function hasRounded(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return isFragment(value) ? isRounded(value) : Object.values(value).some(hasRounded);
}

export class Seen {
  count = 0;
  hasNull = false;
  hasBoolean = false;
  isTooDeep = false;
  readonly numbers = new Set<NumberKind>();
  readonly texts = new Set<TextKind>();
  /** How often each text came, for as long as they are a few words. */
  words: Map<string, number> | undefined = new Map();
  elements: Seen | undefined;
  objects: SeenObjects | undefined;

  constructor(readonly level = 0) {}

  /** Takes what `readDigits` gives. */
  add(value: unknown): void {
    this.count++;
    if (value === null) this.hasNull = true;
    else if (typeof value === 'boolean') this.hasBoolean = true;
    else if (typeof value === 'string') {
      if (!this.texts.has('text')) this.texts.add(textKind(value));
      this.countWord(value, 1);
    } else if (typeof value !== 'object' || isFragment(value)) this.numbers.add(numberKind(value as number));
    else if (this.level >= DEEPEST) {
      this.isTooDeep = true;
      if (hasRounded(value)) this.numbers.add('rounded');
    } else if (Array.isArray(value)) {
      this.elements ??= new Seen(this.level + 1);
      for (const element of value) this.elements.add(element);
    } else (this.objects ??= new SeenObjects(this.level)).add(value as Fields);
  }

  merge(other: Seen): this {
    this.count += other.count;
    this.hasNull ||= other.hasNull;
    this.hasBoolean ||= other.hasBoolean;
    this.isTooDeep ||= other.isTooDeep;
    for (const kind of other.numbers) this.numbers.add(kind);
    for (const kind of other.texts) this.texts.add(kind);
    if (!other.words) this.words = undefined;
    for (const [word, times] of other.words ?? []) this.countWord(word, times);
    if (other.elements) (this.elements ??= new Seen(this.level + 1)).merge(other.elements);
    if (other.objects) (this.objects ??= new SeenObjects(this.level)).merge(other.objects);
    return this;
  }

  private countWord(text: string, times: number): void {
    const before = this.words?.get(text);
    if (this.words && (before || (this.words.size < MOST_WORDS && isWord(text))))
      this.words.set(text, (before ?? 0) + times);
    else this.words = undefined;
  }
}

/** The fields of some objects. */
export class SeenFields {
  count = 0;
  readonly fields = new Map<string, Seen>();
  /** Takes over from `fields` once there are too many. */
  entries: Seen | undefined;

  constructor(readonly level: number) {}

  add(object: Fields): void {
    this.count++;
    for (const key of Object.keys(object)) this.field(key).add(object[key]);
  }

  merge(other: SeenFields): this {
    this.count += other.count;
    if (other.entries) this.becomeTable().merge(other.entries);
    for (const [key, field] of other.fields) this.field(key).merge(field);
    return this;
  }

  becomeTable(): Seen {
    this.entries ??= new Seen(this.level + 1);
    for (const field of this.fields.values()) this.entries.merge(field);
    this.fields.clear();
    return this.entries;
  }

  private field(key: string): Seen {
    if (!this.entries && !this.fields.has(key)) {
      if (this.fields.size === MOST_FIELDS) this.becomeTable();
      else this.fields.set(key, new Seen(this.level + 1));
    }
    return this.entries ?? this.fields.get(key)!;
  }
}

/** The word in each field that may be a tag. */
type Labels = ReadonlyMap<string, string>;

/** Objects, grouped by all the fields that may yet prove to be their tag. Groups merge as those fields drop out. */
export class SeenObjects {
  count = 0;
  tags: readonly string[] | undefined;
  private groups = new Map<string, { labels: Labels; fields: SeenFields }>();

  constructor(readonly level: number) {}

  add(object: Fields): void {
    this.count++;
    const keys = (this.tags ?? Object.keys(object).filter((key) => !suggestsFreeText(key))).filter((key) => {
      const value = object[key];
      return typeof value === 'string' && isWord(value);
    });
    this.group(new Map(keys.map((key) => [key, object[key] as string]))).add(object);
  }

  merge(other: SeenObjects): void {
    this.count += other.count;
    for (const { labels, fields } of other.groups.values()) this.group(labels).merge(fields);
  }

  all(): SeenFields {
    return [...this.groups.values()].reduce((all, { fields }) => all.merge(fields), new SeenFields(this.level));
  }

  /** The places directly within. */
  members(): Seen[] {
    return [...this.groups.values()].flatMap(({ fields }) => fields.entries ?? [...fields.fields.values()]);
  }

  wordsOf(tag: string): Set<string> {
    return new Set(Array.from(this.groups.values(), ({ labels }) => labels.get(tag)!));
  }

  by(tag: string): Map<string, SeenFields> {
    const variants = new Map(Array.from(this.wordsOf(tag), (word) => [word, new SeenFields(this.level)]));
    for (const { labels, fields } of this.groups.values()) variants.get(labels.get(tag)!)!.merge(fields);
    return variants;
  }

  /** Goes on with fewer tags. */
  keepTags(tags: readonly string[]): void {
    if (tags.length === this.tags!.length) return;
    const old = this.groups;
    [this.tags, this.groups] = [tags, new Map()];
    for (const { labels, fields } of old.values()) this.group(labels).merge(fields);
  }

  private group(labels: Labels): SeenFields {
    this.tags ??= [...labels.keys()].sort((a, b) => +suggestsTag(b) - +suggestsTag(a)).slice(0, MOST_TAGS);
    this.keepTags(this.tags.filter((tag) => labels.has(tag)));
    const { tags } = this;
    const id = tags.map((tag) => labels.get(tag)).join('\n');
    if (!this.groups.has(id)) {
      // Each group has groups within it, so deeper ones are fewer.
      if (this.groups.size >= Math.max(16, 128 >> this.level)) {
        const likeliest = tags.toSorted(
          (a, b) => +suggestsTag(b) - +suggestsTag(a) || this.wordsOf(a).size - this.wordsOf(b).size,
        );
        this.keepTags(likeliest.slice(0, -1));
        return this.group(labels);
      }
      const own = new Map(tags.map((tag) => [tag, labels.get(tag)!]));
      this.groups.set(id, { labels: own, fields: new SeenFields(this.level) });
    }
    return this.groups.get(id)!.fields;
  }
}
