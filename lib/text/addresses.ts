/** The address formats of JSON Schema, each checked in linear time. */

const OCTET = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const DOT_ATOMS = /^[\w!#$%&'*+/=?^`{|}~-]+(?:\.[\w!#$%&'*+/=?^`{|}~-]+)*$/;
const QUOTED_LOCAL_PART = /^"(?:[ !#-[\]-~]|\\[ -~])*"$/;
const URI_PARTS = /^[a-z][a-z\d+.-]*:(?:\/\/([^/?#]*))?([^#]*)(?:#(.*))?$/is;
const AUTHORITY = /^(?:[^@[\]]*@)?(?:\[([^\]]*)\]|[^:@[\]]*)(?::\d*)?$/;
const FOREIGN_TO_URIS = /[^\w.~!$&'()*+,;=:@/?#[\]%-]|%(?![\da-f]{2})/i;

export function isIpv4(text: string): boolean {
  const octets = text.split('.', 5);
  return octets.length === 4 && octets.every((octet) => OCTET.test(octet));
}

export function isIpv6(text: string): boolean {
  if (text.length > 45) return false;
  const tail = text.slice(text.lastIndexOf(':') + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const isWhole = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return isWhole && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

export function isHostname(text: string): boolean {
  return text.length <= 253 && text.split('.').every((label) => LABEL.test(label));
}

/** A mailbox of RFC 5321. */
export function isEmail(text: string): boolean {
  const at = text.lastIndexOf('@');
  if (at < 1 || at > 64 || text.length > 254) return false;
  const [local, domain] = [text.slice(0, at), text.slice(at + 1)];
  if (!DOT_ATOMS.test(local) && !QUOTED_LOCAL_PART.test(local)) return false;
  const [, tag, address] = /^\[(IPv6:)?(.*)\]$/.exec(domain) ?? [];
  return address === undefined ? isHostname(domain) : tag ? isIpv6(address) : isIpv4(address);
}

/** A URI of RFC 3986, with a scheme. */
export function isUri(text: string): boolean {
  const parts = FOREIGN_TO_URIS.test(text) ? null : URI_PARTS.exec(text);
  if (!parts) return false;
  const [, authority = '', path = '', fragment = ''] = parts;
  const host = AUTHORITY.exec(authority);
  if (!host || /[#[\]]/.test(path + fragment)) return false;
  return host[1] === undefined || isIpv6(host[1]) || /^v[\da-f]+\.[^%@[]+$/i.test(host[1]);
}
