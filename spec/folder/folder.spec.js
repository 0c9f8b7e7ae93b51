import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { loadSchemas } from 'xjson-ts/node';
import { thrown } from '../support/expect.js';
import { until, useScratch } from '../support/scratch.js';
import { rejection } from './support.js';

describe('loadSchemas', () => {
  const scratch = useScratch();
  let schemas;
  afterEach(() => schemas?.close());

  it('names each file, however it was saved, and lets nest find its neighbours', async () => {
    scratch.write({
      'list.XJSON': Buffer.from('\ufeffarray {nest item}\r\n', 'utf16le'),
      'item.json': '\ufeff["format", "%.1f", "number"]',
      'notes.txt': 'x',
      '.swap.xjson': '{',
    });
    schemas = await loadSchemas(scratch.folder);
    expect([schemas.collector('list').collect([1]), schemas.composer('list').stringify([1])]).to.deep.equal([
      ['1.0'],
      '[1.0]',
    ]);
    expect(thrown(() => schemas.collector('lsit')).message).to.equal(
      'there is no schema file named "lsit"; did you mean "list"?',
    );
  });

  it('tells onWarning of likely mistakes, and refuses the set if that throws', async () => {
    const warnings = [];
    let onWarning = (warning) => warnings.push(warning);
    scratch.write({ 'a.xjson': 'array {nest b}', 'b.xjson': '# Few.\ninteger -min 10 -max 1' });
    schemas = await loadSchemas(scratch.folder, { onWarning: (warning) => onWarning(warning) });
    expect(warnings).to.have.length(1);
    expect(warnings[0]).to.include({ file: scratch.path('b.xjson'), line: 2 });

    onWarning = ({ message }) => expect.fail(message);
    scratch.write({ 'a.xjson': 'string' });
    expect((await rejection(schemas.reload())).message).to.equal(warnings[0].message);
    expect(schemas.collector('a').validate([])).to.equal(true);
  });

  const BROKEN = [
    ['a.xjson', 'describe\n  -example 1 Name {nest item}', 'BAD_ARGUMENT 2:12'],
    ['a.xjson', 'describe\n  -counterexample x Name {nest item}', 'BAD_ARGUMENT 2:19'],
    ['a.xjson', 'array {\n  nest itme\n}', 'UNKNOWN_NESTED 2:8'],
    ['a.xjson', 'integer -test true', 'CODE_FORBIDDEN 1:15'],
    ['a.xjson', '# nothing yet\n', 'SYNTAX 1:1'],
    ['a.json', '["object", {\n  "a": ["array", "strng"]}]', 'UNKNOWN_METHOD 2:18'],
    ['a.json', '["array",\n "string",]', 'SYNTAX 2:10'],
    ['item.json', '"string"', 'AMBIGUOUS_FIELD 1:1'],
  ];
  for (const [name, text, wanted] of BROKEN) {
    it(`checks all at load: ${wanted}`, async () => {
      scratch.write({ 'item.xjson': 'string', [name]: text });
      const { code, file, line, column, message } = await rejection(loadSchemas(scratch.folder));
      expect(`${code} ${line}:${column}`).to.equal(wanted);
      expect(message.startsWith(`${file}:${line}:${column}: `) && file.startsWith(scratch.folder)).to.equal(true);
    });
  }

  it('tells of a missing folder', async () =>
    expect(await rejection(loadSchemas(scratch.path('none')))).to.include({ name: 'SchemaError' }));

  it('takes a schema that only composes', async () => {
    scratch.write({ 'a.xjson': 'const string 5' });
    schemas = await loadSchemas(scratch.folder);
    expect([schemas.composer('a').compose(0), thrown(() => schemas.collector('a')).code]).to.deep.equal([
      '5',
      'WRONG_ARGS',
    ]);
  });

  it('swaps the whole set, and objects handed out earlier follow', async () => {
    scratch.write({ 'a.xjson': 'array {nest b}', 'b.xjson': 'integer' });
    schemas = await loadSchemas(scratch.folder);
    const [a, b] = ['a', 'b'].map(schemas.collector);
    const outside = new Collector('object {b {nest b}}', { nested: { b } });
    const verdicts = () => [
      a.validate([1]),
      b.validate(1),
      b.safeCollect(1).ok,
      outside.validate({ b: 1 }),
      !b['~standard'].validate(1).issues,
    ];
    for (let call = 0; call < 200; call++) expect([b.collect(1), ...verdicts()]).to.not.include(false);
    scratch.write({ 'b.xjson': 'string' });
    expect(await schemas.reload()).to.equal(true);
    expect([b.collect('x'), ...verdicts()]).to.not.include(true);
  });

  it('keeps the last good set when any file is broken, half written or gone', async () => {
    scratch.write({ 'a.xjson': 'integer', 'b.xjson': 'integer' });
    schemas = await loadSchemas(scratch.folder);
    const a = schemas.collector('a');
    for (const text of ['object {x {arr', '']) {
      scratch.write({ 'a.xjson': 'string', 'b.xjson': text });
      expect(await rejection(schemas.reload())).to.include({ code: 'SYNTAX', file: scratch.path('b.xjson'), line: 1 });
    }
    scratch.write({ 'b.xjson': 'integer' });
    rmSync(scratch.path('a.xjson'));
    expect((await rejection(schemas.reload())).reason).to.equal('the schema a is in use, but its file is gone');
    expect(a.collect(1)).to.equal(1);
  });

  it('watches saves by rename, and reports a broken one once', async () => {
    const errors = [];
    const save = (text) => (
      scratch.write({ '.a.tmp': text }),
      renameSync(scratch.path('.a.tmp'), scratch.path('a.xjson'))
    );
    save('const 1');
    schemas = await loadSchemas(scratch.folder, { watch: true, onError: (error) => errors.push(error) });
    const a = schemas.collector('a');
    save('const {');
    await until(() => errors.length > 0);
    expect(a.collect(0)).to.equal(1);
    save('const 2');
    await until(() => a.collect(0) === 2);
    expect(errors.map(({ line, column }) => [line, column])).to.deep.equal([[1, 7]]);
  });

  const relink = (target, name) => (
    symlinkSync(target, scratch.path('next')),
    renameSync(scratch.path('next'), scratch.path(name))
  );

  for (const [layout, folder] of [
    ['as Kubernetes does', '.'],
    ['that is the folder itself', '..data'],
  ]) {
    it(`follows a swapped link ${layout}`, async () => {
      scratch.write({ '..v1/a.xjson': 'const 1', '..v2/a.xjson': 'const 2' });
      relink('..v1', '..data');
      relink('..data/a.xjson', 'a.xjson');
      schemas = await loadSchemas(scratch.path(folder), { watch: true });
      const a = schemas.collector('a');
      expect(a.collect(0)).to.equal(1);
      relink('..v2', '..data');
      await until(() => a.collect(0) === 2);
    });
  }
});
