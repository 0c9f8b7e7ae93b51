import { type Code, Exit, js } from '../../runtime/code/code.js';
import type { Emitter, Exits, Output } from '../../runtime/code/emitter.js';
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
