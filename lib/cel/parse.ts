/** Reads an expression into a tree. */
import { quote } from '../errors/wording.js';
import { Fault, fail } from './meter.js';
import { type Token, tokenize } from './tokens.js';

export interface Tree {
  /**
   * An operator is a `call`, and a method is one whose name starts with a dot and whose first argument is its receiver.
   * A `loop` has its range, its variable, and then its expressions. A `map` has keys and values in turn.
   */
  readonly kind: 'literal' | 'name' | 'field' | 'has' | 'list' | 'map' | 'call' | 'loop';
  readonly name: string;
  readonly args: readonly Tree[];
  readonly offset: number;
  readonly value: unknown;
  readonly size: number;
  readonly height: number;
}

const LONGEST = 10_000;
const DEEPEST = 250;
export const LOOPS = ['.all', '.exists', '.exists_one', '.map', '.filter'];

/** From the loosest to the tightest. */
const OPERATORS = [['||'], ['&&'], ['==', '!=', '<', '<=', '>', '>=', 'in'], ['+', '-'], ['*', '/', '%']];
const HABITS = new Map(
  Object.entries({ '=': '==', '===': '==', '!==': '!=', '&': '&&', '|': '||', and: '&&', or: '||' }),
);
const NAME = /^[a-z_]\w*$/i;

function checkDepth(depth: number, offset: number): void {
  if (depth > DEEPEST) throw new Fault(`an expression can have at most ${DEEPEST} levels`, offset, true);
}

function tree(kind: Tree['kind'], name: string, args: readonly Tree[], offset: number, value?: unknown): Tree {
  const height = 1 + Math.max(0, ...args.map((arg) => arg.height));
  checkDepth(height, offset);
  return { kind, name, args, offset, value, height, size: args.reduce((sum, arg) => sum + arg.size, 1) };
}

/** A call, or the macro that looks like one. */
function call(name: string, args: Tree[], offset: number): Tree {
  const [first, second] = args;
  if (name === 'has') {
    if (args.length !== 1 || first!.kind !== 'field') fail('has takes a field, as in has(self.name)', offset);
    return { ...first!, kind: 'has' };
  }
  if (name === '.quote' && first!.kind === 'name' && first!.name === 'strings') {
    return tree('call', 'strings.quote', args.slice(1), offset);
  }
  if (!LOOPS.includes(name)) return tree('call', name, args, offset);
  if (second?.kind !== 'name' || !(args.length === 3 || (args.length === 4 && name === '.map'))) {
    fail(`${name.slice(1)} takes a name and an expression, as in ${name}(x, x > 0)`, offset);
  }
  return tree('loop', name, args, offset);
}

/** Throws a Fault. */
export function parse(source: string): Tree {
  if (source.length > LONGEST) throw new Fault(`an expression can have at most ${LONGEST} characters`, 0, true);
  const tokens = tokenize(source).reverse();
  const peek = (): Token => tokens.at(-1)!;
  const skip = (text: string): Token | undefined => (peek().text === text ? tokens.pop() : undefined);
  let depth = 0;

  function unexpected(wanted: string): never {
    const { text, offset } = peek();
    const meant = HABITS.get(text.toLowerCase());
    const hint = meant ? `; did you mean ${quote(meant)}?` : '';
    return fail(`expected ${wanted}, got ${text ? quote(text) : 'the end'}${hint}`, offset);
  }

  function expect(text: string): void {
    if (!skip(text)) unexpected(quote(text));
  }

  function sequence(end: string): Tree[] {
    const items: Tree[] = [];
    while (!skip(end)) {
      items.push(expression());
      if (end === '}') {
        expect(':');
        items.push(expression());
      }
      if (peek().text !== end && !skip(',')) unexpected(`"," or "${end}"`);
    }
    return items;
  }

  function primary(): Tree {
    const { text, offset, value } = peek();
    if (value === undefined && !NAME.test(text) && !/^[([{]/.test(text)) unexpected('a value');
    tokens.pop();
    if (value !== undefined) return tree('literal', '', [], offset, value);
    if (text === '[') return tree('list', '', sequence(']'), offset);
    if (text === '{') return tree('map', '', sequence('}'), offset);
    if (text !== '(') return skip('(') ? call(text, sequence(')'), offset) : tree('name', text, [], offset);
    const inner = expression();
    expect(')');
    return inner;
  }

  function member(target: Tree): Tree {
    const { text, offset } = peek();
    if (!NAME.test(text) && !/^`./.test(text)) unexpected('the name of a field');
    tokens.pop();
    if (skip('(')) return call(`.${text}`, [target, ...sequence(')')], offset);
    return tree('field', text.replaceAll('`', ''), [target], offset);
  }

  function unary(): Tree {
    const signs: Token[] = [];
    for (let sign; (sign = skip('!') ?? skip('-'));) signs.push(sign);
    let result = primary();
    for (let opening; (opening = skip('.') ?? skip('['));) {
      if (opening.text === '.') {
        result = member(result);
      } else {
        result = call('[]', [result, expression()], opening.offset);
        expect(']');
      }
    }
    return signs.reduceRight((operand, { text, offset }) => call(text, [operand], offset), result);
  }

  function binary(loosest: number): Tree {
    for (let left = unary(); ;) {
      const { text, offset } = peek();
      const level = OPERATORS.findIndex((operators) => operators.includes(text));
      if (level < loosest) return left;
      tokens.pop();
      left = call(text, [left, binary(level + 1)], offset);
    }
  }

  function expression(): Tree {
    checkDepth(++depth, peek().offset);
    let result = binary(0);
    const question = skip('?');
    if (question) {
      const then = binary(0);
      expect(':');
      result = call('?:', [result, then, expression()], question.offset);
    }
    depth--;
    return result;
  }

  const whole = expression();
  return peek().text === '' ? whole : unexpected('an operator');
}
