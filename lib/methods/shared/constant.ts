import { copyData, weigh } from '../../json/data.js';
import { PLAIN } from '../../json/encode.js';
import { isScalar } from '../../json/value.js';
import { tryWalk, Unfit } from '../../json/walk.js';
import { pay } from '../../runtime/charges.js';
import { type Code, concat, js } from '../../runtime/code/code.js';
import type { Emitter, Exits, Output } from '../../runtime/code/emitter.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { writeResult } from '../../runtime/write.js';

// What the constants for one value of the input may weigh together without counting as growth.
const FREE_WEIGHT = 1024;

/** A value from the schema, fresh each time. */
export interface Constant {
  give(run: Run): unknown;
  emit(emitter: Emitter, exits: Exits, output: Output): Code;
}

export function constant(site: Site, given: unknown): Constant {
  const value = site.direction === 'compose' ? tryWalk(given, PLAIN, {}) : given;
  if (value instanceof Unfit) return site.reject(value.message, 'word');
  const weight = weigh(value);
  const isFree = !site.scope.made && weight * site.breadth <= FREE_WEIGHT;
  const give = (run: Run): unknown => (isFree ? undefined : pay(site, run, weight / 2)) ?? copyData(value);
  return {
    give,
    emit(emitter, exits, output) {
      if (!isFree)
        emitter.unlessRefused(js`${emitter.ref(pay)}(${emitter.ref(site)}, ${emitter.run}, ${weight / 2})`, exits);
      if (output === 'none') return js`true`;
      if (output === 'text') return concat(writeResult(value));
      return isScalar(value) ? js`${value}` : js`${emitter.ref(copyData)}(${emitter.ref(value as object)})`;
    },
  };
}
