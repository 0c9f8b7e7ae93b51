import Ajv from 'ajv';
import { Collector } from 'xjson-ts';
import { toAjv, toXjson } from '../dialects.mjs';
import { figure, inChild, median, printTable, race } from '../harness.mjs';
import { rows, small, webhook } from '../workloads.mjs';

const IMPORTS = 11;
// A compiler runs much more code than its product does, and takes longer to warm up.
const WARM_UP_MS = 1500;

/** Each schema has a field of its own, so that neither side can reuse compiled code. One Ajv serves all. */
function construction({ name, shape, inputs: [input] }) {
  const ajv = new Ajv();
  let serial = 0;
  const fresh = () => ({ open: true, fields: { [`field${serial++}`]: shape } });
  const wrap = () => ({ [`field${serial - 1}`]: input });
  const times = race(
    {
      ours: () => new Collector(toXjson(fresh())).collect(wrap()) !== undefined,
      ajv() {
        const schema = toAjv(fresh());
        ajv.compile(schema);
        return ajv.removeSchema(schema) !== undefined;
      },
    },
    [undefined],
    () => undefined,
    WARM_UP_MS,
  );
  return [
    `Construct and first call, ${name} (µs)`,
    figure(times.ours),
    figure(times.ajv),
    `${(times.ajv / times.ours).toFixed(1)}×`,
  ];
}

function importing(how) {
  const samples = Array.from({ length: IMPORTS }, () =>
    ['xjson-ts', 'ajv'].map((name) => inChild('import', how, name)),
  );
  const [ours, ajv] = [0, 1].map((side) => median(samples.map((pair) => pair[side])));
  return [`${how} in a fresh process (ms)`, figure(ours), figure(ajv), `${(ajv / ours).toFixed(1)}×`];
}

export function run() {
  printTable(
    'Start-up',
    ['What', 'xjson-ts', 'Ajv', 'Faster by'],
    [...[small, rows, webhook].map(construction), ...['import', 'require'].map(importing)],
  );
}
