/** Generated code for `object`. */
import type { Fields } from '../../json/value.js';
import { type Code, concat, js, separated } from '../../runtime/code/code.js';
import type { Emitter, Exits, Frame, Output } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';
import { escaped } from '../../runtime/write.js';
import { emitCountDiffers, emitEachField, emitIfPlain, emitSetOwn, isPlainObject } from '../shared/entries.js';
import { fieldsOf } from '../shared/fields.js';
import { emitByKeys, emitCheckByKeys, type FieldsRead, isSparse, requiredFields } from './object-by-keys.js';
import { countFields, type Field, type ObjectMethod } from './object-method.js';
import { emitOpenText, emitValue, type Member } from './object-result.js';

/** Reads the input's own fields into variables, or takes an exit. */
export function emitFields(emitter: Emitter, keys: readonly string[], site: Site, frame: Frame): FieldsRead {
  const { input, exits } = frame;
  emitter.expect(js`typeof ${input} === 'object' && ${input} !== null`, frame);
  const handOver = site.direction === 'collect' ? emitter.handOver : undefined;
  const holder = handOver ? input : emitter.local(input);
  const convert = (given: unknown): Fields | undefined => fieldsOf(given, keys, site.direction);
  const fieldOf = (key: string): Code => emitter.ownField(holder, key);
  // Once V8 has read a property it knows the object's shape, and the test of its prototype is free.
  // A composer reads no field for this, since that would run an instance's getter twice.
  const early = site.direction === 'collect' ? keys.slice(0, 1) : [];
  const inputs = early.map((key) => emitter.local(fieldOf(key)));
  if (site.direction === 'compose') emitter.line(js`${input}.constructor;`);
  emitter.block(js`if (!(${isPlainObject(emitter, input)}))`, () => {
    if (handOver) return emitter.line(handOver);
    emitter.line(js`if ((${holder} = ${emitter.ref(convert)}(${input})) === undefined) ${exits.refuse}`);
    early.forEach((key, index) => emitter.line(js`${inputs[index]} = ${fieldOf(key)};`));
  });
  return { holder, inputs: [...inputs, ...keys.slice(early.length).map((key) => emitter.local(fieldOf(key)))] };
}

// A field with a larger schema is checked after the others, so that an alternative that does not fit costs little.
const LARGEST_LIGHT = 12;

/** `emitOwnChecks` comes once the light fields are checked. */
export function emitMembers(
  method: ObjectMethod,
  emitter: Emitter,
  inputs: readonly Code[],
  refuse: Code,
  output: Output,
  emitOwnChecks?: () => void,
): Member[] {
  const exits: Exits = { refuse, null: refuse, discarded: refuse, optional: refuse };
  const emitMember = ({ to, site }: Field, position: number): Member => {
    const given = inputs[position]!;
    const input =
      method.filler === undefined ? given : emitter.local(js`${given} === undefined ? ${method.filler} : ${given}`);
    return { key: to, ...emitter.attempt(site, { input, exits, output }) };
  };
  // Hooks have to run in order.
  const isLight = ({ site }: Field): boolean =>
    method.site.hasEffects || (site.size <= LARGEST_LIGHT && !site.hasCalls);
  const light = method.fields.map((field, position) => (isLight(field) ? emitMember(field, position) : undefined));
  emitOwnChecks?.();
  return method.fields.map((field, position) => light[position] ?? emitMember(field, position));
}

/** One variable for each field, out of those for its key and its aliases. */
function mergeAliases({ fields }: ObjectMethod, emitter: Emitter, inputs: readonly Code[], refuse: Code): Code[] {
  let next = fields.length;
  return fields.map(({ aliases }, position) => {
    const input = inputs[position]!;
    for (const alias of inputs.slice(next, (next += aliases.length))) {
      emitter.line(js`if (${alias} !== undefined) { if (${input} !== undefined) ${refuse} ${input} = ${alias}; }`);
    }
    return input;
  });
}

/** Whether the object may have fields that the table does not list. Counting the keys is quicker than looking at them. */
function emitHasOthers(
  { fields, filler }: ObjectMethod,
  emitter: Emitter,
  holder: Code,
  inputs: readonly Code[],
): Code {
  const isRequired = ({ behaviour, isContainer }: Site): boolean =>
    filler === undefined && (isContainer || !!behaviour.token);
  const unsure = inputs.filter((_, index) => !isRequired(fields[index]!.site));
  return emitCountDiffers(emitter, holder, inputs.length - unsure.length, unsure);
}

/** Adds the unlisted fields to `result`, a variable with the value or the open text. */
function emitUnlisted(method: ObjectMethod, emitter: Emitter, frame: Frame, result: Code): void {
  const { input, exits, output } = frame;
  emitEachField(emitter, input, (key, value) => {
    emitter.line(js`if (${emitter.ref(method.unlisted!.listed)}.has(${key})) continue;`);
    method.unlisted!.emit(emitter, key, { ...frame, input: value }, method.discards ? js`` : exits.refuse, (kept) => {
      if (output === 'value') emitSetOwn(emitter, result, key, kept);
      if (output !== 'text') return;
      const pair = concat('"', js`${emitter.ref(escaped)}(${key})`, '":', kept);
      emitter.line(js`${result} += ${separated(js`${result}.length === 1`, pair)};`);
    });
  });
}

function emitObject(method: ObjectMethod, emitter: Emitter, frame: Frame): Code {
  const { site, unlisted, bounds } = method;
  const { input, exits } = frame;
  const isCollecting = site.direction === 'collect';
  const needsValue = isCollecting ? !method.tests.isEmpty : !bounds.isEmpty;
  const output = needsValue ? 'value' : frame.output;
  const read = isSparse(method) ? emitByKeys(method, emitter, frame) : emitFields(emitter, method.keys, site, frame);
  const inputs = mergeAliases(method, emitter, read.inputs, exits.refuse);
  const hasOthers = (): Code => read.hasOthers ?? emitHasOthers(method, emitter, read.holder, inputs);
  const members = emitMembers(method, emitter, inputs, exits.refuse, output, () => {
    if (unlisted || method.discards) return;
    emitter.line(
      js`if (${hasOthers()} && ${emitter.ref(method.hasUnknown)}(${input}, ${read.holder})) ${exits.refuse}`,
    );
  });
  let result =
    output === 'none'
      ? js`true`
      : output === 'text'
        ? emitOpenText(emitter, members)
        : emitValue(emitter, members, method.givesValues);
  if (unlisted) {
    if (output === 'text') result = emitter.local(result);
    emitter.block(js`if (${hasOthers()})`, () => emitUnlisted(method, emitter, { ...frame, output }, result));
  }
  if (!bounds.isEmpty)
    bounds.emit(emitter, emitter.local(js`${emitter.ref(countFields)}(${isCollecting ? read.holder : result})`), exits);
  method.tests.emit(emitter, isCollecting ? result : input, exits);
  return output === 'text' ? concat(result, '}') : result;
}

export function generateObject(method: ObjectMethod, emitter: Emitter, frame: Frame): Code {
  const { site, unlisted, bounds } = method;
  // The closure keeps the order of the keys that it has to count.
  if (frame.output === 'text' && !bounds.isEmpty) return emitter.closure(site, frame);
  if (!unlisted && !isSparse(method)) return emitObject(method, emitter, frame);
  const required = frame.output === 'none' && isSparse(method) && requiredFields(method);
  return emitIfPlain(emitter, site, frame, () =>
    required ? emitCheckByKeys(method, emitter, frame, required) : emitObject(method, emitter, frame),
  );
}
