/** Values that look real, by a field's name, a class or a format. Addresses are those set aside for examples. */
import type { Random } from './random.js';

type Maker = (random: Random) => string;

const among =
  (words: string): Maker =>
  (random) =>
    random.pick(words.split(', '));
const digits =
  (length: number): Maker =>
  (random) =>
    random.between(1, 9) + random.characters('0123456789', length - 1);
const hex =
  (length: number): Maker =>
  (random) =>
    random.characters('0123456789abcdef', length);

export const word = among(
  'amber, birch, cedar, delta, ember, fern, grove, harbor, iris, juniper, lake, maple, north, olive, pine, river',
);
const firstName = among('Alex, Ana, Chen, Emma, Kim, Lena, Noah, Omar, Priya, Sam');
const lastName = among('Garcia, Ito, Khan, Lee, Meyer, Novak, Okafor, Rossi, Silva, Smith');
const thing = among('Desk lamp, Green tea, Notebook, Oak shelf, Rain jacket, Travel mug, Wool socks');
const sentence = among(
  'Leave it at the front desk., Works as described., Please call before noon., Second floor on the left.',
);
const login: Maker = (random) => `${firstName(random)}.${lastName(random)}`.toLowerCase();
const hostname: Maker = (random) => `${word(random)}.example.com`;
const email: Maker = (random) => `${login(random)}@example.com`;
const uri: Maker = (random) => `https://example.com/${word(random)}/${random.between(1, 999)}`;
const uuid: Maker = (random) =>
  [
    hex(8)(random),
    hex(4)(random),
    `4${hex(3)(random)}`,
    random.pick([...'89ab']) + hex(3)(random),
    hex(12)(random),
  ].join('-');
const ipv4: Maker = (random) => `192.0.2.${random.between(1, 254)}`;

export const moment = (random: Random): Date => new Date(Date.UTC(2024, 0, 1) + random.between(0, 730 * 1440) * 60_000);
const dateTime: Maker = (random) => moment(random).toISOString().replace('.000', '');
const date: Maker = (random) => dateTime(random).slice(0, 10);

/** By the name of a class or of a format. */
export const BY_FORM: ReadonlyMap<string, Maker> = new Map(
  Object.entries<Maker>({
    email,
    uri,
    uuid,
    hostname,
    ipv4,
    ipv6: (random) => `2001:db8::${hex(4)(random)}`,
    date,
    'date-time': dateTime,
    time: (random) => dateTime(random).slice(11),
    digit: digits(6),
    xdigit: hex(8),
    integer: digits(3),
    wideinteger: digits(12),
    entier: digits(6),
    double: (random) => `${digits(2)(random)}.5`,
    upper: (random) => word(random).toUpperCase(),
    true: among('true, yes'),
    false: among('false, no'),
    boolean: among('true, false'),
  }),
);

/** Each pattern is held against the words of a name, such as `first name`. The first that fits counts. */
const TEXTS: readonly (readonly [RegExp, Maker])[] = [
  [/\be ?mail\b/, email],
  [/\b(url|uri|href|link|website|homepage)s?$/, uri],
  [/\b[ug]uid\b/, uuid],
  [/\b(host|hostname|domain)$/, hostname],
  [/\bip( address)?$/, ipv4],
  [/\b(at|time|timestamp|created|updated)$/, dateTime],
  [/\b(date|day|birthday|since|until)\b/, date],
  [/\b(first|given) ?name$/, firstName],
  [/\b(last|family|sur) ?name$/, lastName],
  [/\b(user ?name|login|handle)$/, login],
  [/\b(file ?name|file|path)$/, (random) => `${word(random)}.txt`],
  [/\b(product|item|article|title|subject|label)( name)?$/, thing],
  [/\b(company|organi[sz]ation)( name)?$/, (random) => `${lastName(random)} & Co.`],
  [/\b(city|town)( name)?$/, among('Austin, Berlin, Lisbon, Nairobi, Osaka, Toronto')],
  [/\b(name|author|customer|owner|recipient)$/, (random) => `${firstName(random)} ${lastName(random)}`],
  [
    /\b(street|address|line ?1)$/,
    (random) => `${random.between(1, 120)} ${random.pick(['Mill', 'Park', 'Station'])} Road`,
  ],
  [/\b(zip|postal|postcode)\b/, digits(5)],
  [/\bcountry\b/, among('BR, DE, FR, GB, JP, US')],
  [/\bcurrency\b/, among('EUR, GBP, JPY, USD')],
  [/\b(lang|language|locale)\b/, among('de, en, es, fr, ja')],
  [/\b(time ?zone|tz)$/, among('America/Chicago, Asia/Tokyo, Europe/Berlin')],
  [/\b(phone|mobile|tel|fax)\b/, (random) => `+120255501${digits(2)(random)}`],
  [/\b(description|comment|note|message|text|body|summary|reason)s?$/, sentence],
  [/\b(password|secret|token)\b/, (random) => `${word(random)}-${hex(12)(random)}`],
  [/\b(sha|hash|checksum|digest)\b/, hex(40)],
  [/\bcolou?r$/, among('blue, green, grey, red')],
  [/\bversion$/, (random) => `${random.between(1, 4)}.${random.between(0, 12)}.${random.between(0, 9)}`],
  [/\b(status|state)$/, among('active, closed, pending')],
  [/\b(price|amount|total|cost)$/, (random) => `${random.between(1, 199)}.${random.pick(['00', '50', '99'])}`],
  [/\b(sku|code|ref|reference|number)$/, (random) => `${random.characters('ABCDEFGH', 3)}-${digits(4)(random)}`],
  [/\b(id|key)s?$/, hex(12)],
];

export type Span = readonly [min: number, max: number, places: number];

const SPANS: readonly (readonly [RegExp, Span])[] = [
  [/\b(price|amount|total|cost|fee|balance|tax)\b/, [1, 200, 2]],
  [/\b(quantity|qty|count|page|rating|stars|level|priority|retries|version)\b/, [1, 5, 0]],
  [/\bage$/, [18, 80, 0]],
  [/\byear$/, [1990, 2025, 0]],
  [/\bmonth$/, [1, 12, 0]],
  [/\bday$/, [1, 28, 0]],
  [/\bport$/, [1024, 9000, 0]],
  [/\b(lat|latitude)$/, [-60, 70, 4]],
  [/\b(lon|lng|longitude)$/, [-180, 180, 4]],
  [/\b(rate|ratio|share|probability)$/, [0, 1, 2]],
  [/\b(at|time|timestamp|created|updated)$/, [1_704_067_200, 1_767_225_600, 0]],
  [/\b(id|number)s?$/, [1000, 99_999, 0]],
];

function lookUp<Value>(table: readonly (readonly [RegExp, Value])[], name: string): Value | undefined {
  const words = name
    .slice(-60)
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();
  return table.find(([pattern]) => pattern.test(words))?.[1];
}

export const textNamed = (name: string, random: Random): string => (lookUp(TEXTS, name) ?? word)(random);
export const spanNamed = (name: string): Span => lookUp(SPANS, name) ?? [1, 100, 1];

/** What the reader of a format may take beside the usual spelling. */
export const OTHER_SPELLINGS: ReadonlyMap<string | undefined, readonly string[]> = new Map([
  [
    'date-time',
    ['2024-05-17', '2024-05-17 12:30', '2024-05-17T12:30:00.123456+02:00', 'Fri, 17 May 2024 12:30:00 GMT'],
  ],
  ['base64', ['+/+/', '-_-_']],
  ['base64url', ['+/+/', '-_-_']],
  ['hex', ['C0FFEE']],
]);
