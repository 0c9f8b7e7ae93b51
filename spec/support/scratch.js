import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

export const CLI = resolve('dist/cli.js');

/** A fresh folder for each test of the suite that calls this. */
export function useScratch() {
  const scratch = {
    path: (...names) => join(scratch.folder, ...names),
    write(files) {
      for (const [name, content] of Object.entries(files)) {
        mkdirSync(dirname(scratch.path(name)), { recursive: true });
        writeFileSync(scratch.path(name), content);
      }
    },
    /** Runs the built command there. */
    xjson(args, input = '') {
      const options = { cwd: scratch.folder, input, encoding: 'utf8', maxBuffer: 2 ** 28 };
      const { status, stdout, stderr } = spawnSync(
        process.execPath,
        [CLI, ...(Array.isArray(args) ? args : args.split(' '))],
        options,
      );
      return { status, stdout, stderr };
    },
  };
  beforeEach(() => (scratch.folder = mkdtempSync(join(tmpdir(), 'xjson spec '))));
  afterEach(() => rmSync(scratch.folder, { recursive: true, force: true }));
  return scratch;
}

/** Waits until `condition` holds. */
export async function until(condition) {
  for (let tries = 0; !(await condition()); tries++) {
    if (tries > 3000) throw new Error(`it never came true: ${condition}`);
    await sleep(10);
  }
}

/** The first loopback address that a child process prints. */
export function addressOf(child) {
  return new Promise((found, failed) => {
    let output = '';
    child.stdout.on('data', (chunk) => {
      const address = /http:\/\/127\.0\.0\.1:\d+(?=\/)/.exec((output += chunk));
      if (address) found(address[0]);
    });
    child.on('exit', (status) => failed(new Error(`it ended with status ${status}`)));
  });
}
