/** How the words of a schema were typed. */
import type { Argument, Place } from '../../schema/tree.js';
import { ListFault, type Token, tokenize } from '../../text/list.js';

export interface Word {
  readonly text: string;
  /** `list` is for any word whose spelling cannot be seen. */
  readonly style: Token['style'] | 'list';
  /** With its escapes, and without its quotes or braces. */
  readonly typed: string;
  readonly place: Place;
}

// Nobody types more, and it keeps each look at a word cheap.
export const LONGEST_WORD = 2000;

function wordsBetween(place: Place, from: number, to: number): Word[] {
  const { keys, source = '' } = place;
  const tokens = tokenize({ source, from, to }, true);
  if (tokens instanceof ListFault) return [];
  return tokens.flatMap(({ text, style, start, end }) => {
    const typed = style === 'bare' ? source.slice(start, end) : source.slice(start + 1, end - 1);
    return style === 'comment' ? [] : { text, style, typed, place: { keys, source, offset: start, end } };
  });
}

/** The word at a place in text. Within a word that has escapes, all places are that of the whole. */
export function wordAt(place: Place): Word | undefined {
  const { offset, end } = place;
  return offset === undefined || end! - offset > LONGEST_WORD ? undefined : wordsBetween(place, offset, end!)[0];
}

/** The words of an argument that is a list or a table, if it is text. */
export function wordsIn({ place }: Argument): Word[] {
  const { source, offset, end } = place;
  if (source === undefined) return [];
  const isBraced = source[offset!] === '{';
  if (!isBraced && source.slice(offset, end).includes('\\')) return [];
  const margin = isBraced || source[offset!] === '"' ? 1 : 0;
  return wordsBetween(place, offset! + margin, end! - margin);
}

/** The first escape outside braces whose character is among `lost`. */
export function escapeIn(word: Word | undefined, lost: RegExp): string | undefined {
  if (word?.style !== 'bare' && word?.style !== 'quoted') return undefined;
  return word.typed
    .match(/\\(?:x[\da-f]|u[\da-f]{4}|U[\da-f]{5}|[^])/gi)
    ?.find((each) => each.length === 2 && lost.test(each[1]!));
}

/** Completes "outside braces, …". */
export function fateOf(escape: string): string {
  const character = escape[1]!;
  return /[abfnrtv0-7]/.test(character)
    ? `${escape} is a control character`
    : `${escape} is read as a plain ${character}`;
}
