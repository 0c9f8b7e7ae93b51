import { quote } from '../errors/wording.js';
import { characterCount, toLower, unitIndex, widthAt } from './characters.js';
import { BadText } from './fault.js';

/** Gives a position in code points, which may lie outside the text. */
export type Index = (text: string) => number;
export type Range = readonly [first: Index, last: Index];

/** Gives undefined if the result would be longer than `room`. */
export type Edit = (text: string, room: number) => string | undefined;

const INDEX = /^(end|[+-]?\d+)([+-]\d+)?$/;
const WHITE_SPACE = /[\p{White_Space}\0\ufeff]/u;

export function readIndex(word: string): Index {
  const match = INDEX.exec(word);
  if (!match) throw new BadText(`expected an index such as 3, end or end-2, got ${quote(word)}`);
  const shift = Number(match[2] ?? 0);
  if (match[1] === 'end') return (text) => characterCount(text) - 1 + shift;
  const position = Number(match[1]) + shift;
  return () => position;
}

export function readRange(words: readonly string[]): Range {
  if (words.length < 1 || words.length > 2) throw new BadText('expected one index or two, such as {0 end}');
  const first = readIndex(words[0]!);
  return [first, words.length === 1 ? first : readIndex(words[1]!)];
}

export function cutTo([first, last]: Range): Edit {
  return (text) => text.slice(unitIndex(text, first(text)), unitIndex(text, last(text) + 1));
}

export function changeRange([first, last]: Range, change: (text: string) => string): Edit {
  return (text) => {
    const start = Math.max(0, first(text));
    const from = unitIndex(text, start);
    const to = unitIndex(text, (first === last ? start : last(text)) + 1);
    return from < to ? text.slice(0, from) + change(text.slice(from, to)) + text.slice(to) : text;
  };
}

export function trim(characters: string, sides: 'left' | 'right' | 'both'): Edit {
  const listed = new Set(characters);
  const isTrimmed = (character: string): boolean => (listed.size ? listed.has(character) : WHITE_SPACE.test(character));
  return (text) => {
    let [from, to] = [0, text.length];
    while (sides !== 'right' && from < to && isTrimmed(text.slice(from, from + widthAt(text, from)))) {
      from += widthAt(text, from);
    }
    while (sides !== 'left' && from < to) {
      const width = to - from > 1 ? widthAt(text, to - 2) : 1;
      if (!isTrimmed(text.slice(to - width, to))) break;
      to -= width;
    }
    return text.slice(from, to);
  };
}

interface Trie {
  readonly next: Map<number, Trie>;
  pair?: { readonly rank: number; readonly length: number; readonly to: string };
}

/** One pass from the left, in which the first pair that matches wins. A trie keeps many pairs cheap. */
export function mapPairs(pairs: readonly (readonly [string, string])[], ignoreCase: boolean): Edit {
  const root: Trie = { next: new Map() };
  pairs.forEach(([from, to], rank) => {
    let node = root;
    for (const unit of (ignoreCase ? toLower(from) : from).split('').map((half) => half.charCodeAt(0))) {
      if (!node.next.has(unit)) node.next.set(unit, { next: new Map() });
      node = node.next.get(unit)!;
    }
    node.pair ??= { rank, length: from.length, to };
  });

  return (text, room) => {
    const searched = ignoreCase ? toLower(text) : text;
    const pieces: string[] = [];
    let [kept, length] = [0, text.length];
    for (let index = 0; index < text.length;) {
      let best: Trie['pair'];
      let node: Trie | undefined = root;
      for (let ahead = index; (node = node.next.get(searched.charCodeAt(ahead))); ahead++) {
        if (node.pair && (!best || node.pair.rank < best.rank)) best = node.pair;
      }
      if (!best) {
        index++;
        continue;
      }
      if ((length += best.to.length - best.length) > room) return undefined;
      pieces.push(text.slice(kept, index) + best.to);
      kept = index += best.length;
    }
    return pieces.join('') + text.slice(kept);
  };
}
