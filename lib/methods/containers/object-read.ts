/** Generated code that collects an `object` straight from JSON text. */
import { KeyTable, NO_KEY, NO_MORE } from '../../json/key-table.js';
import { Digits } from '../../json/numeral.js';
import { CLOSE_OBJECT, COMMA } from '../../json/scan.js';
import { takeString } from '../../json/tokens.js';
import { type Code, js } from '../../runtime/code/code.js';
import type { Reader } from '../../runtime/code/reader.js';
import { emitSetOwn } from '../shared/entries.js';
import { emitMembers } from './object-code.js';
import type { ObjectMethod } from './object-method.js';
import { emitValue } from './object-result.js';
import type { Unlisted } from './unlisted.js';

// A longer key is looked up instead of being compared unit by unit.
const LONGEST_EXPECTED_KEY = 40;

/** The variables of one object that is being read. */
interface Reading {
  readonly table: Code;
  /** Of the current key in the table. */
  readonly position: Code;
  readonly inputs: readonly Code[];
  /** The keys and values of the unlisted fields in turn, to be collected after the listed ones. */
  readonly others: Code | undefined;
}

/** Decodes an unlisted field into `others`, steps over it, or gives up. Gives whether reading goes on. */
function readOther(method: ObjectMethod, reader: Reader, others: Code | undefined, keyStart: Code): boolean {
  const { site, unlisted, discards } = method;
  if (!others) {
    if (discards) reader.skip(site.depth + 1);
    else reader.line(reader.giveUp);
    return discards;
  }
  const [key, value] = [reader.local(js`${reader.ref(takeString)}(text, ${keyStart})`), reader.local()];
  reader.peek();
  const digits = unlisted!.sites.reduce<Digits>((most, each) => (each.digits > most ? each.digits : most), Digits.none);
  reader.any(value, site.depth + 1, digits);
  reader.line(js`(${others} ??= []).push(${key}, ${value});`);
  return true;
}

/** Gives up at a repeated key, and at one that is left out, since that could come again unnoticed. */
function addOthers(unlisted: Unlisted, reader: Reader, others: Code, result: Code): void {
  const at = reader.name();
  reader.block(js`if (${others}) for (var ${at} = 0; ${at} < ${others}.length; ${at} += 2)`, () => {
    const [key, input] = [reader.local(js`${others}[${at}]`), reader.local(js`${others}[${at} + 1]`)];
    reader.line(js`if (Object.hasOwn(${result}, ${key})) ${reader.giveUp}`);
    unlisted.emit(reader, key, { input, exits: reader.strictExits, output: 'value' }, reader.giveUp, (kept) => {
      emitSetOwn(reader, result, key, kept);
      reader.line(js`continue;`);
    });
    reader.line(reader.giveUp);
  });
}

/** Emits a `switch` on the position of the key. `emitField` and `emitOther` have to leave it, or fall through. */
function emitCases(
  { fields }: ObjectMethod,
  reader: Reader,
  { position, inputs }: Reading,
  emitField: (index: number) => void,
  emitOther: () => void,
): void {
  let alias = fields.length;
  reader.block(js`switch (${position})`, () => {
    fields.forEach((field, index) => {
      for (const _ of field.aliases) reader.line(js`case ${alias++}:`);
      reader.line(js`case ${index}: if (${inputs[index]} !== undefined) ${reader.giveUp}`);
      emitField(index);
    });
    reader.line(js`default:`);
    emitOther();
  });
}

/** Keys in the schema's order fall through from case to case. Any other order is looked up. */
function readSpelledOut(method: ObjectMethod, reader: Reader, reading: Reading): void {
  const { fields } = method;
  const { table, position, inputs, others } = reading;
  const keyStart = others && reader.local(js`0`);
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
      const readField = (index: number): void => {
        reader.value(fields[index]!.site, false, inputs[index]);
        afterValue(done);
        reader.labelled((next) => {
          ifKeyFollows(fields[index + 1]?.from, next);
          reader.line(js`continue;`);
        });
      };
      emitCases(method, reader, reading, readField, () => {
        if (readOther(method, reader, others, keyStart!)) afterValue(done);
      });
    });
  });
  reader.line(js`if (unit !== ${CLOSE_OBJECT}) ${reader.giveUp}`);
  reader.line(js`index++;`);
}

/** The table does all between the values. */
function readByTable(method: ObjectMethod, reader: Reader, reading: Reading): void {
  const { table, position, inputs, others } = reading;
  reader.block(js`while ((${position} = ${table}.next(text, index, ${position})) !== ${NO_MORE})`, () => {
    reader.line(js`if (${position} === ${NO_KEY}) ${reader.giveUp}`);
    reader.line(js`index = ${reader.cursor};`);
    const readField = (index: number): void => {
      reader.leanValue(method.fields[index]!.site, inputs[index]!);
      reader.line(js`break;`);
    };
    emitCases(method, reader, reading, readField, () => readOther(method, reader, others, js`${table}.keyStart`));
  });
  reader.line(js`index = ${reader.cursor};`);
}

export function readObject(method: ObjectMethod, reader: Reader): Code {
  const { fields, keys, discards, unlisted } = method;
  const [inputs, others] = [fields.map(() => reader.local()), unlisted && reader.local()];
  const table = reader.ref(new KeyTable(keys, discards && !unlisted));
  const read = reader.maySpellOut(fields.length) ? readSpelledOut : readByTable;
  read(method, reader, { table, position: reader.local(js`${NO_KEY}`), inputs, others });

  const result = emitValue(reader, emitMembers(method, reader, inputs, reader.giveUp, 'value'), method.givesValues);
  if (unlisted) addOthers(unlisted, reader, others!, result);
  method.tests.emit(reader, result, reader.strictExits);
  return result;
}
