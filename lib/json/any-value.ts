import { DecodeError } from '../errors/classes.js';
import { tryDecode } from './decode.js';
import { BROKEN, NINE, OPEN_ARRAY, OPEN_OBJECT, QUOTE } from './scan.js';
import { skipValue } from './skip.js';
import { type Cursor, takeNumber, takeString } from './tokens.js';

/** Reads the value that starts at `start`. Undefined for anything amiss. */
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
