/** Drafts for objects. The rules of several schemas become one table of fields wherever that means the same. */
import { ANYTHING, argument, Draft, type Members, option, type Part, type Use } from './drafts.js';
import { countOf, countOptions } from './scalars.js';
import {
  and,
  canTestKeys,
  type Definition,
  fieldOf,
  isTrue,
  NULL,
  OBJECT,
  type ObjectRules,
  type Pattern,
  STRING,
  type Term,
  TRUE,
} from './terms.js';

/** A definition that is one plain `object`, so that `merge` can build on it. */
export interface Base {
  readonly definition: Definition;
  readonly rules: readonly ObjectRules[];
}

interface Field {
  readonly term: Term;
  readonly isRequired: boolean;
}

/** Whether the rules ask something of fields that they do not list. */
const isBroad = (rules: ObjectRules): boolean => (!isTrue(rules.rest) || !!rules.patterns) && canTestKeys(rules);

function fieldsOf(group: readonly ObjectRules[]): Map<string, Field> {
  const terms = new Map<string, (Term | undefined)[]>();
  const required = new Set(group.flatMap((rules) => rules.required ?? []));
  for (const { properties } of group)
    properties?.forEach((term, key) => terms.get(key)?.push(term) ?? terms.set(key, [term]));
  for (const key of required) if (!terms.has(key)) terms.set(key, []);
  for (const rules of group.filter(isBroad)) {
    for (const [key, own] of terms) if (rules.patterns || !rules.properties?.has(key)) own.push(fieldOf(rules, key));
  }
  const fields = new Map<string, Field>();
  for (const [key, own] of terms) fields.set(key, { term: and(own), isRequired: required.has(key) });
  return fields;
}

export function isTable(rules: readonly ObjectRules[]): boolean {
  return (
    rules.some(({ properties, required }) => properties?.size || required?.length) &&
    rules.every(({ patterns, names, min, max }) => !patterns && !names && !min && max === undefined)
  );
}

/** Whether one list of patterns can serve all: a rest must not apply to a key because of another schema's pattern. */
function fitTogether(group: readonly ObjectRules[]): boolean {
  const all = new Set(group.flatMap(({ patterns }) => [...(patterns?.keys() ?? [])]));
  return group.every(({ patterns, rest }) => !patterns || isTrue(rest) || patterns.size === all.size);
}

/** A pattern that needs trust is never run here, so it gets an `object` without fields, where it sees every key. */
function apart({ properties, patterns, rest }: ObjectRules): ObjectRules[][] {
  const free = <Key>(table?: ReadonlyMap<Key, Term>): Map<Key, Term> =>
    new Map(Array.from(table?.keys() ?? [], (key) => [key, TRUE]));
  return [
    [{ patterns }],
    ...(isTrue(rest) ? [] : [[{ properties: free(properties), patterns: free(patterns), rest }]]),
  ];
}

function grouped(all: readonly ObjectRules[]): ObjectRules[][] {
  const [first, others] = [[] as ObjectRules[], [] as ObjectRules[][]];
  for (const rules of all) {
    const isAlone = all.length === 1 && !rules.properties?.size && !rules.required?.length;
    if (!canTestKeys(rules) && !isAlone) {
      first.push({ ...rules, patterns: undefined, rest: undefined });
      others.push(...apart(rules));
    } else if (!rules.patterns || fitTogether([...first, rules])) first.push(rules);
    else others.push([rules]);
  }
  return [first, ...others];
}

function defaultOf({ notes, atoms }: Term): unknown {
  if (notes?.default !== undefined) return notes.default;
  const definition = atoms.find((atom) => atom.kind === 'definition');
  return definition && defaultOf(definition.term);
}

function isSame(a: Field, b: Field): boolean {
  const [first, second] = [a.term.atoms, b.term.atoms];
  const hasAtoms = first.length === second.length && first.every((atom) => second.includes(atom));
  return hasAtoms && a.isRequired === b.isRequired && a.term.notes === b.term.notes;
}

