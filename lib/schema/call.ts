import { didYouMean } from '../errors/suggest.js';
import { count, quote } from '../errors/wording.js';
import { describeItem, type Item, looksLikeOption } from './items.js';
import { schemaError } from './place.js';
import type { Direction, Kind, OptionKind, Signature } from './tree.js';

export interface Slot {
  readonly name: string;
  readonly kind: OptionKind;
  readonly item: Item;
}

/** The words after a method's name, sorted by its signature. */
export interface Call {
  readonly options: readonly Slot[];
  readonly args: readonly Slot[];
  /** xjson.tcl's TYPE before a WORD. */
  readonly type?: Item | undefined;
  readonly notation?: Notation | undefined;
}

/** The options that say how a WORD is written. */
const NOTATIONS = { '-json': 'flag', '-typed': 'flag' } as const;
export type Notation = keyof typeof NOTATIONS;

export const isWordKind = (kind: OptionKind): boolean => kind === 'value' || kind === 'constant';

/** A method's own options, and those that the language gives every method. */
export function optionsOfSignature({ args, options }: Signature): Record<string, OptionKind> {
  return {
    ...(Object.values(args).some(isWordKind) && NOTATIONS),
    ...(Object.values(args).includes('values') && { '-json': 'flag' as const }),
    ...options,
    '-null': 'text',
  };
}

const PLACEHOLDERS: Partial<Record<Kind, string>> = {
  schema: 'SCHEMA',
  schemas: '{SCHEMA…}',
  fields: '{KEY SCHEMA…}',
  cases: '{TEST THEN…}',
  partners: '{JSON_WORD PROGRAM_WORD…}',
};

export function usage(name: string, { args }: Signature): string {
  const schemaCount = Object.values(args).filter((kind) => kind === 'schema').length;
  const words = Object.entries(args).map(([argument, kind]) => {
    const label = argument.replace(/^when/, '').toUpperCase();
    if (kind === 'words' || kind === 'choices' || kind === 'values') return `{${label}…}`;
    return (kind === 'schema' && schemaCount > 1 ? undefined : PLACEHOLDERS[kind]) ?? label;
  });
  return [name, ...words].join(' ');
}

function unknownOption(name: string, item: Item, known: readonly string[]): Error {
  const own = known.filter((option) => option !== '-null' && option !== '-typed');
  const listed = own.length > 0 && own.length <= 10 ? `; it takes ${own.join(', ')}` : '';
  const isName = /^--?[a-z]/i.test(item.value as string);
  const hint = isName
    ? didYouMean(item.value as string, known) || listed
    : '; put -- before an argument that starts with "-"';
  return schemaError('UNKNOWN_OPTION', `${name} has no option ${quote(item.value as string)}${hint}`, item.place);
}

function surplusHint({ value }: Item, signature: Signature, last: Item): string {
  if (value === '#') return 'a comment needs a line of its own';
  if (value === '}') return 'this "}" closes nothing';
  const name = typeof last.value === 'string' ? last.value : '';
  const endsInSchema = Object.values(signature.args).at(-1) === 'schema' && /^[a-z@]\w*$/.test(name);
  if (endsInSchema) {
    const wrapped = last.style === 'list' ? `['${name}', …]` : `{${name} …}`;
    return `an inner schema of several words is written ${wrapped}`;
  }
  return looksLikeOption(value) ? 'options stand right after the name of their method' : '';
}

function wrongCount(name: string, signature: Signature, head: Item, given: readonly Item[]): Error {
  const wanted = Object.keys(signature.args).length;
  const takes = `${name} takes ${wanted ? `${count(wanted, 'argument')} (${usage(name, signature)})` : 'no arguments'}`;
  const surplus = given[wanted];
  if (!surplus) return schemaError('WRONG_ARGS', `${takes}, but has ${given.length || 'none'}`, head.place);
  const hint = surplusHint(surplus, signature, given[wanted - 1] ?? head);
  const reason = `${takes}, so ${describeItem(surplus)} is one too many${hint && `; ${hint}`}`;
  return schemaError('WRONG_ARGS', reason, surplus.place);
}

export function sortCall([head, ...items]: readonly Item[], signature: Signature, direction: Direction): Call {
  const method = head!.value as string;
  const options: Slot[] = [];
  let known: Record<string, OptionKind> | undefined;
  let next = 0;
  while (looksLikeOption(items[next]?.value)) {
    const item = items[next++]!;
    const name = item.value as string;
    if (name === '--') break;
    known ??= optionsOfSignature(signature);
    const kind = known[name];
    if (!kind) throw unknownOption(method, item, Object.keys(known));
    if (kind !== 'flag' && next === items.length) throw schemaError('WRONG_ARGS', `${name} needs a value`, item.place);
    options.push({ name, kind, item: kind === 'flag' ? item : items[next++]! });
  }

  const given = items.slice(next);
  const wanted = Object.entries(signature.args);
  const isNotation = ({ name }: Slot): boolean => name in NOTATIONS && !(name in signature.options);
  const notation = options.findLast(isNotation)?.name as Notation | undefined;
  const takesType = direction === 'compose' && wanted[0]?.[1] === 'constant' && !notation;
  const type = takesType && given.length === wanted.length + 1 ? given.shift() : undefined;
  if (given.length !== wanted.length) throw wrongCount(method, signature, head!, given);
  return {
    options: notation ? options.filter((option) => !isNotation(option)) : options,
    args: wanted.map(([name, kind], index) => ({ name, kind, item: given[index]! })),
    type,
    notation,
  };
}
