/** Generated code for `object`. */
import { type Code, concat, joined, js, ledBy } from '../../codegen/code.js';
import type { Emitter, Exits, Frame, Output } from '../../codegen/emitter.js';
import type { Reader } from '../../codegen/reader.js';
import { KeyTable, NO_KEY } from '../../json/tokens.js';
import { type Fields, setOwn } from '../../json/value.js';
import { hasOption } from '../../schema/tree.js';
import { isPlainObject } from '../shared/entries.js';
import { fieldsOf } from '../shared/fields.js';
import { unknownFields } from './field-errors.js';
import type { ObjectMethod } from './object.js';

interface Member {
  readonly key: string;
  readonly result: Code;
  /** Otherwise the result is a variable that is undefined when the field is left out. */
  readonly isSure: boolean;
}

// A longer key is looked up instead of being compared unit by unit.
const LONGEST_EXPECTED_KEY = 40;

/** In a literal, a plain `"__proto__": x` would set the prototype. */
export function literalKey(key: string): Code {
  return key === '__proto__' ? js`[${key}]` : js`${key}`;
}

/** Makes a variable that holds the input's fields, or takes an exit. */
export function emitFields(emitter: Emitter, { site, keys }: ObjectMethod, frame: Frame): Code {
  const { input, exits } = frame;
  emitter.expect(js`typeof ${input} === 'object' && ${input} !== null`, frame);
  const fields = emitter.local(input);
  // Asking for a key first tells V8 the object's shape, which makes the test of its prototype free.
  if (keys.length > 0) emitter.line(js`${keys[0]} in ${input};`);
  const converted = js`${emitter.ref(fieldsOf)}(${input}, ${emitter.ref(keys)}, ${site.direction})`;
  emitter.line(js`if (!(${isPlainObject(input)}) && (${fields} = ${converted}) === undefined) ${exits.refuse}`);
  return fields;
}

/** Reads an own field. The test for inherited names costs nothing while Object.prototype lacks the name. */
export function emitField(emitter: Emitter, fields: Code, key: string): Code {
  return emitter.local(
    js`${key} in Object.prototype && !Object.hasOwn(${fields}, ${key}) ? undefined : ${fields}[${key}]`,
  );
}

function emitMembers(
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

function emitValue(emitter: Emitter, members: readonly Member[], asValues: boolean): Code {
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
      typeof hasField === 'boolean' ? concat(hasField ? ',' : '', pair) : ledBy(hasField, ',', '', pair);
    text = concat(text, isSure ? piece : js`(${result} === undefined ? '' : ${piece})`);
    if (isSure || hasField === true) hasField = true;
    else hasField = emitter.local(js`${hasField} || ${result} !== undefined`);
  }
  return concat(text, '}');
}

function emitUnknownCheck(
  { site, keys }: ObjectMethod,
  emitter: Emitter,
  fields: Code,
  inputs: readonly Code[],
  refuse: Code,
): void {
  const [found, key] = [emitter.local(js`0`), emitter.name()];
  emitter.line(js`for (var ${key} in ${fields}) ${found}++;`);
  const present = joined([js`0`, ...inputs.map((input) => js`(${input} === undefined ? 0 : 1)`)], js` + `);
  const hasUnknown = (given: Fields): boolean => unknownFields(site, given, keys) !== undefined;
  emitter.line(js`if (${found} !== ${present} && ${emitter.ref(hasUnknown)}(${fields})) ${refuse}`);
}

export function generateObject(method: ObjectMethod, emitter: Emitter, frame: Frame): Code {
  const { site } = method;
  const { refuse } = frame.exits;
  const testsResult = site.direction === 'collect' && hasOption(site.node, '-test');
  const output = testsResult ? 'value' : frame.output;
  const fields = emitFields(emitter, method, frame);
  const inputs = method.keys.map((key) => emitField(emitter, fields, key));
  const members = emitMembers(method, emitter, inputs, refuse, output);
  if (!method.discards) emitUnknownCheck(method, emitter, fields, inputs, refuse);
  const result =
    output === 'none'
      ? js`true`
      : output === 'text'
        ? emitText(emitter, members)
        : emitValue(emitter, members, method.givesValues);
  method.checks.emit(emitter, testsResult ? result : frame.input, frame.exits);
  return result;
}

/** Keys in the schema's order, without white space, fall through from case to case. Any other order is looked up. */
export function readObject(method: ObjectMethod, reader: Reader): Code {
  const { site, fields, keys } = method;
  const table = reader.ref(new KeyTable(keys));
  const inputs = keys.map(() => reader.local());
  const expected = (lead: string, key: string | undefined): [test: Code, length: number] => {
    const text = `${lead}${JSON.stringify(key)}:`;
    return [
      key === undefined || key.length > LONGEST_EXPECTED_KEY ? js`false` : reader.continuesWith(text),
      text.length,
    ];
  };

  reader.members('}', () => {
    const position = reader.local(js`0`);
    const [isFirst, firstLength] = expected('', keys[0]);
    reader.line(js`if (${isFirst}) index += ${firstLength};`);
    reader.block(js`else`, () => {
      reader.line(js`if ((${position} = ${table}.take(text, index, run)) === ${NO_KEY}) ${reader.giveUp}`);
      reader.line(js`index = run.index;`);
    });
    reader.block(js`switch (${position})`, () => {
      fields.forEach((field, index) => {
        reader.line(js`case ${index}: if (${inputs[index]} !== undefined) ${reader.giveUp}`);
        reader.value(field.site, false, inputs[index]);
        const [isNext, length] = expected(',', keys[index + 1]);
        reader.line(js`if (!(${isNext})) break;`);
        reader.line(js`index += ${length};`);
      });
      reader.line(js`default:`);
      if (method.discards) reader.skip(site.depth + 1);
      else reader.line(reader.giveUp);
    });
  });

  const result = emitValue(reader, emitMembers(method, reader, inputs, reader.giveUp, 'value'), method.givesValues);
  method.checks.emit(reader, result, reader.strictExits);
  return result;
}
