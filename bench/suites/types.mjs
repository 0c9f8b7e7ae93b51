// What inferred types cost the compiler, beside Zod's. Instantiations are counted, so the figures do not depend on the machine.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { printTable } from '../harness.mjs';

const SCHEMAS = 200;
const OPTIONS = {
  strict: true,
  skipLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
};

/** Each field in our words and in Zod's. `n` goes into keys, bounds and words, so that no two schemas are alike. */
const fields = (n) => ({
  [`id${n}`]: [`['integer', '-min', 1]`, `z.int().min(1)`],
  name: [`['string', '-min', 1, '-max', ${n + 10}]`, `z.string().min(1).max(${n + 10})`],
  email: [`['string', '-is', 'email']`, `z.email()`],
  status: [`['enum', ['open', 'paid', 'void${n}']]`, `z.enum(['open', 'paid', 'void${n}'])`],
  note: [`['optional', 'string']`, `z.string().optional()`],
  active: [`['default', true, 'boolean']`, `z.boolean().default(true)`],
  score: [`['nullable', 'number']`, `z.number().nullable()`],
  tags: [`['array', '-max', ${n + 1}, 'string']`, `z.array(z.string()).max(${n + 1})`],
  lines: [
    `['array', ['object', { sku${n}: 'string', count: 'integer' }]]`,
    `z.array(z.object({ sku${n}: z.string(), count: z.int() }))`,
  ],
  address: [
    `['object', { city${n}: 'string', zip: ['optional', 'string'] }]`,
    `z.object({ city${n}: z.string(), zip: z.string().optional() })`,
  ],
});

const typeOf = (n) => `{
  id${n}: number; name: string; email: string; status: 'open' | 'paid' | 'void${n}'; note?: string; active: boolean;
  score: number | null; tags: string[]; lines: { sku${n}: string; count: number }[]; address: { city${n}: string; zip?: string };
}`;

const table = (n, column) =>
  `{ ${Object.entries(fields(n))
    .map(([key, spellings]) => `${key}: ${spellings[column]}`)
    .join(', ')} }`;

const LIBRARIES = [
  [`import { Collector } from 'xjson-ts';`, (n) => `new Collector(['object', ${table(n, 0)}])`],
  [`import * as z from 'zod';`, (n) => `z.object(${table(n, 1)})`],
];

const USES = {
  Declared: () => '',
  'Declared, and one field read': (n) => `const name${n}: string = schema${n}.parse('').name;`,
  'Declared, and every field read': (n) => `const data${n}: ${typeOf(n)} = schema${n}.parse('');`,
};

function instantiations(source) {
  // A file within the package finds both libraries by their names.
  const path = fileURLToPath(new URL('sample.ts', import.meta.url)).replaceAll('\\', '/');
  const host = ts.createCompilerHost(OPTIONS);
  const readFile = (name) => (name === path ? source : ts.sys.readFile(name));
  const program = ts.createProgram([path], OPTIONS, Object.assign(host, { readFile }));
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  if (errors.length > 0) throw new Error(ts.formatDiagnostic(errors[0], host));
  return program.getInstantiationCount();
}

export function run() {
  const rows = Object.entries(USES).map(([name, use]) => {
    const [ours, zod] = LIBRARIES.map(([head, spell]) => {
      const lines = Array.from({ length: SCHEMAS }, (_, n) => `const schema${n} = ${spell(n)};\n${use(n)}`);
      return instantiations([head, ...lines].join('\n'));
    });
    return [name, String(ours), String(zod), `${(ours / zod).toFixed(2)}×`];
  });
  printTable(
    `Type instantiations for ${SCHEMAS} schemas, TypeScript ${ts.version}`,
    ['What', 'xjson-ts', 'Zod', 'Ratio'],
    rows,
  );
}
