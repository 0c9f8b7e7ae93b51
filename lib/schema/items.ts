/** Makes the two spellings of a schema look alike: both are lists of items. */
import { describe } from '../errors/describe.js';
import { inOrder } from '../json/key-order.js';
import { readNumber } from '../json/number.js';
import { isMap, isRecord, type Key } from '../json/value.js';
import { ListFault, type Span, type Token, tokenize } from '../text/list.js';
import { schemaError } from './place.js';
import { methodSlip, PASTED, slipIn } from './slips.js';
import type { Place } from './tree.js';

export interface Item {
  /** In text, always a string. */
  readonly value: unknown;
  readonly style: Token['style'] | 'list';
  readonly place: Place;
  /** Where the content stands in the text that was typed. */
  readonly content?: Span;
  /** The word as it was typed. */
  readonly typed?: Span;
}

export function rootItem(schema: unknown): Item {
  return { value: schema, style: 'list', place: typeof schema === 'string' ? {} : { keys: [] } };
}

function normalizeText(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
}

function spanOf(item: Item): Span {
  if (item.content) return item.content;
  // The quote keeps a "#" at the start of a quoted word from opening a comment.
  const [lead, text] = item.style === 'list' ? ['', normalizeText(item.value as string)] : ['"', item.value as string];
  return { source: lead + text, from: lead.length, to: lead.length + text.length };
}

/** The words and comments of an item that holds text. */
export function splitText(item: Item): Item[] {
  const span = spanOf(item);
  const { source } = span;
  // After escapes, offsets no longer fit what was typed; errors then point at the whole word.
  const isLocated = item.style === 'list' || item.content !== undefined;
  const placeAt = (offset: number, end = offset): Place =>
    isLocated ? { keys: item.place.keys, source, offset, end } : item.place;
  const tokens = tokenize(span, true);
  if (tokens instanceof ListFault) {
    const hint = /^\s*\{\s*"/.test(source)
      ? PASTED
      : /^\s*\["/.test(source)
        ? methodSlip('["')
        : /\s/.test(source[tokens.offset] ?? '') && slipIn(source[tokens.offset]);
    throw schemaError('SYNTAX', tokens.reason + (hint ? `; ${hint}` : ''), placeAt(tokens.offset));
  }
  return tokens.map(({ text, style, start, end }) => {
    const margin = style === 'bare' ? 0 : 1;
    const content = { source, from: start + margin, to: end - margin };
    const isAsTyped = isLocated && content.to - content.from === text.length;
    const typed = { source, from: start, to: end };
    return { value: text, style, place: placeAt(start, end), typed, ...(isAsTyped && { content }) };
  });
}

/** Few places are ever asked for their keys, so these are put together only then. */
class MemberPlace implements Place {
  constructor(
    private readonly parent: Place,
    private readonly key: Key,
  ) {}

  get keys(): Key[] {
    return [...this.parent.keys!, this.key];
  }
}

function member(parent: Item, key: Key, value: unknown): Item {
  return { value, style: 'list', place: new MemberPlace(parent.place, key) };
}

export function wrongKind(item: Item, expected: string): Error {
  const slip = item.style === 'bare' && slipIn(item.value);
  return schemaError(
    'BAD_ARGUMENT',
    `expected ${expected}, got ${describeItem(item)}${slip ? `; ${slip}` : ''}`,
    item.place,
  );
}

export function describeItem({ value, style }: Item): string {
  return style === 'list' ? describe(value) : describe(value).replace(/^the string /, '');
}

export function splitItem(item: Item, expected: string): Item[] {
  if (typeof item.value === 'string') return splitText(item).filter(({ style }) => style !== 'comment');
  if (!Array.isArray(item.value)) throw wrongKind(item, expected);
  return [...(item.value as unknown[])].map((value, index) => member(item, index, value));
}

/** Keys and values in turn, from an object or from a flat list. */
export function splitTable(item: Item, expected: string): Item[] {
  if (!isRecord(item.value)) return splitItem(item, expected);
  const table = inOrder(item.value);
  const items: Item[] = [];
  for (const [key, value] of isMap(table) ? (table as Map<string, unknown>) : Object.entries(table))
    items.push(member(item, key, key), member(item, key, value));
  return items;
}

export function inPairs<Element>(elements: readonly Element[]): [Element, Element][] {
  const pairs: [Element, Element][] = [];
  for (let index = 1; index < elements.length; index += 2) pairs.push([elements[index - 1]!, elements[index]!]);
  return pairs;
}

/** A negative number is no option, and neither is a list that starts with one. */
export function looksLikeOption(word: unknown): word is string {
  if (typeof word !== 'string' || !word.startsWith('-')) return false;
  return word[1]! > '9' || readNumber(word.split(/\s/, 1)[0]!) === undefined;
}
