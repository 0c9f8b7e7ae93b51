import { DecodeError, type DecodeErrorCode } from '../errors/classes.js';
import { isExhaustion } from '../errors/exhaustion.js';
import { positionAt } from '../errors/position.js';
import { quote } from '../errors/wording.js';
import { startOf } from './bytes.js';
import { MOST_DIGITS } from './decimal.js';
import { diagnose, diagnoseString, diagnoseSurplus, diagnoseValue, type Diagnosis } from './diagnose.js';
import { readNumber } from './number.js';
import { Digits, keepingDigits } from './numeral.js';
import { type Fields, setOwn } from './value.js';
import * as scan from './scan.js';

export interface ParserSettings {
  readonly depth: number;
  readonly lastKeyWins?: boolean;
  /** Asked only for an error. */
  readonly redact?: () => boolean;
  readonly digits?: Digits;
}

// V8 keeps a slice of this length or more as a view, which holds the whole input in memory.
const SHORTEST_VIEW = 13;

/** The exact, explaining JSON parser. Subclasses choose what numbers and objects become. */
export class Parser {
  constructor(
    readonly text: string,
    private readonly settings: ParserSettings,
    public index = startOf(text),
  ) {}

  /** The one value that the text holds. */
  document(): unknown {
    const value = this.next();
    if (scan.skipSpace(this.text, this.index) < this.text.length) {
      this.fail('SYNTAX', diagnoseSurplus(this.text, this.index, this.redact));
    }
    return value;
  }

  /** The value at `index`, which then points past it. */
  next(): unknown {
    try {
      return this.value(this.settings.depth);
    } catch (error) {
      if (!isExhaustion(error)) throw error;
      return this.fail('LIMIT_EXCEEDED', { offset: this.index, reason: 'the data is too deep or too large to read' });
    }
  }

  protected value(room: number): unknown {
    switch (this.peek()) {
      case scan.QUOTE:
        return this.string();
      case scan.OPEN_OBJECT:
        return this.object(this.enter(room));
      case scan.OPEN_ARRAY:
        return this.array(this.enter(room));
      case 0x74:
        return this.literal('true', true);
      case 0x66:
        return this.literal('false', false);
      case 0x6e:
        return this.literal('null', null);
      default:
        return this.number();
    }
  }

  protected object(room: number): unknown {
    const object: Fields = {};
    this.members(
      (key) => Object.hasOwn(object, key),
      (key) => setOwn(object, key, this.value(room)),
    );
    return object;
  }

  protected members(isKnown: (key: string) => boolean, read: (key: string, offset: number) => void): void {
    if (this.take(scan.CLOSE_OBJECT)) return;
    do {
      if (this.peek() !== scan.QUOTE) this.expected('a key in double quotes');
      const offset = this.index;
      const key = this.string();
      if (!this.settings.lastKeyWins && isKnown(key)) {
        const reason = `${this.redact ? 'this key' : `the key ${quote(key)}`} stands twice in one object`;
        this.fail('DUPLICATE_KEY', { offset, reason });
      }
      if (!this.take(scan.COLON)) this.expected('":" after the key');
      read(key, offset);
    } while (this.take(scan.COMMA));
    if (!this.take(scan.CLOSE_OBJECT)) this.expected('"," or "}"');
  }

  protected array(room: number): unknown {
    const array: unknown[] = [];
    if (this.take(scan.CLOSE_ARRAY)) return array;
    do array.push(this.element(room, array.length));
    while (this.take(scan.COMMA));
    if (!this.take(scan.CLOSE_ARRAY)) this.expected('"," or "]"');
    return array;
  }

  protected element(room: number, _index: number): unknown {
    return this.value(room);
  }

  protected number(): unknown {
    const { text, index: offset } = this;
    const end = scan.skipNumber(text, offset);
    if (end === scan.BROKEN || /\d/.test(text.charAt(end)))
      this.fail('SYNTAX', diagnoseValue(text, offset, this.redact));
    const digits = text.slice(offset, end);
    const value = readNumber(digits);
    if (value === undefined && /^-?\d+$/.test(digits)) {
      this.fail('LIMIT_EXCEEDED', { offset, reason: `an integer can have at most ${MOST_DIGITS} digits` });
    }
    if (value === undefined) this.fail('SYNTAX', { offset, reason: 'this number is too large for a double' });
    this.index = end;
    return keepingDigits(digits, value, this.settings.digits ?? Digits.none);
  }

  protected peek(): number {
    this.index = scan.skipSpace(this.text, this.index);
    return this.text.charCodeAt(this.index);
  }

  private string(): string {
    const { text, index: start } = this;
    const end = scan.skipString(text, start);
    if (end === scan.BROKEN) this.fail('SYNTAX', diagnoseString(text, start));
    this.index = end;
    const content = text.slice(start + 1, end - 1);
    const isReady = content.length < SHORTEST_VIEW && !content.includes('\\');
    return isReady ? content : (JSON.parse(text.slice(start, end)) as string);
  }

  private literal(word: string, value: unknown): unknown {
    if (!this.text.startsWith(word, this.index)) this.fail('SYNTAX', diagnoseValue(this.text, this.index, this.redact));
    this.index += word.length;
    return value;
  }

  private enter(room: number): number {
    if (room <= 0) {
      const reason = `the data is nested more than ${this.settings.depth} levels deep`;
      this.fail('LIMIT_EXCEEDED', { offset: this.index, reason });
    }
    this.index++;
    return room - 1;
  }

  private take(unit: number): boolean {
    if (this.peek() !== unit) return false;
    this.index++;
    return true;
  }

  private get redact(): boolean {
    return this.settings.redact?.() ?? false;
  }

  private expected(what: string): never {
    return this.fail('SYNTAX', diagnose(this.text, this.index, what, this.redact));
  }

  private fail(code: DecodeErrorCode, { reason, offset }: Diagnosis): never {
    throw new DecodeError(code, reason, positionAt(this.text, offset), offset);
  }
}
