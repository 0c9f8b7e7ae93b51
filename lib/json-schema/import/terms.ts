/** A JSON Schema once it is read: the same for every dialect, with its references resolved. */
import { isNumeric, type JsonValue } from '../../json/value.js';
import type { Amount } from '../../shape/shape.js';
import type { Location } from './location.js';

/** A set of JSON types, as bits. */
export type Types = number;
export const NULL = 1;
export const BOOLEAN = 2;
export const INTEGER = 4;
export const NUMBER = INTEGER | 8;
export const STRING = 16;
export const ARRAY = 32;
export const OBJECT = 64;
export const ALL = 127;

export interface Pattern {
  /** For `-regexp`. */
  readonly source: string;
  /** Missing where it could take very long. */
  readonly test: ((text: string) => boolean) | undefined;
}

export interface Count {
  readonly min?: number | undefined;
  readonly max?: number | undefined;
}

export interface NumberRules {
  readonly min?: Amount | undefined;
  readonly max?: Amount | undefined;
  readonly xmin?: Amount | undefined;
  readonly xmax?: Amount | undefined;
  readonly factor?: Amount | undefined;
}

export interface StringRules extends Count {
  readonly pattern?: string | undefined;
  /** A class of `-is`. */
  readonly class?: string | undefined;
}

export interface ArrayRules extends Count {
  readonly prefix?: readonly Term[] | undefined;
  readonly rest?: Term | undefined;
  readonly isUnique?: boolean | undefined;
  /** With `evaluates`, the elements that it finds count as evaluated. */
  readonly contains?: (Count & { readonly term: Term; readonly evaluates: boolean }) | undefined;
}

export interface ObjectRules extends Count {
  readonly properties?: ReadonlyMap<string, Term> | undefined;
  readonly patterns?: ReadonlyMap<Pattern, Term> | undefined;
  /** For the fields that neither of those two names. */
  readonly rest?: Term | undefined;
  readonly required?: readonly string[] | undefined;
  readonly names?: Term | undefined;
}

/** The keywords that look at a value itself, or at its members. Each group of rules is for its own type only. */
export interface Plain {
  readonly kind: 'plain';
  readonly types?: Types | undefined;
  readonly values?: readonly JsonValue[] | undefined;
  readonly number?: NumberRules | undefined;
  readonly string?: StringRules | undefined;
  readonly array?: ArrayRules | undefined;
  readonly object?: ObjectRules | undefined;
}

/** What a reference leads to. All references to it share this one atom. */
export interface Definition {
  readonly kind: 'definition';
  readonly name: string;
  readonly location?: Location;
  term: Term;
}

export interface Choice {
  readonly kind: 'any' | 'one';
  readonly branches: readonly Term[];
}

export interface Negation {
  readonly kind: 'not';
  readonly term: Term;
}

export interface Conditional {
  readonly kind: 'if';
  readonly test: Term;
  readonly then: Term;
  readonly else: Term;
}

/** `term`, and a schema for the members that it does not evaluate. */
export interface Unevaluated {
  readonly kind: 'unevaluated';
  readonly term: Term;
  readonly properties: Term | undefined;
  readonly items: Term | undefined;
  /** Schemas that the value is known to have passed. What they evaluate counts too. */
  readonly passed?: Term;
  /** How many cases the schema has been split into, of which this is one. */
  readonly cases?: number;
  readonly location: Location;
}

export type Atom = Plain | Definition | Choice | Negation | Conditional | Unevaluated;

export interface Notes {
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  readonly isDeprecated?: boolean | undefined;
  readonly default?: unknown;
}

/** The values that pass all of its atoms. */
export interface Term {
  readonly atoms: readonly Atom[];
  readonly notes?: Notes | undefined;
}

export const termOf = (atom: Atom): Term => ({ atoms: [atom] });
export const plain = (rules: Omit<Plain, 'kind'>): Term => termOf({ kind: 'plain', ...rules });

export const TRUE: Term = { atoms: [] };
export const FALSE = plain({ types: 0 });

