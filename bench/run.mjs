// npm run bench -- [SUITE…] [--only PATTERN] [--chart FILE.svg]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const SUITES = [
  'realistic',
  'jobs',
  'imported',
  'methods',
  'startup',
  'memory',
  'scaling',
  'sandbox',
  'rules',
  'diff',
  'fastify',
  'ndjson',
  'contracts',
  'types',
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, chart: { type: 'string' } },
});
const unknown = positionals.find((name) => !SUITES.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${SUITES.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of positionals.length > 0 ? positionals : SUITES)
  await (await import(`./suites/${name}.mjs`)).run(values);
