/** Generated code that collects an `object` straight from JSON text. */
import { KeyTable, NO_KEY } from '../../json/key-table.js';
import { Digits } from '../../json/numeral.js';
import { CLOSE_OBJECT, COMMA } from '../../json/scan.js';
import { takeString } from '../../json/tokens.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Reader } from '../../runtime/code/reader.js';
import { emitMembers } from './object-code.js';
import type { ObjectMethod } from './object-method.js';
import { emitValue } from './object-result.js';

// A longer key is looked up instead of being compared unit by unit.
const LONGEST_EXPECTED_KEY = 40;

/** Decodes an unlisted field into the object `others`, to be collected after the listed ones. */
function readOther({ site, unlisted }: ObjectMethod, reader: Reader, others: Code, keyStart: Code): void {
  const key = reader.local(js`${reader.ref(takeString)}(text, ${keyStart})`);
  reader.line(js`if (${key} in (${others} ??= Object.create(null))) ${reader.giveUp}`);
  reader.peek();
  const digits = unlisted!.sites.reduce<Digits>((most, each) => (each.digits > most ? each.digits : most), Digits.none);
  reader.any(js`${others}[${key}]`, site.depth + 1, digits);
}

/** Keys in the schema's order fall through from case to case. Any other order is looked up. */
export function readObject(method: ObjectMethod, reader: Reader): Code {
  const { site, fields, keys, discards, unlisted } = method;
  const table = reader.ref(new KeyTable(keys, discards && !unlisted));
  const [others, keyStart] = unlisted ? [reader.local(), reader.local(js`0`)] : [];
  let alias = fields.length;
  const inputs = fields.map(() => reader.local());
  const position = reader.local(js`${NO_KEY}`);
  const ifKeyFollows = (key: string | undefined, then: Code): void => {
    if (key === undefined || key.length > LONGEST_EXPECTED_KEY) return;
    const text = `${JSON.stringify(key)}:`;
    reader.line(js`if (${reader.continuesWith(text)}) { index += ${text.length}; ${then} }`);
  };
  const afterValue = (done: Code): void => {
    reader.peek();
    reader.line(js`if (unit !== ${COMMA}) ${done}`);
    reader.line(js`index++;`);
    reader.peek();
  };

  reader.line(js`index++;`);
  reader.peek();
  reader.labelled((done) => {
    reader.line(js`if (unit === ${CLOSE_OBJECT}) ${done}`);
    ifKeyFollows(fields[0]?.from, js`${position} = 0;`);
    reader.block(js`for (;; ${position} = ${NO_KEY})`, () => {
      reader.block(js`if (${position} === ${NO_KEY})`, () => {
        if (keyStart) reader.line(js`${keyStart} = index;`);
        reader.line(js`if ((${position} = ${table}.take(text, index)) === ${NO_KEY}) ${reader.giveUp}`);
        reader.line(js`index = ${reader.cursor};`);
      });
      reader.block(js`switch (${position})`, () => {
        fields.forEach((field, index) => {
          for (const _ of field.aliases) reader.line(js`case ${alias++}:`);
          reader.line(js`case ${index}: if (${inputs[index]} !== undefined) ${reader.giveUp}`);
          reader.value(field.site, false, inputs[index]);
          afterValue(done);
          reader.labelled((next) => {
            ifKeyFollows(fields[index + 1]?.from, next);
            reader.line(js`continue;`);
          });
        });
        reader.line(js`default:`);
        if (others) readOther(method, reader, others, keyStart!);
        else if (discards) reader.skip(site.depth + 1);
        else return reader.line(reader.giveUp);
        afterValue(done);
      });
    });
  });
  reader.line(js`if (unit !== ${CLOSE_OBJECT}) ${reader.giveUp}`);
  reader.line(js`index++;`);

  const result = emitValue(reader, emitMembers(method, reader, inputs, reader.giveUp, 'value'), method.givesValues);
  if (others)
    reader.line(js`if (${others} && ${reader.ref(method.addUnlisted)}(${others}, ${result}, run)) ${reader.giveUp}`);
  method.tests.emit(reader, result, reader.strictExits);
  return result;
}
