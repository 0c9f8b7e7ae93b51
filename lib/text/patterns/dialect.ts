const POSIX_CLASSES: Record<string, string> = {
  alnum: '0-9A-Za-z',
  alpha: 'A-Za-z',
  ascii: '\\x00-\\x7f',
  blank: '\\t ',
  cntrl: '\\x00-\\x1f\\x7f',
  digit: '0-9',
  graph: '!-~',
  lower: 'a-z',
  print: ' -~',
  punct: '!-\\/:-@\\[-`\\{-~',
  space: '\\t-\\r ',
  upper: 'A-Z',
  word: '\\w',
  xdigit: '0-9A-Fa-f',
};

const RESPELLED: Record<string, string> = { '\\A': '^', '\\z': '$', '(?P<': '(?<' };
const DIFFERENCES = /\[:([a-z]+):\]|\\x\{([\da-fA-F]+)\}|\\([pP])([A-Z])|\(\?P<|\\./gsu;

/** Whether a pattern has back-references or look-around, which only a backtracking engine runs. */
export function needsBacktracking(pattern: string): boolean {
  return (pattern.match(/\\.|\(\?<?[=!]/gs) ?? []).some((token) => /^(\(|\\[1-9k])/.test(token));
}

/** Respells RE2's syntax for JavaScript's RegExp with the `u` flag. */
export function toJavaScript(pattern: string): string {
  return pattern.replace(DIFFERENCES, (token, posix?: string, hex?: string, p?: string, category?: string) => {
    if (posix) return Object.hasOwn(POSIX_CLASSES, posix) ? POSIX_CLASSES[posix]! : token;
    if (hex) return `\\u{${hex}}`;
    if (p) return `\\${p}{${category}}`;
    if (/^\\[ !"#%&',\-:;<=>@_`~]/.test(token)) return `\\x${token.charCodeAt(1).toString(16)}`;
    return RESPELLED[token] ?? token;
  });
}

const SPACE = '\\t\\n\\f\\r ';

/** A pattern that means the same to JavaScript without any flag but `u`, as JSON Schema asks. Undefined if there is none. */
export function toPortable(pattern: string): string | undefined {
  let isPortable = !needsBacktracking(pattern);
  let inSet = false;
  const portable = toJavaScript(pattern).replace(/\\.|\[\^?\]?|\(\?[^:<]|[\].]/gs, (token) => {
    if (token === '\\s') return inSet ? SPACE : `[${SPACE}]`;
    if (token === '\\S' && !inSet) return `[^${SPACE}]`;
    if (token === '\\S' || /^\[.*\]$/.test(token) || (token.startsWith('(') && !inSet)) isPortable = false;
    if (token === ']' || token.startsWith('[')) inSet = token !== ']';
    return token === '.' && !inSet ? '[\\s\\S]' : token;
  });
  try {
    new RegExp(portable, 'u');
  } catch {
    return undefined;
  }
  return isPortable ? portable : undefined;
}
