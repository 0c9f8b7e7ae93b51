import { shorten } from '../errors/wording.js';
import { isBytes } from '../json/bytes.js';
import { COMPACT, scalarText } from '../json/encode.js';
import { isScalar } from '../json/value.js';
import { viaToJson, walk } from '../json/walk.js';
import { listWord, quotedWord } from '../text/list.js';
import { isWordKind } from './call.js';
import { naturalValue, shapedValue } from './constants.js';
import { looksLikeOption } from './items.js';
import { layOut, type Phrase, type PrintSettings, type Table } from './layout.js';
import {
  type Argument,
  type Direction,
  type KindValues,
  type SchemaNode,
  type Shape,
  shapesOf,
  type Word,
} from './tree.js';

const LONGEST_SUMMARY = 160;

const braced = (words: readonly string[]): string => `{${words.join(' ')}}`;

function jsonText(value: unknown): string {
  return walk(value, COMPACT, { convert: (object) => (isBytes(object) ? [...object] : viaToJson(object)) });
}

function choiceText(word: Word): string {
  if (typeof word !== 'string') return scalarText(word);
  return naturalValue(word, true) === word ? listWord(word) : quotedWord(word);
}

/** A WORD spelled so that it reads back as the same value; undefined if that takes `-json`. */
function plainWord(value: unknown, shapes: readonly Shape[]): string | undefined {
  const json = jsonText(value);
  const isEmpty = json === '[]' || json === '{}';
  const text = typeof value === 'string' ? value : value instanceof Date ? value.toISOString() : isEmpty ? '' : json;
  const word = isScalar(value) ? choiceText(value) : listWord(text);
  const readBack = shapedValue(text, word === text, shapes);
  const isSameType = Object.prototype.toString.call(readBack) === Object.prototype.toString.call(value);
  return isSameType && jsonText(readBack) === json ? word : undefined;
}

class Phrasing {
  constructor(
    private readonly direction: Direction,
    /** For messages to outsiders: no code, and only so many levels. */
    private readonly levelsShown?: number,
  ) {}

  phrase(node: SchemaNode, level = 0): Phrase {
    const isBrief = this.levelsShown !== undefined;
    if (isBrief && level >= this.levelsShown && node.children.length > 0) return { parts: [node.name, '…'] };

    const shapes = (kind: string): readonly Shape[] =>
      kind === 'constant' ? shapesOf(node.children.at(-1), this.direction) : [];
    const words = node.args.filter(({ kind }) => isWordKind(kind));
    const needsJson = words.some(({ kind, value }) => plainWord(value, shapes(kind)) === undefined);
    const args = node.args.map((argument) => {
      if (!isWordKind(argument.kind)) return this.argument(argument, level);
      return needsJson ? listWord(jsonText(argument.value)) : plainWord(argument.value, shapes(argument.kind))!;
    });
    const options = node.options.flatMap((option) =>
      option.kind === 'flag' ? [option.name] : [option.name, this.argument(option, level)],
    );
    const startsLikeOption = typeof args[0] === 'string' && looksLikeOption(args[0].replace(/^["{](.*).$/s, '$1'));
    const marks = [...(needsJson ? ['-json'] : []), ...(startsLikeOption || this.isDashedTable(args[0]) ? ['--'] : [])];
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
        return braced((value as KindValues['choices']).map(choiceText));
      case 'expression':
      case 'body':
        if (this.levelsShown !== undefined) return '…';
        if (typeof value !== 'string') return '{<function>}';
        // In braces, a line of code that starts with "#" would be read as a comment.
        return /\n\s*#/.test(value) ? quotedWord(value) : listWord(value);
      case 'text':
        return listWord(value as string);
      default:
        return plainWord(value, []) ?? listWord(jsonText(value));
    }
  }
}

/** Text that reads back as the same tree, functions aside. */
export function printSchema(node: SchemaNode, direction: Direction, settings: PrintSettings, level = 0): string {
  return layOut(new Phrasing(direction).phrase(node), settings, level);
}

const ONE_LINE: PrintSettings = { tabulator: '', maxLineDepth: Infinity, maxWeight: Infinity };

/** The start of a schema on one line, for a message. Code is left out, as it may hold secrets. */
export function summarize(node: SchemaNode, direction: Direction, levels: number): string {
  return shorten(layOut(new Phrasing(direction, Math.min(levels, 3)).phrase(node), ONE_LINE), LONGEST_SUMMARY);
}
