/** Whether two uses of a method do the same, from their trees. */
import type { Source } from '../../runtime/source.js';
import { nameOf, targetOf } from '../../schema/links.js';
import type { Argument, KindValues, SchemaNode } from '../../schema/tree.js';
import { glanceAt } from '../../shape/describer.js';
import type { Budget } from './budget.js';
import { identityOf } from './terms.js';

/** Options that only ever refuse. */
const CHECKS = ['-min', '-max', '-xmin', '-xmax', '-multipleof', '-unique', '-regexp', '-match', '-is'];

/** `whole`: they take and give the same. `result`: they give the same for the input that both take. */
type Measure = 'whole' | 'result';

/** What counts of the first pair of methods, in a question about one of their tests. */
interface Focus {
  /** The option that is the test, on each side. It counts, although it is a check. */
  readonly tested?: readonly [Argument | undefined, Argument | undefined];
  /** Only the schemas among the arguments count. */
  readonly ignoresWords?: boolean;
  /** Only these fields of the value count. */
  readonly reads?: readonly string[] | undefined;
}

/** Past the methods that stand for another schema, or only say something about theirs. */
function essenceOf(start: SchemaNode, measure: Measure): SchemaNode {
  const seen = new Set([start]);
  for (const node of seen) {
    const { keepsValue, testsResult } = node.signature;
    const name = nameOf(node)?.value as string | undefined;
    const isWrapper = keepsValue || (testsResult && measure === 'result');
    const next = isWrapper
      ? node.children.at(-1)
      : (targetOf(node) ?? (name === undefined ? undefined : node.source.lookUp(name)));
    if (!next || node.options.some((option) => option.name === '-null')) return node;
    seen.add(next);
  }
  return start;
}

/** Whether a refusal within it is always its own too. Else a check within it may decide which value it gives. */
function passesRefusals(node: SchemaNode): boolean {
  if (!node.signature.isBuiltIn) return false;
  if (node.children.length < 2) return true;
  const { kind, origin } = glanceAt(node).takes();
  return origin === node && (kind === 'object' || kind === 'array' || kind === 'map');
}

const isSameValue = (a: unknown, b: unknown): boolean =>
  a === b || (typeof a === 'object' && typeof b === 'object' && identityOf(a) === identityOf(b));

/** One question. Pairs that are met again count as alike, so that it ends on schemas that nest themselves. */
export class MethodComparison {
  /** One has fields that the other lacks, so a third may be like the one and unlike the other. */
  hasSkippedFields = false;
  private readonly pending: [SchemaNode, SchemaNode, Measure][] = [];
  private readonly met = {
    whole: new Map<SchemaNode, Set<SchemaNode>>(),
    result: new Map<SchemaNode, Set<SchemaNode>>(),
  };

  constructor(private readonly budget: Budget) {}

  areAlike(a: SchemaNode, b: SchemaNode, measure: Measure, { reads, ...focus }: Focus): boolean {
    if (!this.areAlikeHere(a, b, measure, focus)) return false;
    if (reads && measure === 'result' && this.pending.length === 1) {
      const [first, second, each] = this.pending.pop()!;
      if (!this.areAlikeHere(essenceOf(first, each), essenceOf(second, each), each, { reads })) return false;
    }
    for (const [first, second, each] of this.pending) {
      const [one, other] = [essenceOf(first, each), essenceOf(second, each)];
      const met = this.met[each].get(one) ?? this.met[each].set(one, new Set()).get(one)!;
      if (one === other || met.has(other)) continue;
      met.add(other);
      if (!this.areAlikeHere(one, other, each)) return false;
    }
    return true;
  }

