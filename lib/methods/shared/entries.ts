import { setOwn } from '../../json/value.js';
import { type Code, Exit, joined, js } from '../../runtime/code/code.js';
import type { Emitter, Exits, Frame, Output } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';

/** The generated twin of `site.entry`. `keep` emits what happens to an entry that is not left out. */
export function emitEntry(
  emitter: Emitter,
  site: Site,
  input: Code,
  { exits, output }: { exits: Exits; output: Output },
  keep: (result: Code) => void,
): { leavesOut: boolean } {
  return emitter.labelled((leave) => {
    const skip = new Exit(leave);
    const { refuse } = exits;
    const own = { refuse, null: site.source.skipsNulls ? skip : refuse, discarded: skip, optional: skip };
    keep(emitter.emit(site, { input, exits: own, output }));
    return { leavesOut: skip.isUsed };
  });
}

/** Whether a variable holds an object whose fields can be read as they are. */
export function isPlainObject(emitter: Emitter, value: Code): Code {
  return js`${emitter.ref(Object.getPrototypeOf)}(${value}) === ${emitter.ref(Object.prototype)}`;
}

/** The same for a variable that may hold anything. Reading `constructor` first lets V8 know the object's shape. */
export function holdsPlainObject(emitter: Emitter, value: Code): Code {
  return js`typeof ${value} === 'object' && ${value}?.constructor === Object && ${isPlainObject(emitter, value)}`;
}

/** Whether an object has another number of keys than `sure` and the variables in `unsure` that hold a value. */
export function emitCountDiffers(emitter: Emitter, object: Code, sure: number, unsure: readonly Code[]): Code {
  const counts = unsure.map((field) => js`(${field} === undefined ? 0 : 1)`);
  const left = emitter.local(joined([js`${sure}`, ...counts], js` + `));
  emitter.line(js`for (var ${emitter.name()} in ${object}) ${left} = (${left} - 1) | 0;`);
  return js`${left} !== 0`;
}

/** Reads the fields of a plain object that has no others. Anything else takes `leave`. */
export function emitOnlyFields(emitter: Emitter, value: Code, keys: readonly string[], leave: Code): Code[] {
  emitter.line(js`if (!(${holdsPlainObject(emitter, value)})) ${leave}`);
  const fields = keys.map((key) => emitter.local(emitter.ownField(value, key)));
  emitter.line(js`if (${emitCountDiffers(emitter, value, 0, fields)}) ${leave}`);
  return fields;
}

/** Emits a loop over the own fields of a plain object. */
export function emitEachField(emitter: Emitter, holder: Code, body: (key: Code, value: Code) => void): void {
  const key = emitter.name();
  emitter.block(js`for (var ${key} in ${holder})`, () => {
    emitter.line(js`if (!Object.prototype.hasOwnProperty.call(${holder}, ${key})) continue;`);
    const value = emitter.local(js`${holder}[${key}]`);
    emitter.line(js`if (${value} === undefined) continue;`);
    body(key, value);
  });
}

/** Emits `plain` for an object that holds nothing but its own fields. The site's closure gets any other. */
export function emitIfPlain(emitter: Emitter, site: Site, frame: Frame, plain: () => Code): Code {
  const { input, output } = frame;
  emitter.expect(js`typeof ${input} === 'object' && ${input} !== null`, frame);
  const result = emitter.local();
  // A loop over own keys need not know the prototype, which is slow to ask for where objects have many shapes.
  const asksToJson = site.direction === 'compose' ? js` || typeof ${input}.toJSON === 'function'` : js``;
  emitter.block(js`if (${input}.constructor !== Object${asksToJson})`, () =>
    emitter.assign(result, emitter.closure(site, frame), output),
  );
  emitter.block(js`else`, () => emitter.assign(result, plain(), output));
  return result;
}

/** With an assignment of its own, each place in a schema learns its own keys. */
export function emitSetOwn(emitter: Emitter, object: Code, key: Code, value: Code): void {
  const held = emitter.local(value);
  emitter.line(
    js`if (${key} !== '__proto__') ${object}[${key}] = ${held}; else ${emitter.ref(setOwn)}(${object}, ${key}, ${held});`,
  );
}

/** Whether a schema takes only text, and gives it as it is. */
export function keepsText({ behaviour, scope }: Site): boolean {
  return behaviour.isAlias
    ? keepsText(behaviour.passesTo!)
    : behaviour.token === 'string' && !scope.coerce && !scope.bytes;
}

/** Emits `then` for an input that a schema gives a value for. */
export function emitIfValue(emitter: Emitter, site: Site, input: Code, then: Code): void {
  emitter.labelled((miss) => {
    emitter.emit(site, { input, exits: { refuse: miss, null: miss, discarded: miss, optional: miss }, output: 'none' });
    emitter.line(then);
  });
}
