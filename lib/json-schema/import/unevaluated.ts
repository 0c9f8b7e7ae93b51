/**
 * Says `unevaluatedProperties` and `unevaluatedItems` by other keywords. Which members count as evaluated depends on
 * the branches that a value takes, so each member gets a condition: a term that the whole value passes if it counts.
 */
import { at, faultAt, type Location } from './location.js';
import { areDisjoint, atomsWithin } from './overlap.js';
import {
  and,
  ARRAY,
  type Atom,
  type Choice,
  FALSE,
  isTrue,
  not,
  OBJECT,
  or,
  type Pattern,
  plain,
  remembered,
  type Term,
  termOf,
  TRUE,
  type Unevaluated,
  when,
} from './terms.js';

// Each doubles the cases.
const MOST_CONDITIONS = 8;
// Each case repeats what the branches share.
const MOST_CASES = 32;
const MOST_TAGS = 1000;

const FIELDS = Symbol('every field');
const ITEMS = Symbol('every element');

/** A key, a pattern of keys, a number of first elements, or the elements that a `contains` finds. */
type Members = string | Pattern | number | Term | typeof FIELDS | typeof ITEMS;
/** The condition under which a valid value has those members evaluated. */
type Coverage = ReadonlyMap<Members, Term>;

function joined(coverages: readonly Coverage[]): Coverage {
  const conditions = new Map<Members, Term[]>();
  for (const [members, condition] of coverages.flatMap((each) => [...each]))
    if (!conditions.get(members)?.push(condition)) conditions.set(members, [condition]);
  return new Map(Array.from(conditions, ([members, each]) => [members, or(each)]));
}

const coverageOf = ({ atoms }: Term): Coverage => joined(atoms.map(coverageOfAtom));

function provided(condition: Term, term: Term): Coverage {
  const both = remembered((inner: Term) => and([{ atoms: condition.atoms }, inner]));
  return new Map(Array.from(coverageOf(term), ([members, inner]) => [members, both(inner)]));
}

function always(members: readonly (Members | false | undefined)[]): Coverage {
  return new Map(members.flatMap((each) => (each === undefined || each === false ? [] : [[each, TRUE]])));
}

const coverageOfAtom: (atom: Atom) => Coverage = remembered((atom: Atom) => {
  switch (atom.kind) {
    case 'plain': {
      const { object: { properties, patterns, rest } = {}, array = {} } = atom;
      return always([
        ...(properties?.keys() ?? []),
        ...(patterns?.keys() ?? []),
        rest && FIELDS,
        array.prefix?.length,
        array.rest && ITEMS,
        array.contains?.evaluates && array.contains.term,
      ]);
    }
    case 'any':
    case 'one':
      return joined(atom.branches.map((branch) => provided(branch, branch)));
    case 'if':
      return joined([
        provided(atom.test, atom.test),
        provided(atom.test, atom.then),
        provided(not(atom.test), atom.else),
      ]);
    case 'not':
      return new Map();
    case 'definition':
      return coverageOf(atom.term);
    case 'unevaluated':
      return joined([coverageOf(atom.term), always([atom.properties && FIELDS, atom.items && ITEMS])]);
  }
});

/** Makes a term for each way in which the conditions can turn out, from the members that then count. */
function byCases<Each>(entries: readonly [Each, Term][], location: Location, make: (active: Each[]) => Term): Term {
  const open = [...new Set(entries.map(([, condition]) => condition))].filter((condition) => !isTrue(condition));
  if (open.length > MOST_CONDITIONS) {
    const reason = `more than ${MOST_CONDITIONS} branches decide by patterns or contains what counts as evaluated`;
    throw faultAt(location, reason, 'UNSUPPORTED');
  }
  const split = ([next, ...later]: readonly Term[], met: readonly Term[]): Term =>
    next
      ? when(next, split(later, [...met, next]), split(later, met))
      : make(entries.filter(([, condition]) => isTrue(condition) || met.includes(condition)).map(([each]) => each));
  return split(open, []);
}

function otherFields(coverage: Coverage, rest: Term, location: Location): Term {
  const names = [...coverage].filter((entry): entry is [string, Term] => typeof entry[0] === 'string');
  const patterns = [...coverage].filter(
    (entry): entry is [Pattern, Term] => typeof entry[0] === 'object' && 'source' in entry[0],
  );
  const properties = new Map(names.map(([name]) => [name, TRUE]));
  const unnamed = byCases(patterns, location, (active) =>
    plain({
      object: {
        properties,
        rest,
        patterns: active.length > 0 ? new Map(active.map((each) => [each, TRUE])) : undefined,
      },
    }),
  );
  const byCondition = new Map<Term, string[]>();
  for (const [name, own] of names.filter(([, condition]) => !isTrue(condition))) {
    if (patterns.some(([{ test }]) => !test))
      throw faultAt(location, 'a pattern that needs trust stands beside branches with fields', 'UNSUPPORTED');
    const condition = or([own, ...patterns.filter(([{ test }]) => test!(name)).map(([, each]) => each)]);
    if (!byCondition.get(condition)?.push(name)) byCondition.set(condition, [name]);
  }
  const named = Array.from(byCondition, ([condition, keys]) =>
    when(condition, TRUE, plain({ object: { properties: new Map(keys.map((key) => [key, rest])) } })),
  );
  return or([and([unnamed, ...named]), coverage.get(FIELDS) ?? FALSE]);
}

