import { expect } from 'chai';
import { build, evaluate, Fault, meterOf } from './support.js';

const holds = (source, self) => expect(evaluate(source, self), source).to.equal(true);

function faulty(result, reason, offset) {
  expect(result).to.be.instanceOf(Fault);
  expect(result.reason).to.match(reason);
  if (offset !== undefined) expect(result.offset, result.reason).to.equal(offset);
}

describe('an expression', () => {
  it('calculates exactly', () => {
    holds('0.1 + 0.2 == 0.3 && 2 * 1.5 == 3 && 7 / 2 == 3.5 && 1.1 * 1.1 == 1.21 && 5.5 % 2 == 1.5');
    holds('string(2 / 3) == "0.6666666666666666666666666666666667"');
    holds('string(10000000000000000000000000000000005 / 10) == "1000000000000000000000000000000000"');
    holds('string(10000000000000000000000000000000015 / 10) == "1000000000000000000000000000000002"');
    holds('string(self) == "0.0000001" && string(1e21) == "1000000000000000000000"', 1e-7);
    holds('self[0] == self[1] && self[0] + 1 > self[1] && self.distinct().size() == 1', [10n ** 23n, 1e23]);
    holds('self[0] + self[1] == 9007199254740993', [Number.MAX_SAFE_INTEGER, 2]);
  });

  it('gives the program its own types', () => {
    expect(evaluate('[1 / 3, 0 * -1, 9007199254740991 + 2, 1e21 + 0.5]')).to.deep.equal([
      1 / 3,
      0,
      2n ** 53n + 1n,
      1e21,
    ]);
    expect(evaluate('[timestamp(0) + duration("1.5ms"), duration("90m")]')).to.deep.equal([new Date(1), '5400s']);
    expect(evaluate('[{"a": 1}, {1: "a"}]')).to.deep.equal([{ a: 1 }, new Map([[1, 'a']])]);
    faulty(evaluate('1e400 + 0.5'), /too large/);
  });

  it('has functions on lists', () => {
    holds(
      'self.sum() == 0.6 && self.min() == 0.1 && self.max() == 0.3 && self.sort() == [0.1, 0.2, 0.3]',
      [0.3, 0.1, 0.2],
    );
    holds('[].sum() == 0 && [duration("1h"), duration("30m")].sum() == duration("90m")');
    holds('[1, 1.0, "1", [1], ["1"], {"a": 1, "b": 2}, {"b": 2, "a": 1}].distinct().size() == 5');
    holds('["😀", "\\uffff"].sort() == ["\\uffff", "😀"]');
    for (const source of ['[].min()', '[1, "a"].sort()', '["a"].sum()', '[[1]].max()']) faulty(evaluate(source), /./);
  });

  it('reads Maps, and takes undefined for missing', () => {
    holds(
      'self.a == 1 && self[2] == 3 && size(self) == 2 && !has(self.b)',
      new Map([
        ['a', 1],
        [2, 3],
      ]),
    );
    holds('!has(self.a) && self == {}', { a: undefined });
  });

  it('reaches nothing but its data', () => {
    holds('!has(self.constructor) && !("toString" in self) && !has(self.__proto__)', {});
    holds('self.__proto__.a == 1 && !has(self.a)', JSON.parse('{"__proto__": {"a": 1}}'));
    expect(Object.keys(evaluate('{"__proto__": {"a": 1}}'))).to.deep.equal(['__proto__']);
    for (const self of [[1], 'a', new Date(), new Uint8Array(1)]) {
      for (const source of ['self.length', 'self.`0`', 'self["length"]']) faulty(evaluate(source, self), /not apply/);
    }
    faulty(evaluate('dyn(1 / 3).content'), /not apply/);
  });

  it('matches as CEL does, also by a pattern from the data', () => {
    holds(String.raw`!"a\nb".matches("a.b") && "a\nb".matches("(?s)a.b") && "a.b".matches(r"^a\.b$")`);
    holds('self.text.matches(self.pattern) == false', { text: `${'a'.repeat(5000)}!`, pattern: '^(a+)+$' });
    faulty(evaluate('"a".matches(self)', '(hunter2'), /^the pattern is no regular expression$/);
  });

  it('says where it cannot go on, without showing data', () => {
    faulty(evaluate('self.a + self.b', { a: 1 }), /"b" is missing/, 14);
    faulty(evaluate('1 < self', 'hunter2'), /^ordering does not apply to number and string$/, 2);
    faulty(evaluate('{"a": 1}[self]', 'hunter2'), /^the key is missing$/, 8);
    faulty(evaluate('2 + 1 / self', 0), /division by zero/, 6);
  });
});

