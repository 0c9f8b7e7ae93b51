/** Schemas in files: `.xjson` holds text, `.json` a list. Their errors name file, line and column. */
import { extname } from 'node:path';
import { DecodeError, SchemaError, type SchemaErrorCode } from '../errors/classes.js';
import { excerptAt, positionAt } from '../errors/position.js';
import { printable } from '../errors/wording.js';
import { toText } from '../json/bytes.js';
import { locate } from '../json/locate.js';
import { decodeInOrder } from '../json/lossless.js';
import { fromPointer } from '../json/pointer.js';
import { LARGEST_SCHEMA } from '../schema/read.js';
import { isComment } from '../text/list.js';

// Room for UTF-16, and for the white space of a list.
const LARGEST_FILE = 8 * LARGEST_SCHEMA;

export function isListFile(file: string): boolean {
  return extname(file).toLowerCase() === '.json';
}

/** The name that `nest` finds a file by; undefined for a file that is no schema. */
export function schemaName(fileName: string): string | undefined {
  return /^([^.].*)\.x?json$/is.exec(fileName)?.[1];
}

export function fileError(
  code: SchemaErrorCode,
  reason: string,
  file: string,
  at = { line: 1, column: 1 },
  excerpt?: string,
): SchemaError {
  const { line, column } = at;
  return new SchemaError(
    code,
    reason,
    { file, line, column, ...(excerpt && { excerpt }) },
    `${printable(file)}:${line}:${column}`,
  );
}

export class SchemaFile {
  readonly text: string;
  readonly schema: unknown;

  constructor(
    readonly file: string,
    bytes: Uint8Array,
  ) {
    let text: string | undefined;
    try {
      this.text = text = toText(bytes, LARGEST_FILE);
      this.schema = isListFile(file) ? decodeInOrder(text) : text;
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      const code = error.code === 'LIMIT_EXCEEDED' ? error.code : 'SYNTAX';
      throw fileError(code, error.reason, file, error, text && excerptAt(text, error.offset));
    }
    // The empty schema means `null`, but an empty file is far more likely half written.
    const isEmpty = text.split(/[\r\n]/).every((line) => line.trim() === '' || isComment(line.trim(), 0));
    if (isEmpty) throw fileError('SYNTAX', 'the file holds no schema', file);
  }

  /** Runs `build`, and places its SchemaError in this file. */
  placing<Result>(build: () => Result): Result {
    try {
      return build();
    } catch (error) {
      throw error instanceof SchemaError ? this.place(error) : error;
    }
  }

  place(error: SchemaError): SchemaError {
    if (error.file !== undefined) return error;
    const { code, reason, line = 1, column = 1, position = '', excerpt } = error;
    if (!isListFile(this.file)) return fileError(code, reason, this.file, { line, column }, excerpt);
    const [offset = 0] = locate(this.text, [{ keys: fromPointer(position)! }]);
    return fileError(code, reason, this.file, positionAt(this.text, offset), excerptAt(this.text, offset));
  }
}
