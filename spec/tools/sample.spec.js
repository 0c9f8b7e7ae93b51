import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, decode, encode } from 'xjson-ts';
import { loadSchemas } from 'xjson-ts/node';
import { sample } from 'xjson-ts/tools';
import { TEXT_CLASSES } from '../../build/text/classes.js';
import { Budget } from '../../build/tools/solver/budget.js';
import { Sets } from '../../build/tools/solver/sets.js';
import { schemas } from '../support/arbitrary.js';
import { thrown } from '../support/expect.js';

const SEEDS = [1, 2, 3, 4, 5];
const samplesOf = (collector) => SEEDS.map((seed) => sample(collector, { seed }));

function isSampled(collector) {
  for (const value of samplesOf(collector))
    expect(collector.validate(decode(encode(value))), encode(value)).to.equal(true);
}

describe('sample', () => {
  const SCHEMAS = [
    'string -regexp {^[A-Z]{2}\\d{2}(?: ?\\w{4}){3,5}$} -max 20',
    'string -regexp {[a-z]} -regexp {[A-Z]} -regexp {\\d} -regexp {[!?]} -min 12',
    'string -is email -match *@shop.test',
    'string -regexp {^\\p{Greek}+$} -min 300',
    'number -xmin 0 -xmax 0.001',
    'integer -big -min 100000000000000000000 -multipleof 7',
    'array -unique -min 30 {integer -min 1 -max 30}',
    'array -contains {enum admin} -maxcontains 1 -min 3 string',
    'map -min 3 {string -regexp {^x-\\w+$}} boolean',
    'object -alias {old new} {new string}',
    'oneof {integer number}',
    'allof {{object -keep {a string}} {object -keep {b integer}} {not {object -keep {c verbatim}}}}',
    'object {left {nullable {nest self}} right {nullable {nest self}} kids {array {nest self}}}',
    'anyof {{tuple {{nest self} {nest self} {nest self}}} integer}',
    'tuples -min 6 {string integer boolean}',
    'split , {integer -min 500}',
    'object {a {datetime -format {%d %B %Y} -locale de string} b {datetime -format %Q integer} c {hex string} d {json string}}',
    'decimal -string -places 2 -min 1000',
    'dictby id {array -min 3 {object {id integer}}}',
    'view {mark number string} {integer -min 1}',
    'object {filter {view {json string} {object {size integer owner {string -is email}}}}}',
    'view {encoding {base64 string}} {string -is uuid}',
    'datetime {string -max 10}',
    'array -unique -min 300 {string -is email}',
    'rules {{self.password == self.again} no {self.kind == "gold"} no} {object {password string again string kind string}}',
    'array -min 12 {rules {{self.from < self.to} no} {object {from {datetime string} to {datetime string}}}}',
    `rules {{self.total == self.lines.map(l, l.price * l.quantity).sum()} {/total: no}} {object {
      lines {array -min 1 {object {quantity {integer -min 1} price {decimal -minor 2 -min 1}}}} total {decimal -minor 2}}}`,
  ];
  for (const schema of SCHEMAS) it(`fits ${schema.split('\n')[0]}`, () => isSampled(new Collector(schema)));

  it('fits every class', () => {
    for (const name of TEXT_CLASSES.keys()) isSampled(new Collector(['string', '-is', name]));
  });

  it('fits the schemas that come with the package', async () => {
    const github = await loadSchemas('schemas/github');
    for (const file of readdirSync('schemas/github')) isSampled(github.collector(file.replace('.xjson', '')));
    for (const name of ['menu', 'patch', 'graphql-request'])
      isSampled(new Collector(readFileSync(`schemas/${name}.xjson`, 'utf8')));
  });

  it('fits generated schemas, or says that they accept nothing', () => {
    fc.assert(
      fc.property(schemas({ exact: true }), (schema) => {
        const collector = new Collector(schema, { jit: false });
        try {
          expect(collector.validate(sample(collector, { seed: 1 }))).to.equal(true);
        } catch (error) {
          expect(error.message).to.equal('there is no sample, as the schema accepts nothing');
        }
      }),
      { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
    );
  });

  it('looks real, and leaves out what is only tolerated', () => {
    const collector = new Collector(`coerce {object -discard {
      firstName string contact_email string created_at {datetime string} age integer price number
      note {optional string} plan {describe -example gold Plan string}}}`);
    for (const { firstName, contact_email, created_at, age, price, note = 'None.', ...rest } of samplesOf(collector)) {
      expect([firstName, contact_email, created_at, price, note].join('|')).to.match(
        /^[A-Z][a-z]+\|[a-z.]+@example\.com\|20\d\d-.*Z\|\d+(\.\d\d?)?\|[A-Z].*\.$/,
      );
      expect(age).to.be.a('number').within(18, 80);
      expect(rest).to.deep.equal({ plan: 'gold' });
    }
  });

  it('is the same for the same seed only', () => {
    const make = (options) => sample(new Collector('array -min 5 {string -is uuid}'), options);
    expect(make({ seed: 'a' }))
      .to.deep.equal(make({ seed: 'a' }))
      .and.not.deep.equal(make({ seed: 'b' }));
    expect(make()).to.not.deep.equal(make());
  });

  it('says why there is none', () => {
    const reason = (schema) => thrown(() => sample(new Collector(schema), { seed: 1 })).message;
    expect(reason('object {next {nest self}}')).to.equal('there is no sample, as the schema accepts nothing');
    expect(reason('rules {{self * self == 2} {is no root}} integer')).to.match(/^no sample was found: .*is no root/);
    expect(reason('array -min 1000 {array -min 1000 {array -min 1000 integer}}')).to.match(
      /^no sample was found: .*too large/,
    );
  });

  it('refuses a wrong call', () => {
    expect(thrown(() => sample(new Composer('string'))).message).to.equal('expected a collector, got the other');
    expect(thrown(() => sample(new Collector('string'), { sed: 1 })).code).to.equal('UNKNOWN_OPTION');
  });
});

describe('what the solver assumes of a class', () => {
  it('holds for all its members, and if it is exact for no others', () => {
    const budget = new Budget();
    const sets = new Sets('json', budget);
    const seeds = [...TEXT_CLASSES.keys()].flatMap((name) => samplesOf(new Collector(['string', '-is', name])));
    seeds.push(
      '"a b"@[IPv6:::1]',
      '::',
      '::ffff:1.2.3.4',
      'a:',
      '23:59:60z',
      'YES',
      '+1',
      '.5e3',
      ' 1',
      'yeſ',
      '0.0.0.0',
    );
    const changed = fc
      .tuple(fc.constantFrom(...seeds), fc.nat(40), fc.nat(1), fc.constantFrom('', ...'0aZ.:-+ \né'))
      .map(([text, at, cut, piece]) => text.slice(0, at) + piece + text.slice(at + cut));
    fc.assert(
      fc.property(fc.oneof(changed, fc.constantFrom(...seeds)), (text) => {
        for (const [name, { test }] of TEXT_CLASSES) {
          expect(
            budget.within(1e9, 1e9, () => sets.holds(sets.of({ kind: 'string', classes: [name] }), text)),
            name,
          ).to.equal(test(text));
        }
      }),
    );
  });
});
