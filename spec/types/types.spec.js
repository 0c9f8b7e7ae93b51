import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'chai';
import { CLI, useScratch } from '../support/scratch.js';

const FIELDS = ['integer', ['optional', 'string'], ['array', ['nullable', 'number']], ['default', false, 'boolean']];
const wide = [
  'object',
  Object.fromEntries(Array.from({ length: 200 }, (_, index) => [`f${index}`, FIELDS[index % 4]])),
];
const deep = Array.from({ length: 12 }).reduce(
  (inner) => ['object', { id: 'integer', next: ['optional', ['array', inner]] }],
  ['datetime', 'string'],
);

/** `xjson types` must say of these files what `Infer` says of the same lists. */
const FILES = {
  wide,
  deep,
  scalars: [
    'tuple',
    [
      'boolean',
      'true',
      ['integer', '-big'],
      ['enum', ['a"', 2, null]],
      'verbatim',
      'encoded',
      ['const', { a: [1] }],
      ['not', 'string'],
    ],
  ],
  operators: [
    'tuple',
    [
      ['hex', ['nullable', 'string']],
      ['mark', 'm', 'number'],
      ['json', 'string'],
      ['view', 'string', ['datetime', 'string']],
      ['default', 'n/a', 'integer'],
    ],
  ],
  renamed: [
    'object',
    '-rename',
    { a_b: 'a b' },
    {
      a_b: ['duples', { n: 'integer' }],
      c: ['map', '-map', 'string', ['tuples', ['string']]],
      d: ['if', 'integer', 'pass', 'string', 'escalate'],
    },
  ],
  keyed: [
    'dictby',
    '-map',
    'id',
    ['array', ['object', { id: 'integer', rows: ['dictbyindex', 0, ['array', ['tuple', ['string', 'number']]]] }]],
  ],
};

const titled = (name) => name[0].toUpperCase() + name.slice(1);
const LARGE = `
import { Collector, Composer, type Infer, type InferJson } from 'xjson-ts';
import type * as Written from './written.js';
import { typeOf } from './same.js';
${Object.entries(FILES)
  .map(
    ([name, schema]) =>
      `const ${name} = new Collector(${JSON.stringify(schema)});\ntypeOf<Infer<typeof ${name}>>().is<Written.${titled(name)}>();`,
  )
  .join('\n')}
typeOf<InferJson<typeof wide>>().is<Written.WideJson>();
typeOf(wide.collect(0).f198).is<(number | null)[]>();
typeOf(deep.collect(0)${'.next![0]!'.repeat(12)}).is<Date>();
new Composer(${JSON.stringify(deep)}).stringify(deep.collect(0));
typeOf<Written.Tree['kids'][number]['owner']>().is<Written.Wide | undefined>();
// @ts-expect-error: mistyped at the bottom
new Collector(${JSON.stringify(deep).replace('datetime', 'datetim')});
`;

describe('types', () => {
  const scratch = useScratch();

  it('are inferred for every method, written for files, and hold in large schemas', () => {
    // The package is installed as a copy, so that declarations have to get by with its public names.
    for (const name of ['dist', 'package.json'])
      cpSync(name, scratch.path('node_modules/xjson-ts', name), { recursive: true });
    for (const name of readdirSync('node_modules'))
      symlinkSync(resolve('node_modules', name), scratch.path('node_modules', name));
    cpSync('spec/types', scratch.folder, { recursive: true, filter: (path) => !path.endsWith('.js') });
    const schemas = Object.fromEntries(
      Object.entries(FILES).map(([name, schema]) => [`${name}.json`, JSON.stringify(schema)]),
    );
    schemas['tree.xjson'] = 'object {kids {default {} {array {nest self}}} owner {optional {nest wide}}}';
    scratch.write({
      ...schemas,
      'package.json': '{"type": "module"}',
      'large.ts': LARGE,
      'required.cts':
        "import x = require('xjson-ts'); export const n: number = new x.Collector(['integer']).collect(1);",
    });
    scratch.write({
      'written.d.ts': execFileSync(process.execPath, [CLI, 'types', ...Object.keys(schemas)], { cwd: scratch.folder }),
    });

    const flags =
      '--strict --declaration --emitDeclarationOnly --outDir out --module nodenext --target es2023 --types node --skipLibCheck'.split(
        ' ',
      );
    const files = ['infer.ts', 'services.ts', 'large.ts', 'required.cts'];
    const { status, stdout } = spawnSync(
      process.execPath,
      [resolve('node_modules/typescript/bin/tsc'), ...flags, ...files],
      { cwd: scratch.folder, encoding: 'utf8' },
    );
    expect(status, stdout).to.equal(0);
  });
});
