/** A pattern, format, index or name in a schema is wrong. The engine adds where it stands. */
export class BadText extends Error {
  constructor(
    reason: string,
    readonly code: 'BAD_ARGUMENT' | 'LIMIT_EXCEEDED' | 'CODE_FORBIDDEN' = 'BAD_ARGUMENT',
  ) {
    super(reason);
  }
}
