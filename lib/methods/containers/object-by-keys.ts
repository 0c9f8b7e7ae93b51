/**
 * Generated code for an `object` with many fields that may be missing. Such data comes in too many shapes for V8 to
 * learn, and has few of the fields, so going through its keys is quicker than asking for each field.
 */
import { type Code, js } from '../../runtime/code/code.js';
import type { Emitter, Frame } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';
import { glanceAt } from '../../shape/describer.js';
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
// Comparing with each key is quicker than a Map up to here.
const MOST_COMPARED = 24;

/** An object that drops its other fields could have any number of them. A composer's data may have hidden fields. */
export function isSparse({ site, fields, discards }: ObjectMethod): boolean {
  if (discards || site.direction === 'compose' || fields.length < FEWEST_OPTIONAL) return false;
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
  const positions = keys.length > MOST_COMPARED && emitter.ref(new Map(keys.map((key, position) => [key, position])));
  emitEachField(emitter, object, (key, value) =>
    emitter.block(positions ? js`switch (${positions}.get(${key}) ?? -1)` : js`switch (${key})`, () => {
      keys.forEach((name, position) => {
        emitter.line(js`case ${positions ? position : name}:`);
        listed(position, value);
        emitter.line(js`continue;`);
      });
      emitter.line(js`default:`);
      other(key, value);
    }),
  );
}

/** For a plain object. */
export function emitByKeys(method: ObjectMethod, emitter: Emitter, { input }: Frame): FieldsRead {
  const [inputs, hasOthers] = [method.keys.map(() => emitter.local()), emitter.local(js`false`)];
  const listed = (position: number, value: Code): void => emitter.line(js`${inputs[position]} = ${value};`);
  emitCases(method, emitter, input, listed, () => emitter.line(js`${hasOthers} = true;`));
  return { holder: input, inputs, hasOthers };
}

/** Whether a field may be missing; undefined if that takes running its schema. */
function mayBeMissing({ node, behaviour, isContainer, scope }: Site): boolean | undefined {
  if (isContainer || behaviour.token) return false;
  const verdicts = new Set(glanceAt(node, 0, scope.coerce).onMissing().map(allowsMissing));
  return verdicts.size === 1 ? verdicts.has(true) : undefined;
}

/** Without effects and a result, the order of the fields does not matter. */
export function canCheckByKeys({ site, fields, keys, bounds }: ObjectMethod): boolean {
  const isPlain = !site.hasEffects && keys.length === fields.length && bounds.isEmpty;
  return isPlain && fields.every((field) => mayBeMissing(field.site) !== undefined);
}

/** Checks each field of a plain object as it comes, and counts those that have to be there. */
export function emitCheckByKeys(method: ObjectMethod, emitter: Emitter, frame: Frame): Code {
  const { fields, unlisted } = method;
  const { refuse } = frame.exits;
  const required = fields.map(({ site }) => !mayBeMissing(site));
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
