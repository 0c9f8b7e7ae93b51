/** Which keywords each draft knows. Any other is a note, and asks nothing. */
import { type Fields, isRecord } from '../../json/value.js';

export interface Dialect {
  /** 4, 6, 7, 2019 or 2020. */
  readonly draft: number;
  readonly keywords: ReadonlySet<string>;
  readonly isOpenApi?: boolean;
  readonly checksFormats?: boolean;
}

const words = (text: string): string[] => text.split(' ');

const APPLICATORS = words(
  'items additionalItems properties patternProperties additionalProperties dependencies allOf anyOf oneOf not',
);
const VALIDATION = words(
  'type enum multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern ' +
    'minItems maxItems uniqueItems minProperties maxProperties required',
);
const UNEVALUATED = words('unevaluatedItems unevaluatedProperties');

function vocabulariesOf(draft: number): Record<string, readonly string[]> {
  const since = (first: number, text: string): string[] => (draft >= first ? words(text) : []);
  return {
    core: ['$ref', ...(draft === 2019 ? ['$recursiveRef'] : since(2020, '$dynamicRef'))],
    applicator: [
      ...APPLICATORS,
      ...since(6, 'contains propertyNames'),
      ...since(7, 'if then else'),
      ...since(2019, 'dependentSchemas'),
      ...(draft === 2019 ? UNEVALUATED : since(2020, 'prefixItems')),
    ],
    unevaluated: draft === 2020 ? UNEVALUATED : [],
    validation: [...VALIDATION, ...since(6, 'const'), ...since(2019, 'dependentRequired minContains maxContains')],
    'meta-data': [],
    content: [],
    format: ['format'],
    'format-annotation': ['format'],
    'format-assertion': ['format'],
  };
}

function draftOf(draft: number, ...more: string[]): Dialect {
  return { draft, keywords: new Set([...Object.values(vocabulariesOf(draft)).flat(), ...more]) };
}

export const DIALECTS = {
  'draft-04': draftOf(4),
  'draft-06': draftOf(6),
  'draft-07': draftOf(7),
  'draft-2019-09': draftOf(2019),
  'draft-2020-12': draftOf(2020),
  'openapi-3.0': { ...draftOf(4, 'nullable'), isOpenApi: true },
  'openapi-3.1': { ...draftOf(2020), isOpenApi: true },
} satisfies Record<string, Dialect>;

export type DialectName = keyof typeof DIALECTS;

/** The dialect that a `$schema` names, however it spells the scheme and the end. `latest` is for one without a draft. */
export function standardDialect(uri: string, latest: Dialect): Dialect | undefined {
  if (/^https:\/\/spec\.openapis\.org\/oas\/3\.[12]\/dialect\//.test(uri)) return DIALECTS['openapi-3.1'];
  const match = /^https?:\/\/json-schema\.org\/(?:draft[-/]([\d-]+)\/)?schema#?$/.exec(uri);
  if (!match) return undefined;
  return match[1] === undefined ? latest : (DIALECTS as Record<string, Dialect>)[`draft-${match[1]}`];
}

/** The dialect of a metaschema's `$vocabulary`, or the URI of one that it needs and that is not known. */
export function withVocabularies(base: Dialect, listed: Fields): Dialect | string {
  const known = vocabulariesOf(base.draft);
  const keywords = new Set(known.core);
  let checksFormats = false;
  for (const [uri, isNeeded] of Object.entries(listed)) {
    const name = /^https:\/\/json-schema\.org\/draft\/[\d-]+\/vocab\/(.*)$/.exec(uri)?.[1] ?? '';
    if (Object.hasOwn(known, name)) for (const keyword of known[name]!) keywords.add(keyword);
    else if (isNeeded) return uri;
    checksFormats ||= name === 'format-assertion' || (name === 'format' && isNeeded === true);
  }
  return { draft: base.draft, keywords, checksFormats };
}

/** The version of an OpenAPI or Swagger document; undefined for anything else. */
export function openApiVersion(document: unknown): string | undefined {
  const version = isRecord(document) && isRecord(document.info) ? (document.openapi ?? document.swagger) : undefined;
  return typeof version === 'string' || typeof version === 'number' ? String(version) : undefined;
}
