import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Collector } from 'xjson-ts';
import { useScratch } from '../support/scratch.js';

const API = `openapi: 3.0.3
info: { title: Pets, version: '1' }
components:
  schemas:
    Pet:
      type: object
      required: [name]
      properties:
        name: { type: string, nullable: true }
        legs: { type: integer, default: 4 }
        tag: { $ref: '#/components/schemas/..~1Tag' }
    ../Tag: { enum: [no, 1] }
`;

describe('xjson import', () => {
  const scratch = useScratch();

  it('writes a folder of components, and keeps a file that was edited', () => {
    scratch.write({ 'api.yaml': `\ufeff${API.replaceAll('\n', '\r\n')}` });
    expect(scratch.xjson('import api.yaml --out pets').status).to.equal(0);
    expect(readdirSync(scratch.path('pets')).sort()).to.deep.equal(['Pet.xjson', '_._Tag.xjson']);
    expect(JSON.parse(scratch.xjson('collect pets/Pet.xjson', '{"name":null,"tag":"no"}').stdout)).to.deep.equal({
      name: null,
      tag: 'no',
    });

    scratch.write({ 'pets/Pet.xjson': 'string' });
    const { status, stderr } = scratch.xjson('import api.yaml --out pets');
    expect([status, readFileSync(scratch.path('pets/Pet.xjson'), 'utf8')]).to.deep.equal([2, 'string']);
    expect(stderr).to.include('Pet.xjson exists');
  });

  it('fills in defaults for missing fields, but not for null', () => {
    const pet = new Collector(scratch.xjson('import - --at /components/schemas/Pet --defaults', API).stdout);
    expect(pet.collect({ name: 'Rex' })).to.deep.equal({ name: 'Rex', legs: 4 });
    expect(pet.validate({ name: 'Rex', legs: null })).to.equal(false);
  });

  it('finds other files only if they are given, and places their errors', () => {
    scratch.write({ 'a.json': '{\n"$ref": "lib/b.yaml"}', 'lib/b.yaml': 'type: array\nitems:\n  type: strng' });
    expect(scratch.xjson('import a.json').stderr).to.match(/^a\.json:2:9: \/\$ref: .*nothing is fetched/);
    const { status, stderr } = scratch.xjson('import a.json --ref lib/b.yaml');
    expect(status).to.equal(2);
    expect(stderr).to.match(/^lib\/b\.yaml:3:9: \/items\/type: .*"string"/);
  });

  it('says which pattern needs trust', () => {
    const { status, stdout, stderr } = scratch.xjson('import -', '{"type": "string", "pattern": "^(?!x)"}');
    expect([status, stdout]).to.deep.equal([0, 'string -regexp ^(?!x)\n']);
    expect(stderr).to.match(/warning: \/pattern: .*needs trust/);
  });

  it('prints what the manual shows', () => {
    const [, document, schema] = /```yaml\n(.*?)```.*?```tcl\n(.*?)```/s.exec(
      readFileSync('docs/json-schema.md', 'utf8'),
    );
    expect(scratch.xjson('import -', document).stdout).to.equal(schema);
  });

  it('refuses broken files', () => {
    for (const text of ['{"type": ', 'a: [', '', 'a: &a [*a]', 'just words'])
      expect(scratch.xjson('import -', text), text).to.include({ status: 2, stdout: '' });
  });
});
