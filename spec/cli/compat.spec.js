import { expect } from 'chai';
import { useScratch } from '../support/scratch.js';

describe('xjson compat', () => {
  const { write, xjson } = useScratch();
  const item = (quantity) => `object {quantity {${quantity}}}`;

  it('tells the verdict by its status', () => {
    write({
      'a.xjson': 'datetime string',
      'b.xjson': 'datetime -timezone Asia/Tokyo string',
      'c.xjson': 'boolean',
      'd.xjson': 'bolean',
    });
    expect(xjson('compat a.xjson a.xjson')).to.deep.equal({
      status: 0,
      stdout: 'callers: compatible\nprogram: compatible\n',
      stderr: '',
    });
    expect(['b', 'c', 'd', 'gone'].map((name) => xjson(`compat a.xjson ${name}.xjson`).status)).to.deep.equal([
      3, 1, 2, 2,
    ]);
  });

  it('takes the old schema from standard input, and compares composers', () => {
    write({ 'new.xjson': 'enum {a b}' });
    expect(JSON.parse(xjson('compat - new.xjson --compose --json', 'enum {a}').stdout)).to.deep.equal({
      callers: 'breaking',
      program: 'compatible',
      findings: [
        {
          who: 'callers',
          verdict: 'breaking',
          path: '',
          message: '"b" could not be written before and now can',
          example: 'b',
        },
      ],
    });
  });

  it('compares folders by name, through nest', () => {
    write({
      'old/item.xjson': item('integer -max 60'),
      'old/order.xjson': 'array -max 1 {nest item}',
      'old/gone.xjson': 'string',
      'new/item.xjson': item('integer -max 59'),
      'new/order.xjson': 'array -max 1 {nest item}',
      'new/added.xjson': 'string',
    });
    const refused = '60 was accepted and is now refused (expected at most 59, got the number 60)';
    expect(xjson('compat old new').stdout.split('\n')).to.deep.equal([
      'callers: breaking',
      `  item: /quantity: ${refused}`,
      '    example: {"quantity":60}',
      `  order: /0/quantity: ${refused}`,
      '    example: [{"quantity":60}]',
      'program: breaking',
      '  gone: the schema is gone',
      '',
    ]);
    expect(xjson('compat old new/item.xjson').stderr).to.equal('xjson: compat needs two files or two folders\n');
  });

  it('replays samples, and counts what is refused or changed', () => {
    const records = ['{"quantity":60}', '{}', '{"quantity":2}', '{"quantity":"x"}', '{"quantity":55}'];
    write({
      'old.xjson': item('default 1 {integer -max 60}'),
      'new.xjson': item('default 2 {integer -max 50}'),
      'log.ndjson': records.join('\n'),
      'log.json': `[${records}]`,
      'bad.ndjson': '{}\n{oops',
    });
    expect(xjson('compat old.xjson new.xjson --samples log.ndjson').stdout).to.include(
      [
        'samples: 5 records: 2 newly refused, 1 changed, 1 refused before',
        '  /quantity: expected at most 50, got the number 60 (2 records, first log.ndjson no. 1)',
        '  /quantity: comes out differently (1 record, first log.ndjson no. 2)',
      ].join('\n'),
    );
    expect(JSON.parse(xjson('compat old.xjson new.xjson --samples log.json --json').stdout).samples).to.include({
      records: 5,
      newlyRefused: 2,
      changed: 1,
    });
    const { status, stderr } = xjson('compat old.xjson old.xjson --samples bad.ndjson');
    expect([status, stderr.split(' ')[0]]).to.deep.equal([2, 'bad.ndjson:2:2:']);
  });

  it('is breaking if a sample shows what it could not', () => {
    write({
      'old.xjson': 'integer',
      'new.xjson': 'rules {{self * 7 != 544446} no} integer',
      'one.json': '77778',
    });
    expect(['', ' --samples one.json'].map((more) => xjson(`compat old.xjson new.xjson${more}`).status)).to.deep.equal([
      3, 1,
    ]);
  });

  it('runs no code without trust', () => {
    write({ 'a.xjson': 'integer -test {x > 0}' });
    expect(['', ' --trusted'].map((more) => xjson(`compat a.xjson a.xjson${more}`).status)).to.deep.equal([2, 0]);
  });
});

describe('xjson sample', () => {
  const { write, xjson } = useScratch();

  it('prints records that the schema accepts, the same for a seed', () => {
    write({ 'a.xjson': 'object {id {string -is uuid}}' });
    const { stdout } = xjson('sample a.xjson --count 3 --seed 7');
    expect(new Set(stdout.trim().split('\n')).size).to.equal(3);
    expect(xjson('validate a.xjson --ndjson', stdout).status).to.equal(0);
    expect(JSON.parse(xjson('sample a.xjson --seed 7').stdout)).to.deep.equal(JSON.parse(stdout.split('\n')[0]));
  });

  it('says what is wrong', () => {
    write({ 'a.xjson': 'integer -min 2 -max 1' });
    expect(xjson('sample a.xjson')).to.include({
      status: 2,
      stderr: 'a.xjson: there is no sample, as the schema accepts nothing\n',
    });
    expect(xjson('sample a.xjson --count many').status).to.equal(2);
  });
});
