import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { useScratch } from './support/scratch.js';

describe('the check on imports', () => {
  const { write, path } = useScratch();
  const check = (files) => {
    write(files);
    const { status, stderr } = spawnSync(process.execPath, ['scripts/check-imports.mjs', path()], { encoding: 'utf8' });
    return `${status} ${stderr}`.trim();
  };
  const importing = (target, kind = '') => `import ${kind}{\n  a,\n} from '${target}.js';\n`;

  it('passes imports that point down, and types that refer to each other', () => {
    expect(
      check({
        'text/a.ts': importing('../json/b'),
        'json/b.ts': importing('./c'),
        'json/c.ts': importing('./b', 'type '),
      }),
    ).to.equal('0');
  });

  it('fails on a type from above, or from beside', () => {
    const files = { 'json/a.ts': importing('../text/b', 'type '), 'http/a.ts': importing('../folder/b') };
    expect(check(files))
      .to.match(/^1 /)
      .and.include('json/a.ts imports text/b.ts')
      .and.include('http/a.ts imports folder/b.ts');
  });

  it('fails on a circle between files', () => {
    expect(check({ 'json/a.ts': importing('./b'), 'json/b.ts': importing('./a') })).to.equal(
      '1 a circle: json/a.ts → json/b.ts → json/a.ts',
    );
  });
});
