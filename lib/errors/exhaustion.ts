const EXHAUSTED = /call stack|too much recursion|invalid (string|array) length|maximum size exceeded/i;

/** Whether the JavaScript engine ran out of stack or of room. Only a raised limit lets data get that far. */
export function isExhaustion(error: unknown): boolean {
  return error instanceof Error && /^(Range|Internal)Error$/.test(error.name) && EXHAUSTED.test(error.message);
}
