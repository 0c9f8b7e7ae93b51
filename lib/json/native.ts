import { startOf } from './bytes.js';
import { BACKSLASH, QUOTE } from './scan.js';

// Past this the audit could overflow the stack.
const DEEPEST_AUDIT = 1000;

/** At least the number of keys in valid JSON text: the colons after a quote. Only a string that starts with one adds to it. */
function mostKeysIn(text: string): number {
  let keys = 0;
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    let quote = colon - 1;
    while (text.charCodeAt(quote) <= 0x20) quote--;
    if (text.charCodeAt(quote) !== QUOTE) continue;
    let before = quote - 1;
    while (before > 0 && text.charCodeAt(before) === BACKSLASH) before--;
    keys += (quote - before) & 1;
  }
  return keys;
}

/** The number of keys in a value. NaN if it is too deep, or holds a number that may be inexact. */
function audit(value: unknown, room: number): number {
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? 0 : NaN;
  if (typeof value !== 'object' || value === null) return 0;
  if (room <= 0) return NaN;
  let keys = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) keys += audit(value[index], room - 1);
    return keys;
  }
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    const member = (value as Record<string, unknown>)[key];
    keys += typeof member === 'string' ? 1 : 1 + audit(member, room - 1);
  }
  return keys;
}

/** `JSON.parse`, where its answer is provably the exact parser's; otherwise undefined. A repeated key shows as one too few. */
export function parseNatively(text: string, depth: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(startOf(text) ? text.slice(1) : text);
  } catch {
    return undefined;
  }
  return audit(value, Math.min(depth, DEEPEST_AUDIT)) === mostKeysIn(text) ? value : undefined;
}
