import { expect } from 'chai';
import { useScratch } from '../support/scratch.js';

describe('xjson types', () => {
  const scratch = useScratch();
  function typesOf(schema) {
    scratch.write({ 'it.json': JSON.stringify(schema) });
    const { status, stdout, stderr } = scratch.xjson('types it.json');
    expect(status, stderr).to.equal(0);
    return stdout;
  }

  it('writes what describe says as doc comments', () => {
    const age = ['default', 0, ['describe', '-deprecated', 'In years', 'integer']];
    const fields = { name: ['nullable', ['describe', 'As written', 'string']], age };
    expect(typesOf(['describe', '-title', 'User', 'Who logs in.\r\n  Or out.', ['object', fields]])).to.include(
      [
        ...['/**', ' * User', ' *', ' * Who logs in.', ' * Or out.', ' */', 'export type It = {'],
        ...['  /** As written */', '  name: string | null;'],
        ...['  /**', '   * In years', '   *', '   * @deprecated', '   */', '  age: number;', '};'],
      ].join('\n'),
    );
  });

  it("keeps a schema's text within its comment", () => {
    const text = '*/ export const a = 1; /*\u2028/ @ts-ignore\n\u001b[2J\u202e kim@example.org a@internal *';
    expect(typesOf(['describe', text, 'true'])).to.include(
      [
        '/**',
        ' * *\\/ export const a = 1; /*',
        ' * / &#64;ts-ignore',
        ' * \\u001b[2J\\u202e kim@example.org a&#64;internal *',
        ' */',
        'export type It = true;',
      ].join('\n'),
    );
  });

  it('names definitions, and what partial -deep makes of them', () => {
    const user = ['object', { boss: ['optional', ['nest', 'user']] }];
    const types = typesOf([
      'define',
      { user },
      [
        'tuple',
        [
          ['nest', 'user'],
          ['partial', '-deep', ['nest', 'user']],
        ],
      ],
    ]);
    const names = [...types.matchAll(/^export type (\w+)/gm)].map(([, name]) => name);
    expect(names).to.have.members(['It', 'ItJson', 'User', 'UserJson', 'PartialUser', 'PartialUserJson']);
    expect(types).to.include('export type PartialUserJson = {\n  boss?: PartialUserJson | null;\n};');
  });
});
