import { expect } from 'chai';
import { Composer, SchemaError } from 'xjson-ts';
import { collects, composes, rejects } from '../support/expect.js';

describe('schema text', () => {
  it("follows Tcl's list rules", () => {
    collects(String.raw`enum {a\ b "c\td" {e\n {f}} \x41\u00e9\101 $x [y]}`, 'a b', 'a b');
    for (const word of ['c\td', 'e\\n {f}', 'AéA', '$x', '[y]']) {
      collects(String.raw`enum {a\ b "c\td" {e\n {f}} \x41\u00e9\101 $x [y]}`, word, word);
    }
    collects('integer \\\n  -min 1', 1, 1);
    collects('{array integer}', [1], [1]);
    collects('', null, null);
  });

  it('skips comments, whatever they hold', () => {
    collects(
      '# "top\nobject {\n\t# a } brace and a " quote\n\ta {regsub b # string}\n}\n# end {',
      { a: 'b' },
      { a: '#' },
    );
  });

  it('is the same with CRLF and a byte-order mark', () => collects('\ufeffconst {a\r\nb}\r\n', 0, 'a\nb'));

  it('mixes with lists', () =>
    collects(['object', { a: 'array -max 1 integer', b: ['enum', 'x 2'] }], { a: [1], b: 2 }, { a: [1], b: 2 }));

  it('takes a negative number for no option', () => {
    collects('default -1.5 number', null, -1.5);
    collects('enum {-1 0 1}', -1, -1);
    collects('const -- -x', 0, '-x');
  });

  it('reads a default as the type of its schema', () => {
    const cases = [
      ['007 string', '007'],
      ['"5" integer', 5],
      ['5 {integer -big}', 5n],
      ['n/a integer', 'n/a'],
      ['null {nullable string}', null],
      ['1 {enum {"1" "2"}}', '1'],
      ['3.50 {format %.2f number}', '3.50'],
      ['{} {dictby id {array verbatim}}', {}],
      ['{} {map -map string string}', new Map()],
      ['{[1,2]} {array integer}', [1, 2]],
      ['2020-01-02 {datetime string}', new Date('2020-01-02T00:00Z')],
      ['-json {{"a": 1}} string', { a: 1 }],
    ];
    for (const [words, value] of cases) collects(`default ${words}`, null, value);
  });

  it("takes xjson.tcl's typed words when composing", () => {
    composes('const string 5', 0, '"5"');
    composes('default literal true integer', null, 'true');
    composes('const array {{number 1} {object {a {string x}}}}', 0, '[1,{"a":"x"}]');
    composes(['const', 'object', { a: 1 }], 0, '{"a":1}');
    rejects('const number x', 'BAD_ARGUMENT', {}, Composer);
  });
});

describe('a wrong schema', () => {
  const MISTAKES = [
    ['object {\n  age integre\n}', 'UNKNOWN_METHOD 2:7 unknown method "integre"; did you mean "integer"?'],
    ['integer -mni 1', 'UNKNOWN_OPTION 1:9 integer has no option "-mni"; did you mean "-min"?'],
    ['object {\n  a {array string\n  b integer\n}', 'SYNTAX 2:5 this "{" is never closed'],
    [
      'object {a {string}, b integer}',
      'SYNTAX 1:19 expected white space after the closing brace; words are not separated by ","',
    ],
    ['object {a string}}', 'SYNTAX 1:18 this "}" closes nothing'],
    ['object {a string, b integer}', 'UNKNOWN_METHOD 1:11 unknown method "string,"; words are not separated by commas'],
    ['object {“a” string}', 'SYNTAX 1:9 use straight quotes ("), not the curly quotes of a word processor'],
    [
      'object {a optional string}',
      'WRONG_ARGS 1:11 keys and schemas do not pair up at "optional"; a schema of several words needs braces around it',
    ],
    [
      'object {a array string b array string}',
      'WRONG_ARGS 1:11 array takes arguments; put braces around all of it: {array …}',
    ],
    [
      'object {a integer -min 1}',
      'UNKNOWN_METHOD 1:19 unknown method "1" after the key "-min"; put braces around a method and its options',
    ],
    [
      'object {a integer # the age\n}',
      'WRONG_ARGS 1:19 keys and schemas do not pair up at "#"; a comment is a line of its own that starts with "# "',
    ],
    [
      'array integer -min 1',
      'WRONG_ARGS 1:15 array takes 1 argument (array SCHEMA), so "-min" is one too many; an inner schema of several words is written {integer …}',
    ],
    ['map string', 'WRONG_ARGS 1:1 map takes 2 arguments (map KEY VALUE), but has 1'],
    ['array -max 1.0 string', 'BAD_ARGUMENT 1:12 expected an integer, got "1.0"'],
    ['string -is emial', 'BAD_ARGUMENT 1:12 unknown class "emial"; did you mean "email"?'],
    ['string -regexp (a', 'BAD_ARGUMENT 1:16 broken regular expression: missing closing ): `(a`'],
    ['datetime -format %F -format %T string', 'BAD_ARGUMENT 1:29 -format can be given only once'],
    ['object {a string a integer}', 'AMBIGUOUS_FIELD 1:18 the field "a" is listed twice'],
    ['object -rename {a b} {a string b string}', 'AMBIGUOUS_FIELD 1:16 -rename gives two fields one name'],
  ];
  for (const [schema, wanted] of MISTAKES) {
    it(wanted, () => {
      const { code, line, column, reason } = rejects(schema, wanted.split(' ')[0]);
      expect(`${code} ${line}:${column} ${reason}`).to.equal(wanted);
    });
  }

  it('shows the line with a caret', () => {
    expect(rejects('object {\n\tage integre\n}', 'UNKNOWN_METHOD').message).to.equal(
      'line 2, column 6: unknown method "integre"; did you mean "integer"?\n  age integre\n      ^',
    );
  });

  it('gives a position in a list', () => {
    expect(rejects(['array', { toString: 1 }, 'string'], 'WRONG_ARGS')).to.include({ position: '/2' });
    expect(rejects(['object', { a: ['array', '-max', 'x', 'string'] }], 'BAD_ARGUMENT')).to.include({
      position: '/1/a/2',
    });
  });

  it('is held to a size and a depth, even if it contains itself or shares its parts', () => {
    const cyclic = ['array'];
    cyclic.push(cyclic);
    const shared = Array.from({ length: 60 }).reduce((inner) => ['anyof', [inner, inner]], 'string');
    const sharedValue = Array.from({ length: 60 }).reduce((inner) => [inner, inner], 1);
    const deep = (levels) => `${'array {'.repeat(levels - 1)}string${'}'.repeat(levels - 1)}`;
    for (const schema of [
      cyclic,
      shared,
      ['const', sharedValue],
      deep(129),
      deep(20_000),
      `const ${'a'.repeat(2 ** 20)}`,
    ])
      rejects(schema, 'LIMIT_EXCEEDED');
    collects(deep(128), [], []);
  });

  it('includes wrong options', () => {
    expect(rejects('string', 'UNKNOWN_OPTION', { trustd: true }))
      .to.be.instanceOf(SchemaError)
      .and.have.property('reason', 'unknown option "trustd"; did you mean "trusted"?');
    for (const options of [{ trusted: 'false' }, { limits: { depth: -1 } }, null])
      rejects('string', 'BAD_ARGUMENT', options);
  });
});
