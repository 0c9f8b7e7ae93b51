import { DecodeError, type SchemaError, type SchemaErrorCode } from '../errors/classes.js';
import { excerptAt, positionAt } from '../errors/position.js';
import { messageOf } from '../errors/wording.js';
import { fileError } from '../folder/schema-file.js';
import { startOf } from '../json/bytes.js';
import { tryDecode } from '../json/decode.js';
import { locate } from '../json/locate.js';
import { type Key, narrowInteger } from '../json/value.js';
import { labelOf, readText } from './files.js';

/** A document from a file, which can say where its parts stand. */
export interface Located {
  readonly value: unknown;
  errorAt(keys: readonly Key[], code: SchemaErrorCode, reason: string): SchemaError;
}

/** A file is JSON or YAML by its name. Without such a name, it is JSON if it starts like that. */
export async function readJsonOrYaml(file: string): Promise<Located> {
  const whole = await readText(file);
  const text = whole.slice(startOf(whole));
  const fault = (offset: number, code: SchemaErrorCode, reason: string): SchemaError =>
    fileError(code, reason, labelOf(file), positionAt(text, offset), excerptAt(text, offset));

  if (/\.json$/i.test(file) || (!/\.ya?ml$/i.test(file) && /^\s*[[{]/.test(text))) {
    const value = tryDecode(text);
    if (value instanceof DecodeError)
      throw fault(value.offset, value.code === 'LIMIT_EXCEEDED' ? value.code : 'SYNTAX', value.reason);
    return { value, errorAt: (keys, code, reason) => fault(locate(text, [{ keys }])[0] ?? 0, code, reason) };
  }

  const { isNode, parseDocument } = await import('yaml');
  const document = parseDocument(text, { intAsBigInt: true, merge: true, stringKeys: true, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw fault(error.pos[0], 'SYNTAX', error.message);
  const offsetOf = (keys: readonly Key[]): number => {
    const node = document.getIn(keys, true);
    return isNode(node) ? node.range![0] : keys.length > 0 ? offsetOf(keys.slice(0, -1)) : 0;
  };
  try {
    const reviver = (_: unknown, each: unknown): unknown => (typeof each === 'bigint' ? narrowInteger(each) : each);
    return { value: document.toJS({ reviver }), errorAt: (keys, code, reason) => fault(offsetOf(keys), code, reason) };
  } catch (cause) {
    throw fault(0, 'SYNTAX', cause instanceof RangeError ? 'an alias holds itself' : messageOf(cause));
  }
}
