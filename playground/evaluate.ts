/** Runs the library on what is typed. Schemas here are untrusted, and no code is generated. */
import { composeText } from '../lib/engine/access.js';
import { Collector, Composer, DecodeError, SchemaError, ValidationError } from '../lib/index.js';
import { pretty } from '../lib/json/encode.js';
import { readLossless, writeLossless } from '../lib/json/lossless.js';
import { showData } from '../lib/json/show.js';
import type { Direction } from '../lib/schema/tree.js';

export interface Problem {
  readonly source: 'schema' | 'data';
  readonly line: number;
  readonly column: number;
  readonly message: string;
  readonly path?: string;
}

export interface Evaluation {
  readonly output: string;
  readonly problems: readonly Problem[];
}

const OPTIONS = { jit: false, allErrors: true };

function run(direction: Direction, schema: string, data: string): string {
  if (direction === 'collect') return showData(new Collector(schema, OPTIONS).parse(data), pretty('\t'));
  return writeLossless(readLossless(composeText(new Composer(schema, OPTIONS), data)));
}

export function problemsOf(error: unknown): Problem[] {
  if (error instanceof ValidationError) {
    return error.issues.map(({ line = 1, column = 1, message, path }) => ({
      source: 'data',
      line,
      column,
      message,
      path,
    }));
  }
  if (!(error instanceof SchemaError || error instanceof DecodeError)) throw error;
  const { line = 1, column = 1, reason, code } = error;
  const message =
    code === 'CODE_FORBIDDEN' ? 'the playground runs no code; try this schema with xjson collect --trusted' : reason;
  return [{ source: error instanceof SchemaError ? 'schema' : 'data', line, column, message }];
}

export function evaluate(direction: Direction, schema: string, data: string): Evaluation {
  try {
    return { output: run(direction, schema, data), problems: [] };
  } catch (error) {
    return { output: '', problems: problemsOf(error) };
  }
}
