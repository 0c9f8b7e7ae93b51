// Generated schemas in list form, and data that fits them or nearly does.
import fc from 'fast-check';

export const HOSTILE = [
  'a',
  'b',
  'id',
  '2',
  '0',
  '',
  'a b',
  '"',
  "'",
  '`',
  '${x}',
  '*/',
  '\\',
  '\u2028',
  '\n',
  '{',
  '}',
  '#',
  '-x',
  'é🐙',
];
const KEYS = [...HOSTILE, '__proto__', 'constructor', 'toString', 'length'];
const STRINGS = [
  ...KEYS,
  '12',
  'true',
  'abc',
  'YWJj',
  'a much longer piece of text',
  '2024-02-29T10:00:00Z',
  '[1]',
  '\ud800',
];
const NUMBERS = [0, 1, 2, 3, 6, -1, 0.5, 0.07, 12.75, -0, 1e21, 2 ** 53, 9007199254740993n, 1234567.891];

const { constantFrom: anyOf } = fc;
const list = (...parts) => fc.tuple(...parts.map((part) => (part instanceof fc.Arbitrary ? part : fc.constant(part))));
const some = (options) =>
  fc.subarray(options, { maxLength: Math.min(2, options.length) }).map((chosen) => chosen.flat());
const method = (name, options, ...args) =>
  list(some(options), ...args).map(([given, ...rest]) => [name, ...given, '--', ...rest]);

const BOUNDS = [
  ['-min', 1],
  ['-max', 3],
  ['-xmin', 0],
  ['-xmax', 3],
  ['-multipleof', 2],
];
const word = anyOf(...STRINGS, 1, 2.5, true, null);
const constant = fc.oneof(word, anyOf([], {}, [1, 'a'], { a: [null] }));

const shapingLeaves = [
  anyOf('never', ['enum', [{ a: 1 }, [1], 'a', null]], ['lookup', [1, 'a', 2, true, 'b', 'a', 'abc', null]]),
  method('decimal', [['-min', 1], ['-xmax', 12.75], ['-multipleof', 0.25], ['-places', 1], ['-minor', 2], ['-string']]),
  anyOf(['decimal', '-places', 1, '-round', 'half-even'], ['split', ',', 'integer'], ['split', '-trim', 'b', 'string']),
];

const MOVES = [
  ['/a', '/moved'],
  ['/a/b', '/b', '/id', '/x/y'],
  ['/a', '/x/a', '/b', '/x/b'],
  ['/id', ''],
  ['', '/all'],
];

// Each has a value for any data.
const RULES = [
  ['self != 2', 'not two'],
  ['type(self) != map || has(dyn(self).a)', '/a: wanted', 'type(self) != list || size(self) < 3', 'too long'],
  ['type(self) != string || !self.matches("^a.")', 'no a', 'now == now', 'never'],
];
const FORMULAS = [
  'self',
  '[self, self]',
  '{"a": self}',
  'type(self) == int ? self * 1.5 : self',
  'self == 2 ? null : "abc"',
];

