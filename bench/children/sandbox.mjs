import { Collector } from 'xjson-ts';
import { figure, median, timed } from '../harness.mjs';

const DEADLINE = 200;
const RUNAWAYS = {
  'an endless loop': 'for (;;);',
  'endless allocation': 'for (const all = []; ; ) all.push(new Uint8Array(1e6).fill(1));',
  'endless recursion': 'const again = () => again() + 1; return again();',
  "`new Array(2e8).join('')`": "return new Array(2e8).join('');",
  '`JSON.parse` of a million `[`': "return JSON.parse('['.repeat(1e6));",
};

const nested = (levels) => Array.from({ length: levels }).reduce((inner) => [inner], true);
const HOSTILE = {
  '`(a+)+$` on 100,000 characters': ['string -regexp (a+)+$', `${'a'.repeat(100_000)}!`],
  'the glob `*a*a*a*a*a*a*b` on as many': ['string -match *a*a*a*a*a*a*b', 'a'.repeat(100_000)],
  '`regsub -all a*b\\|a` on as many': ['regsub -all a*b|a x string', 'a'.repeat(100_000)],
  '`%2000000000d`': ['format %2000000000d integer', 1],
  'twenty `-map {a aaaaaaaa}`': [`stringop ${'-map {a aaaaaaaa} '.repeat(20)} string`, 'a'],
  '`anyof {{nest self} {nest self}}`': ['anyof {{nest self} {nest self}}', 1],
  'two recursive branches, 60 deep': ['anyof {{array {nest self}} {array -min 0 {nest self}}}', nested(60)],
};

function codeOf(work) {
  try {
    work();
    return 'accepted';
  } catch (error) {
    return error.code;
  }
}

const stopped = (name, work) => {
  const { milliseconds, result } = timed(() => codeOf(work));
  return [name, `${result} after ${figure(milliseconds)} ms`];
};
const hooked = (body, limits) =>
  new Collector(['apply', 'x', `if (x) { ${body} } return x;`, 'integer'], { trusted: true, limits });
const perCall = (times, work) =>
  median(Array.from({ length: 9 }, () => timed(() => Array.from({ length: times }, work)).milliseconds)) / times;
const megabytes = () => (globalThis.gc(), figure(process.memoryUsage().rss / 1e6));

const rows = [['Starting the sandbox', `${figure(timed(() => hooked('')).milliseconds)} ms`]];
for (const [name, body] of Object.entries(RUNAWAYS)) {
  const collector = hooked(body, { hookTime: DEADLINE });
  rows.push(stopped(`${name}, with ${DEADLINE} ms allowed`, () => collector.collect(1)));
  collector.collect(0);
}
for (const [name, [schema, input]] of Object.entries(HOSTILE))
  rows.push(stopped(name, () => new Collector(schema).collect(input)));
rows.push(['Peak memory of all that', `${figure(process.resourceUsage().maxRSS / 1e3)} MB`]);

const many = new Collector('array {integer -test {x > 0}}', { trusted: true });
const one = new Collector('object {id {integer -test {x > 0}} name string}', { trusted: true });
const thousand = Array.from({ length: 1000 }, (_, index) => index + 1);
rows.push(['One hook', `${figure(perCall(5, () => many.collect(thousand)))} µs`]);
rows.push([
  'A whole `collect` with one hook',
  `${figure(1000 * perCall(5000, () => one.collect({ id: 1, name: 'a' })))} µs`,
]);
const sizes = Array.from({ length: 5 }, () => {
  for (let call = 0; call < 200; call++) many.collect(thousand);
  return megabytes();
});
rows.push(['Memory after each 200,000 hook runs', `${sizes.join(', ')} MB`]);
console.log(JSON.stringify(rows));
