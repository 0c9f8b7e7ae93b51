export { applyJsonPatch, type JsonPatchOperation, toJsonPatch } from '../patch/json-patch.js';
