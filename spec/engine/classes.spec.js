import { expect } from 'chai';
import { Collector, Composer, defineMethod, makeCollectorClass, makeComposerClass } from 'xjson-ts';
import { rejects, thrown } from '../support/expect.js';

const split = defineMethod({
  options: { '-at': 'text' },
  args: { element: 'schema' },
  collect(site) {
    const separator = site.option('-at') ?? ',';
    if (separator === '') site.reject('-at cannot be empty', '-at');
    const element = site.member(site.args.element);
    return (input, run) => {
      if (input === null || input === undefined) return site.absent;
      if (typeof input !== 'string') return site.mismatch('a string', input);
      const outcomes = input.split(separator).map((part, index) => site.within(index, element.step(part, run)));
      return outcomes.find((outcome) => !site.isValue(outcome)) ?? outcomes;
    };
  },
});

describe('class factories', () => {
  const Custom = makeCollectorClass({ methods: { '@split': split, hex: null } });

  it('keep their names in the built package', () => {
    const classes = [Collector, Composer, makeCollectorClass(), makeComposerClass()];
    expect(classes.map(({ name }) => name)).to.deep.equal(['Collector', 'Composer', 'Collector', 'Composer']);
  });

  it('add methods that work like the built-in ones', () => {
    const collector = new Custom('object {ids {optional {@split -at ";" {coerce integer}}}}');
    expect([collector.parse('{"ids": "1;2"}'), collector.collect({})]).to.deep.equal([{ ids: [1, 2] }, {}]);
    expect(collector.safeCollect({ ids: '1;x' }).error).to.include({ code: 'TYPE_MISMATCH', path: '/ids/1' });
    expect(collector.printSchema()).to.equal('object {\n\tids {optional {@split -at ; {coerce integer}}}\n}');
    expect(collector).to.be.instanceOf(Collector);
  });

  it('check their arguments and options at construction', () => {
    rejects('@split', 'WRONG_ARGS', {}, Custom);
    rejects('@split -by x string', 'UNKNOWN_OPTION', {}, Custom);
    expect(rejects('@split -at {} string', 'BAD_ARGUMENT', {}, Custom).column).to.equal(12);
  });

  it('remove methods, and leave other classes alone', () => {
    rejects('hex string', 'UNKNOWN_METHOD', {}, Custom);
    rejects('@split string', 'UNKNOWN_METHOD');
    rejects('@split string', 'UNKNOWN_METHOD', {}, makeComposerClass({ methods: { '@split': split } }));
    rejects('string', 'UNKNOWN_METHOD', {}, makeCollectorClass({ builtins: false }));
  });

  it('replace a built-in method in generated code too, and run it once for a value', () => {
    const seen = [];
    const string = defineMethod({ both: () => (input) => seen.push(input) });
    const collector = new (makeCollectorClass({ methods: { string } }))('object {a string b integer}');
    expect(collector.parse('{"a": true, "b": 1}')).to.deep.equal({ a: 1, b: 1 });
    expect([collector.safeParse('{"a": false, "b": "x"}').error.path, seen]).to.deep.equal(['/b', [true, false]]);
  });

  it('refuse a wrong definition', () => {
    const mistakes = [
      () => defineMethod({ args: { a: 'strng' }, both: () => () => 1 }),
      () => defineMethod({ options: { max: 'integer' }, both: () => () => 1 }),
      () => defineMethod({}),
      () => makeCollectorClass({ methods: { a: () => 1 } }),
      () => makeCollectorClass({ methods: { '-a': split } }),
    ];
    for (const mistake of mistakes) expect(thrown(mistake)).to.include({ name: 'SchemaError', code: 'BAD_ARGUMENT' });
  });
});

describe('trust', () => {
  const handOver = (site) => site.inner(site.args.inner).step;
  const methods = {
    '@danger': defineMethod({ unsafe: true, both: () => (input) => input }),
    '@wrap': defineMethod({ options: { '-or': 'schema' }, args: { inner: 'schema' }, both: handOver }),
    '@fence': defineMethod({ dubious: true, args: { inner: 'schema' }, both: handOver }),
  };
  const PLACES = [
    (schema) => schema,
    (schema) => ['object', { a: ['optional', schema] }],
    (schema) => ['switch', ['string', 'pass', 'string', schema], 'escalate', 'escalate'],
    (schema) => ['@wrap', schema],
    (schema) => ['@wrap', '-or', schema, 'string'],
  ];
  const CODE = [
    'integer -test {x > 0}',
    'string -transform {return x}',
    'object -test true {}',
    'lmap x {return x} verbatim',
    ['expr', 'x', (x) => x, 'string'],
    ['array', '-test', () => true, 'string'],
  ];

  for (const make of [makeCollectorClass, makeComposerClass]) {
    const Class = make({ methods });

    it(`is needed for code and unsafe methods, wherever they stand, in ${make.name}`, () => {
      for (const [schema, code] of [...CODE.map((each) => [each, 'CODE_FORBIDDEN']), ['@danger', 'UNSAFE_METHOD']]) {
        for (const place of PLACES) {
          rejects(place(schema), code, {}, Class);
          for (const fence of ['dubious', '@fence']) rejects([fence, place(schema)], code, { trusted: true }, Class);
          expect(new Class(place(schema), { trusted: true })).to.be.instanceOf(Class);
        }
      }
      for (const init of ['state.n = 0', () => 0]) rejects('string', 'CODE_FORBIDDEN', { init }, Class);
    });
  }

  it('does not come from a polluted prototype', () => {
    Object.prototype.trusted = true;
    try {
      expect(thrown(() => new Collector('integer -test true', {})).code).to.equal('CODE_FORBIDDEN');
    } finally {
      delete Object.prototype.trusted;
    }
  });
});
