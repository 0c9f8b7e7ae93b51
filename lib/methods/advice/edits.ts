/** The options of `string` and `stringop`, which count only for those that follow them. */
import { quote } from '../../errors/wording.js';
import type { Argument, KindValues } from '../../schema/tree.js';
import { STRING_OPTIONS } from '../scalars/string-checks.js';
import { EDIT_OPTIONS } from '../shared/edits.js';
import type { Advice, Inspection } from './advice.js';
import { wordAt } from './words.js';

const COMPARISONS = ['-equal', '-before', '-xbefore', '-behind', '-xbehind'];
const LENGTHS = ['-min', '-max', '-xmin', '-xmax', '-multipleof'];
const POSITIONS = LENGTHS.map((name) => `${name}pos`);
const SEARCHES = ['-first', '-last'];
const CASE_EDITS = ['-tolower', '-toupper', '-totitle'];
const EDITS = [...Object.keys(EDIT_OPTIONS), '-reverse', '-transform'];
const READERS = ['-is', '-match', '-regexp', '-test', ...COMPARISONS, ...SEARCHES];
const MOST_OPTIONS = 200;

/** For each setting, the options that heed it, and those that end it. */
const SETTINGS: Readonly<Record<string, readonly [heeding: readonly string[], ending: readonly string[]]>> = {
  '-nocase': [['-regexp', '-match', '-map', ...COMPARISONS], ['-case']],
  '-start': [['-regexp', ...SEARCHES], ['-start']],
  '-clength': [COMPARISONS, ['-clength']],
};

function isFollowed(
  options: readonly Argument[],
  index: number,
  by: readonly string[],
  until: readonly string[],
): boolean {
  const next = options.slice(index + 1).find(({ name }) => by.includes(name) || until.includes(name));
  return next !== undefined && by.includes(next.name);
}

