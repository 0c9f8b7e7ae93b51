// Compiled, never run. It is right if it compiles.
import { Collector, Composer, type Infer } from 'xjson-ts';

declare class ObjectId {
  private readonly bytes: Uint8Array;
  toJSON(): string;
}
declare class Decimal {
  plus(other: Decimal): Decimal;
  toJSON(): string;
}
interface Row {
  readonly id: ObjectId;
  readonly serial: bigint;
  readonly note: string | null;
  readonly count: number | null | undefined;
  readonly tags: readonly string[];
  readonly point: readonly [number, number];
  readonly created: Date | string | number;
  readonly deleted: Date | null;
  readonly price: Decimal;
  readonly rate: Decimal | null;
  readonly photo: Uint8Array | string;
  readonly stock: ReadonlyMap<string, bigint>;
  readonly lines: readonly { readonly sku: string }[];
  readonly password: string;
}
declare const row: Row;

const fields = {
  id: 'string',
  serial: 'integer',
  note: ['optional', 'string'],
  count: ['default', 0, 'integer'],
  tags: ['array', 'string'],
  point: ['tuple', ['number', 'number']],
  created: ['datetime', 'string'],
  deleted: ['datetime', ['optional', '-emitnull', 'string']],
  price: ['decimal', '-places', 2],
  rate: ['format', '%.2f', ['nullable', 'number']],
  photo: ['base64', 'string'],
  stock: ['map', 'string', 'integer'],
  lines: ['duples', { sku: 'string' }],
} as const;
export const rows = new Composer(['object', '-discard', fields]);
rows.stringify(row);
rows.stringify({} as Infer<typeof rows>);
rows.stringify(new Collector(['object', fields]).parse(''));
new Composer(['array', ['nest', 'rows']], { nested: { rows } }).stringify([row] as const);
new Composer(['object', '-keep', { id: 'string' }]).stringify(row);
new Composer(['pick', ['id', 'note'], ['object', '-discard', fields]]).stringify(row);

// @ts-expect-error: a Date needs datetime
rows.stringify({ ...row, id: new Date() });
// @ts-expect-error: only what may be absent takes null
rows.stringify({ ...row, id: null });
// @ts-expect-error: created is not optional
rows.stringify({ ...row, created: null });
// @ts-expect-error: text is no integer
rows.stringify({ ...row, serial: '1' });
// @ts-expect-error: nor in an array
rows.stringify({ ...row, tags: [1] });

new Composer(['optional', 'string']).compose(null);
new Composer(['array', ['optional', 'string']]).compose(['a', null, undefined]);
new Composer(['array', ['integer', '-null', 'n/a']]).compose([1, 'n/a']);
new Composer(['object', { a: ['optional', 'string'] }]).compose({ a: undefined });
new Composer(['object', { a: 'optional string' }]).compose({});
new Composer(['object', '-missing', '', { a: 'string' }]).compose({});
new Composer(['integer', '-big']).compose(1);
new Composer(['number']).compose(1n);
new Composer(['number']).compose({ toJSON: () => 1.5 });
new Composer(['enum', [1, 2]]).compose(2n);
new Composer(['map', '-map', 'string', 'integer']).compose({ a: 1 });
new Composer(['dictby', 'id', ['array', ['object', { id: 'integer', n: 'number' }]]]).compose(
  new Map([[1, { n: 1n }]]),
);
new Composer(['mark', 'm', 'integer']).compose(['m', 1] as const);
new Composer(['split', ',', 'integer']).compose([1, 2n] as const);
new Composer(['optional', '-blank', 'integer']).compose('');
// @ts-expect-error: null is refused
new Composer(['optional', '-notnull', 'string']).compose(null);
