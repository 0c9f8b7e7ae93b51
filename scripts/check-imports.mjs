// Fails on an import that points up, which any circle between folders has, and on a circle between files.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';

/** From the bottom up. The folders of one layer do not know each other. */
const LAYERS = [
  ['errors'],
  ['json'],
  ['text'],
  ['patch', 'schema'],
  ['shape'],
  ['sandbox', 'cel'],
  ['runtime'],
  ['methods'],
  ['types'],
  ['engine'],
  ['json-schema'],
  ['tools'],
  ['http', 'folder'],
  ['cli', 'index.ts'],
];
const IMPORT = /^(?:import|export) (type )?[^;']*?'(\.[^']+)js';|\bimport\('(\.[^']+)js'\)/gm;

const root = process.argv[2] ?? 'lib';
const files = readdirSync(root, { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /\.c?ts$/.test(file));
const folderOf = (file) => file.split('/')[0];
const layerOf = (file) => LAYERS.findIndex((folders) => folders.includes(folderOf(file)));
const faults = files.filter((file) => layerOf(file) < 0).map((file) => `${file} is in no layer`);

/** What each file loads when it runs. Types may refer to each other within a folder. */
const loads = new Map(files.map((file) => [file, []]));
for (const file of files) {
  for (const [, isType, path, lazyPath] of readFileSync(join(root, file), 'utf8').matchAll(IMPORT)) {
    const target = posix.join(posix.dirname(file), `${path ?? lazyPath}ts`);
    if (folderOf(target) !== folderOf(file) && layerOf(target) >= layerOf(file)) {
      faults.push(`${file} imports ${target}, which is not below it`);
    }
    if (!isType) loads.get(file).push(target);
  }
}

const done = new Set();
function visit(file, trail) {
  if (trail.includes(file)) faults.push(`a circle: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
  else if (!done.has(file)) {
    for (const target of loads.get(file) ?? []) visit(target, [...trail, file]);
    done.add(file);
  }
}
for (const file of files) visit(file, []);

for (const fault of faults) console.error(fault);
process.exitCode = faults.length > 0 ? 1 : 0;
