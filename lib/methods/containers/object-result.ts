/** Generated code that puts the result of an `object` together. */
import { setOwn } from '../../json/value.js';
import { type Code, concat, joined, js, separated } from '../../runtime/code/code.js';
import type { Emitter } from '../../runtime/code/emitter.js';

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

/** The text without its closing brace. */
export function emitOpenText(emitter: Emitter, members: readonly Member[]): Code {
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
  return text;
}
