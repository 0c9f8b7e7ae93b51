import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { readAnyIso, readIso } from '../../build/text/dates/read.js';
import { readRfc3339, writeRfc3339 } from '../../build/text/dates/rfc3339.js';
import { UTC } from '../../build/text/dates/zones.js';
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

  it('reads what any format writes, as a time that is written the same', () => {
    const tokens = [...'YCmNdejuwGVUWHkIlMSLaAbBpPzZsQFTRrxnt%', ...'-d -m -j -H -M -L -Y -V :z s.%L'.split(' ')];
    const parts = fc.tuple(fc.constantFrom(...tokens), fc.constantFrom('', '', ' ', '.', ':', '-', 'T', '0'));
    const formats = fc
      .array(parts, { minLength: 1, maxLength: 5 })
      .map((all) => all.map(([token, after]) => `%${token}${after}`).join(''))
      // Nothing tells where one count ends and the next starts.
      .filter((format) => format.split(/%[sQ]/).length <= 2);
    const times = fc.integer({ min: -3e9, max: 5e9 }).map((seconds) => new Date(seconds * 1000 + (seconds % 997)));
    const zones = fc.constantFrom('UTC', 'Europe/Berlin', 'America/Santiago', '+05:45');
    fc.assert(
      fc.property(formats, zones, fc.constantFrom('en', 'fr', 'ja'), times, (format, zone, locale, time) => {
        const schema = ['datetime', '-format', format, '-timezone', zone, '-locale', locale, 'string'];
        const composer = new Composer(schema, { jit: false });
        const text = composer.compose(time);
        const read = new Collector(schema, { jit: false }).collect(text);
        // Part of a date with an offset is a time at which the zone may have had another, and a count has no end.
        if (!/%:?[zZ]|%[sQ]/.test(format)) expect(composer.compose(read)).to.equal(text);
      }),
    );
  });

  it('starts a day whose midnight was skipped when the clocks went on', () => {
    for (const format of ['', '-format %F'])
      collects(`datetime ${format} -timezone America/Santiago string`, '2024-09-08', new Date('2024-09-08T04:00Z'));
    collects('datetime -timezone America/Toronto string', '1919-03-31', new Date('1919-03-31T04:30Z'));
    collects(
      'datetime -format {%F %H} -timezone Australia/Lord_Howe string',
      '2024-10-06 02',
      new Date('2024-10-05T15:30Z'),
    );
    refuses('datetime -format {%F %R} -timezone America/Santiago string', '2024-09-08 00:00', 'CLOCK_VALUE');
    refuses('datetime -timezone Pacific/Apia string', '2011-12-30', 'CLOCK_VALUE');
  });

  it("reads an abbreviation as the schema's zone means it", () => {
    const hours = [
      ['Asia/Shanghai', 'CST', 8],
      ['Asia/Taipei', 'CST', 8],
      ['America/Havana', 'CDT', -4],
      ['Asia/Manila', 'PST', 8],
      ['Europe/London', 'BST', 1],
      ['Europe/Dublin', 'IST', 1],
      ['Asia/Kolkata', 'IST', 5.5],
      ['Australia/Sydney', 'AEST', 10],
      ['Asia/Shanghai', 'PST', -8],
      ['America/New_York', 'CDT', -5],
      ['UTC', 'CST', -6],
    ];
    for (const [zone, name, offset] of hours)
      collects(`datetime -timezone ${zone} string`, `Mon Jul  1 12:00:00 ${name} 2024`, new Date(NOON - offset * 36e5));
    refuses('datetime string', 'Mon Jul  1 12:00:00 IST 2024', 'CLOCK_VALUE');
    collects('datetime string', 'Mon, 01 Jul 2024 09:00:00 -0300 (-03)', NOON);
  });

  it('counts milliseconds', () => {
    const time = new Date(1_715_000_000_120);
    const forms = [
      ['%Q integer', 1_715_000_000_120],
      ['%s%L integer', 1_715_000_000_120],
      ['%s.%L string', '1715000000.120'],
      ['/Date(%Q)/ string', '/Date(1715000000120)/'],
    ];
    for (const [form, json] of forms) {
      collects(`datetime -format ${form}`, json, time);
      composes(`datetime -format ${form}`, time, JSON.stringify(json));
    }
    collects('datetime -format %s.%L number', 1_715_000_000.12, time);
    composes('datetime -format %Q integer', -1500, '-1500');
    composes('datetime -format %s.%L string', new Date(-1500), '"-2.500"');
    collects('datetime -format %s.%L string', '-2.500', new Date(-1500));
  });

  it('refuses a count in the wrong unit', () => {
    expect(refusesToCompose('datetime string', 1715e9, 'CLOCK_VALUE').message).to.include('milliseconds');
    expect(refuses('datetime -format %s integer', 1715e9, 'CLOCK_VALUE').message).to.include('%Q');
    refuses('datetime -format %Q integer', 1715e12, 'CLOCK_VALUE');
    refusesToCompose('datetime string', -1e12, 'CLOCK_VALUE');
    composes('datetime string', 253_402_300_799, '"9999-12-31T23:59:59.000Z"');
  });

  it('takes the first day that fits where a format leaves some open', () => {
    collects('datetime -format {%b %d} string', 'Feb 28', new Date('1970-02-28'));
    collects('datetime -format {%b %d} string', 'Feb 29', new Date('1972-02-29'));
    collects('datetime -format {%a %R} string', 'Mon 09:00', new Date('1970-01-05T09:00Z'));
    refuses('datetime -format {%b %d} string', 'Feb 30', 'CLOCK_VALUE');
    refuses('datetime -format %Y%m%d string', '202411', 'CLOCK_VALUE');
    refuses(`datetime -format ${'%-d'.repeat(400)} string`, `${'1'.repeat(600)}x`, 'CLOCK_VALUE');
  });

  it('reads and writes RFC 3339 by position as it does in general', () => {
    const times = fc.date({
      min: new Date('0000-01-01'),
      max: new Date('9999-12-31T23:59:59.999Z'),
      noInvalidDate: true,
    });
    const ends = fc.constantFrom('Z', '.1Z', '.12+05:30', '.123456789-23:59', '-00:00');
    fc.assert(
      fc.property(times, ends, fc.nat(35), fc.constantFrom('', ...'01369:-+.TZ /a'), (time, end, at, slip) => {
        expect(writeRfc3339(+time)).to.equal(time.toISOString());
        const text = time.toISOString().slice(0, 19) + end;
        expect(readRfc3339(text)).to.equal(Date.parse(text));
        for (const each of [text, text.slice(0, 10)].map((whole) => whole.slice(0, at) + slip + whole.slice(at + 1)))
          expect(readIso(each, UTC), each).to.equal(readAnyIso(each, UTC));
      }),
    );
    composes('datetime string', new Date(8.64e15), '"+275760-09-13T00:00:00.000Z"');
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
