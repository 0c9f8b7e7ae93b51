/** What the key of a field, and the look of a text, suggest. They only change how much proof a guess needs. */

/** `paymentType` and `payment_type` both give "type". */
function lastWord(key: string): string {
  const words = key.slice(-40).match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g);
  return words?.at(-1)?.toLowerCase() ?? '';
}

const among = (words: string): ((key: string) => boolean) => {
  const known = new Set(words.split(' '));
  return (key) => known.has(lastWord(key));
};

export const suggestsTag = among('type typename kind action event op operation command tag variant');

export const suggestsChoice = (key: string): boolean => suggestsTag(key) || suggestsState(key);

const suggestsState = among('status state role level mode priority severity method size unit visibility category');

/** Samples often repeat these, but the next document has another. */
export const suggestsFreeText = among(
  'id ids key name username login user author owner email url path ref branch sha slug sku title description message ' +
    'body text note comment summary city street label',
);

/** Whether a text could be a word of an enum. */
export function isWord(text: string): boolean {
  if (text.length > 48 || /[\da-f]{12}/i.test(text)) return false;
  return /^\p{L}[\p{L}\p{N}_.:/-]*(?: [\p{L}\p{N}]+){0,2}$/u.test(text);
}
