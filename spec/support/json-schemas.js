// Generates JSON Schemas and data from a small stock of keys and values, so that the two often meet.
import fc from 'fast-check';

const KEYS = ['a', 'b', 'ab', 'c'];
const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const PATTERNS = ['^a', 'b$', '^[a-c]{2}$', '\\s', '^.$'];
const NAMES = ['first', 'second'];

const key = fc.constantFrom(...KEYS);
const count = fc.nat(3);
const amount = fc.constantFrom(-1, 0, 0.5, 1, 1.5, 2, 3);
const scalar = fc.oneof(amount, fc.constantFrom(null, true, false, '', 'a', 'ab', 'abc', '\n', '\u00a0', '🐙'));
const keys = fc.uniqueArray(key, { minLength: 1, maxLength: 2 });
const table = (names, values) => fc.dictionary(names, values, { maxKeys: 3, noNullPrototype: true });

function valuesTo(depth) {
  if (depth === 0) return scalar;
  const inner = valuesTo(depth - 1);
  return fc.oneof(scalar, fc.array(inner, { maxLength: 3 }), table(key, inner), table(key, scalar));
}

export const values = valuesTo(2);

const one = (keyword, value) => value.map((each) => ({ [keyword]: each }));
const someOf = (pieces, maxLength) =>
  fc.array(fc.oneof(...pieces), { minLength: 1, maxLength, size: 'max' }).map((list) => Object.assign({}, ...list));

const LEAVES = [
  one('type', fc.constantFrom(...TYPES)),
  one('type', fc.uniqueArray(fc.constantFrom(...TYPES), { minLength: 1, maxLength: 3 })),
  one('const', fc.oneof(scalar, values)),
  one('enum', fc.uniqueArray(values, { minLength: 1, maxLength: 3, selector: (value) => JSON.stringify(value) })),
  ...['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum'].map((keyword) => one(keyword, amount)),
  one('multipleOf', fc.constantFrom(0.5, 1.5, 2)),
  fc
    .tuple(fc.constantFrom('min', 'max'), fc.constantFrom('Length', 'Items', 'Properties'), count)
    .map(([end, unit, size]) => ({ [end + unit]: size })),
  one('pattern', fc.constantFrom(...PATTERNS)),
  one('required', keys),
  one('description', fc.constantFrom('- one', '# two\n# {', 'a\\')),
  fc.constant({ uniqueItems: true }),
];

/** `inPlace` are the names that it may refer to without going into the data, so that there is no endless cycle. */
function schemasTo(depth, isNew, inPlace, made = new Map()) {
  const id = `${depth}${inPlace}`;
  if (made.has(id)) return made.get(id);
  const references = inPlace.map((name) => fc.constant({ $ref: `#/definitions/${name}` }));
  const leaves = [fc.boolean(), someOf(LEAVES, 2), someOf(LEAVES.slice(0, 3), 1), ...references];
  if (depth === 0) return fc.oneof(...leaves);
  const [same, member] = [inPlace, NAMES].map((names) => schemasTo(depth - 1, isNew, names, made));
  const closing = fc.oneof(fc.constant(false), member);
  const list = (each) => fc.array(each, { minLength: 1, maxLength: 3 });
  const logic = [
    ...['allOf', 'anyOf', 'oneOf'].map((keyword) => one(keyword, list(same))),
    fc.oneof(
      one('not', same),
      fc.record({ if: same, then: same, else: same }, { requiredKeys: ['if'], noNullPrototype: true }),
    ),
    ...(isNew ? references.slice(0, 1) : []),
  ];
  const ofObjects = [
    fc.constant({ type: 'object' }),
    one('properties', table(key, member)),
    fc.record({ properties: table(key, member), required: keys }, { noNullPrototype: true }),
    one('patternProperties', table(fc.constantFrom(...PATTERNS), member)),
    one('additionalProperties', closing),
    fc.oneof(
      one('propertyNames', member),
      one(isNew ? 'dependentRequired' : 'dependencies', table(key, keys)),
      one(isNew ? 'dependentSchemas' : 'dependencies', table(key, same)),
    ),
    ...(isNew ? [one('unevaluatedProperties', closing), fc.constant({ unevaluatedProperties: false })] : []),
  ];
  const ofArrays = [
    fc.constant({ type: 'array' }),
    one('items', closing),
    one(isNew ? 'prefixItems' : 'items', list(member)),
    one('contains', member),
    one(isNew ? 'unevaluatedItems' : 'additionalItems', closing),
    ...(isNew ? [fc.oneof(one('minContains', count), one('maxContains', count))] : []),
  ];
  const weighted = (weight, arbitrary) => ({ weight, arbitrary });
  const schemas = fc.oneof(
    weighted(3, fc.oneof(...leaves)),
    weighted(4, someOf([...ofObjects, ...logic], 5)),
    weighted(2, someOf([...ofArrays, ...logic], 4)),
    weighted(1, someOf([...LEAVES, ...logic], 3)),
  );
  return made.set(id, schemas).get(id);
}

/** Documents of draft 2020-12, or of draft 7. */
export function documents(isNew) {
  const $schema = isNew ? 'https://json-schema.org/draft/2020-12/schema' : 'http://json-schema.org/draft-07/schema#';
  return fc
    .tuple(schemasTo(3, isNew, NAMES), schemasTo(2, isNew, ['second']), schemasTo(1, isNew, []))
    .map(([root, first, second]) =>
      JSON.parse(JSON.stringify({ $schema, allOf: [root], definitions: { first, second } })),
    );
}
