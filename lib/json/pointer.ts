import type { Key } from './value.js';

export function toPointer(keys: readonly Key[]): string {
  let pointer = '';
  for (const key of keys) {
    pointer +=
      typeof key === 'string' && /[~/]/.test(key) ? `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}` : `/${key}`;
  }
  return pointer;
}

/** The keys of an RFC 6901 pointer, or undefined if it is none. */
export function fromPointer(pointer: string): string[] | undefined {
  if (pointer === '') return [];
  if (!pointer.startsWith('/') || /~(?![01])/.test(pointer)) return undefined;
  return pointer
    .slice(1)
    .split('/')
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** The array index that a key spells, or undefined: `01` and `-1` are none. */
export function toIndex(key: Key): number | undefined {
  return /^(0|[1-9]\d*)$/.test(String(key)) ? Number(key) : undefined;
}
