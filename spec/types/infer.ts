// Compiled, never run. It is right if it compiles.
import type { StandardSchemaV1 } from '@standard-schema/spec';
import { Collector, Composer, defineMethod, type Infer, makeCollectorClass } from 'xjson-ts';
import { jsonSchemaMethods } from 'xjson-ts/json-schema';
import { data, json, typeOf } from './same.js';

const trusted = { trusted: true };

// Scalars.
data(new Collector(['tuple', ['boolean', 'true', 'false', ['boolean', '-true'], 'null']])).is<
  [boolean, true, false, true, null]
>();
data(
  new Collector(['tuple', [['integer', '-min', 1], ['integer', '-big'], 'number', ['string', '-map', ['a', 'b']]]]),
).is<[number, bigint, number, string]>();
json(new Collector(['integer', '-big'])).is<number | bigint>();
data(new Collector(['enum', ['a', 2, true]])).is<'a' | 2 | true>();
data(new Collector(['tuple', ['verbatim', 'decoded', 'encoded', []]])).is<[unknown, unknown, string, null]>();
json(new Collector(['encoded'])).is<unknown>();

// Containers.
data(new Collector(['array', '-max', 5, ['optional', 'string']])).is<string[]>();
data(new Collector(['tuples', ['integer', 'string']])).is<[number, string][]>();
data(new Collector(['tuples', '-flat', ['integer', 'string']])).is<(number | string)[]>();
json(new Collector(['tuples', ['integer', 'string']])).is<(number | string)[]>();
data(new Collector(['duples', { a: 'integer' }])).is<{ a: number }[]>();
data(new Collector(['duple', { a: 'integer', b: 'string' }])).is<{ a: number; b: string }>();
data(new Collector(['map', 'string', 'integer'])).is<{ [key: string]: number }>();
data(new Collector(['map', ['enum', ['a', 'b']], 'integer'])).is<{ a?: number; b?: number }>();
data(new Collector(['map', '-map', ['coerce', 'integer'], 'string'])).is<Map<number, string>>();
data(new Collector(['object', '-values', { a: 'integer', b: 'string' }])).is<(number | string)[]>();
data(new Collector(['object', '-rename', { a_b: 'aB' }, { a_b: 'integer', c: 'string' }])).is<{
  aB: number;
  c: string;
}>();
data(new Collector(['object', '-rename', ['a', 'b', 'b', 'c'], { a: 'integer', b: ['optional', 'string'] }])).is<{
  b: number;
  c?: string;
}>();
json(new Collector(['object', '-rename', { a_b: 'aB' }, { a_b: 'integer' }])).is<{ a_b: number }>();

// Absence and control.
const fields = new Collector([
  'object',
  {
    a: ['optional', 'integer'],
    b: ['default', false, 'boolean'],
    c: ['nullable', 'string'],
    d: ['format', '%d', ['optional', 'integer']],
  },
]);
data(fields).is<{ a?: number; b: boolean; c: string | null; d?: string }>();
json(fields).is<{ a?: number; b?: boolean; c: string | null; d?: number }>();
data(new Collector(['optional', 'string'])).is<string | undefined>();
data(new Collector(['default', 'n/a', 'integer'])).is<number | 'n/a'>();
data(new Collector(['default', [], ['array', 'string']])).is<string[]>();
data(
  new Collector([
    'tuple',
    [
      ['const', 5],
      ['const', { a: [1] }],
      ['const', '-json', '1'],
    ],
  ]),
).is<[5, { a: [1] }, unknown]>();
data(new Collector(['array', ['anyof', ['string', 'discard', ['oneof', ['integer', 'null']]]]])).is<
  (string | number | null)[]
>();
data(new Collector(['allof', ['string', ['not', ['enum', ['root']]]]])).is<string>();
data(new Collector(['not', 'string'])).is<unknown>();
data(new Collector(['if', 'integer', 'pass', ['const', 'other'], 'escalate'])).is<number | 'other'>();
data(new Collector(['switch', ['string', 'pass', 'integer', ['const', true]], 'escalate', ['const', null]])).is<
  string | true | null
>();
data(new Collector(['view', ['json', 'string'], ['array', 'integer']])).is<number[]>();
json(new Collector(['view', ['json', 'string'], ['array', 'integer']])).is<string>();
data(new Collector(['dubious', ['message', 'no', ['coerce', 'integer']]])).is<number>();
json(new Collector(['coerce', 'integer'])).is<number | string>();

// nest.
const user = new Collector(['object', { joined: ['datetime', 'string'] }]);
const team = new Collector(
  ['object', { lead: ['nest', 'user'], rest: ['array', ['nest', 'later']], x: ['nest', 'none'] }],
  { nested: { user, later: () => user } },
);
data(team).is<{ lead: { joined: Date }; rest: { joined: Date }[]; x: unknown }>();
json(team).is<{ lead: { joined: string }; rest: { joined: string }[]; x: unknown }>();
const tree = new Collector([
  'object',
  { n: 'integer', kids: ['default', [], ['array', ['nest', 'self']]], twin: ['optional', ['nest', 'self']] },
]);
typeOf(tree.collect(0).kids[0]!.twin!.kids[0]!.n).is<number>();

