/** Names such as `a[]`, `f[n]` and `items[0][sku]`, opened one level at a time. */
import { DecodeError } from '../../errors/classes.js';
import { START } from '../../json/bytes.js';
import { toIndex } from '../../json/pointer.js';

/** The fields below one name: `f[n][m]=1` is `n[m]` below `f`, and `a[]=1` is the empty name below `a`. */
export class Brackets extends Map<string, unknown> {}

export const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

export const isBlank = (value: unknown): value is string => typeof value === 'string' && value.trim() === '';

/** `f[n][m]` gives `f` and `n[m]`. */
export function splitName(name: string): [base: string, below: string] | undefined {
  if (!name.endsWith(']')) return undefined;
  const start = name.indexOf('[');
  const end = name.indexOf(']', start);
  if (start < 0 || (name[end + 1] ?? '[') !== '[') return undefined;
  return [name.slice(0, start), name.slice(start + 1, end) + name.slice(end + 1)];
}

/** Gathers the names with brackets under their bases, where `opens` agrees. A value of the base itself counts as `base[]`. */
export function gather(
  entries: Iterable<[string, unknown]>,
  opens: (base: string, name: string) => boolean,
): Map<string, unknown> {
  const fields = new Map<string, unknown>();
  const add = (brackets: Brackets, name: string, value: unknown): void =>
    void brackets.set(name, brackets.has(name) ? listOf(brackets.get(name)).concat(value) : value);
  for (const [name, value] of entries) {
    const parts = splitName(name);
    const [base, below] = parts && opens(parts[0], name) ? parts : [name];
    const earlier = fields.get(base);
    if (below === undefined) {
      if (!(earlier instanceof Brackets)) fields.set(base, value);
      else if (!isBlank(value)) add(earlier, '', value);
      continue;
    }
    if (base === '__proto__' || below === '__proto__') {
      throw new DecodeError('SYNTAX', 'a name with brackets may not hold "__proto__"', START, 0);
    }
    const brackets = earlier instanceof Brackets ? earlier : new Brackets();
    if (earlier !== brackets && earlier !== undefined && !isBlank(earlier)) add(brackets, '', earlier);
    add(brackets, below, value);
    fields.set(base, brackets);
  }
  return fields;
}

/** `items[][sku]=a&items[][n]=1&items[][sku]=b&items[][n]=2`. Where a column is short, its rows cannot be told. */
function rowsOf(columns: [string, unknown][]): Brackets[] | undefined {
  const rows = listOf(columns[0]?.[1] ?? []).map(() => new Brackets());
  for (const [name, value] of columns) {
    const [below, cells] = [splitName(name)?.[1], listOf(value)];
    if (below === undefined || cells.length !== rows.length) return undefined;
    rows.forEach((row, index) => row.set(below, cells[index]));
  }
  return rows;
}

/** The elements, if all names are empty or indexes. Gaps are closed, as a form leaves them where a row was removed. */
export function elementsOf(entries: [string, unknown][], mayHaveGaps: boolean): unknown[] | undefined {
  const isColumn = ([name]: [string, unknown]): boolean => name.startsWith('[');
  const rows = rowsOf(entries.filter(isColumn));
  const fields = gather(
    entries.filter((entry) => !isColumn(entry)),
    () => true,
  );
  const appended = listOf(fields.get('') ?? []);
  fields.delete('');
  const indexed = Array.from(fields, ([name, value]) => ({ index: toIndex(name) ?? NaN, value }));
  const most = mayHaveGaps ? Infinity : indexed.length;
  if (!rows || !indexed.every(({ index }) => index < most)) return undefined;
  return [...indexed.sort((a, b) => a.index - b.index).map(({ value }) => value), ...appended, ...rows];
}
