// Untrusted schemas that try to grow their data, or to repeat their work.
import fc from 'fast-check';

export const ZEROS = `const -json {[${Array(120).fill(0)}]}`;

/** `$` is the schema so far, and `@` a step on what that gave. */
export const STEPS = [
  'view {$} {@}',
  'view {@} {$}',
  'view {$} {array {@}}',
  'view {$} {array {array {@}}}',
  'view {$} {map string {@}}',
  `view {$} {array {${ZEROS}}}`,
  'view {$} {mark a encoded}',
  'view {$} {anyof {encoded decoded}}',
  'view {$} {tuples {{@} {@}}}',
  'view {$} {duples {a {@}}}',
  'view {$} {dictbyindex 0 {array {tuple {{@} verbatim}}}}',
  'view {$} {dictby a {array {duple {a {@}}}}}',
  'view {$} {split a {@}}',
  'view {$} {split a {const aaaaaaaaaaaaaaaa}}',
  'view {$} {allof {{@} {@} {@} verbatim}}',
  'view {$} {oneof {boolean true false integer number null never {enum {a}} {lookup {a aaaa}} {decimal -string} {@}}}',
  'view {$} {object -rest {@} {a {default aaaaaaaa {@}} b {optional {@}} c {nullable {@}}}}',
  'define {it {$}} {view {nest it} {nest it}}',
  'define {it {$}} {allof {{nest it} {nest it}}}',
  'define {it {anyof {{array {nest it}} {array -min 0 {nest it}} {$}}}} {nest it}',
  'define {it {$}} {if {nest it} {nest it} {nest it} escalate}',
  'define {it {$}} {switch {{not {nest it}} discard {nest it} pass} escalate escalate}',
  'define {it {$}} {array -unique -contains {nest it} {nest it}}',
  'define {it {$}} {object -matching {a {nest it} . {nest it}} {}}',
  'define {it {object {a {$}}}} {merge {{partial -deep {nest it}} {pick {a} {nest it}} {omit {} {nest it}}}}',
  'anyof {{view {$} {nest self}} verbatim}',
  'format %1$s%1$s%1$s {$}',
  'format %9999s {$}',
  'regsub -all . &&&& {$}',
  'stringop -map {a aaaaaaaa} {$}',
  'json {$}',
  'base64 {hex {$}}',
  'base32 {uu {$}}',
  'encoding -charset utf-16le {$}',
  'datetime -format {%c %c %c %c} {$}',
  'mark aaaaaaaa {$}',
  'move {{} /a/a/a/a} {$}',
  'coerce {dubious {secret {message m {describe d {$}}}}}',
  'convert -collect {[self, self, self, self]} -compose {[self, self, self, self]} {$}',
  'convert -collect {self + self} -compose {self + self} {$}',
  'rules {{[self, self].all(a, [self, self].all(b, a == b))} m} {$}',
];

const SLIGHT = [
  'verbatim',
  'encoded',
  'string',
  ZEROS,
  'const aaaaaaaaaaaaaaaa',
  'mark a verbatim',
  'stringop -map {a aaaa} string',
  'convert -collect {[self, self]} -compose {[self, self]} verbatim',
];
const INPUTS = [
  'a',
  'aaaaaaaa',
  '"',
  '1e9999',
  1,
  [],
  ['a', 'a'],
  { a: 'a' },
  [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[true]]]]]]]]]]]]]]]]]]]]]]]]]]]]]],
];

// A few steps that come again and again get further than many different ones.
export const greedyCases = fc
  .record({
    steps: fc.array(fc.tuple(fc.constantFrom(...STEPS), fc.constantFrom(...SLIGHT)), { minLength: 1, maxLength: 3 }),
    times: fc.constantFrom(2, 5, 12, 25, 40),
    core: fc.constantFrom(...SLIGHT),
  })
  .map(({ steps, times, core }) => {
    let schema = core;
    for (let level = 0; level < times; level++) {
      const [step, slight] = steps[level % steps.length];
      schema = step.replaceAll('{@}', `{${slight}}`).replace('{$}', () => `{${schema}}`);
    }
    return { schema, inputs: INPUTS };
  });