  private areAlikeHere(
    a: SchemaNode,
    b: SchemaNode,
    asked: Measure,
    { tested, ignoresWords, reads }: Focus = {},
  ): boolean {
    this.budget.spend(5 + a.options.length + a.children.length);
    const [one, other] = [a, b].map(({ source }) => (source as Source).options);
    if (a.signature !== b.signature || one!.skipsNulls !== other!.skipsNulls || one!.init !== other!.init) return false;
    // What is left of a name is one that stands for a function, or for nothing.
    const name = nameOf(a)?.value as string | undefined;
    if (name !== undefined && (a.source as Source).nested(name) !== (b.source as Source).nested(name)) return false;

    const measure = asked === 'result' && passesRefusals(a) && passesRefusals(b) ? 'result' : 'whole';
    const [left, right] = [a, b].map(({ options }, side) =>
      options.filter((option) => measure === 'whole' || option === tested?.[side] || !CHECKS.includes(option.name)),
    );
    const isSameOption = (option: Argument, index: number): boolean => {
      const counterpart = right![index]!;
      if (option === tested?.[0] || counterpart === tested?.[1]) {
        return option === tested[0] && counterpart === tested[1] && option.name === counterpart.name;
      }
      return option.name === counterpart.name && this.areSameWords(option, counterpart, measure);
    };
    if (left!.length !== right!.length || !left!.every(isSameOption)) return false;
    return a.args.every((argument, index) => {
      const counterpart = b.args[index]!;
      if (argument.kind === 'fields') return this.areSameFields([a, b], [argument, counterpart], measure, reads);
      return (ignoresWords && argument.kind !== 'schema') || this.areSameWords(argument, counterpart, measure);
    });
  }

  private expect(left: readonly SchemaNode[], right: readonly SchemaNode[], measure: Measure): boolean {
    if (left.length !== right.length) return false;
    left.forEach((node, index) => this.pending.push([node, right[index]!, measure]));
    return true;
  }

  private areSameWords({ kind, value }: Argument, { value: other }: Argument, measure: Measure): boolean {
    if (kind === 'schema' || kind === 'schemas' || kind === 'cases') {
      return this.expect([value].flat(2) as SchemaNode[], [other].flat(2) as SchemaNode[], measure);
    }
    // A choice among strings gives its input, whichever they are.
    const areStrings = kind === 'values' && [value, other].flat().every((word) => typeof word === 'string');
    return (measure === 'result' && areStrings) || isSameValue(value, other);
  }

  private areSameFields(
    nodes: readonly SchemaNode[],
    args: readonly Argument[],
    measure: Measure,
    reads: Focus['reads'],
  ): boolean {
    const isObject = measure === 'result' && nodes.every((node) => glanceAt(node).takes().kind !== 'array');
    const renamed = nodes[0]!.options.flatMap(({ kind, value }) =>
      kind === 'pairs' ? (value as string[][]).flat() : [],
    );
    const counts = ([key]: readonly [string, SchemaNode]): boolean =>
      !reads || !isObject || reads.includes(key) || renamed.includes(key);
    const tables = args.map(({ value }) => new Map((value as KindValues['fields']).filter(counts)));
    // A field that one refuses and the other leaves out is in no result of both.
    const [left, right] = tables.map((table, side) => {
      const other = measure === 'result' ? glanceAt(nodes[1 - side]!).takes() : undefined;
      const isClosed =
        other?.kind === 'object' &&
        !other.rest &&
        !other.matching &&
        nodes[1 - side]!.options.every(({ kind }) => kind !== 'pairs');
      const isLeftOut = (node: SchemaNode): boolean =>
        glanceAt(node)
          .onMissing()
          .every((outcome) => outcome === 'optional');
      return [...table].filter(([key, node]) => tables[1 - side]!.has(key) || !isClosed || !isLeftOut(node));
    });
    this.hasSkippedFields ||= left!.length < tables[0]!.size || right!.length < tables[1]!.size;
    const [nodesLeft, nodesRight] = [left!, right!].map((fields) => fields.map(([, node]) => node));
    return left!.every(([key], index) => key === right![index]?.[0]) && this.expect(nodesLeft!, nodesRight!, measure);
  }
}
