import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, defineMethod, makeCollectorClass } from 'xjson-ts';
import { loadSchemas } from 'xjson-ts/node';
import { lint } from 'xjson-ts/tools';
import { sidesOf } from '../../build/engine/access.js';
import { checkExamples } from '../../build/tools/examples.js';
import { Inhabited } from '../../build/tools/lint/inhabited.js';
import { Budget } from '../../build/tools/solver/budget.js';
import { Sets } from '../../build/tools/solver/sets.js';
import { NESTED, pickers, sample, schemas } from '../support/arbitrary.js';
import { thrown } from '../support/expect.js';
import { useScratch } from '../support/scratch.js';
import { CORRECT, MISTAKES } from './lint-cases.js';

const r = String.raw;
const warningsOf = (schema, Class = Collector) => lint(new Class(schema, { trusted: true }));
const codesOf = (schema, Class) => warningsOf(schema, Class).map(({ code }) => code);

describe('lint', () => {
  for (const [code, cases] of Object.entries(MISTAKES)) {
    it(`finds each kind of ${code}`, () => {
      for (const schema of cases) expect([...new Set(codesOf(schema))], schema).to.deep.equal([code]);
    });
  }

  it('is silent on correct schemas, in both directions', () => {
    for (const schema of CORRECT) expect(warningsOf(schema), schema).to.deep.equal([]);
    // These defaults are right for the program side alone, and any integer of a composer takes a bigint.
    for (const schema of CORRECT.filter((each) => !/^default|-big/.test(each))) {
      expect(warningsOf(schema, Composer), schema).to.deep.equal([]);
    }
  });

  it('is silent on the ready schemas and the examples', async () => {
    for (const folder of ['schemas', 'schemas/github', 'examples/orders/schemas']) {
      const loaded = await loadSchemas(folder);
      for (const file of readdirSync(folder).filter((name) => name.endsWith('.xjson'))) {
        const name = file.replace('.xjson', '');
        expect([...lint(loaded.collector(name)), ...lint(loaded.composer(name))], file).to.deep.equal([]);
      }
    }
  });

  it('names the fix', () => {
    const FIXES = [
      [r`regsub "^\d{12}" * string`, r`put it in braces: {^\d{12}}`],
      ['default smal {enum {small large}}', 'did you mean "small"?'],
      ['default 0 {format %.2f number}', 'would give "0.00"'],
      ['default 1 {lookup {1 open}}', 'would give "open"'],
      ["datetime -format {yyyy-MM-dd'T'HH:mm:ss.SSSXXX} string", '{%Y-%m-%dT%H:%M:%S.%L%:z}'],
      ['datetime -format {Jan 02 2006} string', '{%b %d %Y}'],
      ['datetime -format {%Y-%M-%d %H:%m} string', '{%Y-%m-%d %H:%M}'],
      ['datetime -timezone BST string', 'Europe/London'],
      ['format #,##0.000 number', '%.3f'],
      ['regsub {(a)(b)} {$2} string', r`{\2}`],
      ['string -regexp {^cat|dog$}', '^(cat|dog)$'],
      ['string -trim {}', 'stringop -trim'],
      ['allof {{object {a string}} {object {b string}}}', 'merge'],
      ['anyof {{const a} {const b}}', 'enum'],
      ['move {/adress /a} {object {address string}}', 'did you mean "address"?'],
    ];
    for (const [schema, fix] of FIXES) expect(warningsOf(schema)[0].message).to.include(fix);
  });

  it("judges a composer's default as it is written out", () => {
    expect(codesOf('default 0 {format %.2f number}', Composer)).to.deep.equal([]);
    expect(codesOf('default 1 {lookup {1 open}}', Composer)).to.deep.equal([]);
    expect(codesOf('default open {lookup {1 open}}', Composer)).to.deep.equal([]);
    expect(codesOf('default opn {lookup {1 open}}', Composer)).to.deep.equal(['UNFIT_DEFAULT']);
  });

  it('places each warning, in the order of the text', () => {
    const warnings = warningsOf('object {\r\n  id: integer\r\n  size {enum {S M, L}}\r\n}');
    expect(warnings.map(({ line, column }) => [line, column])).to.deep.equal([
      [2, 3],
      [3, 17],
    ]);
    expect(warnings[0].excerpt).to.equal('  id: integer\n  ^');
    expect(warningsOf(['object', { n: ['default', 'x', 'integer'] }])[0]).to.include({ position: '/1/n/1' });
    expect(warningsOf(['array', 'enum {a, b}'])[0]).to.include({ position: '/1', line: 1, column: 7 });
  });

  it('takes the words of a list as they are meant', () => {
    expect(codesOf(['object', { 'a:': ['enum', ["'self'", 'b,']], 'is it?': ['const', 'C:\\dir'] }])).to.deep.equal([]);
    expect(codesOf(['object', { 'note?': 'string' }])).to.deep.equal(['FOREIGN_SYNTAX']);
    expect(codesOf(['string', '-regexp', '^d{5}$'])).to.deep.equal(['LOST_ESCAPE']);
  });

  describe('in a folder', () => {
    const scratch = useScratch();

    it('names the file, and leaves a nested one to itself', async () => {
      scratch.write({ 'a.xjson': 'array {nest b}', 'b.json': '[\n"integer", "-min", 2, "-max", 1]' });
      const loaded = await loadSchemas(scratch.folder, { onWarning() {} });
      expect(lint(loaded.collector('a'))).to.deep.equal([]);
      expect(lint(loaded.collector('b'))[0]).to.include({ file: scratch.path('b.json'), line: 2, column: 1 });
    });
  });

  it('runs no hook, custom method or getter of a nested schema', () => {
    const called = [];
    const note = (name) => () => called.push(name);
    const Class = makeCollectorClass({ methods: { own: defineMethod({ both: () => note('method') }) } });
    const fields = {
      a: ['default', 1, ['integer', '-test', note('hook')]],
      b: ['anyof', [['expr', 'x', note('expr'), 'integer'], 'string']],
      c: ['default', 1, 'own'],
      d: ['array', ['nest', 'later']],
    };
    const collector = new Class(['object', fields], { trusted: true, nested: { later: note('getter') } });
    expect([lint(collector), called]).to.deep.equal([[], []]);
  });

  it("says nothing of a custom method that has a built-in one's name", () => {
    const format = defineMethod({ args: { format: 'text' }, both: () => (input) => input });
    expect(lint(new (makeCollectorClass({ methods: { format } }))('format 0.00'))).to.deep.equal([]);
  });

  it('takes an object from the other build, and nothing else', () => {
    const other = createRequire(import.meta.url)('xjson-ts');
    expect(lint(new other.Collector('default 0 {format %.2f number}'))[0].message).to.include('"0.00"');
    expect(thrown(() => lint('string')).code).to.equal('BAD_ARGUMENT');
  });

  it('gives at most 100 warnings', () => {
    expect(warningsOf(`tuple {${'{string -trim {}} '.repeat(300)}}`)).to.have.length(100);
  });

  it('sees that a shape holds a value only where the solver agrees', () => {
    const agrees = (shape) => {
      const sets = new Sets('json', new Budget());
      const result = sets.terms.budget.within(20_000, Infinity, () => sets.find(sets.of(shape)));
      expect(new Inhabited().isPlain(shape) && result === 'empty', JSON.stringify(shape.patterns)).to.equal(false);
    };
    for (const source of ['a^b', '$a', '^a$b', '(a$)+b', '^\\b$', '[^\\s\\S]', 'a[^\\p{L}\\P{L}]', '(a$|b$)c'])
      agrees({ kind: 'string', patterns: [{ source }] });
    fc.assert(fc.property(schemas(), (schema) => agrees(sidesOf(new Collector(schema)).takes)));
  });

  it('changes nothing that a schema does, and calls none empty that takes a value', () => {
    fc.assert(
      fc.property(schemas(), pickers, (schema, pick) => {
        const nested = Object.fromEntries(Object.entries(NESTED).map(([name, each]) => [name, new Collector(each)]));
        const [linted, plain] = [0, 1].map(() => new Collector(schema, { nested, jit: false }));
        const isEmpty = lint(linted).some(({ code, position }) => code === 'ACCEPTS_NOTHING' && position === '/0');
        const input = sample(schema, pick);
        const [outcome, wanted] = [linted, plain].map((each) => each.safeCollect(input));
        expect([outcome.value, outcome.error?.message]).to.deep.equal([wanted.value, wanted.error?.message]);
        if (isEmpty && input !== null && input !== undefined) expect(wanted.error).to.not.equal(undefined);
      }),
    );
  });
});

