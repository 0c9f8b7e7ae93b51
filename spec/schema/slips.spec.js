import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { rejects } from '../support/expect.js';

const LESSONS = {
  UNKNOWN_METHOD: [
    ['object {n int}', 'write integer'],
    ['object {n Float}', 'write number'],
    ['object {n email}', 'write {string -is email}'],
    ['object {n url}', 'write {string -is uri}'],
    ['object {n timestamp}', '{datetime string}'],
    ['object {n string[]}', 'write {array string}'],
    ['object {n Array<string>}', 'write {array string}'],
    ['object {n string?}', 'write {optional string}'],
    ['object {n string|null}', 'write {nullable string}'],
    ['object {n z.string()}', 'not parentheses'],
    ['object {n address}', 'write {nest address}'],
    ['object {n:string m:integer}', 'not by a colon'],
    ['object{a string}', 'put a space before the "{"'],
    ['object\u00a0{a string}', 'no-break space'],
    ['object {\n  #the id\n  id integer\n}', 'a comment is'],
    ['name string\nage integer', 'object {KEY SCHEMA…}'],
    ['email string\nage integer', 'object {KEY SCHEMA…}'],
    ['object {home {street string}}', 'object {KEY SCHEMA…}'],
    ['object {n money}', '{decimal -places 2}'],
    ['arary string', 'did you mean "array"?'],
  ],
  UNKNOWN_OPTION: [
    ['string -maxLength 5', 'write the option -max'],
    ['number -exclusiveMinimum 0', 'write the option -xmin'],
    ['string -pattern a', 'write the option -regexp'],
    ['string -length 5', '-min and -max'],
    ['array -uniqueItems string', 'write the option -unique'],
    ['string -optional', '{optional …}'],
    ['string -required', 'required unless it is optional'],
    ['object -additionalProperties false {}', '-keep or -discard'],
    ['string -email', '-is email'],
    ['string -nonempty', '-min 1'],
    ['number -positive', '-xmin 0'],
    ['number -places 2', '{decimal -places 2}'],
    ['string -description a', '{describe TEXT SCHEMA}'],
    ['integer - min 1', 'no space'],
    ['boolean -pattern a', 'it takes -true'],
  ],
  WRONG_ARGS: [
    ['integer min 1', 'write the option -min'],
    ['integer –min 1', 'plain hyphen'],
    ['array min 1 string', 'write the option -min'],
    ['string optional', '{optional …}'],
    ['integer >= 0', 'write the option -min'],
    ['object discard {a string}', 'write the option -discard'],
    ['decimal 10 2', '-places'],
    ['convert {self * 2} integer', 'after -collect'],
    ['object {price\u3000number}', 'plain space'],
    ['object {price\u202fnumber}', 'no-break space'],
    ['enum a b', 'put braces'],
    ['datetime -format %F', 'its schema comes last'],
    ['object {\n  a\n  b string\n  c integer\n}', '"a" has no schema'],
    ['object {price\u00a0number}', 'no-break space'],
  ],
  SYNTAX: [
    ['{"type": "object"}', 'JSON Schema'],
    ['["object", {"a": "string"}]', 'list form'],
    ['array {string}\u00a0', 'no-break space'],
  ],
  BAD_ARGUMENT: [
    [{ type: 'object' }, 'JSON Schema'],
    [['array', { a: 'string' }], "['object', {…}]"],
    ['rules {self > 1} integer', 'put braces'],
    ['string -is number', '"double"'],
    ['integer -min 1, -max 2', 'commas'],
    ['datetime -format %T.%f string', '%L'],
  ],
};

describe('an error in a schema', () => {
  for (const [code, lessons] of Object.entries(LESSONS)) {
    it(`says what to write, for ${code}`, () => {
      for (const [schema, lesson] of lessons) expect(rejects(schema, code).reason).to.include(lesson);
    });
  }

  it('takes a name for that of a nested schema, before any other guess', () => {
    const nested = { email: new Collector('string') };
    expect(rejects('array email', 'UNKNOWN_METHOD', { nested }).reason).to.include('{nest email}');
  });
});
