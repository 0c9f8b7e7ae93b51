import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { defineMethod, makeCollectorClass, makeComposerClass } from 'xjson-ts';
import { toJsonSchema } from 'xjson-ts/json-schema';
import { compare } from 'xjson-ts/tools';
import { rejects } from '../support/expect.js';
import { useScratch } from '../support/scratch.js';

describe("the manual's custom method", () => {
  const { write, xjson } = useScratch();
  const record = /^const words = .*?^\}\);/ms.exec(readFileSync('docs/custom-methods.md', 'utf8'))[0];
  const library = JSON.stringify(pathToFileURL(resolve('dist/index.js')).href);

  beforeEach(() =>
    write({
      'methods.mjs': `import { defineMethod } from ${library};\n${record}\nexport default { '@words': words };`,
      'a.xjson':
        'object {path {@words {string -min 1}} tags {@words {optional string}} more {default {} {@words string}}}',
    }),
  );

  it('has its types written', () => {
    expect(xjson('types --methods methods.mjs a.xjson').stdout.replace(/\s+/g, ' '))
      .to.include('type A = { path: string[]; tags?: string[]; more: string[]; }')
      .and.include('type AJson = { path: string; tags?: string; more?: string; }');
  });

  it('is exported, and types its default', () => {
    const { properties, required } = JSON.parse(xjson('json-schema --methods methods.mjs a.xjson').stdout);
    expect([properties.path.type, properties.path.minLength, required]).to.deep.equal(['string', 1, ['path']]);
    expect(properties.path.$comment).to.include('@words may refuse');
    expect(xjson('collect --methods methods.mjs a.xjson --compact', '{"path": "a b"}').stdout).to.equal(
      '{"path":["a","b"],"more":[]}\n',
    );
  });

  it('comes from a module that has a table', () => {
    write({ 'none.mjs': 'export const a = 1;' });
    for (const module of ['none.mjs', 'missing.mjs'])
      expect(xjson(`check --methods ${module} a.xjson`).status).to.equal(2);
  });
});

describe('a declared shape', () => {
  const flag = (shape) => ({ methods: { '@flag': defineMethod({ shape, both: () => (input) => input }) } });

  it('serves both directions, and can be exact', () => {
    const options = flag({ json: 'enum {Y N}', program: 'boolean', isExact: true });
    const [Collector, Composer] = [makeCollectorClass(options), makeComposerClass(options)];
    for (const Class of [Collector, Composer])
      expect(toJsonSchema(new Class('@flag')))
        .to.include.keys('enum')
        .and.not.include.keys('$comment');
    expect(compare(new Collector('lookup {Y true N false}'), new Collector('@flag'))).to.include({
      callers: 'compatible',
      program: 'compatible',
    });
  });

  it('is checked with the schema that uses it', () => {
    const { reason } = rejects('array @flag', 'UNKNOWN_METHOD', {}, makeCollectorClass(flag({ json: 'strng' })));
    expect(reason).to.include('the shape of @flag');
  });
});
