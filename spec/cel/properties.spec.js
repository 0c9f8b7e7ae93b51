import { isCelError, isCelList, parse as parseByOracle, run as runByOracle } from '@bufbuild/cel';
import { strings as stringExtension } from '@bufbuild/cel/ext';
import { expect } from 'chai';
import fc from 'fast-check';
import { FUNCTIONS } from '../../build/cel/functions.js';
import { parse } from '../../build/cel/parse.js';
import { evaluate, Fault, orFault } from './support.js';

/** Text from a template whose holes are arbitraries. */
const spelled = (parts, ...holes) =>
  fc.tuple(...holes).map((texts) => parts.reduce((all, part, index) => all + texts[index - 1] + part));
const oneOf = (words) => fc.constantFrom(...words.split(' '));

describe('the parser of expressions', () => {
  const PRECEDENCE = { '||': 1, '&&': 2, '==': 3, '<': 3, '>=': 3, in: 3, '+': 4, '-': 4, '*': 5, '/': 5, '%': 5 };
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 5 },
      oneOf('a b_1 inner').map((name) => [name]),
      fc.tuple(fc.constantFrom(...Object.keys(PRECEDENCE), '[]', '.f'), tie('tree'), tie('tree')),
      fc.tuple(fc.constantFrom(...Object.keys(PRECEDENCE)), tie('tree'), tie('tree')),
      fc.tuple(oneOf('! - f'), tie('tree')),
      fc.tuple(fc.constant('?:'), tie('tree'), tie('tree'), tie('tree')),
    ),
  }));

  /** With no more parentheses than it needs. */
  function tokensOf([name, a, b, c], least = 0) {
    const within = (level, ...tokens) => (level < least ? ['(', tokens, ')'] : tokens);
    if (!a) return [name];
    if (name === 'f') return ['f', '(', tokensOf(a), ')'];
    if (name === '.f') return [tokensOf(a, 7), '.', 'f', '(', tokensOf(b), ')'];
    if (name === '[]') return [tokensOf(a, 7), '[', tokensOf(b), ']'];
    if (c) return within(0, tokensOf(a, 1), '?', tokensOf(b, 1), ':', tokensOf(c));
    if (!b) return within(6, name, tokensOf(a, 6));
    return within(PRECEDENCE[name], tokensOf(a, PRECEDENCE[name]), name, tokensOf(b, PRECEDENCE[name] + 1));
  }
  const outline = ({ name, args }) => [name, ...args.map(outline)];

  it('reads back the tree that was written', () => {
    fc.assert(
      fc.property(tree, fc.constantFrom(' ', '\r\n\t', ' // ) "\n'), (written, space) => {
        expect(outline(parse(tokensOf(written).flat(Infinity).join(space)))).to.deep.equal(written);
      }),
    );
  });

  it('reads back any text', () => {
    const escape = (character) => `\\U${character.codePointAt(0).toString(16).padStart(8, '0')}`;
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        expect(evaluate(JSON.stringify(text))).to.equal(text);
        expect(evaluate(`'''${Array.from(text, escape).join('')}'''`)).to.equal(text);
      }),
    );
  });

  it('takes what the oracle takes, and says where the rest goes wrong', () => {
    const token = oneOf('a a 1 2.5 "s" ( ) [ ] , , ? : + * < && in .b f( null = # \'');
    fc.assert(
      fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
        const source = tokens.join(' ');
        const result = orFault(() => parse(source));
        if (result instanceof Fault) expect(result.offset).to.be.within(0, source.length);
        // We take a last comma in a call, and have no names that start with a dot.
        fc.pre(!/, \)|\[ ,|(^|[^a15")\]lb] )\.b/.test(source) && !/(^|[^a15")\]lb] )in\b|in \.b/.test(source));
        // The oracle stumbles over a space between empty parentheses.
        const byOracle = () => parseByOracle(source.replaceAll('( )', '()'));
        if (result instanceof Fault) expect(byOracle, source).to.throw();
        else if (!/\bin in\b/.test(source)) expect(byOracle, source).not.to.throw();
      }),
    );
  });
});

