import { execFileSync } from 'node:child_process';
import { inspect } from 'node:util';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer, decode, encode, XjsonError } from 'xjson-ts';
import { damage, damageText, NESTED, pickers, sample, schemas } from '../support/arbitrary.js';
import { collects, frozen, nestedArrays, refuses } from '../support/expect.js';

/** Shows key order, -0 and the types of values, which deep equality would let pass. */
const show = (value) =>
  inspect(value, { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity });

function outcomeOf(work) {
  try {
    return { value: work() };
  } catch (error) {
    if (!(error instanceof XjsonError)) throw error;
    return { code: error.code, issues: error.issues, message: error.message };
  }
}

/** Counts the calls of each function that `new Function` makes while `work` runs. */
function watchingGeneratedCode(work) {
  const original = globalThis.Function;
  const counts = { calls: 0 };
  globalThis.Function = function (...source) {
    const factory = original(...source);
    return (...references) => {
      const made = factory(...references);
      return typeof made === 'function' ? (...values) => (counts.calls++, made(...values)) : made;
    };
  };
  globalThis.Function.prototype = original.prototype;
  try {
    work(counts);
  } finally {
    globalThis.Function = original;
  }
}

function build(Class, schema, options) {
  const nested = {};
  for (const [name, each] of Object.entries(NESTED)) nested[name] = new Class(each, { ...options, nested });
  return new Class(schema, { ...options, nested });
}

const options = fc.record({ allErrors: fc.boolean(), nulls: fc.constantFrom('refuse', 'refuse', 'skip') });

