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

/** Text that is put together at run time. It keeps its pieces, so that neighbouring constants merge. */
class Concatenation extends Code {
  constructor(readonly pieces: readonly (string | Code)[]) {
    super('');
  }

  override get source(): string {
    const pieces = typeof this.pieces[0] === 'string' ? this.pieces : ['', ...this.pieces];
    return `(${pieces.map(sourceOf).join(' + ')})`;
  }
}

const piecesOf = (part: string | Code): readonly (string | Code)[] =>
  part instanceof Concatenation ? part.pieces : [part];

export function concat(...parts: (string | Code)[]): Code {
  const pieces: (string | Code)[] = [];
  for (const piece of parts.flatMap(piecesOf)) {
    const last = pieces.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') pieces[pieces.length - 1] = last + piece;
    else if (piece !== '') pieces.push(piece);
  }
  return new Concatenation(pieces);
}

/** `text` led by one of two constants, which merges with the text's own start. */
export function ledBy(condition: Code, ifTrue: string, ifFalse: string, text: Code): Code {
  const [first, ...rest] = piecesOf(text);
  const lead = (start: string): Code => js`(${condition} ? ${ifTrue + start} : ${ifFalse + start})`;
  return typeof first === 'string' ? concat(lead(first), ...rest) : concat(lead(''), text);
}
