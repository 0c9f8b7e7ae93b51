import { arrayOf, STRING } from '../../shape/sets.js';
import type { Shape } from '../../shape/shape.js';

const INTEGER: Shape = { kind: 'number', isInteger: true };

const object = (required: Record<string, Shape>, optional: Record<string, Shape> = {}): Shape => ({
  kind: 'object',
  fields: Object.entries({ ...required, ...optional }).map(([key, shape]) => ({
    key,
    shape,
    isRequired: key in required,
  })),
});

const pointer = { ...STRING, description: 'A JSON Pointer into the refused part, as a URI fragment.' };
const errors = arrayOf(object({ pointer, detail: STRING, code: STRING }, { line: INTEGER, column: INTEGER }));
const problem = {
  ...object({ type: STRING, title: STRING, status: INTEGER, detail: STRING, errors }),
  description: 'Problem details, as RFC 9457 has them.',
};

/** What `toProblem` gives. */
export const PROBLEM: Shape = { kind: 'reference', name: 'Problem', isLinked: true, target: () => problem };
