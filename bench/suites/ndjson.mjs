import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { toAjv, toXjson } from '../dialects.mjs';
import { childPath, figure, printTable } from '../harness.mjs';
import { fill, inScratchFolder } from '../scratch.mjs';
import { small } from '../workloads.mjs';

const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

async function measure(name, args) {
  const start = performance.now();
  const child = spawn(process.execPath, ['--import', pathToFileURL(childPath('peak')).href, ...args]);
  const [hash, errors] = [createHash('sha1'), text(child.stderr)];
  for await (const chunk of child.stdout) hash.update(chunk);
  const peak = Number(/peak (\S+)/.exec(await errors)[1]);
  return { digest: hash.digest('hex'), cells: [name, figure((performance.now() - start) / 1000), figure(peak)] };
}

export function run() {
  return inScratchFolder(async (folder) => {
    const record = (id) => `${JSON.stringify({ ...small.inputs[id % 16], id })}\n`;
    const file = fill(join(folder, 'records.ndjson'), 1e9, (block) =>
      Array.from({ length: 5000 }, (_, index) => record(block * 5000 + index)).join(''),
    );
    const schema = join(folder, 'record.json');
    writeFileSync(schema, JSON.stringify(toXjson(small.shape)));
    const ours = await measure('`xjson collect`', [CLI, 'collect', schema, file]);
    const theirs = await measure('readline, JSON.parse, Ajv, JSON.stringify', [
      childPath('readline'),
      JSON.stringify(toAjv(small.shape)),
      file,
    ]);
    assert.equal(ours.digest, theirs.digest);
    printTable('1 GB of NDJSON, into a pipe', ['Program', 'Seconds', 'Peak MB'], [ours.cells, theirs.cells]);
  });
}
