/** The address formats of JSON Schema, each checked in linear time. */
import { isEncodedLabel } from './idna.js';

const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const WHOLE_IPV6 = /^(?:[\da-f]{1,4}:){7}[\da-f]{1,4}$/i;
const SHORTENED_IPV6 = /^(?::|(?:[\da-f]{1,4}:)+)(?::|(?::[\da-f]{1,4})+)$/i;
const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const DOT_ATOMS = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const QUOTED_LOCAL_PART = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/;
const URI_PARTS = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/is;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/;
const FOREIGN_TO_URIS = /[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i;

// The usual forms, which one pattern settles. Each character has one way to match, so these are linear.
// Without two dashes in a row there is no `xn--`, and in so short a text no part can be too long.
const SHORT = 63;
const USUAL_HOSTNAME = /^[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*$/;
const USUAL_EMAIL = /^[\w+-]+(?:\.[\w+-]+)*@[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*$/;
const USUAL_URI = /^[a-z]+:\/\/[\w.-]+(?::\d+)?(?:[/?][\w.~!$&'()*+,;=:@/?-]*)?(?:#[\w.~=&/-]*)?$/;

export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  if (text.includes('.')) {
    const tail = text.lastIndexOf(':') + 1;
    return isIpv4(text.slice(tail)) && !text.slice(0, tail).includes('.') && isIpv6(`${text.slice(0, tail)}0:0`);
  }
  if (!text.includes('::')) return WHOLE_IPV6.test(text);
  let groups = 0;
  for (let index = 0; index < text.length; index++)
    if (text[index] !== ':' && (text[index + 1] ?? ':') === ':') groups++;
  return groups < 8 && SHORTENED_IPV6.test(text);
}

function isLabel(label: string): boolean {
  return LABEL.test(label) && (!/^xn--/i.test(label) || isEncodedLabel(label.slice(4)));
}

export function isHostname(text: string): boolean {
  if (text.length <= SHORT && USUAL_HOSTNAME.test(text)) return true;
  return text.length <= 253 && text.split('.').every(isLabel);
}

/** A mailbox of RFC 5321. */
export function isEmail(text: string): boolean {
  if (text.length <= SHORT && USUAL_EMAIL.test(text)) return true;
  const at = text.lastIndexOf('@');
  if (at < 1 || at > 64 || text.length > 254) return false;
  const [local, domain] = [text.slice(0, at), text.slice(at + 1)];
  if (!DOT_ATOMS.test(local) && !QUOTED_LOCAL_PART.test(local)) return false;
  const [, tag, address] = /^\[(IPv6:)?(.*)\]$/.exec(domain) ?? [];
  return address === undefined ? isHostname(domain) : tag ? isIpv6(address) : isIpv4(address);
}

/** A URI of RFC 3986, with a scheme. */
export function isUri(text: string): boolean {
  if (USUAL_URI.test(text)) return true;
  const parts = FOREIGN_TO_URIS.test(text) ? null : URI_PARTS.exec(text);
  if (!parts) return false;
  const [, authority = '', path = '', fragment = ''] = parts;
  const host = AUTHORITY.exec(authority);
  if (!host || /[#[\]]/.test(path + fragment)) return false;
  return host[1] === undefined || isIpv6(host[1]) || /^v[\da-f]+\.[^%@[]+$/i.test(host[1]);
}
