// Real JSON Schemas, imported and run untrusted, beside the validators that take them as they are. Formats are off.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import Ajv from 'ajv';
import Ajv2019 from 'ajv/dist/2019.js';
import Ajv2020 from 'ajv/dist/2020.js';
import { Validator } from 'ata-validator';
import { Compile } from 'typebox/compile';
import { Collector } from 'xjson-ts';
import { fromJsonSchema } from 'xjson-ts/json-schema';
import { calling, figure, geometricMean, median, OURS, printTable, race, timed } from '../harness.mjs';
import { allEvents, asReceived } from '../workloads.mjs';

const STORE = new URL('../../../shared/conformance/more/schemastore.jsonl', import.meta.url);
const WARM_UP_MS = 250;
const CONSTRUCTIONS = 3;

function ajvFor({ $schema = '' }) {
  const Class = $schema.includes('2020') ? Ajv2020 : $schema.includes('2019') ? Ajv2019 : Ajv;
  return new Class({ strict: false, validateFormats: false, validateSchema: false, logger: false });
}

const withoutFormats = (schema) =>
  JSON.parse(JSON.stringify(schema), (key, value) =>
    key === 'format' && typeof value === 'string' ? undefined : value,
  );

const PEERS = {
  Ajv: (schema) => ajvFor(schema).compile(schema),
  TypeBox: (schema) => calling(Compile(withoutFormats(schema)), 'Check'),
  'ata-validator': (schema) =>
    calling(new Validator(schema, { assertFormat: false, useDefaults: false }), 'isValidObject'),
};

function workloads() {
  const lines = existsSync(STORE) ? readFileSync(STORE, 'utf8').trimEnd().split('\n') : [];
  const store = lines
    .map((line) => JSON.parse(line))
    .map(({ topic, schema, dialect, tests }) => {
      const documents = tests.filter(([isValid]) => isValid).map(([, document]) => document);
      return { name: topic, schema, dialect, documents };
    });
  const schema = createRequire(import.meta.url)('@octokit/webhooks-schemas');
  const fits = PEERS.Ajv(schema);
  const documents = asReceived(allEvents.flatMap(({ examples }) => examples)).filter((each) => fits(each));
  return [...store, { name: '@octokit/webhooks-schemas', schema, documents }].filter(
    (each) => each.documents.length > 0,
  );
}

/** A peer that cannot compile the schema, or refuses a valid document, does not take part. */
function contendersFor(schema, documents) {
  return Object.entries(PEERS).flatMap(([name, compile]) => {
    try {
      const check = compile(structuredClone(schema));
      return documents.every((document) => check(document) === true) ? [[name, check]] : [];
    } catch {
      return [];
    }
  });
}

function validated(collector, document) {
  assert.equal(collector.validate(document), true);
  return collector;
}

function measure({ name, schema, dialect, documents }) {
  const construct = () => new Collector(fromJsonSchema(schema, { dialect }));
  const peers = Object.fromEntries(contendersFor(schema, documents));
  const times = race(
    { [OURS]: calling(construct(), 'validate'), ...peers },
    documents,
    (result) => assert.equal(result, true),
    WARM_UP_MS,
    7,
  );
  const starts = Array.from({ length: peers.Ajv ? CONSTRUCTIONS : 0 }, () => {
    const ajv = ajvFor(schema);
    const compiling = timed(() => ajv.compile(schema)).milliseconds;
    const first = timed(() => validated(construct(), documents[0]));
    const second = timed(() => validated(first.result, documents[0]));
    return [compiling / first.milliseconds, compiling / (first.milliseconds + second.milliseconds)];
  });
  const ratios = Object.keys(PEERS).map((peer) => times[peer] && times[peer] / times[OURS]);
  return {
    name,
    time: times[OURS],
    ratios: [...ratios, ...[0, 1].map((calls) => median(starts.map((each) => each[calls])))],
  };
}

export function run({ only = '' }) {
  const results = workloads()
    .filter(({ name }) => new RegExp(only).test(name))
    .map(measure);
  const shown = (ratio) => (ratio ? `${ratio.toFixed(2)}×` : '');
  const means = results[0].ratios.map((_, column) =>
    geometricMean(results.map(({ ratios }) => ratios[column]).filter(Boolean)),
  );
  printTable(
    'Imported schemas',
    [
      'Schema',
      'validate (µs)',
      ...Object.keys(PEERS).map((peer) => `Over ${peer}`),
      "Import and first call, over Ajv's compile",
      'With the second call, which generates the code',
    ],
    [
      ...results.map(({ name, time, ratios }) => [name, figure(time), ...ratios.map(shown)]),
      ['Geometric mean', '', ...means.map(shown)],
    ],
  );
}
