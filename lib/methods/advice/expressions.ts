/** Expressions that are well formed, and still cannot mean what they seem to. */
import { kindOf } from '../../cel/kinds.js';
import { parse, type Tree } from '../../cel/parse.js';
import { alternativesOf, itemOf, mayBe, membersOf } from '../../cel/shapes.js';
import { spell } from '../../errors/describe.js';
import { didYouMean } from '../../errors/suggest.js';
import { either, quote } from '../../errors/wording.js';
import { traitsOf } from '../../schema/links.js';
import { descendants, type KindValues, type SchemaNode } from '../../schema/tree.js';
import { ANY, BOOLEAN, literal, unionOf } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { type Advice, given } from './advice.js';
import { wordsIn } from './words.js';

type Scope = ReadonlyMap<string, Shape>;
type IsTested = (field: string) => boolean;

const COMBINING = ['allof', 'if', 'switch'];
const MOST_RULES = 100;
const LARGEST = 300;
const ORDERINGS = ['<', '<=', '>', '>='];
const KINDS = { string: 'text', number: 'a number', bool: 'true or false', timestamp: 'a date', list: 'a list' };
const CONVERSIONS: Readonly<Record<string, string>> = {
  'string timestamp': 'write a date as timestamp("2024-12-31T00:00:00Z")',
  'number string': 'write numbers without quotes and text within them, or convert with double() or string()',
  'bool number': 'write a range as two comparisons, joined by &&',
};

/** Only of what is read from the data or spelled out. */
function shapeOf(tree: Tree, scope: Scope): Shape {
  if (tree.kind === 'name') return scope.get(tree.name) ?? ANY;
  if (tree.kind === 'field') return unionOf(membersOf(shapeOf(tree.args[0]!, scope), tree.name));
  if (tree.kind === 'literal' && /string|number|boolean/.test(typeof tree.value)) return literal([tree.value]);
  return ORDERINGS.includes(tree.name) ? BOOLEAN : ANY;
}

function onlyKind(shape: Shape): keyof typeof KINDS | undefined {
  const kinds = [...Object.keys(KINDS), 'map', 'bytes'].filter((kind) => mayBe(shape, kind));
  return kinds.length === 1 && kinds[0]! in KINDS ? (kinds[0] as keyof typeof KINDS) : undefined;
}

function strayWord(word: Tree, other: Shape): string | undefined {
  const shapes = alternativesOf(other);
  if (typeof word.value !== 'string' || shapes.length === 0 || shapes.some(({ kind }) => kind !== 'literal')) return;
  const words = shapes.flatMap((shape) => (shape.kind === 'literal' ? shape.values : []));
  if (words.includes(word.value)) return undefined;
  const texts = words.filter((each): each is string => kindOf(each) === 'string');
  const fix = didYouMean(word.value, texts) || `; it is ${either(words.slice(0, 50).map(spell), 8)}`;
  return `the value is never ${quote(word.value)}, so this comparison always ends the same${fix}`;
}

function comparisonFault({ name, args }: Tree, scope: Scope): string | undefined {
  const shapes = args.map((arg) => shapeOf(arg, scope));
  const [left, right] = shapes.map(onlyKind);
  if (args.every(({ kind }) => kind === 'literal') || !left || !right) return undefined;
  if (left !== right) {
    const fix = CONVERSIONS[[left, right].sort().join(' ')] ?? 'compare values of one kind';
    const outcome = ORDERINGS.includes(name) ? 'which ends the call with an error' : 'and these are never equal';
    return `${name} compares ${KINDS[left]} with ${KINDS[right]}, ${outcome}; a rule sees the program's side, so ${fix}`;
  }
  return ORDERINGS.includes(name) ? undefined : (strayWord(args[0]!, shapes[1]!) ?? strayWord(args[1]!, shapes[0]!));
}

function fieldFault({ name, args }: Tree, scope: Scope, isTested: IsTested): string | undefined {
  const [owner, other] = alternativesOf(shapeOf(args[0]!, scope)).filter(({ kind }) => kind !== 'literal');
  const field = owner?.kind === 'object' && !other && !owner.min && owner.fields.find(({ key }) => key === name);
  if (!field || field.isRequired || isTested(name)) return undefined;
  return `the field ${quote(name)} may be missing, and reading it then ends the call with an error; test for it first with has(), as in !has(self.note) || size(self.note) > 3`;
}

function faultIn(tree: Tree, scope: Scope, isTested: IsTested): string | undefined {
  const [range, variable] = tree.args;
  const within = tree.kind === 'loop' ? new Map(scope).set(variable!.name, itemOf(shapeOf(range!, scope))) : scope;
  for (const arg of tree.args) {
    const fault = faultIn(arg, arg === range ? scope : within, isTested);
    if (fault) return fault;
  }
  if (tree.kind === 'field') return fieldFault(tree, scope, isTested);
  return tree.kind === 'call' && /^(?:[<>]=?|[!=]=)$/.test(tree.name) ? comparisonFault(tree, scope) : undefined;
}

function expressionsOf(node: SchemaNode): string[] {
  const pairs = given(node, 'rules')?.value as KindValues['pairs'] | undefined;
  const formula = given(node, '-collect')?.value as string | undefined;
  return pairs?.slice(0, MOST_RULES).map(([source]) => source) ?? (formula === undefined ? [] : [formula]);
}

/** A rule may count on another, so a test for the name anywhere in the schema will do. */
const testedFields = new WeakMap<SchemaNode, IsTested>();

export const expressions: Advice = (it) => {
  const { node } = it;
  // Code, or a schema that is looked up later, may demand more than its shape tells.
  if (!it.isCollecting || traitsOf(node).hasEffects) return;
  const root = node.source.tree;
  if (!testedFields.has(root)) {
    const nodes = [...descendants(root)].filter((each) => it.methodOf(each));
    const sources = nodes.flatMap(expressionsOf);
    const tests = sources.flatMap((source) =>
      [...source.matchAll(/\.(\w+)\s*\)|["'](\w+)["']/g)].filter(
        ({ 2: quoted, index }) => quoted ?? /\bhas\s*\([^()]*$/.test(source.slice(Math.max(0, index - 100), index)),
      ),
    );
    // One schema of an allof or an if may require a field that another one gives.
    const isCombined = nodes.some((each) => COMBINING.includes(it.methodOf(each)!));
    const names = new Set(tests.map(([, field, quoted]) => field ?? quoted!));
    testedFields.set(root, (name) => isCombined || names.has(name));
  }
  const where = given(node, 'rules') ?? given(node, '-collect');
  const words = where?.name === 'rules' ? wordsIn(where) : [];
  for (const [index, source] of expressionsOf(node).entries()) {
    const tree = parse(source);
    if (tree.size > LARGEST) continue;
    const self = it.shapesOf(node.children.at(-1)!).gives();
    const fault = faultIn(tree, new Map([['self', self]]), testedFields.get(root)!);
    if (fault) it.warn('SUSPECT_RULE', fault, words[2 * index] ?? where);
  }
};
