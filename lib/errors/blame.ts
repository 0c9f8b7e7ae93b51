/** Who is at fault for an error, where its class and code do not tell. It decides the HTTP status. */
export type Blame = 'size' | 'format' | 'program';

const BLAME = Symbol.for('xjson-ts.blame');

export function blaming<Failure extends Error>(blame: Blame, error: Failure): Failure {
  return Object.defineProperty(error, BLAME, { value: blame });
}

export function blameOf(error: object): Blame | undefined {
  return (error as { [BLAME]?: Blame })[BLAME];
}
