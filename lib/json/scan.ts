/** Steps over pieces of JSON text without building them. Each function gives the index after the piece, or BROKEN. */

export const BROKEN = -1;

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const ZERO = 0x30;
export const NINE = 0x39;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
export const BACKSLASH = 0x5c;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

const ESCAPE = /^(?:["\\/bfnrt]|u[\da-fA-F]{4})/;

export function skipSpace(text: string, index: number): number {
  for (; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit !== 0x20 && unit !== 0x0a && unit !== 0x09 && unit !== 0x0d) break;
  }
  return index;
}

/** `index` is at the backslash. */
export function skipEscape(text: string, index: number): number {
  const letter = text.charCodeAt(index + 1);
  if (letter === QUOTE || letter === 0x6e || letter === BACKSLASH || letter === 0x2f) return index + 2;
  if (!ESCAPE.test(text.slice(index + 1, index + 6))) return BROKEN;
  return index + (letter === 0x75 ? 6 : 2);
}

/** `index` is at the opening quote. */
export function skipString(text: string, index: number): number {
  for (index++; index < text.length;) {
    const unit = text.charCodeAt(index);
    if (unit === QUOTE) return index + 1;
    if (unit < 0x20) return BROKEN;
    if (unit !== BACKSLASH) index++;
    else if ((index = skipEscape(text, index)) === BROKEN) return BROKEN;
  }
  return BROKEN;
}

function skipDigits(text: string, start: number): number {
  let index = start;
  for (; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < ZERO || unit > NINE) break;
  }
  return index === start ? BROKEN : index;
}

export function skipNumber(text: string, index: number): number {
  if (text.charCodeAt(index) === MINUS) index++;
  index = text.charCodeAt(index) === ZERO ? index + 1 : skipDigits(text, index);
  if (index === BROKEN || index === text.length) return index;
  if (text.charCodeAt(index) === DOT) index = skipDigits(text, index + 1);
  if (index === BROKEN || index === text.length || (text.charCodeAt(index) | 0x20) !== 0x65) return index;
  const sign = text.charCodeAt(index + 1);
  return skipDigits(text, index + (sign === MINUS || sign === 0x2b ? 2 : 1));
}

/** Takes the white space out of valid JSON text, and keeps every digit and escape. */
export function minify(text: string): string {
  let result = '';
  let kept = 0;
  for (let index = 0; index < text.length;) {
    const unit = text.charCodeAt(index);
    if (unit === QUOTE) index = skipString(text, index);
    else if (unit > 0x20 && unit !== 0xfeff) index++;
    else {
      result += text.slice(kept, index);
      kept = ++index;
    }
  }
  return result + text.slice(kept);
}
