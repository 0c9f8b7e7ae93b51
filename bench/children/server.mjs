// A Fastify server on loopback that answers with the rows it gets.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Fastify from 'fastify';
import { Collector, Composer } from 'xjson-ts';
import { xjsonPlugin } from 'xjson-ts/fastify';
import { loadSchemas } from 'xjson-ts/node';
import { toJsonSchema, toXjson } from '../dialects.mjs';
import { rows, small } from '../workloads.mjs';

const [kind, folder] = process.argv.slice(2);
const app = Fastify();
const echo = (url, body, response) =>
  app.post(url, { schema: { body, response: { 200: response } } }, async (request) => request.body);

if (kind !== 'native') await app.register(xjsonPlugin);
if (kind !== 'reloading') {
  for (const [url, { shape }] of Object.entries({ '/small': small, '/rows': rows })) {
    if (kind === 'native') echo(url, toJsonSchema(shape), toJsonSchema(shape));
    else echo(url, new Collector(toXjson(shape)), new Composer(toXjson(shape)));
  }
} else {
  const save = (text) => {
    writeFileSync(join(folder, '.next'), text);
    renameSync(join(folder, '.next'), join(folder, 'rows.json'));
  };
  const schemaOf = (serial) => JSON.stringify(toXjson(rows.shape).toSpliced(1, 0, '-max', 1000 + serial));
  save(schemaOf(0));
  let refused = 0;
  const schemas = await loadSchemas(folder, { onError: () => refused++ });
  echo('/rows', schemas.collector('rows'), schemas.composer('rows'));
  process.on('message', async (serial) => {
    save(serial % 5 === 0 ? schemaOf(serial).slice(0, 30) : schemaOf(serial));
    await schemas.reload();
    if (serial % 20 === 0) globalThis.gc();
    process.send({ refused, heap: process.memoryUsage().heapUsed / 1e6 });
  });
}

await app.listen({ host: '127.0.0.1', port: 0 });
process.send(app.server.address().port);
process.on('disconnect', () => process.exit());
