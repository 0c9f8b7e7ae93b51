import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, Composer } from 'xjson-ts';
import { collects, composes, refuses, refusesToCompose, rejects } from '../support/expect.js';

describe('bytes', () => {
  it('go there and back', () => {
    fc.assert(
      fc.property(fc.uint8Array(), fc.constantFrom('base64', 'base64 -url', 'base32', 'hex'), (bytes, method) => {
        const schema = `${method} string`;
        expect(new Collector(schema).collect(new Composer(schema).compose(bytes))).to.deep.equal(bytes);
      }),
    );
  });

  it("are written as Node's Buffer writes them", () => {
    const methods = { base64: 'base64', base64url: 'base64 -url', hex: 'hex' };
    for (const [name, method] of Object.entries(methods)) {
      const composer = new Composer(`${method} string`);
      const agrees = (bytes) => expect(composer.compose(bytes)).to.equal(Buffer.from(bytes).toString(name));
      fc.assert(fc.property(fc.uint8Array(), (bytes) => void agrees(bytes)));
      agrees(Uint8Array.from({ length: 10_000 }, (_, index) => index * 7));
    }
    composes('base32 string', 'foob', '"MZXW6YQ="');
    collects('base32 string', 'my', Uint8Array.of(102));
    collects('uu string', '9@ =', Uint8Array.of(102, 0, 29));
  });

  it('need no padding, but take no junk', () => {
    for (const text of ['YQ==', 'YQ', 'Y\r\nQ==']) collects('base64 string', text, Uint8Array.of(97));
    for (const text of ['YQ=', 'Y Q==', 'Y', '-_8', 'YR==', 'YWJj====', 'Yé=='])
      refuses('base64 string', text, 'BASE64_VALUE');
    refuses('hex string', 'abc', 'HEX_VALUE');
    refuses('uu string', 'abcd', 'UU_VALUE');
    composes('uu string', 'f', '"9@``"');
  });
});

describe('encoding', () => {
  it('tells Latin-1 from Windows-1252', () => {
    collects('encoding -charset iso8859-1 {hex string}', '80e4', '\x80ä');
    collects('encoding -charset cp1252 {hex string}', '80e4', '€ä');
    refusesToCompose('encoding -charset iso8859-1 {hex string}', '€', 'ENCODING_VALUE');
  });

  it('writes other character sets', () => {
    for (const [charset, text, bytes] of [
      ['utf-16le', 'a🐙', '61003dd819dc'],
      ['koi8-r', 'да', 'c4c1'],
      ['shiftjis', 'aあ', '6182a0'],
    ]) {
      composes(`encoding -charset ${charset} {hex string}`, text, `"${bytes}"`);
      collects(`encoding -charset ${charset} {hex string}`, bytes, text);
    }
    composes('encoding string', 'ä', '"Ã¤"');
  });

  it('refuses what does not fit', () => {
    refuses('encoding string', '€', 'ENCODING_VALUE');
    refuses('encoding -charset ascii {hex string}', '80', 'ENCODING_VALUE');
    refusesToCompose('encoding {hex string}', '\ud800', 'ENCODING_VALUE');
    rejects('encoding -charset klingon string', 'BAD_ARGUMENT');
  });
});