describe('the examples of describe', () => {
  const faultOf = (schema, Class = Collector) => thrown(() => checkExamples(new Class(schema)));

  it('pass where the schema agrees, in the place where it stands', () => {
    const schema =
      'coerce {array {describe -example {"2"} -example 3 -counterexample 0 -counterexample null n {integer -min 1}}}';
    expect(checkExamples(new Collector(schema))).to.equal(undefined);
    expect(checkExamples(new Collector('describe -example null n {optional integer}'))).to.equal(undefined);
  });

  it('fail at an example that is refused', () => {
    expect(faultOf('describe -example {{"n": 0}} x {object {n {integer -min 1}}}')).to.include({
      code: 'BAD_ARGUMENT',
      column: 19,
      reason: 'the schema refuses this example: /n: expected at least 1, got the number 0',
    });
    expect(faultOf('describe -example 0 x {integer -min 1}', Composer).column).to.equal(19);
  });

  it('fail at a counterexample that is accepted, even in a definition that nothing uses', () => {
    const { reason } = faultOf('define {n {describe -counterexample 1 x integer}} string');
    expect(reason).to.equal('the schema accepts this counterexample');
  });

  it('fail where they cannot be tried', () => {
    expect(faultOf('describe -counterexample 1 x {nest gone}').reason).to.include('cannot be tried');
  });
});
