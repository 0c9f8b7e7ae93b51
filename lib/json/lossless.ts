/** JSON that keeps its digits, escapes and key order from reading to writing. */
import { COMPACT, PLAIN, pretty } from './encode.js';
import { Fragment } from './fragment.js';
import { inOrder, ordered } from './key-order.js';
import { numberIdentity } from './number.js';
import { Parser } from './parser.js';
import { DEFAULT_DEPTH, type Fields, type JsonValue, setOwn } from './value.js';
import { type Builder, tryWalk, walk } from './walk.js';

/** Whether a scalar needs its text. */
type Keeps = (value: unknown, text: string) => boolean;

class LosslessParser extends Parser {
  constructor(
    text: string,
    depth: number,
    private readonly keeps: Keeps,
  ) {
    super(text, { depth });
  }

  protected override value(room: number): unknown {
    this.peek();
    const start = this.index;
    const value = super.value(room);
    if (typeof value === 'object' || typeof value === 'boolean') return value;
    const text = this.text.slice(start, this.index);
    return this.keeps(value, text) ? new Fragment(text, value as JsonValue) : value;
  }

  protected override object(room: number): unknown {
    const object: Fields = {};
    const order: string[] = [];
    const read = (key: string): void => {
      order.push(key);
      setOwn(object, key, this.value(room));
    };
    this.members((key) => Object.hasOwn(object, key), read);
    return ordered(object, order);
  }
}

/** Plain arrays and objects, with a Fragment for each number and string. */
export function readLossless(text: string): unknown {
  return new LosslessParser(text, DEFAULT_DEPTH, () => true).document();
}

/** What `decode` gives, with the order of keys remembered. */
export function decodeInOrder(text: string): unknown {
  return new LosslessParser(text, DEFAULT_DEPTH, () => false).document();
}

/** Plain data, with a Fragment only for a number that is large, or would be written in another way. */
export function readDigits(text: string, depth = DEFAULT_DEPTH): unknown {
  const keeps: Keeps = (value, digits) =>
    typeof value !== 'string' && (Math.abs(Number(value)) > Number.MAX_SAFE_INTEGER || String(value) !== digits);
  return new LosslessParser(text, depth, keeps).document();
}

/** Whether a fragment is a number whose value has lost some of its digits. */
export function isRounded({ text, value }: Fragment): boolean {
  return typeof value === 'number' && numberIdentity(text) !== numberIdentity(String(value));
}

const COPY: Builder<unknown> = {
  scalar: (value) => value,
  fragment: (fragment) => fragment,
  array: (elements) => elements,
  object: (keys, values) => ordered(PLAIN.object(keys, values as JsonValue[], 0) as Fields, keys),
};

/** A copy, or an Unfit. */
export function copyLossless(value: unknown, depth: number): unknown {
  return tryWalk(value, COPY, { convert: inOrder, depth });
}

export function writeLossless(value: unknown, style: Builder<string> = pretty('\t'), depth = DEFAULT_DEPTH): string {
  return walk(value, style, { convert: inOrder, depth });
}

/** The layout that a text has: compact, or indented by so much, with or without aligned values. */
export function styleOf(text: string): Builder<string> {
  const tabulator = /[[{][ \t]*[\r\n]+([ \t]*)\S/.exec(text)?.[1];
  if (tabulator === undefined) return COMPACT;
  return /": {2,}\S/.test(text) ? pretty(tabulator) : pretty(tabulator, 0, 0);
}
