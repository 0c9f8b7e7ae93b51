export { Collector, makeCollectorClass } from './engine/collector.js';
export { Composer, makeComposerClass } from './engine/composer.js';
export { DecodeError, type Issue, PatchError, SchemaError, ValidationError, XjsonError } from './errors/classes.js';
export { canonicalize } from './json/canonical.js';
export { decode, decodeAt } from './json/decode.js';
export { encode, recode } from './json/encode.js';
export { encoded } from './json/fragment.js';
export type { JsonValue } from './json/value.js';
export { defineMethod } from './runtime/method.js';
