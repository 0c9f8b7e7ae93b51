import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { BUILT_IN_METHODS } from '../build/methods/table.js';
import { descendants } from '../build/schema/tree.js';
import { thrown } from './support/expect.js';
import { useScratch } from './support/scratch.js';
import { readTree } from './support/tree.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(page, 'utf8');
const blocksOf = (page, language) =>
  Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), (match) => match[1]);

const ROWS = read('docs/methods.md')
  .split('\n')
  .map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  )
  .filter((cells) => /^[→←↔]$/.test(cells[2] ?? ''));

describe('the examples in methods.md', () => {
  const plain = (cell) => cell.slice(1, -1);
  const valueOf = (cell) => new Function(`return ${plain(cell)}`)();
  function check(work, cell, wanted) {
    if (cell.startsWith('`')) expect(work()).to.deep.equal(wanted(cell));
    else expect(thrown(work).code).to.equal(cell);
  }

  for (const [schema, json, arrow, data] of ROWS) {
    it(`${schema} ${arrow}`, () => {
      if (arrow !== '←') check(() => new Collector(plain(schema), { trusted: true }).parse(plain(json)), data, valueOf);
      if (arrow !== '→')
        check(() => new Composer(plain(schema), { trusted: true }).stringify(valueOf(data)), json, plain);
    });
  }

  it('use every method, and the page names every option', () => {
    const trees = ROWS.map(([schema]) => readTree(plain(schema)));
    const used = new Set(trees.flatMap((tree) => Array.from(descendants(tree), ({ name }) => name)));
    expect([...BUILT_IN_METHODS.keys()].filter((name) => !used.has(name))).to.deep.equal([]);
    const options = [...BUILT_IN_METHODS.values()].flatMap((method) => Object.keys(method.options));
    expect(options.filter((option) => !new RegExp(`${option}\\b`).test(read('docs/methods.md')))).to.deep.equal([]);
  });
});

describe('the manual', () => {
  const scratch = useScratch();

  for (const page of PAGES) {
    blocksOf(page, 'js').forEach((block, index) => {
      it(`${page}: example ${index + 1} gives what it says`, () => {
        const script = block.replace(/^(?!\s|\/\/)((?:(?!;$)[^])+?); \/\/ → (.*)$/gm, 'same($1, $2);');
        expect(script).to.include('same(').and.not.include('// →');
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
    scratch.write({ 'order.json': sample, 'order.xjson': schema });
    expect([
      scratch.xjson('infer order.json').stdout,
      scratch.xjson('validate order.xjson order.json').status,
    ]).to.deep.equal([draft, 0]);
    scratch.write({ 'order.json': sample.replace('kim@example.org', 'kim') });
    expect(scratch.xjson('validate order.xjson order.json').stderr).to.equal(complaint);
  });
});
