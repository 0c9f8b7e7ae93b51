import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export async function inScratchFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'xjson-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Writes pieces from `next` until the file has at least `bytes`. */
export function fill(path, bytes, next, end = '') {
  const file = openSync(path, 'w');
  for (let written = 0, index = 0; written < bytes; index++) written += writeSync(file, next(index));
  writeSync(file, end);
  closeSync(file);
  return path;
}
