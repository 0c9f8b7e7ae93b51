/** What the host, the worker thread and the code inside QuickJS say to each other. */
import type { MessagePort } from 'node:worker_threads';

/** The one shared number says whose turn it is. */
export const HOSTS_TURN = 1;
export const WORKERS_TURN = 0;

export interface WorkerSetup {
  readonly url: string;
  readonly port: MessagePort;
  readonly turn: Int32Array;
  readonly memory: number;
}

/** `state` is a new state, `true` to use the one that the sandbox holds, or `false` for an empty one. */
export type Request =
  | [operation: 'define', keepsState: boolean, id: number, source: string, probe: string]
  | [operation: 'run', keepsState: boolean, id: number, state: object | boolean, ...values: unknown[]]
  | [operation: 'take', keepsState: boolean]
  | [operation: 'forget', keepsState: boolean];

/** After any status but the first two, the worker is replaced. */
export type Status = 'done' | 'threw' | 'time' | 'memory' | 'recursion' | 'promise' | 'broken';
export type Reply = [status: Status, value?: unknown];

// Waking a sleeping thread takes longer than most hooks do, so each side looks for a moment first.
const SPINS = 4000;

/** Blocks while the turn is `others`. Gives false if the time runs out. */
export function awaitTurn(turn: Int32Array, others: number, milliseconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(turn, 0) !== others) return true;
  // A late notice from the turn before can wake this thread early.
  for (const deadline = performance.now() + milliseconds; Atomics.load(turn, 0) === others;) {
    const left = deadline - performance.now();
    if (left <= 0) return false;
    Atomics.wait(turn, 0, others, left);
  }
  return true;
}

export function handOver(turn: Int32Array, next: number): void {
  Atomics.store(turn, 0, next);
  Atomics.notify(turn, 0);
}
