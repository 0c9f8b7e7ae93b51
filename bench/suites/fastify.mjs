import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { childPath, figure, median, printTable } from '../harness.mjs';
import { inScratchFolder } from '../scratch.mjs';
import { rows, small } from '../workloads.mjs';

const CONNECTIONS = 16;
const ROUNDS = 9;
const ROUND_MS = 700;
const RELOADS = 100;

async function start(...args) {
  const child = fork(childPath('server'), args, { execArgv: ['--expose-gc'] });
  const [port] = await once(child, 'message');
  return { child, port };
}

/** Plain sockets, so that the client is not what limits the rate. A right answer is the body that was sent. */
async function load(port, url, input, milliseconds) {
  const body = Buffer.from(JSON.stringify(input));
  const head = `POST ${url} HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: ${body.length}\r\n\r\n`;
  const request = Buffer.concat([Buffer.from(head), body]);
  const counts = { right: 0, wrong: 0 };
  const end = performance.now() + milliseconds;
  const client = async () => {
    const socket = connect(port, '127.0.0.1').setNoDelay();
    let received = Buffer.alloc(0);
    socket.write(request);
    socket.on('data', (chunk) => {
      received = received.length > 0 ? Buffer.concat([received, chunk]) : chunk;
      const split = received.indexOf('\r\n\r\n') + 4;
      const length = Number(/content-length: (\d+)/i.exec(received.latin1Slice(0, split))?.[1]);
      if (!(received.length >= split + length)) return;
      counts[received.subarray(split).equals(body) ? 'right' : 'wrong']++;
      received = Buffer.alloc(0);
      if (performance.now() < end) socket.write(request);
      else socket.end();
    });
    await once(socket, 'close');
  };
  await Promise.all(Array.from({ length: CONNECTIONS }, client));
  return counts;
}

async function throughput() {
  const servers = await Promise.all(['xjson', 'native'].map((kind) => start(kind)));
  const table = [];
  for (const [url, { name, inputs }] of Object.entries({ '/small': small, '/rows': rows })) {
    const rates = servers.map(() => []);
    for (let round = -2; round < ROUNDS; round++) {
      for (const [index, { port }] of servers.entries()) {
        const { right, wrong } = await load(port, url, inputs[1], ROUND_MS);
        if (wrong > 0) throw new Error(`${wrong} wrong answers`);
        if (round >= 0) rates[index].push((right * 1000) / ROUND_MS);
      }
    }
    const [ours, native] = rates.map(median);
    table.push([name, figure(ours), figure(native), `${(ours / native).toFixed(2)}×`]);
  }
  for (const { child } of servers) child.kill();
  printTable('Fastify, requests a second', ['Body and response', 'xjson-ts', "Fastify's own", 'Ratio'], table);
}

async function reloading(folder) {
  const { child, port } = await start('reloading', folder);
  const traffic = load(port, '/rows', rows.inputs[1], RELOADS * 80);
  const reports = [];
  for (let serial = 1; serial <= RELOADS; serial++) {
    await sleep(40);
    child.send(serial);
    reports.push((await once(child, 'message'))[0]);
  }
  const { right, wrong } = await traffic;
  child.kill();
  const heaps = reports.filter((_, index) => index % 20 === 19).map(({ heap }) => figure(heap));
  const cells = [`${RELOADS}, ${reports.at(-1).refused} of them broken`, right + wrong, wrong, heaps.join(', ')];
  printTable('Reloading under load', ['Reloads', 'Requests', 'Failed', 'Heap after each 20 reloads (MB)'], [cells]);
}

export async function run() {
  await throughput();
  await inScratchFolder(reloading);
}
