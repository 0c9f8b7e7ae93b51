export { jsonSchemaMethods } from './ajv-method.js';
export { toJsonSchema } from './export/targets.js';
export { fromJsonSchema } from './import/importer.js';
