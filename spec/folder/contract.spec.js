import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'chai';
import { loadSchemas } from 'xjson-ts/node';
import { useScratch } from '../support/scratch.js';
import { contractOf, rejection } from './support.js';

/** Before, after, and what is said of the edit; nothing if it goes live. */
const COLLECTORS = [
  ['integer -max 9', 'integer -min 3 -max 5'],
  ['integer', 'number'],
  ['string -is email', 'message {no good} {string -regexp {^a} -max 3}'],
  ['string', 'stringop -trim {} string'],
  ['string', 'format %.2f number'],
  ['string', 'enum {a b}'],
  ['enum {a b}', 'enum {a}'],
  ['default 1 integer', 'default 0 {integer -min 1}'],
  ['default 1 integer', 'integer'],
  ['default {} {array string}', 'array -min 1 string'],
  ['datetime string', 'datetime -format %s integer'],
  ['object {a string}', 'object -rename {b a} {b string}'],
  ['object {a string}', 'object -discard {b {optional integer} a string}'],
  ['object {a {optional string}}', 'object {a {default x string}}'],
  ['object {a {optional string}}', 'object {}'],
  ['object {a {array {nest self}}}', 'object {a {array -max 2 {nest self}} b string}'],
  ['object {c string}', 'move {/a/b /c} {object -alias {old a} {a {object {b string}}}}'],
  ['enum {open paid}', 'lookup {1 open 2 paid}'],
  ['array string', 'split , string'],
  ['string', 'convert -collect {string(self)} integer'],
  ['integer', 'convert -collect {self * 2} integer', 'may now be a bigint'],
  ['object {a integer}', 'rules {{self.a > 0} {too small}} {describe Count {object {a {secret integer}}}}'],
  ['object {a string}', 'define {b {object {a string c string}}} {pick {a} {nest b}}'],
  ['object {a string}', 'partial {object {a string}}', '/a: may now be missing'],
  ['object {a {optional string}}', 'object -keep {}', '/a: may now be'],
  ['number', 'decimal', 'may now be a string'],
  ['string', 'integer', 'may now be a number, but the program expects a string'],
  ['string', 'nullable string', 'may now be null'],
  ['string', 'optional string', 'may now be undefined'],
  ['integer', 'integer -big', 'may now be a bigint'],
  ['integer', 'default none integer', 'may now be "none"'],
  ['number', 'format %.2f number', 'may now be a string'],
  ['enum {a b}', 'enum {a b c}', 'may now be "c"'],
  ['datetime string', 'string', 'but the program expects a Date'],
  ['tuple {string string}', 'tuple {string}', 'may now be an array of 1'],
  ['array string', 'dictby a {array {object {a string}}}', 'may now be an object'],
  ['map string integer', 'map -map string integer', 'may now be a Map'],
  ['object {a string}', 'object {a verbatim}', '/a: may now be'],
  ['object {a string}', 'object {b string}', '/a: is no longer given'],
  ['object {a string}', 'object -rename {a b} {a string}', '/a: is no longer given'],
  ['object {a {default x string}}', 'object {a {optional string}}', '/a: may now be missing'],
  ['object {__proto__ string}', 'object {__proto__ integer}', '/__proto__: may now be a number'],
  ['object {a {array {nest self}}}', 'object {a {array {nullable {nest self}}}}', '/a/0: may now be null'],
];

