/** Reads RE2's syntax into a tree, and into the ECMAScript pattern that means the same. */
import { complement, contains, LAST_CODE_POINT, type Ranges, unite } from './ranges.js';
import { type Member, spellSet } from './spelling.js';
import { BEYOND_ASCII, fold, propertyOf } from './tables.js';
import { choiceOf, EDGES, groupOf, repeatOf, sequenceOf, setOf, type Tree } from './tree.js';

export { EDGES, type Tree };

export interface Parsed {
  readonly tree: Tree;
  /** For RegExp with the `u` flag and no other. Undefined for a property in any case, which that cannot spell. */
  readonly source: string | undefined;
  /** How many instructions the pattern has, with its repeats written out. */
  readonly size: number;
}

interface Piece {
  readonly tree: Tree;
  readonly source: string;
  /** The largest product of nested repeat counts. */
  readonly copies: number;
  /** How deeply it nests. */
  readonly height: number;
}

/** A group that is being read. */
interface Frame {
  readonly options: Piece[];
  pieces: Piece[];
  /** 0 if it captures nothing. */
  readonly group: number;
  readonly outerFlags: string;
}

/** Lists the members of a property. */
type Lister = (name: string) => Ranges;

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
const HIGHEST = 1000;
const LARGEST = 1_398_101;

