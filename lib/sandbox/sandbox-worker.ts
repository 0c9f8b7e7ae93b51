/** The worker thread. It can be ended at any moment, which QuickJS's own limits cannot promise. */
import { receiveMessageOnPort, workerData } from 'node:worker_threads';
import variant from '@jitl/quickjs-wasmfile-release-sync';
import { newQuickJSWASMModuleFromVariant, newVariant, type QuickJSSyncVariant } from 'quickjs-emscripten-core';
import { lockDown, makeServer } from './guest.js';
import { awaitTurn, handOver, HOSTS_TURN, type Status, type WorkerSetup } from './protocol.js';
import { makeWire } from './wire.js';

declare const WebAssembly: {
  Memory: new (pages: { initial: number; maximum: number }) => { grow(pages: number): number };
};

const MIB = 1024 * 1024;
const PAGE = 65_536;
// The module starts with 16 MiB, of which its stack and static data take the first part.
const SMALLEST_MEMORY = 16 * MIB;
const OWN_MEMORY = 6 * MIB;
const LARGEST_MEMORY = 2048 * MIB;
const LARGEST_STACK = 4 * MIB;
// Measured on a small function that calls itself.
const STACK_PER_CALL = 200;
const OWN_STACK = 4096;

const { port, turn, memory: allowed } = workerData as WorkerSetup;
const wire = makeWire();

const total = Math.min(allowed + OWN_MEMORY, LARGEST_MEMORY);
const memory = new WebAssembly.Memory({
  initial: SMALLEST_MEMORY / PAGE,
  maximum: Math.ceil(Math.max(total, SMALLEST_MEMORY) / PAGE),
});

// A hook can catch the error that a failed allocation throws, but it cannot hide it from here.
let isOutOfMemory = false;
const grow = memory.grow.bind(memory);
memory.grow = (pages) => {
  isOutOfMemory = true;
  const before = grow(pages);
  isOutOfMemory = false;
  return before;
};

const silent = { print: (): void => undefined, printErr: (): void => undefined };
const options = { wasmMemory: memory, emscriptenModule: silent } as Parameters<typeof newVariant>[1];
const quickJs = await newQuickJSWASMModuleFromVariant(newVariant(variant as unknown as QuickJSSyncVariant, options));
const context = quickJs.newContext();
const ballast = Math.max(0, SMALLEST_MEMORY - total);
const start = `(${String(lockDown)})(); (${String(makeServer)})((${String(makeWire)})(), ${ballast})`;
const server = context.unwrapResult(context.evalCode(start, 'sandbox', { strict: true }));

const verdict = (status: Status): string => wire.pack([status]);
let currentRecursion = 0;

function serve(request: string, recursion: number): string {
  try {
    if (recursion !== currentRecursion) {
      context.runtime.setMaxStackSize(Math.min(OWN_STACK + recursion * STACK_PER_CALL, LARGEST_STACK));
      currentRecursion = recursion;
    }
    const argument = context.newString(request);
    const result = context.callFunction(server, context.undefined, argument);
    const reply = result.error ? verdict('broken') : context.getString(result.value);
    argument.dispose();
    result.dispose();
    if (isOutOfMemory) return verdict('memory');
    return context.runtime.hasPendingJob() ? verdict('promise') : reply;
  } catch (error) {
    return verdict(isOutOfMemory ? 'memory' : error instanceof RangeError ? 'recursion' : 'broken');
  }
}

port.postMessage(verdict('done'));
for (;;) {
  handOver(turn, HOSTS_TURN);
  awaitTurn(turn, HOSTS_TURN, Infinity);
  const message = receiveMessageOnPort(port)!.message as string;
  const split = message.indexOf('[');
  port.postMessage(serve(message.slice(split), Number(message.slice(0, split))));
}
