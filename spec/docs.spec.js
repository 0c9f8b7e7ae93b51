import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { lint } from 'xjson-ts/tools';
import { BUILT_IN_METHODS } from '../build/methods/table.js';
import { descendants } from '../build/schema/tree.js';
import { checkExamples } from '../build/tools/examples.js';
import { thrown } from './support/expect.js';
import { useScratch } from './support/scratch.js';
import { readTree } from './support/tree.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, 'utf8');
const blocksOf = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), (match) => match[1]);

const LANGUAGE = PAGES.filter((page) => page.startsWith('docs/methods'))
  .map(read)
  .join('\n');

/** The rows of the tables that have an arrow in their last column but one. */
const rowsOf = (text) =>
  text
    .split('\n')
    .map((line) =>
      line
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    )
    .filter((cells) => /^[→←↔]$/.test(cells.at(-2) ?? ''));

const plain = (cell) => cell.slice(1, -1);
const valueOf = (cell) => new Function(`return ${plain(cell)}`)();
function check(work, cell, wanted) {
  if (cell.startsWith('`')) expect(work()).to.deep.equal(wanted(cell));
  else expect(thrown(work).code).to.equal(cell);
}

function checkRow(schema, [json, arrow, data], options) {
  if (arrow !== '←') check(() => new Collector(schema, options).parse(plain(json)), data, valueOf);
  if (arrow !== '→') check(() => new Composer(schema, options).stringify(valueOf(data)), json, plain);
}

describe('the examples of the schema language', () => {
  const ROWS = rowsOf(LANGUAGE);
  for (const [schema, ...row] of ROWS) {
    it(`${schema} ${row[1]}`, () => checkRow(plain(schema), row, { trusted: true }));
  }

  it('are all named in the index', () => {
    const index = read('docs/methods.md').split('## ')[0];
    expect([...BUILT_IN_METHODS.keys()].filter((name) => !index.includes(`\`${name}\``))).to.deep.equal([]);
  });

  it('use every method, and the pages name every option', () => {
    const trees = ROWS.map(([schema]) => readTree(plain(schema)));
    const used = new Set(trees.flatMap((tree) => Array.from(descendants(tree), ({ name }) => name)));
    expect([...BUILT_IN_METHODS.keys()].filter((name) => !used.has(name))).to.deep.equal([]);
    const options = [...BUILT_IN_METHODS.values()].flatMap((method) => Object.keys(method.options));
    expect(options.filter((option) => !new RegExp(`${option}\\b`).test(LANGUAGE))).to.deep.equal([]);
  });
});

describe('the recipes', () => {
  for (const recipe of read('docs/recipes.md').split(/^### /m).slice(1)) {
    it(recipe.split('\n')[0], () => {
      const [, schema] = /^```text\n(.*?)^```/ms.exec(recipe);
      expect(rowsOf(recipe).length).to.be.above(0);
      for (const row of rowsOf(recipe)) checkRow(schema, row);
      expect([...lint(new Collector(schema)), ...lint(new Composer(schema))]).to.deep.equal([]);
      checkExamples(new Collector(schema));
    });
  }
});

describe('the warnings in errors.md', () => {
  const [, section] = read('docs/errors.md').split('## Warnings');
  const rows = Array.from(section.matchAll(/^\| `(\w+)` \|.*\| `(.*)` \|$/gm));

  it('each have an example that draws them', () => {
    const declared = read('lib/methods/advice/advice.ts').match(/(?<=\| ')[A-Z_]+/g);
    expect(rows.map(([, code]) => code)).to.deep.equal(declared);
    for (const [, code, schema] of rows)
      expect(
        lint(new Collector(schema)).map((each) => each.code),
        schema,
      ).to.deep.equal([code]);
  });
});

describe('the manual', () => {
  const scratch = useScratch();

  for (const page of PAGES) {
    blocksOf(page, 'js').forEach((block, index) => {
      it(`${page}: example ${index + 1} gives what it says`, () => {
        const script = block.replace(/^(?!\s|\/\/)((?:(?!;$)[^])+?); \/\/ → (.*)$/gm, 'same($1, $2);');
        expect(script)
          .to.match(/same\(|assert\./)
          .and.not.include('// →');
        execFileSync(
          process.execPath,
          ['--input-type=module', '--eval', `import { deepStrictEqual as same } from 'node:assert';\n${script}`],
          { stdio: 'pipe' },
        );
      });
    });

    it(`${page} has no broken link`, () => {
      for (const [, path, anchor] of read(page).matchAll(/\]\((?!http)([^)#\s]*)(?:#([^)]+))?\)/g)) {
        const target = path ? join(dirname(page), path) : page;
        expect(existsSync(target), target).to.equal(true);
        const headings =
          anchor &&
          Array.from(read(target).matchAll(/^#+ (.*)/gm), ([, text]) =>
            text
              .toLowerCase()
              .replace(/[^\w ]/g, '')
              .replaceAll(' ', '-'),
          );
        if (anchor) expect(headings, target).to.include(anchor);
      }
    });
  }

  it('takes an administrator from the sample to the schema', () => {
    const [[sample], [draft, schema, complaint]] = ['json', 'text'].map((language) =>
      blocksOf('docs/administrators.md', language),
    );
    expect(lint(new Collector(schema))).to.deep.equal([]);
    scratch.write({ 'order.json': sample, 'order.xjson': schema });
    expect([
      scratch.xjson('infer order.json').stdout,
      scratch.xjson('validate order.xjson order.json').status,
    ]).to.deep.equal([draft, 0]);
    scratch.write({ 'order.json': sample.replace('kim@example.org', 'kim') });
    expect(scratch.xjson('validate order.xjson order.json').stderr).to.equal(complaint);
  });
});
