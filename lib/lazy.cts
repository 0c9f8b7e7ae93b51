/* eslint-disable @typescript-eslint/no-require-imports, @typescript-eslint/consistent-type-imports */
// Libraries that most programs never need. Only CommonJS can load one synchronously at first use, in a way that
// bundlers still follow.
export = {
  re2js: (): typeof import('re2js') => require('re2js'),
  scureBase: (): typeof import('@scure/base', { with: { 'resolution-mode': 'import' } }) => require('@scure/base'),
  diffSequences: (): typeof import('@jest/diff-sequences') => require('@jest/diff-sequences'),
};