// Operators.
data(
  new Collector([
    'tuple',
    [
      ['format', '%d', 'integer'],
      ['regsub', 'a', 'b', 'string'],
      ['stringop', 'number'],
      ['encoding', ['nullable', 'string']],
    ],
  ]),
).is<[string, string, string, string | null]>();
data(
  new Collector([
    'tuple',
    [
      ['base64', 'string'],
      ['base32', 'string'],
      ['uu', 'string'],
      ['hex', 'string'],
    ],
  ]),
).is<[Uint8Array, Uint8Array, Uint8Array, Uint8Array]>();
data(
  new Collector([
    'tuple',
    [
      ['datetime', 'string'],
      ['json', 'string'],
      ['mark', 'm', 'integer'],
    ],
  ]),
).is<[Date, unknown, ['m', number]]>();
const rows = ['array', ['object', { id: 'integer', name: 'string', n: 'number' }]] as const;
data(new Collector(['dictby', 'id', rows])).is<{ [key: string]: { name: string; n: number } }>();
data(new Collector(['dictby', ['id', 'name'], rows])).is<{ [key: string]: { n: number } }>();
data(new Collector(['dictby', '-map', 'id', rows])).is<Map<number, { name: string; n: number }>>();
data(new Collector(['dictbyindex', 0, ['array', ['tuple', ['integer', 'string']]]])).is<{ [key: string]: [string] }>();
data(new Collector(['expr', 'x', (x: number) => x > 0, 'integer'], trusted)).is<boolean>();
data(new Collector(['apply', 'x', (x) => x.length, ['string', '-test', (x) => x !== '']], trusted)).is<unknown>();
data(new Collector(['lmap', 'x', (x) => String(x), rows], trusted)).is<string[]>();
data(new Collector(['expr', 'x', 'x + 1', 'integer'], trusted)).is<unknown>();

// Text, and what else cannot be known.
data(new Collector('object {a integer}')).is<unknown>();
data(new Collector(['object', { a: 'array string' }])).is<{ a: unknown }>();
data(new Collector(JSON.parse('"string"'))).is<unknown>();
data(new Collector('string' as string)).is<unknown>();
data(new Collector(['string'] as unknown)).is<unknown>();
data(new Collector<{ a: number }>('object {a integer}')).is<{ a: number }>();
typeOf<Infer<typeof rows>>().is<{ id: number; name: string; n: number }[]>();

// Composers.
export const composer = new Composer([
  'object',
  {
    id: 'integer',
    at: ['datetime', 'string'],
    price: ['format', '%.2f', 'number'],
    on: ['default', true, 'boolean'],
    x: ['optional', '-emitnull', 'string'],
  },
]);
data(composer).is<{ id: number; at: Date; price: string; on: boolean; x?: string }>();
typeOf(composer.compose({ id: 1, at: new Date(), price: 9.8 })).is<{
  id: number;
  at: string;
  price: number;
  on: boolean;
  x: string | null;
}>();
composer.stringify({} as Infer<typeof composer>);
// @ts-expect-error: id is a number
composer.stringify({ id: '1', at: new Date(), price: '1' });
// @ts-expect-error: at is missing
composer.compose({ id: 1, price: '1' });

// Mistyped names.
// @ts-expect-error: at the top
new Collector(['objct', {}]);
// @ts-expect-error: in a field
new Collector(['object', { a: ['array', ['optional', 'strng']] }]);
// @ts-expect-error: in a branch
new Composer(['switch', ['string', ['anyof', ['integer', ['nul']]]], 'escalate', 'escalate']);

// Classes.
export const twice = defineMethod({
  options: { '-by': 'number' },
  args: { inner: 'schema' },
  both(site) {
    typeOf(site.option('-by')).is<number | bigint | undefined>();
    // @ts-expect-error: no such option
    site.option('-max');
    return site.inner(site.args.inner).step;
  },
});
export const Custom = makeCollectorClass({
  methods: { '@twice': twice, number: twice, hex: null, ...jsonSchemaMethods },
});
data(new Custom(['tuple', [['@twice', 'integer'], ['number', 'string'], 'integer', ['jsonschema', true]]])).is<
  [unknown, unknown, number, unknown]
>();
// @ts-expect-error: it was removed
new Custom(['hex', 'string']);
export class Logging extends Collector<number> {}

// Results.
export const exported = new Collector(['array', ['object', { a: 'integer' }]]);
export const result = exported.safeParse('[]');
if (result.ok) typeOf(result.value).is<{ a: number }[]>();
else typeOf(result.error.message).is<string>();
typeOf<StandardSchemaV1.InferOutput<typeof user>>().is<{ joined: Date }>();
typeOf<StandardSchemaV1.InferInput<typeof user>>().is<{ joined: string }>();
