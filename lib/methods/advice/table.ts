import type { Advice } from './advice.js';

export const ADVICE: Readonly<Record<string, readonly Advice[]>> = {};
