/** Tells which conditions are the same test on the same value. */
import { isNumeric } from '../../json/value.js';
import { summarize } from '../../schema/print.js';
import type { Argument } from '../../schema/tree.js';
import type { Amount, Condition, Shape } from '../../shape/shape.js';
import type { Budget } from './budget.js';
import { MethodComparison } from './methods.js';
import { identityOf } from './terms.js';

/** Bounds on something that no shape shows are one family: what passes one level passes all below it. */
export interface Predicate {
  readonly family: number;
  readonly level: Amount;
}

type Placed = Condition & Required<Pick<Condition, 'node'>>;

interface Family {
  readonly number: number;
  /** Each agrees with all others, on the values that both of their shapes hold. */
  readonly members: Placed[];
}

const SIGNS: Partial<Record<string, 1 | -1>> = { '-min': 1, '-xmin': 1, '-max': -1, '-xmax': -1 };

const optionOf = ({ node, test }: Placed): Argument | undefined => node.options.find((option) => option === test);

export class Conditions {
  private readonly known = new Map<object, Predicate>();
  private readonly families = new Map<string, Family[]>();
  /** The families that go by their parts, and so need no look at their methods. */
  private readonly named = new Map<string, number>();
  private count = 0;

  constructor(private readonly budget: Budget) {}

  predicateOf(condition: Condition, shape: Shape): Predicate {
    // One that no method stands behind is like no other.
    const owner = condition.node ? condition : shape;
    if (!this.known.has(owner)) {
      this.known.set(owner, condition.node ? this.place(condition as Placed) : { family: this.count++, level: 0 });
    }
    return this.known.get(owner)!;
  }

  private place(condition: Placed): Predicate {
    const option = optionOf(condition);
    const given = option ? option.value : condition.test;
    // The bounds of a decimal are text. So few digits keep their order as doubles.
    const test =
      option && SIGNS[option.name] && typeof given === 'string' && /^-?[\d.]{1,15}$/.test(given)
        ? Number(given)
        : given;
    const sign = option && isNumeric(test) && condition.seesResult ? SIGNS[option.name] : undefined;
    // The reason for a test may quote its message, which is free to change.
    const reason = condition.seesResult && test !== undefined ? '' : condition.reason;
    const outline = condition.seesResult || condition.parts ? condition.node.name : summarize(condition.node, 1);
    const name = JSON.stringify([
      outline,
      reason,
      condition.setting,
      option?.name,
      sign ?? [test].flat().map(identityOf),
    ]);
    this.budget.spend(5 + name.length / 16);

    if (condition.parts)
      return { family: this.named.get(name) ?? this.named.set(name, this.count++).get(name)!, level: 0 };
    const families = this.families.get(name) ?? this.families.set(name, []).get(name)!;
    let family = families.find((each) => this.joins(each, condition));
    if (!family) families.push((family = { number: this.count++, members: [condition] }));
    return { family: family.number, level: !sign ? 0 : sign > 0 ? (test as Amount) : -(test as Amount) };
  }

  private joins({ members }: Family, condition: Placed): boolean {
    const { node, test, seesResult, reads } = condition;
    for (const member of members) {
      const tested = [optionOf(member), optionOf(condition)] as const;
      // A test that is no option says all that the method's own words would.
      const ignoresWords = seesResult && test !== undefined && !tested[0];
      const comparison = new MethodComparison(this.budget);
      if (!comparison.areAlike(member.node, node, seesResult ? 'result' : 'whole', { tested, ignoresWords, reads }))
        return false;
      // It then agrees with all that this member does.
      if (!comparison.hasSkippedFields) return true;
    }
    members.push(condition);
    return true;
  }
}
