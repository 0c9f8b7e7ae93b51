/** What shapes leave to a condition, the same schema can often tell when it is run the other way. */
import { alternativesOf } from '../../shape/members.js';
import { isOnlyNull } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';
import { reverseOf } from '../sample/reverse.js';

const ISO_MOMENT = /^[\d+-]+T[\d:]{8}\.\d{3}Z$/;

/** Tells values that a composer cannot have written, as they are not in its form of a date or of bytes. */
export class Forms {
  private readonly tests = new Map<Shape, ((value: unknown) => boolean) | undefined>();

  constructor(private readonly composer: unknown) {}

  isForeign(written: Shape, value: unknown): boolean {
    if (!this.tests.has(written)) this.tests.set(written, this.testOf(written));
    return value !== undefined && value !== null && this.tests.get(written)?.(value) === false;
  }

  private testOf(written: Shape): ((value: unknown) => boolean) | undefined {
    const [shape, ...others] = alternativesOf(written).filter((each) => !isOnlyNull(each));
    const node = shape?.format === undefined || others.length > 0 ? undefined : shape.conditions?.at(-1)?.node;
    const reader = node && reverseOf(this.composer, node);
    // Not every form can be read back.
    if (!reader || !shape!.specimens?.some((specimen) => reader.validate(specimen))) return undefined;
    // Such a date is read in many forms, but written in one.
    const isIso = shape!.format === 'date-time' && node.children.every(({ children }) => children.length === 0);
    return (value) => reader.validate(value) && (!isIso || ISO_MOMENT.test(String(value)));
  }
}
