import { didYouMean } from '../errors/suggest.js';
import { quote } from '../errors/wording.js';
import { copyData, isDataContainer } from '../json/data.js';
import { encode } from '../json/encode.js';
import { isScalar } from '../json/value.js';
import { type Call, isWordKind, type Slot, sortCall } from './call.js';
import { naturalValue, wordAs } from './constants.js';
import {
  describeItem,
  inPairs,
  type Item,
  looksLikeOption,
  rootItem,
  splitItem,
  splitTable,
  wrongKind,
} from './items.js';
import { schemaError } from './place.js';
import { readJsonWord, readText, readTypedWord, SCALAR_READERS } from './scalars.js';
import type { Argument, Definitions, Direction, Kind, KindValues, NodeSource, SchemaNode, Signature } from './tree.js';

export const LARGEST_SCHEMA = 1024 * 1024;
const DEEPEST_SCHEMA = 128;

export interface Language {
  readonly methods: ReadonlyMap<string, Signature>;
  /** The methods that the package comes with, whatever the class has made of them. */
  readonly builtIns: ReadonlyMap<string, Signature>;
  readonly direction: Direction;
}

/** What a method's arguments are read within. */
interface Parent {
  readonly level: number;
  readonly trusted: boolean;
  readonly children: SchemaNode[];
  readonly definitions: Definitions | undefined;
}

