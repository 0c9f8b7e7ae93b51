import type * as Threads from 'node:worker_threads';
import { messageOf } from '../errors/wording.js';
import { awaitTurn, handOver, type Reply, type WorkerSetup, WORKERS_TURN } from './protocol.js';
import { makeWire } from './wire.js';

export const wire = makeWire();

const WORKER_FILE = 'sandbox-worker.js';
const START_TIME = 15_000;

// The host blocks while the worker starts, and cannot hear an error event. So the worker reports its own failure.
const BOOTSTRAP = `
const { workerData: { url, port, turn } } = process.getBuiltinModule('node:worker_threads');
import(url).catch((error) => {
  port.postMessage(JSON.stringify([['Array', 2], 'broken', String(error?.message)]));
  Atomics.store(turn, 0, 1);
  Atomics.notify(turn, 0);
});`;

export class Unavailable extends Error {}

/** One worker thread with QuickJS in it, spoken to synchronously. */
export class Thread {
  private readonly threads: typeof Threads;
  private readonly worker: Threads.Worker;
  private readonly port: Threads.MessagePort;
  private readonly turn: Int32Array;

  constructor(memory: number) {
    // Asked for at run time, so that bundlers for browsers see no Node module.
    const threads = globalThis.process?.getBuiltinModule?.('node:worker_threads');
    if (!threads) throw new Unavailable('this runtime has no worker threads; give the code as a function, or use Node');
    this.threads = threads;
    try {
      const { port1, port2 } = new threads.MessageChannel();
      this.port = port1;
      this.turn = new Int32Array(new SharedArrayBuffer(4));
      const setup: WorkerSetup = {
        url: new URL(WORKER_FILE, import.meta.url).href,
        port: port2,
        turn: this.turn,
        memory,
      };
      this.worker = new threads.Worker(BOOTSTRAP, {
        eval: true,
        workerData: setup,
        transferList: [port2],
        execArgv: [],
        env: {},
        resourceLimits: { stackSizeMb: 32 },
      });
    } catch (error) {
      throw new Unavailable(messageOf(error), { cause: error });
    }
    this.worker.on('error', () => undefined).unref();
    const [status, reason] = this.reply(START_TIME);
    if (status === 'done') return;
    this.stop();
    throw new Unavailable(status === 'time' ? `it gave no answer in ${START_TIME / 1000} s` : String(reason));
  }

  ask(request: string, milliseconds: number, recursion: number): Reply {
    this.port.postMessage(recursion + request);
    handOver(this.turn, WORKERS_TURN);
    return this.reply(milliseconds);
  }

  stop(): void {
    void this.worker.terminate();
    this.worker.unref();
    this.port.close();
  }

  private reply(milliseconds: number): Reply {
    if (!awaitTurn(this.turn, WORKERS_TURN, milliseconds)) return ['time'];
    try {
      return wire.unpack(this.threads.receiveMessageOnPort(this.port)!.message as string) as Reply;
    } catch {
      return ['broken'];
    }
  }
}
