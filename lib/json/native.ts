import { startOf } from './bytes.js';

// Past this the audit could overflow the stack.
const DEEPEST_AUDIT = 1000;

function countColons(text: string): number {
  let colons = 0;
  for (let index = text.indexOf(':'); index >= 0; index = text.indexOf(':', index + 1)) colons++;
  return colons;
}

/** How many colons the text of `value` has. NaN if it is too deep, or holds a number that may be inexact. */
function audit(value: unknown, room: number): number {
  if (typeof value === 'string') return countColons(value);
  if (typeof value === 'number') return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? 0 : NaN;
  if (typeof value !== 'object' || value === null) return 0;
  if (room <= 0) return NaN;
  let colons = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) colons += audit(value[index], room - 1);
    return colons;
  }
  for (const key in value) {
    if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
    colons += 1 + countColons(key) + audit((value as Record<string, unknown>)[key], room - 1);
  }
  return colons;
}

/**
 * `JSON.parse`, where its answer is provably the exact parser's; otherwise undefined.
 * A repeated key shows as a colon of the text that the result cannot account for.
 */
export function parseNatively(text: string, depth: number): unknown {
  let value: unknown;
  try {
    value = JSON.parse(startOf(text) ? text.slice(1) : text);
  } catch {
    return undefined;
  }
  if (audit(value, Math.min(depth, DEEPEST_AUDIT)) !== countColons(text)) return undefined;
  // An escaped colon could make up for a lost one.
  return text.includes('\\u003a') || text.includes('\\u003A') ? undefined : value;
}
