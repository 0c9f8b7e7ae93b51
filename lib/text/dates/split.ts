/** Cuts a text into one piece for each directive of a format. */
import { type Directive, paddedText } from './directives.js';

/** The pieces that a directive could have at the start of `rest`, the likeliest first. */
type Cutter = (directive: Directive, rest: string) => string[];

const ZONE = /^(?:[+-]\d\d(?::?\d\d){0,2}|[a-z]+(?:\/[\w+-]+)*)/i;
const EPOCH = /^[+-]?\d+(?:\.\d+)?/;
const DIGITS_BY_WIDTH = [/^/, /^\d/, /^ ?\d\d?/, /^\d{3}/, /^\d{4}/];

/** Formats such as `%-d%-m` can be cut in several ways, and a hostile one in very many. */
const MOST_RETRIES = 200;
const MOST_OFFERS = 12;

const taken = (pattern: RegExp, rest: string): string[] => pattern.exec(rest)?.slice(0, 1) ?? [];
const startsLike = (rest: string, text: string): boolean =>
  rest.slice(0, text.length).toLowerCase() === text.toLowerCase();

function starts(rest: string, longest: number, fits: (piece: string) => boolean): string[] {
  const pieces: string[] = [];
  for (let length = Math.min(longest, rest.length); length > 0; length--) {
    if (fits(rest.slice(0, length))) pieces.push(rest.slice(0, length));
  }
  return pieces;
}

/** Only what the directive itself writes. */
export const asWritten: Cutter = (directive, rest) => {
  switch (directive.kind) {
    case 'literal':
      return rest.startsWith(directive.text) ? [directive.text] : [];
    case 'number':
      return starts(rest, directive.width, (piece) => /^ ?\d+$/.test(piece) && paddedText(+piece, directive) === piece);
    case 'name':
      return directive.written.filter((name) => rest.startsWith(name));
    case 'epoch': {
      const pattern = directive.unit === 'fraction' ? /^-?\d+\.\d{3}$/ : /^(?:0|-?[1-9]\d*)$/;
      return starts(rest, 20, (piece) => pattern.test(piece));
    }
    default:
      return starts(rest, 9, (piece) => /^(?:[+-]\d\d(:?)\d\d(?:\1\d\d)?|[A-Z]{3,4})$/.test(piece));
  }
};

/** As people write it: in any case, with other spacing, without a leading zero, or with a name in its other length. */
export const loosely: Cutter = (directive, rest) => {
  switch (directive.kind) {
    case 'literal': {
      let length = 0;
      for (const part of directive.text.match(/\s+|\S+/g)!) {
        const [piece] = /^\s/.test(part) ? taken(/^\s+/, rest.slice(length)) : [part];
        if (piece === undefined || !startsLike(rest.slice(length), piece)) return [];
        length += piece.length;
      }
      return [rest.slice(0, length)];
    }
    case 'number':
      return taken(DIGITS_BY_WIDTH[directive.width]!, rest);
    case 'name': {
      const names = [...directive.written, ...directive.also].filter((name) => startsLike(rest, name));
      return names.sort((a, b) => b.length - a.length).slice(0, 1);
    }
    default:
      return taken(directive.kind === 'epoch' ? EPOCH : ZONE, rest);
  }
};

/** Offers each way to cut the whole text, until `accept` takes one. */
export function split(
  text: string,
  directives: readonly Directive[],
  cut: Cutter,
  accept: (pieces: readonly string[]) => boolean,
): boolean {
  const pieces: string[] = [];
  let [retries, offers] = [0, 0];
  const from = (index: number, rest: string): boolean => {
    const directive = directives[index];
    if (!directive) return rest === '' && ++offers <= MOST_OFFERS && accept(pieces);
    return cut(directive, rest).some((piece, attempt) => {
      if (attempt > 0 && (retries += directives.length - index) > MOST_RETRIES) return false;
      pieces[index] = piece;
      return from(index + 1, rest.slice(piece.length));
    });
  };
  return from(0, text);
}
