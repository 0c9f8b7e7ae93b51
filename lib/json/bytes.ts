import { blaming } from '../errors/blame.js';
import { DecodeError } from '../errors/classes.js';
import { kindOf } from '../errors/describe.js';
import { positionAt } from '../errors/position.js';
import { forgetLastMatch } from './tokens.js';

export type UnicodeEncoding = 'utf-8' | 'utf-16le' | 'utf-16be';

export const START = { line: 1, column: 1 };
const decoders = new Map<UnicodeEncoding, InstanceType<typeof TextDecoder>>();

/** Goes by the byte-order mark. Without one: JSON and schemas start with ASCII, which UTF-16 pads with a zero. */
export function detectEncoding([a, b, c, d]: Uint8Array): UnicodeEncoding {
  if ((a === 0 && b === 0) || (c === 0 && d === 0 && (b === 0 || (a === 0xff && b === 0xfe)))) {
    throw new DecodeError('ENCODING', 'this is UTF-32 or binary data; save it as UTF-8', START, 0);
  }
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b !== undefined) ? 'utf-16be' : 'utf-8';
}

/** The text before the first bad byte, found by bisection. */
function validStart(bytes: Uint8Array, encoding: UnicodeEncoding): string {
  const attempt = (length: number): string | undefined => {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes.subarray(0, length), { stream: true });
    } catch {
      return undefined;
    }
  };
  let [good, bad] = [0, bytes.length + 1];
  while (bad - good > 1) {
    const middle = (good + bad) >>> 1;
    if (attempt(middle) === undefined) bad = middle;
    else good = middle;
  }
  return attempt(good) ?? '';
}

export function bytesToText(bytes: Uint8Array, encoding = detectEncoding(bytes)): string {
  if (!decoders.has(encoding)) decoders.set(encoding, new TextDecoder(encoding, { fatal: true }));
  try {
    return decoders.get(encoding)!.decode(bytes);
  } catch (error) {
    if ((error as Error).name !== 'TypeError')
      throw new DecodeError('LIMIT_EXCEEDED', 'the text is too long', START, 0);
    const before = validStart(bytes, encoding);
    const reason =
      encoding === 'utf-8'
        ? 'this is not UTF-8; if it was saved in a legacy code page such as Windows-1252, save it as UTF-8'
        : 'this starts as UTF-16, but is damaged or cut off';
    throw new DecodeError('ENCODING', reason, positionAt(before, before.length), before.length);
  }
}

export function isBytes(value: unknown): value is Uint8Array {
  if (!ArrayBuffer.isView(value)) return false;
  // The tag is slower, but also tells bytes from another realm.
  return value instanceof Uint8Array || Object.prototype.toString.call(value) === '[object Uint8Array]';
}

function exceedsUtf8Length(text: string, most: number): boolean {
  if (text.length * 3 <= most) return false;
  if (text.length > most) return true;
  if (!/[\u0080-\uffff]/.test(text)) return false;
  forgetLastMatch(text);
  let length = text.length;
  for (let index = 0; index < text.length && length <= most; index++) {
    const unit = text.charCodeAt(index);
    if (unit > 0x7f) length += unit > 0x7ff && (unit & 0xf800) !== 0xd800 ? 2 : 1;
  }
  return length > most;
}

export function tooLong(maxBytes: number): DecodeError {
  const reason = `the text is longer than the limit of ${maxBytes} bytes`;
  return blaming('size', new DecodeError('LIMIT_EXCEEDED', reason, START, 0));
}

/** The one place where input becomes text. A string keeps its byte-order mark, so that offsets fit it. */
export function toText(input: unknown, maxBytes: number): string {
  if (typeof input === 'string') {
    if (exceedsUtf8Length(input, maxBytes)) throw tooLong(maxBytes);
    return input;
  }
  const bytes = !isBytes(input) && kindOf(input) === 'an ArrayBuffer' ? new Uint8Array(input as ArrayBuffer) : input;
  if (!isBytes(bytes)) throw new DecodeError('ENCODING', `expected text or bytes, got ${kindOf(input)}`, START, 0);
  if (bytes.length > maxBytes) throw tooLong(maxBytes);
  return bytesToText(bytes);
}

export function startOf(text: string): number {
  return text.charCodeAt(0) === 0xfeff ? 1 : 0;
}
