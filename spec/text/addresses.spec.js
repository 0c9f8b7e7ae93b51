import { domainToASCII } from 'node:url';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector } from 'xjson-ts';

const checkers = new Map();
function is(name, text) {
  if (!checkers.has(name)) checkers.set(name, new Collector(`string -is ${name}`));
  return checkers.get(name).validate(text);
}
const made = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((all) => all.join(''));

describe('addresses', () => {
  it('take international host names', () => {
    const names = [
      'bücher.example',
      'straße.de',
      '日本語.jp',
      'пример.рф',
      'مصر',
      'भारत',
      'col·legi.cat',
      'ドメイン・名',
      '실례',
    ];
    for (const name of names.map((each) => domainToASCII(each)))
      expect([is('hostname', name), is('hostname', name.toUpperCase()), is('email', `a@${name}`)], name).to.deep.equal([
        true,
        true,
        true,
      ]);
    fc.assert(fc.property(made(...'aü日ж7ç語'), (rest) => is('hostname', domainToASCII(`é${rest}`))));
  });

  it('refuse an xn-- label that stands for no proper name', () => {
    const labels = {
      'xn--X': 'cut off',
      'xn--a': 'a control character',
      'xn--99999999999a': 'past the last character',
      'xn---tda': 'a dash too many',
      'xn--wca': 'a capital',
      'xn--u-ccb': 'not composed',
      'xn--a-bcb': 'a mark at the start',
      'xn--ab-0ea': 'a middle dot without its two l',
      'xn--ab-m1t': 'a joiner between letters',
      'XN--AB---3RA': 'dashes in third and fourth place',
    };
    for (const [label, fault] of Object.entries(labels))
      expect([is('hostname', `www.${label}.example`), is('email', `a@${label}`)], fault).to.deep.equal([false, false]);
    expect(is('hostname', 'r3---sn-a.example')).to.equal(true);
  });

  // Each addition keeps the verdict, and is too long or too odd for the quick pattern.
  it('are judged alike in their usual forms and in the others', () => {
    const far = `${'a'.repeat(63)}.`;
    fc.assert(
      fc.property(
        made(...'aZ1.-_', 'ab'),
        made(...'aZ1.-+@ ', 'ab'),
        made(...'a1./:?#@[% ', ':80'),
        (host, local, rest) => {
          expect(is('hostname', host)).to.equal(is('hostname', far + host));
          expect(is('email', `${local}@${host}`)).to.equal(is('email', `${local}@${far}${host}`));
          expect(is('uri', `http://a${rest}`)).to.equal(is('uri', `HTTP://a${rest}`));
        },
      ),
    );
  });

  it('count the groups of an IPv6 address', () => {
    for (const text of [
      '::',
      '::1',
      '1::',
      '1:2:3:4:5:6:7:8',
      '1:2:3:4:5:6:7::',
      '::ffff:1.2.3.4',
      '1:2:3:4:5:6:1.2.3.4',
    ])
      expect(is('ipv6', text), text).to.equal(true);
    for (const text of [':', ':::', '1::2::3', ':1::', '1:2:3:4::5:6:7:8', '1.2.3.4', '::1.2.3', '12345::'])
      expect(is('ipv6', text), text).to.equal(false);
  });
});
