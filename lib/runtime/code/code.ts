/** Fragments of JavaScript. Schema text never becomes code: all that is not a Code is quoted. */

export class Code {
  constructor(private readonly text: string) {}

  get source(): string {
    return this.text;
  }
}

type Literal = string | number | bigint | boolean | null | undefined;
export type Insert = Code | Literal;

function sourceOf(insert: Insert): string {
  if (insert instanceof Code) return insert.source;
  switch (typeof insert) {
    case 'string':
      return JSON.stringify(insert);
    case 'bigint':
      return `(${insert}n)`;
    case 'number':
      return insert < 0 || Object.is(insert, -0) ? `(-${-insert})` : String(insert);
    default:
      return insert === undefined ? 'undefined' : insert === null ? 'null' : insert ? 'true' : 'false';
  }
}

export function js(strings: TemplateStringsArray, ...inserts: Insert[]): Code {
  let source = strings[0]!;
  for (let index = 0; index < inserts.length; index++) source += sourceOf(inserts[index]) + strings[index + 1];
  return new Code(source);
}

export function joined(fragments: readonly Code[], separator: Code): Code {
  return new Code(fragments.map(({ source }) => source).join(separator.source));
}

/** A statement that leaves a method's code. It knows whether anything took it. */
export class Exit extends Code {
  isUsed = false;

  constructor(statement: Code) {
    super(statement.source);
  }

  override get source(): string {
    this.isUsed = true;
    return super.source;
  }
}

/** One of several constant texts: the first whose condition holds, or else the last, which has none. */
class Choice extends Code {
  constructor(
    readonly conditions: readonly Code[],
    readonly texts: readonly string[],
  ) {
    super('');
  }

  override get source(): string {
    const cases = this.conditions.map((condition, index) => js`${condition} ? ${this.texts[index]} : `.source);
    return `(${cases.join('')}${sourceOf(this.texts.at(-1))})`;
  }

  changed(change: (text: string) => string): Choice {
    return new Choice(this.conditions, this.texts.map(change));
  }
}

type Piece = string | Code;

/** Text that is put together at run time. It keeps its pieces, so that neighbouring constants merge. */
class Concatenation extends Code {
  constructor(readonly pieces: readonly Piece[]) {
    super('');
  }

  override get source(): string {
    return `(${this.pieces.map(sourceOf).join(' + ') || "''"})`;
  }
}

function merged(a: Piece | undefined, b: Piece): Piece | undefined {
  if (typeof a === 'string' && typeof b === 'string') return a + b;
  if (typeof a === 'string' && b instanceof Choice) return b.changed((text) => a + text);
  if (a instanceof Choice && typeof b === 'string') return a.changed((text) => text + b);
  return undefined;
}

/** Every part must be text when the code runs. */
export function concat(...parts: Piece[]): Code {
  const pieces: Piece[] = [];
  for (const piece of parts.flatMap((part) => (part instanceof Concatenation ? part.pieces : [part]))) {
    const both = merged(pieces.at(-1), piece);
    if (both !== undefined) pieces[pieces.length - 1] = both;
    else if (piece !== '') pieces.push(piece);
  }
  return new Concatenation(pieces);
}

export function choice(condition: Code, ifTrue: string, ifFalse: string): Code {
  return new Choice([condition], [ifTrue, ifFalse]);
}

/** `conditions` has one for each text but the last. */
export function choiceAmong(conditions: readonly Code[], texts: readonly string[]): Code {
  return new Choice(conditions, texts);
}

/** `text`, after a comma unless it `isFirst`. */
export function separated(isFirst: Code, text: Code): Code {
  return concat(choice(isFirst, '', ','), text);
}

/**
 * Like `separated` for members that all end alike, as objects do. Each join of two strings costs, so the end of one
 * member is written with the comma after it, and that of the last by `end`.
 */
export class Separator {
  private ending = '';

  constructor(private readonly isFirst: Code) {}

  before(text: Code): Code {
    const pieces = text instanceof Concatenation ? [...text.pieces] : [text];
    if (typeof pieces.at(-1) === 'string') this.ending = pieces.pop() as string;
    return concat(choice(this.isFirst, '', `${this.ending},`), ...pieces);
  }

  get end(): Piece {
    return this.ending && choice(this.isFirst, '', this.ending);
  }
}