export const isTrue = (term: Term | undefined): boolean => !term?.atoms.length;

/** Where several have the same note, the first counts. */
export function and(given: readonly (Term | undefined)[]): Term {
  const terms = given.filter((term): term is Term => term !== undefined && term !== TRUE);
  if (terms.length < 2) return terms[0] ?? TRUE;
  const atoms = new Set<Atom>();
  let notes: Notes | undefined;
  for (const term of terms) {
    for (const atom of term.atoms) atoms.add(atom);
    if (term.notes) notes = { ...term.notes, ...notes };
  }
  return { atoms: [...atoms], notes };
}

export function or(given: readonly Term[]): Term {
  const branches = [...new Set(given)].filter((term) => term !== FALSE);
  if (branches.some(isTrue)) return TRUE;
  return branches.length < 2 ? (branches[0] ?? FALSE) : termOf({ kind: 'any', branches });
}

export const not = (term: Term): Term => termOf({ kind: 'not', term });

export function when(test: Term, then: Term, otherwise = TRUE): Term {
  return termOf({ kind: 'if', test, then, else: otherwise });
}

export const having = (key: string): Term => plain({ types: OBJECT, object: { required: [key] } });

/** The terms that an atom applies to the value itself. */
export function termsInPlace(atom: Atom): readonly Term[] {
  if (atom.kind === 'plain') return [];
  if (atom.kind === 'if') return [atom.test, atom.then, atom.else];
  return 'branches' in atom ? atom.branches : [atom.term];
}

/** What one group of rules asks of the field with that key. Its patterns must have a test. */
export function fieldOf({ properties, patterns, rest }: ObjectRules, key: string): Term | undefined {
  const listed = properties?.get(key);
  if (!patterns) return listed ?? rest;
  const matched = [...patterns].filter(([pattern]) => pattern.test!(key)).map(([, term]) => term);
  return matched.length > 0 ? and([listed, ...matched]) : (listed ?? rest);
}

export const canTestKeys = ({ patterns }: ObjectRules): boolean =>
  !patterns || [...patterns.keys()].every(({ test }) => test);

export function typeOfValue(value: JsonValue): Types {
  if (isNumeric(value)) return typeof value === 'bigint' || Number.isInteger(value) ? INTEGER : NUMBER;
  if (typeof value === 'object') return value === null ? NULL : Array.isArray(value) ? ARRAY : OBJECT;
  return typeof value === 'string' ? STRING : BOOLEAN;
}

export function isOfTypes(value: JsonValue, types: Types): boolean {
  return (typeOfValue(value) & ~types) === 0;
}

/** Works something out once for each object. */
export function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, make(key));
    return known.get(key)!;
  };
}

const typesOfCompound = remembered((atom: Exclude<Atom, Plain>): Types => {
  const withNull = (types: Types, takesNull: unknown): Types => (takesNull ? types | NULL : types & ~NULL);
  switch (atom.kind) {
    case 'any':
    case 'one': {
      const each = atom.branches.map(typesOf);
      const some = each.reduce((a, b) => a | b, 0);
      return atom.kind === 'any' ? some : withNull(some, each.filter((types) => types & NULL).length === 1);
    }
    case 'not':
      return withNull(ALL, !(typesOf(atom.term) & NULL));
    case 'if': {
      const [test, then, otherwise] = [typesOf(atom.test), typesOf(atom.then), typesOf(atom.else)];
      return withNull((test & then) | otherwise, (test & NULL ? then : otherwise) & NULL);
    }
    default:
      return typesOf(atom.term);
  }
});

/** The types that a valid value may have. Of null it is sure. */
export function typesOf({ atoms }: Term): Types {
  let types = ALL;
  for (const atom of atoms) {
    if (atom.kind !== 'plain') types &= typesOfCompound(atom);
    else
      types &= (atom.types ?? ALL) & (atom.values?.reduce<Types>((some, each) => some | typeOfValue(each), 0) ?? ALL);
  }
  return types;
}
