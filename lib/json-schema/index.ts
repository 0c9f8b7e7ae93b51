export { jsonSchemaMethods } from './ajv-method.js';
export { toJsonSchema } from './export/targets.js';
