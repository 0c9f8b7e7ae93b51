/** Finds the names, functions and fields that cannot exist, and infers the shape of an expression's value. */
import { didYouMean } from '../errors/suggest.js';
import { count, either, quote } from '../errors/wording.js';
import { ANY, arrayOf, BOOLEAN, BYTES, DATE, ONLY_NULL, STRING, unionOf } from '../shape/sets.js';
import type { Shape } from '../shape/shape.js';
import { FUNCTIONS, overloadsOf, TYPES } from './functions.js';
import { kindOf } from './kinds.js';
import { fail } from './meter.js';
import { LOOPS, type Tree } from './parse.js';
import { alternativesOf, DURATION, itemOf, mayBe, membersOf, NUMBER, TYPE } from './shapes.js';

type Scope = ReadonlyMap<string, Shape>;

const RESULTS: Record<string, Shape> = {
  any: ANY,
  null: ONLY_NULL,
  bool: BOOLEAN,
  number: NUMBER,
  int: { kind: 'number', isInteger: true },
  string: STRING,
  strings: arrayOf(STRING),
  bytes: BYTES,
  timestamp: DATE,
  duration: DURATION,
  type: TYPE,
};

function keysOf(shape: Shape): string[] {
  return alternativesOf(shape).flatMap((one) => (one.kind === 'object' ? one.fields.map(({ key }) => key) : []));
}

function checkField({ args }: Tree, target: Shape, key: string, offset: number): Shape {
  const found = membersOf(target, key);
  // A map that is spelled out on the spot is a table, which may well lack a key.
  if (found.length > 0 || args[0]!.kind === 'map' || !mayBe(target, 'any')) return unionOf(found);
  const keys = [...new Set(keysOf(target))];
  const hint =
    didYouMean(key, keys) ||
    (keys.length > 0 ? `; there is ${either(keys.map((known) => quote(known)))}` : '') ||
    (/^(length|size)$/.test(key) ? '; did you mean "size()"?' : ' in this value');
  return fail(`there is no field ${quote(key)}${hint}`, offset);
}

function checkName({ name, offset }: Tree, scope: Scope): Shape {
  const shape = scope.get(name);
  if (shape) return shape;
  const owner = [...scope].findLast(([, variable]) => keysOf(variable).includes(name))?.[0];
  const hint = owner
    ? `; did you mean "${owner}.${name}"?`
    : didYouMean(name, [...scope.keys(), 'true', 'false', 'null']);
  return fail(`unknown name ${quote(name)}${hint || '; the value is "self", and text needs quotes'}`, offset);
}

function refuseCall({ name, args, offset }: Tree): never {
  const isMethod = name.startsWith('.');
  const bare = name.slice(Number(isMethod));
  const overloads = FUNCTIONS.get(name);
  if (overloads) {
    const counts = overloads.flatMap(({ fewest, takes }) => [fewest, takes.length].map((n) => n - Number(isMethod)));
    const [least, most] = [Math.min(...counts), Math.max(...counts)];
    const wanted = `${least < most ? `${least} or ` : ''}${count(most, 'argument')}`;
    fail(`${bare} takes ${wanted}, got ${args.length - Number(isMethod)}`, offset);
  }
  const names = [...FUNCTIONS.keys(), ...LOOPS, 'has'];
  if (names.includes(isMethod ? bare : `.${bare}`)) fail(`write ${isMethod ? `${bare}(x)` : `x.${bare}(…)`}`, offset);
  const known = names.map((other) => other.replace(/^\./, ''));
  return fail(`unknown function ${quote(bare)}${didYouMean(bare, known)}`, offset);
}

function checkCall(tree: Tree, args: Shape[]): Shape {
  const [first = ANY] = args;
  const key = tree.args[1];
  if (tree.name === '?:') return unionOf(args.slice(1));
  if (/^([<>=&|]|!=)/.test(tree.name)) return BOOLEAN;
  if (tree.name === '[]' && typeof key!.value === 'string') return checkField(tree, first, key!.value, key!.offset);
  const overloads = overloadsOf(tree.name, args.length);
  if (overloads.length === 0) refuseCall(tree);
  const result = (gives: string): Shape => {
    if (gives === 'same') return arrayOf(unionOf(args.map(itemOf)));
    if (gives === 'element') return unionOf(membersOf(first));
    if (gives === 'sum') return mayBe(itemOf(first), 'duration') ? unionOf([NUMBER, DURATION]) : NUMBER;
    return RESULTS[gives]!;
  };
  const fitting = overloads.filter(({ takes }) => args.every((arg, index) => mayBe(arg, takes[index]!)));
  return unionOf(fitting.map(({ gives }) => result(gives)));
}

function checkMap(tree: Tree, args: Shape[]): Shape {
  const keys = tree.args.filter((_, index) => index % 2 === 0).map(({ value }) => value);
  const half = (parity: number): Shape[] => args.filter((_, index) => index % 2 === parity);
  const values = half(1);
  if (keys.every((key) => typeof key === 'string')) {
    return { kind: 'object', fields: keys.map((key, index) => ({ key, shape: values[index]!, isRequired: true })) };
  }
  const rest = unionOf(values);
  return unionOf([
    { kind: 'object', fields: [], rest },
    ...(half(0).every((key) => key === STRING) ? [] : [{ kind: 'map', keys: unionOf(half(0)), values: rest } as const]),
  ]);
}

function infer(tree: Tree, scope: Scope): Shape {
  if (tree.kind === 'loop') {
    const [range, variable, ...bodies] = tree.args;
    const item = itemOf(infer(range!, scope));
    const inner = new Map(scope).set(variable!.name, item);
    const made = bodies.map((body) => infer(body, inner)).at(-1)!;
    return tree.name === '.map' ? arrayOf(made) : tree.name === '.filter' ? arrayOf(item) : BOOLEAN;
  }
  const args = tree.args.map((arg) => infer(arg, scope));
  switch (tree.kind) {
    case 'literal':
      return RESULTS[Number.isSafeInteger(tree.value) ? 'int' : kindOf(tree.value)]!;
    case 'name':
      return checkName(tree, scope);
    case 'field':
      return checkField(tree, args[0]!, tree.name, tree.offset);
    case 'has':
      checkField(tree, args[0]!, tree.name, tree.offset);
      return BOOLEAN;
    case 'list':
      return arrayOf(unionOf(args));
    case 'map':
      return checkMap(tree, args);
    case 'call':
      return checkCall(tree, args);
  }
}

function asksType({ kind, name, args }: Tree): boolean {
  return (kind === 'call' && name === 'type') || args.some(asksType);
}

/** Gives the shape of the expression's value, or throws a Fault. */
export function check(tree: Tree, self: Shape): Shape {
  // Without `type()`, a word such as `type` or `list` is a field that lacks its `self`.
  const types = asksType(tree) ? Array.from(TYPES.keys(), (name) => [name, TYPE] as const) : [];
  return infer(tree, new Map([...types, ['now', DATE], ['self', self]]));
}
