/** The text of a query or a form. */
import { blaming } from '../../errors/blame.js';
import { DecodeError, ValidationError } from '../../errors/classes.js';
import { START } from '../../json/bytes.js';
import { toPointer } from '../../json/pointer.js';
import { type Fields, isRecord, setOwn } from '../../json/value.js';

// Past this, the parsers of Express drop fields without a word.
const MOST_IN_QUERY = 1000;
const MOST_IN_FORM = 10_000;

export function queryOf(url: string): string {
  return /^[^?#]*\?([^#]*)/.exec(url)?.[1] ?? '';
}

export function checkCount(text: string, source: 'query' | 'form'): void {
  const most = source === 'query' ? MOST_IN_QUERY : MOST_IN_FORM;
  if (text.length < most || text.split('&', most + 1).length <= most) return;
  const error = new DecodeError('LIMIT_EXCEEDED', `the ${source} has more than ${most} fields`, START, 0);
  throw source === 'form' ? blaming('size', error) : error;
}

function unescaped(part: string): string | undefined {
  try {
    return decodeURIComponent(part.replaceAll('+', ' '));
  } catch {
    return undefined;
  }
}

function* pairsOf(text: string): Iterable<{ name: string; value: string; offset: number }> {
  for (const { 0: pair, index: offset } of text.matchAll(/[^&]+/g)) {
    const split = pair.includes('=') ? pair.indexOf('=') : pair.length;
    yield { name: pair.slice(0, split), value: pair.slice(split + 1), offset };
  }
}

/** A repeated name gives an array. A part with a broken escape stays as it is, for `mindingEscapes` to find. */
export function parseFields(text: string): Fields {
  const fields = Object.create(null) as Record<string, string | string[]>;
  for (const pair of pairsOf(text)) {
    const [name, value] = [unescaped(pair.name) ?? pair.name, unescaped(pair.value) ?? pair.value];
    const earlier = fields[name];
    if (Array.isArray(earlier)) earlier.push(value);
    else fields[name] = earlier === undefined ? value : [earlier, value];
  }
  return fields;
}

/** Tells what a parser made of a broken escape, whether it kept the `%` or wrote U+FFFD, and gives the offset of its field. */
function damageIn(text: string): (part: unknown) => number | undefined {
  const sound = new Set<string>();
  const broken = new Map<string, number>();
  for (const { name, value, offset } of pairsOf(text)) {
    for (const part of [name, value]) {
      const plain = unescaped(part);
      if (plain === undefined) broken.set(part, broken.get(part) ?? offset);
      else for (const piece of [plain, ...(part === name ? plain.split(/[[\]]/) : [])]) sound.add(piece);
    }
  }
  const [first] = broken.values();
  return (part) => {
    if (typeof part !== 'string' || !/[%\ufffd]/.test(part)) return undefined;
    return broken.get(part) ?? (sound.has(part) ? undefined : first);
  };
}

/** Collects fields that some parser read from `text`. A broken escape is an error if the collector looks at its field. */
export function mindingEscapes(text: string, fields: unknown, collect: (fields: unknown) => unknown): unknown {
  if (!text.includes('%') || unescaped(text) !== undefined) return collect(fields);
  const damageOf = damageIn(text);
  const offsets = new Map<string, number>();
  let touched: number | undefined;

  const watched = (value: unknown, path: string[]): unknown => {
    if (!Array.isArray(value) && !isRecord(value)) return value;
    const copy = (Array.isArray(value) ? [] : {}) as Fields;
    for (const [key, member] of Object.entries(value)) {
      const offset = damageOf(member) ?? damageOf(key);
      if (offset === undefined) setOwn(copy, key, watched(member, [...path, key]));
      else {
        offsets.set(toPointer([...path, key]), offset);
        Object.defineProperty(copy, key, { enumerable: true, get: () => ((touched ??= offset), member) });
      }
    }
    return copy;
  };
  try {
    const data = collect(watched(fields, []));
    if (touched === undefined) return data;
  } catch (error) {
    if (error instanceof ValidationError) touched ??= offsets.get(error.path);
    if (touched === undefined) throw error;
  }
  const reason = 'a "%" in this field does not start an escape of UTF-8';
  throw new DecodeError('ENCODING', reason, { line: 1, column: touched + 1 }, touched);
}
