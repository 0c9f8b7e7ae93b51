const EXHAUSTED = /call stack|too much recursion|invalid (string|array) length|maximum size exceeded/i;

/** Whether the JavaScript engine ran out of stack or of room. Only a raised limit lets data get that far. */
export function isExhaustion(error: unknown): boolean {
  const { name = '', message = '' } = (error ?? {}) as Partial<Error>;
  return /^(Range|Internal)Error$/.test(name) && EXHAUSTED.test(message);
}
