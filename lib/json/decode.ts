import { DecodeError } from '../errors/classes.js';
import { checkOptions, isCount, oneOf, optionGroup, type Rules } from '../errors/options.js';
import { startOf, toText } from './bytes.js';
import { Fragment } from './fragment.js';
import { parseNatively } from './native.js';
import { Digits, mayHoldNumerals } from './numeral.js';
import { Parser, type ParserSettings } from './parser.js';
import { forgetLastMatch } from './tokens.js';
import { DEFAULT_BYTES, DEFAULT_DEPTH, type JsonValue } from './value.js';

export interface DecodeOptions {
  /** `'last'` lets the last of a repeated key win. By default a repeated key is refused. */
  duplicateKeys?: 'refuse' | 'last';
  limits?: { depth?: number; bytes?: number };
}

const RULES: Rules<DecodeOptions> = {
  duplicateKeys: oneOf('refuse', 'last'),
  limits: optionGroup({ depth: isCount, bytes: isCount }),
};

/** The value of the text, and whether it may hold Numerals. */
export function decodeKeeping(
  text: string,
  settings: ParserSettings,
): { value: unknown; text: string; hasNumerals: boolean } {
  const { depth, digits = Digits.none } = settings;
  const value = parseNatively(text, depth);
  const isExact = value !== undefined && !mayHoldNumerals(text, digits);
  forgetLastMatch(text);
  if (isExact) return { value, text, hasNumerals: false };
  return { value: new Parser(text, settings).document(), text, hasNumerals: digits !== Digits.none };
}

export function decodeText(text: string, settings: ParserSettings): JsonValue {
  return decodeKeeping(text, settings).value as JsonValue;
}

/** Reads RFC 8259 JSON from text, or from bytes in UTF-8 or UTF-16. Large integers become bigints. */
export function decode(input: string | Uint8Array | ArrayBuffer, options?: DecodeOptions): JsonValue {
  const { duplicateKeys, limits } = checkOptions(options, RULES);
  const text = toText(input, limits?.bytes ?? DEFAULT_BYTES);
  return decodeText(text, { depth: limits?.depth ?? DEFAULT_DEPTH, lastKeyWins: duplicateKeys === 'last' });
}

/** Reads one value from within a longer text. `end` is the index just past it. */
export function decodeAt(text: string, offset = 0): { value: JsonValue; end: number } {
  if (typeof text !== 'string' || !Number.isInteger(offset) || offset < 0 || offset > text.length) {
    throw new DecodeError('SYNTAX', 'expected a string and an offset within it', { line: 1, column: 1 }, 0);
  }
  const parser = new Parser(text, { depth: DEFAULT_DEPTH }, offset || startOf(text));
  return { value: parser.next() as JsonValue, end: parser.index };
}

/** The value of the text, or the DecodeError that says why it has none. */
export function tryDecode(text: string, settings: ParserSettings = { depth: DEFAULT_DEPTH }): JsonValue | DecodeError {
  try {
    return decodeText(text, settings);
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}

/** Checks JSON text, and marks it for `encode` to embed as it stands. */
export function encoded(json: string): Fragment {
  const text = toText(json, Infinity);
  return new Fragment(text.slice(startOf(text)).trim(), decode(text));
}
