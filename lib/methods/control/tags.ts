/** Alternatives that an `enum` field tells apart need to run only one branch. */
import { KeyTable } from '../../json/key-table.js';
import { contentOf, getOwn } from '../../json/value.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Reader } from '../../runtime/code/reader.js';
import type { Behaviour } from '../../runtime/method.js';
import { Failure } from '../../runtime/outcome.js';
import type { Site } from '../../runtime/site.js';
import { glanceAt } from '../../shape/describer.js';
import { alternativesOf } from '../../shape/members.js';
import { isNever, isOnlyNull, union } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { missingField } from '../containers/field-errors.js';
import { emitFields } from '../containers/object-code.js';
import { refuseChoice } from '../scalars/choices.js';
import { fieldsOf } from '../shared/fields.js';
import { asMismatch } from './meant-branch.js';

interface Tagging {
  readonly key: string;
  readonly branches: ReadonlyMap<string, Site>;
}

/** The words of each required field that takes only a few, if the branch takes only objects and is absent only for null. */
function tagsOf({ node, scope, source }: Site): Map<string, readonly unknown[]> | undefined {
  const surveyed = (shape: Shape): Shape[] => {
    const found = source.maySurvey(1) ? alternativesOf(shape) : [];
    const words = found[0]?.kind === 'literal' ? found[0].values.length : 0;
    return source.maySurvey(found.length + words) ? found : [];
  };
  const shapes = glanceAt(node, 1, scope.coerce);
  const [object, other] = surveyed(shapes.takes());
  if (object?.kind !== 'object' || other) return undefined;
  const { null: ifNull, discarded, optional } = shapes.absent();
  if (!isOnlyNull(ifNull) || !isNever(union(discarded, optional))) return undefined;
  if (shapes.onMissing().some((outcome) => outcome !== 'null')) return undefined;
  return new Map(
    object.fields.flatMap(({ key, shape, isRequired }) => {
      const [words, more] = isRequired ? surveyed(shape) : [];
      return words?.kind === 'literal' && !more && words.values.every((word) => typeof word === 'string')
        ? [[key, words.values]]
        : [];
    }),
  );
}

function findTagging(sites: readonly Site[]): Tagging | undefined {
  // A branch with a sentence of its own is to be heard, also for a tag that none has.
  if (sites.length < 2 || sites.some((site) => site.behaviour.token || (!site.hasCalls && site.message !== undefined)))
    return undefined;
  const tags: NonNullable<ReturnType<typeof tagsOf>>[] = [];
  for (const site of sites) {
    const own = tagsOf(site);
    if (!own?.size) return undefined;
    tags.push(own);
  }
  for (const key of tags[0]!.keys()) {
    const pairs = tags.flatMap((own, index) =>
      (own.get(key) ?? []).map((word) => [word as string, sites[index]!] as const),
    );
    const branches = new Map(pairs);
    if (branches.size === pairs.length && tags.every((own) => own.has(key))) return { key, branches };
  }
  return undefined;
}

const asTagOf = ({ direction }: Site): ((value: unknown) => unknown) =>
  direction === 'compose' ? contentOf : (value) => value;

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

/** A collector need not ask whether the tag is the object's own, since the branch will. */
function emitTag(site: Site, key: string, emitter: Emitter, frame: Frame): Code {
  if (site.direction === 'compose' || site.hasEffects)
    return js`${emitter.ref(asTagOf(site))}(${emitFields(emitter, [key], site, frame).inputs[0]})`;
  emitter.expect(js`typeof ${frame.input} === 'object' && ${frame.input} !== null`, frame);
  return js`${frame.input}[${key}]`;
}

function generateTagged(site: Site, tagging: Tagging, emitter: Emitter, frame: Frame): Code {
  const tag = emitTag(site, tagging.key, emitter, frame);
  const result = emitter.local();
  emitJump(tagging, emitter, tag, frame.exits.refuse, (branch) =>
    emitter.assign(result, emitter.emit(branch, frame), frame.output),
  );
  return result;
}

/** Looks ahead for the tag, and then reads the object by its branch. */
function readTagged(site: Site, tagging: Tagging, reader: Reader): Code {
  const table = new KeyTable([tagging.key], false);
  const tag = reader.local(js`${reader.ref(table)}.firstString(text, index, run.room - ${site.depth + 1})`);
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
  const asTag = asTagOf(site);
  const [keys, words] = [[key], [...tagging.branches.keys()]];
  return {
    generate: (emitter, frame) => generateTagged(site, tagging, emitter, frame),
    // Looking ahead again at each level of a recursive schema could take quadratic time.
    read:
      site.hasEffects || site.hasCalls
        ? undefined
        : { opens: '{', emit: (reader) => readTagged(site, tagging, reader) },
    step(input, run) {
      const fields = fieldsOf(input, keys, site.direction);
      const tag = fields && asTag(getOwn(fields, key));
      let outcome;
      if (!fields) outcome = site.otherType('an object', input);
      else if (tag === undefined || tag === null) outcome = missingField(site, key, fields, keys).at(key);
      else {
        const branch = tagging.branches.get(tag as string);
        outcome = branch ? branch.step(input, run) : refuseChoice(site, words, tag).at(key);
      }
      return outcome instanceof Failure ? asMismatch(outcome) : outcome;
    },
  };
}
