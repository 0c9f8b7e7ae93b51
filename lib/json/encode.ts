import { checkOptions, type Rule, type Rules } from '../errors/options.js';
import { numberText } from './number.js';
import { type Fields, type JsonValue, narrowInteger, setOwn } from './value.js';
import { type Builder, type Scalar, viaToJson, walk } from './walk.js';

export interface EncodeOptions {
  /** One level of indentation; a tab by default. The empty string gives compact text. */
  tabulator?: string;
  /** The level to start at, for text that goes into other text. */
  indent?: number;
}

export const isBlank: Rule = (value) =>
  typeof value === 'string' && /^[ \t]*$/.test(value) ? undefined : 'a string of spaces or tabs';
export const isLevel: Rule = (value) =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 1000 ? undefined : 'a level from 0 to 1000';

const RULES: Rules<EncodeOptions> = { tabulator: isBlank, indent: isLevel };

// One very long key must not push every other value far to the right.
const WIDEST_COLUMN = 80;

export function scalarText(value: Scalar): string {
  if (typeof value === 'string') return JSON.stringify(value);
  return typeof value === 'number' ? numberText(value) : String(value);
}

export const COMPACT: Builder<string> = {
  scalar: scalarText,
  fragment: ({ text }) => text,
  array: (elements) => `[${elements.join(',')}]`,
  object: (keys, values) => `{${keys.map((key, index) => `${JSON.stringify(key)}:${values[index]}`).join(',')}}`,
};

export function pretty(tabulator: string, indent = 0, widestColumn = WIDEST_COLUMN): Builder<string> {
  const block = (open: string, lines: string[], close: string, level: number): string => {
    if (lines.length === 0) return open + close;
    const margin = `\n${tabulator.repeat(indent + level)}`;
    return open + margin + tabulator + lines.join(`,${margin}${tabulator}`) + margin + close;
  };
  return {
    ...COMPACT,
    array: (elements, level) => block('[', elements, ']', level),
    object(keys, values, level) {
      const labels = keys.map((key) => `${JSON.stringify(key)}: `);
      const widths = labels.map((label) => [...label].length);
      const column = widths.reduce((widest, width) => (width > widestColumn ? widest : Math.max(widest, width)), 0);
      const pad = (index: number): string => ' '.repeat(Math.max(0, column - widths[index]!));
      const lines = labels.map((label, index) => label + pad(index) + values[index]);
      return block('{', lines, '}', level);
    },
  };
}

/** Builds a fresh copy, as `decode` would give it. */
export const PLAIN: Builder<JsonValue> = {
  scalar: (value) => (typeof value === 'bigint' ? narrowInteger(value) : value),
  fragment: ({ value }) => walk(value, PLAIN),
  array: (elements) => elements,
  object(keys, values) {
    const object: Fields = {};
    keys.forEach((key, index) => setOwn(object, key, values[index]));
    return object as JsonValue;
  },
};

/** Writes JSON text, pretty unless `tabulator` is empty. What JSON cannot hold is a ValidationError. */
export function encode(value: unknown, options?: EncodeOptions): string {
  const { tabulator = '\t', indent = 0 } = checkOptions(options, RULES);
  return walk(value, tabulator === '' ? COMPACT : pretty(tabulator, indent), { convert: viaToJson });
}

/** Foreign data (`toJSON`, Maps, fragments) as plain JSON: `decode(encode(value))` without the text. */
export function recode(value: unknown): JsonValue {
  return walk(value, PLAIN, { convert: viaToJson });
}