class ObjectWriter {
  constructor(
    private readonly writer: Members,
    private readonly use: Use,
  ) {}

  private member(term: Term): Draft {
    return this.writer.described(this.writer.member(term, this.use), term.notes);
  }

  private field({ term, isRequired }: Field): Draft {
    if (isRequired) return this.member(term);
    const inner = this.writer.member(term, this.use);
    const takesCare = inner.types === 0 || inner.types & NULL;
    let draft = new Draft(['optional', ...(takesCare ? [] : ['-notnull']), inner], inner.types);
    const fallback = this.writer.fillsDefaults && this.use === 'value' ? defaultOf(term) : undefined;
    if (fallback !== undefined)
      draft = new Draft(['default', ...argument(fallback), takesCare ? inner : draft], inner.types);
    return this.writer.described(draft, term.notes);
  }

  private matching(group: readonly ObjectRules[]): Map<string, Draft> | undefined {
    const patterns = new Set<Pattern>(group.flatMap((rules) => [...(rules.patterns?.keys() ?? [])]));
    const termOf = (pattern: Pattern): Term =>
      and(group.map((rules) => (rules.patterns ? rules.patterns.get(pattern) : rules.rest)));
    return patterns.size > 0
      ? new Map(Array.from(patterns, (each) => [each.source, this.member(termOf(each))]))
      : undefined;
  }

  /** `keys` is taken into the draft if that is a `map`. */
  draft(group: readonly ObjectRules[], bases: readonly Base[], keys?: Draft): Draft {
    const listed = group.reduce(
      (sum, { properties, required }) => sum + (properties?.size ?? 0) + (required?.length ?? 0),
      0,
    );
    const tests = group.reduce((sum, rules) => sum + (isBroad(rules) ? 1 + (rules.patterns?.size ?? 0) / 4 : 0), 1);
    this.writer.spend(listed * tests);
    const fields = fieldsOf(group);
    const [rest, matching] = [this.member(and(group.map((rules) => rules.rest))), this.matching(group)];
    const count = countOptions(countOf(group));
    if (fields.size === 0 && !matching && rest.types !== 0 && (keys || !rest.isFree))
      return new Draft(['map', ...count, keys ?? 'string', rest], OBJECT);

    const inherited = new Map(bases.flatMap(({ rules }) => [...fieldsOf(rules)]));
    const table = new Map<string, Draft>();
    for (const [key, field] of fields) {
      if (!inherited.has(key) || !isSame(field, inherited.get(key)!)) table.set(key, this.field(field));
    }
    const unlisted: Part[] = rest.isFree
      ? [this.use === 'value' ? '-keep' : '-discard']
      : rest.types
        ? ['-rest', rest]
        : [];
    const isFree = fields.size === 0 && rest.isFree && !matching && count.length === 0;
    const own = new Draft(['object', ...count, ...option('-matching', matching), ...unlisted, table], OBJECT, isFree);
    if (bases.length === 0) return own;
    return new Draft(
      ['merge', [...bases.map(({ definition }) => new Draft(['nest', definition], OBJECT)), own]],
      OBJECT,
    );
  }
}

/** Drafts that must all hold. `bases` are definitions whose rules are among those given. */
export function objectDrafts(
  rules: readonly ObjectRules[],
  bases: readonly Base[],
  use: Use,
  writer: Members,
): Draft[] {
  const [first, ...others] = grouped(rules);
  const names = and(rules.map((each) => each.names));
  const written = isTrue(names) ? undefined : writer.member(names, 'value', STRING);
  const keys = written?.isFree ? undefined : written;
  const main = new ObjectWriter(writer, use).draft(first!, isTable(rules) ? bases : [], keys);
  return [
    main,
    ...others.map((group) => new ObjectWriter(writer, 'check').draft(group, [])),
    ...(keys && main.parts[0] !== 'map' ? [new Draft(['map', keys, ANYTHING], OBJECT)] : []),
  ];
}
