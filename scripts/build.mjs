// Builds dist/, installing first if that is needed. Standard output stays empty, for `npm pack --json`.
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const options = { stdio: ['ignore', 2, 2] };
const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const runTool = (path, ...args) => execFileSync(process.execPath, [`node_modules/${path}`, ...args], options);

function isInstalled() {
  const { dependencies, devDependencies } = readJson('package.json');
  const locked = existsSync('package-lock.json') ? readJson('package-lock.json').packages : {};
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    if (!existsSync(`${folder}/package.json`)) return false;
    return !locked[folder] || readJson(`${folder}/package.json`).version === locked[folder].version;
  });
}

try {
  // An outer `npm pack --dry-run` or `npm install --global` hands its flags down.
  if (!isInstalled()) execSync('npm ci --include=dev --ignore-scripts --no-dry-run --no-global', options);
  for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
  runTool('typescript/bin/tsc');
  runTool('rollup/dist/bin/rollup', '--config', '--silent', '--failAfterWarnings');
  await (await import('./build-playground.mjs')).buildPlayground();
} catch (error) {
  if (!error.status) throw error;
  process.exitCode = error.status;
}
