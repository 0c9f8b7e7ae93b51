/**
 * Turns terms into drafts. Our methods treat null apart from other values, so it is settled first: a term is written
 * for the other types, and `nullable` goes around that if the term takes null.
 */
import { arrayDrafts } from './arrays.js';
import { allOf, ANYTHING, anyOf, argument, Draft, type Members, NEVER, option, type Use } from './drafts.js';
import { type Base, isTable, objectDrafts } from './objects.js';
import { areDisjoint } from './overlap.js';
import { enumDraft, numberDraft, stringDraft } from './scalars.js';
import {
  ALL,
  and,
  ARRAY,
  type Atom,
  BOOLEAN,
  type Choice,
  type Conditional,
  type Definition,
  INTEGER,
  type Notes,
  NULL,
  NUMBER,
  OBJECT,
  type Plain,
  plain,
  remembered,
  STRING,
  type Term,
  termOf,
  type Types,
  typesOf,
} from './terms.js';
import { withoutUnevaluated } from './unevaluated.js';

export interface Style {
  /** Whether an object takes in the fields of those that it refers to. */
  readonly merges: boolean;
  readonly describes: boolean;
  readonly fillsDefaults: boolean;
  readonly mostSteps: number;
}

export class TooMuchWork extends Error {}

// Deeper members become definitions, which are written afterwards.
const DEEPEST = 40;

/** The atoms of a definition past its own references, if all are plain. */
const plainsOf: (definition: Definition) => readonly Plain[] | undefined = remembered(({ term }: Definition) => {
  const lists = withoutUnevaluated(term).atoms.map((atom) =>
    atom.kind === 'definition' ? plainsOf(atom) : atom.kind === 'plain' && !atom.values ? [atom] : undefined,
  );
  return lists.every((list) => list !== undefined) ? [...new Set(lists.flat())] : undefined;
});

function rulesOf<Name extends 'number' | 'string' | 'array' | 'object'>(
  plains: readonly Plain[],
  name: Name,
): NonNullable<Plain[Name]>[] {
  const all: NonNullable<Plain[Name]>[] = [];
  for (const atom of plains) if (atom[name]) all.push(atom[name]);
  return all;
}

export const nest = (definition: Definition): Draft => new Draft(['nest', definition], typesOf(termOf(definition)));

export class Writer implements Members {
  private readonly ids = new Map<Atom, number>();
  private readonly written = new Map<string, Draft>();
  /** The members that are being written, and the definition for one that has come up again within itself. */
  private readonly underWay = new Map<string, Definition | undefined>();
  private steps = 0;

  constructor(private readonly style: Style) {}

  get fillsDefaults(): boolean {
    return this.style.fillsDefaults;
  }

  spend(steps: number): void {
    if ((this.steps += steps) > this.style.mostSteps) throw new TooMuchWork();
  }

  whole(term: Term): Draft {
    return this.described(this.member(term, 'value'), term.notes);
  }

  member(term: Term, use: Use, within = ALL): Draft {
    if (term.atoms.length === 0) return ANYTHING;
    const key = this.keyOf(term);
    if (this.underWay.has(key) || this.underWay.size > DEEPEST) {
      const definition = this.underWay.get(key) ?? { kind: 'definition', name: 'part', term: { atoms: term.atoms } };
      if (this.underWay.has(key)) this.underWay.set(key, definition);
      return nest(definition);
    }
    this.underWay.set(key, undefined);
    const draft = this.write(term, within, use, key);
    this.underWay.delete(key);
    return draft;
  }

  described(draft: Draft, { title, description, isDeprecated }: Notes = {}): Draft {
    if (!this.style.describes || !(title || description || isDeprecated)) return draft;
    const options = [...option('-title', description && title), ...(isDeprecated ? ['-deprecated'] : [])];
    return new Draft(
      ['describe', ...options, ...argument(description ?? title ?? ''), draft],
      draft.types,
      draft.isFree,
    );
  }

  private keyOf({ atoms }: Term): string {
    let key = '';
    for (const atom of atoms) key += `${this.ids.get(atom) ?? this.ids.set(atom, this.ids.size).size - 1} `;
    return key;
  }

  /** The draft is right for values of the types `within`. For others it need not be. */
  private write(term: Term, within: Types, use: Use, atoms = this.keyOf(term)): Draft {
    const key = `${atoms}${use}${within}`;
    let draft = this.written.get(key);
    this.spend(1 + term.atoms.length);
    if (!draft) this.written.set(key, (draft = this.withNull(withoutUnevaluated(term), within, use)));
    return draft;
  }

  private branch(term: Term, within: Types, use: Use): Draft {
    return this.described(this.write(term, within, use), term.notes);
  }

  private withNull(term: Term, within: Types, use: Use): Draft {
    const allowed = typesOf(term) & within;
    const types = allowed & ~NULL;
    if (types === 0) return allowed ? new Draft(['null'], NULL, within === NULL) : NEVER;
    const checks = this.checksOf(term.atoms, types, use);
    if (checks.length === 0 && allowed === ALL) return ANYTHING;

    let draft = checks.length > 0 ? allOf(checks) : this.ofTypes(types, use, allowed === within);
    const surplus = draft.types & within & ~allowed;
    if (surplus & NULL) {
      draft = new Draft(['if', this.ofTypes(types, 'check'), draft, 'escalate', 'escalate'], draft.types & types);
    } else if (surplus) draft = allOf([...checks, this.ofTypes(types, 'check')]);
    if (!(allowed & NULL) || (draft.parts[0] === 'nest' && draft.types & NULL)) return draft;
    return draft.types === 0
      ? new Draft(['null'], NULL)
      : new Draft(['nullable', draft], draft.types | NULL, draft.isFree);
  }

