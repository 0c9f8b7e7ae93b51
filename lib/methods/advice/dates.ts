import { quote, tame } from '../../errors/wording.js';
import type { Argument } from '../../schema/tree.js';
import { alternativesOf } from '../../shape/members.js';
import { tryZone, UTC } from '../../text/dates/zones.js';
import { type Advice, given, type Inspection } from './advice.js';
import { LONGEST_WORD } from './words.js';

// prettier-ignore
const LETTER_PATTERNS: Readonly<Record<string, string>> = {
  YYYY: '%Y', yyyy: '%Y', uuuu: '%Y', JJJJ: '%Y', YY: '%y', yy: '%y', MMMM: '%B', MMM: '%b', MON: '%b', MM: '%m', M: '%-m',
  DD: '%d', dd: '%d', TT: '%d', D: '%-d', d: '%-d', dddd: '%A', ddd: '%a', EEEE: '%A', EEE: '%a', HH24: '%H', HH: '%H', H: '%-H',
  hh: '%I', h: '%-I', mm: '%M', MI: '%M', ss: '%S', SSS: '%L', sss: '%L', fff: '%L', SS: '%S', A: '%p', a: '%p', tt: '%p',
  XXX: '%:z', xxx: '%:z', zzz: '%:z', ZZ: '%z',
};
// prettier-ignore
const GO_LAYOUT: Readonly<Record<string, string>> = {
  '2006': '%Y', 'Z07:00': '%:z', '-07:00': '%:z', '-0700': '%z', '.000': '.%L', January: '%B', Jan: '%b', Monday: '%A', Mon: '%a',
  MST: '%Z', PM: '%p', '01': '%m', '02': '%d', '15': '%H', '03': '%I', '04': '%M', '05': '%S',
};

function translated(format: string, table: Readonly<Record<string, string>>): string {
  const tokens = Object.keys(table).sort((a, b) => b.length - a.length);
  const pattern = new RegExp(['%[-:]?.', ...tokens.map((token) => token.replace('.', '\\.'))].join('|'), 'g');
  return format.replace(/'(\w+)'|\[(\w+)\]/g, '$1$2').replace(pattern, (token) => table[token] ?? token);
}

/** What another library's pattern would be here, if the format is one. */
function fromOtherLibrary(format: string): string | undefined {
  const text = format.replace(/%[-:]?./g, '%');
  if (/%(?:YYYY|YY|yyyy|MM|mm|DD|dd|HH|hh|SS|ss)(?![a-z])/.test(format) && /%[yY]{2}|%(.)\1.*%(.)\2/.test(format)) {
    return translated(format.replaceAll('%', ''), LETTER_PATTERNS);
  }
  if (/%(?:YYYY|MM|DD|dd|HH|SS)(?![a-zA-Z])/.test(format))
    return format.replace(/%(Y|M|d|H|S)\1+/g, '%$1').replace('%DD', '%d');
  if (/YY|yy|JJJJ|(?<![a-zA-SU-Z])(?:MM|DD|dd|HH|hh|mm|ss|SSS|fff)(?![a-zA-SU-Y])|MMM|[Hh]{2}mm/.test(text)) {
    return translated(format, LETTER_PATTERNS);
  }
  if (/'[TZ]'|\[[TZ]\]/.test(text)) return translated(format, {});
  if (text.includes('%')) return undefined;
  if (/2006|15:04/.test(text)) return translated(format, GO_LAYOUT);
  const php: Record<string, string> = { i: '%M', s: '%S', j: '%-d', n: '%-m' };
  return /^[YymdHisjn](?:[^a-z]*[YymdHisjn])+$/.test(text)
    ? format.replace(/[YymdHisjn]/g, (letter) => php[letter] ?? `%${letter}`)
    : undefined;
}

/** A directive that is likely taken for another: where it stands, why it is wrong, and the right one. */
const MIX_UPS: readonly (readonly [sign: RegExp, cause: string, right: string])[] = [
  [
    /(?<=%-?[Yyde][-/. ]?)%M|(?<!%-?[HIkl]\W?h? ?)%M(?=[-/.]?%-?[Yyde])/g,
    '%M is the minute, and the month is %m',
    '%m',
  ],
  [/(?<=%-?[HIkl][:.h]?)%m|%m(?=:%S)/g, '%m is the month, and the minute is %M', '%M'],
  [/(?<=%-?[HI]:)%S(?!.*%M)/g, '%S is the second, and the minute is %M', '%M'],
  [/%h(?=[:.]?%[Mm])/g, '%h is the name of the month, and the hour is %H', '%H'],
  [/(?<=%[MmR][:.]?)%s/g, '%s counts the seconds since 1970, and the second of a minute is %S', '%S'],
  [/(?<=%[TSs][.,]?)%N/g, '%N is the number of the month here, not nanoseconds, and the milliseconds are %L', '%L'],
  [/(?<=%[TS][.,])%[sQl]/g, 'the milliseconds of a second are %L', '%L'],
  [/(?<=%[mMbB][-/. ]?)%D|%D(?=[-/. ]?%[mbB])/g, '%D is a whole date, and the day is %d', '%d'],
  [
    /%G(?=.*%-?[mbB])(?!.*%V)|(?<=%-?[mbB].*)(?<!%V.*)%G(?!.*%V)/g,
    '%G is the year of the week, which differs around New Year, and the year is %Y',
    '%Y',
  ],
  [
    /(?<!%[pPr].*)%-?[Il](?!.*%[pPr])/g,
    '%I counts 12 hours, so without %p (AM or PM) the afternoon is lost, and the 24 hours are %H',
    '%H',
  ],
  [/%H(?=.*%[pP])/g, '%H counts 24 hours, and the 12 that go with %p are %I', '%I'],
];

