/** Generated code that collects an `object` straight from JSON text. */
import { KeyTable, NO_KEY } from '../../json/key-table.js';
import { CLOSE_OBJECT, COMMA } from '../../json/scan.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Reader } from '../../runtime/code/reader.js';
import { emitMembers, emitValue } from './object-code.js';
import type { ObjectMethod } from './object.js';

// A longer key is looked up instead of being compared unit by unit.
const LONGEST_EXPECTED_KEY = 40;

/** Keys in the schema's order fall through from case to case. Any other order is looked up. */
export function readObject(method: ObjectMethod, reader: Reader): Code {
  const { site, fields, keys, discards } = method;
  const table = reader.ref(new KeyTable(keys, discards));
  const inputs = keys.map(() => reader.local());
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
    ifKeyFollows(keys[0], js`${position} = 0;`);
    reader.block(js`for (;; ${position} = ${NO_KEY})`, () => {
      reader.block(js`if (${position} === ${NO_KEY})`, () => {
        reader.line(js`if ((${position} = ${table}.take(text, index)) === ${NO_KEY}) ${reader.giveUp}`);
        reader.line(js`index = ${reader.cursor};`);
      });
      reader.block(js`switch (${position})`, () => {
        fields.forEach((field, index) => {
          reader.line(js`case ${index}: if (${inputs[index]} !== undefined) ${reader.giveUp}`);
          reader.value(field.site, false, inputs[index]);
          afterValue(done);
          reader.labelled((next) => {
            ifKeyFollows(keys[index + 1], next);
            reader.line(js`continue;`);
          });
        });
        reader.line(js`default:`);
        if (!discards) return reader.line(reader.giveUp);
        reader.skip(site.depth + 1);
        afterValue(done);
      });
    });
  });
  reader.line(js`if (unit !== ${CLOSE_OBJECT}) ${reader.giveUp}`);
  reader.line(js`index++;`);

  const result = emitValue(reader, emitMembers(method, reader, inputs, reader.giveUp, 'value'), method.givesValues);
  method.checks.emit(reader, result, reader.strictExits);
  return result;
}
