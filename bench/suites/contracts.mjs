import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { loadSchemas } from 'xjson-ts/node';
import { figure, median, printTable, timed } from '../harness.mjs';
import { inScratchFolder } from '../scratch.mjs';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
const ROUNDS = 5;

const xjson = (...args) => execFileSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28 });

/** Twelve fields. No two schemas have the same type, and they nest each other as a tree. */
function schemaOf(index) {
  const parent = index === 0 ? 'self' : `s${(index - 1) >> 2}`;
  return `object {
	id${index} {integer -min 1}
	name {string -min 1 -max ${40 + index}}
	email {optional {string -is email}}
	code {string -regexp {^[A-Z]+-[0-9]+$}}
	status {enum {open paid void${index}}}
	quantity {default 1 {integer -min 1 -max 99}}
	price {format %.2f {number -min 0}}
	placed {datetime string}
	tags {array -max 20 string}
	address {nullable {object {street string city string zip${index} {optional string}}}}
	extras {map string number}
	parent {optional {nest ${parent}}}
}
`;
}

async function loading(folder, options) {
  const start = performance.now();
  await loadSchemas(folder, options);
  return performance.now() - start;
}

async function measure(scratch, count) {
  const [folder, file] = [join(scratch, `${count}`), join(scratch, `${count}.json`)];
  mkdirSync(folder);
  for (let index = 0; index < count; index++) writeFileSync(join(folder, `s${index}.xjson`), schemaOf(index));
  const text = xjson('contract', folder);
  writeFileSync(file, text);
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    rounds.push([
      await loading(folder),
      await loading(folder, { contract: JSON.parse(text) }),
      timed(() => xjson('check', '--contract', file, folder)).milliseconds,
    ]);
  }
  return rounds[0].map((_, column) => median(rounds.map((round) => round[column])));
}

export async function run() {
  const [few, many] = await inScratchFolder(async (scratch) => [
    await measure(scratch, 200),
    await measure(scratch, 2000),
  ]);
  const jobs = ['`loadSchemas`', '`loadSchemas` with the contract', '`xjson check --contract`, a whole process'];
  printTable(
    'A folder against its contract, both directions of every schema (ms)',
    ['What', '200 schemas', '2,000 schemas', 'Growth'],
    jobs.map((job, index) => [
      job,
      figure(few[index]),
      figure(many[index]),
      `${(many[index] / few[index]).toFixed(1)}×`,
    ]),
  );
}
