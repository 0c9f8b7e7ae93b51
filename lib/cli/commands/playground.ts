import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../../errors/wording.js';
import type { SchemaFlags } from '../schemas.js';
import { CallError, writeOut } from '../terminal.js';
import type { Answer, Api } from '../workbench/api.js';
import { CONTRACT, METHODS, subcommand, TRUSTED } from './declare.js';

interface Flags extends SchemaFlags {
  port?: number;
  contract?: string;
}

type Site = (path: string, request: IncomingMessage) => Answer | Promise<Answer>;

const HOST = '127.0.0.1';
const USUAL_PORT = 4173;
const API = '/api/';

// The editor writes its own style sheets. Scripts come from here alone, and only the workbench may connect, to here.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const FORBIDDEN = { status: 403, body: 'Open the whole address that xjson playground printed.\n' };

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

async function staticSite(start: string): Promise<Site> {
  const files = [
    ['/', start, 'text/html'],
    ['/app.js', 'app.js', 'text/javascript'],
    ['/style.css', 'style.css', 'text/css'],
    ['/workbench.css', 'workbench.css', 'text/css'],
    ['/licenses.txt', 'licenses.txt', 'text/plain'],
  ] as const;
  const pages = new Map<string, Answer>();
  for (const [path, name, type] of files)
    pages.set(path, { status: 200, type, body: await readFile(new URL(`playground/${name}`, import.meta.url)) });
  return (path, { method }) =>
    method === 'GET' || method === 'HEAD' ? (pages.get(path) ?? { status: 404 }) : { status: 405 };
}

/** Another name for this address is a rebound one, and another origin is another site's page. */
function isOwn({ headers: { host, origin }, socket }: IncomingMessage): boolean {
  const hosts = [HOST, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  return hosts.includes(host!) && (origin === undefined || origin === `http://${host}`);
}

/** All of it lies under `root`, which is the token, so the page's relative addresses carry that along. */
function workbenchSite(root: string, pages: Site, api: Api): Site {
  const wanted = Buffer.from(root);
  return (whole, request) => {
    const [given, path] = [Buffer.from(whole.slice(0, root.length)), whole.slice(root.length - 1)];
    if (!isOwn(request) || given.length !== wanted.length || !timingSafeEqual(given, wanted)) return FORBIDDEN;
    return path.startsWith(API) ? api(path.slice(API.length), request) : pages(path, request);
  };
}

async function serve(folder: string | undefined, flags: Flags): Promise<void> {
  const { port } = flags;
  const needing = (['contract', 'trusted', 'methods'] as const).find((flag) => flags[flag] !== undefined);
  if (folder === undefined && needing) throw new CallError(`--${needing} needs a folder of schemas`);
  const api = folder === undefined ? undefined : await (await import('../workbench/api.js')).openApi(folder, flags);
  const root = api ? `/${randomBytes(24).toString('hex')}/` : '/';
  const site = api ? workbenchSite(root, await staticSite('workbench.html'), api) : await staticSite('index.html');

  const { createServer } = await import('node:http');
  const server = createServer(async (request, response) => {
    const { status, type = 'text/plain', body } = await site(request.url!.split('?')[0]!, request);
    response.writeHead(status, {
      'content-type': `${type}; charset=utf-8`,
      'content-security-policy': api ? `${POLICY}; connect-src 'self'` : POLICY,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'same-origin',
      'cache-control': 'no-store',
    });
    response.end(body);
  });
  const listen = (at: number): Promise<unknown> => once(server.listen(at, HOST), 'listening');
  await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port)).catch(
    (error: NodeJS.ErrnoException) => {
      throw new CallError(
        error.code === 'EADDRINUSE' ? `port ${port} is in use; choose another with --port` : messageOf(error),
      );
    },
  );
  const address = `http://${HOST}:${(server.address() as AddressInfo).port}${root}`;
  await writeOut(`The ${api ? 'workbench' : 'playground'} is at ${address}\nPress Ctrl+C to stop it.\n`);
}

export function addPlayground(program: Command): void {
  subcommand(
    program,
    'playground',
    "serve a page, on this machine only, for trying schemas or for editing a service's folder",
    'schemas --contract contract.json',
  )
    .argument('[folder]', 'schemas to open in the workbench')
    .option(...CONTRACT)
    .option(...TRUSTED)
    .option(...METHODS)
    .option('--port <port>', `${USUAL_PORT} by default, or any free one if that is taken`, readPort)
    .action(serve);
}
