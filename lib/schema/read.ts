import { didYouMean } from '../errors/suggest.js';
import { quote } from '../errors/wording.js';
import { copyData, isDataContainer } from '../json/data.js';
import { encode } from '../json/encode.js';
import { isRecord, isScalar } from '../json/value.js';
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
import { COMMENT, methodSlip, PASTED, slipIn } from './slips.js';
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

/** The words of a schema. One pair of braces around the whole is allowed. */
function wordsOfSchema(item: Item): Item[] {
  if (isRecord(item.value)) {
    const hint = '$schema' in item.value || 'type' in item.value ? PASTED : "fields are written ['object', {…}]";
    throw schemaError('BAD_ARGUMENT', `expected a schema, got an object; ${hint}`, item.place);
  }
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
    const signature = this.method(words, parent.trusted);
    const call = sortCall(words, signature, this.language.direction, this.language.methods);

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
    const { value, place } = head;
    const node = {
      name: value as string,
      signature,
      options,
      args,
      children,
      trusted,
      place,
      source: this.source,
      definitions,
    };
    parent.children.push(node);
    return node;
  }

  private method(words: readonly Item[], trusted: boolean): Signature {
    const head = words[0]!;
    const name = head.value;
    if (typeof name !== 'string') {
      throw schemaError('UNKNOWN_METHOD', `expected the name of a method, got ${describeItem(head)}`, head.place);
    }
    const signature = this.language.methods.get(name);
    if (!signature) {
      throw schemaError('UNKNOWN_METHOD', `unknown method ${quote(name)}${this.hintFor(name, words)}`, head.place);
    }
    if (signature.unsafe && !trusted) {
      throw schemaError('UNSAFE_METHOD', `the method ${name} needs a trusted schema`, head.place);
    }
    return signature;
  }

  /** The end of the sentence about an unknown method. */
  private hintFor(name: string, words: readonly Item[]): string {
    const { methods } = this.language;
    const next = words[1];
    const isField = next !== undefined && (next.style === 'braced' || methods.has(next.value as string));
    const table = isField ? '; fields need "object" and braces around them: object {KEY SCHEMA…}' : '';
    const link =
      words.length === 1 && /^[a-z][\w.-]{0,60}$/i.test(name)
        ? `; for a schema of that name, write {nest ${name}}`
        : '';
    const slip = slipIn(name) ?? methodSlip(name);
    if (words.length > 3 && table) return table;
    if (link && this.source.names.includes(name)) return link;
    return slip ? `; ${slip}` : didYouMean(name, methods.keys()) || table || link;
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
    if (!signature && item.style === 'bare' && key.style === 'bare') {
      const slip = looksLikeOption(key.value)
        ? methodSlip(key.value)
        : /\w:$/.test(key.value as string)
          ? undefined
          : slipIn(key.value);
      const reason = `unknown method ${describeItem(item)} after the key ${describeItem(key)}; ${slip}`;
      if (slip) throw schemaError('UNKNOWN_METHOD', reason, key.place);
    }
    return this.schema(item, parent);
  }

  /** The first word that throws a table out of step, and why. */
  private strayIn(items: readonly Item[]): readonly [Item, string | undefined] | undefined {
    const isMethod = (item: Item | undefined): boolean => this.language.methods.has(item?.value as string);
    const index = items.findIndex(({ value, style }, at) => {
      if (style !== 'bare') return false;
      if (at % 2 === 0)
        return (
          /^-[a-z]|[\xa0\u2000-\u200b\u202f\u205f\u3000{]/.test(value as string) ||
          (COMMENT.test(value as string) && !isMethod(items[at + 1]))
        );
      const signature = this.language.methods.get(value as string);
      return !signature || Object.keys(signature.args).length > 0;
    });
    const [stray, key] = [items[index], items[index - 1]];
    if (!stray) return undefined;
    const isKey =
      index % 2 === 1 && !isMethod(stray) && (isMethod(items[index + 1]) || items[index + 1]?.style === 'braced');
    const hint = isKey ? `${describeItem(key!)} has no schema, or is part of a key that needs braces` : undefined;
    return [stray, slipIn(stray.value) ?? hint];
  }

  private oddTable(items: readonly Item[]): Error {
    const last = items.at(-1)!;
    const [stray, hint = 'a schema of several words needs braces around it'] = this.strayIn(items) ?? [];
    if (!stray) return schemaError('WRONG_ARGS', `the field ${describeItem(last)} has no schema`, last.place);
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
      const text = item.value as string;
      const read = (): unknown => wordAs(text, style === 'bare', inner.source.typesGivenBy(inner, text));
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
