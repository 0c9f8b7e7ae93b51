// Compiled with declarations, never run. It is right if it compiles.
import { Collector, Composer, type Infer, type InferJson, type Schema } from 'xjson-ts';
import { typeOf } from './same.js';

export const listOf = <const S extends Schema>(item: S) => new Collector(['array', item]);
export const anyListOf = <const S>(item: S) => new Collector(['array', item]);
export const collectorOf = <const S extends Schema>(schema: S) => new Collector(schema);
export const writerOf = <const S extends Schema>(item: S) => new Composer(['object', { data: item, ok: 'true' }]);
export const pageOf = <const S extends Schema>(item: S) =>
  new Collector(['object', { items: ['array', '-max', 50, item], next: ['optional', 'string'] }]);
export const entity = <const Fields extends Record<string, Schema>>(fields: Fields) =>
  new Collector(['object', '-discard', fields]);
export const withId = <const Fields extends Record<string, Schema>>(fields: Fields) =>
  new Collector(['object', { ...fields, id: 'integer' }]);
export const rowsOf = <const Fields extends Record<string, Schema>>(fields: Fields) =>
  new Collector(['array', ['object', { row: ['object', { ...fields, id: 'integer' }] }]]);
export const oneOf = <const Words extends readonly string[]>(...words: Words) => new Collector(['enum', words]);
export const tagged = <const Tag extends string>(tag: Tag) => new Collector(['object', { kind: ['enum', [tag]] }]);
export const orElse = <const Word>(word: Word) => new Collector(['object', { a: ['default', word, 'integer'] }]);
export const patchOf = <const S extends Schema>(schema: S) => new Collector(['partial', schema]);
export const around = <Data>(item: Collector<Data>) =>
  new Collector(['object', { item: ['nest', 'item'] }], { nested: { item } });
export const mapped = <Result>(hook: (x: number) => Result) =>
  new Collector(['object', { a: ['expr', 'x', hook, 'integer'] }], { trusted: true });
export const maybe = <const S extends Schema>(inner: S) => ['optional', inner] as const;
export const twice = <const S extends Schema>(item: S) => listOf(['array', item]);

export function parseBy<const S extends Schema>(schema: S, text: string): Infer<S> {
  return new Collector(schema).parse(text);
}
export function build<const S extends Schema>(schema: S): Collector<Infer<S>, InferJson<S>> {
  return new Collector(schema);
}
export function stated<const S extends Schema>(item: S): Collector<Infer<S>[]> {
  return new Collector<Infer<S>[]>(['array', item]);
}
export function countOf<const S extends Schema>(item: S, text: string): number {
  return new Collector(['object', { items: ['array', item], total: 'integer' }]).parse(text).total;
}
export const dataOf = <Data>(collector: Collector<Data>, data: Infer<typeof collector>): Data => data;
export const idOf = <C extends Collector<{ id: number }>>(data: Infer<C>): number => data.id;

export function mixedUp<A extends Schema, B extends Schema>(a: Infer<A>, list: Collector<Infer<['array', A]>>): void {
  // @ts-expect-error: they are two schemas
  const b: Infer<B> = a;
  // @ts-expect-error: nothing is known of it
  const text: string = a;
  // @ts-expect-error: nor of its elements
  const other: Collector<Infer<['array', B]>> = list;
  void [b, text, other];
}

export class Logging<Data> extends Collector<Data> {
  override collect(value: unknown): Data {
    return super.collect(value);
  }
}
export class Plain extends Collector {}
typeOf(new Plain('string').collect(1)).is<unknown>();
typeOf(new Logging<Date>('datetime string').collect(1)).is<Date>();
