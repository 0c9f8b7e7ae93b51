import { PatchError, type PatchErrorCode } from '../errors/classes.js';
import { describe } from '../errors/describe.js';
import { preview } from '../errors/preview.js';
import { atPath, shorten, tame } from '../errors/wording.js';
import { COMPACT, PLAIN } from '../json/encode.js';
import type { Fragment } from '../json/fragment.js';
import { copyLossless, isRounded } from '../json/lossless.js';
import { toPointer } from '../json/pointer.js';
import { contentOf, DEFAULT_DEPTH, type JsonValue, type Key } from '../json/value.js';
import { tooDeep, tryWalk, Unfit, walk } from '../json/walk.js';
import { isPlain, sharesTooMuch } from './survey.js';
import { bare, copyJson } from './values.js';

export function patchError(code: PatchErrorCode, keys: readonly Key[], sentence: string): PatchError {
  const path = toPointer(keys);
  return new PatchError(code, path, atPath(path, sentence));
}

/** A value on one short line. */
export function show(given: unknown): string {
  let needsDigits = false as boolean;
  const fragment = (each: Fragment): JsonValue => {
    needsDigits ||= isRounded(each);
    return PLAIN.fragment(each);
  };
  const plain = tryWalk(given, { ...PLAIN, fragment }, { convert: contentOf });
  if (needsDigits && !(plain instanceof Unfit)) return tame(walk(given, COMPACT, { convert: contentOf }), 160);
  const lines = preview(plain instanceof Unfit ? given : plain, 8);
  return shorten(lines.map((line) => line.trim()).join(' '), 160);
}

export function dataMismatch(keys: readonly Key[], expected: string, found: unknown): PatchError {
  return patchError('DATA_MISMATCH', keys, `expected ${expected}, found ${show(found)}`);
}

export function typeMismatch(keys: readonly Key[], expected: string, found: unknown): PatchError {
  return patchError('TYPE_MISMATCH', keys, `expected ${expected}, found ${describe(bare(found))}`);
}

/** Refuses data that is small in memory but too large to go through, as YAML with many aliases can be. */
export function checkSize(value: unknown, code: PatchErrorCode, depth = DEFAULT_DEPTH): void {
  if (!isPlain(value, undefined, depth) && sharesTooMuch(value, depth)) {
    throw patchError(code, [], 'the data repeats its shared parts too often to be written out');
  }
}

/** Gives a fresh copy of a value that stands at `keys`, or throws a PatchError if JSON cannot hold it there. */
export type Copier = (value: unknown, keys: readonly Key[], code: PatchErrorCode) => JsonValue;

function copier(copy: (value: unknown, depth: number) => unknown): Copier {
  return (value, keys, code) => {
    const result = copy(value, DEFAULT_DEPTH - keys.length);
    if (!(result instanceof Unfit)) return result as JsonValue;
    const sentence = result.code === 'LIMIT_EXCEEDED' ? tooDeep(DEFAULT_DEPTH) : result.message;
    throw patchError(code, [...keys, ...result.keys], sentence);
  };
}

export const plainCopy = /* @__PURE__ */ copier(
  (value, depth) => copyJson(value, depth) ?? tryWalk(value, PLAIN, { depth, convert: contentOf }),
);

/** For what was read from text with its digits and key order. */
export const losslessCopy = /* @__PURE__ */ copier(copyLossless);

/** A plain copy of a whole document that a program gave. */
export function checkedCopy(document: unknown, code: PatchErrorCode = 'TYPE_MISMATCH'): JsonValue {
  checkSize(document, code);
  return plainCopy(document, [], code);
}
