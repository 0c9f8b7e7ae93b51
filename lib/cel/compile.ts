/** Turns a checked tree into closures. */
import { quote } from '../errors/wording.js';
import type { Fields } from '../json/value.js';
import type { Patterns } from '../text/patterns/pattern.js';
import { type Overload, overloadsOf, TYPES } from './functions.js';
import { Boxed, interned, kindOf, misfit } from './kinds.js';
import { current, ELEMENT_COST, fail, Fault, now, pay, payToRead } from './meter.js';
import type { Tree } from './parse.js';
import { compare, entriesOf, equals, lookUp, type Mapping, toMapping } from './values.js';

/** Takes the values of the variables: `self`, and then one for each loop that it stands in. */
export type Evaluate = (variables: unknown[]) => unknown;
type Three = [Evaluate, Evaluate, Evaluate];

const CALL_COST = 4;

/** Gives a value, or the Fault that a later operand may still make needless. */
function attempt(evaluate: Evaluate, variables: unknown[]): unknown {
  try {
    return evaluate(variables);
  } catch (error) {
    if (error instanceof Fault && !error.isLimit) return error;
    throw error;
  }
}

export function toBool(value: unknown, offset: number): boolean {
  if (typeof value === 'boolean') return value;
  if (value instanceof Fault) {
    pay(100);
    throw value;
  }
  return fail(`expected true or false, got ${kindOf(value)}`, offset);
}

function field({ kind, name: written, offset }: Tree, target: Evaluate): Evaluate {
  const name = interned(written);
  const isTest = kind === 'has';
  // Only such a key can be an own property of a list or of bytes.
  const isSafe = !/^(length$|\d)/.test(name);
  const missing = `the field ${quote(name)} is missing; test for it with has()`;
  return (variables) => {
    const map = target(variables);
    let value =
      isSafe && typeof map === 'object' && map && Object.hasOwn(map, name) ? (map as Fields)[name] : undefined;
    if (value === undefined) {
      current.offset = offset;
      pay(CALL_COST);
      value = kindOf(map) === 'map' ? lookUp(map as Mapping, name) : misfit(`the field ${quote(name)}`, map);
    }
    return isTest ? value !== undefined : value === undefined ? fail(missing) : value;
  };
}

function loop({ name, args, offset, size }: Tree, [range, first, second]: Three, slot: number): Evaluate {
  const cost = size - args[0]!.size;
  const elementsOf = (variables: unknown[]): unknown[] => {
    const value = range(variables);
    if (Array.isArray(value)) return value;
    current.offset = offset;
    return kindOf(value) === 'map' ? entriesOf(value as Mapping).map(([key]) => key) : misfit(name.slice(1), value);
  };
  if (name === '.all' || name === '.exists') {
    const decisive = name === '.exists';
    return (variables) => {
      let result: unknown = !decisive;
      for (const element of elementsOf(variables)) {
        pay(cost);
        variables[slot] = element;
        const verdict = attempt(first, variables);
        if (verdict === decisive) return decisive;
        if (result === !decisive) result = verdict;
      }
      return toBool(result, offset);
    };
  }
  const [test, make] = name !== '.map' ? [first] : second ? [first, second] : [undefined, first];
  return (variables) => {
    const results: unknown[] = [];
    pay(ELEMENT_COST);
    for (const element of elementsOf(variables)) {
      pay(cost);
      variables[slot] = element;
      if (test && !toBool(test(variables), offset)) continue;
      pay(ELEMENT_COST);
      results.push(make ? make(variables) : element);
    }
    return name === '.exists_one' ? results.length === 1 : results;
  };
}

function choose(overloads: Overload[], values: unknown[]): Overload | undefined {
  for (const overload of overloads) {
    const { takes } = overload;
    let index = 0;
    while (index < values.length && (takes[index] === 'any' || takes[index] === kindOf(values[index]))) index++;
    if (index === values.length) return overload;
  }
  return undefined;
}

