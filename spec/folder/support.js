import { expect } from 'chai';
import { loadSchemas } from 'xjson-ts/node';
import { contractJson } from '../../build/tools/contract/print.js';
import { recordContract } from '../../build/tools/contract/record.js';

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
