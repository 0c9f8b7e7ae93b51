/**
 * Generated code for an `object` with many fields that may be missing. Such data comes in too many shapes for V8 to
 * learn, and has few of the fields, so going through its keys is quicker than asking for each field.
 */
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';
import { glanceAt } from '../../shape/describer.js';
import { optional } from '../control/absence.js';
import { emitEachField } from '../shared/entries.js';
import type { ObjectMethod } from './object-method.js';
import { allowsMissing } from './object-shape.js';

/** The fields of an input, each in a variable. */
export interface FieldsRead {
  /** The object that has them. */
  readonly holder: Code;
  readonly inputs: readonly Code[];
  /** Whether it has further ones, if that is known already. */
  readonly hasOthers?: Code;
}

const FEWEST_OPTIONAL = 6;
// More keys than this are first told apart by their length.
const MOST_COMPARED = 8;

/** An object that drops its other fields could have any number of them. A composer's data may have hidden fields. */
export function isSparse({ site, fields, discards, unlisted }: ObjectMethod): boolean {
  if (discards || site.direction === 'compose') return false;
  // One that keeps other fields is likely to have some, and to be gone through anyway.
  if (unlisted) return true;
  return fields.filter((field) => field.site.canBeOptional).length >= Math.max(FEWEST_OPTIONAL, fields.length / 2);
}

/** Emits a loop over the keys, with a case for each that is listed. */
function emitCases(
  { keys }: ObjectMethod,
  emitter: Emitter,
  object: Code,
  listed: (position: number, value: Code) => void,
  other: (key: Code, value: Code) => void,
): void {
  const groups = new Map<number, number[]>();
  keys.forEach((name, position) => {
    const length = keys.length > MOST_COMPARED ? name.length : 0;
    if (!groups.get(length)?.push(position)) groups.set(length, [position]);
  });
  emitEachField(emitter, object, (key, value) => {
    const emitGroup = (positions: readonly number[]): void => {
      for (const position of positions) {
        emitter.block(js`if (${key} === ${keys[position]})`, () => {
          listed(position, value);
          emitter.line(js`continue;`);
        });
      }
    };
    if (keys.length <= MOST_COMPARED) emitGroup(groups.get(0) ?? []);
    else {
      emitter.block(js`switch (${key}.length)`, () => {
        for (const [length, positions] of groups) {
          emitter.line(js`case ${length}:`);
          emitGroup(positions);
          emitter.line(js`break;`);
        }
      });
    }
    other(key, value);
  });
}

/** For a plain object. */
export function emitByKeys(method: ObjectMethod, emitter: Emitter, { input }: Frame): FieldsRead {
  const [inputs, hasOthers] = [method.keys.map(() => emitter.local()), emitter.local(js`false`)];
  const listed = (position: number, value: Code): void => emitter.line(js`${inputs[position]} = ${value};`);
  emitCases(method, emitter, input, listed, () => emitter.line(js`${hasOthers} = true;`));
  return { holder: input, inputs, hasOthers };
}

/** As far as it shows without shapes. */
function isAbsentIfMissing({ behaviour, isContainer }: Site): boolean {
  return behaviour.isAlias ? isAbsentIfMissing(behaviour.passesTo!) : isContainer || behaviour.token !== undefined;
}

/** Whether a field may be missing; undefined if that takes running its schema. */
function mayBeMissing({ node, behaviour, isContainer, scope }: Site): boolean | undefined {
  if (isContainer || behaviour.token) return false;
  if (behaviour.isAlias) return mayBeMissing(behaviour.passesTo!);
  if (node.signature === optional && behaviour.passesTo && isAbsentIfMissing(behaviour.passesTo)) return true;
  const verdicts = new Set(glanceAt(node, 0, scope.coerce).onMissing().map(allowsMissing));
  return verdicts.size === 1 ? verdicts.has(true) : undefined;
}

/** Which fields have to be there. Undefined if that is not known, or if their order matters, as it does to hooks. */
export function requiredFields({ site, fields, keys, bounds }: ObjectMethod): boolean[] | undefined {
  if (site.hasEffects || keys.length > fields.length || !bounds.isEmpty) return undefined;
  const verdicts = fields.map((field) => mayBeMissing(field.site));
  return verdicts.includes(undefined) ? undefined : verdicts.map((verdict) => !verdict);
}

/** Checks each field of a plain object as it comes, and counts those that have to be there. */
export function emitCheckByKeys(
  method: ObjectMethod,
  emitter: Emitter,
  frame: Frame,
  required: readonly boolean[],
): Code {
  const { fields, unlisted } = method;
  const { refuse } = frame.exits;
  const missing = emitter.local(js`${required.filter(Boolean).length}`);
  const exits = { refuse, null: refuse, discarded: refuse, optional: refuse };
  const listed = (position: number, input: Code): void => {
    if (required[position]) emitter.line(js`${missing}--;`);
    emitter.labelled((next) =>
      emitter.emit(fields[position]!.site, { input, exits: { ...exits, optional: next }, output: 'none' }),
    );
  };
  emitCases(method, emitter, frame.input, listed, (key, input) =>
    unlisted ? unlisted.emit(emitter, key, { ...frame, input }, refuse, () => undefined) : emitter.line(refuse),
  );
  emitter.line(js`if (${missing} !== 0) ${refuse}`);
  return js`true`;
}