const COUNT = /(?:([*+?])|\{(0|[1-9]\d*)(?:(,)(0|[1-9]\d*)?)?\})(\??)/y;
const CHARACTER =
  /([^\\]|\\[\0-/:-@[-`{-\x7f])|\\x([\da-fA-F]{2})|\\x\{([\da-fA-F]+)\}|\\(0[0-7]{0,2}|[1-7][0-7]{1,2})|\\([atnvfr])/uy;

/** Empty if there is no such class. */
export function classRanges(name: string): Ranges {
  return (CLASSES[name]?.match(/../gs) ?? []).map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]);
}

function join(pieces: readonly Piece[], kind: 'sequence' | 'choice'): Piece {
  if (pieces.length === 1) return pieces[0]!;
  const tree = (kind === 'choice' ? choiceOf : sequenceOf)(pieces.map((piece) => piece.tree));
  let [copies, height] = [1, 1];
  for (const piece of pieces) {
    const isMerged = piece.tree.kind === 'set' || (piece.tree.kind === kind && !piece.tree.group);
    copies = Math.max(copies, piece.copies);
    height = Math.max(height, piece.height + +!isMerged);
  }
  return { tree, source: pieces.map(({ source }) => source).join(kind === 'choice' ? '|' : ''), copies, height };
}

/** Throws a SyntaxError that names the cause for what is no pattern. */
export function readPattern(text: string, ignoreCase: boolean, list?: Lister): Parsed {
  const names = new Set<string>();
  const outer: Frame[] = [];
  let flags = ignoreCase ? 'is' : 's';
  let frame: Frame = { options: [], pieces: [], group: 0, outerFlags: flags };
  let [at, groups, isPortable] = [0, 0, true];

  function take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = at;
    const match = token.exec(text);
    if (match) at = token.lastIndex;
    return match;
  }

  function fail(cause: string, culprit?: string): never {
    throw new SyntaxError(culprit ? `${cause}: \`${culprit}\`` : cause);
  }

  const inCase = (ranges: Ranges): Ranges => (flags.includes('i') ? fold(ranges) : ranges);

  function character(): number {
    const [token, plain, hex, braced, octal, control] =
      take(CHARACTER) ??
      fail(
        at + 1 < text.length ? 'invalid escape sequence' : 'trailing backslash at end of expression',
        take(/\\./suy)?.[0],
      );
    if (plain) return plain.codePointAt(plain[0] === '\\' ? 1 : 0)!;
    const code = control ? 7 + CONTROLS.indexOf(control) : parseInt(hex ?? braced ?? octal!, octal ? 8 : 16);
    return code > LAST_CODE_POINT ? fail('invalid escape sequence', token) : code;
  }

  function property([token, sign, caret, braced, letter]: RegExpExecArray): Member {
    const { name, has, ascii } =
      propertyOf(braced ?? letter!, flags.includes('i')) ?? fail('unknown Unicode class', token);
    const isNegated = (sign === 'P') === !caret;
    const spelling = `\\${isNegated ? 'P' : 'p'}{${name}}`;
    isPortable &&= !flags.includes('i');
    const listed = name === 'Any' ? complement([]) : list && inCase(list(name));
    if (listed) return { name: spelling, ranges: isNegated ? complement(listed) : listed };
    const ranges = isNegated ? complement(unite([...ascii, BEYOND_ASCII])) : ascii;
    return { name: spelling, ranges, has: (code) => has(code) !== isNegated };
  }

  function member(isInSet: boolean): Member {
    const start = at;
    const unicode = take(/\\([pP])(?:\{(\^?)([^}]*)\}|(.?))/suy);
    if (unicode) return property(unicode);
    const named = take(isInSet ? /\\([dsw])|\\([DSW])|\[:(?:(\^?)(.*?):)??\]/sy : /\\([dsw])|\\([DSW])/y);
    if (named) {
      const ranges = inCase(classRanges(named[1] || named[2]?.toLowerCase() || `:${named[4]}`));
      if (ranges.length === 0) fail('unknown character class', named[0]);
      const isShared = /^\\[dw]/i.test(named[0]) && !flags.includes('i');
      return { ranges: named[2] || named[3] ? complement(ranges) : ranges, name: isShared ? named[0] : undefined };
    }
    const from = character();
    const to = isInSet && take(/-(?=[^\]])/y) ? character() : from;
    return { ranges: to < from ? fail('invalid character class range', text.slice(start, at)) : inCase([[from, to]]) };
  }

  function add(tree: Tree, source: string, copies = 1, height = 1): void {
    if (height > HIGHEST) fail('expression nests too deeply');
    frame.pieces.push({ tree, source, copies, height });
  }

  function addSet(members: readonly Member[], open?: string): void {
    const listed = members.length === 1 ? members[0]!.ranges : unite(members.flatMap(({ ranges }) => ranges));
    const ranges = open === '[^' ? complement(listed) : listed;
    const source = spellSet(members, open);
    const unlisted = members.filter(({ has }) => has);
    if (unlisted.length === 0 || complement(listed).length === 0) return add(setOf(ranges), source);
    const has = (code: number): boolean =>
      (contains(listed, code) || unlisted.some((each) => each.has!(code))) !== (open === '[^');
    add(setOf(unite([...ranges, BEYOND_ASCII]), has, flags + source, flags.includes('i') ? undefined : source), source);
  }

  function addCharacters(characters: string): void {
    for (const each of characters) addSet([{ ranges: inCase([[each.codePointAt(0)!, each.codePointAt(0)!]]) }]);
  }

  function bracket(open: string): void {
    const start = at - open.length;
    const members: Member[] = [];
    do members.push(at < text.length ? member(true) : fail('missing closing ]', text.slice(start)));
    while (!take(/\]/y));
    addSet(members, open);
  }

  function openGroup(): void {
    const [, name, on = '', off = '', end] =
      take(/(?!\?)|\?P?<(\w+)>|\?([imsU]*)(?:-([imsU]+))?([:)])/y) ??
      fail(
        /^\?P?</.test(text.slice(at)) ? 'invalid named capture' : 'invalid or unsupported Perl syntax',
        `(${take(/\?(?:P?<\w*|[-imsU]*).?/suy)![0]}`,
      );
    if (name && names.size === names.add(name).size) fail('duplicate capture group name', name);
    if (end !== ')') {
      outer.push(frame);
      frame = { options: [], pieces: [], group: end ? 0 : ++groups, outerFlags: flags };
    }
    if (on || off) flags = [...'imsU'].filter((flag) => (flags + on).includes(flag) && !off.includes(flag)).join('');
  }

  const finish = (): Piece => join([...frame.options, join(frame.pieces, 'sequence')], 'choice');

  function closeGroup(): void {
    const [{ tree, source, copies, height }, { group, outerFlags }] = [finish(), frame];
    frame = outer.pop() ?? fail('unexpected )', text);
    flags = outerFlags;
    if (group) add(groupOf(tree, group), `(${source})`, copies, height + 1);
    else add(tree, `(?:${source})`, copies, height);
  }

  function repeat([token, sign, least, comma, most, lazy]: RegExpExecArray): void {
    const part = frame.pieces.pop() ?? fail('missing argument to repetition operator', token);
    const min = sign ? +(sign === '+') : +least!;
    const max = sign === '?' ? 1 : most ? +most : sign || comma ? Infinity : min;
    const copies = max === 0 ? 1 : Math.max(1, max < Infinity ? max : min) * part.copies;
    if (min > max || copies > MOST_COPIES) fail('invalid repeat count', token);
    const again = take(COUNT);
    if (again) fail('invalid nested repetition operator', token + again[0]);
    const isLazy = !!lazy !== flags.includes('U');
    // An edge needs a group, and so does a repeat, as in a*(?i)+.
    const isAtom = part.tree.kind !== 'edge' && (part.height === 1 || part.source.endsWith(')'));
    const source =
      (isAtom ? part.source : `(?:${part.source})`) + (lazy ? token.slice(0, -1) : token) + (isLazy ? '?' : '');
    add(repeatOf(part.tree, min, max, isLazy), source, copies, part.height + 1);
  }

  function addEdge(sign: string): void {
    const edge = (
      sign === '\\A' ? '^' : sign === '\\z' ? '$' : !sign[1] && flags.includes('m') ? `m${sign}` : sign
    ) as '^';
    add({ kind: 'edge', edge, size: 1, mayBeEmpty: true }, EDGES[edge]);
  }

  while (at < text.length) {
    const count = take(COUNT);
    const [sign, plain, quoted] = count
      ? []
      : (take(/([^$^.()|[\\*+?{]+)|\\Q(.*?)(?:\\E|$)|[$^.()|]|\[\^?|\\[AzbB]/sy) ?? []);
    if (count) repeat(count);
    else if (!sign) addSet([member(false)]);
    else if (plain || quoted !== undefined) addCharacters(plain ?? quoted!);
    else if (sign === '(') openGroup();
    else if (sign === ')') closeGroup();
    else if (sign === '|') frame.options.push(join(frame.pieces.splice(0), 'sequence'));
    else if (sign[0] === '[') bracket(sign);
    else if (sign !== '.') addEdge(sign);
    else if (flags.includes('s')) add(setOf(complement([])), '[\\s\\S]');
    else add(setOf(complement([[10, 10]])), '[^\\n]');
  }
  if (outer.length > 0) fail('missing closing )', text);
  const { tree, source } = finish();
  if (tree.size > LARGEST) fail('expression too large');
  return { tree, source: isPortable ? source : undefined, size: tree.size };
}

/** Gives undefined for what is no pattern. */
export function parsePattern(text: string, ignoreCase = false, list?: Lister): Parsed | undefined {
  try {
    return readPattern(text, ignoreCase, list);
  } catch {
    return undefined;
  }
}
