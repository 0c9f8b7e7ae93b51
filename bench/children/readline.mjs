// What one would write without xjson. Output goes out in batches, and waits for the reader.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import Ajv from 'ajv';

const [schema, file] = process.argv.slice(2);
const validate = new Ajv().compile(JSON.parse(schema));
let batch = '';
for await (const line of createInterface({ input: createReadStream(file), crlfDelay: Infinity })) {
  const record = JSON.parse(line);
  if (validate(record)) batch += `${JSON.stringify(record)}\n`;
  if (batch.length < 65_536) continue;
  if (!process.stdout.write(batch)) await once(process.stdout, 'drain');
  batch = '';
}
process.stdout.write(batch);
