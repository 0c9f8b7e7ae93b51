import { grow } from '../../runtime/charges.js';
import type { GivenOption } from '../../runtime/method.js';
import type { Failure } from '../../runtime/outcome.js';
import type { Run } from '../../runtime/run.js';
import type { Site } from '../../runtime/site.js';
import { toLower, toTitle, toUpper } from '../../text/characters.js';
import { changeRange, cutTo, type Edit, mapPairs, readRange, trim } from '../../text/edits.js';
import { BadText } from '../../text/fault.js';

export const CASE_OPTIONS = { '-nocase': 'flag', '-case': 'flag' } as const;

export const EDIT_OPTIONS = {
  '-map': 'pairs',
  '-range': 'words',
  '-tolower': 'words',
  '-toupper': 'words',
  '-totitle': 'words',
  '-trim': 'text',
  '-trimleft': 'text',
  '-trimright': 'text',
} as const;

export type EditOption = GivenOption<typeof EDIT_OPTIONS>;

function editOf({ name, value }: EditOption, ignoreCase: boolean): Edit {
  switch (name) {
    case '-map':
      if (value.some(([from]) => from === '')) throw new BadText('-map cannot replace the empty string');
      return mapPairs(value, ignoreCase);
    case '-range':
      return cutTo(readRange(value));
    case '-tolower':
      return changeRange(readRange(value), toLower);
    case '-toupper':
      return changeRange(readRange(value), toUpper);
    case '-totitle':
      return changeRange(readRange(value), toTitle);
    default:
      return trim(value, name === '-trim' ? 'both' : name === '-trimleft' ? 'left' : 'right');
  }
}

export type Editor = (text: string, run: Run) => string | Failure;

export function editor(site: Site, option: EditOption, ignoreCase: boolean): Editor {
  const edit = site.reading(option, () => editOf(option, ignoreCase));
  const longest = option.name === '-map' ? option.value.reduce((most, [from]) => Math.max(most, from.length), 0) : 0;
  return (text, run) => grow(site, run, text, (room) => edit(text, room), 1 + longest / 8);
}
