import { evaluate } from './evaluate.js';
import {
  Choices,
  chooseApart,
  type Demands,
  type Finder,
  firstOf,
  found,
  type Found,
  isFound,
  madeOf,
  type Result,
  valuesIn,
} from './search.js';
import type { Term } from './terms.js';

/** An entry that must be there. */
interface Wish {
  readonly keys: Term;
  readonly key?: string | undefined;
  readonly term: Term;
}

/** A key, and the value under it. */
type Entry = Found & { readonly member: Found };

const MOST_ENTRIES = 10_000;

/** Gives each wish an entry of its own, or one that it shares, and adds entries until there are enough. */
export function findObject(finder: Finder, demands: Demands, kind: 'object' | 'map'): Result {
  const { terms } = finder;
  const [min, max] = demands.sizes;
  if (min > max) return 'empty';

  // What the value under each named key must lie in, if the key is there.
  const named = new Map<string, Term>();
  const required = new Map<string, Wish>();
  const [wishes, bans] = [[] as Wish[], [] as Wish[]];
  const narrow = (key: string, term: Term): unknown => named.set(key, terms.and(named.get(key) ?? terms.any, term));
  for (const ban of demands.failed('entry')) {
    if (ban.key === undefined) bans.push(ban);
    else narrow(ban.key, terms.not(ban.term));
  }
  for (const wish of demands.passed('entry')) {
    if (wish.key === undefined) wishes.push(wish);
    else if (narrow(wish.key, wish.term)) required.set(wish.key, { keys: wish.keys, key: wish.key, term: terms.any });
  }

  function* entryAt(key: string, term: Term): Generator<Entry | 'unknown'> {
    // A ban whose keys have a condition is left out, which can only let too much pass.
    const banned = bans.filter(({ keys }) => evaluate(terms, keys, key)).map((ban) => terms.not(ban.term));
    const member = finder.find(terms.and(named.get(key)!, term, ...banned));
    if (member !== 'empty') yield isFound(member) ? { ...found(key), member } : member;
  }

  /** The entries with keys that have no name, split by each ban from `at` on. */
  function* entriesIn(keys: Term, term: Term, at = 0): Generator<Entry | 'unknown'> {
    const member = finder.find(keys) === 'empty' ? 'empty' : finder.find(term);
    const ban = bans[at];
    if (member === 'empty') return;
    if (ban) {
      yield* entriesIn(terms.without(keys, ban.keys), term, at + 1);
      yield* entriesIn(terms.and(keys, ban.keys), terms.without(term, ban.term), at + 1);
    } else if (!isFound(member)) yield member;
    else for (const key of valuesIn(finder, keys)) yield key === 'unknown' ? key : { ...key, member };
  }

  function* entriesFor({ keys, key, term }: Wish): Generator<Entry | 'unknown'> {
    if (key !== undefined) return yield* entryAt(key, term);
    for (const name of named.keys()) if (evaluate(terms, keys, name) !== false) yield* entryAt(name, term);
    const unnamed = kind === 'map' ? terms.any : terms.without(terms.kind('string'), terms.literal([...named.keys()]));
    yield* entriesIn(terms.and(unnamed, keys), term);
  }

  const known = new Map<Wish, Choices<Entry>>();
  const choicesOf = (wish: Wish): Choices<Entry> =>
    known.get(wish) ?? known.set(wish, new Choices(entriesFor(wish))).get(wish)!;
  const filler: Wish = { keys: terms.any, term: terms.any };

  function place(granted: readonly Wish[], at: number): Result {
    if (granted.length > max) return 'empty';
    const wish = wishes[at];
    const fillers = Array<Wish>(wish ? 0 : Math.max(0, Math.min(min, MOST_ENTRIES) - granted.length)).fill(filler);
    const entries = chooseApart(terms, [...granted, ...fillers].map(choicesOf));
    if (entries === 'empty') return entries;
    if (wish) {
      // A wish that no entry can meet by itself cannot share one either.
      if (chooseApart(terms, [choicesOf(wish)]) === 'empty') return 'empty';
      return firstOf([undefined, ...granted], (other) => {
        if (!other) return place([...granted, wish], at + 1);
        if (other.key !== undefined && evaluate(terms, wish.keys, other.key) === false) return 'empty';
        const shared = {
          key: other.key,
          keys: terms.and(other.keys, wish.keys),
          term: terms.and(other.term, wish.term),
        };
        return place(granted.with(granted.indexOf(other), shared), at + 1);
      });
    }
    if (entries === 'unknown' || min > MOST_ENTRIES) return 'unknown';
    const pairs = entries.map(({ value, member }) => [value, member.value] as [string, unknown]);
    return madeOf(
      kind === 'map' ? new Map(pairs) : Object.fromEntries(pairs),
      entries.flatMap((entry) => [entry, entry.member]),
    );
  }

  return place([...required.values()], 0);
}
