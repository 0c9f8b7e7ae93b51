import { define } from '../../runtime/method.js';
import type { Site } from '../../runtime/site.js';
import { COUNT_OPTIONS } from '../shared/bounds.js';
import { generateObject } from './object-code.js';
import { ObjectMethod } from './object-method.js';
import { readObject } from './object-read.js';
import { objectShapes } from './object-shape.js';
import { UNLISTED_OPTIONS } from './unlisted.js';

/** The fields of a site that is an `object`. */
export function objectAt({ behaviour }: Site): ObjectMethod | undefined {
  return behaviour.isAlias ? objectAt(behaviour.passesTo!) : (behaviour as { method?: ObjectMethod }).method;
}

export const object = define({
  summary: 'An object with the listed fields.',
  options: {
    ...UNLISTED_OPTIONS,
    '-values': 'flag',
    '-missing': 'text',
    '-rename': 'pairs',
    '-alias': 'pairs',
    ...COUNT_OPTIONS,
  },
  args: { fields: 'fields' },
  shape: objectShapes,
  both(site) {
    const method = new ObjectMethod(site);
    if (method.takesValues) return { step: method.step, takesContent: true };
    const skips = method.discards && !method.unlisted;
    return {
      method,
      step: method.step,
      generate: (emitter, frame) => generateObject(method, emitter, frame),
      read: method.bounds.isEmpty ? { opens: '{', skips, emit: (reader) => readObject(method, reader) } : undefined,
    };
  },
});
