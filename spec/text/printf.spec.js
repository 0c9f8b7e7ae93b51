import { expect } from 'chai';
import fc from 'fast-check';
import { Collector } from 'xjson-ts';
import { refuses, rejects } from '../support/expect.js';

const format = (text, value) => new Collector(['format', '--', text, 'verbatim']).collect(value);

describe('format', () => {
  const CASES = [
    ['%.2f|%.2f|%.0f|%.0f|%.1f', [0.125, 0.375, 2.5, -0.2, 0.25], '0.12|0.38|2|-0|0.2'],
    ['%.2f|%.20f|%f', [1.005, 0.1, 1e22], '1.00|0.10000000000000000555|10000000000000000000000.000000'],
    ['%e|%.0E|%.2e|%#.0e', [0, 25, 999.9, 1], '0.000000e+00|2E+01|1.00e+03|1.e+00'],
    [
      '%g|%g|%g|%g|%G|%#g|%.0g|%g',
      [100000, 1e6, 0.0001, 999999.5, 1e-10, 1.5, 25, 0],
      '100000|1e+06|0.0001|1e+06|1E-10|1.50000|2e+01|0',
    ],
    ['%+d|% d|%-4d|%04d|%5.3d|%.0d', [1, 1, 1, -1, 7, 0], '+1| 1|1   |-001|  007|'],
    ['%#x|%X|%#o|%b|%x|%u', [255, 255, 8, 5, -1, 7], '0xff|FF|010|101|ffffffffffffffff|7'],
    ['%d|%.1f', [2n ** 64n, 2n ** 64n + 1n], '18446744073709551616|18446744073709551617.0'],
    ['%3s|%.1s|%c|%s|%%', ['🐙', '🐙🐙', 0x1f419, true], '  🐙|🐙|🐙|true|%'],
    ['%2$s %1$s %2$s', ['a', 'b'], 'b a b'],
    ['%*d|%.*f', [-3, 1, 1, 0.25], '1  |0.2'],
    ['%.2f|%d', ['3.5', '12'], '3.50|12'],
  ];
  for (const [text, values, wanted] of CASES)
    it(`writes ${text} as C does`, () => expect(format(text, values)).to.equal(wanted));

  it('agrees with toFixed wherever there is no tie', () => {
    const amounts = fc.oneof(
      fc.double({ min: 0, max: 1e9, noNaN: true }),
      fc.nat(1e7).map((thousandths) => thousandths / 1000),
    );
    fc.assert(
      fc.property(amounts, fc.nat(6), (value, places) => {
        fc.pre((value * 2 ** (places + 1)) % 2 !== 1);
        expect(format(`%.${places}f`, value)).to.equal(value.toFixed(places));
      }),
    );
  });

  it('rounds text that no double spells on its digits, half-even', () => {
    const cases = [
      ['%.2f', '90071992547409.93', '90071992547409.93'],
      ['%.2f|%.2f', ['90071992547409.925', '-90071992547409.935'], '90071992547409.92|-90071992547409.94'],
      ['%.2f', '0.12500000000000000001', '0.13'],
      ['%.1f', '1234567890123456789.5e1', '12345678901234567895.0'],
      [
        '%.18e|%.19g',
        ['1.000000000000000001', '1.000000000000000001'],
        '1.000000000000000001e+00|1.000000000000000001',
      ],
      ['%g|%.1f', ['1e-400', '1e-999999999'], '1e-400|0.0'],
      // A double spells these, so they are rounded as it is.
      ['%.2f|%.2f', ['2.675', '2.67500000000000000000'], '2.67|2.67'],
    ];
    for (const [text, values, wanted] of cases) expect(format(text, values)).to.equal(wanted);
  });

  it('refuses what does not fit', () => {
    for (const value of [1.5, 'x', [null], {}]) refuses('format %d verbatim', value, 'FORMAT_VALUE');
    refuses('format %d%d verbatim', [1], 'FORMAT_FIELDVARMISMATCH');
    for (const text of ['%t', '%', '%1$d%d', '%5%']) rejects(['format', text, 'string'], 'BAD_ARGUMENT');
  });
});