/** The methods that reshape objects or borrow their fields. */
function shaping(inner, table) {
  const object = (...options) =>
    list(
      'object',
      ...options,
      table(inner).map((fields) => ({ a: 'string', ...fields })),
    );
  const part = fc.oneof(
    object(),
    object('-keep'),
    object('-rename', ['a', 'A']),
    fc.constant(['define', NESTED, ['nest', 'pair']]),
  );
  return [
    fc.oneof(
      object('-keep'),
      object('-keep', '-rename', ['a', 'other']),
      object('-rest', inner),
      object('-alias', ['old', 'a', 'older', 'a']),
      object('-discard', '-alias', ['other', 'a']),
      object('-matching', list('^m', inner, 'o', inner), anyOf('-keep', '-discard', '--')),
      object('-min', 2, anyOf('-keep', '-discard', '--')),
      // Enough optional fields for the code that goes by the data's keys.
      list(
        'object',
        anyOf('-keep', '--'),
        table(inner).map((fields) => ({ ...SPARSE, ...fields })),
      ),
    ),
    fc.oneof(
      list('merge', fc.array(part, { minLength: 1, maxLength: 3 })),
      list(anyOf('pick', 'omit'), ['a'], part),
      method('partial', [['-deep']], part),
      list(
        'define',
        list('it', inner, 'tree', ['object', { kids: ['optional', ['array', ['nest', 'tree']]], it: ['nest', 'it'] }]),
        anyOf(['nest', 'it'], ['nest', 'tree'], ['partial', '-deep', ['nest', 'tree']]),
      ),
    ),
    fc.oneof(
      list('move', anyOf(...MOVES), fc.oneof(part, part, inner)),
      method('optional', [['-notnull'], ['-blank']], inner),
      list('nullable', '-blank', inner),
      list('default', '-blank', '--', constant, inner),
      list('secret', inner),
      method(
        'describe',
        [
          ['-title', 'T'],
          ['-example', { a: '1' }],
          ['-example', '1'],
        ],
        anyOf(...STRINGS),
        inner,
      ),
      list('array', '-prefix', fc.array(inner, { maxLength: 2 }), anyOf('-unique', '--'), inner),
      list('array', '-contains', inner, anyOf('-mincontains', '-maxcontains'), anyOf(0, 1, 2), inner),
    ),
  ];
}

const SPARSE = Object.fromEntries([...'abcdefg'].map((key) => [key, ['optional', key < 'e' ? 'integer' : 'string']]));

/** `exact` keeps to what JSON Schema can say. `hook` gives a function for `-test` and `expr`. */
export function schemas({ exact = false, hook, keys = KEYS } = {}) {
  const counts = exact ? BOUNDS.slice(0, 4) : BOUNDS;
  const tests = hook ? [['-test', hook('test')]] : [];
  const nulls = exact ? [] : [['-null', '']];
  const stringOptions = [
    ['-regexp', '^[a-c].?'],
    ['-match', '*b*'],
    ['-is', 'alpha'],
    ['-equal', 'abc'],
  ];
  const leaf = fc.oneof(
    method('integer', [...BOUNDS, ['-big'], ...tests, ...nulls]),
    method('number', [...BOUNDS.slice(0, 4), ['-multipleof', exact ? 0.25 : 0.01], ...tests]),
    method('string', [...counts, ...stringOptions, ...(exact ? [] : [['-reverse'], ['-nocase']]), ...tests, ...nulls]),
    method('enum', [], fc.uniqueArray(word, { minLength: 1, maxLength: 3 })),
    method('enum', [], fc.uniqueArray(anyOf(...STRINGS), { minLength: 1, maxLength: 12 })),
    anyOf('string', 'integer', 'number', 'boolean', 'true', 'null', 'verbatim', ['boolean', '-false']),
    ...(exact ? [] : [anyOf('discard', 'encoded'), method('const', [], constant), ...shapingLeaves]),
  );
  return fc.letrec((tie) => {
    const [inner, entry] = [tie('schema'), tie(exact ? 'present' : 'schema')];
    const table = (schema) =>
      fc
        .uniqueArray(fc.tuple(anyOf(...keys), schema), { selector: ([key]) => key, maxLength: 4 })
        .map(Object.fromEntries);
    const several = (schema) => fc.array(schema, { minLength: 1, maxLength: 3 });
    const tagged = fc
      .array(table(inner), { minLength: 2, maxLength: 3 })
      .map((tables) =>
        tables.map((fields, index) => [
          'object',
          ...(index ? [] : ['-discard']),
          { ...fields, kind: ['enum', [`k${index}`]] },
        ]),
      );
    const object = method(
      'object',
      [['-discard'], ...(exact ? [] : [['-values'], ['-missing', 'a']]), ...tests, ...nulls],
      table(inner),
    );
    const containers = [
      object,
      object,
      method('array', [...counts, ['-unique'], ...tests], entry),
      method(
        'map',
        [...counts, ...(exact ? [] : [['-map']])],
        exact ? anyOf('string', ['string', '-max', 1]) : fc.oneof(fc.constant('string'), leaf),
        entry,
      ),
      list('tuple', several(entry)),
      list(anyOf('anyof', 'oneof'), tagged),
    ];
    const loose = () => [
      method('tuples', [...counts, ['-flat']], several(inner)),
      method('duples', counts, table(inner)),
      method('duple', [], table(inner)),
      method('optional', [['-emitnull']], inner),
      list(anyOf('coerce', 'not'), inner),
      list('format', anyOf('%s', '%.2f', '%03d'), anyOf('number', 'integer', 'string')),
      list(anyOf('datetime', 'base64', 'json', 'encoding', 'stringop'), anyOf('string', ['nullable', 'string'])),
      method('mark', [], word, inner),
      list('view', inner, inner),
      list('if', inner, fc.oneof(inner, fc.constant('pass')), fc.oneof(inner, fc.constant('escalate')), 'escalate'),
      list('switch', fc.tuple(inner, fc.constant('pass'), inner, inner), inner, inner),
      method(
        'dictby',
        [['-map']],
        'id',
        list(
          'array',
          list(
            'object',
            table(inner).map((fields) => ({ ...fields, id: 'integer' })),
          ),
        ),
      ),
      fc.constant(['array', ['nest', 'self']]),
      list('nest', anyOf('leaf', 'pair')),
      ...shaping(inner, table),
      list('rules', anyOf(...RULES), inner),
      list('convert', anyOf('-collect', '-compose'), anyOf(...FORMULAS), inner),
      ...(hook ? [list('expr', 'x', hook('expr'), inner)] : []),
    ];
    const limits = { depthSize: 'small', maxDepth: 4, depthIdentifier: 'schema' };
    return {
      present: fc.oneof(limits, leaf, ...containers),
      schema: fc.oneof(
        limits,
        leaf,
        ...containers,
        list(anyOf('optional', 'nullable', ...(hook ? [] : ['dubious'])), inner),
        method('default', [], constant, inner),
        method('message', [], anyOf(...STRINGS), inner),
        list(anyOf('anyof', 'oneof', 'allof'), several(inner)),
        ...(exact ? [list('not', inner)] : loose()),
      ),
    };
  }).schema;
}

