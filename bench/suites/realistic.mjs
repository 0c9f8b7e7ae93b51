// The four jobs on schemas as people write them, beside the fastest library for each.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import fastJsonStringify from 'fast-json-stringify';
import { toJsonSchema } from 'xjson-ts/json-schema';
import { loadSchemas } from 'xjson-ts/node';
import * as zod from 'zod';
import { chart } from '../chart.mjs';
import { calling, flat, fresh, OURS, printRatios, race, rowOf } from '../harness.mjs';
import { REALISTIC } from '../realistic.mjs';

const ajvFor = (document) => addFormats(new Ajv({ multipleOfPrecision: 9, strict: false })).compile(document);

async function prepared({ folder = 'schemas', schema, jsonSchema, toJson, ...workload }) {
  const schemas = await loadSchemas(new URL(`../${folder}`, import.meta.url));
  const [collector, composer] = [schemas.collector(schema), schemas.composer(schema)];
  const documentOf = (object) => (toJson ? undefined : (jsonSchema ?? toJsonSchema(object, { target: 'draft-07' })));
  const compiled = workload.zod && zod.compile(workload.zod);
  return {
    ...workload,
    toJson,
    collector,
    composer,
    compiled,
    taken: documentOf(collector),
    given: documentOf(composer),
  };
}

const JOBS = {
  validate({ collector, taken, compiled, inputs }) {
    const peer = taken ? { Ajv: ajvFor(taken) } : { 'Zod compiled': (input) => compiled.safeParse(input).success };
    const contenders = { [OURS]: calling(collector, 'validate'), ...peer };
    for (const call of Object.values(contenders)) assert.equal(call([{}]), false);
    return race(contenders, inputs, (result) => assert.equal(result, true));
  },

  collect({ collector, compiled, inputs }) {
    if (!compiled) return undefined;
    const contenders = { [OURS]: calling(collector, 'collect'), 'Zod compiled': calling(compiled, 'parse') };
    return race(contenders, inputs, (result, index) => assert.deepEqual(result, compiled.parse(inputs[index])));
  },

  parse({ collector, taken, compiled, inputs }) {
    const check = taken && ajvFor(taken);
    const peers = {
      ...(taken && {
        'JSON.parse + Ajv': fresh('(text) => { const value = JSON.parse(text); return it(value) && value; }', check),
      }),
      ...(compiled && { 'JSON.parse + Zod': fresh('(text) => it.parse(JSON.parse(text))', compiled) }),
    };
    const texts = inputs.map((input) => flat(JSON.stringify(input)));
    return race({ [OURS]: calling(collector, 'parse'), ...peers }, texts, (result, index, name) =>
      assert.deepEqual(result, name.includes('Ajv') ? inputs[index] : collector.collect(inputs[index])),
    );
  },

  stringify({ collector, composer, given, toJson, inputs }) {
    const data = inputs.map((input) => collector.collect(input));
    const peers = toJson
      ? { 'unchecked map + JSON.stringify': (each) => JSON.stringify(toJson(each)) }
      : { 'fast-json-stringify': fastJsonStringify(given), 'JSON.stringify': calling(JSON, 'stringify') };
    return race({ [OURS]: calling(composer, 'stringify'), ...peers }, data, (text, index) =>
      assert.deepEqual(JSON.parse(text), composer.compose(data[index])),
    );
  },
};

export async function run({ only = '', chart: chartFile }) {
  const workloads = await Promise.all(REALISTIC.map(prepared));
  const results = Object.entries(JOBS).flatMap(([job, measure]) =>
    workloads.flatMap((workload) => {
      const times = new RegExp(only).test(`${job} ${workload.name}`) && measure(workload);
      return times ? rowOf(job, workload.name, times) : [];
    }),
  );
  printRatios('Realistic schemas', results, results);
  if (chartFile) writeFileSync(chartFile, chart(results));
}
