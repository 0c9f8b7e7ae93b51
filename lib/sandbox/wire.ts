/**
 * How data crosses into and out of the sandbox: as one flat JSON array, so that no depth of data costs stack.
 * A scalar stands for itself; anything else starts with a small array that names its type.
 *
 * The source of this function also runs inside the sandbox, so it must refer to nothing outside itself.
 */
export function makeWire(): { pack(value: unknown): string; unpack(text: string): unknown } {
  const DEEPEST = 4096;

  function refuse(what: string): never {
    throw new TypeError(`only data can cross the sandbox, not ${what}`);
  }

  /** Adds the token of a value, and gives the members that follow it. */
  function open(value: unknown, tokens: unknown[]): readonly unknown[] | undefined {
    const type = typeof value;
    if (type === 'string' || type === 'boolean' || value === null) tokens.push(value);
    else if (type === 'number') {
      const isOrdinary = Number.isFinite(value) && !Object.is(value, -0);
      tokens.push(isOrdinary ? value : ['number', value === 0 ? '-0' : String(value)]);
    } else if (type === 'undefined' || type === 'bigint') tokens.push([type, String(value)]);
    else if (type !== 'object') refuse(`a ${type}`);
    else if (Array.isArray(value)) return container('Array', value, tokens);
    else {
      const tag = Object.prototype.toString.call(value).slice(8, -1);
      if (tag === 'Object') return container(tag, Object.entries(value as object).flat(), tokens);
      if (tag === 'Map') return container(tag, [...(value as Map<unknown, unknown>)].flat(), tokens);
      if (tag === 'Date') tokens.push([tag, String((value as Date).getTime())]);
      else if (tag === 'Uint8Array') tokens.push([tag, Array.from(value as Uint8Array, Number)]);
      else refuse(`a ${tag}`);
    }
    return undefined;
  }

  function container(tag: string, members: readonly unknown[], tokens: unknown[]): readonly unknown[] {
    tokens.push([tag, members.length]);
    return members;
  }

  function pack(value: unknown): string {
    const tokens: unknown[] = [];
    const lists: (readonly unknown[])[] = [[value]];
    const [positions, lengths] = [[0], [1]];
    for (let top = 0; top >= 0;) {
      if (positions[top] === lengths[top]) top--;
      else {
        const members = open(lists[top]![positions[top]!++], tokens);
        if (!members) continue;
        if (++top > DEEPEST) refuse('something that contains itself or is nested this deep');
        lists[top] = members;
        lengths[top] = members.length;
        positions[top] = 0;
      }
    }
    return JSON.stringify(tokens);
  }

  function pairs(members: readonly unknown[]): [string, unknown][] {
    const result: [string, unknown][] = [];
    for (let index = 0; index < members.length; index += 2) result.push([members[index] as string, members[index + 1]]);
    return result;
  }

  /** Reads from the end, so that the members of a container are ready when its token comes. */
  function unpack(text: string): unknown {
    const tokens = JSON.parse(text) as unknown[];
    const ready: unknown[] = [];
    for (let index = tokens.length - 1; index >= 0; index--) {
      const token = tokens[index];
      if (typeof token !== 'object' || token === null) {
        ready.push(token);
        continue;
      }
      const tag = (token as unknown[])[0];
      const detail = (token as unknown[])[1];
      if (tag === 'Array' || tag === 'Object' || tag === 'Map') {
        const members = ready.splice(ready.length - (detail as number)).reverse();
        ready.push(
          tag === 'Array' ? members : tag === 'Map' ? new Map(pairs(members)) : Object.fromEntries(pairs(members)),
        );
      } else if (tag === 'number') ready.push(Number(detail));
      else if (tag === 'bigint') ready.push(BigInt(detail as string));
      else if (tag === 'Date') ready.push(new Date(Number(detail)));
      else ready.push(tag === 'Uint8Array' ? Uint8Array.from(detail as number[]) : undefined);
    }
    return ready[0];
  }

  return { pack, unpack };
}
