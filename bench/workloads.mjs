// Each workload is described once, and dialects.mjs spells it for every library.
import { createRequire } from 'node:module';

const webhooks = createRequire(import.meta.url)('@octokit/webhooks-examples');
export const examplesOf = (event) => webhooks.find(({ name }) => name === event).examples;
export const allEvents = webhooks;

export const NAMES = [
  'Focaccia',
  'Calzone',
  'Pizza quattro formaggi',
  'Tiramisù',
  'Insalata mista',
  'Gnocchi al pesto',
  'Espresso',
];
export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Through text, so that inputs look to V8 like those that a server gets. */
export const asReceived = (values) => values.map((value) => JSON.parse(JSON.stringify(value)));

export const rowsOf = (length, seed = 0) =>
  times(length, (index) => ({
    id: seed * 1000 + index,
    name: NAMES[(index + seed) % NAMES.length],
    price: (250 + ((index * 137 + seed) % 2000)) / 100,
    extra: (index + seed) % 3 === 0,
  }));

const ROW = { fields: { id: 'integer', name: 'string', price: 'number', extra: 'boolean' } };
const USER = { open: true, fields: { login: 'string', id: 'integer' } };

export const small = {
  name: 'small object',
  shape: {
    fields: {
      id: 'integer',
      name: 'string',
      email: 'string',
      active: 'boolean',
      score: 'number',
      address: { fields: { street: 'string', city: 'string', zip: 'integer' } },
    },
  },
  inputs: asReceived(
    times(16, (index) => ({
      id: 48_000 + index,
      name: NAMES[index % NAMES.length],
      email: `user${index}@example.org`,
      active: index % 2 === 0,
      score: index * 7.25,
      address: { street: `${index + 1} Harbour Road`, city: 'Trieste', zip: 34_100 + index },
    })),
  ),
};

export const rows = {
  name: '100 rows',
  shape: { items: ROW },
  inputs: asReceived(times(16, (seed) => rowsOf(100, seed))),
};

export const webhook = {
  name: 'webhook fields',
  shape: {
    open: true,
    fields: {
      action: 'string',
      issue: {
        open: true,
        fields: {
          id: 'integer',
          number: 'integer',
          title: 'string',
          user: USER,
          comments: 'integer',
          created_at: 'string',
        },
      },
      repository: { open: true, fields: { id: 'integer', full_name: 'string', private: 'boolean' } },
      sender: USER,
    },
  },
  inputs: asReceived(examplesOf('issues')),
};

const VARIANTS = {
  click: { x: 'integer', y: 'integer' },
  key: { code: 'string', shift: 'boolean' },
  scroll: { delta: 'number' },
  view: { path: 'string', ms: 'integer' },
};
const SAMPLES = { integer: 42, number: 1.5, string: 'Enter', boolean: true };

export const union = {
  name: 'tagged union',
  shape: {
    items: {
      tag: 'type',
      variants: Object.entries(VARIANTS).map(([word, fields]) => ({ fields: { type: { word }, ...fields } })),
    },
  },
  inputs: asReceived(
    times(16, (seed) =>
      times(20, (index) => {
        const [type, fields] = Object.entries(VARIANTS)[(index * 3 + seed) % 4];
        return { type, ...Object.fromEntries(Object.entries(fields).map(([key, kind]) => [key, SAMPLES[kind]])) };
      }),
    ),
  ),
};

export const menuInputs = asReceived(
  times(16, (seed) => ({ articles: rowsOf(20, seed).map(({ extra, ...row }) => (extra ? { ...row, extra } : row)) })),
);

/** What collecting gives: the listed fields alone. */
export function picked(shape, value) {
  if (shape.items) return value.map((element) => picked(shape.items, element));
  if (!shape.fields) return value;
  return Object.fromEntries(Object.entries(shape.fields).map(([key, field]) => [key, picked(field, value[key])]));
}
