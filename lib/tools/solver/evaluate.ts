import { compareDecimals, isMultipleOf, toDecimal } from '../../json/decimal.js';
import { type Fields, getOwn, isMap } from '../../json/value.js';
import { matches } from '../../shape/holds.js';
import type { Amount } from '../../shape/shape.js';
import { characterCount } from '../../text/characters.js';
import { findClass } from '../../text/classes.js';
import { identityOf, type Term, type Terms } from './terms.js';

/** Undefined where a condition decides. */
type Verdict = boolean | undefined;

/** Whether at least `min` of a list pass. */
function atLeast<Each>(min: number, list: readonly Each[], judge: (each: Each) => Verdict): Verdict {
  let [sure, possible] = [0, list.length];
  for (const each of list) {
    if (sure >= min || possible < min) break;
    const verdict = judge(each);
    if (verdict) sure++;
    else if (verdict === false) possible--;
  }
  return sure >= min || (possible < min ? false : undefined);
}

const entriesOf = (value: unknown): [unknown, unknown][] =>
  isMap(value) ? [...value] : Object.entries(value as object);

function sizeOf(value: unknown): number {
  return typeof value === 'string'
    ? characterCount(value)
    : Array.isArray(value)
      ? value.length
      : entriesOf(value).length;
}

/** Whether a value lies in a term. */
export function evaluate(terms: Terms, whole: Term, value: unknown): Verdict {
  const term = terms.restrict(whole, terms.kindOf(value));
  terms.budget.spend(typeof value === 'string' ? 1 + (value.length >> 6) : 1);
  switch (term.op) {
    case 'and':
    case 'or':
      return atLeast(term.op === 'or' ? 1 : term.parts.length, term.parts, (part) => evaluate(terms, part, value));
    case 'not': {
      const verdict = evaluate(terms, term.part, value);
      return verdict === undefined ? undefined : !verdict;
    }
    case 'values':
      return term.values.has(identityOf(value));
    case 'least':
      return compareDecimals(toDecimal(value as Amount), term.bound) >= +term.isStrict;
    case 'multiple':
      return isMultipleOf(toDecimal(value as Amount), term.factor);
    case 'size':
      return sizeOf(value) >= term.min;
    case 'pattern':
      return matches(term.pattern, value as string);
    case 'class':
      return findClass(term.name).test(value as string);
    case 'element':
      return term.index < sizeOf(value) && evaluate(terms, term.term, (value as unknown[])[term.index]);
    case 'count':
      return atLeast(term.min, (value as unknown[]).slice(term.from), (element) => evaluate(terms, term.term, element));
    case 'unique':
      return new Set((value as unknown[]).map(identityOf)).size === sizeOf(value);
    case 'entry': {
      if (term.key !== undefined) {
        const member = getOwn(value as Fields, term.key);
        return member !== undefined && evaluate(terms, term.term, member);
      }
      return atLeast(1, entriesOf(value), ([key, member]) => {
        const isSuchKey = evaluate(terms, term.keys, key);
        return isSuchKey !== false && evaluate(terms, term.term, member) && isSuchKey;
      });
    }
    default:
      return undefined;
  }
}
