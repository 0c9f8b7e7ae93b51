/** Highlighting, indentation and completion for schema text, all from the library's method table. */
import type { Completion, CompletionContext, CompletionResult } from '@codemirror/autocomplete';
import { StreamLanguage } from '@codemirror/language';
import { JSON_NUMBER } from '../lib/json/number.js';
import { BUILT_IN_METHODS } from '../lib/methods/table.js';
import { optionsOfSignature, usage } from '../lib/schema/call.js';
import { looksLikeOption } from '../lib/schema/items.js';
import { TEXT_CLASSES } from '../lib/text/classes.js';
import { advance, type Level, levelsAfter, nextRole, type Role, ROOT, TOKEN } from './position.js';

const METHODS: Completion[] = Array.from(BUILT_IN_METHODS, ([label, method]) => ({
  label,
  detail: usage(label, method).slice(label.length),
  info: method.summary,
  type: 'keyword',
}));

const CLASSES: Completion[] = Array.from(TEXT_CLASSES, ([label, { expected }]) => ({
  label,
  detail: expected,
  type: 'enum',
}));

const namesMethod = ({ kind }: Role): boolean => kind === 'method' || kind === 'schema';

function optionsOf(name: string): Completion[] {
  const options = Object.entries(optionsOfSignature(BUILT_IN_METHODS.get(name)!));
  return options.map(([label, kind]) => ({ label, detail: kind === 'flag' ? '' : kind, type: 'property' }));
}

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/[\w-]*/)!;
  const isComment = /^\s*#/.test(context.state.doc.lineAt(context.pos).text);
  if (isComment || (word.text === '' && !context.explicit)) return null;
  const role = nextRole(levelsAfter(context.state.sliceDoc(0, word.from)));
  const options = [
    ...(role.option === '-is' ? CLASSES : []),
    ...(role.takesOptionsOf && /^(-|$)/.test(word.text) ? optionsOf(role.takesOptionsOf) : []),
    ...(namesMethod(role) && !word.text.startsWith('-') ? METHODS : []),
  ];
  return { from: word.from, options };
}

function styleOf(token: string, role: Role): string | null {
  if (token === '{' || token === '}') return 'punctuation';
  if (role.takesOptionsOf && looksLikeOption(token)) return 'meta';
  if (namesMethod(role)) return BUILT_IN_METHODS.has(token) ? 'keyword' : null;
  if (role.kind === 'key') return null;
  return JSON_NUMBER.test(token) ? 'number' : 'string';
}

export const schemaLanguage = StreamLanguage.define<{ levels: readonly Level[] }>({
  startState: () => ({ levels: ROOT }),
  token(stream, state) {
    if (stream.sol() && stream.match(/^\s*#(?:\s.*)?$/)) return 'comment';
    if (stream.eatSpace()) return null;
    const [token] = stream.match(TOKEN) as RegExpMatchArray;
    const style = styleOf(token, nextRole(state.levels));
    state.levels = advance(state.levels, token);
    return style;
  },
  languageData: { autocomplete: complete, closeBrackets: { brackets: ['{', '"'] }, commentTokens: { line: '#' } },
});
