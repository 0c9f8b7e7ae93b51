/* eslint-disable @typescript-eslint/no-require-imports, @typescript-eslint/consistent-type-imports */
// Ajv is slow to load, and only the method `jsonschema` needs it.
export = {
  draft7: (): typeof import('ajv') => require('ajv'),
  draft2019: (): typeof import('ajv/dist/2019.js') => require('ajv/dist/2019.js'),
  draft2020: (): typeof import('ajv/dist/2020.js') => require('ajv/dist/2020.js'),
  formats: (): typeof import('ajv-formats') => require('ajv-formats'),
};
