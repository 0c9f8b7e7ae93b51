/** Code that runs inside QuickJS. Each function goes in as source, so it must refer to nothing outside itself. */
import type { Reply, Request } from './protocol.js';
import type { makeWire } from './wire.js';

/** Freezes every built-in, so that one context can serve all hooks and keep nothing of them. */
export function lockDown(): void {
  for (const name of ['WeakRef', 'FinalizationRegistry', 'SharedArrayBuffer', 'Atomics'])
    Reflect.deleteProperty(globalThis, name);

  const pending: unknown[] = [globalThis];
  // Assigning `object.constructor` or `error.name` would fail once the inherited property is frozen.
  const errors = [Error, TypeError, RangeError, SyntaxError, ReferenceError].map(({ prototype }) => prototype);
  for (const prototype of [Object.prototype, ...errors]) {
    for (const [name, { value, writable }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (!writable) continue;
      pending.push(value);
      Object.defineProperty(prototype, name, {
        get: () => value as unknown,
        set(this: object, own: unknown) {
          Object.defineProperty(this, name, { value: own, writable: true, enumerable: true, configurable: true });
        },
      });
    }
  }

  // Built-ins that no global name leads to.
  const iterator = [][Symbol.iterator]() as Iterator<unknown> & { drop?(count: number): unknown };
  const iterators = (globalThis as { Iterator?: Record<string, ((source?: unknown) => unknown) | undefined> }).Iterator;
  pending.push(iterator, iterator.drop?.(0), iterators?.from?.({ next: () => undefined }), iterators?.concat?.());
  pending.push(''[Symbol.iterator](), new Map().keys(), new Set().keys(), ''.matchAll(/./g));
  pending.push(
    function* () {},
    async function () {},
    async function* () {},
  );

  for (const seen = new Set<unknown>(); pending.length > 0;) {
    const value = pending.pop();
    if (Object(value) !== value || seen.has(value)) continue;
    seen.add(Object.freeze(value));
    pending.push(Object.getPrototypeOf(value));
    for (const key of Reflect.ownKeys(value as object)) {
      pending.push(...(Object.values(Object.getOwnPropertyDescriptor(value, key)!) as unknown[]));
    }
  }
}

/** Gives the function that answers the host's requests. `ballast` is memory to keep from hooks. */
export function makeServer(
  { pack, unpack }: ReturnType<typeof makeWire>,
  ballast: number,
): (request: string) => string {
  const scripts = new Map<number, (...values: unknown[]) => unknown>();
  const held = { state: undefined as object | undefined, ballast: new ArrayBuffer(ballast) };
  const evaluate = eval;

  function compile(source: string): (...values: unknown[]) => unknown {
    const script: unknown = evaluate(`'use strict'; (${source})`);
    // Code such as `}), (function () {` could otherwise keep variables between calls.
    if (typeof script !== 'function' || Function.prototype.toString.call(script) !== source) {
      throw new SyntaxError('its brackets do not pair up');
    }
    return script as (...values: unknown[]) => unknown;
  }

  function perform(request: Request): unknown {
    if (!request[1]) held.state = undefined;
    if (request[0] === 'take') return held.state;
    if (request[0] === 'forget') return scripts.clear();
    if (request[0] === 'define') {
      if (request[4]) compile(request[4]);
      return void scripts.set(request[2], compile(request[3]));
    }
    const state = request[3];
    if (typeof state === 'object') held.state = state;
    const values = request.slice(4);
    values.push(state ? held.state : {});
    return Reflect.apply(scripts.get(request[2])!, undefined, values);
  }

  function explain(thrown: unknown): Reply {
    if (!(thrown instanceof Error))
      return ['threw', typeof thrown === 'object' && thrown ? 'an object was thrown' : String(thrown)];
    const message = String(thrown.message).slice(0, 1000);
    const isFromEngine = thrown.name === 'InternalError' || thrown.name === 'SyntaxError';
    if (isFromEngine && message === 'stack overflow') return ['recursion'];
    return isFromEngine && /^(out of memory|string too long)/.test(message) ? ['memory'] : ['threw', message];
  }

  return (request) => {
    try {
      return pack(['done', perform(unpack(request) as Request)]);
    } catch (thrown) {
      return pack(explain(thrown));
    }
  };
}
