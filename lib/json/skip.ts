/** Steps over JSON that nobody wants, and still checks its syntax. */
import { unicodeEscape } from '../errors/wording.js';
import {
  BROKEN,
  CLOSE_ARRAY,
  CLOSE_OBJECT,
  COLON,
  COMMA,
  OPEN_ARRAY,
  OPEN_OBJECT,
  QUOTE,
  skipSpace,
  skipString,
} from './scan.js';
import { CURSOR, takeNumber } from './tokens.js';

// A regular expression runs over text several times faster than a loop can. These take the common forms only.
const SPACE = '[ \\n\\t\\r]*';
const UNESCAPED = '[^"\\\\\\x00-\\x1f]*';
const SCALAR = `(?:"${UNESCAPED}"|true|false|null|-?(?:0|[1-9]\\d{0,14})(?:\\.\\d+)?)`;

/** Matches members with scalar values, each with its comma, up to the first whose key is `wanted`. */
export function membersOtherThan(wanted: readonly string[] = []): RegExp {
  const unless =
    wanted.length > 0 ? `(?!(?:${wanted.map((key) => key.replace(/\W/g, unicodeEscape)).join('|')})")` : '';
  return new RegExp(`(?:${SPACE}"${unless}${UNESCAPED}":${SPACE}${SCALAR},){0,500}${SPACE}`, 'y');
}

export function skipMatch(pattern: RegExp, text: string, index: number): number {
  pattern.lastIndex = index;
  return pattern.test(text) ? pattern.lastIndex : index;
}

const ANY_MEMBERS = membersOtherThan();

/** For a few characters this is quicker than `startsWith`. */
export function skipWord(text: string, index: number, word: string): number {
  for (let at = 0; at < word.length; at++) if (text.charCodeAt(index + at) !== word.charCodeAt(at)) return BROKEN;
  return index + word.length;
}

function skipScalar(text: string, index: number, unit: number): number {
  if (unit === QUOTE) return skipString(text, index);
  if (unit === 0x6e) return skipWord(text, index, 'null');
  if (unit === 0x74) return skipWord(text, index, 'true');
  if (unit === 0x66) return skipWord(text, index, 'false');
  // Read, not only stepped over: a number past a double's range is refused wherever it stands.
  return takeNumber(text, index) === undefined ? BROKEN : CURSOR.index;
}

/** Gives the index past a key's colon, from just past the key. */
export function skipColon(text: string, index: number): number {
  if (text.charCodeAt(index) !== COLON) index = skipSpace(text, index);
  return text.charCodeAt(index) === COLON ? index + 1 : BROKEN;
}

/** Gives the index past any value. */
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
      index = skipMatch(ANY_MEMBERS, text, index);
      if (text.charCodeAt(index) !== QUOTE || (index = skipString(text, index)) === BROKEN) return BROKEN;
      if ((index = skipColon(text, index)) === BROKEN) return BROKEN;
    }
    if ((index = skipValue(text, index, room - 1)) === BROKEN) return BROKEN;
    unit = text.charCodeAt(index);
    if (unit <= 0x20) unit = text.charCodeAt((index = skipSpace(text, index)));
    if (unit !== COMMA) return unit === closer ? index + 1 : BROKEN;
    index++;
  }
}
