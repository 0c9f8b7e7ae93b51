/** A first look at data from a program, which may hold instances, contain itself, or share parts without end. */
import { contentOf, DEFAULT_DEPTH, type Fields, isMap, isRecord } from '../json/value.js';

/** Up to this many values, it does not matter whether some are the same. */
export const FEW = 2_000_000;

// Data may be this much larger written out than it is in memory.
const BASE_ALLOWANCE = 2 ** 23;
const ALLOWANCE_PER_VALUE = 32;

export function isPlainRecord(value: unknown): value is Fields {
  return isRecord(value) && typeof value.toJSON !== 'function';
}

/** Counts `left` down by the members within a value. Below zero if they are too many, too deep, or not plain. */
export function countDown(value: unknown, room: number, left: number): number {
  if (typeof value !== 'object' || value === null) return left;
  if (room <= 0 || left < 0) return -1;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length && left >= 0; index++) left = countDown(value[index], room - 1, left - 1);
    return left;
  }
  if (!isPlainRecord(value)) return -1;
  for (const key in value) if ((left = countDown(value[key], room - 1, left - 1)) < 0) break;
  return left;
}

/** Whether a value is arrays and objects that can be gone through as they are. */
export function isPlain(value: unknown, most = FEW, depth = DEFAULT_DEPTH): boolean {
  return countDown(value, depth, most) >= 0;
}

/** Whether going through a value would visit its shared parts beyond reason. A walk stops at a cycle, and so does this. */
export function sharesTooMuch(root: unknown, depth: number): boolean {
  const sizes = new Map<object, number>();
  let held = 0;
  let hasStopped = false;
  const sizeOf = (given: unknown, room: number): number => {
    held++;
    if (typeof given !== 'object' || given === null) return 1;
    let size = sizes.get(given);
    hasStopped ||= size === 0 || room <= 0;
    if (size !== undefined || hasStopped) return size ?? 0;
    sizes.set(given, 0);
    const value = contentOf(given);
    const members = Array.isArray(value) || isMap(value) ? value.values() : isRecord(value) ? Object.values(value) : [];
    size = 1;
    for (const member of members) if (!hasStopped) size += sizeOf(member, room - 1);
    sizes.set(given, size);
    return size;
  };
  return sizeOf(root, depth + 1) > BASE_ALLOWANCE + ALLOWANCE_PER_VALUE * held;
}
