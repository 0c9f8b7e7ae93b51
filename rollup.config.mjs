// Bundles what tsc wrote to build/.
import { dts } from 'rollup-plugin-dts';

const subpaths = ['json-patch', 'json-schema', 'node', 'http', 'express', 'fastify'];
const entries = { index: 'index', ...Object.fromEntries(subpaths.map((name) => [name, `entries/${name}`])) };
const esmOnly = { cli: 'cli/main', 'sandbox-worker': 'sandbox/sandbox-worker' };

const inputs = (table, extension) =>
  Object.fromEntries(Object.entries(table).map(([name, path]) => [name, `build/${path}${extension}`]));
const external = (id) => /^[\w@]/.test(id) && !id.startsWith('build/');
const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `shared-[hash]${extension}`,
  hoistTransitiveImports: false,
  generatedCode: 'es2015',
});

export default [
  { input: inputs({ ...entries, ...esmOnly }, '.js'), external, output: output('es', '.js') },
  { input: inputs(entries, '.js'), external, output: output('cjs', '.cjs') },
  {
    input: inputs(entries, '.d.ts'),
    external,
    plugins: [dts()],
    output: [output('es', '.d.ts'), output('es', '.d.cts')],
  },
];
