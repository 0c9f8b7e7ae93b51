import { blameOf } from '../errors/blame.js';
import { DecodeError, PatchError, ValidationError } from '../errors/classes.js';
import { oneOf } from '../errors/options.js';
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

export interface RefusalOptions {
  /** `'throw'` hands a refusal to the application's error handler. By default it is answered with problem details. */
  errors?: 'respond' | 'throw';
}

export const REFUSAL_RULES = { errors: oneOf('respond', 'throw') };

/** What a handler says about the answer that it meant to give, and would be untrue of a 500 in its place. */
export const SUCCESS_HEADERS = [
  'cache-control',
  'cdn-cache-control',
  'surrogate-control',
  'expires',
  'etag',
  'last-modified',
  'location',
  'content-disposition',
  'content-encoding',
  'content-location',
  'content-range',
];

export const TITLES: Record<number, string> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  409: 'Conflict',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
};

function problem(status: number, detail: string, errors: Problem['errors']): Problem {
  return {
    type: 'about:blank',
    title: TITLES[status] ?? (status < 500 ? 'Client Error' : 'Server Error'),
    status,
    detail,
    errors,
  };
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
  // Hono's HTTPException is an answer that was thrown on purpose.
  if (error instanceof Error && 'getResponse' in error && 'status' in error && Number(error.status) >= 400) {
    return problem(Number(error.status), error.message, []);
  }
  return problem(500, 'The server could not make a valid response.', []);
}
