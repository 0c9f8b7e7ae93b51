import { expect } from 'chai';
import fc from 'fast-check';
import {
  compareDecimals,
  decimalText,
  isMultipleOf,
  readDecimal,
  rescale,
  toDecimal,
} from '../../build/json/decimal.js';

describe('exact decimals', () => {
  const doubles = fc.double({ noNaN: true, noDefaultInfinity: true });

  it('reads each spelling, and keeps the places', () => {
    const texts = { '19.90': '19.90', '+007.': '7', '-.5': '-0.5', '1.50E1': '15.0', '5e3': '5000', '-0.00': '0.00' };
    for (const [text, plain] of Object.entries(texts)) expect(decimalText(readDecimal(text))).to.equal(plain);
    for (const text of ['', '.', '-', 'e1', '1e', ' 1', '0x1']) expect(readDecimal(text), text).to.equal(undefined);
  });

  it('bounds the digits that a number has when written out', () => {
    for (const text of ['1e9999', '1e-9999'])
      expect(decimalText(readDecimal(text)).replace('.', '')).to.have.length(10_000);
    for (const text of ['1e10000', '1e-10000', '1e999999999', `1e-${'9'.repeat(400)}`])
      expect(readDecimal(text)).to.equal(undefined);
    expect(decimalText(readDecimal('0e-999999999'))).to.equal('0');
  });

  it('keeps the value and order of doubles', () => {
    fc.assert(
      fc.property(doubles, doubles, (a, b) => {
        expect(Number(decimalText(toDecimal(a)))).to.equal(a);
        expect(compareDecimals(toDecimal(a), toDecimal(b))).to.equal(a < b ? -1 : a > b ? 1 : 0);
      }),
    );
  });

  it('rounds as Intl does', () => {
    for (const [rounding, roundingMode] of Object.entries({
      'half-up': 'halfExpand',
      'half-even': 'halfEven',
      down: 'trunc',
    })) {
      const options = { roundingMode, minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: 'negative' };
      const intl = new Intl.NumberFormat('en', { ...options, useGrouping: false });
      fc.assert(
        fc.property(fc.integer(), fc.nat(4), (units, scale) => {
          const text = `${units}e-${scale}`;
          expect(decimalText(rescale(readDecimal(text), 2, rounding))).to.equal(intl.format(text));
        }),
      );
    }
  });

  it('does not round unless it may', () => {
    expect(rescale(readDecimal('1.005'), 2)).to.equal(undefined);
    expect(decimalText(rescale(readDecimal('1.500'), 2))).to.equal('1.50');
  });

  it('finds multiples', () => {
    expect(isMultipleOf(toDecimal(19.99), toDecimal(0.01))).to.equal(true);
    expect(isMultipleOf(toDecimal(1e21), toDecimal(7n))).to.equal(false);
  });
});
