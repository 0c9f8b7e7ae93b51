import { messageOf, tame } from '../../errors/wording.js';
import lazy from '../../lazy.cjs';
import { BadText } from '../fault.js';
import { hasNode, longestShortText, stepsPerCharacter } from './backtracking.js';
import { needsBacktracking, toJavaScript } from './dialect.js';
import { type Parsed, parsePattern } from './parse.js';

export interface Match {
  readonly start: number;
  readonly end: number;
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

// For the proofs that RegExp is quick.
const FUEL = 50_000;
const FUEL_PER_INSTRUCTION = 200;
const LARGEST_NATIVE_PROGRAM = 80_000;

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

function linearPattern(source: string, ignoreCase: boolean): Pattern & { size: number } {
  const { RE2JS } = lazy.re2js();
  const compiled = RE2JS.compile(source, RE2JS.DOTALL | (ignoreCase ? RE2JS.CASE_INSENSITIVE : 0));
  return {
    size: compiled.programSize(),
    passes: 1 + compiled.programSize() / 16,
    test: (text) => compiled.test(text),
    searcher(text) {
      const matcher = compiled.matcher(text);
      const group = (index: number): string => (index <= matcher.groupCount() && matcher.group(index)) || '';
      return (from) => (matcher.find(from) ? { start: matcher.start(), end: matcher.end(), group } : undefined);
    },
  };
}

/** Runs on RegExp up to a length of text, and on re2js, which is loaded only then, beyond it. */
function hybridPattern(parsed: Parsed, compile: () => Pattern, passes: number, findLongest: () => number): Pattern {
  const tester = new RegExp(parsed.source, 'u');
  // The two differ in what a repeated group captures, and in where a round that may be empty ends.
  const findsTheSame = !/\)[*+?{]/.test(parsed.source);
  let native: Pattern | undefined;
  let linear: Pattern | undefined;
  let longest: number | undefined;
  return {
    passes,
    test: (text) => (text.length <= (longest ??= findLongest()) ? tester : (linear ??= compile())).test(text),
    searcher: (text) =>
      (findsTheSame && text.length <= (longest ??= findLongest())
        ? (native ??= nativePattern(parsed.source, false))
        : (linear ??= compile())
      ).searcher(text),
  };
}

/** Repeats, Unicode classes and the case folding of wide ranges are what makes compiling slow. */
function effortOf(source: string, ignoreCase: boolean): number {
  const repeats = Array.from(source.matchAll(/\{(?:\d+,)?(\d{1,4}),?\}/g), ([, count]) => Number(count));
  const classes = source.match(/\\p/gi)?.length ?? 0;
  const ranges = ignoreCase || source.includes('(?') ? (source.match(/-(?:\\x\{|[^\0-\x7f])/g)?.length ?? 0) : 0;
  return repeats.reduce((sum, count) => sum + count, 100 * classes + 1000 * ranges);
}

function broken(error: unknown): BadText {
  const cause = messageOf(error).replace(/^(?:error parsing regexp|Invalid regular expression: .*): /s, '');
  return new BadText(`broken regular expression: ${tame(cause.replace(/`(?:\(\?[is]\))+/, '`'), 160)}`);
}

/** The regular expressions of one schema, each compiled once. */
export class Patterns {
  private readonly compiled = new Map<string, Pattern>();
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
    const hybrid = source.length <= LONGEST_PATTERN && this.hybrid(source, ignoreCase, trusted);
    if (hybrid) return hybrid;
    // Compiling is slow too, so what is plainly too large is refused before it.
    if (!trusted) this.spend(effortOf(source, ignoreCase));
    let pattern;
    try {
      pattern = linearPattern(source, ignoreCase);
    } catch (error) {
      if (!needsBacktracking(source)) throw broken(error);
      if (!trusted) throw new BadText('back-references and look-around need a trusted schema');
      return this.backtracking(source, ignoreCase);
    }
    return this.admit(pattern, pattern.size, trusted);
  }

  private hybrid(source: string, ignoreCase: boolean, trusted: boolean): Pattern | undefined {
    const parsed = parsePattern(source, ignoreCase);
    if (!parsed || parsed.size > LARGEST_NATIVE_PROGRAM) return undefined;
    const { tree, size } = parsed;
    // V8 tries these edges between the halves of a surrogate pair too.
    if (hasNode(tree, (node) => node.kind === 'edge' && /[Bm]/.test(node.edge))) return undefined;
    const compile = (): Pattern => linearPattern(source, ignoreCase);
    const hasProperty = /\\p\{/i.test(parsed.source);
    if (hasProperty && !trusted) this.spend(effortOf(source, false));
    const fuel = { left: FUEL };
    const steps = stepsPerCharacter(tree, !hasProperty, fuel);
    if (!trusted) this.spend(Math.floor((FUEL - Math.max(0, fuel.left)) / FUEL_PER_INSTRUCTION));
    if (steps !== undefined) {
      const longest = Math.min(LONGEST_NATIVE_TEXT, DEEPEST_STACK / steps);
      return this.admit(
        hybridPattern(parsed, compile, 1 + (steps >> 6), () => longest),
        source.length,
        trusted,
      );
    }
    if (size > LARGEST_PROGRAM) return undefined;
    const short = hybridPattern(parsed, compile, 1 + size / 16, () => longestShortText(tree, { left: FUEL }));
    return this.admit(short, size, trusted);
  }

  private backtracking(source: string, ignoreCase: boolean): Pattern {
    try {
      return nativePattern(toJavaScript(source), ignoreCase);
    } catch (error) {
      throw broken(error);
    }
  }

  private admit(pattern: Pattern, size: number, trusted: boolean): Pattern {
    if (!trusted) this.spend(size);
    return pattern;
  }

  private spend(size: number): void {
    if (size > LARGEST_PROGRAM)
      throw new BadText('this pattern is too large; lower its repeat counts', 'LIMIT_EXCEEDED');
    this.total += size;
    if (this.total > LARGEST_TOTAL)
      throw new BadText('the patterns of this schema are too large in all', 'LIMIT_EXCEEDED');
  }
}
