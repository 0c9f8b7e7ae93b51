/** Highlighting, indentation and completion for schema text, all from the library's method table. */
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { type Language, StreamLanguage } from '@codemirror/language';
import { JSON_NUMBER } from '../lib/json/number.js';
import { ROUNDINGS } from '../lib/methods/scalars/decimal-format.js';
import { BUILT_IN_METHODS } from '../lib/methods/table.js';
import { optionsOfSignature, usage } from '../lib/schema/call.js';
import { looksLikeOption } from '../lib/schema/items.js';
import { TEXT_CLASSES } from '../lib/text/classes.js';
import { advance, definedNames, type Level, levelsAfter, nextRole, type Role, ROOT, TOKEN } from './position.js';

const METHODS: Completion[] = Array.from(BUILT_IN_METHODS, ([label, method]) => ({
  label,
  detail: usage(label, method).slice(label.length),
  info: method.summary,
  type: 'keyword',
}));

/** The options that take one of a few words. */
const WORDS = new Map<string | undefined, Completion[]>([
  ['-is', Array.from(TEXT_CLASSES, ([label, { expected }]) => ({ label, detail: expected, type: 'enum' }))],
  ['-round', ROUNDINGS.map((label) => ({ label, type: 'enum' }))],
]);

/** The names of the files beside the one that is edited. */
export type Neighbours = () => readonly string[];

const namesMethod = ({ kind }: Role): boolean => kind === 'method' || kind === 'schema';

function optionsOf(name: string): Completion[] {
  const options = Object.entries(optionsOfSignature(BUILT_IN_METHODS.get(name)!));
  return options.map(([label, kind]) => ({ label, detail: kind === 'flag' ? '' : kind, type: 'property' }));
}

function namesIn(text: string, neighbours: Neighbours): Completion[] {
  const details = new Map([
    ...neighbours().map((name) => [name, 'a file'] as const),
    ['self', 'this whole schema'],
    ...definedNames(text).map((name) => [name, 'defined here'] as const),
  ]);
  return Array.from(details, ([label, detail]) => ({ label, detail, type: 'class' }));
}

function complete(context: CompletionContext, neighbours: Neighbours): CompletionResult | null {
  const word = context.matchBefore(/[\w-]*/)!;
  const isComment = /^\s*#/.test(context.state.doc.lineAt(context.pos).text);
  if (isComment || (word.text === '' && !context.explicit)) return null;
  const role = nextRole(levelsAfter(context.state.sliceDoc(0, word.from)));
  const options = [
    ...(WORDS.get(role.option) ?? []),
    ...(role.kind === 'name' ? namesIn(context.state.doc.toString(), neighbours) : []),
    ...(role.takesOptionsOf && /^(-|$)/.test(word.text) ? optionsOf(role.takesOptionsOf) : []),
    ...(namesMethod(role) && !word.text.startsWith('-') ? METHODS : []),
  ];
  return { from: word.from, options };
}

function styleOf(token: string, role: Role): string | null {
  if (token === '{' || token === '}') return 'punctuation';
  if (role.takesOptionsOf && looksLikeOption(token)) return 'meta';
  if (namesMethod(role)) return BUILT_IN_METHODS.has(token) ? 'keyword' : null;
  if (role.kind === 'name' || role.defines) return 'typeName';
  if (role.kind === 'key') return null;
  return JSON_NUMBER.test(token) ? 'number' : 'string';
}

export const schemaLanguage = (neighbours: Neighbours = () => []): Language =>
  StreamLanguage.define<{ levels: readonly Level[] }>({
    startState: () => ({ levels: ROOT }),
    token(stream, state) {
      if (stream.sol() && stream.match(/^\s*#(?:\s.*)?$/)) return 'comment';
      if (stream.eatSpace()) return null;
      const [token] = stream.match(TOKEN) as RegExpMatchArray;
      const style = styleOf(token, nextRole(state.levels));
      state.levels = advance(state.levels, token);
      return style;
    },
    languageData: {
      autocomplete: (context: CompletionContext) => complete(context, neighbours),
      closeBrackets: { brackets: ['{', '"'] },
      commentTokens: { line: '#' },
    },
  });
