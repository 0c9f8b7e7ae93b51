/** The options of `string`, each a stage that works on a test copy. */
import { quote, tame } from '../../errors/wording.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter } from '../../runtime/code/emitter.js';
import type { GivenOption } from '../../runtime/method.js';
import { Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { characterCount, compare, firstCharacters, reverse, toLower, unitIndex } from '../../text/characters.js';
import { findClass } from '../../text/classes.js';
import { type Index, readIndex } from '../../text/edits.js';
import { globToRegexp } from '../../text/patterns/glob.js';
import { textOf } from '../../text/text-of.js';
import { bound, COUNT_OPTIONS, counting, type Phrasing, testHook } from '../shared/bounds.js';
import { CASE_OPTIONS, EDIT_OPTIONS, type EditOption, type Editor, editor } from '../shared/edits.js';

export const STRING_OPTIONS = {
  ...COUNT_OPTIONS,
  '-is': 'text',
  '-match': 'text',
  '-regexp': 'text',
  ...CASE_OPTIONS,
  '-start': 'text',
  '-clength': 'integer',
  '-and': 'flag',
  '-reverse': 'flag',
  '-transform': 'body',
  ...EDIT_OPTIONS,
  '-first': 'text',
  '-last': 'text',
  '-minpos': 'integer',
  '-maxpos': 'integer',
  '-xminpos': 'integer',
  '-xmaxpos': 'integer',
  '-multipleofpos': 'integer',
  '-equal': 'text',
  '-before': 'text',
  '-xbefore': 'text',
  '-behind': 'text',
  '-xbehind': 'text',
} as const;

type Option = GivenOption<typeof STRING_OPTIONS>;

export interface TestCopy {
  readonly original: string;
  text: string;
  position: number;
}

export interface Stage {
  run(copy: TestCopy, run: Run): Signal | undefined;
  /** For a stage that only looks at the text: a condition that holds if it passes. */
  code?(text: Code, emitter: Emitter): Code;
}

const COMPARISONS = {
  '-equal': { words: '', holds: (order: number) => order === 0 },
  '-before': { words: 'text that sorts no later than ', holds: (order: number) => order <= 0 },
  '-xbefore': { words: 'text that sorts before ', holds: (order: number) => order < 0 },
  '-behind': { words: 'text that sorts no earlier than ', holds: (order: number) => order >= 0 },
  '-xbehind': { words: 'text that sorts after ', holds: (order: number) => order > 0 },
};

function editing(edit: Editor): Stage {
  return {
    run(copy, run) {
      const text = edit(copy.text, run);
      if (typeof text !== 'string') return text;
      copy.text = text;
      return undefined;
    },
  };
}

function positionOf(text: string, sought: string, start: Index | undefined, fromEnd: boolean): number {
  const from = start && unitIndex(text, start(text) + (fromEnd ? 1 : 0));
  const index = fromEnd ? text.slice(0, from).lastIndexOf(sought) : text.indexOf(sought, from);
  return index < 0 || sought === '' ? -1 : characterCount(text.slice(0, index));
}

/** Reads options in order, and keeps the settings that earlier ones made. */
export class StageBuilder {
  private ignoreCase = false;
  private start: Index | undefined;
  private compared = 0;
  private sought = '';

  constructor(private readonly site: Site) {}

  /** Gives undefined for a setting. */
  stage(option: Option): Stage | undefined {
    const { site, start } = this;
    switch (option.name) {
      case '-isolate':
        return undefined;
      case '-nocase':
      case '-case':
        return void (this.ignoreCase = option.name === '-nocase');
      case '-start':
        return void (this.start = option.value === '' ? undefined : readIndex(option.value));
      case '-clength':
        if (option.value < 0) site.reject('-clength cannot be negative', option);
        return void (this.compared = Number(option.value));
      case '-and':
        return { run: (copy) => void (copy.text = copy.original) };
      case '-reverse':
        return editing(reverse);
      case '-transform':
        return editing(this.transform(option.value));
      case '-test': {
        const check = testHook(site, option.value);
        return { run: (copy, run) => check.run(copy.text, copy.original, run) };
      }
      case '-first':
      case '-last':
        this.sought = option.value;
        return {
          run: (copy) => void (copy.position = positionOf(copy.text, option.value, start, option.name === '-last')),
        };
      case '-is': {
        const { test, expected } = findClass(option.value);
        return this.predicate(test, 'TYPE_MISMATCH', expected);
      }
      case '-match':
        return this.matching(globToRegexp(option.value), option.value, undefined);
      case '-regexp':
        return this.matching(option.value, option.value, start);
      default:
        if (option.name in COMPARISONS) return this.comparing(option.name as '-equal', option.value as string);
        if (option.name in EDIT_OPTIONS) return editing(editor(site, option as EditOption, this.ignoreCase));
        return option.name.endsWith('pos') ? this.positionBound(option) : this.lengthBound(option);
    }
  }

  private predicate(holds: (text: string) => boolean, code: string, expected: string): Stage {
    const { site } = this;
    return {
      run: (copy) => (holds(copy.text) ? undefined : site.mismatch(expected, copy.original, code)),
      code: (text, emitter) => js`${emitter.ref(holds)}(${text})`,
    };
  }

  private matching(source: string, shown: string, start: Index | undefined): Stage {
    const pattern = this.site.source.patterns.get(source, this.ignoreCase, this.site.node.trusted);
    this.site.passes += pattern.passes;
    const test = start
      ? (text: string): boolean => !!pattern.searcher(text)(unitIndex(text, start(text)))
      : pattern.test;
    return this.predicate(test, 'NO_MATCH', `text that matches ${tame(shown, 100)}`);
  }

  private comparing(name: keyof typeof COMPARISONS, word: string): Stage {
    const { ignoreCase, compared } = this;
    const { words, holds } = COMPARISONS[name];
    const prepare = (text: string): string => {
      const part = compared > 0 ? firstCharacters(text, compared) : text;
      return ignoreCase ? toLower(part) : part;
    };
    const other = prepare(word);
    return this.predicate((text) => holds(compare(prepare(text), other)), 'OUT_OF_RANGE', words + quote(word));
  }

  private lengthBound(option: Option): Stage {
    const check = bound(this.site, option, counting('character'))!;
    return {
      run: (copy, run) => check.run(characterCount(copy.text), copy.original, run),
      code(text, emitter) {
        const exact = check.code!(js`${emitter.ref(characterCount)}(${text})`, emitter);
        if (option.name === '-multipleof') return exact;
        // A character is one or two units, so the length alone settles most cases.
        const worst = option.name.endsWith('max') ? js`${text}.length` : js`((${text}.length + 1) >>> 1)`;
        return js`${check.code!(worst, emitter)} || ${exact}`;
      },
    };
  }

  private positionBound(option: Option): Stage {
    const { sought } = this;
    const phrasing: Phrasing = (words, limit, position) => ({
      expected: `${quote(sought)} at a position that is ${words} ${limit}`,
      got: position < 0 ? 'text without it' : `it at ${position}`,
    });
    const check = bound(this.site, option, phrasing, option.name.slice(0, -'pos'.length))!;
    return { run: (copy, run) => check.run(copy.position, copy.original, run) };
  }

  private transform(code: Parameters<Site['hook']>[0]): Editor {
    const { site } = this;
    const hook = site.hook(code, 'body');
    return (text, run) => {
      const result = hook([text], run);
      if (result instanceof Signal) return result as ReturnType<Editor>;
      return textOf(result) ?? site.refuse('HOOK_FAILED', text, 'the -transform code of the schema gave no text');
    };
  }
}
