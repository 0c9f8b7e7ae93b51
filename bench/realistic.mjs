// Schemas as people write them, from the folder schemas/, and the same in the words of each peer.
import * as zod from 'zod';
import { asReceived, examplesOf, NAMES, times } from './workloads.mjs';

const closed = (properties, optional = []) => ({
  type: 'object',
  properties,
  required: Object.keys(properties).filter((key) => !optional.includes(key)),
  additionalProperties: false,
});
const text = (keywords) => ({ type: 'string', ...keywords });
const instant = zod.iso.datetime({ offset: true }).transform((value) => new Date(value));
const timeAt = (step) => new Date(Date.UTC(2024, 6, 1) + step * 61_337_251).toISOString();

const [STATUSES, COUNTRIES] = [
  ['open', 'paid', 'shipped', 'void'],
  ['DE', 'AT', 'CH', 'IT'],
];
const [NUMBER, ZIP, SKU] = [/^(draft|live)_[a-z0-9]+$/, /^[0-9]{5}$/, /^[A-Z]{3}-[0-9]{4}$/];

const order = {
  name: 'order',
  schema: 'order',
  jsonSchema: closed(
    {
      id: text({ format: 'uuid' }),
      number: text({ pattern: NUMBER.source }),
      email: text({ format: 'email' }),
      placed: text({ format: 'date-time' }),
      status: text({ enum: STATUSES }),
      shipping: closed({
        name: text({ minLength: 1, maxLength: 80 }),
        street: text({ minLength: 1, maxLength: 80 }),
        zip: text({ pattern: ZIP.source }),
        country: text({ enum: COUNTRIES }),
      }),
      items: {
        type: 'array',
        minItems: 1,
        maxItems: 50,
        items: closed({
          sku: text({ pattern: SKU.source }),
          quantity: { type: 'integer', minimum: 1, maximum: 99 },
          price: { type: 'number', minimum: 0, multipleOf: 0.01 },
        }),
      },
      note: text({ maxLength: 200 }),
    },
    ['note'],
  ),
  zod: zod.strictObject({
    id: zod.uuid(),
    number: zod.string().regex(NUMBER),
    email: zod.email(),
    placed: instant,
    status: zod.enum(STATUSES),
    shipping: zod.strictObject({
      name: zod.string().min(1).max(80),
      street: zod.string().min(1).max(80),
      zip: zod.string().regex(ZIP),
      country: zod.enum(COUNTRIES),
    }),
    items: zod
      .array(
        zod.strictObject({
          sku: zod.string().regex(SKU),
          quantity: zod.int().min(1).max(99),
          price: zod.number().min(0).multipleOf(0.01),
        }),
      )
      .min(1)
      .max(50),
    note: zod.string().max(200).optional(),
  }),
  inputs: asReceived(
    times(16, (seed) => ({
      id: `3f2b8c1e-9d4a-4e6b-8a57-${String(seed * 7919).padStart(12, 'c')}`,
      number: `${seed % 3 ? 'live' : 'draft'}_${(seed * 104_729 + 5000).toString(36)}k2`,
      email: `kim.lee${seed}@example.org`,
      placed: timeAt(seed),
      status: STATUSES[seed % 4],
      shipping: {
        name: 'Kim Lee',
        street: `${seed + 1} Harbour Road`,
        zip: `${34_100 + seed}`,
        country: COUNTRIES[seed % 4],
      },
      items: times(3 + (seed % 5), (index) => ({
        sku: `TEA-${1000 + seed * 31 + index}`,
        quantity: 1 + index,
        price: (250 + ((index * 137 + seed * 11) % 2000)) / 100,
      })),
      ...(seed % 4 === 0 && { note: 'Please ring twice.' }),
    })),
  ),
};

const KINDS = ['click', 'view', 'scroll', 'purchase'];

const events = {
  name: '50 events',
  schema: 'events',
  jsonSchema: {
    type: 'array',
    items: closed({
      id: { type: 'integer' },
      at: text({ format: 'date-time' }),
      kind: text({ enum: KINDS }),
      labels: { type: 'object', additionalProperties: text() },
    }),
  },
  zod: zod.array(
    zod.strictObject({
      id: zod.int(),
      at: instant,
      kind: zod.enum(KINDS),
      labels: zod.record(zod.string(), zod.string()),
    }),
  ),
  inputs: asReceived(
    times(16, (seed) =>
      times(50, (index) => ({
        id: seed * 100 + index,
        at: timeAt(seed * 50 + index),
        kind: KINDS[(index + seed) % 4],
        labels: { page: `/shop/${index}`, ...(index % 2 && { campaign: 'summer' }), region: 'eu' },
      })),
    ),
  ),
};

/** The peers get its export as their JSON Schema. */
const pullRequest = {
  name: 'pull_request',
  folder: '../schemas/github',
  schema: 'pull_request',
  inputs: asReceived(examplesOf('pull_request')),
};

const zodComment = zod.strictObject({
  id: zod.int(),
  author: zod.string().min(1),
  text: zod.string().max(2000),
  get replies() {
    return zod.array(zodComment);
  },
});
const commentAt = (level, id) => ({
  id,
  author: `user${id % 17}`,
  text: `${NAMES[id % NAMES.length]} is what I would have.`,
  replies: times(level, (index) => commentAt(level - 1 - (index % 2), id * 5 + index)),
});

const comments = {
  name: 'comment tree',
  schema: 'comment',
  jsonSchema: closed({
    id: { type: 'integer' },
    author: text({ minLength: 1 }),
    text: text({ maxLength: 2000 }),
    replies: { type: 'array', items: { $ref: '#' } },
  }),
  zod: zodComment,
  inputs: asReceived(times(16, (seed) => commentAt(4, seed))),
};

const cents = zod.int().min(0);
const inUnits = (amount) => (amount / 100).toFixed(2);
const inCents = (amount) => Math.round(Number(amount) * 100);
const sumOf = (lines) => lines.reduce((sum, { price, quantity }) => sum + price * quantity, 0);

/** No JSON Schema says this, so the peers are Zod with code, and for writing an unchecked function. */
const invoice = {
  name: 'invoice with rules',
  schema: 'invoice',
  zod: zod
    .strictObject({
      customer: zod.strictObject({ name: zod.string(), country: zod.string() }),
      vat_id: zod.string().optional(),
      lines: zod.array(zod.strictObject({ sku: zod.string(), quantity: zod.int().min(1), price: cents })),
      total: cents,
    })
    .refine(({ lines, total }) => total === sumOf(lines))
    .refine(({ customer, vat_id }) => customer.country !== 'DE' || vat_id !== undefined)
    .transform(({ customer: { country, ...customer }, lines, total, ...rest }) => ({
      customer,
      ...rest,
      lines: lines.map((line) => ({ ...line, price: inUnits(line.price) })),
      total: inUnits(total),
      country,
    })),
  toJson: ({ customer, country, lines, total, ...rest }) => ({
    customer: { ...customer, country },
    ...rest,
    lines: lines.map((line) => ({ ...line, price: inCents(line.price) })),
    total: inCents(total),
  }),
  inputs: asReceived(
    times(16, (seed) => {
      const lines = times(5, (index) => ({
        sku: `TEA-${index}`,
        quantity: 1 + index,
        price: 250 + ((index * 137 + seed * 11) % 2000),
      }));
      return {
        customer: { name: 'Kim Lee', country: COUNTRIES[seed % 4] },
        vat_id: `DE${seed}`,
        lines,
        total: sumOf(lines),
      };
    }),
  ),
};

export const REALISTIC = [order, events, pullRequest, comments, invoice];