/** What the generated `nest` names stand for. */
export const NESTED = {
  leaf: ['optional', ['integer', '-min', 0]],
  pair: ['object', '-discard', { a: 'string', b: ['nest', 'leaf'] }],
};

/** A source of choices that fast-check seeds and shrinks. */
export const pickers = fc.array(fc.nat(9999), { minLength: 64, maxLength: 64 }).map((numbers) => {
  let next = 0;
  const pick = (choices) => choices[(numbers[next % 64] + Math.floor(next++ / 64)) % choices.length];
  return Object.assign(pick, { restart: () => void (next = 0), [fc.toStringMethod]: () => `[${numbers}]` });
});

const anything = (pick) => pick([null, true, false, pick(NUMBERS), pick(STRINGS), [], {}, [1], { a: 1 }]);

/** JSON that is likely to fit. */
export function sample(schema, pick, root = schema, level = 0) {
  const [name, ...words] = [schema].flat();
  const last = words.at(-1);
  const of = (inner) => sample(inner, pick, root, level + 1);
  const several = (make) => Array.from({ length: level > 6 ? 0 : pick([0, 1, 2, 2, 3, level < 2 ? 9 : 1]) }, make);
  const cells = () => Object.values(last).map(of);
  switch (name) {
    case 'integer':
      return pick([1, 2, 2, 2, pick(NUMBERS)]);
    case 'number':
      return pick([2, pick(NUMBERS)]);
    case 'string':
      return pick(['abc', 'ab', pick(STRINGS), pick(STRINGS)]);
    case 'boolean':
    case 'true':
      return pick([true, true, false]);
    case 'null':
      return null;
    case 'enum':
      return pick(last);
    case 'array': {
      const prefix = words[0] === '-prefix' ? words[1].map(of) : [];
      return [...prefix, ...several(() => of(words[0] === '-contains' ? pick([words[1], last]) : last))];
    }
    case 'decimal':
      return words.includes('-string') ? pick(['2', '12.50', '1e1']) : pick([2, 2.25, pick(NUMBERS)]);
    case 'lookup':
      return pick(last.filter((_, index) => index % 2 === 0));
    case 'split':
      return pick(['1,2', '', 'a b c']);
    case 'merge':
      return Object.assign({}, ...last.map(of));
    case 'pick':
      return { a: of(last)?.a ?? 'a' };
    case 'omit':
    case 'partial':
      return Object.fromEntries(Object.entries(Object(of(last))).filter(([key]) => key !== 'a'));
    case 'define': {
      const it = () => of(words[0][1]);
      if (last.includes('pair')) return of(last);
      return last.flat().includes('it') ? it() : { it: it(), kids: several(() => ({ it: it() })) };
    }
    case 'tuple':
    case 'duple':
      return cells();
    case 'tuples':
    case 'duples':
      return several(cells).flat();
    case 'map':
      return Object.fromEntries(several(() => [pick(KEYS), of(last)]));
    case 'object': {
      const entries = Object.entries(last).map(([key, field]) => [key, of(field)]);
      if (words.includes('-alias')) entries[0] = [pick(['a', words[words.indexOf('-alias') + 1][0]]), 'a'];
      if (words.includes('-rest')) entries.push(['more', of(words[1])]);
      if (['-discard', '-keep', '-matching'].some((option) => words.includes(option)))
        entries.splice(pick([0, 1, 9]), 0, ['other', anything(pick)], ['more', { a: 'x', b: [1.5, {}], c: 1 }]);
      return Object.fromEntries(pick([entries, entries, entries.toReversed()]));
    }
    case 'anyof':
    case 'oneof':
    case 'allof':
      return of(pick(last));
    case 'if':
    case 'view':
      return of(words[0]);
    case 'switch':
      return of(pick(words[0]));
    case 'nest':
      return level > 12 ? null : of(NESTED[last] ?? root);
    case 'optional':
    case 'nullable':
    case 'default':
      return pick([0, 1, 1]) ? of(last) : null;
    default:
      return ['const', 'not'].includes(name) || last === undefined ? anything(pick) : of(last);
  }
}