  private ofTypes(types: Types, use: Use, isFree = false): Draft {
    const parts = types === (ALL & ~NULL) ? ['not', 'null'] : anyOf(this.byType([], [], types, use)).parts;
    return isFree && types === (ALL & ~NULL) ? ANYTHING : new Draft(parts, types, isFree);
  }

  /** Drafts that must all hold, each right for the `types`. The first gives the value. */
  private checksOf(atoms: readonly Atom[], types: Types, use: Use): Draft[] {
    const own = atoms.filter((atom) => atom.kind === 'plain');
    const definitions = atoms.filter((atom) => atom.kind === 'definition');
    const merged = types === OBJECT ? this.toMerge(definitions, own) : [];
    const plains = merged.length === 0 ? own : [...new Set([...merged.flatMap((each) => plainsOf(each)!), ...own])];
    const bases = merged
      .map((definition) => ({ definition, rules: rulesOf(plainsOf(definition)!, 'object') }))
      .filter(({ definition, rules }) => typesOf(definition.term) === OBJECT && isTable(rules));

    const checks: Draft[] = [];
    const add = (make: (use: Use) => Draft): void => {
      const draft = make(checks.length === 0 ? use : 'check');
      if (!draft.isFree) checks.push(draft);
    };
    const lists = plains.flatMap(({ values }) => (values ? [values] : []));
    if (lists.length > 0) add(() => enumDraft(lists, types));
    for (const definition of definitions) if (!merged.includes(definition)) add(() => nest(definition));
    if (plains.some(({ number, string, array, object }) => number ?? string ?? array ?? object)) {
      add((how) => {
        const drafts = this.byType(plains, bases, types, how);
        return drafts.every(({ isFree }) => isFree) ? ANYTHING : anyOf(drafts);
      });
    }
    for (const atom of atoms) {
      if ('branches' in atom) add((how) => this.choice(atom, own, types, how));
      else if (atom.kind === 'if') add((how) => this.conditional(atom, types, how));
      else if (atom.kind === 'not') add(() => this.negation(atom.term, types));
    }
    return checks.some((draft) => draft.types === 0) ? [NEVER] : checks;
  }

  /** A reference that stands alone stays a `nest`. */
  private toMerge(definitions: readonly Definition[], own: readonly Plain[]): Definition[] {
    const flat = this.style.merges ? definitions.filter(plainsOf) : [];
    const isAlone =
      flat.length === 1 && !own.some(({ object }) => object) && !(typesOf(flat[0]!.term) & ~NULL & ~OBJECT);
    return isAlone && typesOf(flat[0]!.term) === (typesOf({ atoms: [...flat, ...own] }) & (OBJECT | NULL)) ? [] : flat;
  }

  /** One draft for each type, those that ask something first. */
  private byType(plains: readonly Plain[], bases: readonly Base[], types: Types, use: Use): Draft[] {
    const drafts: Draft[] = [];
    if (types & STRING) drafts.push(stringDraft(rulesOf(plains, 'string')));
    if (types & NUMBER) drafts.push(numberDraft(rulesOf(plains, 'number'), (types & NUMBER) === INTEGER));
    if (types & BOOLEAN) drafts.push(new Draft(['boolean'], BOOLEAN, true));
    if (types & ARRAY) drafts.push(allOf(arrayDrafts(rulesOf(plains, 'array'), use, this)));
    if (types & OBJECT) drafts.push(allOf(objectDrafts(rulesOf(plains, 'object'), bases, use, this)));
    return drafts.sort((a, b) => +a.isFree - +b.isFree);
  }

  private choice({ kind, branches }: Choice, beside: readonly Plain[], types: Types, use: Use): Draft {
    // A tag is often required beside the branches, and only within them does it let one be picked at once.
    const required = rulesOf(beside, 'object').flatMap((rules) => rules.required ?? []);
    const lists = (key: string, { atoms }: Term): boolean =>
      atoms.some((atom) => atom.kind === 'plain' && atom.object?.properties?.has(key));
    const tags = required.filter((key) => branches.every((branch) => lists(key, branch)));
    const terms =
      tags.length > 0 ? branches.map((branch) => and([branch, plain({ object: { required: tags } })])) : branches;
    const isAny =
      kind === 'any' ||
      areDisjoint(
        terms.map((term) => and([term, { atoms: beside }])),
        types,
      );

    const drafts = terms.map((term) => this.branch(term, types, use)).filter((draft) => draft.types !== 0);
    if (!isAny) return anyOf(drafts, 'oneof');
    if (drafts.some(({ isFree }) => isFree)) return ANYTHING;
    const words = drafts.map(({ parts: [name, list] }) => name === 'enum' && (list as { value: never[] }).value);
    return words.every((list) => list !== false) ? enumDraft([words.flat()], types) : anyOf(drafts);
  }

  private conditional(atom: Conditional, types: Types, use: Use): Draft {
    const test = this.write(atom.test, types, 'check');
    if (test.isFree || test.types === 0) return this.branch(test.isFree ? atom.then : atom.else, types, use);
    const then = this.branch(atom.then, types & typesOf(atom.test), use);
    const otherwise = this.branch(atom.else, types, use);
    if (then.isFree && otherwise.isFree) return ANYTHING;
    return new Draft(['if', test, then, otherwise, 'escalate'], then.types | otherwise.types);
  }

  private negation(term: Term, types: Types): Draft {
    const inner = this.write(term, types, 'check');
    return inner.isFree ? NEVER : inner.types === 0 ? ANYTHING : new Draft(['not', inner], ALL & ~NULL);
  }
}
