/** Hashes that make comparing many elements cheap. Key order makes no difference to them. */
import { Fragment } from '../json/fragment.js';
import { isRounded } from '../json/lossless.js';
import { numberIdentity } from '../json/number.js';
import type { Fields } from '../json/value.js';

const MOST_FEATURES = 48;

function mix(a: number, b: number): number {
  const product = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + b;
  return Math.imul(product ^ (product >>> 13), 0x297a2d39);
}

// Seeded afresh in each process, so that nobody can prepare a document full of collisions.
const SEED = (Math.random() * 2 ** 31) | 0;

function hashText(text: string, hash = SEED): number {
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash;
}

function hashScalar(value: unknown): number {
  if (typeof value === 'string') return hashText(value);
  if (value instanceof Fragment) {
    const needsDigits = isRounded(value) || Math.abs(Number(value.value)) > Number.MAX_SAFE_INTEGER;
    return needsDigits ? hashText(numberIdentity(value.text)) : hashScalar(value.value);
  }
  return typeof value === 'number' && (value | 0) === value ? mix(SEED, value) : hashText(String(value), ~SEED);
}

const isContainer = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !(value instanceof Fragment);

export function hashOf(value: unknown): number {
  if (!isContainer(value)) return hashScalar(value);
  const isArray = Array.isArray(value);
  let hash = isArray ? 1 : 2;
  for (const key of isArray ? value.keys() : Object.keys(value)) {
    const member = hashOf((value as Fields)[key]);
    hash = isArray ? mix(hash, member) : (hash + mix(hashText(key as string), member)) | 0;
  }
  return hash;
}

/** The first scalars inside a container, each hashed with the keys that lead to it; sorted. */
export function featuresOf(container: unknown): number[] {
  const features: number[] = [];
  const values = [container];
  const places = [0];
  for (let next = 0; next < values.length; next++) {
    const value = values[next];
    const place = places[next]!;
    if (!isContainer(value)) {
      if (next > 0) features.push(mix(place, hashScalar(value)));
      continue;
    }
    const isArray = Array.isArray(value);
    for (const key of isArray ? value.keys() : Object.keys(value)) {
      if (values.length > MOST_FEATURES) break;
      values.push((value as Fields)[key]);
      places.push(isArray ? mix(place, 1) : hashText(key as string, place));
    }
  }
  return features.sort((a, b) => a - b);
}

/** From 0, nothing in common, to 1. */
export function likeness(a: readonly number[], b: readonly number[]): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i]! < b[j]!) i++;
    else if (a[i]! > b[j]!) j++;
    else {
      shared++;
      i++;
      j++;
    }
  }
  return shared && (2 * shared) / (a.length + b.length);
}
