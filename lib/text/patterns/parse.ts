/** Reads RE2's syntax, as re2js takes it, into a tree and into the ECMAScript pattern that means the same. */
import { complement, contains, LAST_CODE_POINT, type Range, type Ranges, unite } from './ranges.js';

export const EDGES = { '^': '^', $: '$', '\\b': '\\b', '\\B': '\\B', 'm^': '(?<![^\\n])', m$: '(?![^\\n])' };

export type Tree =
  | { readonly kind: 'set'; readonly ranges: Ranges }
  | { readonly kind: 'edge'; readonly edge: keyof typeof EDGES }
  | { readonly kind: 'sequence' | 'choice'; readonly parts: readonly Tree[] }
  | {
      readonly kind: 'repeat';
      readonly part: Tree;
      readonly min: number;
      readonly max: number;
      readonly isLazy: boolean;
    };

export interface Parsed {
  readonly tree: Tree;
  /** For RegExp with the `u` flag and no other. */
  readonly source: string;
  /** About how many instructions the pattern has, with its repeats written out. */
  readonly size: number;
  /** The largest product of nested repeat counts, which RE2 limits. */
  readonly copies: number;
}

/** A character, a range or a class in a set. `name` is its spelling, if ECMAScript has the class too. */
export interface Member {
  readonly ranges: Ranges;
  readonly name?: string | undefined;
}

/** What the parser knows of Unicode. A function throws if it cannot answer. */
export interface Alphabet {
  /** A property's name in ECMAScript, and its members. */
  property(name: string): readonly [string, Ranges];
  /** The members in every case. */
  fold(ranges: Ranges): Ranges;
  /** What a set with a property in it may hold, besides what it is known to. */
  readonly unknown: Ranges;
  /** A set in ECMAScript. `open` is its bracket, if it was written with one. */
  spell(members: readonly Member[], open: string | undefined): string;
}

/** Each pair of characters is a range. */
const CLASSES: Record<string, string> = {
  d: '09',
  s: '\t\n\f\r  ',
  w: '09AZ__az',
  ':alnum': '09AZaz',
  ':alpha': 'AZaz',
  ':ascii': '\0\x7f',
  ':blank': '\t\t  ',
  ':cntrl': '\0\x1f\x7f\x7f',
  ':digit': '09',
  ':graph': '!~',
  ':lower': 'az',
  ':print': ' ~',
  ':punct': '!/:@[`{~',
  ':space': '\t\r  ',
  ':upper': 'AZ',
  ':word': '09AZ__az',
  ':xdigit': '09AFaf',
};

const CONTROLS = 'a_tnvfr';
export const MOST_COPIES = 1000;
const DEEPEST = 50;

function giveUp(): never {
  throw new SyntaxError('unknown syntax');
}

export function classRanges(name: string): Ranges {
  return (CLASSES[name] ?? giveUp()).match(/../gs)!.map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]);
}

const escape = (code: number): string => `\\u{${code.toString(16)}}`;

/** As they stand between brackets. */
export const escapeRanges = (ranges: Ranges): string => ranges.map((range) => range.map(escape).join('-')).join('');

const categories: Record<string, Ranges> = {};

function asciiMembers(set: RegExp): Ranges {
  const codes = [...Array(128).keys()].filter((code) => set.test(String.fromCharCode(code)));
  return unite(codes.map((code) => [code, code]));
}

/** Enough for most patterns, with no table: the general categories within ASCII, and the cases of ASCII letters. */
const ASCII: Alphabet = {
  property: (name) => [
    /^[LMNPSZ][a-z]?$/.test(name) ? name : giveUp(),
    (categories[name] ??= asciiMembers(new RegExp(`\\p{${name}}`, 'u'))),
  ],
  fold(ranges) {
    if (ranges.some(([, to]) => to > 127)) giveUp();
    const folded = [...ranges];
    for (let upper = 65; upper <= 90; upper++) {
      // K and S have a third form: the Kelvin sign and the long s.
      const cases = [upper, upper + 32, upper === 75 ? 0x212a : upper === 83 ? 0x17f : upper];
      if (cases.some((code) => contains(ranges, code))) folded.push(...cases.map((code): Range => [code, code]));
    }
    return unite(folded);
  },
  unknown: [[128, LAST_CODE_POINT]],
  spell: (members, open = '[') => `${open}${members.map(({ name, ranges }) => name ?? escapeRanges(ranges)).join('')}]`,
};

const leaf = (tree: Tree, source: string): Parsed => ({ tree, source, size: 1, copies: 1 });

function join(kind: 'sequence' | 'choice', parts: readonly Parsed[]): Parsed {
  if (parts.length === 1) return parts[0]!;
  return {
    tree: { kind, parts: parts.map(({ tree }) => tree) },
    source: parts.map(({ source }) => source).join(kind === 'choice' ? '|' : ''),
    size: parts.reduce((sum, { size }) => sum + size, 1),
    copies: parts.reduce((most, { copies }) => Math.max(most, copies), 1),
  };
}

