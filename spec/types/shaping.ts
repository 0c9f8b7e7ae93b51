// Compiled, never run. It is right if it compiles.
import { Collector, Composer, type InferJson } from 'xjson-ts';
import { data, json, typeOf } from './same.js';

// Unlisted fields and aliases.
const kept = new Collector(['object', '-keep', '-min', 1, { at: ['datetime', 'string'] }]);
data(kept).is<{ at: Date; [key: string]: unknown }>();
json(kept).is<{ at: string; [key: string]: unknown }>();
const counted = new Collector(['object', '-rest', 'integer', { name: 'string' }]);
typeOf(counted.collect(0).name).is<string>();
typeOf(counted.collect(0)['other']!).is<number>();
export const counts: InferJson<typeof counted> = { name: 'a', other: 1 };
new Composer(['object', '-rest', 'integer', { name: 'string' }]).compose(counted.collect(0));
typeOf(new Collector(['object', '-matching', { '^x': 'true', '^n': 'null' }, {}]).collect(0)['x']).is<true | null>();
typeOf(new Collector(['object', '-matching', ['^x', 'true'], '-rest', 'null', {}]).collect(0)['x']).is<true | null>();
const aliased = new Collector(['object', '-alias', { zipcode: 'zip' }, { zip: 'string', city: 'string' }]);
data(aliased).is<{ zip: string; city: string }>();
json(aliased).is<{ zip?: string; zipcode?: string; city: string }>();
typeOf(new Composer(['object', '-alias', ['old', 'a'], { a: 'true' }]).compose({ a: true })).is<{ a: true }>();

// Absence.
const blank = new Collector([
  'object',
  {
    a: ['optional', '-blank', '-notnull', 'integer'],
    b: ['default', '-blank', 1, 'integer'],
    c: ['nullable', '-blank', 'true'],
  },
]);
data(blank).is<{ a?: number; b: number; c: true | null }>();
json(blank).is<{ a?: number | ''; b?: number | ''; c: true | null | '' }>();

// Arrays and values.
data(new Collector(['array', '-prefix', ['string', 'true'], 'number'])).is<[string?, true?, ...number[]]>();
data(new Collector(['array', '-min', 1, '-prefix', ['string', 'true'], 'number'])).is<[string, true?, ...number[]]>();
data(new Collector(['array', '-contains', 'integer', '-mincontains', 2, '-maxcontains', 3, 'number'])).is<number[]>();
data(new Collector(['enum', [[1], { a: null }, 'b']])).is<[1] | { a: null } | 'b'>();
data(new Collector(['enum', '-json', '[[1]]'])).is<unknown>();
const status = new Collector(['lookup', [1, 'open', 2, 'paid']]);
data(status).is<'open' | 'paid'>();
json(status).is<1 | 2>();
data(new Collector(['lookup', { Y: true, N: false }])).is<boolean>();
json(new Collector(['lookup', { Y: true, 1: false }])).is<'Y' | '1'>();
data(new Collector(['split', '-trim', ',', 'integer'])).is<number[]>();
json(new Collector(['split', ',', 'integer'])).is<string>();
data(new Collector(['tuple', ['decimal', ['decimal', '-minor', 2]]])).is<[string, string]>();
json(new Collector(['tuple', ['decimal', ['decimal', '-string']]])).is<[number, string]>();
data(new Collector(['rules', { 'self > 0': 'too small' }, ['secret', 'integer']])).is<number>();
data(new Collector(['describe', '-title', 'N', '-deprecated', '-example', '1', 'text', 'integer'])).is<number>();
data(new Collector(['convert', '-collect', 'self * 2', 'integer'])).is<unknown>();
json(new Collector(['convert', '-collect', 'self * 2', 'integer'])).is<number>();
data(new Collector(['convert', '-compose', 'self / 2', 'integer'])).is<number>();
data(new Composer(['convert', '-compose', 'self / 2', 'integer'])).is<unknown>();

