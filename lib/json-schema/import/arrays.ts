import { Draft, type Members, option, type Part, type Use } from './drafts.js';
import { countOf, countOptions } from './scalars.js';
import { and, ARRAY, type ArrayRules, type Term } from './terms.js';

/** One `array` for the rules of several schemas, and a further one for each `contains` after the first. */
export function arrayDrafts(rules: readonly ArrayRules[], use: Use, writer: Members): Draft[] {
  const element = (term: Term, how = use): Draft => writer.described(writer.member(term, how), term.notes);
  const containing = ({ term, min, max }: NonNullable<ArrayRules['contains']>): Part[] => [
    ...['-contains', element(term, 'check')],
    ...option('-mincontains', min === 1 ? undefined : min),
    ...option('-maxcontains', max),
  ];
  const [contains = [], ...further] = rules.flatMap(({ contains: each }) =>
    each && (each.min || each.max !== undefined) ? [containing(each)] : [],
  );

  const length = rules.reduce((longest, { prefix = [] }) => Math.max(longest, prefix.length), 0);
  writer.spend(length * rules.length);
  const prefix = Array.from({ length }, (_, index) =>
    element(and(rules.map((each) => each.prefix?.[index] ?? each.rest))),
  );
  const rest = element(and(rules.map((each) => each.rest)));
  const count = countOf(rules);
  const checks = [...(rules.some(({ isUnique }) => isUnique) ? ['-unique'] : []), ...contains];
  const most = Math.min(count.max ?? Infinity, rest.types === 0 ? length : Infinity);
  if (length > 0 && count.min === length && most === length && checks.length === 0)
    return [new Draft(['tuple', prefix], ARRAY)];

  const options = [...countOptions(count), ...checks, ...option('-prefix', length > 0 ? prefix : undefined)];
  return [
    new Draft(['array', ...options, rest], ARRAY, options.length === 0 && rest.isFree),
    ...further.map((each) => new Draft(['array', ...each, 'verbatim'], ARRAY)),
  ];
}
