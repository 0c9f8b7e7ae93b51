import { BadText } from '../fault.js';

function literal(character: string): string {
  if (/[\w ]/.test(character)) return character;
  return /[$()*+.?[\\\]^{|}]/.test(character) ? `\\${character}` : `\\x{${character.codePointAt(0)!.toString(16)}}`;
}

function set(content: string): string {
  const members = [...content.matchAll(/\\?(.)(?:-\\?(.))?/gsu)].map(([, from = '', to]) => {
    const ends = to === undefined ? [from] : [from, to].sort((a, b) => a.codePointAt(0)! - b.codePointAt(0)!);
    return ends.map(literal).join('-');
  });
  return `[${members.join('')}]`;
}

/** The regular expression for a glob: `*`, `?`, `[a-z]` and `\x`, over the whole text. */
export function globToRegexp(glob: string): string {
  const body = glob.replace(/\*+|\[((?:\\.|[^\\\]])+)\]|\\?./gsu, (token, content: string | undefined) => {
    if (content !== undefined) return set(content);
    if (token === '[')
      throw new BadText('a "[" in a glob needs characters and a "]"; write \\[ for the bracket itself');
    if (token === '\\') throw new BadText('a glob cannot end in a lone backslash');
    return token.startsWith('*') ? '.*' : token === '?' ? '.' : literal(token.replace(/^\\/, ''));
  });
  return `^${body}$`;
}