const COMPOSERS = [
  ['integer', 'integer -max 5'],
  ['integer', 'number'],
  ['string', 'string -is email'],
  ['string', 'regsub {.} * string'],
  ['object {a string b integer c {enum {x y}}}', 'coerce {object {a string b integer c {enum {x y}}}}'],
  ['optional -blank string', 'optional string'],
  ['optional {integer -null {}}', 'optional {number -null n/a}'],
  ['number', 'format %.2f number'],
  ['format %.2f number', 'format %.3f string'],
  ['enum {a}', 'enum {a b}'],
  ['datetime string', 'datetime -format %s integer'],
  ['object {a string}', 'object -rename {b a} {b string}'],
  ['object {a string}', 'object {a {optional string} b {default 1 integer}}'],
  ['object -discard {a string b string}', 'object -discard {a string}'],
  ['object -discard {a string}', 'object -discard {a string b {optional verbatim}}'],
  ['move {/a /c} {object {a string}}', 'move {/b/x /c} {object {b {object {x string}} d {optional string}}}'],
  ['object {c string}', 'move {/a /c} {object {a string}}'],
  ['lookup {1 open 2 paid}', 'lookup {o open p paid v void}'],
  ['decimal -places 2', 'decimal -minor 2 -min 0'],
  ['object {a integer}', 'rules {{self.a > 0} {too small}} {describe Count {object {a integer}}}'],
  ['move {/a /c} {object {a string}}', 'move {/a /c} {object {a integer}}', '/c: must now be a number'],
  ['lookup {1 open 2 paid}', 'lookup {1 open 2 done}', 'the program may give "paid"'],
  ['integer', 'convert -compose {self * 2} integer', 'breaks the contract'],
  ['string', 'integer', 'must now be a number, but the program may give a string'],
  ['string', 'datetime string', 'must now be a Date, but the program may give a string'],
  ['datetime string', 'string', 'the program may give a Date'],
  ['datetime string', 'format %.2f number', 'the program may give a Date'],
  ['string', 'coerce integer', 'must now be a number, but the program may give a string'],
  ['optional -blank string', 'optional -blank integer', 'the program may give a string'],
  ['coerce {enum {a b}}', 'coerce {enum {a}}', 'the program may give "b"'],
  ['optional -blank {enum {a b}}', 'optional -blank {enum {a}}', 'the program may give "b"'],
  ['optional {string -null {}}', 'optional {integer -null {}}', 'the program may give a string'],
  ['coerce integer', 'integer', 'the program may give a string'],
  ['enum {a b}', 'enum {a}', 'the program may give "b"'],
  ['nullable string', 'string', 'the program may give null'],
  ['object {a string}', 'object {a string b string}', '/b: is now required, but the program does not give it'],
  ['object {a {optional string}}', 'object {a string}', '/a: is now required, but the program may leave it out'],
  ['object {a string b string}', 'object {a string}', '/b: is no longer taken'],
  ['object -discard {a string}', 'object {a string}', 'is no longer taken'],
  ['object -discard {a string}', 'object -discard {a string b {optional string}}', '/b: must now be'],
];

