/** Proves that no value fits two branches. Where it finds no proof, they count as overlapping. */
import { identityOf } from '../../shape/holds.js';
import {
  ALL,
  and,
  type Atom,
  canTestKeys,
  type Choice,
  fieldOf,
  typeOfValue,
  OBJECT,
  type ObjectRules,
  remembered,
  type Term,
  type Types,
  typesOf,
} from './terms.js';

const FUEL = 20_000;
const DEEPEST = 4;

/** The atoms of a term, past its references. */
export const atomsWithin: (term: Term) => readonly Atom[] = remembered((term: Term) => [
  ...new Set(term.atoms.flatMap((atom) => (atom.kind === 'definition' ? atomsWithin(atom.term) : atom))),
]);

interface Outline {
  readonly types: Types;
  /** All values that it may take, by their identity. */
  readonly values: ReadonlyMap<string | undefined, Types> | undefined;
  readonly required: readonly string[];
  readonly objects: readonly ObjectRules[];
  readonly choice: Choice | undefined;
  readonly fields: Map<string, Term>;
}

const checkedAtoms: (term: Term) => readonly Atom[] = remembered((term: Term) => [
  ...new Set(atomsWithin(term).flatMap((atom) => (atom.kind === 'unevaluated' ? checkedAtoms(atom.term) : atom))),
]);

const outlineOf = remembered((term: Term): Outline => {
  const atoms = checkedAtoms(term);
  const plains = atoms.filter((atom) => atom.kind === 'plain');
  const lists = plains.flatMap(({ values }) => (values ? [values] : [])).sort((a, b) => a.length - b.length);
  const objects = plains.flatMap(({ object }) => object ?? []);
  return {
    types: typesOf(term),
    values: lists[0] && new Map(lists[0].map((value) => [identityOf(value), typeOfValue(value)])),
    required: objects.flatMap(({ required = [] }) => required),
    objects: objects.filter(canTestKeys),
    choice: atoms.find((atom) => 'branches' in atom),
    fields: new Map(),
  };
});

function fieldIn({ fields, objects }: Outline, key: string): Term {
  if (!fields.has(key)) fields.set(key, and(objects.map((rules) => fieldOf(rules, key))));
  return fields.get(key)!;
}

class Proof {
  private fuel = FUEL;

  areApart(first: Term, second: Term, within: Types, depth = 0): boolean {
    if (--this.fuel < 0) return false;
    const [a, b] = [outlineOf(first), outlineOf(second)];
    const types = a.types & b.types & within;
    if (types === 0) return true;
    if (a.values && b.values) return ![...a.values].some(([identity, type]) => type & types && b.values!.has(identity));
    if (depth > DEEPEST) return false;
    const differAt = (key: string): boolean => this.areApart(fieldIn(a, key), fieldIn(b, key), ALL, depth + 1);
    if (types === OBJECT && (a.required.some(differAt) || b.required.some(differAt))) return true;
    const isApartFrom = (other: Term, { choice }: Outline): boolean =>
      choice?.branches.every((branch) => this.areApart(branch, other, types, depth + 1)) ?? false;
    return isApartFrom(second, a) || isApartFrom(first, b);
  }
}

/** A long list of words, or of tagged objects, would take too long pair by pair. */
function haveOwnWords(terms: readonly Term[]): boolean {
  const seen = new Set<unknown>();
  return terms.every((term) => {
    const { values } = outlineOf(term);
    return values && [...values.keys()].every((identity) => seen.size < seen.add(identity).size);
  });
}

/** Whether no value of the types fits two of the branches. */
export function areDisjoint(given: readonly Term[], within: Types): boolean {
  const branches = given.filter((branch) => typesOf(branch) & within);
  if (branches.length < 2 || haveOwnWords(branches)) return true;
  const outlines = branches.map(outlineOf);
  const isTag = (key: string): boolean =>
    outlines.every(({ types, required }) => (types & within) === OBJECT && required.includes(key)) &&
    haveOwnWords(outlines.map((outline) => fieldIn(outline, key)));
  if (outlines[0]!.required.some(isTag)) return true;
  const proof = new Proof();
  return branches.every((a, index) => branches.slice(0, index).every((b) => proof.areApart(a, b, within)));
}