// move.
const address = ['object', { id: 'integer', a: ['object', { b: ['object', { c: 'string' }] }] }] as const;
data(new Collector(['move', ['/a/b/c', '/c'], address])).is<{ id: number; c: string }>();
json(new Collector(['move', ['/a/b/c', '/c'], address])).is<{ id: number; a: { b: { c: string } } }>();
data(new Collector(['move', ['/a/b/c', '/c', '/c', '/d~1e'], address])).is<{ id: number; 'd/e': string }>();
data(new Collector(['move', '/id /a/id', address])).is<{ a: { b: { c: string }; id: number } }>();
const flat = ['object', { city: 'string', zip: ['optional', 'string'] }] as const;
data(new Collector(['move', { '/city': '/ship/city', '/zip': '/ship/zip' }, flat])).is<{
  ship: { city: string; zip?: string };
}>();
data(new Collector(['move', ['/city', '/ship/city', '/zip', '/ship/zip'], flat])).is<{
  ship: { city: string; zip?: string };
}>();
data(new Collector(['move', ['/zip', '/ship/zip', '/city', '/ship/city'], flat])).is<{
  ship: { city: string; zip?: string };
}>();
data(new Collector(['move', ['/zip', '/ship/zip'], ['nullable', flat]])).is<{
  city: string;
  ship?: { zip?: string };
} | null>();
data(new Collector(['move', ['/a/city', '/city'], ['object', { a: flat }]])).is<{
  a?: { zip?: string };
  city: string;
}>();
data(new Collector(['move', ['/a/zip', '/zip'], ['object', { a: ['optional', flat] }]])).is<{
  a?: { city: string };
  zip?: string;
}>();
data(new Collector(['move', { '/city': '/a', '/a': '/b' }, flat])).is<unknown>();
data(new Collector(['move', { '/data': '' }, ['object', { data: ['array', 'true'] }]])).is<true[]>();
data(new Collector(['move', ['', '/all'], ['array', 'true']])).is<{ all: true[] }>();
data(new Collector(['move', ['/a', '/b'], ['object', '-keep', { a: 'true' }]])).is<{
  b: true;
  [key: string]: unknown;
}>();
data(new Collector(['move', ['/a', '/b'], 'verbatim'])).is<unknown>();
new Composer(['move', ['/zip', '/ship/zip'], flat]).compose({ city: 'Ulm', ship: { zip: null } });

// define.
const folders = new Collector([
  'define',
  {
    file: ['object', { size: ['nest', 'size'], parent: ['optional', ['nest', 'folder']] }],
    folder: ['object', { files: ['array', ['nest', 'file']], links: ['map', 'string', ['nest', 'folder']] }],
    size: ['integer', '-big'],
  },
  ['nest', 'folder'],
]);
typeOf(folders.collect(0).links['a']!.files[0]!.parent!.files[0]!.size).is<bigint>();
data(
  new Collector([
    'define',
    ['a', 'true', 'b', ['nest', 'a']],
    [
      'define',
      { a: 'null' },
      [
        'tuple',
        [
          ['nest', 'a'],
          ['nest', 'b'],
        ],
      ],
    ],
  ]),
).is<[null, true]>();
data(new Collector(['define', { pair: ['tuple', ['true', ['nullable', ['nest', 'pair']]]] }, ['nest', 'pair']])).is<
  [true, unknown]
>();
data(new Collector(['define', { a: ['nest', 'b'], b: ['nest', 'a'] }, ['object', { a: ['nest', 'a'] }]])).is<{
  a: unknown;
}>();
const nestedLists = new Collector(['anyof', ['integer', ['array', ['nest', 'self']]]]);
export const lists: InferJson<typeof nestedLists> = [1, [2, [nestedLists.collect(0)]]];

