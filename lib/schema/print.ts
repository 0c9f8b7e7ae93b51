import { shorten } from '../errors/wording.js';
import { isBytes } from '../json/bytes.js';
import { tryDecode } from '../json/decode.js';
import { COMPACT, scalarText } from '../json/encode.js';
import { toTyped } from '../json/typed.js';
import { isDate, isScalar } from '../json/value.js';
import { tryWalk, viaToJson, walk } from '../json/walk.js';
import { listWord, quotedWord } from '../text/list.js';
import { isWordKind, type Notation } from './call.js';
import { naturalValue, wordAs } from './constants.js';
import { looksLikeOption } from './items.js';
import { layOut, type Phrase, type PrintSettings, type Table } from './layout.js';
import type { Argument, KindValues, SchemaNode, Word, WordType } from './tree.js';

const LONGEST_SUMMARY = 160;

const braced = (words: readonly string[]): string => `{${words.join(' ')}}`;

/** It tells all data apart. For plain JSON without tags, it is the same as without `toTyped`. */
const typedText = (value: unknown): string => walk(toTyped(value), COMPACT);

/** JSON text that reads back as the same value, if there is any. */
function jsonText(value: unknown): string | undefined {
  const text = tryWalk(value, COMPACT, {});
  return typeof text === 'string' && typedText(tryDecode(text)) === typedText(value) ? text : undefined;
}

function choiceText(word: Word): string {
  if (typeof word !== 'string') return scalarText(word);
  return naturalValue(word, true) === word ? listWord(word) : quotedWord(word);
}

/** A WORD spelled so that it reads back as the same value; undefined if that takes `-json` or `-typed`. */
function plainWord(value: unknown, types: readonly WordType[]): string | undefined {
  const json = isBytes(value) ? '[]' : tryWalk(value, COMPACT, { convert: viaToJson });
  if (typeof json !== 'string') return undefined;
  const isEmpty = json === '[]' || json === '{}';
  const text = typeof value === 'string' ? value : isDate(value) ? value.toISOString() : isEmpty ? '' : json;
  const word = isScalar(value) ? choiceText(value) : listWord(text);
  return typedText(wordAs(text, word === text, types)) === typedText(value) ? word : undefined;
}

/** Spells the WORDs of a method in the plainest notation that serves them all. */
function spelledWords(node: SchemaNode): { notation?: Notation; texts: Map<Argument, string> } {
  const words = node.args.filter(({ kind }) => isWordKind(kind));
  const deep = node.args.find(({ kind, value }) => kind === 'values' && !(value as unknown[]).every(isScalar));
  if (deep) return { notation: '-json', texts: new Map([[deep, listWord(walk(deep.value, COMPACT))]]) };
  const inner = node.children.at(-1);
  const typesFor = (kind: string): readonly WordType[] =>
    (kind === 'constant' && inner?.source.typesGivenBy(inner)) || [];
  const spelling = (spell: (word: Argument) => string): Map<Argument, string> =>
    new Map(words.map((word) => [word, spell(word)]));
  const plain = spelling(({ kind, value }) => plainWord(value, typesFor(kind)) ?? '');
  if (![...plain.values()].includes('')) return { texts: plain };
  return words.every(({ value }) => jsonText(value))
    ? { notation: '-json', texts: spelling(({ value }) => listWord(jsonText(value)!)) }
    : { notation: '-typed', texts: spelling(({ value }) => listWord(typedText(value))) };
}

class Phrasing {
  constructor(
    /** For messages to outsiders: no code, and only so many levels. */
    private readonly levelsShown?: number,
  ) {}

  phrase(node: SchemaNode, level = 0): Phrase {
    if (node.shownAs) return this.phrase(node.shownAs, level);
    const isBrief = this.levelsShown !== undefined;
    if (isBrief && level >= this.levelsShown && node.children.length > 0) return { parts: [node.name, '…'] };

    const { notation, texts } = spelledWords(node);
    const args = node.args.map((argument) => texts.get(argument) ?? this.argument(argument, level));
    const options = node.options.flatMap((option) =>
      option.kind === 'flag' ? [option.name] : [option.name, this.argument(option, level)],
    );
    const startsLikeOption = typeof args[0] === 'string' && looksLikeOption(args[0].replace(/^["{](.*).$/s, '$1'));
    const marks = [...(notation ? [notation] : []), ...(startsLikeOption || this.isDashedTable(args[0]) ? ['--'] : [])];
    return { parts: [node.name, ...options, ...marks, ...args] };
  }

  private isDashedTable(part: string | Phrase | Table | undefined): boolean {
    const first = typeof part === 'object' && 'rows' in part ? part.rows[0] : undefined;
    return first !== undefined && 'key' in first && first.key?.startsWith('-') === true;
  }

  private argument({ kind, value }: Argument, level: number): string | Phrase | Table {
    const phrase = (node: SchemaNode): Phrase => this.phrase(node, level + 1);
    const shown = <Element>(list: readonly Element[]): readonly Element[] =>
      this.levelsShown === undefined ? list : list.slice(0, LONGEST_SUMMARY / 2);
    switch (kind) {
      case 'schema':
        return phrase(value as SchemaNode);
      case 'schemas':
        return { rows: shown(value as KindValues['schemas']).map((node) => ({ phrases: [phrase(node)] })) };
      case 'cases':
        return { rows: shown(value as KindValues['cases']).map((pair) => ({ phrases: pair.map(phrase) })) };
      case 'fields': {
        const fields = shown(value as KindValues['fields']);
        return { rows: fields.map(([key, node]) => ({ key: listWord(key), phrases: [phrase(node)] })) };
      }
      case 'words':
      case 'pairs': {
        const words = (value as string[] | string[][]).flat().map(listWord);
        return words.length === 1 && /^\w+$/.test(words[0]!) ? words[0]! : braced(words);
      }
      case 'choices':
      case 'values':
      case 'partners':
        return braced((value as Word[] | Word[][]).flat().map(choiceText));
      case 'json':
        return this.levelsShown === undefined ? listWord(walk(value, COMPACT)) : '…';
      case 'expression':
      case 'body':
        if (this.levelsShown !== undefined) return '…';
        if (typeof value !== 'string') return '{<function>}';
        // In braces, a line of code that starts with "#" would be read as a comment.
        return /\n\s*#/.test(value) ? quotedWord(value) : listWord(value);
      case 'text':
      case 'name':
        return listWord(value as string);
      default:
        return plainWord(value, []) ?? listWord(jsonText(value) ?? typedText(value));
    }
  }
}

/** Text that reads back as the same tree, functions aside. */
export function printSchema(node: SchemaNode, settings: PrintSettings, level = 0): string {
  return layOut(new Phrasing().phrase(node), settings, level);
}

const ONE_LINE: PrintSettings = { tabulator: '', maxLineDepth: Infinity, maxWeight: Infinity };

/** The start of a schema on one line, for a message. Code is left out, as it may hold secrets. */
export function summarize(node: SchemaNode, levels: number): string {
  return shorten(layOut(new Phrasing(Math.min(levels, 3)).phrase(node), ONE_LINE), LONGEST_SUMMARY);
}
