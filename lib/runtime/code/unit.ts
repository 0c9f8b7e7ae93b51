import { Code, js } from './code.js';

// V8 lets functions of equal source share what it learns about their data. A number keeps schemas apart.
let units = 0;

/** One piece of generated source: its functions, its names, and the objects that it refers to. */
export class Unit {
  private readonly references = new Map<unknown, Code>();
  private readonly functions: string[] = [];
  private lines: string[] = [];
  private names = 0;

  name(): Code {
    return new Code(`v${this.names++}`);
  }

  /** Objects and functions go in by reference, never as source. */
  ref(value: object): Code {
    if (!this.references.has(value)) this.references.set(value, new Code(`r${this.references.size}`));
    return this.references.get(value)!;
  }

  line(statement: Code): void {
    this.lines.push(statement.source);
  }

  /** Keeps a place for a statement that is known only later, but before the function ends. */
  reserve(): (statement: Code) => void {
    const { lines } = this;
    const index = lines.push('') - 1;
    return (statement) => void (lines[index] = statement.source);
  }

  /** Declares a variable. It is a `var`, so a result stays in reach after the block that made it. */
  local(value: Code = js`undefined`): Code {
    const name = this.name();
    this.line(js`var ${name} = ${value};`);
    return name;
  }

  block<Result>(head: Code, body: () => Result): Result {
    this.line(js`${head} {`);
    const result = body();
    this.line(js`}`);
    return result;
  }

  /** A block, and the statement that leaves it. */
  labelled<Result>(body: (leave: Code) => Result): Result {
    const label = this.name();
    return this.block(js`${label}:`, () => body(js`break ${label};`));
  }

  /** Emits a function beside the one in progress, and gives its name. */
  define(parameters: Code, body: () => void): Code {
    const name = this.name();
    const outer = this.lines;
    this.lines = [];
    // The parentheses make V8 compile it at once. A `const` would add a check to each use.
    this.block(js`var ${name} = (function (${parameters})`, body);
    this.functions.push(`${this.lines.join('\n')});`);
    this.lines = outer;
    return name;
  }

  /** Throws an EvalError where generating code is barred. */
  instantiate<Compiled>(main: Code): Compiled {
    const source = `'use strict'; // ${units++}\n${this.functions.join('\n')}\nreturn ${main.source};`;
    const names = Array.from(this.references.values(), (name) => name.source);
    return (new Function(names.join(), source) as (...values: unknown[]) => Compiled)(...this.references.keys());
  }
}
