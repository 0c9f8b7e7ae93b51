import type { Position } from './position.js';

// A registered symbol, so that the ESM and CommonJS builds know each other's errors.
const LINEAGE = Symbol.for('xjson-ts.error');

function register(type: { prototype: object }, name: string): void {
  Object.defineProperties(type.prototype, {
    name: { value: name, writable: true, configurable: true },
    [LINEAGE]: { value: ['XjsonError', name] },
  });
}

/** The base of every error that this package throws. */
export class XjsonError<Code extends string = string> extends Error {
  readonly code: Code;

  constructor(code: Code, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (!Object.hasOwn(this.prototype, LINEAGE)) return Function.prototype[Symbol.hasInstance].call(this, value);
    const lineage = (value as { [LINEAGE]?: string[] } | null | undefined)?.[LINEAGE];
    return lineage?.includes(this.prototype.name) ?? false;
  }
}

export type SchemaErrorCode =
  | 'SYNTAX'
  | 'UNKNOWN_METHOD'
  | 'UNKNOWN_OPTION'
  | 'WRONG_ARGS'
  | 'BAD_ARGUMENT'
  | 'AMBIGUOUS_FIELD'
  | 'CODE_FORBIDDEN'
  | 'UNSAFE_METHOD'
  | 'UNKNOWN_NESTED'
  | 'UNSUPPORTED'
  | 'BREAKS_CONTRACT'
  | 'LIMIT_EXCEEDED';

interface SchemaLocation extends Partial<Position> {
  file?: string;
  position?: string;
  excerpt?: string;
}

/** A schema, or an option given with it, is wrong. */
export class SchemaError extends XjsonError<SchemaErrorCode> {
  /** The cause in one sentence, without its place. */
  readonly reason: string;
  /** Set for a schema that was loaded from a file. */
  declare readonly file?: string;
  declare readonly line?: number;
  declare readonly column?: number;
  /** In a list, a JSON Pointer to the wrong word. */
  declare readonly position?: string;
  /** The wrong line, with a caret below it. */
  declare readonly excerpt?: string;

  /** @internal */
  constructor(code: SchemaErrorCode, reason: string, location: SchemaLocation = {}, place = '') {
    super(code, (place && `${place}: `) + reason + (location.excerpt ? `\n${location.excerpt}` : ''));
    this.reason = reason;
    Object.assign(this, location);
  }
}

/** One thing that is wrong with the data. */
export interface Issue {
  readonly code: string;
  /** A JSON Pointer into the input. */
  readonly path: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

/** Data does not fit a schema, or JSON cannot hold it. */
export class ValidationError extends XjsonError {
  readonly path: string;
  readonly issues: readonly Issue[];

  /** @internal */
  constructor(issues: readonly Issue[], message: string, options?: { cause?: unknown }) {
    const first = issues[0]!;
    super(first.code, message, options);
    this.path = first.path;
    this.issues = issues;
  }
}

export type DecodeErrorCode = 'SYNTAX' | 'DUPLICATE_KEY' | 'ENCODING' | 'LIMIT_EXCEEDED';

/** Text or bytes are not JSON. */
export class DecodeError extends XjsonError<DecodeErrorCode> {
  /** The cause in one sentence, without its place. */
  readonly reason: string;
  readonly line: number;
  readonly column: number;
  /** An index into the text. */
  readonly offset: number;

  /** @internal */
  constructor(code: DecodeErrorCode, reason: string, { line, column }: Position, offset: number) {
    super(code, `line ${line}, column ${column}: ${reason}`);
    this.reason = reason;
    this.line = line;
    this.column = column;
    this.offset = offset;
  }
}

export type PatchErrorCode = 'DATA_MISMATCH' | 'TYPE_MISMATCH' | 'MALFORMED_PATCH';

/** A patch is malformed, or does not fit the document. */
export class PatchError extends XjsonError<PatchErrorCode> {
  /** A JSON Pointer into the document. */
  readonly path: string;

  /** @internal */
  constructor(code: PatchErrorCode, path: string, message: string) {
    super(code, message);
    this.path = path;
  }
}

register(XjsonError, 'XjsonError');
register(SchemaError, 'SchemaError');
register(ValidationError, 'ValidationError');
register(DecodeError, 'DecodeError');
register(PatchError, 'PatchError');
