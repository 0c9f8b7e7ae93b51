import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** The page carries other people's code, so it carries their licences too. */
function licensesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${file}`, 'utf8')}`;
  });
  return texts.join('\n\n');
}

export async function buildPlayground() {
  const { metafile } = await build({
    entryPoints: ['playground/main.ts'],
    outfile: 'dist/playground/app.js',
    bundle: true,
    minify: true,
    metafile: true,
    format: 'esm',
    target: 'es2022',
  });
  for (const name of ['index.html', 'workbench.html', 'style.css', 'workbench.css'])
    copyFileSync(`playground/${name}`, `dist/playground/${name}`);
  writeFileSync('dist/playground/licenses.txt', licensesOf(Object.keys(metafile.inputs)));
}