describe('generated code and closures', () => {
  const log = [];
  const hook = (kind) => (value, state) => {
    state.runs = (state.runs ?? 0) + 1;
    log.push(show(value));
    return kind === 'test' ? state.runs % 5 !== 0 : value;
  };

  function compareEngines(arbitrary, extra) {
    const seen = { accepted: 0, refused: 0 };
    watchingGeneratedCode((counts) => {
      const property = fc.property(arbitrary, options, pickers, (schema, given, pick) => {
        pick.restart();
        const pair = (Class) => [false, true].map((jit) => build(Class, schema, { ...given, ...extra, jit }));
        const agree = (objects, call, input) => {
          const [closures, generated] = objects.map((object, engine) => {
            const before = counts.calls;
            const outcome = outcomeOf(() => object[call](input));
            if (call !== 'parse' || engine === 0)
              expect(counts.calls > before, `generated code ran in ${call}`).to.equal(engine === 1);
            return { outcome, hooks: log.splice(0) };
          });
          // `validate` may stop where gathering all issues goes on.
          if (call === 'validate' && given.allErrors) generated.hooks = closures.hooks;
          expect(show(generated), `${call} of ${show(input)}`).to.equal(show(closures));
          return closures.outcome;
        };

        const [collectors, composers] = [pair(Collector), pair(Composer)];
        // A large schema leaves its first call to the closures.
        collectors[1].validate(null);
        log.length = 0;
        // Past 100 calls, `collect` and `compose` are replaced by generated code.
        if (pick([0, 0, 1]))
          for (const [, object] of [collectors, composers]) object[Symbol.for('xjson-ts.engine')].calls = 99;
        const fitting = [sample(schema, pick), sample(schema, pick)];
        for (const json of frozen([...fitting, ...fitting.map((value) => damage(value, pick))])) {
          const collected = agree(collectors, 'collect', json);
          seen['value' in collected ? 'accepted' : 'refused']++;
          expect(agree(collectors, 'validate', json).value).to.equal('value' in collected);
          for (const tabulator of ['', ' ']) {
            const parsed = agree(collectors, 'parse', encode(json, { tabulator }));
            expect(show([parsed.value, parsed.code])).to.equal(show([collected.value, collected.code]));
          }
          const broken = damageText(encode(json, { tabulator: pick(['', '\t']) }), pick);
          if (outcomeOf(() => decode(broken)).code !== 'DUPLICATE_KEY' || !show(schema).match(/-discard|nest/))
            agree(collectors, 'parse', broken);

          for (const data of [json, collected.value, damage(collected.value, pick)]) {
            const composed = agree(composers, 'compose', data);
            expect(agree(composers, 'validate', data).value).to.equal('value' in composed);
            const text = agree(composers, 'stringify', data);
            expect(text.code).to.equal(composed.code);
            if (text.value !== undefined) expect(decode(text.value)).to.deep.equal(composed.value);
          }
        }
      });
      fc.assert(property);
    });
    expect(
      Math.min(seen.accepted, seen.refused) / (seen.accepted + seen.refused),
      'share of the rarer outcome',
    ).to.be.above(0.2);
  }

  it('give the same values, key order and issues', () => compareEngines(schemas(), {}));

  it('run the same hooks on the same values, once each', () => compareEngines(schemas({ hook }), { trusted: true }));

  it('take the same keys out of rows', () => {
    const key = fc.constantFrom('id', '2', '__proto__', 'constructor', 'a b');
    const cell = fc.constantFrom('integer', 'string', 'number', ['optional', 'integer'], ['nullable', 'boolean']);
    const keyed = fc
      .tuple(fc.uniqueArray(key, { minLength: 2, maxLength: 4 }), fc.array(cell, { minLength: 4 }), fc.nat(15))
      .map(([keys, cells, bits]) => {
        const fields = Object.fromEntries(keys.map((name, index) => [name, cells[index]]));
        const row = [
          'object',
          ...(bits & 8 ? ['-keep'] : []),
          ...(bits & 1 ? ['-rename', [keys[1], 'new']] : []),
          fields,
        ];
        return ['dictby', ...(bits & 2 ? ['-map'] : []), keys.slice(0, bits & 4 ? 2 : 1), ['array', row]];
      });
    compareEngines(keyed, {});
  });

  it('read the same from objects of many fields', () => {
    const padding = Object.fromEntries(Array.from('pqrstuvwxy', (key) => [key, ['optional', 'boolean']]));
    const wide = fc
      .tuple(fc.constantFrom('--', '-discard', '-keep'), schemas(), fc.constantFrom({}, { 'a"b': 'integer' }))
      .map(([option, field, more]) => ['object', option, { field, ...more, ...padding }]);
    compareEngines(wide, {});
  });

  it('count the same levels in each copy of a nested schema', () => {
    const part =
      'object -discard {a verbatim b string c string d string e string f string g string h string i string j string}';
    const schema = `define {part {${part}}} {object {near {nest part} far {array {array {nest part}}}}}`;
    const filled = (fields) => ({
      a: 1,
      ...Object.fromEntries(Array.from('bcdefghij', (key) => [key, key])),
      ...fields,
    });
    const [closures, generated] = [false, true].map((jit) => new Collector(schema, { jit, limits: { depth: 20 } }));
    const codes = new Set();
    for (let levels = 13; levels < 21; levels++) {
      for (const deep of ['a', 'other'].map((key) => filled({ [key]: nestedArrays(levels) }))) {
        for (const json of [
          { near: deep, far: [] },
          { near: filled(), far: [[deep]] },
        ]) {
          const [wanted, got] = [closures, generated].map((each) => outcomeOf(() => each.parse(encode(json))));
          expect(got).to.deep.equal(wanted);
          codes.add(got.code);
        }
      }
    }
    expect([...codes]).to.have.members([undefined, 'LIMIT_EXCEEDED']);
  });

  it('move the same fields', () => {
    const cell = fc.constantFrom('integer', ['optional', 'integer'], ['nullable', 'string']);
    const objectOf = (field) =>
      fc
        .record({ a: field, b: field, c: cell }, { requiredKeys: ['a', 'b'], noNullPrototype: true })
        .map((fields) => ['object', fields]);
    const pointer = fc.constantFrom(
      '/a',
      '/b',
      '/c',
      '/a/a',
      '/a/b',
      '/a/c',
      '/b/a',
      '/x',
      '/x/y',
      '/a/x',
      '/__proto__',
      '',
    );
    const moves = fc.array(fc.tuple(pointer, pointer), { minLength: 1, maxLength: 3 }).map((pairs) => pairs.flat());
    const lifts = fc.shuffledSubarray(
      [
        ['/a/a', '/x'],
        ['/a/b', '/y/z'],
        ['/a/c', '/y/c'],
        ['/b', '/a/x'],
      ],
      { minLength: 1 },
    );
    const moved = fc.oneof(
      fc.tuple(moves, objectOf(fc.oneof(cell, objectOf(cell)))),
      fc.tuple(
        lifts.map((pairs) => pairs.flat()),
        objectOf(objectOf(cell)),
      ),
    );
    compareEngines(
      moved.map((words) => ['move', ...words]),
      {},
    );
  });

  it('read and write the same numbers as text', () => {
    const text = fc.oneof(fc.stringMatching(/^ ?[-+]?0{0,2}\d{0,16}\.?\d{0,3}$/), fc.double(), fc.integer());
    const pairs = ['number', 'integer', 'number -min 1', 'integer -big'].flatMap((type) =>
      [`coerce {${type}}`, `format %.2f {${type}}`, `format %.0f {${type}}`].flatMap((schema) =>
        [
          [Collector, 'collect'],
          [Composer, 'compose'],
          [Composer, 'stringify'],
        ].map(([Class, call]) =>
          [false, true].map((jit) => new Class(schema, { jit })).map((object) => (input) => object[call](input)),
        ),
      ),
    );
    fc.assert(
      fc.property(text, (input) => {
        for (const [closures, generated] of pairs)
          expect(show(outcomeOf(() => generated(input)))).to.equal(show(outcomeOf(() => closures(input))));
        const [quick, general] = ['%.2f', '%1.2f'].map(
          (format) => new Composer(['format', format, 'string']).safeCompose(input).value,
        );
        expect(quick).to.equal(general);
      }),
    );
  });

  it('agree after an object has been called often', () => {
    const collector = new Collector('object {a {optional integer}}');
    for (let call = 0; call < 300; call++) expect(collector.collect({ a: call })).to.deep.equal({ a: call });
    expect(outcomeOf(() => collector.collect({ a: 'x' }, { path: '/body' })).issues[0].path).to.equal('/body/a');
    const foreign = [Object.create({ a: 1 }), Object.assign(Object.create(null), { a: 1 }), new Date(0)];
    expect(foreign.map((input) => outcomeOf(() => collector.collect(input)).value)).to.deep.equal([
      {},
      { a: 1 },
      undefined,
    ]);
    expect(new Collector('coerce {nest it}', { nested: { it: collector } }).collect({ a: '1' })).to.deep.equal({
      a: 1,
    });
  });

  it('take no tag that is inherited', () => {
    const schema = 'anyof {{object {kind {enum a}}} {object {kind {enum b}}}}';
    refuses(schema, Object.create({ kind: 'a' }), 'ALTERNATIVES_MISMATCH /kind');
    collects(schema, Object.assign(Object.create({ kind: 'a' }), { kind: 'b' }), { kind: 'b' });
  });

  it('keep an override in force, and work on a frozen object', () => {
    class Negating extends Collector {
      validate(value) {
        return !super.validate(value);
      }
    }
    const [negating, rigid] = [new Negating('integer'), Object.freeze(new Collector('integer'))];
    for (let call = 0; call < 200; call++)
      expect([negating.validate(1), rigid.validate(1), rigid.collect(1)]).to.deep.equal([false, true, 1]);
  });

  it('fall back to closures where eval is barred', () => {
    const script = `import { Collector, Composer } from 'xjson-ts';
      const schema = 'object {a {array {integer -test {x > 0}}}}';
      const [collector, composer] = [Collector, Composer].map((Class) => new Class(schema, { trusted: true }));
      console.log(composer.stringify(collector.parse('{"a": [1]}')), collector.validate({ a: [0] }), collector.safeCollect({}).error.code);`;
    const output = execFileSync(process.execPath, [
      '--disallow-code-generation-from-strings',
      '--input-type=module',
      '--eval',
      script,
    ]);
    expect(String(output)).to.equal('{"a":[1]} false MISSING_FIELD\n');
  });
});
