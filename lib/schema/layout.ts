/** Decides where printed schemas break their lines. */

export interface PrintSettings {
  readonly tabulator: string;
  readonly maxLineDepth: number;
  readonly maxWeight: number;
}

/** A method with its words. */
export interface Phrase {
  readonly parts: readonly (string | Phrase | Table)[];
}

/** A list of schemas, cases or fields. */
export interface Table {
  readonly rows: readonly Row[];
}

/** A comment is a row of its own, and so is a blank line. */
export type Row = { readonly key?: string; readonly phrases: readonly Phrase[] } | { readonly remark: string };

// One very long key must not push every other schema far to the right.
const WIDEST_KEY = 32;

function phrasesIn(part: string | Phrase | Table): readonly Phrase[] {
  if (typeof part === 'string') return [];
  return 'parts' in part ? [part] : part.rows.flatMap((row) => ('phrases' in row ? row.phrases : []));
}

/** How many methods a part holds. Counting stops past `most`, and at a comment. */
function weight(part: string | Phrase | Table, most: number): number {
  if (typeof part === 'object' && 'rows' in part && part.rows.some((row) => 'remark' in row)) return Infinity;
  let total = 0;
  for (const phrase of phrasesIn(part)) {
    total++;
    for (const inner of phrase.parts) if (total <= most) total += weight(inner, most - total);
    if (total > most) break;
  }
  return total;
}

function height(part: string | Phrase | Table): number {
  const inner = phrasesIn(part).flatMap(({ parts }) => parts);
  return inner.reduce((tallest, each) => Math.max(tallest, 1 + height(each)), 0);
}

class Layout {
  constructor(private readonly settings: PrintSettings) {}

  /** `nested` is the number of methods that are open on the current line. */
  phrase({ parts }: Phrase, level: number, nested: number): string {
    const texts = parts.map((part) => {
      if (typeof part === 'string') return part;
      if ('rows' in part) return this.table(part, level, nested + 1);
      const isTooDeep = nested + 1 >= this.settings.maxLineDepth && height(part) > 1;
      return isTooDeep ? this.block([this.phrase(part, level + 1, 0)], level) : this.word(part, level, nested + 1);
    });
    return texts.join(' ');
  }

  private word(phrase: Phrase, level: number, nested: number): string {
    const text = this.phrase(phrase, level, nested);
    return phrase.parts.length === 1 ? text : `{${text}}`;
  }

  private table(table: Table, level: number, nested: number): string {
    const { maxWeight, maxLineDepth } = this.settings;
    const total = weight(table, maxWeight);
    const fits = total <= maxWeight && total < Infinity && nested + height(table) <= maxLineDepth;
    if (fits || table.rows.length === 0)
      return `{${table.rows.map((row) => this.row(row, 0, level, nested)).join(' ')}}`;
    const widths = table.rows.map((row) => ('key' in row ? (row.key?.length ?? 0) : 0));
    const column = widths.reduce((widest, width) => (width > WIDEST_KEY ? widest : Math.max(widest, width)), 0);
    const lines = table.rows.map((row) => this.row(row, column, level + 1, 0));
    return this.block(lines, level);
  }

  private row(row: Row, column: number, level: number, nested: number): string {
    if ('remark' in row) return row.remark;
    const words = row.phrases.map((phrase) => this.word(phrase, level, nested));
    return (row.key === undefined ? words : [row.key.padEnd(column), ...words]).join(' ');
  }

  private block(lines: readonly string[], level: number): string {
    const { tabulator } = this.settings;
    const margin = tabulator.repeat(level);
    return `{\n${lines.map((line) => `${line && margin + tabulator + line}\n`).join('')}${margin}}`;
  }
}

export function layOut(phrase: Phrase, settings: PrintSettings, level = 0): string {
  return settings.tabulator.repeat(level) + new Layout(settings).phrase(phrase, level, 0);
}