function otherItems(coverage: Coverage, rest: Term, location: Location): Term {
  const lengths = [...coverage].filter((entry): entry is [number, Term] => typeof entry[0] === 'number');
  const found = [...coverage].filter(
    (entry): entry is [Term, Term] => typeof entry[0] === 'object' && 'atoms' in entry[0],
  );
  const sure = Math.max(0, ...lengths.filter(([, condition]) => isTrue(condition)).map(([length]) => length));
  const cases = byCases(found, location, (active) => {
    const other = or([rest, ...active]);
    const from = (length: number): Term => plain({ array: { prefix: Array<Term>(length).fill(TRUE), rest: other } });
    const longer = lengths.filter(([length]) => length > sure);
    return or([from(sure), ...longer.map(([length, condition]) => and([from(length), condition]))]);
  });
  return or([cases, coverage.get(ITEMS) ?? FALSE]);
}

function casesOf(atom: Atom): number {
  if (!('branches' in atom)) return atom.kind === 'if' ? 2 : Infinity;
  return atom.kind === 'one' ? atom.branches.length : 2 ** atom.branches.length - 1;
}

/**
 * Closes each case by itself, where there are few. That reads best, and checks no branch twice, which in a recursive
 * schema would double the work at each level.
 */
function byBranch(atom: Unevaluated): Term | undefined {
  const isOpen = (each: Atom): boolean => ![...coverageOfAtom(each).values()].every(isTrue);
  const atoms = [...new Set(atom.term.atoms.flatMap((each) => (isOpen(each) ? atomsWithin(termOf(each)) : each)))];
  const [open, ...others] = atoms.filter(isOpen);
  if (!open) return undefined;
  const shared = { atoms: atoms.filter((each) => each !== open) };
  const fits = (cases: number, most: number): boolean =>
    others.reduce((all, each) => all * casesOf(each), cases) <= most;
  const closed = (cases: number, more: Term, passed: readonly Term[] = []): Term => ({
    atoms: [{ ...atom, term: and([shared, more]), passed: and([atom.passed, ...passed]), cases }],
    notes: more.notes,
  });

  if ('branches' in open) {
    const cases = (atom.cases ?? 1) * open.branches.length;
    const within = (atom.properties ? OBJECT : 0) | (atom.items ? ARRAY : 0);
    const whole = open.branches.map((branch) => and([shared, branch]));
    if (fits(cases, others.length > 0 ? MOST_CASES : MOST_TAGS) && areDisjoint(whole, within))
      return termOf({ ...open, branches: open.branches.map((branch) => closed(cases, branch)) });
  }
  const cases = (atom.cases ?? 1) * casesOf(open);
  if (!fits(cases, MOST_CASES)) return undefined;
  if (open.kind === 'if') return when(open.test, closed(cases, open.then, [open.test]), closed(cases, open.else));
  const { kind, branches } = open as Choice;
  const decide = ([next, ...later]: readonly Term[], passed: readonly Term[]): Term => {
    if (!next) return closed(cases, TRUE, passed);
    if (later.length === 0 && passed.length === 0) return closed(cases, next);
    const then = kind === 'any' ? decide(later, [...passed, next]) : closed(cases, not(or(later)), [next]);
    return when(next, then, decide(later, passed));
  };
  return decide(branches, []);
}

const lowered = remembered((atom: Unevaluated): Term => {
  const { term, properties, items, passed, location } = atom;
  const closed = isTrue(properties) && isTrue(items) ? withoutUnevaluated(term) : byBranch(atom);
  if (closed) return closed;
  const coverage = coverageOf(and([term, passed]));
  return and([
    withoutUnevaluated(term),
    isTrue(properties) ? TRUE : otherFields(coverage, properties!, at(location, 'unevaluatedProperties')),
    isTrue(items) ? TRUE : otherItems(coverage, items!, at(location, 'unevaluatedItems')),
  ]);
});

/** The same values, with no `unevaluated` among the term's own atoms. */
export function withoutUnevaluated(term: Term): Term {
  if (!term.atoms.some(({ kind }) => kind === 'unevaluated')) return term;
  const { atoms } = and(term.atoms.map((atom) => (atom.kind === 'unevaluated' ? lowered(atom) : termOf(atom))));
  return { atoms, notes: term.notes };
}
