/** Alternatives that an `enum` field tells apart need to run only one branch. */
import { type Code, js } from '../../codegen/code.js';
import type { Emitter, Frame } from '../../codegen/emitter.js';
import { getOwn } from '../../json/value.js';
import { nullWords } from '../../runtime/guards.js';
import type { Behaviour } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { missingField } from '../containers/field-errors.js';
import { emitField, emitFields } from '../containers/object-code.js';
import { objectAt, type ObjectMethod } from '../containers/object.js';
import { choicesOf, refuseChoice } from '../scalars/enum.js';
import { fieldsOf } from '../shared/fields.js';
import { asMismatch } from './meant-branch.js';

interface Tagging {
  readonly key: string;
  readonly branches: ReadonlyMap<string, Site>;
}

function taggingBy(key: string, objects: readonly ObjectMethod[]): Tagging | undefined {
  const branches = new Map<string, Site>();
  for (const object of objects) {
    const field = object.fields.find(({ from }) => from === key);
    const words = field && !field.site.scope.coerce ? choicesOf(field.site) : undefined;
    if (!words?.every((word) => typeof word === 'string' && !branches.has(word))) return undefined;
    for (const word of words) branches.set(word as string, object.site);
  }
  return { key, branches };
}

function findTagging(branches: readonly Site[]): Tagging | undefined {
  const objects = branches.flatMap((branch) => objectAt(branch) ?? []);
  const areOrdinary = objects.every(
    ({ site, takesValues, filler }) => !takesValues && filler === undefined && !nullWords(site).length,
  );
  if (objects.length < Math.max(2, branches.length) || !areOrdinary) return undefined;
  for (const { from, site } of objects[0]!.fields) {
    const tagging = choicesOf(site) && taggingBy(from, objects);
    if (tagging) return tagging;
  }
  return undefined;
}

function emitJump({ key, branches }: Tagging, first: ObjectMethod, emitter: Emitter, frame: Frame): Code {
  const tag = emitField(emitter, emitFields(emitter, first, frame), key);
  const result = emitter.local();
  const words = new Map<Site, string[]>();
  for (const [word, branch] of branches) words.set(branch, [...(words.get(branch) ?? []), word]);
  emitter.block(js`switch (${tag})`, () => {
    for (const [branch, own] of words) {
      for (const word of own) emitter.line(js`case ${word}:`);
      emitter.assign(result, emitter.emit(branch, frame), frame.output);
      emitter.line(js`break;`);
    }
    emitter.line(js`default: ${frame.exits.refuse}`);
  });
  return result;
}

/** The behaviour of `anyof` and `oneof` where the branches are tagged; otherwise undefined. */
export function tagged(
  site: Site,
  branches: readonly Site[],
): Required<Pick<Behaviour, 'step' | 'generate'>> | undefined {
  const tagging = findTagging(branches);
  if (!tagging) return undefined;
  const { key } = tagging;
  const first = objectAt(branches[0]!)!;
  const keys = [key];
  return {
    generate: (emitter, frame) => emitJump(tagging, first, emitter, frame),
    step(input, run) {
      const fields = fieldsOf(input, keys, site.direction);
      const tag = fields && getOwn(fields, key);
      let outcome;
      if (!fields) outcome = site.otherType('an object', input);
      else if (tag === undefined || tag === null) outcome = missingField(site, key, fields, keys).at(key);
      else {
        const branch = tagging.branches.get(tag as string);
        outcome = branch ? branch.step(input, run) : refuseChoice(site, [...tagging.branches.keys()], tag).at(key);
      }
      return outcome instanceof Failure ? asMismatch(outcome) : outcome;
    },
  };
}
