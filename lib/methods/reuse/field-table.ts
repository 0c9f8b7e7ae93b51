/** Takes the `object` that a schema leads to apart, and makes a new one of the pieces. */
import { didYouMean } from '../../errors/suggest.js';
import { quote } from '../../errors/wording.js';
import { define } from '../../runtime/method.js';
import { Signal } from '../../runtime/outcome.js';
import { Source } from '../../runtime/source.js';
import { nameOf, namesAt, targetOf, traitsOf } from '../../schema/links.js';
import { around, madeNode } from '../../schema/made-nodes.js';
import {
  type Argument,
  argumentOf,
  hasOption,
  type KindValues,
  type NodeSource,
  optionsOf,
  type SchemaNode,
} from '../../schema/tree.js';
import { provided } from '../../shape/sets.js';
import { object } from '../containers/object.js';
import { linkTo, referenceTo } from '../control/nest.js';
import { describeMethod } from '../control/notes.js';
import { alsoChecks, checksOf } from '../shared/bound-shapes.js';
import { Checks, HOOK_OPTIONS } from '../shared/bounds.js';

export interface TableField {
  readonly key: string;
  readonly node: SchemaNode;
  /** Its key on the program side, if that is another. */
  readonly name: string | undefined;
  readonly aliases: readonly string[];
}

export interface FieldTable {
  readonly fields: readonly TableField[];
  /** Those of the object that are about no one field. */
  readonly options: readonly Argument[];
  /** Methods around the object that test it as a whole, from the inside out. */
  readonly tests: readonly SchemaNode[];
}

const OWN_OPTIONS = ['-rename', '-alias', '-test', '-isolate'];
const MOST_HOPS = 1000;
const MOST_FIELDS = 100_000;

/** The `-test` of an object, kept apart so that it stays with the trust and the `init` of its own schema. */
const tested = define({
  options: HOOK_OPTIONS,
  args: { inner: 'schema' },
  testsResult: true,
  shape(site) {
    const inner = site.inner(site.args.inner);
    const tests = checksOf(site.node).map((option) => alsoChecks(site, option));
    return { ...inner, takes: () => provided(inner.takes(), ...tests), gives: () => provided(inner.gives(), ...tests) };
  },
  both(site) {
    const [inner, checks] = [site.inner(site.args.inner), new Checks<unknown>(site)];
    return (input, run) => {
      const outcome = inner.step(input, run);
      if (outcome instanceof Signal) return outcome;
      return checks.run(site.direction === 'collect' ? outcome : input, input, run) ?? outcome;
    };
  },
});

const finders = new WeakMap<SchemaNode, () => SchemaNode>();

/** Stands for a schema that is used in one more place, without being copied there. It may come to hold itself. */
const link = define({
  leadsTo: (node) => finders.get(node)!(),
  shape(site) {
    const target = targetOf(site.node)!;
    const isNamed = traitsOf(target).size === Infinity;
    return isNamed ? referenceTo(site, target, site.node.name) : site.inner(target);
  },
  both: (site) => linkTo(site, targetOf(site.node)!),
});

export function linkNode(like: SchemaNode, name: string, find: () => SchemaNode): SchemaNode {
  const node = { ...madeNode(like, link), name };
  finders.set(node, find);
  return node;
}

function borrowed(node: SchemaNode, name: string): SchemaNode {
  const isSlight =
    node.children.length === 0 && node.options.length < 5 && !node.args.some(({ value }) => Array.isArray(value));
  return isSlight ? node : linkNode(node, name, () => node);
}

/** What a method such as `nest` stands for. A name in `nested` is looked up now, and once. */
export function meaningOf(node: SchemaNode): SchemaNode | undefined {
  const word = nameOf(node);
  const target = targetOf(node) ?? (word && node.source.lookUp(word.value as string));
  if (!word || target?.source instanceof Source) return target;
  const name = word.value as string;
  const reason = target
    ? `the fields of ${quote(name)} cannot be borrowed, as it comes from the package's other build`
    : `no schema named ${quote(name)} is known yet, so its fields cannot be borrowed${didYouMean(name, namesAt(node))}`;
  throw node.source.error('BAD_ARGUMENT', reason, word.place);
}

function tableOfObject(node: SchemaNode, tests: readonly SchemaNode[]): FieldTable {
  const pairs = (option: string): KindValues['pairs'] => optionsOf<KindValues['pairs']>(node, option).flat();
  const [names, aliases] = [new Map(pairs('-rename')), new Map<string, string[]>()];
  for (const [alias, key] of pairs('-alias')) aliases.set(key, [...(aliases.get(key) ?? []), alias]);
  const hooks = node.options.filter(({ name }) => name in HOOK_OPTIONS);
  return {
    fields: argumentOf<KindValues['fields']>(node, 'fields').map(([key, field]) => ({
      key,
      node: field,
      name: names.get(key),
      aliases: aliases.get(key) ?? [],
    })),
    options: node.options.filter(({ name }) => !OWN_OPTIONS.includes(name)),
    tests: hasOption(node, '-test') ? [madeNode(node, tested, { inner: node }, hooks), ...tests] : tests,
  };
}

/** Undefined if the schema leads to no object. */
export function tableOf(start: SchemaNode): FieldTable | undefined {
  const tests: SchemaNode[] = [];
  let node: SchemaNode | undefined = start;
  for (let hops = 0; node && hops < MOST_HOPS; hops++) {
    if (node.signature === object) return tableOfObject(node, tests);
    if (node.signature.testsResult) tests.unshift(node);
    node = node.signature.testsResult || node.signature === describeMethod ? node.children.at(-1) : meaningOf(node);
  }
  return undefined;
}

const spent = new WeakMap<NodeSource, number>();

/** Each derived object lists its fields anew, so a chain of them could make far more than was written. */
export function spendFields({ source, place }: SchemaNode, { fields, tests, options }: FieldTable): void {
  const sizes = tests.map(({ args }) =>
    args.reduce((sum, { value }) => sum + (Array.isArray(value) ? value.length : 0), 10),
  );
  const total = sizes.reduce((sum, size) => sum + size, (spent.get(source) ?? 0) + fields.length + options.length);
  spent.set(source, total);
  if (total > MOST_FIELDS) throw source.error('LIMIT_EXCEEDED', 'the schema borrows too many fields in all', place);
}

/** The schema that a table stands for, in the place of `like`. */
export function nodeOf(like: SchemaNode, { fields, options, tests }: FieldTable): SchemaNode {
  const pairs = (name: string, value: KindValues['pairs']): Argument[] =>
    value.length === 0 ? [] : [{ name, kind: 'pairs', value, place: like.place }];
  const lend = (table: KindValues['fields']): unknown => table.map(([key, node]) => [key, borrowed(node, key)]);
  const lent = options.map((option) => {
    if (option.kind === 'fields') return { ...option, value: lend(option.value as KindValues['fields']) };
    return option.kind === 'schema' ? { ...option, value: borrowed(option.value as SchemaNode, 'rest') } : option;
  });
  const whole = madeNode(like, object, { fields: lend(fields.map(({ key, node }) => [key, node])) }, [
    ...lent.map((option) => ({ ...option, place: like.place })),
    ...pairs(
      '-rename',
      fields.flatMap(({ key, name }) => (name === undefined ? [] : [[key, name] as const])),
    ),
    ...pairs(
      '-alias',
      fields.flatMap(({ key, aliases }) => aliases.map((alias) => [alias, key] as const)),
    ),
  ]);
  return tests.reduce((inner, test) => around(test, inner), whole);
}