function dispatch({ name, args: trees, offset }: Tree, args: Evaluate[], patterns: Patterns): Evaluate {
  const overloads = overloadsOf(name, args.length);
  const last = trees.at(-1)!;
  current.offset = last.offset;
  const read = overloads.find((overload) => overload.read)?.read;
  const prepared = typeof last.value === 'string' ? read?.(last.value, patterns) : undefined;
  const apply = (values: unknown[]): unknown => {
    current.offset = offset;
    const overload = choose(overloads, values) ?? misfit(name.replace(/^\./, ''), ...values);
    let characters = 0;
    for (const value of values) if (typeof value === 'string') characters += value.length;
    pay(CALL_COST * values.length);
    payToRead(characters);
    if (overload.read) values[args.length - 1] = prepared ?? overload.read(values.at(-1) as string);
    return overload.apply(...values);
  };
  const [{ takes, apply: onNumbers }] = overloads as [Overload];
  if (takes.join() !== 'number,number') return (variables) => apply(args.map((arg) => arg(variables)));
  const [left, right] = args as Three;
  return (variables) => {
    const a = left(variables);
    const b = right(variables);
    current.offset = offset;
    pay(1);
    return Number.isFinite(a) && Number.isFinite(b) ? onNumbers(a, b) : apply([a, b]);
  };
}

/** The operators that take any kind, or do not evaluate all their operands. */
function operator({ name, offset }: Tree, [left, right, otherwise]: Three): Evaluate | undefined {
  const order = (variables: unknown[]): number => {
    const a = left(variables);
    const b = right(variables);
    if (typeof a === 'number' && typeof b === 'number') return a - b;
    current.offset = offset;
    return compare(a, b);
  };
  switch (name) {
    case '<':
      return (variables) => order(variables) < 0;
    case '<=':
      return (variables) => order(variables) <= 0;
    case '>':
      return (variables) => order(variables) > 0;
    case '>=':
      return (variables) => order(variables) >= 0;
    case '==':
      return (variables) => equals(left(variables), right(variables));
    case '!=':
      return (variables) => !equals(left(variables), right(variables));
    case '?:':
      return (variables) => (toBool(left(variables), offset) ? right : otherwise)(variables);
    case '&&':
    case '||': {
      const decisive = name === '||';
      return (variables) => {
        const a = attempt(left, variables);
        if (a === decisive) return a;
        const b = right(variables);
        return toBool(b === decisive || a === !decisive ? b : a, offset);
      };
    }
  }
  return undefined;
}

export function compile(tree: Tree, names: readonly string[], patterns: Patterns): Evaluate {
  const { kind, name, value, offset } = tree;
  if (kind === 'loop') {
    const [range, variable, ...bodies] = tree.args;
    const inner = bodies.map((body) => compile(body, [...names, variable!.name], patterns));
    return loop(tree, [compile(range!, names, patterns), ...inner] as Three, names.length);
  }
  const args = tree.args.map((arg) => compile(arg, names, patterns));
  switch (kind) {
    case 'literal':
      return () => value;
    case 'name': {
      const slot = names.lastIndexOf(name);
      if (slot >= 0) return (variables) => variables[slot];
      return name === 'now' ? now : () => new Boxed('type', TYPES.get(name));
    }
    case 'field':
    case 'has':
      return field(tree, args[0]!);
    case 'list': {
      const constant = tree.args.map((arg) => arg.value);
      if (!constant.includes(undefined)) return () => constant;
      return (variables) => (pay((args.length + 2) * ELEMENT_COST), args.map((arg) => arg(variables)));
    }
    case 'map':
      return (variables) => {
        const entries: [unknown, unknown][] = [];
        for (let index = 0; index < args.length; index += 2) {
          entries.push([args[index]!(variables), args[index + 1]!(variables) ?? null]);
        }
        current.offset = offset;
        return toMapping(entries);
      };
    case 'call':
      return operator(tree, args as Three) ?? dispatch(tree, args, patterns);
  }
}
