import { widthAt } from '../characters.js';
import type { Pattern } from './pattern.js';

/** Text, and the numbers of the groups that go between. */
export type Template = readonly (string | number)[];

export function readTemplate(replacement: string): Template {
  return (replacement.match(/\\[\d&\\]|&|[^&\\]+|\\/g) ?? []).map((token) => {
    if (token === '&') return 0;
    if (token.length === 1 || !token.startsWith('\\')) return token;
    return /\d/.test(token) ? Number(token[1]) : token[1]!;
  });
}

const GRACE_MS = 0.05;
const MS_PER_CHARACTER = 0.02;
const MOST_WASTED_MS = 200;
const MOST_STALLS = 10;

/**
 * Each search is linear, but one such as `a*b|a` reads to the end of the text for every match.
 * The engine does not tell how far it read, so this goes by time that no progress explains.
 */
function stallWatch(): (advance: number) => boolean {
  let [last, wasted, stalls] = [performance.now(), 0, 0];
  return (advance) => {
    const now = performance.now();
    const excess = now - last - GRACE_MS - advance * MS_PER_CHARACTER;
    last = now;
    // Searches that are in time pay back, so that pauses of the machine never add up.
    wasted = Math.max(0, wasted + excess);
    stalls = wasted === 0 ? 0 : stalls + (excess > 0 ? 1 : 0);
    return wasted > MOST_WASTED_MS && stalls > MOST_STALLS;
  };
}

export interface Replacement {
  readonly pattern: Pattern;
  readonly template: Template;
  readonly all: boolean;
  readonly trusted: boolean;
}

export type ReplaceFault = { readonly limit: 'length' | 'time' };

export function replace(text: string, from: number, how: Replacement, room: number): string | ReplaceFault {
  const search = how.pattern.searcher(text);
  const hasStalled = how.all && !how.trusted && text.length > 500 ? stallWatch() : undefined;
  let [result, kept] = ['', 0];
  for (let match; from <= text.length && (match = search(from));) {
    result += text.slice(kept, match.start);
    for (const part of how.template) {
      if ((result += typeof part === 'string' ? part : match.group(part)).length > room) return { limit: 'length' };
    }
    if (hasStalled?.(match.end - from)) return { limit: 'time' };
    kept = match.end;
    if (!how.all) break;
    from = match.end > match.start ? match.end : match.end + widthAt(text, match.end);
  }
  return result + text.slice(kept);
}
