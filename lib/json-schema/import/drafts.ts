/** A schema of ours while it is being put together. Drafts share their parts; `assemble` gives those names. */
import { looksLikeOption } from '../../schema/items.js';
import { ALL, type Definition, type Notes, NULL, type Term, type Types } from './terms.js';

export type Part =
  | string
  | number
  | bigint
  | Draft
  | readonly Draft[]
  | ReadonlyMap<string, Draft>
  | Definition
  | { readonly kind: 'data'; readonly value: unknown };

/** It gives a valid value back, and refuses any other. For null and a missing field it may be absent instead. */
export class Draft {
  constructor(
    readonly parts: readonly Part[],
    /** It gives no value for any other type. */
    readonly types: Types,
    /** It takes every value that it was asked about. */
    readonly isFree = false,
  ) {}
}

/** `check` is for a schema whose value is not used, so that it need not copy or look at what it does not list. */
export type Use = 'value' | 'check';

/** What the drafts of containers need of the writer. */
export interface Members {
  /** Without its notes. */
  member(term: Term, use: Use, within?: Types): Draft;
  described(draft: Draft, notes: Notes | undefined): Draft;
  spend(steps: number): void;
  readonly fillsDefaults: boolean;
}

export const NEVER = new Draft(['never'], 0);
export const ANYTHING = new Draft(['verbatim'], ALL, true);

export const data = (value: unknown): Part => ({ kind: 'data', value });

/** An argument, behind `--` if it could be taken for an option. */
export const argument = (word: unknown): Part[] => (looksLikeOption(word) ? ['--', data(word)] : [data(word)]);

export function option(name: string, value: Part | undefined): Part[] {
  return value === undefined ? [] : [name, value];
}

export function anyOf(drafts: readonly Draft[], method = 'anyof'): Draft {
  const branches = drafts.flatMap((draft) =>
    draft.types === 0 ? [] : method === 'anyof' && draft.parts[0] === 'anyof' ? (draft.parts[1] as Draft[]) : draft,
  );
  if (branches.length < 2) return branches[0] ?? NEVER;
  return new Draft(
    [method, branches],
    branches.reduce((some, { types }) => some | types, 0),
  );
}

export function allOf(drafts: readonly Draft[]): Draft {
  if (drafts.length === 1) return drafts[0]!;
  const common = drafts.reduce((every, { types }) => every & types, ALL);
  // `allof` passes over a schema that is absent, so one that gives null is enough.
  return new Draft(['allof', drafts], drafts.some(({ types }) => types & NULL) ? common | NULL : common);
}
