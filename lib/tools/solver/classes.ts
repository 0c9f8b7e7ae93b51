/** What is known of the `-is` classes, beyond their tests. */
import { TEXT_CLASSES, UUID } from '../../text/classes.js';
import type { Term, Terms } from './terms.js';

interface Knowledge {
  /** A pattern that every member matches. */
  readonly bound?: string;
  /** All that matches it is a member. */
  readonly isExact?: boolean;
  readonly max?: number;
  /** A class that holds every member. */
  readonly within?: string;
  /** Patterns whose texts are mostly members, the more usual first. */
  readonly usual?: readonly string[];
}

const OCTET = '(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)';
const DAY = '\\d{4}-\\d\\d-\\d\\d';
const TIME = '\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?(?:[Zz]|[+-]\\d\\d:\\d\\d)';
const [USUAL_DAY, ANY_DAY] = ['2024-05-1\\d', '\\d{4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|1\\d|2[0-8])'];
const [USUAL_TIME, ANY_TIME] = ['12:30:00Z', '[01]\\d:[0-5]\\d:[0-5]\\d(?:\\.\\d+)?(?:[Zz]|[+-][01]\\d:00)'];
const LABELS = '(?:[a-zA-Z\\d]{1,40}\\.)*[a-zA-Z]{1,40}';

const KNOWN: Record<string, Knowledge> = {
  uuid: { bound: UUID.source, isExact: true },
  ipv4: { bound: `^${OCTET}(?:\\.${OCTET}){3}$`, isExact: true },
  entier: { bound: '^[+-]?\\d+$', isExact: true },
  integer: { within: 'wideinteger', usual: ['^-?\\d{1,9}$'] },
  wideinteger: { within: 'entier', usual: ['^\\d$', '^-?[1-8]\\d{10,18}$'] },
  double: { bound: '\\d', usual: ['^-?\\d+(?:\\.\\d+)?$'] },
  true: { within: 'boolean', usual: ['^true$', '(?i)^(?:1|true|yes|on)$'] },
  false: { within: 'boolean', usual: ['^false$', '(?i)^(?:0|false|no|off)$'] },
  boolean: { bound: '(?i)^(?:[01]|true|false|yes|no|on|off)$', usual: ['^(?:true|false)$'] },
  email: { bound: '^.+@.+$', max: 254, usual: ['^[a-z]+@example\\.com$', `^[\\w+-]{1,40}@${LABELS}$`] },
  uri: {
    bound: '(?i)^[a-z][a-z\\d+.-]*:[!-~]*$',
    usual: ['^https://example\\.com/[a-z]*$', '^[a-z]+://[a-z]+\\.[a-z]+(?:/[\\w.-]*)*$', '^[a-z]+:[\\w.:/@-]*$'],
  },
  hostname: { bound: '(?i)^[a-z\\d.-]+$', max: 253, usual: ['^example\\.com$', `^${LABELS}$`] },
  ipv6: {
    bound: '^[\\da-fA-F.:]*:[\\da-fA-F.:]+$',
    max: 45,
    usual: ['^2001:db8::[\\da-f]{1,4}$', '^::$', '^[\\da-f]{1,4}(?::[\\da-f]{1,4}){7}$'],
  },
  date: { bound: `^${DAY}$`, usual: [`^${USUAL_DAY}$`, `^${ANY_DAY}$`] },
  time: { bound: `^${TIME}$`, usual: [`^${USUAL_TIME}$`, `^${ANY_TIME}$`] },
  'date-time': { bound: `^${DAY}[Tt]${TIME}$`, usual: [`^${USUAL_DAY}T${USUAL_TIME}$`, `^${ANY_DAY}T${ANY_TIME}$`] },
};

function knowledgeOf(name: string): Knowledge {
  const characters = TEXT_CLASSES.get(name)?.characters;
  return characters === undefined ? (KNOWN[name] ?? {}) : { bound: `^[${characters}]+$`, isExact: true };
}

export const usualPatterns = (name: string): readonly string[] => knowledgeOf(name).usual ?? [];

export function classTerm(terms: Terms, name: string): Term {
  const { bound, isExact, max, within } = knowledgeOf(name);
  return terms.and(
    isExact ? terms.any : terms.class(name),
    bound === undefined ? terms.any : terms.pattern({ source: bound }),
    within === undefined ? terms.any : classTerm(terms, within),
    terms.size(0, max),
  );
}
