import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ROUNDS = 15;
const ROUND_MS = 20;
const WARM_UP_MS = 200;

/** Results stay reachable, so that no contender's work can be optimized away. */
const kept = new Array(16);
let loops = 0;

export const OURS = 'xjson-ts';
export const flat = (text) => Buffer.from(text).toString();

/** A function of its own, whose call sites see only `it`. */
export const fresh = (source, it) => new Function('it', `// site ${loops++}\nreturn ${source}`)(it);

/** A call as an application writes it. */
export const calling = (object, method) => fresh(`(input) => it.${method}(input)`, object);

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));

/** Each contender gets a loop of its own, or all would share one slow call site. Reading a character flattens a string. */
function loopFor(call, inputs) {
  const source = `// loop ${loops++}
    return (times) => {
      const start = performance.now();
      for (let done = 0, next = 0; done < times; done++) {
        const result = call(inputs[next]);
        if (++next === inputs.length) next = 0;
        kept[done & 15] = typeof result === 'string' && result.charCodeAt(result.length >> 1) < 0 ? null : result;
      }
      return performance.now() - start;
    }`;
  return new Function('call', 'inputs', 'kept', source)(call, inputs, kept);
}

/** Median microseconds a call, for contenders that take turns. `check` sees every result first. */
export function race(contenders, inputs, check, warmUp = WARM_UP_MS, rounds = ROUNDS) {
  const runners = Object.entries(contenders).map(([name, call]) => {
    inputs.forEach((input, index) => check(call(input), index, name));
    const loop = loopFor(call, inputs);
    let times = inputs.length;
    for (let spent = 0; spent < warmUp;) {
      const took = loop(times);
      spent += took;
      if (took < ROUND_MS / 2) times *= 2;
    }
    return { name, loop, times, samples: [] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { loop, times, samples } of round % 2 ? runners.toReversed() : runners)
      samples.push((loop(times) * 1000) / times);
  }
  return Object.fromEntries(runners.map(({ name, samples }) => [name, median(samples)]));
}

export function timed(work) {
  const start = performance.now();
  const result = work();
  return { milliseconds: performance.now() - start, result };
}

export const childPath = (name) => fileURLToPath(new URL(`children/${name}.mjs`, import.meta.url));

/** Runs a script in a fresh process, and gives the JSON that it prints. */
export function inChild(name, ...args) {
  return JSON.parse(execFileSync(process.execPath, ['--expose-gc', childPath(name), ...args], { encoding: 'utf8' }));
}

export function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(`\n### ${title}\n\n${[head, head.map(() => '---'), ...rows].map(line).join('\n')}`);
}

export function rowOf(job, workload, { [OURS]: ours, ...peers }) {
  const ratio = Math.min(...Object.values(peers)) / ours;
  const others = Object.entries(peers).map(([name, time]) => `${name} ${figure(time)}`);
  return { job, workload, ratio, cells: [job, workload, figure(ours), others.join(', '), `${ratio.toFixed(2)}×`] };
}

/** Prints rows from `rowOf`, and for each job the mean of those that are `counted`. */
export function printRatios(title, rows, counted) {
  printTable(
    `${title}: microseconds a call`,
    ['Job', 'Workload', OURS, 'Peers', 'Over the fastest peer'],
    rows.map(({ cells }) => cells),
  );
  const meanOf = (job) => geometricMean(counted.filter((row) => row.job === job).map(({ ratio }) => ratio));
  const means = [...new Set(counted.map(({ job }) => job))].map((job) => [job, `${meanOf(job).toFixed(2)}×`]);
  printTable(`${title}: geometric mean`, ['Job', 'Over the fastest peer'], means);
}
