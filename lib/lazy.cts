/* eslint-disable @typescript-eslint/no-require-imports, @typescript-eslint/consistent-type-imports */
// Libraries that most programs never need. Only CommonJS can load one synchronously at first use, in a way that
// bundlers still follow. Each must have a CommonJS build, since Jest cannot `require` any other.
export = {
  diffSequences: (): typeof import('@jest/diff-sequences') => require('@jest/diff-sequences'),
};
