// Time should grow with the rows, for every method and in both directions. The smallest size fits the processor's
// cache and the young heap, so growth is taken between the two larger ones.
import { Collector, Composer } from 'xjson-ts';
import { figure, printTable, timed } from '../harness.mjs';

const SIZES = [10_000, 100_000, 400_000];
const each = (make) => (size) => Array.from({ length: size }, (_, index) => make(index));
const text = (piece) => (size) => piece.repeat(size);
const numbers = each((index) => index);
const words = each((index) => `word${index}`);
const row = (index) => ({ id: (index * 7919) % 1_000_003, name: `n${index}` });
const inArrays = (make, schemas) => schemas.map((schema) => [`array {${schema}}`, make]);

const CASES = [
  ...['dictby id', 'dictby name', 'dictby {id name}', 'dictby -map id'].map((head) => [
    `${head} {array {object {id integer name string}}}`,
    each(row),
  ]),
  ['dictbyindex 0 {array {tuple {integer string}}}', each((index) => [index, 'a'])],
  ['array -unique integer', numbers],
  ['array -unique {object {id integer name string}}', each(row)],
  ['map string integer', (size) => Object.fromEntries(words(size).map((word, index) => [word, index]))],
  ...['tuples {integer integer}', 'duples {a integer b integer}', 'verbatim', 'decoded', 'encoded'].map((schema) => [
    schema,
    numbers,
  ]),
  ...inArrays(numbers, [
    'number -multipleof 0.01',
    'format %.2f number',
    'datetime -format %s integer',
    'mark m integer',
    'coerce integer',
  ]),
  ...inArrays(numbers, [
    'optional {nullable integer}',
    'default 0 integer',
    'const 1',
    'discard',
    'not string',
    'message m {dubious integer}',
  ]),
  ...inArrays(numbers, [
    'anyof {string integer}',
    'oneof {string integer}',
    'allof {number integer}',
    'view integer number',
  ]),
  ...inArrays(numbers, ['if integer pass escalate escalate', 'switch {string pass integer pass} escalate escalate']),
  ...inArrays(
    each(() => true),
    ['boolean', 'anyof {false null true}', 'enum {true a}'],
  ),
  ...inArrays(
    each((index) => [index]),
    ['tuple integer', 'duple {a integer}'],
  ),
  ['anyof {integer {array {nest self}}}', numbers],
  ['string -is ascii -reverse -first b -regexp (a|b)+$ -match *a*', text('ab')],
  ['stringop -map {a bb} -toupper {0 end} -trim x string', text('ab')],
  ['regsub -all (a|c) <&> string', text('ab')],
  ['json string', (size) => JSON.stringify(numbers(size))],
  ...['base64', 'base32', 'uu', 'hex', 'encoding'].map((name) => [`${name} string`, text('AAAA2222')]),
  ...['expr', 'apply'].map((name) => [['array', [name, 'x', (x) => x, 'integer']], numbers]),
  [['lmap', 'x', (x) => x, ['array', 'integer']], numbers],
];

const quickest = (work) => Math.min(...Array.from({ length: 5 }, () => timed(work).milliseconds));

function measure([schema, make]) {
  const options = { trusted: typeof schema !== 'string' };
  const [collector, composer] = [new Collector(schema, options), new Composer(schema, options)];
  const inputs = SIZES.map(make);
  // `discard` leaves nothing to compose, so it gets the input again.
  const results = inputs.map((input) => (String(schema).includes('discard') ? input : collector.collect(input)));
  const times = [
    inputs.map((input) => () => collector.collect(input)),
    results.map((data) => () => composer.compose(data)),
  ];
  const [collecting, composing] = times.map((works) => works.toReversed().map(quickest).toReversed());
  const cells = (times) => times.map(figure).join(' → ');
  const growth = Math.max(...[collecting, composing].map(([, few, many]) => many / few));
  return {
    growth,
    cells: [
      `\`${collector.printSchema().replace(/\s+/g, ' ').replaceAll('|', '\\|')}\``,
      cells(collecting),
      cells(composing),
    ],
  };
}

export function run() {
  const results = CASES.map(measure);
  const rows = results.map(({ cells, growth }) => [...cells, `${growth.toFixed(1)}×`]);
  printTable('Milliseconds for 10,000 → 100,000 → 400,000 rows', ['Schema', 'collect', 'compose', 'Last step'], rows);
  const growths = results.map(({ growth }) => growth).sort((a, b) => a - b);
  console.log(
    `\n${CASES.length} schemas: median ${growths[growths.length >> 1].toFixed(1)}×, most ${growths.at(-1).toFixed(1)}×. Linear is 4×, and quadratic 16×.`,
  );
}
