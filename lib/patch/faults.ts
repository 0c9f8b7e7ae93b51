import { PatchError, type PatchErrorCode } from '../errors/classes.js';
import { describe } from '../errors/describe.js';
import { preview } from '../errors/preview.js';
import { atPath, shorten } from '../errors/wording.js';
import { PLAIN } from '../json/encode.js';
import { isFragment } from '../json/fragment.js';
import { toPointer } from '../json/pointer.js';
import { DEFAULT_DEPTH, type JsonValue, type Key } from '../json/value.js';
import { tooDeep, tryWalk, Unfit } from '../json/walk.js';
import { copyJson } from './values.js';

export function patchError(code: PatchErrorCode, keys: readonly Key[], sentence: string): PatchError {
  const path = toPointer(keys);
  return new PatchError(code, path, atPath(path, sentence));
}

/** A value on one short line. */
export function show(given: unknown): string {
  const plain = tryWalk(given, PLAIN, {});
  const lines = preview(plain instanceof Unfit ? given : plain, 8);
  return shorten(lines.map((line) => line.trim()).join(' '), 160);
}

export function dataMismatch(keys: readonly Key[], expected: string, found: unknown): PatchError {
  return patchError('DATA_MISMATCH', keys, `expected ${expected}, found ${show(found)}`);
}

export function typeMismatch(keys: readonly Key[], expected: string, found: unknown): PatchError {
  return patchError(
    'TYPE_MISMATCH',
    keys,
    `expected ${expected}, found ${describe(isFragment(found) ? found.value : found)}`,
  );
}

/** A fresh copy of a value that stands at `keys`, or a PatchError if JSON cannot hold it there. */
export function checkedCopy(value: unknown, keys: readonly Key[], code: PatchErrorCode): JsonValue {
  const depth = DEFAULT_DEPTH - keys.length;
  const quick = copyJson(value, depth);
  const copy = quick === undefined ? tryWalk(value, PLAIN, { depth }) : quick;
  if (!(copy instanceof Unfit)) return copy;
  throw patchError(
    code,
    [...keys, ...copy.keys],
    copy.code === 'LIMIT_EXCEEDED' ? tooDeep(DEFAULT_DEPTH) : copy.message,
  );
}
