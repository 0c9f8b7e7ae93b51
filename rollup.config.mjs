// Bundles what tsc wrote to build/.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { transform } from 'esbuild';
import { dts } from 'rollup-plugin-dts';

const entries = {
  index: 'index',
  'json-patch': 'patch/index',
  'json-schema': 'json-schema/index',
  tools: 'tools/index',
  node: 'folder/load',
  http: 'http/fetch',
  express: 'http/express/index',
  fastify: 'http/fastify/index',
};

const inputs = (table, extension) =>
  Object.fromEntries(Object.entries(table).map(([name, path]) => [name, `build/${path}${extension}`]));
const external = (id) => /^[\w@]/.test(id) && !id.startsWith('build/');

/** Both builds load the CommonJS files, which require libraries at first use, as they are. */
const LAZY = ['lazy.cjs', 'json-schema/ajv.cjs', 'json-schema/import/metaschemas.cjs'];
const keepLazy = {
  name: 'keep-lazy',
  resolveId: (id) => (/^\..*\.cjs$/.test(id) ? { id: `./${basename(id)}`, external: true } : null),
  buildStart() {
    for (const path of LAZY)
      this.emitFile({ type: 'asset', fileName: basename(path), source: readFileSync(`build/${path}`) });
  },
};

/** Node loads short ASCII source a good deal faster. Names stay, for stack traces. */
const compact = {
  name: 'compact',
  renderChunk: async (code) =>
    (await transform(code, { minifyWhitespace: true, lineLimit: 160, charset: 'ascii' })).code,
};

/** All that the main entry needs is one file, since each further file slows its import. */
function core(id, { getModuleInfo }) {
  const isFromIndex = (each, seen = new Set()) =>
    /build[/\\]index\.js$/.test(each) ||
    (!seen.has(each) && getModuleInfo(each).importers.some((importer) => isFromIndex(importer, seen.add(each))));
  return isFromIndex(id) ? 'core' : undefined;
}

const output = (format, extension) => ({
  dir: 'dist',
  format,
  entryFileNames: `[name]${extension}`,
  chunkFileNames: `[name]-[hash]${extension}`,
  hoistTransitiveImports: false,
  generatedCode: 'es2015',
});

const scripts = (table, format, extension) => ({
  input: inputs(table, '.js'),
  external,
  plugins: [keepLazy, compact],
  output: { ...output(format, extension), manualChunks: core },
});

export default [
  scripts({ ...entries, cli: 'cli/main' }, 'es', '.js'),
  scripts(entries, 'cjs', '.cjs'),
  scripts({ 'sandbox-worker': 'sandbox/sandbox-worker' }, 'es', '.js'),
  {
    input: inputs(entries, '.d.ts'),
    external,
    plugins: [dts()],
    output: [output('es', '.d.ts'), output('es', '.d.cts')],
  },
];