// merge, pick, omit and partial.
const user = [
  'object',
  '-rename',
  { full_name: 'name' },
  { id: 'integer', full_name: 'string', role: ['default', 'guest', 'string'], bio: ['optional', 'string'] },
] as const;
data(new Collector(['merge', [user, ['object', { id: 'string', team: 'string' }]]])).is<{
  id: string;
  name: string;
  role: string;
  bio?: string;
  team: string;
}>();
data(new Collector(['merge', [user, ['object', { full_name: 'null' }]]])).is<{
  id: number;
  full_name: null;
  role: string;
  bio?: string;
}>();
data(
  new Collector([
    'merge',
    [
      ['object', '-keep', { a: 'true' }],
      ['object', {}],
    ],
  ]),
).is<{ a: true }>();
data(
  new Collector([
    'merge',
    [
      ['object', { a: 'true' }],
      ['object', '-keep', {}],
    ],
  ]),
).is<{ a: true; [key: string]: unknown }>();
data(new Collector(['pick', ['id', 'full_name'], ['describe', 'A user', user]])).is<{ id: number; name: string }>();
json(new Collector(['pick', 'full_name role', user])).is<{ full_name: string; role?: string }>();
data(new Collector(['define', { user }, ['omit', ['full_name', 'bio'], ['nest', 'user']]])).is<{
  id: number;
  role: string;
}>();
const update = new Collector(['partial', ['omit', 'id', user]]);
data(update).is<{ name?: string; role?: string; bio?: string | null }>();
json(update).is<{ full_name?: string; role?: string; bio?: string | null }>();
typeOf(new Composer(['partial', ['pick', 'bio', user]]).compose({ bio: null })).is<{ bio?: string | null }>();
data(new Collector(['partial', ['object', { a: ['optional', '-notnull', 'true'], b: flat }]])).is<{
  a?: true;
  b?: { city: string; zip?: string };
}>();
data(
  new Collector([
    'partial',
    '-deep',
    ['object', { a: flat, b: ['array', flat], c: ['optional', ['object', { d: 'true' }]] }],
  ]),
).is<{
  a?: { city?: string; zip?: string | null };
  b?: { city: string; zip?: string }[];
  c?: { d?: true } | null;
}>();
const tree = ['object', { n: 'integer', next: ['optional', ['nest', 'tree']] }] as const;
typeOf(new Collector(['define', { tree }, ['partial', '-deep', ['nest', 'tree']]]).collect(0).next!.next!.n).is<
  number | undefined
>();
data(new Collector(['partial', ['object', { a: ['datetime', ['optional', 'string']] }]])).is<{ a?: Date | null }>();

// Borrowed fields keep their own definitions.
const borrowed = [
  'define',
  { n: 'true', part: ['object', { a: ['nest', 'n'] }] },
  [
    'define',
    { n: 'null' },
    [
      'merge',
      [
        ['nest', 'part'],
        ['object', { b: ['nest', 'n'] }],
      ],
    ],
  ],
] as const;
data(new Collector(borrowed)).is<{ a: true; b: null }>();

// A nested collector lends its fields too.
const nested = { post: new Collector(['object', { at: ['datetime', 'string'], title: ['optional', 'string'] }]) };
data(new Collector(['pick', ['at'], ['nest', 'post']], { nested })).is<{ at: Date }>();
data(new Collector(['partial', '-deep', ['nest', 'post']], { nested })).is<{ at?: Date; title?: string | null }>();
json(
  new Collector(
    [
      'merge',
      [
        ['nest', 'post'],
        ['object', { n: 'true' }],
      ],
    ],
    { nested },
  ),
).is<{ at: string; title?: string; n: true }>();
const thread = new Collector(['object', { last: ['nullable', ['nest', 'post']] }], { nested });
data(new Collector(['partial', '-deep', ['nest', 'thread']], { nested: { thread } })).is<{
  last?: { at?: Date; title?: string | null } | null;
}>();
data(new Collector(['pick', ['a'], 'object {a true}'])).is<unknown>();
