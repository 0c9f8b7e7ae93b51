import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect } from 'chai';

describe('under Jest', () => {
  it('the library works with the default set-up', () => {
    const jest = createRequire(import.meta.url).resolve('jest/bin/jest');
    // An installed package is not transformed either.
    const config = {
      roots: ['spec/support'],
      testRegex: 'in-jest\\.cjs$',
      transformIgnorePatterns: ['/(dist|node_modules)/'],
    };
    const { status, stderr } = spawnSync(process.execPath, [jest, '--config', JSON.stringify(config)], {
      encoding: 'utf8',
    });
    expect(status, stderr).to.equal(0);
  });
});
