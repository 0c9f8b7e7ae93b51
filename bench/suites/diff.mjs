import assert from 'node:assert/strict';
import fastJsonPatch from 'fast-json-patch';
import * as jsondiffpatch from 'jsondiffpatch';
import { diff, patch } from 'xjson-ts';
import { figure, printTable, race, timed } from '../harness.mjs';
import { allEvents, rowsOf } from '../workloads.mjs';

const APPLY = {
  'xjson-ts': patch,
  jsondiffpatch: (a, delta) => jsondiffpatch.patch(structuredClone(a), structuredClone(delta)),
  'fast-json-patch': (a, operations) => fastJsonPatch.applyPatch(structuredClone(a), operations).newDocument,
};

function large(name, a, b) {
  const { milliseconds, result } = timed(() => diff(a, b));
  assert.deepEqual(patch(a, result), b);
  return [name, `${figure(milliseconds)} ms`];
}

export function run() {
  const pairs = allEvents.flatMap(({ examples }) =>
    examples.slice(1).map((example, index) => [examples[index], example]),
  );
  const contenders = {
    'xjson-ts': ([a, b]) => diff(a, b),
    jsondiffpatch: ([a, b]) => jsondiffpatch.diff(a, b),
    'fast-json-patch': ([a, b]) => fastJsonPatch.compare(a, b),
  };
  const times = race(contenders, pairs, (result, index, name) =>
    assert.deepEqual(APPLY[name](pairs[index][0], result), pairs[index][1]),
  );
  const rows = rowsOf(100_000);
  printTable(
    'diff',
    ['What', 'Time'],
    [
      ...Object.entries(times).map(([name, time]) => [
        `${name}, on ${pairs.length} pairs of consecutive webhook examples`,
        `${figure(time)} µs a pair`,
      ]),
      large('Two unrelated arrays of 100,000 rows', rows, rowsOf(100_000, 501)),
      large('100,000 rows, reversed', rows, rows.toReversed()),
      large(
        '100,000 rows, one inserted and one edited',
        rows,
        rows.toSpliced(50_000, 1, { id: -1 }, { ...rows[50_000], name: 'new' }),
      ),
    ],
  );
}
