/** Generated code for `object`. */
import { type Fields, setOwn } from '../../json/value.js';
import { type Code, concat, joined, js, separated } from '../../runtime/code/code.js';
import type { Emitter, Exits, Frame, Output } from '../../runtime/code/emitter.js';
import type { Site } from '../../runtime/site.js';
import { hasOption } from '../../schema/tree.js';
import { isPlainObject } from '../shared/entries.js';
import { fieldsOf } from '../shared/fields.js';
import type { ObjectMethod } from './object.js';

export interface Member {
  readonly key: string;
  readonly result: Code;
  /** Otherwise the result is a variable that is undefined when the field is left out. */
  readonly isSure: boolean;
}

/** In a literal, a plain `"__proto__": x` would set the prototype. */
export function literalKey(key: string): Code {
  return key === '__proto__' ? js`[${key}]` : js`${key}`;
}

/** Reads the input's own fields into variables, or takes an exit. `holder` is the object that has them. */
export function emitFields(
  emitter: Emitter,
  keys: readonly string[],
  site: Site,
  frame: Frame,
): { holder: Code; inputs: Code[] } {
  const { input, exits } = frame;
  emitter.expect(js`typeof ${input} === 'object' && ${input} !== null`, frame);
  if (emitter.handOver && site.direction === 'collect') {
    const inputs = keys.map((key) => emitter.local(emitter.ownField(input, key)));
    emitter.line(js`if (!(${isPlainObject(emitter, input)})) ${emitter.handOver}`);
    return { holder: input, inputs };
  }
  const holder = emitter.local(input);
  const convert = (given: unknown): Fields | undefined => fieldsOf(given, keys, site.direction);
  const fieldOf = (key: string): Code => emitter.ownField(holder, key);
  // Once V8 has read a property it knows the object's shape, and the test of its prototype is free.
  // A composer reads no field for this, since that would run an instance's getter twice.
  const early = site.direction === 'collect' ? keys.slice(0, 1) : [];
  const inputs = early.map((key) => emitter.local(fieldOf(key)));
  if (site.direction === 'compose') emitter.line(js`${input}.constructor;`);
  emitter.block(js`if (!(${isPlainObject(emitter, input)}))`, () => {
    emitter.line(js`if ((${holder} = ${emitter.ref(convert)}(${input})) === undefined) ${exits.refuse}`);
    early.forEach((key, index) => emitter.line(js`${inputs[index]} = ${fieldOf(key)};`));
  });
  return { holder, inputs: [...inputs, ...keys.slice(early.length).map((key) => emitter.local(fieldOf(key)))] };
}

export function emitMembers(
  method: ObjectMethod,
  emitter: Emitter,
  inputs: readonly Code[],
  refuse: Code,
  output: Output,
): Member[] {
  const exits: Exits = { refuse, null: refuse, discarded: refuse, optional: refuse };
  return method.fields.map(({ to, site }, position) => {
    const given = inputs[position]!;
    const input =
      method.filler === undefined ? given : emitter.local(js`${given} === undefined ? ${method.filler} : ${given}`);
    return { key: to, ...emitter.attempt(site, { input, exits, output }) };
  });
}

function leadingSure(members: readonly Member[]): number {
  const unsure = members.findIndex(({ isSure }) => !isSure);
  return unsure < 0 ? members.length : unsure;
}

export function emitValue(emitter: Emitter, members: readonly Member[], asValues: boolean): Code {
  const leading = members.slice(0, leadingSure(members));
  const parts = joined(
    leading.map(({ key, result }) => (asValues ? result : js`${literalKey(key)}: ${result}`)),
    js`, `,
  );
  const value = emitter.local(asValues ? js`[${parts}]` : js`{ ${parts} }`);
  for (const { key, result, isSure } of members.slice(leading.length)) {
    const assignment =
      key === '__proto__' ? js`${emitter.ref(setOwn)}(${value}, ${key}, ${result})` : js`${value}[${key}] = ${result}`;
    const statement = asValues ? js`${value}.push(${result});` : js`${assignment};`;
    emitter.line(isSure ? statement : js`if (${result} !== undefined) ${statement}`);
  }
  return value;
}

function emitText(emitter: Emitter, members: readonly Member[]): Code {
  let text = concat('{');
  // Whether a field has been written: known now, or a condition to test when the code runs.
  let hasField: Code | boolean = false;
  for (const { key, result, isSure } of members) {
    const pair = concat(`${JSON.stringify(key)}:`, result);
    const piece: Code =
      typeof hasField === 'boolean' ? concat(hasField ? ',' : '', pair) : separated(js`!${hasField}`, pair);
    text = concat(text, isSure ? piece : js`(${result} === undefined ? '' : ${piece})`);
    if (isSure || hasField === true) hasField = true;
    else hasField = emitter.local(js`${hasField} || ${result} !== undefined`);
  }
  return concat(text, '}');
}

/** Counts the keys. Only if there are more than the listed ones does it look which. */
function emitUnknownCheck(
  method: ObjectMethod,
  emitter: Emitter,
  { input, holder }: Record<'input' | 'holder', Code>,
  inputs: readonly Code[],
  refuse: Code,
): void {
  const { fields, filler } = method;
  const isRequired = ({ behaviour, isContainer }: Site): boolean =>
    filler === undefined && (isContainer || !!behaviour.token);
  const unsure = inputs
    .filter((_, index) => !isRequired(fields[index]!.site))
    .map((input) => js`(${input} === undefined ? 0 : 1)`);
  const [left, key] = [
    emitter.local(joined([js`${inputs.length - unsure.length}`, ...unsure], js` + `)),
    emitter.name(),
  ];
  emitter.line(js`for (var ${key} in ${holder}) ${left} = (${left} - 1) | 0;`);
  emitter.line(js`if (${left} !== 0 && ${emitter.ref(method.unknown)}(${input}, ${holder})) ${refuse}`);
}

export function generateObject(method: ObjectMethod, emitter: Emitter, frame: Frame): Code {
  const { site } = method;
  const { refuse } = frame.exits;
  const testsResult = site.direction === 'collect' && hasOption(site.node, '-test');
  const output = testsResult ? 'value' : frame.output;
  const { holder, inputs } = emitFields(emitter, method.keys, site, frame);
  const members = emitMembers(method, emitter, inputs, refuse, output);
  if (!method.discards) emitUnknownCheck(method, emitter, { input: frame.input, holder }, inputs, refuse);
  const result =
    output === 'none'
      ? js`true`
      : output === 'text'
        ? emitText(emitter, members)
        : emitValue(emitter, members, method.givesValues);
  method.checks.emit(emitter, testsResult ? result : frame.input, frame.exits);
  return result;
}
