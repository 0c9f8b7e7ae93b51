import { DecodeError } from '../errors/classes.js';
import { tryDecode } from './decode.js';
import { Digits, keepingDigits } from './numeral.js';
import { BROKEN, NINE, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './scan.js';
import { skipValue } from './skip.js';
import { CURSOR, takeNumber, takeString } from './tokens.js';

/** A double is faithful to a number of fewer characters, unless it makes 0 of it. */
export const FEWEST_MISREAD = 16;

/** Reads a number, with the digits that count. */
export function takeNumeral(text: string, start: number, digits: Digits): unknown {
  const value = takeNumber(text, start);
  const length = CURSOR.index - start;
  // Five characters are the fewest for a number that is too small for a double, and so read as 0.
  const isFaithful = digits !== Digits.all && length < (value === 0 ? 5 : FEWEST_MISREAD);
  return value === undefined || isFaithful ? value : keepingDigits(text.slice(start, CURSOR.index), value, digits);
}

/** Reads the value that starts at `start`. Undefined for anything amiss. */
export function takeValue(text: string, start: number, room: number, digits: Digits): unknown {
  const unit = text.charCodeAt(start);
  if (unit === QUOTE) return takeString(text, start);
  if (unit <= NINE) return takeNumeral(text, start, digits);
  CURSOR.index = skipValue(text, start, room);
  if (CURSOR.index === BROKEN) return undefined;
  if (unit !== OPEN_OBJECT && unit !== OPEN_ARRAY) return unit === 0x6e ? null : unit === 0x74;
  const value = tryDecode(text.slice(start, CURSOR.index), { depth: room, digits });
  return value instanceof DecodeError ? undefined : value;
}
