/** Runs a schema on typed data. The playground does so in the page, and the workbench in its server. */
import { composeText, engineOf } from '../../engine/access.js';
import type { Collector } from '../../engine/classes.js';
import type { Shaper } from '../../engine/shaper.js';
import { DecodeError, SchemaError, ValidationError } from '../../errors/classes.js';
import { pretty } from '../../json/encode.js';
import { readLossless, writeLossless } from '../../json/lossless.js';
import { showData } from '../../json/show.js';
import type { Warning } from '../../tools/lint/index.js';
import { revived } from '../revive.js';
import type { Evaluation, Problem } from './protocol.js';

export const dataText = (data: unknown): string => showData(data, pretty('\t'));

function run(object: Shaper, data: string): string {
  const engine = engineOf(object);
  if (engine.source.direction === 'collect') return dataText((object as Collector).parse(data));
  return writeLossless(readLossless(composeText(object, data, (shown) => revived(shown, engine.sides.takes))));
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
  const { line, column, reason, code } = error;
  const hint = code === 'CODE_FORBIDDEN' ? '; to try it, open its folder with xjson playground FOLDER --trusted' : '';
  return [{ source: error instanceof SchemaError ? 'schema' : 'data', line, column, message: reason + hint }];
}

export function problemOfWarning({ line, column, message }: Omit<Warning, 'code'>): Problem {
  return { source: 'schema', line, column, message, isWarning: true };
}

export function evaluate(build: () => Shaper, data: string): Evaluation {
  try {
    return { output: run(build(), data), problems: [] };
  } catch (error) {
    return { output: '', problems: problemsOf(error) };
  }
}
