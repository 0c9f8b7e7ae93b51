// Runs the cases on standard input. Each schema is printed first, so that the last line tells which one did not end well.
import { readFileSync, writeSync } from 'node:fs';
import { Collector, Composer, XjsonError } from 'xjson-ts';

const ends = { accepted: 0, stopped: 0 };

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof XjsonError)) throw error;
    if (error.name === 'ValidationError' && error.code === 'LIMIT_EXCEEDED') ends.stopped++;
    return undefined;
  }
}

JSON.parse(readFileSync(0, 'utf8')).forEach(({ schema, inputs }, index) => {
  writeSync(1, `${schema.slice(0, 3000)}\n`);
  const options = { jit: index % 2 === 0 };
  const [collector, composer] = [Collector, Composer].map((Class) => attempt(() => new Class(schema, options)));
  const before = ends.stopped;
  for (const input of inputs) {
    if (ends.stopped > before + 1) break;
    if (attempt(() => collector?.collect(input)) !== undefined) ends.accepted++;
    attempt(() => composer?.stringify(input));
  }
});
writeSync(1, JSON.stringify(ends));
