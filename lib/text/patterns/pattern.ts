import { messageOf, tame } from '../../errors/wording.js';
import { BadText } from '../fault.js';
import { sourceOf, stepsPerCharacter } from './backtracking.js';
import { Dfa } from './dfa.js';
import { needsBacktracking, toJavaScript } from './dialect.js';
import { Cache } from './machine.js';
import { type Parsed, readPattern } from './parse.js';
import { partsOf, type Tree } from './tree.js';

export interface Match {
  readonly start: number;
  readonly end: number;
  /** From 0 to 9. */
  group(index: number): string;
}

/** Positions are UTF-16 indexes. `^` means the start of the text, wherever a search begins. */
export interface Pattern {
  /** How many plain passes over a text one search can be worth. */
  readonly passes: number;
  test(text: string): boolean;
  /** Searches one text, again and again. */
  searcher(text: string): (from: number) => Match | undefined;
}

// RegExp keeps a backtracking stack that grows with the text.
const LONGEST_NATIVE_TEXT = 100_000;
const DEEPEST_STACK = 2_000_000;

/** RegExp runs a pattern that takes it no more steps for each character. */
const MOST_NATIVE_STEPS = 200;
// On short text it is the quicker, and the bound is far above what it really takes.
const SHORT_TEXTS = [256, 64, 32];
const MOST_STEPS_ON_SHORT_TEXT = 12_000;

const BYTES_PER_STATE = 200;

// For untrusted schemas. Matching time grows with the size of a pattern's program.
const LONGEST_PATTERN = 4096;
const LARGEST_PROGRAM = 10_000;
const LARGEST_TOTAL = 200_000;

function nativePattern(source: string, ignoreCase: boolean): Pattern {
  const flags = ignoreCase ? 'isu' : 'su';
  const [tester, finder] = [new RegExp(source, flags), new RegExp(source, `g${flags}`)];
  return {
    passes: 1,
    test: (text) => tester.test(text),
    searcher: (text) => (from) => {
      finder.lastIndex = from;
      const found = finder.exec(text);
      return found ? { start: found.index, end: finder.lastIndex, group: (index) => found[index] ?? '' } : undefined;
    },
  };
}

/** `bytes` of the cache pay for keeping the automaton, where the limits on size have not counted it. */
export function linearPattern({ tree, size }: Parsed, cache: Cache, bytes = 0): Pattern {
  let kept: Dfa | undefined;
  function build(): Dfa {
    if (bytes) cache.spend({ forget: () => (kept = undefined) }, bytes);
    return (kept = new Dfa(tree, cache));
  }
  return {
    passes: 1 + size / 16,
    test: (text) => (kept ?? build()).scan(text, 0) >= 0,
    searcher: (text) => (from) => {
      const dfa = kept ?? build();
      const start = dfa.scan(text, from);
      if (start < 0) return undefined;
      const marks = dfa.machine.search(text, start, true)!;
      return {
        start: marks[0]!,
        end: marks[1]!,
        group: (index) => text.slice(marks[2 * index], marks[2 * index + 1] ?? 0),
      };
    },
  };
}

/** Runs on RegExp up to a length of text. Nothing is compiled, and that length is not sought, before the first use. */
function hybridPattern(tree: Tree, linear: Pattern, passes: number, findLongest: () => number): Pattern {
  let longest: number | undefined;
  let tester: RegExp | undefined;
  let finder: Pattern | undefined;
  function chooseFinder(): Pattern {
    const groups: number[] = [];
    const source = sourceOf(tree, groups);
    // RegExp differs in what a repeated group captures, and in where a round that may be empty ends.
    const findsTheSame = !source.includes('){') && groups.every((group, index) => group === index + 1);
    return findsTheSame ? nativePattern(source, false) : linear;
  }
  return {
    passes,
    test: (text) =>
      text.length <= (longest ??= findLongest())
        ? (tester ??= new RegExp(sourceOf(tree), 'u')).test(text)
        : linear.test(text),
    searcher: (text) =>
      (text.length <= (longest ??= findLongest()) ? (finder ??= chooseFinder()) : linear).searcher(text),
  };
}

