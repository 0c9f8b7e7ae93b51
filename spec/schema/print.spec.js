import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, makeCollectorClass, SchemaError } from 'xjson-ts';
import { classSettings } from '../../build/engine/options.js';
import { BUILT_IN_METHODS } from '../../build/methods/table.js';
import { reformat } from '../../build/tools/reformat.js';
import { readTree } from '../support/tree.js';
import { damageText, HOSTILE, pickers, schemas } from '../support/arbitrary.js';

/** A tree without the places of its words. */
function outline(value) {
  if (Array.isArray(value)) return value.map(outline);
  if (!value?.signature) return value;
  return [value.name, ...[...value.options, ...value.args].map((argument) => [argument.name, outline(argument.value)])];
}

const treeOf = (schema, direction = 'collect') => outline(readTree(schema, direction));

describe('printSchema', () => {
  it('gives text that reads back as the same tree', () => {
    fc.assert(
      fc.property(schemas(), (schema) => {
        expect(treeOf(new Collector(schema).printSchema())).to.deep.equal(treeOf(schema));
        expect(treeOf(new Composer(schema).printSchema(2), 'compose')).to.deep.equal(treeOf(schema, 'compose'));
      }),
    );
  });

  it('keeps any text as a key, a word or an option', () => {
    const texts = fc.string({ unit: fc.constantFrom(...HOSTILE, ' ', '\r', '\0', '\ufeff', '\n# ', '1', 'true') });
    fc.assert(
      fc.property(texts, (text) => {
        const choices = ['enum', '--', [text, 1]];
        const schema = [
          'object',
          { [text]: ['anyof', [choices, ['const', '--', text], ['default', '--', text, ['string', '-equal', text]]]] },
        ];
        expect(treeOf(new Collector(schema).printSchema())).to.deep.equal(treeOf(schema));
      }),
    );
  });

  it('breaks lines by the options of the class', () => {
    const schema = 'object {id integer tags {array {optional string}}}';
    expect(new Collector(schema).printSchema()).to.equal(schema);
    const Narrow = makeCollectorClass({ tabulator: '  ', maxWeight: 2, maxLineDepth: 1 });
    expect(new Narrow(schema).printSchema()).to.equal(
      'object {\n  id   integer\n  tags {array {\n    optional string\n  }}\n}',
    );
  });

  it('uses -json only for values that have no plainer spelling', () => {
    const print = (schema) => new Collector(schema).printSchema();
    expect(print(['default', [], ['array', 'string']])).to.equal('default {} {array string}');
    expect(print(['const', '1'])).to.equal('const "1"');
    expect(print(['default', 5, 'string'])).to.equal('default -json 5 string');
  });
});

describe('reformatting', () => {
  it('keeps the tree, and changes nothing the second time', () => {
    const settings = classSettings({}, 'collect');
    const Flat = makeCollectorClass({ maxWeight: Infinity, maxLineDepth: Infinity });
    fc.assert(
      fc.property(schemas(), (schema) => {
        const formatted = reformat(new Flat(schema).printSchema(), settings, settings);
        expect(treeOf(formatted)).to.deep.equal(treeOf(schema));
        expect(reformat(formatted, settings, settings)).to.equal(formatted);
      }),
    );
  });
});

describe('arbitrary schemas', () => {
  function onlySchemaErrors(schema) {
    for (const Class of [Collector, Composer]) {
      try {
        expect(new Class(schema).validate({ a: [1] })).to.be.a('boolean');
      } catch (error) {
        if (!(error instanceof SchemaError)) throw error;
      }
    }
  }
  const options = [...BUILT_IN_METHODS.values()].flatMap((method) => Object.keys(method.options));
  const words = fc.constantFrom(
    ...BUILT_IN_METHODS.keys(),
    ...options,
    ...HOSTILE,
    '--',
    '-json',
    '%d',
    '%',
    'end',
    '1e999',
    '(',
    '[',
    'self',
  );

  it('throw nothing but SchemaError as text', () => {
    const texts = fc.array(
      fc.oneof(words, fc.constantFrom('{', '}', '{}'), fc.string({ unit: 'binary', maxLength: 3 })),
      { maxLength: 9 },
    );
    fc.assert(fc.property(texts, (parts) => onlySchemaErrors(parts.join(' '))));
    fc.assert(
      fc.property(schemas(), pickers, (schema, pick) =>
        onlySchemaErrors(damageText(new Collector(schema).printSchema(), pick)),
      ),
    );
  });

  it('throw nothing but SchemaError with any value in any place', () => {
    const values = fc.oneof(
      words,
      fc.anything({
        withBigInt: true,
        withDate: true,
        withMap: true,
        withSet: true,
        withTypedArray: true,
        maxDepth: 2,
      }),
    );
    const calls = [...BUILT_IN_METHODS].map(([name, method]) => {
      const option = Object.keys(method.options).length
        ? fc.option(fc.tuple(fc.constantFrom(...Object.keys(method.options)), values), { nil: [] })
        : fc.constant([]);
      const args = Object.values(method.args).map((kind) =>
        kind === 'schema' ? fc.oneof(fc.constant('string'), values) : values,
      );
      return fc.tuple(option, ...args).map(([given, ...rest]) => [name, ...given, ...rest]);
    });
    fc.assert(fc.property(fc.oneof(values, ...calls), onlySchemaErrors), {
      numRuns: 5 * fc.readConfigureGlobal().numRuns,
    });
  });

  it('can print a default any number of times', () => {
    const collector = new Collector(['default', 1, ['anyof', Array(2000).fill('integer')]]);
    const first = collector.printSchema();
    for (let times = 0; times < 320; times++) expect(collector.printSchema()).to.equal(first);
  });
});