function checkValue(it: Inspection, option: Argument): void {
  const { name, value } = option;
  if (
    name.startsWith('-trim') &&
    /^(?:true|yes|both|all|(?:white)?spaces?)$|[a-z0-9]-[a-z0-9]|^\[.+\]$|\\[swd]|^(['"])[^'"]+\1$/i.test(
      value as string,
    )
  ) {
    it.warn(
      'FOREIGN_SYNTAX',
      `${name} takes the characters themselves, so this trims each one of ${quote(value as string)}; write ${name} {} for white space, and use regsub for a pattern`,
      option,
    );
  }
  const [first, last] = name in EDIT_OPTIONS && option.kind === 'words' ? (value as string[]) : [];
  if (Number(first) > Number(last) || Number(last) < 0) {
    it.warn(
      name === '-range' ? 'DATA_DROPPED' : 'NO_EFFECT',
      'this range is always empty; it is the first index and then the last, which may count from the end, as in {0 end-1}',
      option,
    );
  } else if (Number(first) < 0) {
    it.warn(
      'FOREIGN_SYNTAX',
      'a negative index lies before the start of the text; the last character is end, and the last four are {end-3 end}',
      option,
    );
  }
  if (name !== '-map' || (value as unknown[]).length > MOST_OPTIONS) return;
  const sought = (value as KindValues['pairs']).map(([from]) => from);
  for (const [index, from] of sought.entries()) {
    const earlier = sought.slice(0, index).find((each) => from.startsWith(each));
    if (earlier === undefined) continue;
    const fix = earlier === from ? 'take one of them out' : 'put the longer one first';
    return it.warn(
      'UNREACHABLE',
      `the pair for ${quote(from)} is never reached, as ${quote(earlier)} comes first and wins; ${fix}`,
      option,
    );
  }
}

/** What holds for both methods. */
function checkOptions(it: Inspection, options: readonly Argument[]): void {
  for (const [index, option] of options.entries()) {
    const { name, value } = option;
    if (typeof value === 'string' && Object.hasOwn(STRING_OPTIONS, value) && wordAt(option.place)?.style === 'bare') {
      it.warn(
        'NO_EFFECT',
        `${value} is taken as the value of ${name}, and not as an option; give ${name} its own, such as {}`,
        option,
      );
    }
    checkValue(it, option);
    const setting = SETTINGS[name];
    if (!setting || value === '' || value === 0 || isFollowed(options, index, ...setting)) continue;
    const heeding = setting[0].filter((each) => each in it.node.signature.options).slice(0, 4);
    it.warn(
      'NO_EFFECT',
      `${name} does nothing here, as it counts only for the options after it; put it before the one that it is meant for (${heeding.join(', ')})`,
      option,
    );
  }
}

export const stringChecks: Advice = (it) => {
  const options = it.node.options.slice(0, MOST_OPTIONS);
  if (options.length < it.node.options.length) return;
  checkOptions(it, options);
  for (const [index, option] of options.entries()) {
    const { name } = option;
    const before = options.slice(0, index).map((each) => each.name);
    const keepsLength = CASE_EDITS.includes(name) || name === '-reverse';
    if (
      EDITS.includes(name) &&
      !isFollowed(options, index, keepsLength ? READERS : [...READERS, ...LENGTHS], ['-and'])
    ) {
      const fix = name in EDIT_OPTIONS ? `stringop ${name} … string` : 'convert or apply';
      it.warn(
        'NO_EFFECT',
        `${name} does nothing here: string edits only a test copy for the checks after it, and gives the text unchanged; to change the text, use ${fix}`,
        option,
      );
    } else if (SEARCHES.includes(name) && !isFollowed(options, index, POSITIONS, SEARCHES)) {
      it.warn(
        'NO_EFFECT',
        `${name} does nothing here, as it only finds a position; add -minpos 0 after it to demand the text, or use -match`,
        option,
      );
    } else if (POSITIONS.includes(name) && !before.some((each) => SEARCHES.includes(each))) {
      it.warn('NO_EFFECT', `${name} has no position to check; put -first TEXT or -last TEXT before it`, option);
    }
  }
  const isNumber = options.some(
    ({ name, value }) => name === '-is' && /^(?:integer|wideinteger|double)$/.test(value as string),
  );
  const isTooLong = ({ name, value }: Argument): boolean =>
    /^-x?m(?:in|ax)$/.test(name) && (value as number) > (name.endsWith('min') ? 15 : 40);
  const bound = options.find(isTooLong);
  if (isNumber && bound) {
    it.warn(
      'NO_EFFECT',
      `${bound.name} bounds the length of a string, and not the number that it spells; use coerce {integer ${bound.name} …}`,
      bound,
    );
  }
};

export const stringEdits: Advice = (it) => {
  const { options } = it.node;
  if (options.length > MOST_OPTIONS) return;
  checkOptions(it, options);
  const inner = it.node.children[0]!;
  if (!options.some(({ name }) => name in EDIT_OPTIONS) && it.methodOf(inner) === 'string' && !it.isFaulted(it.node)) {
    it.warn(
      'NO_EFFECT',
      'this stringop does nothing, as it has no edit; its options stand before its schema, as in stringop -trim {} string',
    );
  }
};

/** Braces keep a backslash, and only a regular expression reads it later. */
export function bracedEscapes(...names: string[]): Advice {
  return (it) => {
    for (const argument of [...it.node.options, ...it.node.args].filter(({ name }) => names.includes(name))) {
      const word = wordAt(argument.place);
      const escape =
        word?.style === 'braced' && /(?<![\\:])\\(?:[nrt](?![a-z]{2})|u[\da-fA-F]{4})/.exec(word.text)?.[0];
      if (escape)
        it.warn(
          'LOST_ESCAPE',
          `braces keep ${escape} as typed, backslash and all; for the character, use double quotes: "${escape}"`,
          argument,
        );
    }
  };
}

export const separators: Advice = (it) => {
  const argument = it.node.args[0]!;
  if (/^\/.+\/$|\\[s|.,]|^\[.{2,}\][+*]?$/.test((argument.value as string).slice(0, 100))) {
    it.warn(
      'FOREIGN_SYNTAX',
      'the separator is plain text, and no regular expression; give the characters themselves, and -trim for white space around them',
      argument,
    );
  }
};
