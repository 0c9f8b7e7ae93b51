// Small random edits to a schema in list form, as an administrator might make them.

const SCALARS = ['string', 'integer', 'number', 'boolean', 'verbatim', ['enum', ['a', 'b']]];
const WRAPPERS = [['optional'], ['nullable'], ['default', '--', 1], ['array'], ['coerce'], ['message', '--', 'no']];
const SIZED = ['string', 'integer', 'number', 'array', 'map', 'tuples', 'duples', 'decimal'];
const TABLES = ['object', 'duple', 'duples'];
const LISTS = ['tuple', 'tuples', 'anyof', 'oneof', 'allof', 'switch', 'merge'];
const LEAVES = [
  'string',
  'integer',
  'number',
  'boolean',
  'enum',
  'const',
  'nest',
  'pass',
  'escalate',
  'decimal',
  'lookup',
];

/** The paths to the schemas directly within one. */
function slotsOf(schema) {
  if (!Array.isArray(schema) || LEAVES.includes(schema[0])) return [];
  const [name, last] = [schema[0], schema.length - 1];
  if (name === 'define') return Array.isArray(schema[1]) ? [[1, 1]] : [];
  if (name === 'if') return [[1], [2], [3]];
  if (name === 'switch') return [[1, 0], [1, 2], [1, 3], [2], [3]];
  if (TABLES.includes(name) || LISTS.includes(name)) return Object.keys(schema[last]).map((key) => [last, key]);
  return name === 'map' || name === 'view' ? [[last - 1], [last]] : [[last]];
}

function changedAt(value, [key, ...rest], change) {
  if (key === undefined) return change(value);
  const member = changedAt(value[key], rest, change);
  return Array.isArray(value) ? value.with(key, member) : { ...value, [key]: member };
}

function editsOf(schema, pick) {
  const words = [schema].flat();
  const [name, last] = [words[0], words.at(-1)];
  const withLast = (value) => words.with(-1, value);
  const edits = [
    pick(SCALARS),
    [...pick(WRAPPERS), schema],
    [
      'anyof',
      pick([
        [schema, pick(SCALARS)],
        [pick(SCALARS), schema],
      ]),
    ],
  ];
  if (SIZED.includes(name)) edits.push([name, pick(['-min', '-max']), pick([0, 1, 2, 4]), ...words.slice(1)]);
  words.forEach((word, index) => {
    if (typeof word !== 'string' || index === words.length - 1) return;
    if (/^-(x?min|x?max|multipleof)$/.test(word)) edits.push(words.with(index + 1, pick([1, 2, 4, 6])));
    if (/^-(x?min|x?max|multipleof|regexp|match|is|equal|test)$/.test(word)) edits.push(words.toSpliced(index, 2));
    if (/^-(unique|discard|big|nocase|reverse|map|flat|emitnull|keep|blank|notnull|deep|string|trim)$/.test(word))
      edits.push(words.toSpliced(index, 1));
  });
  if (name === 'enum') edits.push(withLast([...last, 'new']), withLast(last.slice(1)));
  if (name === 'object') {
    const entries = Object.entries(last);
    edits.push(withLast({ ...last, more: pick([['optional', 'string'], ['default', 1, 'integer'], 'string']) }));
    edits.push(withLast(Object.fromEntries(entries.slice(1))), withLast(Object.fromEntries(entries.toReversed())));
    edits.push([name, '-discard', ...words.slice(1)]);
  } else if (LISTS.includes(name) && name !== 'switch') {
    edits.push(withLast([...last, pick(SCALARS)]), withLast(last.slice(1)), withLast(last.toReversed()));
    if (name.endsWith('of')) edits.push(words.with(0, pick(['anyof', 'oneof', 'allof'])));
  } else if (slotsOf(schema).length === 1 && !TABLES.includes(name) && name !== 'define') edits.push(last);
  return edits;
}

/** The result may be no schema. */
export function edited(schema, pick) {
  const slots = slotsOf(schema);
  if (slots.length > 0 && pick([true, true, false]))
    return changedAt(schema, pick(slots), (inner) => edited(inner, pick));
  const edits = editsOf(schema, pick);
  return pick([...edits, ...edits.slice(3), ...edits.slice(3)]);
}
