/** What `format` asks, where formats are checked. The grammars are those of RFC 3339, 3986, 3987, 6570 and 6901. */
import { plain, type Term, TRUE } from './terms.js';

const CLASSES = ['date-time', 'date', 'time', 'email', 'hostname', 'ipv4', 'ipv6', 'uri', 'uuid'];
const UNSAYABLE = ['regex', 'idn-email', 'idn-hostname'];

const HEX = '[0-9A-Fa-f]';
const ESCAPE = `%${HEX}{2}`;
const POINTER = '(/([^/~]|~[01])*)*';
const PLANES = Array.from({ length: 13 }, (_, index) => (index + 1).toString(16));
const UNICODE =
  '\\x{a0}-\\x{d7ff}\\x{f900}-\\x{fdcf}\\x{fdf0}-\\x{ffef}\\x{e1000}-\\x{efffd}' +
  PLANES.map((plane) => `\\x{${plane}0000}-\\x{${plane}fffd}`).join('');
const PRIVATE = '\\x{e000}-\\x{f8ff}\\x{f0000}-\\x{ffffd}\\x{100000}-\\x{10fffd}';

const matching = (pattern: string): Term => plain({ string: { pattern: `^(${pattern})$` } });

function ipLiteral(): string {
  const [group, byte] = [`${HEX}{1,4}`, '(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)'];
  const before = (most: number): string => (most === 0 ? '' : `((${group}:){0,${most - 1}}${group})?`);
  const starts = [`(${group}:){6}`, ...[0, 1, 2, 3, 4, 5].map((most) => `${before(most)}::(${group}:){${5 - most}}`)];
  const full = `(${starts.join('|')})(${group}:${group}|${byte}(\\.${byte}){3})`;
  return `\\[(${full}|${before(6)}::${group}|${before(7)}::|[vV]${HEX}+\\.[\\w.~!$&'()*+,;=:-]+)\\]`;
}

function address(isInternational: boolean, mayBeRelative: boolean): Term {
  const some = (more: string): string => `([\\w.~!$&'()*+,;=${isInternational ? UNICODE : ''}${more}-]|${ESCAPE})`;
  const authority = `//(${some(':')}*@)?(${ipLiteral()}|${some('')}*)(:\\d*)?(/${some(':@/')}*)?`;
  const rooted = `/(${some(':@')}${some(':@/')}*)?`;
  const scheme = '[A-Za-z][A-Za-z0-9+.-]*:';
  const starts = [
    `(${scheme})${mayBeRelative ? '?' : ''}(${authority}|${rooted})?`,
    `${scheme}${some(':@')}${some(':@/')}*`,
    ...(mayBeRelative ? [`${some('@')}+(/${some(':@/')}*)?`] : []),
  ];
  return matching(`(${starts.join('|')})(\\?${some(`:@/?${isInternational ? PRIVATE : ''}`)}*)?(#${some(':@/?')}*)?`);
}

function duration(): Term {
  const time = 'T(\\d+H(\\d+M(\\d+S)?)?|\\d+M(\\d+S)?|\\d+S)';
  return matching(`P((\\d+Y(\\d+M(\\d+D)?)?|\\d+M(\\d+D)?|\\d+D)(${time})?|${time}|\\d+W)`);
}

function template(): Term {
  const letter = `(\\w|${ESCAPE})`;
  const variable = `${letter}(\\.?${letter})*(:[1-9]\\d{0,3}|\\*)?`;
  return matching(
    `([!#$&-;=?-\\[\\]_a-z~${UNICODE}${PRIVATE}]|${ESCAPE}|\\{[+#./;?&=,!@|]?${variable}(,${variable})*\\})*`,
  );
}

const GRAMMARS = new Map<string, () => Term>([
  ['uri-reference', () => address(false, true)],
  ['iri', () => address(true, false)],
  ['iri-reference', () => address(true, true)],
  ['uri-template', template],
  ['duration', duration],
  ['json-pointer', () => matching(POINTER)],
  ['relative-json-pointer', () => matching(`(0|[1-9]\\d*)(#|${POINTER})`)],
]);

const OF_OPENAPI = new Map<string, () => Term>([
  ['int32', () => plain({ number: { min: -(2 ** 31), max: 2 ** 31 - 1 } })],
  ['byte', () => matching('([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?')],
]);

/** Undefined for a standard format that cannot be checked. One that no standard names asks nothing. */
export function formatTerm(name: string, isOpenApi = false): Term | undefined {
  if (CLASSES.includes(name)) return plain({ string: { class: name } });
  const make = GRAMMARS.get(name) ?? (isOpenApi ? OF_OPENAPI.get(name) : undefined);
  return make ? make() : UNSAYABLE.includes(name) ? undefined : TRUE;
}
