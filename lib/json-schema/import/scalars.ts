/** Drafts for numbers, strings and lists of values. Each takes the rules of several schemas that must all hold. */
import { multipleTest } from '../../json/number.js';
import type { JsonValue } from '../../json/value.js';
import { identityOf } from '../../shape/holds.js';
import type { Amount } from '../../shape/shape.js';
import { data, Draft, NEVER, option, type Part } from './drafts.js';
import {
  BOOLEAN,
  type Count,
  INTEGER,
  isOfTypes,
  NUMBER,
  type NumberRules,
  STRING,
  type StringRules,
  typeOfValue,
  type Types,
} from './terms.js';

function tightest<Limit extends Amount>(limits: readonly (Limit | undefined)[], isLower: boolean): Limit | undefined {
  let best: Limit | undefined;
  for (const limit of limits) if (limit !== undefined && (best === undefined || limit > best === isLower)) best = limit;
  return best;
}

export function countOf(rules: readonly Count[]): Count {
  const min = tightest(
    rules.map((each) => each.min),
    true,
  );
  return {
    min: min || undefined,
    max: tightest(
      rules.map((each) => each.max),
      false,
    ),
  };
}

export const countOptions = ({ min, max }: Count): Part[] => [...option('-min', min), ...option('-max', max)];

const distinct = <Each>(list: readonly (Each | undefined)[]): Each[] =>
  [...new Set(list)].filter((each) => each !== undefined);

const isWhole = (amount: Amount): boolean => typeof amount === 'bigint' || Number.isInteger(amount);

function boundOption(name: 'min' | 'max' | 'xmin' | 'xmax', limit: Amount | undefined, isInteger: boolean): Part[] {
  if (limit === undefined || !isInteger) return option(`-${name}`, limit);
  const isLower = name.endsWith('min');
  // `integer` has this range by itself.
  const end = Number.MAX_SAFE_INTEGER + (name.startsWith('x') ? 1 : 0);
  if (isLower ? limit <= -end : limit >= end) return [];
  if (isWhole(limit)) return [`-${name}`, limit];
  return isLower ? ['-min', Math.ceil(Number(limit)) + 0] : ['-max', Math.floor(Number(limit))];
}

export function numberDraft(rules: readonly NumberRules[], wantsInteger: boolean): Draft {
  const factors = distinct(rules.map(({ factor }) => factor)).filter((each) => !wantsInteger || !multipleTest(each)(1));
  const isInteger = wantsInteger && factors.every(isWhole);
  if (wantsInteger && !isInteger) factors.push(1);
  const options = [
    ...(['min', 'xmin', 'max', 'xmax'] as const).flatMap((name) =>
      boundOption(
        name,
        tightest(
          rules.map((each) => each[name]),
          name.endsWith('min'),
        ),
        isInteger,
      ),
    ),
    ...factors.flatMap((factor) => ['-multipleof', factor]),
  ];
  return new Draft(
    [isInteger ? 'integer' : 'number', ...options],
    wantsInteger ? INTEGER : NUMBER,
    options.length === 0,
  );
}

export function stringDraft(rules: readonly StringRules[]): Draft {
  const options = [
    ...countOptions(countOf(rules)),
    ...distinct(rules.map((each) => each.class)).flatMap((name) => ['-is', name]),
    ...distinct(rules.map((each) => each.pattern)).flatMap((pattern) => ['-regexp', pattern]),
  ];
  return new Draft(['string', ...options], STRING, options.length === 0);
}

const keyOf = (value: JsonValue): string | undefined => (typeof value === 'string' ? `'${value}` : identityOf(value));

/** The values of those types that are in all of the lists. */
export function enumDraft([first, ...others]: readonly (readonly JsonValue[])[], within: Types): Draft {
  const sets = others.map((list) => new Set(list.map(keyOf)));
  const byKey = new Map(first!.filter((value) => isOfTypes(value, within)).map((value) => [keyOf(value), value]));
  const values = [...byKey].filter(([key]) => sets.every((set) => set.has(key))).map(([, value]) => value);
  const types = values.reduce<Types>((some, value) => some | typeOfValue(value), 0);
  if (types === BOOLEAN) return new Draft([values.length > 1 ? 'boolean' : values[0] ? 'true' : 'false'], types);
  return types === 0 ? NEVER : new Draft(['enum', data(values)], types);
}