/** A copy with one thing changed, added or taken out. */
export function damage(value, pick) {
  const isContainer =
    Array.isArray(value) || (value !== null && Object.getPrototypeOf(value ?? 0) === Object.prototype);
  if (!isContainer || pick([0, 1, 1, 1, 1]) === 0) return anything(pick);
  const entries = Object.entries(value);
  const [action, at] = [pick(['change', 'change', 'drop', 'add']), pick([...entries.keys(), 0])];
  if (action === 'drop') entries.splice(at, 1);
  else if (action === 'add' || entries.length === 0) entries.splice(at, 0, [pick(KEYS), anything(pick)]);
  else entries[at] = [entries[at][0], damage(entries[at][1], pick)];
  return Array.isArray(value) ? entries.map(([, member]) => member) : Object.fromEntries(entries);
}

/** Text with one character changed, added or taken out, or a stretch of it doubled. */
export function damageText(text, pick) {
  const at = pick([...Array(text.length + 1).keys()]);
  const piece = pick([...'{}[]",:\\ \n\t0-.eE1tn\0é', '', '', text.slice(at, at + pick([4, 8, 12, 20]))]);
  return text.slice(0, at) + piece + text.slice(at + pick([0, 1]));
}

export const documents = fc.letrec((tie) => ({
  value: fc.oneof(
    { depthSize: 'small', maxDepth: 4 },
    anyOf(null, true, false, ...NUMBERS, ...STRINGS),
    fc.array(tie('value'), { maxLength: 7 }),
    fc.array(fc.tuple(anyOf(...KEYS, 'a/b', '~0'), tie('value')), { maxLength: 5 }).map(Object.fromEntries),
  ),
})).value;
