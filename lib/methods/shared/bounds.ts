import { count } from '../../errors/wording.js';
import { multipleTest } from '../../json/number.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Exits } from '../../runtime/code/emitter.js';
import { type Failure, Signal } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import type { HookCode } from '../../schema/tree.js';
import type { Amount } from '../../shape/shape.js';

export const boundOptions = <Kind extends 'integer' | 'number' | 'text'>(
  kind: Kind,
): Record<'-min' | '-max' | '-xmin' | '-xmax' | '-multipleof', Kind> => ({
  '-min': kind,
  '-max': kind,
  '-xmin': kind,
  '-xmax': kind,
  '-multipleof': kind,
});

export const HOOK_OPTIONS = { '-test': 'expression', '-isolate': 'flag' } as const;
export const COUNT_OPTIONS = { ...boundOptions('integer'), ...HOOK_OPTIONS };

interface Relation {
  readonly words: string;
  test(limit: Amount): (value: Amount) => boolean;
  /** Without it, the test is called. */
  code?(value: Code, limit: Amount): Code;
}

const RELATIONS: Partial<Record<string, Relation>> = {
  '-min': { words: 'at least', test: (b) => (a) => a >= b, code: (a, b) => js`${a} >= ${b}` },
  '-max': { words: 'at most', test: (b) => (a) => a <= b, code: (a, b) => js`${a} <= ${b}` },
  '-xmin': { words: 'more than', test: (b) => (a) => a > b, code: (a, b) => js`${a} > ${b}` },
  '-xmax': { words: 'less than', test: (b) => (a) => a < b, code: (a, b) => js`${a} < ${b}` },
  '-multipleof': { words: 'a multiple of', test: multipleTest },
};

export const BOUNDS = Object.keys(RELATIONS);
export const testOfBound = (name: string, limit: Amount): ((value: Amount) => boolean) => RELATIONS[name]!.test(limit);
export const wordsOfBound = (name: string): string => RELATIONS[name]!.words;

/** One check of a value or of a size. `data` is what a message shows. */
export interface Check<Value = Amount> {
  run(value: Value, data: unknown, run: Run): Signal | undefined;
  /** A condition that holds if the check passes. Without it, `run` is called. */
  code?(value: Code, emitter: Emitter): Code;
}

/** How a bound reads in a message. Without one, the bound is on the value itself. */
export type Phrasing = (words: string, limit: Amount, value: Amount) => { expected: string; got: string };

export function counting(noun: string, plural?: string): Phrasing {
  return (words, limit, value) => ({
    expected: `${words.replace('less', 'fewer')} ${count(limit, noun, plural)}`,
    got: String(value),
  });
}

interface Given {
  readonly name: string;
  readonly value: unknown;
}

/** The check for `-min` and its kin; undefined for another option. */
export function bound(site: Site, option: Given, phrasing?: Phrasing, name = option.name): Check | undefined {
  const relation = RELATIONS[name];
  if (!relation) return undefined;
  const limit = option.value as Amount;
  if (name === '-multipleof' && limit <= 0) site.reject(`${option.name} must be more than 0`, option);
  const refuse = (value: Amount, data: unknown): Failure => {
    const { expected, got } = phrasing?.(relation.words, limit, value) ?? { expected: `${relation.words} ${limit}` };
    const code = name === '-multipleof' ? 'NOT_A_MULTIPLE' : 'OUT_OF_RANGE';
    return site.fail(code, data, { expected: [expected], ...(got !== undefined && { got }) });
  };
  const holds = relation.test(limit);
  return {
    run: (value, data) => (holds(value) ? undefined : refuse(value, data)),
    code: (value, emitter) => relation.code?.(value, limit) ?? js`${emitter.ref(holds)}(${value})`,
  };
}

export function testHook(site: Site, code: HookCode): Check<unknown> {
  const hook = site.hook(code, 'expression');
  return {
    run(value, data, run) {
      const verdict = hook([value], run);
      if (verdict instanceof Signal) return verdict;
      return verdict ? undefined : site.refuse('TEST_FAILED', data, 'the value fails a test of the schema');
    },
  };
}

/** A method's bounds and `-test` hooks, in the order given. */
export class Checks<Value = Amount> {
  private readonly checks: Check<never>[] = [];

  /** With `names`, of those options alone. */
  constructor(site: Site, phrasing?: Phrasing, names?: readonly string[]) {
    for (const option of site.options as readonly Given[]) {
      if (names && !names.includes(option.name)) continue;
      const check = option.name === '-test' ? testHook(site, option.value as HookCode) : bound(site, option, phrasing);
      if (check) this.checks.push(check);
    }
  }

  get isEmpty(): boolean {
    return this.checks.length === 0;
  }

  run(value: Value, data: unknown, run: Run): Signal | undefined {
    for (let index = 0; index < this.checks.length; index++) {
      const refusal = this.checks[index]!.run(value as never, data, run);
      if (refusal) return refusal;
    }
    return undefined;
  }

  /** Adds a passed bound to the issues of the members. Hooks see only data that fits. */
  addTo(failure: Failure, value: Value, data: unknown, run: Run): Failure {
    const refusals = this.checks.map((check) => check.code && check.run(value as never, data, run));
    return (refusals.find(Boolean) as Failure | undefined)?.after(failure) ?? failure;
  }

  emit(emitter: Emitter, value: Code, exits: Exits): void {
    for (const check of this.checks) {
      if (check.code) emitter.line(js`if (!(${check.code(value, emitter)})) ${exits.refuse}`);
      else emitter.unlessRefused(js`${emitter.ref(check)}.run(${value}, undefined, ${emitter.run})`, exits);
    }
  }
}