/** What Unicode classes and the case folding of wide ranges count as. */
function effortOfSets(source: string, ignoreCase: boolean): number {
  const classes = source.replaceAll('\\\\', '').match(/\\p/gi)?.length ?? 0;
  const ranges = ignoreCase || /\(\?[msU]*i/.test(source) ? (source.match(/-(?:\\x\{|[^\0-\x7f])/g)?.length ?? 0) : 0;
  return 100 * classes + 1000 * ranges;
}

function effortOfRepeats(source: string): number {
  const counts = [...source.matchAll(/\\x\{|\\.|\{(?:\d+,)?(\d{1,4}),?\}/gs)];
  return counts.reduce((sum, [, count = 0]) => sum + Number(count), 0);
}

/** A short row of sets, such as `^[a-z]{1,255}$`. */
function isFlat(tree: Tree): boolean {
  const parts = partsOf(tree, 'sequence');
  const isPlain = (part: Tree): boolean =>
    part.kind === 'repeat' ? part.min < 100 && part.part.kind === 'set' : part.size === 1;
  return parts.length <= 42 && parts.every(isPlain);
}

function broken(error: unknown): BadText {
  const cause = messageOf(error).replace(/^Invalid regular expression: .*: /s, '');
  return new BadText(`broken regular expression: ${tame(cause, 160)}`);
}

/** The regular expressions of one schema, each compiled once. */
export class Patterns {
  private readonly compiled = new Map<string, Pattern>();
  private readonly cache = new Cache();
  private total = 0;

  get(source: string, ignoreCase: boolean, trusted: boolean): Pattern {
    const key = `${+ignoreCase}${+trusted}${source}`;
    if (!this.compiled.has(key)) this.compiled.set(key, this.compile(source, ignoreCase, trusted));
    return this.compiled.get(key)!;
  }

  private compile(source: string, ignoreCase: boolean, trusted: boolean): Pattern {
    if (!trusted && source.length > LONGEST_PATTERN) {
      throw new BadText(`a pattern can have at most ${LONGEST_PATTERN} characters`, 'LIMIT_EXCEEDED');
    }
    const spend = (size: number): unknown => trusted || this.spend(size);
    spend(effortOfSets(source, ignoreCase));
    let parsed;
    try {
      parsed = readPattern(source, ignoreCase);
    } catch (error) {
      spend(effortOfRepeats(source));
      if (!needsBacktracking(source)) throw broken(error);
      if (!trusted) throw new BadText('back-references and look-around need a trusted schema');
      return this.backtracking(source, ignoreCase);
    }
    const { tree, size } = parsed;
    const steps = stepsPerCharacter(tree);
    const isQuick = steps <= MOST_NATIVE_STEPS;
    // RegExp counts the rounds of a repeat, where the automaton has states for each.
    if (isQuick && (size <= LARGEST_PROGRAM || isFlat(tree))) spend(Math.min(size, source.length));
    else [effortOfRepeats(source), size].forEach(spend);
    const linear = linearPattern(parsed, this.cache, isQuick ? BYTES_PER_STATE * Math.min(size, LARGEST_PROGRAM) : 0);
    if (isQuick)
      return hybridPattern(tree, linear, 1, () => Math.min(LONGEST_NATIVE_TEXT, Math.floor(DEEPEST_STACK / steps)));
    const isShort = (length: number): boolean => stepsPerCharacter(tree, length) <= MOST_STEPS_ON_SHORT_TEXT;
    return hybridPattern(tree, linear, linear.passes, () => SHORT_TEXTS.find(isShort) ?? -1);
  }

  private backtracking(source: string, ignoreCase: boolean): Pattern {
    try {
      return nativePattern(toJavaScript(source), ignoreCase);
    } catch (error) {
      throw broken(error);
    }
  }

  private spend(size: number): void {
    if (size > LARGEST_PROGRAM)
      throw new BadText('this pattern is too large; lower its repeat counts', 'LIMIT_EXCEEDED');
    this.total += size;
    if (this.total > LARGEST_TOTAL)
      throw new BadText('the patterns of this schema are too large in all', 'LIMIT_EXCEEDED');
  }
}
