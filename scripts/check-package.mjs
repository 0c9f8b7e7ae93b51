// Installs the package as a user would, from a tarball and from git, and runs its main job in each way.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const ENTRIES = ['json-patch', 'json-schema', 'tools', 'node', 'http', 'express', 'fastify'].map(
  (name) => `xjson-ts/${name}`,
);
const JOB = `console.log(new Collector('array {expr x {x + 1} {integer -test {x > 0}}}', { trusted: true }).parse('[1]'), new Collector('hex {string -regexp (ff)+}').collect('ff')[0], diff([1, 2], [2, 3]).length)`;

function tryInstalled(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--engine-strict', source);
  const asModule = `import { Collector, diff } from 'xjson-ts'; ${ENTRIES.map((entry) => `import '${entry}';`).join(' ')} ${JOB}`;
  const asScript = `const { Collector, diff } = require('xjson-ts'); ${JSON.stringify(ENTRIES)}.forEach((entry) => require(entry)); ${JOB}`;
  assert.equal(run(folder, process.execPath, '--input-type=module', '--eval', asModule), '[ 2 ] 255 2\n');
  assert.equal(run(folder, process.execPath, '--eval', asScript), '[ 2 ] 255 2\n');
  const schemas = 'node_modules/xjson-ts/schemas';
  assert.match(
    run(folder, 'node_modules/.bin/xjson', 'collect', `${schemas}/menu.xjson`, `${schemas}/samples/menu.json`),
    /"price": "3.50"/,
  );
  console.log(`import, require and xjson work from ${source}`);
}

const LARGEST_BUNDLE = 135_000;

function weighBundle() {
  const stdin = {
    contents: `import { Collector } from 'xjson-ts'; new Collector('string').parse('""');`,
    resolveDir: '.',
  };
  const { outputFiles } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'esm',
    write: false,
  });
  const { length } = gzipSync(outputFiles[0].contents);
  console.log(`a browser bundle of one collector has ${length} bytes gzipped`);
  assert.ok(length <= LARGEST_BUNDLE, `that is more than ${LARGEST_BUNDLE}`);
}

const scratch = mkdtempSync(join(tmpdir(), 'xjson-package-'));
try {
  run('.', 'npm', 'pack', '--silent', '--pack-destination', scratch);
  weighBundle();
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(run('.', 'node_modules/.bin/publint', '--strict', tarball));
  console.log(run('.', 'node_modules/.bin/attw', '--format', 'ascii', '--no-emoji', tarball));
  tryInstalled(join(scratch, 'from-tarball'), tarball);
  tryInstalled(join(scratch, 'from-git'), `git+${pathToFileURL('.')}`);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
