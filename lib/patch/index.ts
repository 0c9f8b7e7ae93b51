export { applyJsonPatch, type JsonPatchOperation, toJsonPatch } from './json-patch.js';
