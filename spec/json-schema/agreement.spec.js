import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import Ajv7 from 'ajv';
import Ajv2020 from 'ajv/dist/2020.js';
import { Validator } from 'ata-validator';
import { expect } from 'chai';
import fc from 'fast-check';
import { Collector, encode } from 'xjson-ts';
import { fromJsonSchema, toJsonSchema } from 'xjson-ts/json-schema';
import { loadSchemas } from 'xjson-ts/node';
import { damage, pickers, sample, schemas } from '../support/arbitrary.js';
import { documents, values } from '../support/json-schemas.js';
import { useScratch } from '../support/scratch.js';

const require = createRequire(import.meta.url);
const SETTINGS = {
  strict: false,
  validateFormats: false,
  validateSchema: false,
  meta: false,
  code: { optimize: false },
};
const ataOf = (document) => new Validator(structuredClone(document), { useDefaults: false, assertFormat: false });

describe('imported schemas', () => {
  const scratch = useScratch();

  for (const [draft, Ajv] of [
    ['2020-12', Ajv2020],
    ['7', Ajv7],
  ]) {
    it(`agree with Ajv and ata-validator on draft ${draft}, wherever those agree`, () => {
      const verdicts = { true: 0, false: 0, disputed: 0 };
      const data = fc.array(values, { minLength: 30, maxLength: 30 });
      fc.assert(
        fc.property(documents(Ajv === Ajv2020), data, fc.boolean(), (document, inputs, jit) => {
          const text = new Collector(fromJsonSchema(document)).printSchema();
          const [collector, ajv, ata] = [
            new Collector(text, { jit }),
            new Ajv(SETTINGS).compile(document),
            ataOf(document),
          ];
          for (const input of [null, ...inputs]) {
            const isValid = attempt(() => ata.validate(input).valid);
            const isAgreed = isValid !== undefined && attempt(() => ajv(input)) === isValid;
            verdicts[isAgreed ? isValid : 'disputed']++;
            if (!isAgreed) continue;
            expect(collector.validate(input), `${JSON.stringify(input)} by ${text}`).to.equal(isValid);
            if (isValid) expect(collector.parse(JSON.stringify(input))).to.deep.equal(input);
          }
        }),
        // The oracles are slow to compile.
        { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 4) },
      );
      expect(Math.min(verdicts.true, verdicts.false)).to.be.above(5 * verdicts.disputed);
    });
  }

  it('accept the same data as the schema whose exact export they come from', () => {
    const targets = fc.constantFrom('draft-2020-12', 'draft-07', 'openapi-3.0', 'openapi-3.1');
    fc.assert(
      fc.property(schemas({ exact: true }), targets, pickers, (schema, target, pick) => {
        const original = new Collector(schema);
        const document = toJsonSchema(original, { target });
        const isLooser = /"(\$|x-)comment"/.test(JSON.stringify(document));
        const imported = new Collector(fromJsonSchema(document, { dialect: target, formats: true }));
        pick.restart();
        const fitting = Array.from({ length: 5 }, () => sample(schema, pick));
        // The import has plain `integer` and `number`, with their range and doubles.
        const inputs = [null, ...fitting, ...fitting.map((value) => damage(value, pick))];
        for (const input of inputs.filter((value) => !/\d{16}|e\+/.test(encode(value)))) {
          if (original.validate(input) || !isLooser)
            expect(imported.validate(input), encode(input)).to.equal(original.validate(input));
        }
      }),
    );
  });

  it("agree with an oracle on GitHub's webhooks, as one schema and as a folder", async function () {
    this.timeout(120_000);
    const file = require.resolve('@octokit/webhooks-schemas');
    const document = require(file);
    expect(scratch.xjson(['import', file, '--out', 'hooks']).status).to.equal(0);
    const folder = await loadSchemas(scratch.path('hooks'));
    const collectors = [new Collector(fromJsonSchema(document)), folder.collector('schema')];
    const oracle = new Ajv7({ ...SETTINGS, inlineRefs: false }).compile(document);
    const examples = require('@octokit/webhooks-examples').flatMap((event) => event.examples);
    const verdicts = examples.map((example) => oracle(example));
    expect(verdicts).to.include(true).and.include(false);
    for (const collector of collectors)
      expect(examples.map((each) => collector.validate(each))).to.deep.equal(verdicts);
  });

  it("come from every document of ReadMe's OpenAPI examples", () => {
    const root = dirname(require.resolve('@readme/oas-examples/package.json'));
    const files = readdirSync(root, { recursive: true }).filter((name) => /^\d.*\.json$/.test(name));
    expect(files).to.have.length.above(50);
    for (const name of files) {
      const document = JSON.parse(readFileSync(join(root, name), 'utf8'));
      expect(() => new Collector(fromJsonSchema(document)), name).to.not.throw();
    }
  });
});

/** The code that either oracle writes for `unevaluatedProperties` sometimes throws. */
function attempt(judge) {
  try {
    return judge();
  } catch {
    return undefined;
  }
}
