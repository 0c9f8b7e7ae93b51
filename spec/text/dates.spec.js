import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { collects, composes, refuses, refusesToCompose, rejects } from '../support/expect.js';

describe('datetime', () => {
  const NOON = new Date('2024-07-01T12:00:00Z');

  it('reads the usual forms', () => {
    const texts = [
      '2024-07-01T14:00:00+02:00',
      '2024-07-01t12:00:00.0009z',
      '2024-07-01 12:00',
      'Mon, 1 Jul 2024 08:00:00 EDT',
      '01 Jul 2024 13:00 +0100 (BST)',
      'Mon Jul 01 12:00:00 UTC 2024',
    ];
    for (const text of texts) collects('datetime string', text, NOON);
    collects('datetime string', '0050-01-01', new Date('0050-01-01T00:00:00Z'));
  });

  it('refuses days and times that do not exist', () => {
    for (const text of ['2025-04-31', '2023-02-29', '2024-01-01T24:00', 'Tue, 1 Jul 2024 08:00:00 GMT', '', '1'])
      refuses('datetime string', text, 'CLOCK_VALUE');
    refuses('datetime -timezone Europe/Berlin string', '2024-03-31T02:30', 'CLOCK_VALUE');
    refuses('datetime -format %d.%m.%Y string', '31.04.2024', 'CLOCK_VALUE');
    for (const data of [new Date(NaN), 1e300, true]) refusesToCompose('datetime string', data, 'CLOCK_VALUE');
  });

  it('takes the first of an hour that comes twice', () => {
    collects('datetime -timezone Europe/Berlin string', '2024-10-27T02:30', new Date('2024-10-27T00:30Z'));
  });

  it('writes by strftime, in a zone and a language', () => {
    composes(
      'datetime -format {%a %e %b %y|%j %G-W%V-%u %U %W|%I:%M %p %:z %Z %%} -timezone America/New_York string',
      NOON,
      '"Mon  1 Jul 24|183 2024-W27-1 26 27|08:00 AM -04:00 EDT %"',
    );
    composes(
      'datetime -format {%A, %-d. %B %Y (%x)} -locale de_de string',
      NOON,
      '"Montag, 1. Juli 2024 (01.07.2024)"',
    );
    composes('datetime -format %s integer', '2024-07-01T12:00:00Z', '1719835200');
    composes('datetime -format %R%z -timezone -05:30 string', 0, '"18:30-0530"');
  });

  it('reads back what it writes', () => {
    const formats = fc.constantFrom(
      '%F %T%z',
      '%Y%m%d%H%M%S %Z',
      '%A %e %B %Y %r %:z',
      '%G-%V-%u %T %z',
      '%Y %j %T%z',
      '%Y %U %w %T%z',
      '%C%y %W %a %X%z',
      '%x %T%z',
      '%s',
    );
    const zones = fc.constantFrom(
      'UTC',
      'Europe/Berlin',
      'Australia/Lord_Howe',
      'America/St_Johns',
      'Asia/Shanghai',
      '+05:45',
    );
    fc.assert(
      fc.property(
        formats,
        zones,
        fc.constantFrom('en', 'fr', 'ru', 'ja'),
        fc.integer({ min: -3e9, max: 5e9 }),
        (format, zone, locale, seconds) => {
          const schema = ['datetime', '-format', format, '-timezone', zone, '-locale', locale, 'string'];
          expect(
            new Collector(schema, { jit: false }).collect(new Composer(schema, { jit: false }).compose(seconds)),
          ).to.deep.equal(new Date(seconds * 1000));
        },
      ),
    );
  });

  it('refuses unknown zones, locales and directives', () => {
    for (const option of ['-timezone Mars/Olympus', '-locale zz_zz', '-format %q'])
      rejects(`datetime ${option} string`, 'BAD_ARGUMENT');
  });

  it("never takes the machine's zone or language", () => {
    const script = `const { Collector, Composer } = require('xjson-ts');
      console.log(new Composer('datetime -format {%B %H} string').compose(new Collector('datetime string').collect('2024-07-01T12:00')))`;
    const env = { ...process.env, TZ: 'Asia/Tokyo', LC_ALL: 'de_DE.UTF-8' };
    expect(String(execFileSync(process.execPath, ['--eval', script], { env }))).to.equal('July 12\n');
  });
});
