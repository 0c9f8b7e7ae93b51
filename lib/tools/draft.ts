/** Drafts a schema that accepts every sample it has seen, and composes it back as it was. */
import { classSettings } from '../engine/options.js';
import { readDigits } from '../json/lossless.js';
import { layOut, type Phrase, type Row } from '../schema/layout.js';
import { listWord, quotedWord } from '../text/list.js';
import { withDefinitions } from './drafting/definitions.js';
import { suggestsChoice, suggestsFreeText } from './drafting/hints.js';
import { Seen, type SeenFields, type SeenObjects } from './drafting/seen.js';
import { ENOUGH, findUnion, forgetFalseTags } from './drafting/variants.js';

/** An object with only keys like these is a table and not a record. */
const ID_LIKE = /^(\d+|[\da-f]{8}-[\da-f-]{27}|\d{4}-\d\d-\d\d)$/i;

const NOTES = {
  onlyNull: 'Guess: any value, since the samples have only null.',
  noElements: 'Guess: any elements, since the samples have only empty lists.',
  noFields: 'Guess: any fields, since the samples have only empty objects.',
  table: 'Guess: the keys are data, and not the names of fields.',
  choice: 'Guess: there are no other words than those in the samples.',
  union: 'Guess: one word decides which fields there are, and there are no others than those in the samples.',
  decimal: 'Guess: the digits matter, so a program gets them as text. If not, write number.',
  dateText: 'Kept as text, since datetime would not give back the offset or all digits.',
  jsonText: 'Kept as JSON text, since nothing else would give back all digits.',
  tooDeep: 'Not looked into, since it is nested too deeply.',
};

/** Where a schema stands: under which key, and with which comments above its line. */
interface Line {
  readonly key: string;
  readonly notes: Set<string>;
}

const phrase = (...parts: Phrase['parts']): Phrase => ({ parts });

function noted(line: Line, note: keyof typeof NOTES, ...parts: Phrase['parts']): Phrase {
  line.notes.add(`# ${NOTES[note]}`);
  return { parts };
}

function enumOf(words: readonly string[]): Phrase {
  const spell = (word: string): string => (/^(true|false|null)$|:$/.test(word) ? quotedWord(word) : listWord(word));
  return phrase('enum', `{${words.map(spell).join(' ')}}`);
}

/** The words must come up again and again, or the next sample is likely to bring another. */
function isChoice(words: ReadonlyMap<string, number>, key: string): boolean {
  const total = [...words.values()].reduce((sum, times) => sum + times, 0);
  if (words.size < 2 || suggestsFreeText(key)) return false;
  return suggestsChoice(key) ? total >= 2 * words.size : total >= Math.max(8, 3 * words.size);
}

function textSchema({ texts, words }: Seen, line: Line): Phrase {
  const [only] = texts.size === 1 ? texts : [];
  if (only === 'instant') return phrase('datetime', 'string');
  if (only === 'date' || only === 'uuid') return phrase('string', '-is', only);
  if ([...texts].every((kind) => kind === 'instant' || kind === 'date-time')) {
    return noted(line, 'dateText', 'string', '-is', 'date-time');
  }
  return words && isChoice(words, line.key)
    ? noted(line, 'choice', ...enumOf([...words.keys()]).parts)
    : phrase('string');
}

function numberSchemas({ numbers, texts }: Seen, line: Line): Phrase[] {
  const hasFraction = numbers.has('number') || numbers.has('padded');
  const needsDigits = numbers.has('padded') || numbers.has('rounded') || (numbers.has('big') && hasFraction);
  // Beside texts, a composer could not tell which of its texts are decimals.
  if (needsDigits && texts.size === 0) return [noted(line, 'decimal', 'decimal')];
  const whole = numbers.has('big')
    ? [phrase('integer', '-big')]
    : numbers.has('integer') && !hasFraction
      ? [phrase('integer')]
      : [];
  return hasFraction ? [...whole, phrase('number')] : whole;
}

/** `tag` is a field whose schema is settled. */
function recordSchema({ fields, count }: SeenFields, tag?: [key: string, schema: Phrase]): Phrase {
  const rows = [...fields].flatMap(([key, field]): Row[] => {
    const line = { key, notes: new Set<string>() };
    const schema = key === tag?.[0] ? tag[1] : schemaOf(field, line);
    // In quotes, a key such as `id:` does not look like a slip.
    const spelled = /[:?,]$|^'/.test(key) ? quotedWord(key) : listWord(key);
    const row = { key: spelled, phrases: [field.count < count ? phrase('optional', schema) : schema] };
    return [...Array.from(line.notes, (remark) => ({ remark })), row];
  });
  const [first] = fields.keys();
  return phrase('object', ...(first!.startsWith('-') ? ['--'] : []), { rows });
}

function objectSchemas(objects: SeenObjects, line: Line): Phrase[] {
  const union = findUnion(objects);
  if (union) {
    line.notes.add(`# ${NOTES.union}`);
    return union.variants.map(({ words, fields }) => recordSchema(fields, [union.tag, enumOf(words)]));
  }
  const all = objects.all();
  if (all.fields.size > 1 && [...all.fields.keys()].every((key) => ID_LIKE.test(key))) all.becomeTable();
  if (all.entries) return [noted(line, 'table', 'map', 'string', schemaOf(all.entries, line))];
  return [all.fields.size === 0 ? noted(line, 'noFields', 'object', '-keep', '{}') : recordSchema(all)];
}

function schemaOf(seen: Seen, line: Line): Phrase {
  const { numbers, texts, elements, objects } = seen;
  if (numbers.has('endless') || (numbers.has('rounded') && (texts.size > 0 || seen.isTooDeep))) {
    return noted(line, 'jsonText', 'encoded');
  }
  if (seen.isTooDeep) return noted(line, 'tooDeep', 'verbatim');
  const branches = [
    ...(seen.hasBoolean ? [phrase('boolean')] : []),
    ...numberSchemas(seen, line),
    ...(texts.size > 0 ? [textSchema(seen, line)] : []),
    ...(elements ? [phrase('array', schemaOf(elements, line))] : []),
    ...(objects ? objectSchemas(objects, line) : []),
  ];
  if (branches.length === 0) return noted(line, seen.hasNull ? 'onlyNull' : 'noElements', 'verbatim');
  const schema =
    branches.length === 1 ? branches[0]! : phrase('anyof', { rows: branches.map((each) => ({ phrases: [each] })) });
  return seen.hasNull ? phrase('nullable', schema) : schema;
}

export class Draft {
  private readonly seen = new Seen();
  private nextReview = ENOUGH;

  get samples(): number {
    return this.seen.count;
  }

  /** A sample is JSON text, since its digits count. */
  add(json: string): void {
    this.seen.add(readDigits(json));
    if (this.samples < this.nextReview) return;
    forgetFalseTags(this.seen);
    this.nextReview *= 2;
  }

  toText(): string {
    const line = { key: '', notes: new Set<string>() };
    const schema = withDefinitions(schemaOf(this.seen, line));
    return [...line.notes, layOut(schema, classSettings(undefined, 'collect'))].join('\n');
  }
}