/** Gives undefined for what is no pattern, and for a few rare spellings such as `\Q` and `(?U)`. */
export function parsePattern(text: string, ignoreCase = false, alphabet = ASCII): Parsed | undefined {
  const names = new Set<string>();
  let at = 0;
  let flags = ignoreCase ? 'is' : 's';

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const match = token.exec(text);
    if (match) at = token.lastIndex;
    return match;
  }

  const fold = (ranges: Ranges): Ranges => (flags.includes('i') ? alphabet.fold(ranges) : ranges);

  function character(): number {
    const [, hex, braced, octal, control, plain] =
      take(/\\x([\da-fA-F]{2})|\\x\{([\da-fA-F]+)\}|\\(0[0-7]{0,2})|\\([atnvfr])|([^\\]|\\[\0-/:-@[-`{-\x7f])/uy) ??
      giveUp();
    if (plain) return plain.codePointAt(plain[0] === '\\' ? 1 : 0)!;
    const code = control ? 7 + CONTROLS.indexOf(control) : parseInt(hex ?? braced ?? octal!, octal ? 8 : 16);
    return code > LAST_CODE_POINT ? giveUp() : code;
  }

  function member(isInSet: boolean): Member {
    const property = take(/\\([pP])(?:\{(\^?)(\w+)\}|(\w))/y);
    if (property) {
      const [name, ranges] = flags.includes('i') ? giveUp() : alphabet.property(property[3] ?? property[4]!);
      const isNegated = (property[1] === 'P') === !property[2];
      return { ranges: isNegated ? complement(ranges) : ranges, name: `\\${isNegated ? 'P' : 'p'}{${name}}` };
    }
    const named = take(isInSet ? /\\([dsw])|\\([DSW])|\[:(?:(\^?)(.*?):)?\]/sy : /\\([dsw])|\\([DSW])/y);
    if (named) {
      const ranges = fold(classRanges(named[1] || named[2]?.toLowerCase() || `:${named[4]}`));
      const isShared = /^\\[dw]/i.test(named[0]) && !flags.includes('i');
      return { ranges: named[2] || named[3] ? complement(ranges) : ranges, name: isShared ? named[0] : undefined };
    }
    const from = character();
    const to = isInSet && take(/-(?!\])/y) ? character() : from;
    return { ranges: to < from ? giveUp() : fold([[from, to]]) };
  }

  function set(): Parsed {
    const open = take(/\[\^?/y)?.[0];
    const members: Member[] = [];
    do members.push(member(!!open));
    while (open && !take(/\]/y));
    let ranges = unite(members.flatMap((each) => each.ranges));
    if (open === '[^') ranges = complement(ranges);
    if (members.some(({ name }) => name?.includes('{'))) ranges = unite([...ranges, ...alphabet.unknown]);
    return leaf({ kind: 'set', ranges }, alphabet.spell(members, open));
  }

  function atom(depth: number): Parsed {
    const group = take(/\((?:\?P?<(\w+)>|\?([ims]*)(?:-([ims]+))?([:)]))?/y);
    if (group) {
      const [, name, on = '', off = '', end] = group;
      if (depth > DEEPEST || (name && names.size === names.add(name).size)) giveUp();
      const outer = flags;
      flags = [...'ims'].filter((flag) => (flags + on).includes(flag) && !off.includes(flag)).join('');
      if (end === ')') return join('sequence', []);
      const inner = choice(depth + 1);
      flags = take(/\)/y) ? outer : giveUp();
      return { ...inner, source: `(${end ? '?:' : ''}${inner.source})` };
    }
    const sign = take(/[$^.]|\\[AzbB]/y)?.[0];
    if (sign === '.') {
      const isAll = flags.includes('s');
      return leaf({ kind: 'set', ranges: complement(isAll ? [] : [[10, 10]]) }, isAll ? '[\\s\\S]' : '[^\\n]');
    }
    if (!sign) return count() ? giveUp() : set();
    const edge = (
      sign === '\\A' ? '^' : sign === '\\z' ? '$' : !sign[1] && flags.includes('m') ? `m${sign}` : sign
    ) as '^';
    return leaf({ kind: 'edge', edge }, EDGES[edge]);
  }

  const count = (): RegExpExecArray | null => take(/(?:([*+?])|\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\})(\??)/y);

  function repeated(depth: number): Parsed {
    const part = atom(depth);
    const [spelling, sign, least, comma, most, lazy] = count() ?? [];
    if (!spelling) return part;
    const min = sign ? +(sign === '+') : +least!;
    const max = sign === '?' ? 1 : most ? +most : sign || comma ? Infinity : min;
    const times = Math.max(1, max < Infinity ? max : min);
    if (!part.source || min > max || times * part.copies > MOST_COPIES) giveUp();
    return {
      tree: { kind: 'repeat', part: part.tree, min, max, isLazy: !!lazy },
      source: (part.tree.kind === 'edge' ? `(?:${part.source})` : part.source) + spelling,
      size: times * (part.size + 1) - min,
      copies: times * part.copies,
    };
  }

  function choice(depth: number): Parsed {
    const options: Parsed[] = [];
    do {
      const parts: Parsed[] = [];
      while (at < text.length && !'|)'.includes(text[at]!)) parts.push(repeated(depth));
      options.push(join('sequence', parts));
    } while (take(/\|/y));
    return join('choice', options);
  }

  try {
    const parsed = choice(0);
    return at === text.length ? parsed : undefined;
  } catch {
    return undefined;
  }
}
