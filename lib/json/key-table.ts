import { BACKSLASH, BROKEN, CLOSE_OBJECT, COMMA, QUOTE, skipSpace } from './scan.js';
import { membersOtherThan, skipColon, skipMatch, skipValue, skipWord } from './skip.js';
import { CURSOR, takeString } from './tokens.js';

const UNLISTED = -1;
export const NO_KEY = -2;
export const NO_MORE = -3;

const MOST_COMPARED = 8;
const LONGEST_LOOK_AHEAD = 2000;

/** Finds the keys of one object in text, without making strings of them. */
export class KeyTable {
  /** Where the key that `next` found last starts. */
  keyStart = 0;
  private readonly spellings: readonly string[];
  /** The key that is likely to come first, and after each listed one. */
  private readonly successors: number[];
  private readonly byLength: number[][] = [];
  private readonly byName: Map<string, number>;
  private readonly unlisted: RegExp | undefined;

  /** With `skipsUnlisted`, it steps over other members where it can do so quickly. */
  constructor(
    private readonly keys: readonly string[],
    skipsUnlisted: boolean,
  ) {
    this.spellings = keys.map((key) => `${JSON.stringify(key)}:`);
    this.successors = Array.from({ length: keys.length + 1 }, (_, position) => position);
    this.byName = new Map(keys.map((key, position) => [key, position]));
    keys.forEach(
      (key, position) => key.length <= LONGEST_LOOK_AHEAD && (this.byLength[key.length] ??= []).push(position),
    );
    this.unlisted = skipsUnlisted && keys.join().length <= LONGEST_LOOK_AHEAD ? membersOtherThan(keys) : undefined;
  }

  /** Reads the key at `index`, and its colon. Gives the key's position in the table, UNLISTED or NO_KEY. */
  take(text: string, index: number): number {
    return this.takeHere(text, this.unlisted ? skipMatch(this.unlisted, text, index) : index);
  }

  private skipKey(text: string, index: number, position: number): number {
    return position < this.spellings.length ? skipWord(text, index, this.spellings[position]!) : BROKEN;
  }

  private takeHere(text: string, index: number): number {
    if (text.charCodeAt(index) !== QUOTE) return NO_KEY;
    const start = index + 1;
    let unit;
    do unit = text.charCodeAt(++index);
    while (unit !== QUOTE && unit !== BACKSLASH && unit >= 0x20);
    let position;
    if (unit === QUOTE && index - start <= LONGEST_LOOK_AHEAD) position = this.find(text, start, index++ - start);
    else {
      const key = takeString(text, start - 1);
      if (key === undefined) return NO_KEY;
      position = this.byName.get(key) ?? UNLISTED;
      index = CURSOR.index;
    }
    CURSOR.index = skipColon(text, index);
    return CURSOR.index === BROKEN ? NO_KEY : position;
  }

  /**
   * Moves from the end of a member, or from the opening brace if `last` is NO_KEY, to the next value. Gives what `take`
   * does, or NO_MORE past the closing brace. Keys mostly come in the order in which they came last time.
   */
  next(text: string, index: number, last: number): number {
    const unit = text.charCodeAt((index = skipSpace(text, last === NO_KEY ? index + 1 : index)));
    if (unit === CLOSE_OBJECT) return ((CURSOR.index = index + 1), NO_MORE);
    if (last !== NO_KEY) {
      if (unit !== COMMA) return NO_KEY;
      index = skipSpace(text, index + 1);
    }
    this.keyStart = index;
    const before = last < 0 ? 0 : last + 1;
    let position = this.successors[before]!;
    let end = this.skipKey(text, index, position);
    if (end === BROKEN && this.unlisted)
      end = this.skipKey(text, (index = skipMatch(this.unlisted, text, index)), position);
    if (end !== BROKEN) CURSOR.index = end;
    else if ((position = this.takeHere(text, index)) === NO_KEY) return NO_KEY;
    else if (position !== UNLISTED) this.successors[before] = position;
    CURSOR.index = skipSpace(text, CURSOR.index);
    return position;
  }

  /** The string under the first listed key of the object that opens at `index`, if there is one. */
  firstString(text: string, index: number, room: number): string | undefined {
    for (;;) {
      const position = this.take(text, skipSpace(text, index + 1));
      if (position === NO_KEY) return undefined;
      index = skipSpace(text, CURSOR.index);
      if (position !== UNLISTED) return text.charCodeAt(index) === QUOTE ? takeString(text, index) : undefined;
      index = skipValue(text, index, room);
      if (index === BROKEN || text.charCodeAt((index = skipSpace(text, index))) !== COMMA) return undefined;
    }
  }

  private find(text: string, start: number, length: number): number {
    const candidates = length < this.byLength.length ? this.byLength[length] : undefined;
    if (candidates === undefined) return UNLISTED;
    if (candidates.length > MOST_COMPARED) return this.byName.get(text.slice(start, start + length)) ?? UNLISTED;
    for (let candidate = 0; candidate < candidates.length; candidate++) {
      const position = candidates[candidate]!;
      if (skipWord(text, start, this.keys[position]!) !== BROKEN) return position;
    }
    return UNLISTED;
  }
}
