import { readFileSync } from 'node:fs';
import { Collector, decode } from 'xjson-ts';

const [task, file] = process.argv.slice(2);
const ROWS = 'array {object {id integer name string price number extra boolean}}';

function heap() {
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

const peakOf = (parse) => () => parse(readFileSync(file, 'utf8')).length && process.resourceUsage().maxRSS / 1e3;

const TASKS = {
  native: peakOf(JSON.parse),
  parse: peakOf((text) => new Collector(ROWS).parse(text)),
  decode: peakOf(decode),

  churn() {
    return Array.from({ length: 5 }, (_, batch) => {
      for (let index = 0; index < 5000; index++) {
        const key = `key${batch}_${index}`;
        new Collector(['object', { [key]: ['array', 'integer'], name: 'string' }]).collect({ [key]: [1], name: 'a' });
      }
      return heap();
    });
  },

  retained() {
    const before = heap();
    const collector = new Collector('object -discard {name string}');
    const parse = () => collector.parse(`{"name": "a name of some length", "rest": ${readFileSync(file, 'utf8')}}`);
    const kept = parse();
    return kept.name.length && heap() - before;
  },
};

console.log(JSON.stringify(TASKS[task]()));
