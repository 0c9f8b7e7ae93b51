import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { BUILT_IN_METHODS } from '../../build/methods/table.js';
import { optionsOfSignature } from '../../build/schema/call.js';
import { TEXT_CLASSES } from '../../build/text/classes.js';
import { CLI } from '../support/scratch.js';
import { sampleSource } from './sample.js';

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
  shaped: [
    'define',
    { user: ['object', { id: 'integer', bio: ['optional', ['describe', '*/ @ts-expect-error', 'string']] }] },
    [
      'move',
      ['/a/id', '/id'],
      [
        'object',
        '-keep',
        {
          a: ['pick', ['id'], ['nest', 'user']],
          b: [
            'partial',
            [
              'merge',
              [
                ['nest', 'user'],
                ['object', { c: ['lookup', [1, 'one']] }],
              ],
            ],
          ],
          d: ['array', '-prefix', ['decimal'], ['split', ',', 'integer']],
        },
      ],
    ],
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

const unionOf = (words) => [...words].map((word) => JSON.stringify(word)).join(' | ');
const SIGNATURES = `
import type { MethodName, Signatures, TextClass } from './table.js';
import { typeOf } from './same.js';
type Flat<T> = { [Key in keyof T]: T[Key] };
typeOf<MethodName>().is<${unionOf(BUILT_IN_METHODS.keys())}>();
typeOf<TextClass>().is<${unionOf(TEXT_CLASSES.keys())}>();
${[...BUILT_IN_METHODS]
  .map(([name, method]) => {
    const real = JSON.stringify([Object.values(method.args), optionsOfSignature(method)]);
    return `typeOf<[Signatures['${name}']['args'], Flat<Signatures['${name}']['options']>]>().is<${real}>();`;
  })
  .join('\n')}
`;

const { numRuns, seed } = fc.readConfigureGlobal();
const HANDWRITTEN = ['infer', 'absence', 'composing', 'variables', 'shaping', 'helpers', 'services'];
const FLAGS = '--strict --module nodenext --target es2023 --lib es2023 --skipLibCheck'.split(' ');

/** Gives the compiler's errors. Types that run away end at the caps. */
function compile(folder, ...args) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=1024', resolve('node_modules/typescript/bin/tsc'), ...FLAGS, ...args],
    { cwd: folder, encoding: 'utf8', timeout: 120_000 },
  );
  const errors = [...stdout.matchAll(/^(\S+)\((\d+),(\d+)\): error TS\d+: (.*(?:\n .*)*)/gm)];
  expect(status, stdout + stderr).to.be.oneOf(errors.length > 0 ? [1, 2] : [0]);
  return errors.map(([, file, line, column, message]) => ({
    file,
    line: Number(line),
    column: Number(column),
    message,
  }));
}

describe('types', function () {
  this.timeout(240_000);
  let folder, errors;
  const linesOf = (file) => readFileSync(join(folder, file), 'utf8').split('\n');
  const report = (found) =>
    found.map(({ file, line, message }) => `${file}:${line}: ${message}\n${linesOf(file)[line - 1]}`).join('\n');
  const errorsIn = (...names) => errors.filter(({ file }) => names.includes(file));

  // The compiler is slow to start, so one run serves all files but those that need its declarations.
  before(() => {
    folder = mkdtempSync(join(tmpdir(), 'xjson-types-'));
    // The package is installed as a copy, so that declarations have to get by with its public names.
    for (const name of ['dist', 'package.json'])
      cpSync(name, join(folder, 'node_modules/xjson-ts', name), { recursive: true });
    for (const name of readdirSync('node_modules'))
      symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name));
    cpSync('spec/types', folder, { recursive: true, filter: (path) => !path.endsWith('.js') });
    const write = (files) => Object.entries(files).forEach(([name, text]) => writeFileSync(join(folder, name), text));

    const schemas = Object.fromEntries(
      Object.entries(FILES).map(([name, schema]) => [`${name}.json`, JSON.stringify(schema)]),
    );
    schemas['tree.xjson'] = 'object {kids {default {} {array {nest self}}} owner {optional {nest wide}}}';
    write({ ...schemas, 'package.json': '{"type": "module"}' });
    write({ 'written.d.ts': execFileSync(process.execPath, [CLI, 'types', ...Object.keys(schemas)], { cwd: folder }) });
    const generated = {
      'large.ts': LARGE,
      'sample.ts': sampleSource(Math.ceil(numRuns / 40) * 4, seed),
      'table.ts': readFileSync('lib/types/signatures.ts'),
      'signatures.ts': SIGNATURES,
      'required.cts':
        "import x = require('xjson-ts'); export const n: number = new x.Collector(['integer']).collect(1);",
    };
    write(generated);

    const files = [...HANDWRITTEN.map((name) => `${name}.ts`), ...Object.keys(generated)];
    errors = [
      ...compile(folder, ...'--declaration --emitDeclarationOnly --outDir out --types node'.split(' '), ...files),
      ...compile(folder, '--noEmit', '--exactOptionalPropertyTypes', 'helped.ts', 'mistakes.ts', 'composing.ts'),
    ];
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  const CLAIMS = {
    'are inferred for every method': ['infer.ts', 'shaping.ts'],
    'know the arguments, options and classes that the methods have': ['signatures.ts'],
    'agree with the shapes of generated schemas': ['sample.ts'],
    'say which fields may be undefined': ['absence.ts'],
    'let a composer take what it takes': ['composing.ts'],
    'let pass what is not literal': ['variables.ts'],
    'serve generic helpers, also through their declarations': ['helpers.ts', 'helped.ts'],
    'reach frameworks and CommonJS': ['services.ts', 'required.cts'],
    'are written for files, and hold in large schemas': ['large.ts', 'written.d.ts'],
  };
  for (const [claim, files] of Object.entries(CLAIMS)) it(claim, () => expect(report(errorsIn(...files))).to.equal(''));

  it('compile in all other files', () => {
    const claimed = [...Object.values(CLAIMS).flat(), 'mistakes.ts'];
    expect(report(errors.filter(({ file }) => !claimed.includes(file)))).to.equal('');
  });

  it('keep the declarations of helpers short', () => {
    expect(Math.max(...linesOf('out/helpers.d.ts').map((line) => line.length))).to.be.below(500);
  });

  it('give one short error for a mistake, at its word', () => {
    for (const [index, source] of linesOf('mistakes.ts').entries()) {
      const [, word, text] = /; \/\/ (\S+): (.*)$/.exec(source) ?? [];
      const found = errorsIn('mistakes.ts').filter(({ line }) => line === index + 1);
      expect(found, source).to.have.length(word ? 1 : 0);
      if (!word) continue;
      expect(source.slice(found[0].column - 1).slice(0, word.length), source).to.equal(word);
      expect(found[0].message, source).to.include(text);
      // An error cannot point into a variable, so it spells out the way.
      expect(found[0].message, source).to.have.length.below(word === 'kept' ? 400 : 140);
    }
  });
});
