import { blameOf } from '../errors/blame.js';
import { DecodeError, PatchError, ValidationError } from '../errors/classes.js';
import { atPath } from '../errors/wording.js';

export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';

/** Problem details, as RFC 9457 has them. */
export interface Problem {
  type: 'about:blank';
  title: string;
  status: number;
  detail: string;
  errors: { pointer: string; detail: string; code: string; line?: number; column?: number }[];
}

const TITLES = {
  400: 'Bad Request',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
};

function problem(status: keyof typeof TITLES, detail: string, errors: Problem['errors']): Problem {
  return { type: 'about:blank', title: TITLES[status], status, detail, errors };
}

/** A JSON Pointer as a URI fragment, the form that RFC 9457 shows. */
function fragmentOf(pointer: string): string {
  return `#${encodeURI(pointer.replace(/\p{Cs}/gu, '\ufffd')).replaceAll('#', '%23')}`;
}

/** The answer for an error. What is the server's fault, such as a composer's error, gives a 500 that shows no data. */
export function toProblem(error: unknown): Problem {
  if (error instanceof DecodeError) {
    const { code, reason: detail, line, column } = error;
    const blame = blameOf(error);
    if (blame) return problem(blame === 'size' ? 413 : 415, detail, [{ pointer: '#', detail, code }]);
    return problem(400, error.message, [{ pointer: '#', detail, code, line, column }]);
  }
  if (error instanceof ValidationError && blameOf(error) !== 'program' && error.code !== 'UNKNOWN_NESTED') {
    const errors = error.issues.map(({ path, message, ...rest }) => ({
      pointer: fragmentOf(path),
      detail: message,
      ...rest,
    }));
    return problem(422, atPath(error.path, error.issues[0]!.message), errors);
  }
  if (error instanceof PatchError) {
    const { code, message: detail, path } = error;
    return problem(code === 'MALFORMED_PATCH' ? 400 : 409, detail, [{ pointer: fragmentOf(path), detail, code }]);
  }
  return problem(500, 'The server could not make a valid response.', []);
}
