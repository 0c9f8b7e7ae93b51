/** Tells what kind of word belongs at a place in schema text, even while that text is half typed. */
import { BUILT_IN_METHODS } from '../lib/methods/table.js';
import { optionsOfSignature } from '../lib/schema/call.js';
import { looksLikeOption } from '../lib/schema/items.js';
import type { OptionKind } from '../lib/schema/tree.js';

/** One pair of braces that is open, with what has been read in it. */
export interface Level {
  readonly kind: OptionKind;
  readonly words: readonly string[];
}

export type Role = {
  readonly kind: OptionKind | 'method' | 'key';
  readonly option?: string;
  readonly takesOptionsOf?: string;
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
  return { kind: Object.values(method.args)[given] ?? 'text', ...(next === words.length && { takesOptionsOf: name }) };
}

/** The role of the next word. */
export function nextRole(levels: readonly Level[]): Role {
  const { kind, words } = levels.at(-1)!;
  if (kind === 'schema') return roleInMethod(words);
  if (kind === 'fields') return { kind: words.length % 2 ? 'schema' : 'key' };
  return { kind: kind === 'schemas' || kind === 'cases' ? 'schema' : 'text' };
}

export function advance(levels: readonly Level[], token: string): readonly Level[] {
  if (token === '{') {
    const { kind } = nextRole(levels);
    return [...levels, { kind: kind === 'method' ? 'schema' : kind === 'key' ? 'text' : kind, words: [] }];
  }
  const open = token === '}' && levels.length > 1 ? levels.slice(0, -1) : levels;
  const { kind, words } = open.at(-1)!;
  return open.with(-1, { kind, words: [...words, token] });
}

export function levelsAfter(text: string): readonly Level[] {
  const tokens = text.replace(/^[ \t]*#(?:[ \t].*)?$/gm, '').match(new RegExp(TOKEN, 'g')) ?? [];
  return tokens.reduce(advance, ROOT);
}
