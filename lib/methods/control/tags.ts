/** Alternatives that an `enum` field tells apart need to run only one branch. */
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Reader } from '../../runtime/code/reader.js';
import { KeyTable } from '../../json/key-table.js';
import { getOwn } from '../../json/value.js';
import { nullWords } from '../../runtime/guards.js';
import type { Behaviour } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { missingField } from '../containers/field-errors.js';
import { emitFields } from '../containers/object-code.js';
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
  const areOrdinary = objects.every(({ site, filler }) => filler === undefined && !nullWords(site).length);
  if (objects.length < Math.max(2, branches.length) || !areOrdinary) return undefined;
  for (const { from, site } of objects[0]!.fields) {
    const tagging = choicesOf(site) && taggingBy(from, objects);
    if (tagging) return tagging;
  }
  return undefined;
}

/** Emits a `switch` on the tag. */
function emitJump(
  { branches }: Tagging,
  emitter: Emitter,
  tag: Code,
  refuse: Code,
  emitBranch: (branch: Site) => void,
): void {
  const words = new Map<Site, string[]>();
  for (const [word, branch] of branches) if (!words.get(branch)?.push(word)) words.set(branch, [word]);
  emitter.block(js`switch (${tag})`, () => {
    for (const [branch, own] of words) {
      for (const word of own) emitter.line(js`case ${word}:`);
      emitBranch(branch);
      emitter.line(js`break;`);
    }
    emitter.line(js`default: ${refuse}`);
  });
}

function generateTagged(site: Site, tagging: Tagging, emitter: Emitter, frame: Frame): Code {
  const [tag] = emitFields(emitter, [tagging.key], site, frame).inputs;
  const result = emitter.local();
  emitJump(tagging, emitter, tag!, frame.exits.refuse, (branch) =>
    emitter.assign(result, emitter.emit(branch, frame), frame.output),
  );
  return result;
}

/** Looks ahead for the tag, and then reads the object by its branch. */
function readTagged(site: Site, tagging: Tagging, reader: Reader): Code {
  const table = new KeyTable([tagging.key], false);
  const tag = reader.local(js`${reader.ref(table)}.firstString(text, index, run, run.room - ${site.depth + 1})`);
  const result = reader.local();
  emitJump(tagging, reader, tag, reader.giveUp, (branch) => {
    const frame = { input: reader.value(branch), exits: reader.strictExits, output: 'value' } as const;
    reader.assign(result, reader.emit(branch, frame), 'value');
  });
  return js`[${result}]`;
}

/** The behaviour of `anyof` and `oneof` where the branches are tagged; otherwise undefined. */
export function tagged(site: Site, branches: readonly Site[]): Behaviour | undefined {
  const tagging = findTagging(branches);
  if (!tagging) return undefined;
  const { key } = tagging;
  const keys = [key];
  return {
    generate: (emitter, frame) => generateTagged(site, tagging, emitter, frame),
    // Looking ahead again at each level of a recursive schema could take quadratic time.
    read: site.hasEffects ? undefined : { opens: '{', emit: (reader) => readTagged(site, tagging, reader) },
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
