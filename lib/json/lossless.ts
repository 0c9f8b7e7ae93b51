/** JSON that keeps its digits, escapes and key order from reading to writing. */
import { COMPACT, pretty } from './encode.js';
import { Fragment } from './fragment.js';
import { Parser } from './parser.js';
import { DEFAULT_DEPTH, type Fields, isRecord, type JsonValue, setOwn } from './value.js';
import { type Builder, walk } from './walk.js';

// An object would move keys such as "2" to its front.
const keyOrders = new WeakMap<object, readonly string[]>();

class LosslessParser extends Parser {
  protected override value(room: number): unknown {
    this.peek();
    const start = this.index;
    const value = super.value(room);
    if (typeof value === 'object' || typeof value === 'boolean') return value;
    return new Fragment(this.text.slice(start, this.index), value as JsonValue);
  }

  protected override object(room: number): unknown {
    const object: Fields = {};
    const order: string[] = [];
    const read = (key: string): void => {
      order.push(key);
      setOwn(object, key, this.value(room));
    };
    this.members((key) => Object.hasOwn(object, key), read);
    if (order.some((key) => /^\d/.test(key))) keyOrders.set(object, order);
    return object;
  }
}

/** Plain arrays and objects, with a Fragment for each number and string. */
export function readLossless(text: string): unknown {
  return new LosslessParser(text, { depth: DEFAULT_DEPTH }).document();
}

function inOrder(value: object): unknown {
  const order = keyOrders.get(value);
  if (!order || !isRecord(value)) return value;
  const keys = [...order.filter((key) => Object.hasOwn(value, key)), ...Object.keys(value)];
  return new Map(keys.map((key) => [key, value[key]]));
}

export function writeLossless(value: unknown, style: Builder<string> = pretty('\t')): string {
  return walk(value, style, { convert: inOrder });
}

/** The layout that a text has: compact, or indented by so much, with or without aligned values. */
export function styleOf(text: string): Builder<string> {
  const tabulator = /[[{][ \t]*[\r\n]+([ \t]*)\S/.exec(text)?.[1];
  if (tabulator === undefined) return COMPACT;
  return /": {2,}\S/.test(text) ? pretty(tabulator) : pretty(tabulator, 0, 0);
}
