/** Lays schema text out afresh. Words stay as they were typed, and comments and blank lines between fields are kept. */
import { sourceOptions } from '../engine/options.js';
import { Source } from '../runtime/source.js';
import { type Slot, sortCall } from '../schema/call.js';
import { type Item, rootItem, splitText } from '../schema/items.js';
import { layOut, type Phrase, type PrintSettings, type Row, type Table } from '../schema/layout.js';
import { printSchema } from '../schema/print.js';
import type { Language } from '../schema/read.js';

const typedText = ({ typed }: Item): string => typed!.source.slice(typed!.from, typed!.to);
// At the start of a line, a lone # would open a comment.
const keyText = (key: Item): string => (typedText(key) === '#' ? '{#}' : typedText(key));
const isComment = ({ style }: Item): boolean => style === 'comment';
const WORDS_PER_ROW: Partial<Record<string, number>> = { schemas: 1, cases: 2, fields: 2 };

function followsBlankLine(item: Item, previous: Item | undefined): boolean {
  return previous !== undefined && /\n\s*\n/.test(item.typed!.source.slice(previous.typed!.to, item.typed!.from));
}

class Reformatter {
  constructor(private readonly language: Language) {}

  /** A comment between the words of one method goes into `hoisted`, to stand before its row. */
  phrase(items: readonly Item[], hoisted: Row[]): Phrase {
    const words = items.filter((item) => !isComment(item));
    hoisted.push(...items.filter(isComment).map((comment) => ({ remark: comment.value as string })));
    if (words.length === 0) return { parts: ['{}'] };
    if (words.length === 1 && words[0]!.style === 'braced') return this.phrase(splitText(words[0]!), hoisted);
    const { options, args } = sortCall(
      words,
      this.language.methods.get(words[0]!.value as string)!,
      this.language.direction,
    );
    const slots = new Map([...options, ...args].map((slot) => [slot.item, slot]));
    return { parts: words.map((word) => this.part(word, slots.get(word), hoisted)) };
  }

  private part(word: Item, slot: Slot | undefined, hoisted: Row[]): string | Phrase | Table {
    if (slot?.kind === 'schema') return this.schema(word, hoisted);
    const isTable = word.style === 'braced' && slot && WORDS_PER_ROW[slot.kind];
    return isTable ? this.table(splitText(word), slot.kind) : typedText(word);
  }

  private schema(word: Item, hoisted: Row[]): Phrase {
    return word.style === 'braced' ? this.phrase(splitText(word), hoisted) : { parts: [typedText(word)] };
  }

  private table(items: readonly Item[], kind: string): Table {
    const rows: Row[] = [];
    let words: Item[] = [];
    items.forEach((item, index) => {
      if (words.length === 0 && followsBlankLine(item, items[index - 1])) rows.push({ remark: '' });
      if (isComment(item)) rows.push({ remark: item.value as string });
      else if (words.push(item) === WORDS_PER_ROW[kind]) {
        const key = kind === 'fields' ? keyText(words.shift()!) : undefined;
        const phrases = words.map((word) => this.schema(word, rows));
        rows.push({ key, phrases });
        words = [];
      }
    });
    return { rows };
  }
}

function layOutText(text: string, language: Language, settings: PrintSettings): string {
  const items = splitText(rootItem(text));
  const [first, last] = [items.findIndex((item) => !isComment(item)), items.findLastIndex((item) => !isComment(item))];
  const lineOf = (item: Item, index: number, line = item.value as string): string =>
    followsBlankLine(item, items[index - 1]) ? `\n${line}` : line;
  const hoisted: Row[] = [];
  const phrase = new Reformatter(language).phrase(items.slice(first, last + 1), hoisted);
  const body = [...hoisted.map((row) => ('remark' in row ? row.remark : '')), layOut(phrase, settings)].join('\n');
  const lines = items.flatMap((item, index) =>
    index === first ? lineOf(item, index, body) : index < first || index > last ? lineOf(item, index) : [],
  );
  return `${lines.join('\n')}\n`;
}

/** Throws a SchemaError for a wrong schema. Undefined if the new text would not read as the same tree. */
export function reformat(text: string, language: Language, settings: PrintSettings): string | undefined {
  // The schema is only read, never built or run, so its code needs no trust.
  const treeOf = (source: string): string =>
    printSchema(new Source(source, language, sourceOptions({ trusted: true })).tree, settings);
  const before = treeOf(text);
  const formatted = layOutText(text, language, settings);
  try {
    return treeOf(formatted) === before ? formatted : undefined;
  } catch {
    return undefined;
  }
}
