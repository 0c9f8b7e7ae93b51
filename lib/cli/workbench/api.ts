/** The workbench over HTTP. Whoever gets here has shown the token. */
import type { IncomingMessage } from 'node:http';
import { resolve } from 'node:path';
import { Collector } from '../../engine/classes.js';
import { DecodeError, ValidationError } from '../../errors/classes.js';
import { messageOf, printable } from '../../errors/wording.js';
import { readChunks } from '../../http/request.js';
import { readContractFile } from '../contract-file.js';
import { isFolder } from '../files.js';
import { type SchemaFlags, SchemaLoader } from '../schemas.js';
import { CallError } from '../terminal.js';
import type { Calls } from './protocol.js';
import { Store } from './store.js';
import { Workbench } from './workbench.js';

export interface Answer {
  readonly status: number;
  readonly type?: string;
  readonly body?: string | Uint8Array;
}

export type Api = (call: string, request: IncomingMessage) => Promise<Answer>;

const LARGEST_CALL = 32 * 1024 * 1024;
const EDITS = 'edits {array {object {file string text string version string}}}';
const TRIAL = 'name string direction {enum {collect compose}} data {optional string}';

const FIELDS: Record<keyof Calls, string> = {
  folder: '',
  run: `${EDITS} ${TRIAL}`,
  sample: `${EDITS} ${TRIAL} turn integer`,
  review: EDITS,
  save: `${EDITS} isConfirmed boolean`,
};

const json = (status: number, value: unknown): Answer => ({
  status,
  type: 'application/json',
  body: JSON.stringify(value),
});

export async function openApi(directory: string, flags: SchemaFlags & { contract?: string }): Promise<Api> {
  if (!(await isFolder(directory))) throw new CallError(`${printable(directory)}: the workbench opens a folder`);
  const contract = flags.contract === undefined ? undefined : await readContractFile(flags.contract);
  const loader = await SchemaLoader.create({ ...flags, allErrors: true });
  const workbench: Calls = new Workbench(new Store(resolve(directory)), loader, contract);
  if ((await workbench.folder({})).files.length === 0)
    throw new CallError(`${printable(directory)}: the folder holds no schema`);
  const collectors = new Map(Object.entries(FIELDS).map(([call, text]) => [call, new Collector(`object {${text}}`)]));

  return async (call, request) => {
    const collector = collectors.get(call);
    if (!collector) return { status: 404 };
    if (request.method !== 'POST') return { status: 405 };
    if (request.headers['content-type']?.split(';')[0] !== 'application/json') return { status: 415 };
    try {
      const asked = collector.parse(await readChunks(request, LARGEST_CALL));
      return json(200, await workbench[call as keyof Calls](asked as never));
    } catch (error) {
      const isMalformed = error instanceof DecodeError || error instanceof ValidationError;
      return json(isMalformed ? 400 : 500, { message: messageOf(error) });
    }
  };
}
