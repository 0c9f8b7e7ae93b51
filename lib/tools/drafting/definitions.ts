/** Gives a name to each large object that a draft would otherwise spell out more than once. */
import type { Phrase, Row, Table } from '../../schema/layout.js';

type Part = Phrase['parts'][number];

const FEWEST_FIELDS = 5;

const isPhrase = (part: Part): part is Phrase => typeof part === 'object' && 'parts' in part;

/** A copy in which `change` has replaced the phrases directly within. It also gets the key that each stands under. */
function withInner(phrase: Phrase, key: string, change: (inner: Phrase, key: string) => Phrase): Phrase {
  const row = (each: Row): Row =>
    'remark' in each ? each : { ...each, phrases: each.phrases.map((inner) => change(inner, each.key ?? key)) };
  const part = (each: Part): Part =>
    typeof each === 'string' ? each : isPhrase(each) ? change(each, key) : { rows: each.rows.map(row) };
  return { parts: phrase.parts.map(part) };
}

function isLargeRecord({ parts }: Phrase): boolean {
  const { rows = [] } = parts.at(-1) as Partial<Table>;
  return rows.filter((row) => 'key' in row).length >= FEWEST_FIELDS;
}

export function withDefinitions(root: Phrase): Phrase {
  const byText = new Map<string, Phrase>();
  const records = new Map<Phrase, { readonly phrase: Phrase; readonly key: string; uses: number }>();
  // From the inside out, each large record is set aside, and a number stands for it and for its likes.
  const setAside = (given: Phrase, key: string): Phrase => {
    const phrase = withInner(given, key, setAside);
    if (!isLargeRecord(phrase)) return phrase;
    const text = JSON.stringify(phrase);
    if (!byText.has(text)) {
      byText.set(text, { parts: [String(byText.size)] });
      records.set(byText.get(text)!, { phrase, key, uses: 0 });
    }
    return byText.get(text)!;
  };
  const count = (phrase: Phrase): Phrase => {
    const record = records.get(phrase);
    return record && record.uses++ > 0 ? phrase : withInner(record?.phrase ?? phrase, '', count);
  };

  const names = new Map<unknown, string>();
  const taken = new Set(['self']);
  const rows: Row[] = [];
  const putBack = (phrase: Phrase): Phrase => {
    const record = records.get(phrase);
    if (!record || record.uses === 1) return withInner(record?.phrase ?? phrase, '', putBack);
    if (!names.has(record)) {
      const stem = /[a-z]\w*/i.exec(record.key)?.[0] ?? 'record';
      let name = stem;
      for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
      names.set(record, name);
      taken.add(name);
      rows.push({ key: name, phrases: [withInner(record.phrase, '', putBack)] });
    }
    return { parts: ['nest', names.get(record)!] };
  };

  const outline = setAside(root, '');
  count(outline);
  const body = putBack(outline);
  return rows.length === 0 ? body : { parts: ['define', { rows }, body] };
}
