export {
  Collector,
  type CollectorClass,
  Composer,
  type ComposerClass,
  makeCollectorClass,
  makeComposerClass,
} from './engine/classes.js';
export type { CallOptions, ClassOptions, ObjectOptions } from './engine/options.js';
export type { SafeResult } from './engine/results.js';
export { DecodeError, type Issue, PatchError, SchemaError, ValidationError, XjsonError } from './errors/classes.js';
export { canonicalize } from './json/canonical.js';
export { decode, decodeAt, encoded } from './json/decode.js';
export { encode, recode } from './json/encode.js';
export { fromTagged, toTagged } from './json/tagged.js';
export type { JsonValue } from './json/value.js';
export { patch, rpatch } from './patch/apply.js';
export { diff } from './patch/diff.js';
export type { Patch } from './patch/format.js';
export { getAt, hasAt, pick, removeAt, setAt } from './patch/paths.js';
export { defineMethod, type MethodDefinition } from './runtime/method.js';
export type { Infer, InferJson, InferSide } from './types/infer.js';
export type { Schema } from './types/words.js';