describe('the evaluator of expressions', () => {
  const kinds = fc.letrec((tie) => {
    const [int, text, bool, list] = ['int', 'text', 'bool', 'list'].map(tie);
    const choice = (...options) => fc.oneof({ maxDepth: 4, depthIdentifier: 'cel' }, ...options);
    const withX = spelled`(x ${oneOf('+ - *')} ${int})`;
    const aboutX = fc.oneof(spelled`${withX} ${oneOf('< == >=')} ${int}`, spelled`6 % x == ${int}`);
    return {
      int: choice(
        oneOf('0 1 2 3 7 self.n self.list[0] self["n"]'),
        spelled`(${int} ${oneOf('+ - * %')} ${int})`,
        spelled`(-(${int}))`,
        spelled`size(${fc.oneof(text, list)})`,
        spelled`${list}[${int}]`,
        spelled`{"a": ${int}, "b": 1}[${text}]`,
        spelled`(${bool} ? ${int} : ${int})`,
      ),
      text: choice(
        oneOf('"" "a" "b" "aBa" "é,b" self.text'),
        spelled`(${text} + ${text})`,
        spelled`string(${int})`,
        spelled`${text}.${oneOf('lowerAscii upperAscii trim')}()`,
        spelled`${text}.substring(${int})`,
        spelled`${text}.charAt(${int})`,
        spelled`${text}.split(",").join(${text})`,
      ),
      bool: choice(
        oneOf('true false has(self.n) has(self.gone) self.gone'),
        spelled`(${bool} ${oneOf('&& ||')} ${bool})`,
        spelled`(!(${bool}))`,
        spelled`(${int} ${oneOf('< <= > >= == !=')} ${int})`,
        spelled`(${text} ${oneOf('< >= ==')} ${text})`,
        spelled`(${list} == ${list})`,
        spelled`(${int} in ${list})`,
        spelled`${text}.${oneOf('contains startsWith endsWith')}(${text})`,
        spelled`${list}.${oneOf('all exists exists_one')}(x, ${aboutX})`,
      ),
      list: choice(
        oneOf('[] [0,1,2] self.list'),
        spelled`[${int}, ${int}]`,
        spelled`(${list} + ${list})`,
        spelled`${list}.map(x, ${withX})`,
        spelled`${list}.filter(x, ${aboutX})`,
        spelled`${list}.map(x, ${aboutX}, ${withX})`,
      ),
    };
  });

  it('agrees with the oracle on values and on errors', () => {
    const small = fc.integer({ min: -3, max: 3 });
    const data = fc.record({ n: small, text: oneOf('a b,c Zz'), list: fc.array(small, { maxLength: 4 }) });
    const plain = (value) =>
      isCelList(value) ? Array.from(value, plain) : typeof value === 'bigint' ? Number(value) : value;
    fc.assert(
      fc.property(fc.oneof(...Object.values(kinds)), data, (source, { n, text, list }) => {
        const self = new Map(Object.entries({ n: BigInt(n), text, list: list.map(BigInt) }));
        const wanted = runByOracle(source, { self }, { funcs: stringExtension });
        const result = evaluate(source, { n, text, list });
        if (isCelError(wanted)) expect(result, wanted.message).to.be.instanceOf(Fault);
        else expect(result).to.deep.equal(plain(wanted));
      }),
    );
  });

  it('calculates as fractions do', () => {
    const digits = fc.oneof(
      fc.bigInt(-999n, 999n),
      fc.bigInt(-(10n ** 16n), 10n ** 16n),
      fc.bigInt(-(10n ** 40n), 10n ** 40n),
    );
    const decimal = fc
      .tuple(digits, fc.nat(9))
      .map(([units, places]) => ({ units, unit: 10n ** BigInt(places), text: `${units}e-${places}` }));
    const abs = (value) => (value < 0n ? -value : value);
    fc.assert(
      fc.property(decimal, decimal, (a, b) => {
        const [left, right, unit] = [a.units * b.unit, b.units * a.unit, a.unit * b.unit];
        const fraction = (operator) => {
          const [whole, part = ''] = evaluate(`string(${a.text} ${operator} ${b.text})`).split('.');
          expect(part).not.to.match(/0$/);
          return [BigInt(whole + part), 10n ** BigInt(part.length)];
        };
        const exact = {
          '+': left + right,
          '-': left - right,
          '*': a.units * b.units,
          ...(right && { '%': left % right }),
        };
        for (const [operator, wanted] of Object.entries(exact)) {
          const [top, bottom] = fraction(operator);
          expect(top * unit, operator).to.equal(wanted * bottom);
        }
        expect(evaluate(`[${a.text} < ${b.text}, ${a.text} == ${b.text}]`)).to.deep.equal([
          left < right,
          left === right,
        ]);
        if (right === 0n) return;
        const [top, bottom] = fraction('/');
        const length = String(abs(top)).length;
        expect(String(abs(top)).replace(/0+$/, '').length).to.be.at.most(34);
        // Off by at most half of the 34th digit.
        const error = abs(top * right - left * bottom);
        expect(2n * error * 10n ** 34n <= abs(right) * 10n ** BigInt(length)).to.equal(true);
      }),
    );
  });

  it('gives a value or a Fault for any function of any data', () => {
    const value = fc.oneof(
      fc.anything({ withBigInt: true, withDate: true, withMap: true, withSet: true, maxDepth: 2 }),
      fc.uint8Array(),
      fc.date(),
      fc.double(),
      fc.integer({ min: -2, max: 5 }),
      fc.array(fc.oneof(fc.double(), fc.string())),
      fc.constantFrom('1h', '%s%e%x', '%.2f%', '(', 'UTC', '2024-01-01T00:00:00Z', '1e9999', '', '😀a'),
    );
    const calls = [...FUNCTIONS].flatMap(([name, overloads]) =>
      overloads.map(({ takes }) => {
        const [first, ...others] = takes.map((kind, index) =>
          kind === 'duration' ? 'duration("-90m")' : `self[${index}]`,
        );
        if (name === '[]') return `${first}[${others}]`;
        if (name.startsWith('.')) return `${first}${name}(${others})`;
        return others.length > 0 && name !== 'matches'
          ? `${first} ${name} ${others}`
          : `${name}(${[first, ...others]})`;
      }),
    );
    fc.assert(
      fc.property(fc.tuple(value, value, value, value), (self) => {
        for (const source of [...calls, 'self', 'self.distinct()', 'self[0] <= self[1]', '{self[0]: self[1]}']) {
          expect(evaluate(source, self), source).not.to.equal(undefined);
        }
      }),
      { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
    );
  });
});
