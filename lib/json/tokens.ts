/** Quick readers for generated parsers. Each gives undefined for anything amiss, and the exact parser then explains. */
import { MOST_EXACT_DIGITS, POWERS_OF_TEN, readNumber } from './number.js';
import { BACKSLASH, BROKEN, DOT, MINUS, NINE, QUOTE, skipNumber, skipString, ZERO } from './scan.js';

/** The index just past what was read. It is taken at once, so all readers can share it. */
export const CURSOR = { index: 0 };

// V8 keeps a slice of this length or more as a view on its source. Those of a long text are copied.
const SHORTEST_VIEW = 13;
const LONGEST_SHARED_TEXT = 16 * 1024;

const ANYTHING = /(?:)/y;

/** The engine remembers the text of the last match, which would keep a large input alive. */
export function forgetLastMatch(text: string): void {
  // The assignment keeps bundlers from dropping the match as useless.
  if (text.length > LONGEST_SHARED_TEXT) ANYTHING.lastIndex = Number(!ANYTHING.test(''));
}

/** `start` is at the opening quote. */
export function takeString(text: string, start: number): string | undefined {
  for (let index = start + 1; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit === QUOTE) {
      CURSOR.index = index + 1;
      if (text.length <= LONGEST_SHARED_TEXT || index - start <= SHORTEST_VIEW) return text.slice(start + 1, index);
      // Slicing a joined string first copies it into one piece, and the slice is then a view on that.
      return (' ' + text.slice(start + 1, index)).slice(1);
    }
    if (unit === BACKSLASH || unit < 0x20) break;
  }
  CURSOR.index = skipString(text, start);
  return CURSOR.index === BROKEN ? undefined : (JSON.parse(text.slice(start, CURSOR.index)) as string);
}

function takeAnyNumber(text: string, start: number): number | bigint | undefined {
  CURSOR.index = skipNumber(text, start);
  return CURSOR.index === BROKEN ? undefined : readNumber(text.slice(start, CURSOR.index));
}

/** Up to 15 digits, an integer divided by a power of ten is exactly the nearest double. */
export function takeNumber(text: string, start: number): number | bigint | undefined {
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
    if (index === point + 1 || index - first > MOST_EXACT_DIGITS) return takeAnyNumber(text, start);
    value /= POWERS_OF_TEN[index - point - 1]!;
  }
  if ((unit | 0x20) === 0x65 || index - first > MOST_EXACT_DIGITS) return takeAnyNumber(text, start);
  CURSOR.index = index;
  return isNegative ? -value : value;
}