const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/[“”‘’]/, 'use straight quotes ("), not the curly quotes of a word processor'],
  [/[\u00a0\u2007\u202f]/, 'a no-break space does not separate words; type a plain space'],
  [/^(#|\/\/)/, 'a comment is a line of its own that starts with "# "'],
  [/^\[/, 'this looks like the list form; pass it as an array, or keep it in a .json file'],
  [/^-/, 'put braces around a method and its options'],
  [/,$/, 'words are not separated by commas'],
  [/^\S+\s/, 'the name, options and arguments of a method are separate words'],
];

const slipIn = (word: unknown): string | undefined =>
  typeof word === 'string' ? SLIPS.find(([pattern]) => pattern.test(word))?.[1] : undefined;

/** The words of a schema. One pair of braces around the whole is allowed. */
function wordsOfSchema(item: Item): Item[] {
  const words = splitItem(item, 'a schema');
  return words.length === 1 && words[0]!.style === 'braced' ? splitItem(words[0]!, 'a schema') : words;
}

/** A method that describes itself by a schema may put its own arguments into that. */
function isNode(value: unknown): value is SchemaNode {
  return typeof (value as Partial<SchemaNode> | null)?.source?.typesGivenBy === 'function';
}

class Reader {
  private size = 0;

  constructor(
    private readonly language: Language,
    private readonly source: NodeSource,
  ) {}

  schema(item: Item, parent: Parent): SchemaNode {
    if (parent.level >= DEEPEST_SCHEMA) throw this.tooDeep(item);
    if (isNode(item.value)) return (parent.children.push(item.value), item.value);
    this.spend(item);
    const words = wordsOfSchema(item);
    if (words.length === 0) words.push({ ...item, value: 'null' });
    const head = words[0]!;
    const signature = this.method(head, parent.trusted);
    const call = sortCall(words, signature, this.language.direction);

    const names = signature.defines ? new Map<string, SchemaNode>() : undefined;
    const definitions = names ? { table: names, outer: parent.definitions } : parent.definitions;
    const self: Parent = {
      level: parent.level + 1,
      trusted: parent.trusted && !signature.dubious,
      children: [],
      definitions,
    };
    const read = (slot: Slot): Argument => {
      const value = slot.kind === 'flag' || this.argument(slot.kind, this.itemOf(slot, call), self);
      if (names && slot.kind === 'fields')
        for (const [name, node] of value as KindValues['fields']) names.set(name, node);
      return { name: slot.name, kind: slot.kind, value, place: slot.item.place };
    };
    const options = call.options.map(read);
    // A WORD comes last: its type may depend on the schema after it.
    const others = call.args.map((slot) => (isWordKind(slot.kind) ? undefined : read(slot)));
    const args = call.args.map((slot, index) => others[index] ?? this.wordArgument(slot, call, self));

    const { children, trusted } = self;
    const [name, { place }, { source }] = [head.value as string, head, this];
    const node = { name, signature, options, args, children, trusted, place, source, definitions };
    parent.children.push(node);
    return node;
  }

  private method(head: Item, trusted: boolean): Signature {
    const name = head.value;
    if (typeof name !== 'string') {
      throw schemaError('UNKNOWN_METHOD', `expected the name of a method, got ${describeItem(head)}`, head.place);
    }
    const signature = this.language.methods.get(name);
    if (!signature) {
      const slip = slipIn(name);
      const hint = slip ? `; ${slip}` : didYouMean(name, this.language.methods.keys());
      throw schemaError('UNKNOWN_METHOD', `unknown method ${quote(name)}${hint}`, head.place);
    }
    if (signature.unsafe && !trusted) {
      throw schemaError('UNSAFE_METHOD', `the method ${name} needs a trusted schema`, head.place);
    }
    return signature;
  }

  /** After `-json`, a list of values is one JSON array. */
  private itemOf({ kind, item }: Slot, { notation }: Call): Item {
    if (kind !== 'values' || !notation) return item;
    const value = readJsonWord(item, notation);
    if (!Array.isArray(value)) throw wrongKind(item, 'a JSON array after -json');
    return { value, style: 'list', place: { ...item.place, keys: item.place.keys ?? [] } };
  }

  private argument(kind: Kind, item: Item, parent: Parent): unknown {
    if (kind === 'schema') return this.schema(item, parent);
    if (isWordKind(kind)) return this.word(item);
    this.spend(item);
    if (kind === 'schemas') return splitItem(item, 'a list of schemas').map((each) => this.schema(each, parent));
    if (kind === 'cases') return this.cases(item, parent);
    if (kind === 'fields') return this.fields(item, parent);
    if ((kind === 'expression' || kind === 'body') && !parent.trusted) {
      throw schemaError('CODE_FORBIDDEN', 'code needs a trusted schema', item.place);
    }
    if (item.style === 'list' && typeof item.value === 'object') this.copy(item);
    return SCALAR_READERS[kind]!(item);
  }

  private cases(item: Item, parent: Parent): unknown {
    const items = splitItem(item, 'a list of cases');
    if (items.length % 2) throw schemaError('WRONG_ARGS', 'this TEST has no THEN after it', items.at(-1)!.place);
    return inPairs(items.map((each) => this.schema(each, parent)));
  }

  private fields(item: Item, parent: Parent): unknown {
    const items = splitTable(item, 'a table of fields');
    if (items.length % 2) throw this.oddTable(items);
    const keys = new Set<string>();
    return inPairs(items).map(([keyItem, schema]) => {
      this.spend(keyItem);
      const key = readText(keyItem);
      if (keyItem.style === 'bare' && /^[“”‘’].*[“”‘’]$/.test(key)) {
        throw schemaError('SYNTAX', slipIn(key)!, keyItem.place);
      }
      if (keys.has(key)) throw schemaError('AMBIGUOUS_FIELD', `the field ${quote(key)} is listed twice`, keyItem.place);
      keys.add(key);
      return [key, this.fieldSchema(keyItem, schema, parent)];
    });
  }

  /** A method's name without its arguments, or an option in the place of a key, tells of missing braces. */
  private fieldSchema(key: Item, item: Item, parent: Parent): SchemaNode {
    const signature = item.style === 'bare' ? this.language.methods.get(item.value as string) : undefined;
    if (signature && Object.keys(signature.args).length > 0) {
      const name = item.value as string;
      throw schemaError('WRONG_ARGS', `${name} takes arguments; put braces around all of it: {${name} …}`, item.place);
    }
    if (!signature && item.style === 'bare' && key.style === 'bare' && looksLikeOption(key.value)) {
      const reason = `unknown method ${describeItem(item)} after the key ${describeItem(key)}; ${slipIn(key.value)}`;
      throw schemaError('UNKNOWN_METHOD', reason, key.place);
    }
    return this.schema(item, parent);
  }

  /** Points at the first word that throws the table out of step. */
  private oddTable(items: readonly Item[]): Error {
    const stray = items.find(({ value, style }, index) => {
      if (style !== 'bare') return false;
      if (index % 2 === 0) return /^(-[a-z]|#|\/\/)/.test(value as string);
      const signature = this.language.methods.get(value as string);
      return !signature || Object.keys(signature.args).length > 0;
    });
    const last = items.at(-1)!;
    if (!stray) return schemaError('WRONG_ARGS', `the field ${describeItem(last)} has no schema`, last.place);
    const hint = slipIn(stray.value) ?? 'a schema of several words needs braces around it';
    return schemaError('WRONG_ARGS', `keys and schemas do not pair up at ${describeItem(stray)}; ${hint}`, stray.place);
  }

  private wordArgument({ name, kind, item }: Slot, { notation, type }: Call, parent: Parent): Argument {
    const { place, style } = item;
    const inner = kind === 'constant' ? parent.children.at(-1) : undefined;
    let value = this.word(item);
    if (notation) value = readJsonWord(item, notation);
    else if (type) value = readTypedWord(type, isScalar(item.value) ? item : { ...item, value: this.jsonText(item) });
    else if (inner && style !== 'list') {
      // The schema may nest one that is not read yet, so the word gets its type at first use.
      let typed: [unknown] | undefined;
      const read = (): unknown => wordAs(item.value as string, style === 'bare', inner.source.typesGivenBy(inner));
      return {
        name,
        kind,
        place,
        get value() {
          return (typed ??= [read()])[0];
        },
      };
    }
    return { name, kind, value, place };
  }

  private jsonText(item: Item): string {
    try {
      return encode(item.value, { tabulator: '' });
    } catch {
      throw wrongKind(item, 'a value that JSON can hold');
    }
  }

  private word(item: Item): unknown {
    return item.style === 'list' ? this.copy(item) : naturalValue(item.value as string, item.style === 'bare');
  }

  private copy(item: Item): unknown {
    return copyData(item.value, (value, level) => {
      if (level > DEEPEST_SCHEMA) throw this.tooDeep(item);
      if (!isScalar(value) && !isDataContainer(value)) throw wrongKind({ ...item, value }, 'data');
      this.spend({ ...item, value });
    });
  }

  /** Counts as it goes, because a list may share its parts or contain itself. Text counts once, as a whole. */
  private spend({ value, style, place }: Item): void {
    if (style !== 'list') return;
    this.size += typeof value === 'string' || Array.isArray(value) ? value.length : 1;
    if (this.size > LARGEST_SCHEMA) throw schemaError('LIMIT_EXCEEDED', 'a schema can have at most 1 MiB', place);
  }

  private tooDeep({ place }: Item): Error {
    return schemaError('LIMIT_EXCEEDED', `a schema can be at most ${DEEPEST_SCHEMA} levels deep`, place);
  }
}

/** Reads either spelling into a tree, checked against the method table. Trust is decided here. */
export function readSchema(schema: unknown, language: Language, trusted: boolean, source: NodeSource): SchemaNode {
  return new Reader(language, source).schema(rootItem(schema), {
    level: 0,
    trusted,
    children: [],
    definitions: undefined,
  });
}