describe('a contract', () => {
  const scratch = useScratch();

  async function started(files, uses, options) {
    scratch.write(files);
    return loadSchemas(scratch.folder, { contract: await contractOf(scratch.folder, uses, options), ...options });
  }

  for (const [direction, edits] of Object.entries({ collect: COLLECTORS, compose: COMPOSERS })) {
    for (const [before, after, said] of edits) {
      it(`${said ? 'refuses' : 'allows'}, to ${direction}: ${before} → ${after}`, async () => {
        const schemas = await started({ 'a.xjson': before }, { [direction]: ['a'] });
        scratch.write({ 'a.xjson': after });
        if (!said) return void expect(await schemas.reload()).to.equal(true);
        const { code, message } = await rejection(schemas.reload());
        expect(`${code} ${message}`)
          .to.match(/^BREAKS_CONTRACT /)
          .and.include(said);
      });
    }
  }

  const ORDER = {
    'order.xjson': 'object {\n  id integer\n  items {array {nest item}}\n  tip {optional {nest money}}\n}',
    'item.xjson': 'object {\n  sku string\n  price {nest money}\n}',
    'money.xjson': '# In euros.\nnumber',
  };

  it('refuses a start and a reload with the file, the line, the field and an example, and keeps the last good set', async () => {
    const errors = [];
    const schemas = await started(ORDER, { collect: ['order'] }, { onError: (error) => errors.push(error) });
    const [order, contract] = [schemas.collector('order'), await contractOf(scratch.folder, { collect: ['order'] })];
    scratch.write({ 'order.xjson': ORDER['order.xjson'].replace('{array {nest item}}', '{optional $&}') });
    expect([await schemas.reload(), order.validate({ id: 1 })]).to.deep.equal([false, false]);

    const error = await rejection(loadSchemas(scratch.folder, { contract }));
    expect(error).to.include({
      name: 'SchemaError',
      code: 'BREAKS_CONTRACT',
      file: scratch.path('order.xjson'),
      line: 3,
    });
    expect(errors[0].message).to.equal(error.message);
    const [, said, example] = /(.*); for example: (.*)/.exec(error.reason);
    expect(said).to.equal(
      'the collector "order" breaks the contract: /items: may now be missing, but the program expects it',
    );
    const unguarded = await loadSchemas(scratch.folder);
    expect(unguarded.collector('order').parse(example)).to.have.property('id').and.not.have.property('items');
  });

  const NESTED = [
    ['collect', 'money.xjson', '# In euros.\nstring', 2],
    ['collect', 'money.xjson', '# In euros.\noptional number', 2],
    ['collect', 'item.xjson', 'object {\n  sku string\n  price {nullable {nest money}}\n}', 3],
    ['collect', 'item.xjson', 'object {\n  sku string\n  price {optional {nest money}}\n}', 3],
    ['collect', 'order.xjson', 'object {\n  id integer\n  items {nest item}\n}', 3],
    ['compose', 'money.xjson', '# In euros.\nboolean', 2],
    ['compose', 'item.xjson', 'object {\n  sku string\n  price {nest money}\n  vat number\n}', 4],
  ];
  for (const [direction, name, text, line] of NESTED) {
    it(`names the file that was edited, to ${direction}: ${JSON.stringify(text)}`, async () => {
      const schemas = await started(ORDER, { [direction]: ['order'] });
      scratch.write({ [name]: text });
      const error = await rejection(schemas.reload());
      expect([basename(error.file), error.line]).to.deep.equal([name, line]);
      expect(error.reason).to.include('for example: {');
    });
  }

  it('sees a change at the end of a chain or a circle of nested files', async () => {
    const files = {
      'a.xjson': 'array {nest b}',
      'b.xjson': 'object {c {nest c}}',
      'c.xjson': 'object {a {nest a} d {nest d}}',
      'd.xjson': 'object {e string}',
    };
    const schemas = await started(files, { collect: ['a'], compose: ['a'] });
    const outcomes = [];
    for (const fields of ['e string f {optional string}', 'e {optional string}', 'e string f string']) {
      scratch.write({ 'd.xjson': `object {${fields}}` });
      outcomes.push(await schemas.reload().catch(({ reason }) => /^the (\w+).*?(\/\S+):/.exec(reason).slice(1)));
    }
    expect(outcomes).to.deep.equal([true, ['collector', '/0/c/d/e'], ['composer', '/0/c/d/f']]);
  });

  it('binds the files that it names, and no others', async () => {
    const schemas = await started({ ...ORDER, 'other.xjson': 'string' }, { collect: ['order'] });
    scratch.write({ 'item.xjson': 'object {sku string price number}', 'other.xjson': 'integer' });
    rmSync(scratch.path('money.xjson'));
    scratch.write({ 'order.xjson': ORDER['order.xjson'].replace('{nest money}', 'number') });
    expect(await schemas.reload()).to.equal(true);
    rmSync(scratch.path('order.xjson'));
    expect(await rejection(schemas.reload())).to.include({
      code: 'BREAKS_CONTRACT',
      reason: 'the contract needs the collector "order", but its file is gone',
    });
  });

  it('is broken by a schema that serves only the other direction', async () => {
    const schemas = await started({ 'a.xjson': 'string' }, { collect: ['a'] });
    scratch.write({ 'a.xjson': 'const string x' });
    expect(await rejection(schemas.reload())).to.include({ code: 'BREAKS_CONTRACT', file: scratch.path('a.xjson') });
  });

  it('is broken by code in the place of a known type', async () => {
    for (const direction of ['collect', 'compose']) {
      const schemas = await started({ 'a.xjson': 'integer' }, { [direction]: ['a'] }, { trusted: true });
      scratch.write({ 'a.xjson': 'expr x {x + 1} integer' });
      expect((await rejection(schemas.reload())).code).to.equal('BREAKS_CONTRACT');
    }
  });

  it("warns of a composer's tighter bound, and of a schema that it does not guard", async () => {
    const warnings = [];
    const onWarning = ({ code, file, line, message }) => warnings.push([code, basename(file), line, message].join(' '));
    const schemas = await started(ORDER, { compose: ['order'] }, { onWarning });
    scratch.write({ 'money.xjson': '# In euros.\nnumber -min 0', 'item.xjson': `# Hello\n${ORDER['item.xjson']}` });
    await schemas.reload();
    await schemas.reload();
    schemas.composer('order');
    schemas.collector('order');
    expect(warnings.at(-1)).to.match(/^NOT_IN_CONTRACT order.xjson 1 the contract has no collector "order"/);
    expect(warnings.slice(0, -1)).to.have.length(2);
    expect(warnings[0]).to.match(
      /^NARROWER_COMPOSER money.xjson 2 .* response: \/items\/0\/price: -[\d.]+ was accepted/,
    );
  });

  const valid = { version: 1, collect: {}, compose: {}, nested: { collect: {}, compose: {} } };
  const withType = (a) => ({ ...valid, collect: { a } });
  const circular = { array: 'string' };
  circular.array = circular;
  const BROKEN = [
    [{ ...valid, version: 2, more: 1 }, 'the contract has version 2, which is newer'],
    [{}, 'broken: /version: the version 1 is missing'],
    [{ ...valid, version: '1' }, 'broken: /version: expected the version 1, got the string "1"'],
    [{ ...valid, colect: {} }, 'broken: unknown key "colect"; did you mean "collect"?'],
    [{ ...valid, compose: undefined }, 'broken: /compose: an object is missing'],
    [{ ...valid, compose: { a: { optional: 'string' } } }, '/compose/a: unknown key "optional"'],
    [withType('strng'), 'broken: /collect/a: unknown type "strng"; did you mean "string"?'],
    [withType('constructor'), 'unknown type "constructor"'],
    [withType({}), '/collect/a: expected a type'],
    [withType({ array: 'string', max: 3 }), '/collect/a: unknown key "max"'],
    [withType({ object: { b: null } }), '/collect/a/object/b: expected a type, got null'],
    [withType({ map: 'string' }), '/collect/a/keys: a type is missing'],
    [withType({ enum: [[]] }), '/collect/a/enum/0: expected a string, a number or a boolean'],
    [withType({ allOf: [] }), '/collect/a/allOf: the list is empty'],
    [withType({ tuple: [{ optional: 'string' }, 'string'] }), 'only the last places may be optional'],
    [withType({ nest: 'toString' }), '/nested/collect has no type named "toString"'],
    [withType(circular), 'the type is too deep'],
    [{ ...valid, nested: { compose: {}, collect: { b: { anyOf: [{ nest: 'b' }] } } } }, 'nests itself without end'],
    ['contract.json', 'the option contract must be an object'],
    [null, 'the option contract must be an object'],
  ];
  for (const [contract, said] of BROKEN) {
    it(`is read strictly: ${said}`, async () => {
      scratch.write({ 'a.xjson': 'string' });
      const error = await rejection(loadSchemas(scratch.folder, { contract }));
      expect(error).to.include({ name: 'SchemaError', code: 'BAD_ARGUMENT' });
      expect(error.message).to.include(said);
    });
  }
});
