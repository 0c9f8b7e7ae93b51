/** Quick readers for generated parsers. Each gives undefined for anything amiss, and the exact parser then explains. */
import { DecodeError } from '../errors/classes.js';
import { tryDecode } from './decode.js';
import { readNumber } from './number.js';
import {
  BACKSLASH,
  BROKEN,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  DOT,
  MINUS,
  NINE,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipNumber,
  skipSpace,
  skipString,
  ZERO,
} from './scan.js';

/** Takes the index just past what was read. */
export interface Cursor {
  index: number;
}

// V8 keeps a slice of this length or more as a view on its source. Those of a long text are copied.
const SHORTEST_VIEW = 13;
const LONGEST_SHARED_TEXT = 16 * 1024;
const MOST_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MOST_EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** `start` is at the opening quote. */
export function takeString(text: string, start: number, cursor: Cursor): string | undefined {
  for (let index = start + 1; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit === QUOTE) {
      cursor.index = index + 1;
      if (text.length <= LONGEST_SHARED_TEXT || index - start <= SHORTEST_VIEW) return text.slice(start + 1, index);
      return text.slice(start, index).replace('"', ' ').slice(1);
    }
    if (unit === BACKSLASH || unit < 0x20) break;
  }
  cursor.index = skipString(text, start);
  return cursor.index === BROKEN ? undefined : (JSON.parse(text.slice(start, cursor.index)) as string);
}

function takeAnyNumber(text: string, start: number, cursor: Cursor): number | bigint | undefined {
  cursor.index = skipNumber(text, start);
  return cursor.index === BROKEN ? undefined : readNumber(text.slice(start, cursor.index));
}

/** Up to 15 digits, an integer divided by a power of ten is exactly the nearest double. */
export function takeNumber(text: string, start: number, cursor: Cursor): number | bigint | undefined {
  let index = start;
  let unit = text.charCodeAt(index);
  const isNegative = unit === MINUS;
  if (isNegative) unit = text.charCodeAt(++index);
  const first = index;
  let value = 0;
  if (unit === ZERO) unit = text.charCodeAt(++index);
  else for (; unit >= ZERO && unit <= NINE; unit = text.charCodeAt(++index)) value = value * 10 + (unit - ZERO);
  if (index === first) return undefined;
  if (unit === DOT) {
    const point = index;
    for (unit = text.charCodeAt(++index); unit >= ZERO && unit <= NINE; unit = text.charCodeAt(++index)) {
      value = value * 10 + (unit - ZERO);
    }
    if (index === point + 1 || index - first > MOST_EXACT_DIGITS) return takeAnyNumber(text, start, cursor);
    value /= POWERS_OF_TEN[index - point - 1]!;
  }
  if ((unit | 0x20) === 0x65 || index - first > MOST_EXACT_DIGITS) return takeAnyNumber(text, start, cursor);
  cursor.index = index;
  return isNegative ? -value : value;
}

function skipScalar(text: string, index: number, unit: number): number {
  if (unit === QUOTE) return skipString(text, index);
  if (unit === 0x6e) return text.startsWith('null', index) ? index + 4 : BROKEN;
  if (unit === 0x74) return text.startsWith('true', index) ? index + 4 : BROKEN;
  if (unit === 0x66) return text.startsWith('false', index) ? index + 5 : BROKEN;
  // Read, not only stepped over: a number past a double's range is refused wherever it stands.
  return takeNumber(text, index, scratch) === undefined ? BROKEN : scratch.index;
}

const scratch: Cursor = { index: 0 };

/** Checks the syntax of any value, and gives the index past it. */
export function skipValue(text: string, index: number, room: number): number {
  let unit = text.charCodeAt(index);
  if (unit <= 0x20) unit = text.charCodeAt((index = skipSpace(text, index)));
  if (unit !== OPEN_OBJECT && unit !== OPEN_ARRAY) return skipScalar(text, index, unit);
  if (room <= 0) return BROKEN;
  const closer = unit === OPEN_OBJECT ? CLOSE_OBJECT : CLOSE_ARRAY;
  index = skipSpace(text, index + 1);
  if (text.charCodeAt(index) === closer) return index + 1;
  for (;;) {
    if (closer === CLOSE_OBJECT) {
      if (text.charCodeAt(index) !== QUOTE && text.charCodeAt((index = skipSpace(text, index))) !== QUOTE)
        return BROKEN;
      if ((index = skipString(text, index)) === BROKEN) return BROKEN;
      if (text.charCodeAt(index) !== COLON && text.charCodeAt((index = skipSpace(text, index))) !== COLON)
        return BROKEN;
      index++;
    }
    if ((index = skipValue(text, index, room - 1)) === BROKEN) return BROKEN;
    unit = text.charCodeAt(index);
    if (unit <= 0x20) unit = text.charCodeAt((index = skipSpace(text, index)));
    if (unit !== COMMA) return unit === closer ? index + 1 : BROKEN;
    index++;
  }
}

/** `start` is at the first character of any value. */
export function takeValue(text: string, start: number, cursor: Cursor, room: number): unknown {
  const unit = text.charCodeAt(start);
  if (unit === QUOTE) return takeString(text, start, cursor);
  if (unit <= NINE) return takeNumber(text, start, cursor);
  cursor.index = skipValue(text, start, room);
  if (cursor.index === BROKEN) return undefined;
  if (unit !== OPEN_OBJECT && unit !== OPEN_ARRAY) return unit === 0x6e ? null : unit === 0x74;
  const value = tryDecode(text.slice(start, cursor.index), { depth: room });
  return value instanceof DecodeError ? undefined : value;
}

export const UNLISTED = -1;
export const NO_KEY = -2;

/** Finds the keys of one object in text without making strings of them. */
export class KeyTable {
  private readonly byLength: number[][] = [];
  private readonly byName: Map<string, number>;

  constructor(private readonly keys: readonly string[]) {
    this.byName = new Map(keys.map((key, position) => [key, position]));
    keys.forEach((key, position) => (this.byLength[key.length] ??= []).push(position));
  }

  /** Reads a key and its colon. Gives the key's position in the table, UNLISTED or NO_KEY. */
  take(text: string, index: number, cursor: Cursor): number {
    if (text.charCodeAt(index) !== QUOTE && text.charCodeAt((index = skipSpace(text, index))) !== QUOTE) return NO_KEY;
    const start = index + 1;
    let unit;
    do unit = text.charCodeAt(++index);
    while (unit !== QUOTE && unit !== BACKSLASH && unit >= 0x20);
    let position;
    if (unit === QUOTE) position = this.find(text, start, index++ - start);
    else {
      const key = takeString(text, start - 1, cursor);
      if (key === undefined) return NO_KEY;
      [position, index] = [this.byName.get(key) ?? UNLISTED, cursor.index];
    }
    if (text.charCodeAt(index) !== COLON && text.charCodeAt((index = skipSpace(text, index))) !== COLON) return NO_KEY;
    cursor.index = index + 1;
    return position;
  }

  private find(text: string, start: number, length: number): number {
    const candidates = length < this.byLength.length ? this.byLength[length] : undefined;
    if (candidates === undefined) return UNLISTED;
    if (candidates.length > 8) return this.byName.get(text.slice(start, start + length)) ?? UNLISTED;
    for (let candidate = 0; candidate < candidates.length; candidate++) {
      const key = this.keys[candidates[candidate]!]!;
      let matched = 0;
      while (matched < length && key.charCodeAt(matched) === text.charCodeAt(start + matched)) matched++;
      if (matched === length) return candidates[candidate]!;
    }
    return UNLISTED;
  }
}
