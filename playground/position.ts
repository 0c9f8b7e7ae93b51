/** Tells what kind of word belongs at a place in schema text, even while that text is half typed. */
import { BUILT_IN_METHODS } from '../lib/methods/table.js';
import { optionsOfSignature } from '../lib/schema/call.js';
import { looksLikeOption } from '../lib/schema/items.js';
import type { OptionKind } from '../lib/schema/tree.js';

/** One pair of braces that is open, with what has been read in it. */
export interface Level {
  readonly kind: OptionKind;
  readonly words: readonly string[];
  /** Its keys are names for `nest`. */
  readonly defines?: boolean;
}

export type Role = {
  readonly kind: OptionKind | 'method' | 'key';
  readonly option?: string;
  readonly takesOptionsOf?: string;
  /** The word is a name that is being defined, or the table of such names. */
  readonly defines?: boolean;
};

export const TOKEN = /"(?:\\.|[^"\\])*"?|[{}]|(?:\\.?|[^\s{}\\])+/;
export const ROOT: readonly Level[] = [{ kind: 'schema', words: [] }];

function roleInMethod([name, ...words]: readonly string[]): Role {
  if (name === undefined) return { kind: 'method' };
  const method = BUILT_IN_METHODS.get(name);
  if (!method) return { kind: 'text' };
  const options = optionsOfSignature(method);
  let next = 0;
  for (let word; looksLikeOption((word = words[next])) && word !== '--';) {
    const kind = options[word] ?? 'flag';
    next += kind === 'flag' ? 1 : 2;
    if (next > words.length) return { kind, option: word };
  }
  const given = words.length - next - (words[next] === '--' ? 1 : 0);
  const kind = Object.values(method.args)[given] ?? 'text';
  return { kind, defines: method.defines && kind === 'fields', ...(next === words.length && { takesOptionsOf: name }) };
}

/** The role of the next word. */
export function nextRole(levels: readonly Level[]): Role {
  const { kind, words, defines } = levels.at(-1)!;
  if (kind === 'schema') return roleInMethod(words);
  if (kind === 'fields') return words.length % 2 ? { kind: 'schema' } : { kind: 'key', defines };
  return { kind: kind === 'schemas' || kind === 'cases' ? 'schema' : 'text' };
}

export function advance(levels: readonly Level[], token: string): readonly Level[] {
  if (token === '{') {
    const { kind, defines } = nextRole(levels);
    return [...levels, { kind: kind === 'method' ? 'schema' : kind === 'key' ? 'text' : kind, words: [], defines }];
  }
  const open = token === '}' && levels.length > 1 ? levels.slice(0, -1) : levels;
  const level = open.at(-1)!;
  return open.with(-1, { ...level, words: [...level.words, token] });
}

function tokensOf(text: string): string[] {
  return text.replace(/^[ \t]*#(?:[ \t].*)?$/gm, '').match(new RegExp(TOKEN, 'g')) ?? [];
}

export function levelsAfter(text: string): readonly Level[] {
  return tokensOf(text).reduce(advance, ROOT);
}

/** Every name that a `define` in the text gives, since one may be used before it stands. */
export function definedNames(text: string): string[] {
  const names = new Set<string>();
  let levels = ROOT;
  for (const token of tokensOf(text)) {
    const { kind, defines } = nextRole(levels);
    if (kind === 'key' && defines && token !== '{' && token !== '}') names.add(token);
    levels = advance(levels, token);
  }
  return [...names];
}
