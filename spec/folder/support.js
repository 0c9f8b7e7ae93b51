import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { loadSchemas } from 'xjson-ts/node';
import { contractJson } from '../../build/tools/contract/print.js';
import { recordContract } from '../../build/tools/contract/record.js';
import { addressOf, CLI } from '../support/scratch.js';

export const rejection = (promise) =>
  promise.then(
    () => expect.fail('it did not reject'),
    (error) => error,
  );

/** What `xjson contract` prints, without the time that a process takes to start. */
export async function contractOf(folder, { collect = [], compose = [] }, { trusted } = {}) {
  const schemas = await loadSchemas(folder, { trusted });
  const objects = (names, get) => Object.fromEntries(names.map((name) => [name, get(name)]));
  const stored = recordContract({
    collect: objects(collect, schemas.collector),
    compose: objects(compose, schemas.composer),
  });
  return JSON.parse(contractJson(stored));
}

/** Starts `xjson playground` on a folder. Gives the process, and the address that it prints. */
export async function startWorkbench(folder, ...flags) {
  const child = spawn(process.execPath, [CLI, 'playground', folder, '--port', '0', ...flags]);
  const printed = once(child.stdout, 'data');
  await addressOf(child);
  return { child, address: /http:\S+/.exec(await printed)[0] };
}
