import { readFileSync } from 'node:fs';
import { Collector, Composer } from 'xjson-ts';

const read = (path) => readFileSync(new URL(`../schemas/${path}`, import.meta.url), 'utf8');
const schema = read('menu.xjson');
const collector = new Collector(schema);

const menu = collector.parse(read('samples/menu.json'));
console.log('Collected:');
console.dir(menu, { depth: null });

console.log(`\nComposed again:\n${new Composer(schema).stringify(menu)}`);

const { error } = collector.safeParse('{"articles": [{"id": 7, "name": "Grissini", "price": "12,70"}]}');
console.log(`\nA request with a mistake:\n${error.message}`);
