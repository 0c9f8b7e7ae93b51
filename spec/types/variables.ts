// Compiled, never run. Whatever may be right at run time must compile, however little the compiler knows of it.
import {
  Collector,
  type CollectorClass,
  Composer,
  type JsonValue,
  makeCollectorClass,
  type MethodDefinition,
} from 'xjson-ts';
import { data, typeOf } from './same.js';

declare const text: string;
declare const count: number;
declare const flag: boolean;
declare const anything: unknown;
declare const unknowns: unknown[];
declare const texts: string[];
declare const value: JsonValue;
declare const table: Record<string, unknown>;
declare const bound: number | undefined;
// eslint-disable-next-line @typescript-eslint/no-explicit-any
declare const untyped: any;
enum Class {
  Email = 'email',
}

for (const each of [text, anything, unknowns, texts, value, untyped]) data(new Collector(each)).is<unknown>();
data(new Collector(unknowns)).is<unknown>();
data(new Collector(value)).is<unknown>();
const widened = ['object', { a: ['string', '-min', 1] }];
data(new Collector(widened)).is<unknown>();
data(new Collector([text, '-min', 1])).is<unknown>();
data(new Collector(`array -max ${count} string`)).is<unknown>();

data(new Collector(['array', text])).is<unknown[]>();
data(new Collector(['array', anything])).is<unknown[]>();
data(new Collector(['array', untyped])).is<unknown[]>();
data(new Collector(['array', value])).is<unknown[]>();
data(new Collector(['object', { a: text, b: anything, c: untyped, d: unknowns, e: 'integer' }])).is<{
  a: unknown;
  b: unknown;
  c: unknown;
  d: unknown;
  e: number;
}>();
typeOf(new Collector(['object', table]).collect(0).any).is<unknown>();
typeOf(new Collector(['object', { a: text, b: ['array', ['nest', 'self']] }]).collect(0).b[0]!.b.length).is<number>();
data(new Collector(['anyof', unknowns])).is<unknown>();
data(new Collector(['enum', texts])).is<string>();

// Options.
data(new Collector(['string', '-min', count, '-is', text, '-max', text])).is<string>();
data(new Collector(['string', '-min', bound, '-max', anything, '-xmax', untyped])).is<string>();
data(new Collector(['string', text, 3])).is<string>();
data(new Collector(['string', `-${text}`, 3])).is<string>();
data(new Collector(['string', flag ? '-min' : '-max', 3])).is<string>();
data(new Collector(['string', '-is', Class.Email, '-is', true])).is<string>();
data(new Collector(['string', ...texts])).is<string>();
data(new Collector(['string', ...(flag ? ['-min', 1] : [])])).is<string>();
data(new Collector(['array', ...unknowns, 'string'])).is<string[]>();
data(new Collector(['array', text, 5, 'string'])).is<string[]>();
data(new Collector(['integer', '-min', '-5', '-max', 10n, '-null', ''])).is<number>();
data(new Collector(['string', '-equal', '-min', '-regexp', 5, '--'])).is<string>();
data(new Collector(['default', '--', '-x', 'string'])).is<string>();
data(new Collector(['default', -1, 'integer'])).is<number>();
data(new Collector(['default', text, 'string'])).is<string>();
data(new Collector(['const', '-1'])).is<'-1'>();
data(new Collector(['enum', '-1 0 1'])).is<unknown>();
data(new Collector(flag ? ['integer', '-big'] : 'string')).is<bigint | string>();
new Composer(['default', 'number', '1', 'integer']);
new Composer(['const', 'literal', 'null']);

// Text within lists.
data(new Collector(['object', 'a integer b string'])).is<Record<string, unknown>>();
data(new Collector(['object', ['a', 'integer']])).is<Record<string, unknown>>();
data(new Collector(['tuple', 'integer string'])).is<unknown[]>();
data(new Collector(['array', '{string}'])).is<unknown[]>();
data(new Collector(['array', ''])).is<null[]>();
data(new Collector(['switch', 'integer pass', 'escalate', 'escalate'])).is<unknown>();
data(new Collector(['object', '-rename', 'a b', { a: 'integer' }])).is<{ b: number }>();

// Type arguments and classes.
data(new Composer<{ a: number }, { a: string }>(text)).is<{ a: number }>();
typeOf(new Composer<{ a: number }, string>(unknowns).compose({ a: 1 })).is<string>();
data(new Collector<Date>(['nest', 'a'], { nested: { a: new Collector(text) } })).is<Date>();
export const declared: Collector<number> = new Collector('integer');
export const anyCollector: Collector = new Collector(['array', 'string']);
// @ts-expect-error: what a variable is declared as is no type argument
export const wished: Collector<number> = new Collector(text);
if (anything instanceof Collector) typeOf(anything.collect(1)).is<unknown>();

export const classes: CollectorClass[] = [Collector, makeCollectorClass(), makeCollectorClass({ tabulator: ' ' })];
export const construct: new (schema: unknown) => Collector = Collector;
typeOf<ReturnType<InstanceType<typeof Collector>['parse']>>().is<unknown>();

declare const method: MethodDefinition;
const Open = makeCollectorClass({ methods: {} as Record<string, MethodDefinition> });
new Open(['array', ['mine', '-any', ['string', '-own']]]);
const Own = makeCollectorClass({ methods: { string: method, split: method } });
data(new Own(['object', { a: ['string', '-own', 1], b: ['split'], c: 'split' }])).is<{
  a: unknown;
  b: unknown;
  c: unknown;
}>();
