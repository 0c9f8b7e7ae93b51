// Bundles what tsc wrote to build/.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build, transform } from 'esbuild';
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

const INLINED = '@jest/diff-sequences';

const inputs = (table, extension) =>
  Object.fromEntries(Object.entries(table).map(([name, path]) => [name, `build/${path}${extension}`]));
const external = (id) => /^[\w@]/.test(id) && !id.startsWith('build/') && id !== INLINED;

/** Both builds load the CommonJS files, which require libraries at first use, as they are. */
const LAZY = ['json-schema/ajv.cjs', 'json-schema/import/metaschemas.cjs'];
const keepLazy = {
  name: 'keep-lazy',
  resolveId: (id) => (/^\..*\.cjs$/.test(id) ? { id: `./${basename(id)}`, external: true } : null),
  buildStart() {
    for (const path of LAZY)
      this.emitFile({ type: 'asset', fileName: basename(path), source: readFileSync(`build/${path}`) });
  },
};

/** The one small library that the main entry needs goes into it. Importing any CommonJS file would take some milliseconds more. */
const inline = {
  name: 'inline',
  resolveId: (id) => (id === INLINED ? id : null),
  async load(id) {
    if (id !== INLINED) return null;
    const banner = { js: `/*! ${INLINED}\n${readFileSync(`node_modules/${INLINED}/LICENSE`, 'utf8')}*/` };
    const { outputFiles } = await build({ entryPoints: [INLINED], bundle: true, format: 'esm', write: false, banner });
    return outputFiles[0].text;
  },
};

const COMPACT = { minifyWhitespace: true, lineLimit: 160, charset: 'ascii' };
const CORE = {
  ...COMPACT,
  minifyIdentifiers: true,
  // V8 builds the sets of such a literal as it parses the file, also in a function that never runs.
  supported: { 'regexp-unicode-property-escapes': false },
};

/** The name in a class expression is a local one, and would be shortened. */
const namingClasses = (code) =>
  code.replace(
    /(?:=|return) class (\w+)(?: extends [\w$]+)? \{$/gm,
    "$& static { Object.defineProperty(this, 'name', { value: '$1' }); }",
  );

/**
 * Node loads short ASCII source a good deal faster. The names of functions and classes stay, for stack traces: esbuild
 * keeps the top level of code that has no imports or exports.
 */
const compact = {
  name: 'compact',
  async renderChunk(code, { name }) {
    if (name !== 'core') return (await transform(code, COMPACT)).code;
    const [, head, body, exports] = /^((?:import .*\n)*)([^]*?)((?:\nexport .*)*)\s*$/.exec(code);
    return `${head}${(await transform(namingClasses(body), CORE)).code}${exports}`;
  },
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
  plugins: [keepLazy, inline, compact],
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