describe('the check of an expression', () => {
  const NUMBER = { kind: 'number' };
  const object = (fields, more) => ({
    kind: 'object',
    fields: Object.entries(fields).map(([key, shape]) => ({ key, shape })),
    ...more,
  });
  const self = object({
    start: NUMBER,
    type: { kind: 'string' },
    lines: { kind: 'array', rest: object({ price: NUMBER }) },
    pet: { kind: 'union', members: [object({ barks: NUMBER }), object({ purrs: NUMBER })] },
    next: { kind: 'reference', name: 'self', isLinked: true, target: () => self },
    open: object({}, { rest: { kind: 'any' } }),
    table: { kind: 'map', keys: { kind: 'string' }, values: object({ rate: NUMBER }) },
  });
  const check = (source) => build(source, self);

  // ^ marks the place.
  for (const [marked, reason] of [
    ['self.^strat < 1', /did you mean "start"/],
    ['has(self.next.next.^strat)', /did you mean "start"/],
    ['self[^"strat"]', /did you mean "start"/],
    ['self.lines.filter(l, true).map(l, l).all(l, l.^prise > 0)', /did you mean "price"/],
    ['(self.lines + self.lines)[0].^cost', /there is "price"/],
    ['self.pet.^bark', /did you mean "barks"/],
    ['self.table.all(k, self.table[k].^rat > 0)', /did you mean "rate"/],
    ['self.lines.^length > 0', /did you mean "size\(\)"/],
    ['^slef.start', /did you mean "self"/],
    ['^type == "a"', /unknown name "type"/],
    ['self.lines.all(l, true) && ^l.price', /unknown name "l"/],
    ['self.type.^startswith("a")', /did you mean "startsWith"/],
    ['^sum(self.lines)', /write x\.sum/],
    ['self.type.^substring()', /takes 1 or 2 arguments, got 0/],
    ['self.lines.^all(true)', /a name and an expression/],
    ['^has(self)', /has takes a field/],
    ['self.start ^= 1', /did you mean "=="/],
    ['true ^AND false', /did you mean "&&"/],
    ['self.start <^', /expected a value, got the end/],
    ['self.type == ^"a', /no closing "/],
    ['self.type.matches("^\\d")', /double the backslash/],
    ['self.type.matches(^"a.(")', /broken regular expression: .*`a\.\(`/],
    ['duration(^"1d")', /expected a duration/],
    ['now.getHours(^"Europe/Bonn")', /expected a time zone/],
  ]) {
    it(`refuses ${marked}`, () => faulty(check(marked.replace('^', '')), reason, marked.indexOf('^')));
  }

  it('raises no false alarm', () => {
    for (const source of [
      'self.pet.barks + self.pet.purrs + self.open.a.b + self.table.any.rate + self.next.lines[0].price',
      'self.lines.all(self, self.price > 0) && type(self.start) == int',
      '(true ? self.pet : self.lines[0]).price > [].map(x, x.a)[0].b',
      'self.lines.map(l, {"cost": l.price}).all(l, l.cost > 0) && dyn(self).other',
    ]) {
      expect(check(source), source).not.to.be.instanceOf(Fault);
    }
  });

  it('bounds length and depth', () => {
    for (const source of ['1'.padEnd(10_001), '('.repeat(5000), `${'!'.repeat(5000)}true`, `1${'+1'.repeat(4000)}`]) {
      expect(check(source).isLimit).to.equal(true);
    }
  });
});

describe('the cost of an expression', () => {
  const doubled = (start, step) => `[${start}]${`.map(x, ${step})`.repeat(60)}`;

  for (const source of [
    'self.all(a, self.all(b, self.all(c, self.all(d, true))))',
    'self.all(a, self.all(b, self.all(c, 1 / 0 > 0 || true))) || true',
    'self.all(a, self.all(b, !"a".matches(string(a) + "x" + string(b))))',
    doubled('"ab"', 'x + x'),
    doubled('[1]', 'x + x'),
    doubled('1.1', 'x * x'),
    doubled('"ab"', 'x.replace("", x)'),
    doubled('"ab"', '"%s%s".format([x, x])'),
    doubled('1', '[x, x]'),
    `${doubled('1', '{"a": x, "b": x}')}.all(x, x == x)`,
    `${doubled('1', '[x, x]')}.distinct().size()`,
  ]) {
    it(`ends ${source.slice(0, 40)}…${source.slice(-20)}`, () => {
      const hundred = Array.from({ length: 100 }, (_, index) => index);
      expect(evaluate(source, hundred, meterOf(200_000)).isLimit).to.equal(true);
    });
  }

  it('ends on data that holds itself', () => {
    const ring = [];
    ring.push(ring);
    expect(evaluate('self == self', ring).isLimit).to.equal(true);
  });
});
