// The four jobs on schemas of bare types, beside the fastest libraries for each.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import fastJsonStringify from 'fast-json-stringify';
import * as sury from 'sury';
import { Compile } from 'typebox/compile';
import * as valibot from 'valibot';
import { Collector, Composer } from 'xjson-ts';
import * as zod from 'zod';
import { toAjv, toArkType, toJsonSchema, toSury, toValibot, toXjson, toZod } from '../dialects.mjs';
import { calling, flat, fresh, OURS, printRatios, race, rowOf } from '../harness.mjs';
import { menuInputs, picked, rows, small, union, webhook } from '../workloads.mjs';

const HEADLINE = [small, rows, webhook];
const ajvFor = (shape) => new Ajv({ discriminator: true }).compile(toAjv(shape));

const sameAs = (expected) => (result, index, name) => assert.deepEqual(result, expected[index], name);

function parsing({ shape, inputs }, indent) {
  const texts = inputs.map((input) => flat(JSON.stringify(input, null, indent)));
  const contenders = {
    [OURS]: calling(new Collector(toXjson(shape)), 'parse'),
    'JSON.parse + Ajv': fresh(
      '(text) => { const value = JSON.parse(text); return it(value) && value; }',
      ajvFor(shape),
    ),
  };
  return race(contenders, texts, (result, index, name) =>
    assert.deepEqual(result, name === OURS ? picked(shape, inputs[index]) : inputs[index]),
  );
}

const JOBS = {
  validate({ shape, inputs }) {
    const contenders = {
      [OURS]: calling(new Collector(toXjson(shape)), 'validate'),
      Ajv: ajvFor(shape),
      TypeBox: calling(Compile(toJsonSchema(shape)), 'Check'),
      ArkType: calling(toArkType(shape), 'allows'),
    };
    for (const call of Object.values(contenders)) assert.equal(call([{}]), false);
    return race(contenders, inputs, (result) => assert.equal(result, true));
  },

  collect({ shape, inputs }) {
    const suryParse = sury.parseOrThrow(toSury(shape));
    const contenders = {
      [OURS]: calling(new Collector(toXjson(shape)), 'collect'),
      'Zod compiled': calling(zod.compile(toZod(shape), { strict: true }), 'parse'),
      ...(suryParse(inputs[0]) !== inputs[0] && { Sury: suryParse }),
    };
    return race(contenders, inputs, sameAs(inputs.map((input) => picked(shape, input))));
  },

  parse: (workload) => parsing(workload),

  // All get data with the listed fields alone, so that all write the same text.
  stringify({ shape, inputs }) {
    const data = inputs.map((input) => JSON.parse(JSON.stringify(picked(shape, input))));
    const contenders = {
      [OURS]: calling(new Composer(toXjson(shape)), 'stringify'),
      'fast-json-stringify': fastJsonStringify(toJsonSchema(shape)),
      'JSON.stringify': calling(JSON, 'stringify'),
    };
    return race(contenders, data, sameAs(data.map((each) => JSON.stringify(each))));
  },

  'parse, indented text': (workload) => parsing(workload, 2),

  'collect with jit: false'({ shape, inputs }) {
    const schema = toValibot(shape);
    const contenders = {
      [OURS]: calling(new Collector(toXjson(shape), { jit: false }), 'collect'),
      Valibot: (input) => valibot.parse(schema, input),
    };
    return race(contenders, inputs, sameAs(inputs.map((input) => picked(shape, input))));
  },

  'safeCollect, refused': (workload) => refusing(workload, (result) => result.ok ?? result.success),
  'safeCollect, refused, issues read': (workload) => refusing(workload, (result) => result.error.issues.length === 0),
};

/** The last number of each input becomes a string, so that stopping at the first issue saves nothing. */
function refusing({ shape, inputs }, isAccepted) {
  const spoiled = inputs.map((input) => {
    const copy = structuredClone(input);
    const last = Array.isArray(copy) ? copy.at(-1) : (copy.sender ?? copy.address);
    last[Object.keys(last).findLast((key) => typeof last[key] === 'number') ?? 'shift'] = 'x';
    return copy;
  });
  const [ours, theirs] = [calling(new Collector(toXjson(shape)), 'safeCollect'), calling(toZod(shape), 'safeParse')];
  const contenders = {
    [OURS]: (input) => isAccepted(ours(input)),
    'Zod safeParse': (input) => isAccepted(theirs(input)),
  };
  return race(contenders, spoiled, (result) => assert.equal(result, false));
}

/** The peers get hand-written transforms for what the menu's operators do. */
function menuRaces() {
  const schema = readFileSync(new URL('../../schemas/menu.xjson', import.meta.url), 'utf8');
  const [collector, composer] = [new Collector(schema), new Composer(schema)];
  const menus = menuInputs.map((input) => collector.collect(input));
  const price = zod.number().transform((value) => value.toFixed(2));
  const article = zod.strictObject({ id: zod.int(), extra: zod.boolean().default(false), name: zod.string(), price });
  const byId = (list) => Object.fromEntries(list.map(({ id, ...rest }) => [id, rest]));
  const zodMenu = zod.compile(zod.strictObject({ articles: zod.array(article).max(100).transform(byId) }));
  const byHand = ({ articles }) =>
    JSON.stringify({
      articles: Object.entries(articles).map(([id, row]) => ({ id: Number(id), ...row, price: Number(row.price) })),
    });
  return {
    collect: race(
      { [OURS]: calling(collector, 'collect'), 'Zod compiled': calling(zodMenu, 'parse') },
      menuInputs,
      sameAs(menus),
    ),
    stringify: race(
      { [OURS]: calling(composer, 'stringify'), 'unchecked map + JSON.stringify': byHand },
      menus,
      (text, index) => assert.deepEqual(JSON.parse(text), composer.compose(menus[index])),
    ),
  };
}

export function run({ only = '' }) {
  const jobs = Object.keys(JOBS).filter((job) => new RegExp(only).test(job));
  const results = jobs.flatMap((job) =>
    [...HEADLINE, union].map((workload) => rowOf(job, workload.name, JOBS[job](workload))),
  );
  if (new RegExp(only).test('menu'))
    results.push(...Object.entries(menuRaces()).map(([job, times]) => rowOf(job, 'menu, 20 articles', times)));
  printRatios(
    'Bare types',
    results,
    results.filter(({ workload }) => HEADLINE.some(({ name }) => name === workload)),
  );
}
