import { expect } from 'chai';
import { Collector, Composer } from 'xjson-ts';
import { collects, nestedArrays, refuses, rejects, thrown } from '../support/expect.js';

function isStopped(schema, input, options, Class = Collector) {
  for (const jit of [false, true]) {
    const object = new Class(schema, { ...options, jit });
    expect(thrown(() => (object.collect ?? object.stringify).call(object, input))).to.include({
      name: 'ValidationError',
      code: 'LIMIT_EXCEEDED',
    });
    expect(object.validate(input)).to.equal(false);
  }
}

describe('limits on data', () => {
  it('stop data nested 20,000 deep, whichever method meets it', () => {
    const deep = nestedArrays(20_000);
    for (const schema of ['verbatim', 'array {nest self}', 'array -unique {const 1}', 'not string', 'encoded'])
      isStopped(schema, deep);
    for (const schema of ['verbatim', 'array {nest self}', 'json string']) isStopped(schema, deep, {}, Composer);
    isStopped('json string', '['.repeat(20_000));
    expect(new Collector('string').safeCollect(deep).error.code).to.equal('TYPE_MISMATCH');
    expect(
      new Collector('object -discard {}').safeParse(`{"a":${'['.repeat(20_000)}${']'.repeat(20_000)}}`).error.code,
    ).to.equal('LIMIT_EXCEEDED');
  });

  it('count depth as decode does', () => {
    for (const schema of ['verbatim', 'array {nest self}', 'anyof {string {array {optional {nest self}}}}']) {
      collects(schema, nestedArrays(511), nestedArrays(511));
      isStopped(schema, nestedArrays(512));
    }
    isStopped('array {array {object {}}}', [[{}]], { limits: { depth: 2 } });
  });

  it('turn a full stack into an issue when the depth is raised', () =>
    isStopped('array {nest self}', nestedArrays(200_000), { limits: { depth: 1e6 } }));

  it('are caught by no alternative', () => {
    for (const schema of [
      'anyof {verbatim {const 1}}',
      'not verbatim',
      'if verbatim pass {const 1} {const 1}',
      'message m verbatim',
    ])
      isStopped(schema, nestedArrays(600));
  });
});

describe('an untrusted schema', () => {
  const long = 'a'.repeat(100_000);

  it('matches in linear time', () => {
    refuses('string -regexp (a+)+$', `${long}!`, 'NO_MATCH');
    refuses('string -match *a*a*a*a*a*a*b', long, 'NO_MATCH');
  });

  it('cannot make each replacement read the whole text', () => isStopped('regsub -all a*b|a x string', long));

  it('cannot have huge patterns or widths', () => {
    rejects('format %2000000000d integer', 'LIMIT_EXCEEDED');
    rejects(['string', '-regexp', '(a|b){1000}'.repeat(20)], 'LIMIT_EXCEEDED');
    rejects(
      ['string', ...Array.from({ length: 300 }, (_, index) => ['-regexp', `(a){900}${index}`]).flat()],
      'LIMIT_EXCEEDED',
    );
    refuses('format %*d {array integer}', [2e9, 1], 'FORMAT_VALUE');
  });

  it('cannot grow text without end', () => {
    const wrapped = (head) => `${`${head} {`.repeat(60)}string${'}'.repeat(60)}`;
    for (const method of ['stringop', 'string'])
      isStopped(`${method} ${'-map {a aaaaaaaa} '.repeat(20)} ${method === 'string' ? '' : 'string'}`, 'a');
    for (const head of ['format %1$s%1$s', 'regsub .+ &&&&']) isStopped(wrapped(head), 'a');
    for (const head of ['json', 'hex']) isStopped(wrapped(head), '"', {}, Composer);
    isStopped('array {format %9999d integer}', Array(10_000).fill(1));
    isStopped(['array', ['const', Array(5000).fill(1)]], Array(10_000).fill(1));
  });

  it('cannot grow a short input and then read it over and over', () => {
    const growing = '-map {a aaaaaaaa} '.repeat(6);
    isStopped(`string ${growing} ${'-reverse '.repeat(50_000)}`, 'a');
    isStopped(`stringop ${growing} -map {${'a'.repeat(100_000)}b c} string`, 'a');
    isStopped(`view {stringop ${growing} string} {allof {${'{string -is ascii} '.repeat(2000)}}}`, 'a');
    isStopped(`stringop ${growing} {allof {${'{string -is ascii} '.repeat(2000)}}}`, 'a', {}, Composer);
  });

  it('cannot multiply work with nest', () => {
    isStopped('anyof {{nest self} {nest self}}', 1);
    isStopped('anyof {{array {nest self}} {array -min 0 {nest self}}}', nestedArrays(60, true));
    isStopped('allof {{array {nest self}} {array {nest self}}}', nestedArrays(60));
  });

  const fileOf = (content) =>
    new (class {
      get content() {
        return content;
      }
    })();

  it('has room for large data behind a getter, from a hook or in a shared object', () => {
    const content = new Uint8Array(1e5);
    const shared = { content };
    for (const file of [() => fileOf(content), () => shared]) {
      const composed = new Composer('array {object {content {hex string}}}').compose(Array.from({ length: 100 }, file));
      expect(composed[99].content).to.have.length(2e5);
    }
    const hooked = new Collector(['format', '%1$s%1$s', ['expr', 'x', (x) => 'a'.repeat(x), 'integer']], {
      trusted: true,
    });
    expect(hooked.collect(3e6)).to.have.length(6e6);
  });

  it('gains no room from many branches, nor from a trusted hook that it nests', () => {
    const eightfold = '-map {a aaaaaaaa} ';
    const hoarding = `allof {${'{stringop string} '.repeat(2000)} {stringop ${eightfold.repeat(5)} string}}`;
    isStopped(hoarding, 'a'.repeat(250), {}, Composer);
    isStopped(`object {content {${hoarding}}}`, fileOf('a'.repeat(250)), {}, Composer);
    const nested = { same: new Collector(['expr', 'x', (x) => x, 'string'], { trusted: true }) };
    const relay = `${`view {stringop ${eightfold} {nest same}} {`.repeat(8)}string${'}'.repeat(8)}`;
    isStopped(relay, 'a', { nested });
  });

  it('has room for large honest input', () => {
    const nested = { a: new Collector('object {a string}'), b: new Collector('object {b {format %200s string}}') };
    const rows = Array.from({ length: 60_000 }, () => ({ b: 'x' }));
    expect(new Collector('array {anyof {{nest a} {nest b}}}', { nested }).collect(rows)).to.have.length(60_000);
  });
});
