import type { Ranges } from '../../text/patterns/ranges.js';
import { LAST_CODE_POINT } from '../../text/patterns/ranges.js';
import { automatonOf, automatonOfWords, type Position } from './automaton.js';
import type { Budget } from './budget.js';
import { usualPatterns } from './classes.js';
import { type Demands, found, type Result } from './search.js';
import type { Term, Terms } from './terms.js';

const LONGEST = 2_000_000;
const MOST_TRIES = 30;

/** Where the stretches of characters start that an example should rather be made of, the best first. */
const PLEASANT = [
  [97, 122],
  [48, 57],
  [65, 90],
  [45, 46],
  [33, 126],
  [32, 32],
  [0xc0, 0xd7ff],
  [0xe000, LAST_CODE_POINT],
] as const;

function rankOf(code: number): number {
  const rank = PLEASANT.findIndex(([from, to]) => from <= code && code <= to);
  return (rank < 0 ? PLEASANT.length : rank) * (LAST_CODE_POINT + 1) + code;
}

/** One character for each combination of the sets that there is. */
function charactersFor(sets: readonly Ranges[], budget: Budget): number[] {
  const changes = new Map<number, bigint>([[0, 0n], ...PLEASANT.map(([from]) => [from, 0n] as const)]);
  sets.forEach((ranges, index) => {
    budget.spend(ranges.length);
    for (const [from, to] of ranges) {
      for (const code of [from, to + 1]) changes.set(code, (changes.get(code) ?? 0n) ^ (1n << BigInt(index)));
    }
  });
  const best = new Map<bigint, number>();
  let within = 0n;
  for (const code of [...changes.keys()].sort((a, b) => a - b)) {
    within ^= changes.get(code)!;
    if (code <= LAST_CODE_POINT && !(best.has(within) && rankOf(best.get(within)!) < rankOf(code)))
      best.set(within, code);
  }
  return [...best.values()].sort((a, b) => rankOf(a) - rankOf(b));
}

interface Machine {
  readonly start: Position;
  readonly mustAccept: boolean;
}

/** Where all machines stand together. */
interface Joint {
  readonly positions: readonly Position[];
  following?: Map<Joint, number>;
}

interface Trail {
  readonly code: number;
  readonly before: Trail | undefined;
}

function textOf(last: Trail | undefined): string {
  const characters = [];
  for (let trail = last; trail; trail = trail.before) characters.push(String.fromCodePoint(trail.code));
  return characters.reverse().join('');
}

/** Texts that satisfy all machines, shortest first: one for each way to end. If there is any, at least one. */
function* textsOf(machines: readonly Machine[], min: number, max: number, budget: Budget): Generator<string> {
  const joints = new Map<string, Joint>();
  const isRight = ({ accepts }: Position, index: number): boolean => accepts === machines[index]!.mustAccept;

  const numbers = new Map<Ranges, number>();
  const alphabets = new Map<string, number[]>();

  function alphabetOf(positions: readonly Position[]): number[] {
    const sets = [...new Set(positions.flatMap((position) => position.sets))];
    const name = sets.map((set) => numbers.get(set) ?? numbers.set(set, numbers.size).get(set)).join();
    return alphabets.get(name) ?? alphabets.set(name, charactersFor(sets, budget)).get(name)!;
  }

  function followersOf({ positions }: Joint): Map<Joint, number> {
    const following = new Map<Joint, number>();
    for (const code of alphabetOf(positions)) {
      budget.spend(2 + positions.length);
      const next = positions.map((position) => position.after(code));
      if (next.some((position, index) => position.isFinal && !isRight(position, index))) continue;
      const name = next.map(({ id }) => id).join();
      const joint = joints.get(name) ?? joints.set(name, { positions: next }).get(name)!;
      if (!following.has(joint)) following.set(joint, code);
    }
    return following;
  }

  const seen = new Set<Joint>();
  let layer = new Map<Joint, Trail | undefined>([[{ positions: machines.map(({ start }) => start) }, undefined]]);
  for (let length = 0; length <= max && layer.size > 0; length++) {
    const next = new Map<Joint, Trail>();
    for (const [joint, trail] of layer) {
      // Once the text is long enough, to come to a place again gains nothing.
      if (length >= min && seen.size === seen.add(joint).size) continue;
      if (length >= min && joint.positions.every(isRight)) yield textOf(trail);
      for (const [follower, code] of (joint.following ??= followersOf(joint))) {
        budget.spend(0.5);
        if (!next.has(follower)) next.set(follower, { code, before: trail });
      }
    }
    layer = next;
  }
}

const automata = new WeakMap<Term, Position | undefined>();

export function findString(terms: Terms, demands: Demands): Result {
  const { budget } = terms;
  const [min, max] = demands.sizes;
  if (min > max) return 'empty';

  // A pattern that is no automaton is left out here, and tested on each text that is found.
  function machinesOf(patterns: readonly Term[], mustAccept: boolean): Machine[] {
    return patterns.flatMap((term) => {
      if (term.op === 'pattern' && !automata.has(term)) automata.set(term, automatonOf(term.pattern, budget));
      const start = automata.get(term);
      return start ? { start, mustAccept } : [];
    });
  }

  function search(machines: readonly Machine[]): Result {
    let tries = 0;
    for (const text of textsOf(machines, min, max, budget)) {
      if (demands.admit(terms, text)) return found(text);
      if (++tries === MOST_TRIES) break;
    }
    return tries > 0 ? 'unknown' : 'empty';
  }

  const classes = demands.passed('class');
  for (const letter of min <= LONGEST && classes.length === 0 ? 'abxyz' : '') {
    const plain = letter.repeat(Math.min(Math.max(min, 1), max));
    if (demands.admit(terms, plain)) return found(plain);
  }

  const machines = [...machinesOf(demands.passed('pattern'), true), ...machinesOf(demands.failed('pattern'), false)];
  const shunned = demands.failed('values').flatMap(({ values }) => [...values.values()] as string[]);
  if (shunned.length > 0) machines.push({ start: automatonOfWords(shunned, budget), mustAccept: false });
  const result = search(machines);
  if (result === 'empty') return result;
  for (const source of classes.flatMap(({ name }) => usualPatterns(name))) {
    const usual = search([...machines, ...machinesOf([terms.pattern({ source })], true)]);
    if (typeof usual === 'object') return usual;
  }
  return result;
}
