// Compiled, never run. It is right if it compiles.
import { Collector, Composer } from 'xjson-ts';
import { data, json, typeOf } from './same.js';

const maybe = ['optional', 'integer'] as const;
const branches = new Collector([
  'object',
  {
    byTest: ['if', maybe, 'pass', 'escalate', 'escalate'],
    byThen: ['if', 'string', ['expr', 'x', (x: string) => x.at(0), 'string'], 'escalate', 'escalate'],
    byElse: ['if', 'string', 'pass', ['optional', 'discard'], 'escalate'],
    byNull: ['if', 'string', 'pass', 'escalate', maybe],
    filled: ['if', maybe, 'pass', 'escalate', ['const', 0]],
    byCase: ['switch', [maybe, 'pass', 'string', 'pass'], 'escalate', 'escalate'],
    sure: ['switch', ['integer', 'pass'], 'string', 'escalate'],
    byFirstView: ['view', ['optional', 'string'], ['coerce', 'integer']],
    bySecondView: ['view', ['json', 'string'], maybe],
    wrapped: ['describe', 'text', ['secret', ['message', 'text', ['nullable', maybe]]]],
  },
]);
data(branches).is<{
  byTest?: number;
  byThen?: string;
  byElse?: string;
  byNull?: string | number;
  filled: number;
  byCase?: string | number;
  sure: string | number;
  byFirstView?: number;
  bySecondView?: number;
  wrapped?: number | null;
}>();

const chain = new Collector(['optional', ['object', { n: 'integer', next: ['nest', 'self'] }]]).collect(0);
typeOf(chain!.next?.next?.n).is<number | undefined>();
typeOf(chain!.next!.n).is<number>();
data(new Collector(['if', maybe, 'pass', 'escalate', 'escalate'])).is<number | undefined>();
data(new Collector(['define', { maybe }, ['object', { a: ['nest', 'maybe'] }]])).is<{ a?: number }>();
data(new Collector(['object', { a: ['nest', 'm'] }], { nested: { m: new Collector(maybe) } })).is<{ a?: number }>();
data(new Collector(['object', { a: ['view', 'optional string', 'integer'] }])).is<{ a?: number }>();

const fallback = new Collector(['object', { a: ['anyof', ['string', ['const', 0]]] }]);
data(fallback).is<{ a: string | 0 }>();
json(fallback).is<{ a?: unknown }>();

const written = new Composer([
  'object',
  { a: ['view', 'integer', maybe], b: ['if', maybe, 'pass', 'escalate', 'escalate'] },
]);
typeOf(written.compose({})).is<{ a?: number; b?: number }>();

// A bigint among the words of an enum is read as a number where that is safe.
data(new Collector(['enum', [1n, -20n]])).is<1 | -20>();
data(new Collector(['enum', [9007199254740993n]])).is<9007199254740993n>();
data(new Collector(['enum', [9007199254740992n]])).is<9007199254740992 | 9007199254740992n>();
