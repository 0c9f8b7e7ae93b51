import { didYouMean } from '../errors/suggest.js';
import { count, quote } from '../errors/wording.js';
import { describeItem, type Item, looksLikeOption } from './items.js';
import { schemaError } from './place.js';
import { optionSlip, slipIn } from './slips.js';
import type { Direction, Kind, OptionKind, Signature } from './tree.js';

type Methods = ReadonlyMap<string, Signature>;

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

const NO_METHODS: Methods = new Map();
const knownOptions = new WeakMap<Signature, Record<string, OptionKind>>();

/** A method's own options, and those that the language gives every method. */
export function optionsOfSignature(signature: Signature): Record<string, OptionKind> {
  const { args, options } = signature;
  return (
    knownOptions.get(signature) ??
    knownOptions
      .set(signature, {
        ...(Object.values(args).some(isWordKind) && NOTATIONS),
        ...(Object.values(args).includes('values') && { '-json': 'flag' as const }),
        ...options,
        '-null': 'text',
      })
      .get(signature)!
  );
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

function unknownOption(name: string, item: Item, known: readonly string[], slip: string | undefined): Error {
  const own = known.filter((option) => option !== '-null' && option !== '-typed');
  const listed = own.length > 0 && own.length <= 10 ? `; it takes ${own.join(', ')}` : '';
  const isName = /^--?[a-z]/i.test(item.value as string);
  const gap = item.value === '-' ? ', and no space between an option and its dash' : '';
  const guess = isName
    ? didYouMean(item.value as string, known) || listed
    : `; put -- before an argument that starts with "-"${gap}`;
  const reason = `${name} has no option ${quote(item.value as string)}${slip ? `; ${slip}` : guess}`;
  return schemaError('UNKNOWN_OPTION', reason, item.place);
}

function surplusHint(given: readonly Item[], signature: Signature, methods: Methods): string {
  const kinds = Object.values(signature.args);
  const [last, { value }] = [given[kinds.length - 1], given[kinds.length]!];
  if (value === '#') return 'a comment needs a line of its own';
  if (value === '}') return 'this "}" closes nothing';
  const first = typeof given[0]!.value === 'string' ? given[0]!.value : '';
  const slip =
    slipIn(value) ??
    slipIn(first) ??
    (kinds.length > 0 && (kinds[0] === 'text' || (methods.has(first) && !signature.options[`-${first}`]))
      ? undefined
      : optionSlip(first, signature, methods));
  if (slip) return slip;
  if (signature.options['-collect'] && /\bself\b/.test(first)) return 'an expression stands after -collect or -compose';
  if (kinds.at(-1) === 'schema' && methods.has(last!.value as string)) {
    const name = last!.value as string;
    return `an inner schema of several words is written ${last!.style === 'list' ? `['${name}', …]` : `{${name} …}`}`;
  }
  if (looksLikeOption(value)) return 'options stand right after the name of their method';
  return last?.style === 'bare' ? 'put braces around words that belong together' : '';
}

function wrongCount(head: Item, given: readonly Item[], signature: Signature, methods: Methods): Error {
  const [name, wanted] = [head.value as string, Object.keys(signature.args).length];
  const takes = `${name} takes ${wanted ? `${count(wanted, 'argument')} (${usage(name, signature)})` : 'no arguments'}`;
  const surplus = given[wanted];
  const hint = surplus
    ? surplusHint(given, signature, methods)
    : signature.args.inner && 'its schema comes last, such as string';
  const fault = surplus ? `so ${describeItem(surplus)} is one too many` : `but has ${given.length || 'none'}`;
  return schemaError('WRONG_ARGS', `${takes}, ${fault}${hint ? `; ${hint}` : ''}`, (surplus ?? head).place);
}

export function sortCall(
  items: readonly Item[],
  signature: Signature,
  direction: Direction,
  methods: Methods = NO_METHODS,
): Call {
  const head = items[0];
  const method = head!.value as string;
  const options: Slot[] = [];
  let next = 1;
  while (looksLikeOption(items[next]?.value)) {
    const item = items[next++]!;
    const name = item.value as string;
    if (name === '--') break;
    const known = optionsOfSignature(signature);
    const kind = known[name];
    if (!kind)
      throw unknownOption(method, item, Object.keys(known), slipIn(name) ?? optionSlip(name, signature, methods));
    if (kind !== 'flag' && next === items.length) throw schemaError('WRONG_ARGS', `${name} needs a value`, item.place);
    options.push({ name, kind, item: kind === 'flag' ? item : items[next++]! });
  }

  const given = items.slice(next);
  const wanted = Object.keys(signature.args);
  const isNotation = ({ name }: Slot): boolean => name in NOTATIONS && !(name in signature.options);
  const notation = options.findLast(isNotation)?.name as Notation | undefined;
  const takesType = direction === 'compose' && signature.args[wanted[0]!] === 'constant' && !notation;
  const type = takesType && given.length === wanted.length + 1 ? given.shift() : undefined;
  if (given.length !== wanted.length) throw wrongCount(head!, given, signature, methods);
  return {
    options: notation ? options.filter((option) => !isNotation(option)) : options,
    args: wanted.map((name, index) => ({ name, kind: signature.args[name]!, item: given[index]! })),
    type,
    notation,
  };
}
