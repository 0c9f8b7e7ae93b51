// Compiled, never run. It sees the helpers through their declarations alone, as another package does.
import * as helpers from './out/helpers.js';
import { Collector } from 'xjson-ts';
import { typeOf } from './same.js';

const user = ['object', { name: 'string', age: ['optional', 'integer'] }] as const;
type User = { name: string; age?: number };

typeOf(helpers.listOf('integer').collect(0)).is<number[]>();
typeOf(helpers.listOf(['object', { a: ['datetime', 'string'] }]).collect(0)).is<{ a: Date }[]>();
typeOf(helpers.listOf('integer -min 1').collect(0)).is<unknown[]>();
typeOf(helpers.anyListOf(user).collect(0)).is<User[]>();
typeOf(helpers.collectorOf(user).collect(0)).is<User>();
typeOf(helpers.pageOf(user).collect(0)).is<{ items: User[]; next?: string }>();
typeOf(helpers.writerOf(helpers.maybe('integer')).compose({ ok: true })).is<{ data?: number; ok: true }>();
typeOf(helpers.entity(user[1]).collect(0)).is<User>();
typeOf(helpers.withId({ name: 'string' }).collect(0)).is<{ name: string; id: number }>();
typeOf(helpers.oneOf('a', 'b').collect(0)).is<'a' | 'b'>();
typeOf(helpers.tagged('a').collect(0)).is<{ kind: 'a' }>();
typeOf(helpers.orElse('none').collect(0)).is<{ a: number | 'none' }>();
typeOf(helpers.patchOf(user).collect(0)).is<{ name?: string; age?: number | null }>();
typeOf(helpers.around(new Collector(user)).collect(0)).is<{ item: User }>();
typeOf(helpers.mapped((x) => x > 0).collect(0)).is<{ a: boolean }>();
typeOf(helpers.twice('string').collect(0)).is<string[][]>();
typeOf(helpers.parseBy(user, '')).is<User>();
typeOf(helpers.build(user).collect(0)).is<User>();
typeOf(helpers.stated(user).collect(0)).is<User[]>();
