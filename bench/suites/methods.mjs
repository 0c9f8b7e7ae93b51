// What each method costs for one value, so that no slow one hides in a mean.
import assert from 'node:assert/strict';
import { Collector, Composer } from 'xjson-ts';
import { BUILT_IN_METHODS } from '../../build/methods/table.js';
import { calling, figure, flat, printTable, race } from '../harness.mjs';

const VALUES = 100;
const WARM_UP_MS = 60;
const ROW = 'object {id integer name string}';
const row = { id: 7, name: 'Kim' };

/** A schema, and a JSON value that it takes. */
const CASES = [
  ['boolean', true],
  ['anyof {true false null}', false],
  ['integer -min 1', 42],
  ['integer -big', 42],
  ['number -multipleof 0.01', 19.99],
  ['decimal -places 2', 19.99],
  ['decimal -minor 2', 1999],
  ['string -max 80', 'Harbour Road'],
  ['string -regexp {^(draft|live)_[a-z0-9]+$}', 'live_a1b2c3'],
  ['string -match *.png', 'holiday.png'],
  ['string -is email', 'kim.lee@example.org'],
  ['string -is uuid', '3f2b8c1e-9d4a-4e6b-8a57-0123456789ab'],
  ['string -is uri', 'https://example.org/shop/tea?page=2'],
  ['string -trim {} -min 1', ' Kim '],
  ['enum {open paid void}', 'paid'],
  ['lookup {1 open 2 paid}', 2],
  ['verbatim', row],
  ['decoded', 'Kim'],
  ['encoded', row],
  [ROW, row],
  ['object -keep {id integer}', row],
  ['array -unique string', ['a', 'b', 'c', 'd']],
  ['map string string', { page: 'tea', region: 'eu' }],
  ['tuple {integer string}', [7, 'Kim']],
  ['duple {id integer name string}', [7, 'Kim']],
  ['tuples {integer string}', [7, 'Kim']],
  ['duples {id integer name string}', [7, 'Kim']],
  ['optional -blank {nullable string}', 'Kim'],
  ['object {n {default 1 integer} v {const 2} x {optional never} y {optional discard}}', {}],
  ['oneof {integer string}', 'Kim'],
  ['allof {string {not {enum {root}}}}', 'Kim'],
  ['if string pass integer escalate', 'Kim'],
  ['switch {integer pass string pass} escalate escalate', 'Kim'],
  ['define {tree {array {nest tree}}} {nest tree}', [[]]],
  [`partial {merge {{pick {id} {${ROW}}} {omit {id} {${ROW}}}}}`, row],
  ['describe x {secret {message x {dubious string}}}', 'Kim'],
  ['coerce integer', '42'],
  ['view {mark number string} integer', '42'],
  ['format %.2f number', 19.9],
  ['regsub -all {\\s+} _ string', 'Harbour Road'],
  ['stringop -trim {} -tolower {0 end} string', ' Kim '],
  ['datetime string', '2024-07-01T10:00:00.000Z'],
  ['datetime -format %s integer', 1_719_828_000],
  ['datetime -format {%d.%m.%Y %R} -timezone Europe/Berlin string', '01.07.2024 12:00'],
  ['base64 string', 'SGVsbG8sIHdvcmxk'],
  ['base32 string', 'NBUQ===='],
  ['uu string', '9F]O'],
  ['encoding {hex string}', '4b696d'],
  ['json string', '{"id":7}'],
  ['split , integer', '1,2,3'],
  [`move {/id /key} {${ROW}}`, row],
  [`dictby id {array {${ROW}}}`, [row]],
  ['dictbyindex 0 {array {tuple {integer string}}}', [[7, 'Kim']]],
  ['rules {{self.a < self.b} x} {object {a integer b integer}}', { a: 1, b: 2 }],
  ['convert -collect {self / 1000} -compose {self * 1000} integer', 1500],
];

function costsOf(schema, json) {
  const [collector, composer] = [Collector, Composer].map((Class) => new Class(`array {${schema}}`));
  const text = flat(JSON.stringify(Array(VALUES).fill(json)));
  const [input, data] = [JSON.parse(text), collector.parse(text)];
  const jobs = [
    [collector, 'validate', input],
    [collector, 'collect', input],
    [collector, 'parse', text],
    [composer, 'stringify', data],
  ];
  return jobs.map(([object, method, given]) => {
    const { ours } = race({ ours: calling(object, method) }, [given], (result) => assert.ok(result), WARM_UP_MS, 5);
    return figure((ours * 1000) / VALUES);
  });
}

export function run({ only = '' }) {
  const words = new Set(CASES.flatMap(([schema]) => schema.split(/[\s{}]+/)));
  const runsCode = ({ args }) => Object.values(args).some((kind) => kind === 'expression' || kind === 'body');
  assert.deepEqual(
    [...BUILT_IN_METHODS].filter(([name, method]) => !words.has(name) && !runsCode(method)),
    [],
  );
  const cases = CASES.filter(([schema]) => new RegExp(only).test(schema));
  printTable(
    'Nanoseconds for one value',
    ['Schema', 'validate', 'collect', 'parse', 'stringify'],
    cases.map(([schema, json]) => [`\`${schema.replaceAll('|', '\\|')}\``, ...costsOf(schema, json)]),
  );
}
