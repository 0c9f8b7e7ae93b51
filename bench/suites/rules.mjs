import assert from 'node:assert';
import { parse } from '@marcbachmann/cel-js';
import { Collector } from 'xjson-ts';
import { figure, printTable, race, timed } from '../harness.mjs';

const rowsOf = (length) =>
  Array.from({ length }, (_, index) => ({ quantity: 1 + (index % 9), price: 1.25 + (index % 50) }));
const ROWS = 'object {rows {array {object {quantity integer price number}}}}';

// The other library tells 0 from 0.0, and a JSON number is its double.
const RULES = [
  ['Two fields', 'self.low <= self.high', 'object {low integer high integer}', (n) => ({ low: n, high: n + 5 })],
  ['`all` over five rows', 'self.rows.all(r, r.quantity > 0.0 && r.price >= 0.0)', ROWS, () => ({ rows: rowsOf(5) })],
  ['The same with a product', 'self.rows.all(r, r.quantity * r.price < 1000.0)', ROWS, () => ({ rows: rowsOf(5) })],
];

const doubling = (start, step) => `[${start}]${`.map(x, ${step})`.repeat(60)}.all(x, x == x)`;
const looping = (test) => `self.all(a, self.all(b, self.all(c, self.all(d, ${test}))))`;
const RUNAWAYS = {
  'Nested loops': looping('a + b + c + d >= 0'),
  'Nested loops that divide': looping('(a + 1) / 7 > 0'),
  'Nested loops in a time zone': looping('now.getHours("Europe/Berlin") >= 0'),
  'Patterns from the data': looping('!"a".matches("(x{30}){30}" + string(c) + string(d))'),
  'Text that doubles': doubling('"ab"', 'x + x'),
  'A number that is squared': doubling('1.1', 'x * x'),
  'A list that holds itself twice': doubling('1', '[x, x]'),
};

const withRule = (rule, schema) => new Collector(['rules', [rule, 'broken'], schema]);

function cost([name, rule, schema, make]) {
  const [plain, ruled, other] = [new Collector(schema), withRule(rule, schema), parse(rule)];
  const inputs = Array.from({ length: 16 }, (_, index) => make(index));
  const times = race(
    {
      plain: (input) => plain.collect(input),
      ruled: (input) => ruled.collect(input),
      other: (self) => other({ self }),
    },
    inputs,
    (result, index, contender) => assert.deepStrictEqual(result, contender === 'other' ? true : inputs[index]),
  );
  return [name, figure((times.ruled - times.plain) * 1000), figure(times.other * 1000)];
}

export function run() {
  printTable('What a rule adds to `collect`, in ns', ['Rule', 'xjson-ts', '@marcbachmann/cel-js'], RULES.map(cost));

  const hundred = Array.from({ length: 100 }, (_, index) => index);
  const rows = Object.entries(RUNAWAYS).map(([name, rule]) => {
    const collector = withRule(rule, 'array integer');
    const { milliseconds } = timed(() => assert.throws(() => collector.collect(hundred), { code: 'LIMIT_EXCEEDED' }));
    return [name, 'LIMIT_EXCEEDED', figure(milliseconds)];
  });
  const [honest, many] = [withRule(RULES[2][1], ROWS), { rows: rowsOf(100_000) }];
  rows.push(['A product in each of 100,000 rows', 'accepted', figure(timed(() => honest.collect(many)).milliseconds)]);
  printTable('How an expression ends', ['Expression', 'Outcome', 'ms'], rows);
}
