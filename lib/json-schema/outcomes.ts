/** What a collector's schema can make of null, of a missing field, and of other data, as far as the tree tells. */
import { argumentOf, type KindValues, type SchemaNode, type Word } from '../schema/tree.js';
import { builtInName, type Described } from './context.js';

export type Outcome = 'value' | 'refused' | 'null' | 'discarded' | 'optional';
export type Given = 'null' | 'missing' | 'other';

const ALL: readonly Outcome[] = ['value', 'refused', 'null', 'discarded', 'optional'];
export const TRANSPARENT = ['dubious', 'coerce', 'message', 'mark'];
export const TRANSFORMING = [
  'format',
  'regsub',
  'stringop',
  'datetime',
  'base64',
  'base32',
  'uu',
  'hex',
  'encoding',
  'json',
  'dictby',
  'dictbyindex',
];
export const CODE = ['expr', 'apply', 'lmap'];

export const isAbsence = (outcome: Outcome): boolean => outcome !== 'value' && outcome !== 'refused';

export function casesOf(node: SchemaNode): KindValues['cases'] {
  return node.name === 'if' ? [[node.children[0]!, node.children[1]!]] : argumentOf(node, 'cases');
}

/** The schemas whose value an `if` or a `switch` may give. */
export function resultsOf(node: SchemaNode): SchemaNode[] {
  return [...casesOf(node).map(([test, then]) => (then.name === 'pass' ? test : then)), ...node.children.slice(-2)];
}

function ofAlternatives(name: string, branches: readonly (readonly Outcome[])[]): Outcome[] {
  const can = (outcome: Outcome): number => branches.filter((each) => each.includes(outcome)).length;
  const must = (outcome: Outcome): number => branches.filter((each) => each.every((one) => one === outcome)).length;
  const givesValue =
    can('value') > 0 && (name === 'anyof' || (name === 'oneof' ? must('value') < 2 : must('refused') === 0));
  const refuses =
    name === 'allof'
      ? can('refused') > 0
      : (can('refused') > 0 && must('value') === 0) || (name === 'oneof' && can('value') > 1);
  const absences = branches.every((each) => each.some(isAbsence)) ? (branches[0] ?? ['null']).filter(isAbsence) : [];
  return [...(givesValue ? ['value' as const] : []), ...(refuses ? ['refused' as const] : []), ...absences];
}

function ofCondition(node: SchemaNode, of: (node: SchemaNode) => readonly Outcome[]): Outcome[] {
  const outcomes: Outcome[] = [];
  const tested: (readonly Outcome[])[] = [];
  for (const [test, then] of casesOf(node)) {
    tested.push(of(test));
    if (tested.at(-1)!.includes('value')) outcomes.push(...(then.name === 'pass' ? ['value' as const] : of(then)));
    if (tested.at(-1)!.every((outcome) => outcome === 'value')) return outcomes;
  }
  const [whenElse, whenNull] = node.children.slice(-2) as [SchemaNode, SchemaNode];
  if (tested.some((each) => each.includes('refused'))) outcomes.push(...of(whenElse));
  if (!tested.every((each) => each.some(isAbsence))) return outcomes;
  return [...outcomes, ...(whenNull.name === 'escalate' ? (tested[0] ?? ['null']).filter(isAbsence) : of(whenNull))];
}

function find(node: SchemaNode, given: Given, owner: Described, known: Known): readonly Outcome[] {
  const of = (child: SchemaNode): readonly Outcome[] => outcomesOf(child, given, owner, known);
  const inner = (): readonly Outcome[] => of(node.children.at(-1)!);
  const ifValue = (outcomes: readonly Outcome[], more: readonly Outcome[]): Outcome[] =>
    outcomes.flatMap((each) => (each === 'value' ? more : each));
  const name = builtInName(node, owner);
  if (name === undefined) return ALL;
  if (TRANSPARENT.includes(name)) return inner();
  if (TRANSFORMING.includes(name))
    return ifValue(
      inner(),
      given === 'null' && node.children[0]!.name === 'nullable' ? ['value'] : ['value', 'refused'],
    );
  if (CODE.includes(name)) return ifValue(inner(), ['value', 'refused', 'optional']);
  switch (name) {
    case 'optional':
    case 'default':
      return inner().map((outcome) => (!isAbsence(outcome) ? outcome : name === 'default' ? 'value' : 'optional'));
    case 'nullable':
      return given === 'null' ? ['value'] : inner();
    case 'const':
      return ['value'];
    case 'discard':
      return ['discarded'];
    case 'pass':
    case 'escalate':
      return ['refused'];
    case 'anyof':
    case 'oneof':
    case 'allof':
      return ofAlternatives(name, node.children.map(of));
    case 'if':
    case 'switch':
      return ofCondition(node, of);
    case 'view':
      return ifValue(
        of(node.children[0]!),
        ['null' as const, 'other' as const]
          .flatMap((next) => outcomesOf(node.children[1]!, next, owner, known))
          .concat('refused'),
      );
    case 'nest': {
      const target = owner.engineFor(argumentOf(node, 'name'));
      return target ? outcomesOf(target.tree, given, target, known) : ALL;
    }
  }
  if (given === 'other') return ['value', 'refused'];
  const takesNull =
    ['verbatim', 'decoded', 'encoded'].includes(name) ||
    (name === 'null' && !owner.skipsNulls) ||
    (name === 'enum' && argumentOf<Word[]>(node, 'word').includes(null));
  return given === 'null' && takesNull ? ['value'] : ['null'];
}

/** What one question has found out so far. Without it, nested `view` and `if` would take exponential time. */
type Known = Record<Given, Map<SchemaNode, readonly Outcome[]>>;

/** Every outcome that is possible. With exactly one, the outcome is certain. */
export function outcomesOf(
  node: SchemaNode,
  given: Given,
  owner: Described,
  known: Known = { null: new Map(), missing: new Map(), other: new Map() },
): readonly Outcome[] {
  // A schema that nests itself on the same data meets the provisional answer.
  if (!known[given].has(node)) known[given].set(node, ALL).set(node, [...new Set(find(node, given, owner, known))]);
  return known[given].get(node)!;
}
