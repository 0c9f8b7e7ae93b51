import { SchemaError } from './classes.js';
import { describe } from './describe.js';
import { didYouMean } from './suggest.js';
import { either, quote } from './wording.js';

/** Gives what the value should have been, or undefined if it is fine. */
export type Rule = (value: unknown, name: string) => string | undefined;
export type Rules<Options> = Record<keyof Options, Rule>;

const isTable = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function ofType(type: 'string' | 'boolean' | 'function'): Rule {
  return (value) => (typeof value === type ? undefined : `a ${type}`);
}

export function oneOf(...choices: string[]): Rule {
  const wanted = either(choices.map((choice) => quote(choice)));
  return (value) => (choices.includes(value as string) ? undefined : wanted);
}

export const isObject: Rule = (value) => (isTable(value) ? undefined : 'an object');

export const isCount: Rule = (value) =>
  (Number.isInteger(value) || value === Infinity) && (value as number) >= 0 ? undefined : 'a whole number, 0 or more';

export const isPositive: Rule = (value, name) =>
  value !== 0 && isCount(value, name) === undefined ? undefined : 'a whole number, 1 or more';

export function optionGroup(rules: Record<string, Rule>): Rule {
  return (value, name) => (isTable(value) ? void checkOptions(value, rules, `${name}.`) : 'an object');
}

/** Refuses unknown and ill-typed options, so that a slip such as `trustd` or `trusted: 'false'` does no harm. */
export function checkOptions<Options extends object>(
  options: Options | undefined,
  rules: Record<string, Rule>,
  prefix = '',
): Partial<Options> {
  // Without a prototype, a polluted Object.prototype cannot switch an option on.
  const checked = Object.create(null) as Record<string, unknown>;
  if (options !== undefined && !isTable(options)) {
    throw new SchemaError('BAD_ARGUMENT', `options must be an object, not ${describe(options)}`);
  }
  for (const [name, value] of Object.entries(options ?? {})) {
    if (!Object.hasOwn(rules, name)) {
      const hint = didYouMean(name, Object.keys(rules));
      throw new SchemaError('UNKNOWN_OPTION', `unknown option ${quote(prefix + name)}${hint}`);
    }
    if (value === undefined) continue;
    const wanted = rules[name]!(value, prefix + name);
    if (wanted) {
      throw new SchemaError('BAD_ARGUMENT', `the option ${prefix}${name} must be ${wanted}, not ${describe(value)}`);
    }
    checked[name] = value;
  }
  return checked as Partial<Options>;
}