function mixUps(format: string): { causes: string[]; right: string } {
  const causes: string[] = [];
  let right = format.replaceAll('%%', '\0');
  for (const [sign, cause, directive] of MIX_UPS) {
    const before = right;
    if ((right = right.replace(sign, directive)) !== before) causes.push(cause);
  }
  return { causes, right: right.replaceAll('\0', '%%') };
}

function checkFormat(it: Inspection, option: Argument): void {
  const format = option.value as string;
  const foreign = fromOtherLibrary(format);
  const { causes, right } = mixUps(foreign ?? format);
  const twice = /(%[yYmdHMS])[-/.:]?\1/.exec(format.replaceAll('%%', ' '))?.[1];
  const fix = `-format {${tame(right, 80)}}`;
  if (foreign !== undefined) {
    it.warn(
      'FOREIGN_SYNTAX',
      `this is another library's date pattern, whose letters are plain text here; use strftime's directives, such as %Y, %m and %d: ${fix}`,
      option,
    );
  } else if (causes.length > 0) it.warn('SUSPECT_FORMAT', `${causes.join('; ')}; write ${fix}`, option);
  else if (twice) {
    const parts = 'the year is %Y, the month %m, the day %d, and the time %H:%M:%S';
    it.warn('SUSPECT_FORMAT', `${twice} stands twice, so another part is likely missing; ${parts}`, option);
  } else if (/^(['"])[^'"]*%[^'"]*\1$/.test(format)) {
    it.warn('FOREIGN_SYNTAX', 'these quotes are part of the format; put it in braces alone', option);
  } else if (!/%[^%nt]/.test(format.replaceAll('%%', ''))) {
    const ways =
      'write one such as %Y-%m-%d, use %s for epoch seconds or %Q for milliseconds, or leave -format out for ISO 8601';
    it.warn(
      'SUSPECT_FORMAT',
      `this format has no directive, so it stands only for the text ${quote(format)}; ${ways}`,
      option,
    );
  }
}

// prettier-ignore
const PLACES: Readonly<Record<string, string>> = {
  BST: 'Europe/London', IST: 'Asia/Kolkata', EST: 'America/New_York', CST: 'America/Chicago', MST: 'America/Denver',
  PST: 'America/Los_Angeles', AST: 'America/Halifax', NST: 'America/St_Johns', ECT: 'Europe/Paris', ART: 'America/Argentina/Buenos_Aires',
  SST: 'Pacific/Pago_Pago', ACT: 'Australia/Darwin', AET: 'Australia/Sydney',
};

function checkZone(it: Inspection, option: Argument, format: string | undefined): void {
  const name = option.value as string;
  const place = PLACES[name.toUpperCase()];
  const inverted = /^Etc\/GMT([+-])([1-9]\d?)$/i.exec(name);
  const zone = tryZone(name) ?? UTC;
  const isUtc = [0, 180].every((days) => zone.offsetAt(Date.UTC(2024, 0, days)) === 0);
  if (place) {
    const meant = new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone;
    it.warn(
      'SUSPECT_ZONE',
      `the abbreviation ${name} is ambiguous, says nothing of daylight saving time, and is taken for ${meant}; use an IANA name such as ${place}`,
      option,
    );
  } else if (inverted) {
    const [sign, hours] = [inverted[1]!, inverted[2]!.padStart(2, '0')];
    const side = sign === '+' ? 'behind' : 'ahead of';
    it.warn(
      'SUSPECT_ZONE',
      `${name} is ${side} UTC, as the sign in these names is inverted; write an offset such as ${sign}${hours}:00, or an IANA name such as Europe/Berlin`,
      option,
    );
  } else if (format !== undefined && /^%(?:s|Q|s\.%L)$/.test(format)) {
    it.warn('NO_EFFECT', `-timezone does nothing here, as ${format} counts from 1970 in UTC; leave it out`, option);
  } else if (format !== undefined && /(?<!%)Z$/.test(format) && !isUtc) {
    it.warn(
      'SUSPECT_ZONE',
      'the Z in the format is plain text that claims UTC, but the time is in this zone; write %:z for it, or leave -timezone out',
      option,
    );
  }
}

export const dates: Advice = (it) => {
  const [format, zone, locale] = ['-format', '-timezone', '-locale'].map((name) => given(it.node, name));
  const text = format?.value as string | undefined;
  if (text !== undefined && text.length > LONGEST_WORD / 10) return;
  if (format) checkFormat(it, format);
  if (zone) checkZone(it, zone, text);
  if (locale && !it.isFaulted(it.node) && !/%[aAbBhcx+]/.test(text ?? '')) {
    it.warn(
      'NO_EFFECT',
      '-locale does nothing here, as it only sets the names of months and days; say the order of the numbers with -format, as in %d.%m.%Y',
      locale,
    );
  }
  const inner = alternativesOf(it.shapesOf(it.node.children[0]!).gives()).filter(({ kind }) => kind !== 'literal');
  const isNumeric = inner.length > 0 && inner.every(({ kind }) => kind === 'number' || kind === 'bigint');
  if (isNumeric && !it.isFaulted(it.node) && (text === undefined || /%[FTRDaAbBcr+]|%.[-/: ]/.test(text))) {
    const cause =
      text === undefined
        ? 'without -format it reads only text such as 2024-12-31T23:59:00Z'
        : 'a number cannot have this format';
    it.warn(
      'ACCEPTS_NOTHING',
      `this datetime accepts nothing, as ${cause}; use string within it, or -format %s for epoch seconds and %Q for milliseconds`,
    );
  }
};
