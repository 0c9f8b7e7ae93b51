import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { type Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../../errors/wording.js';
import { CallError, writeOut } from '../terminal.js';
import { subcommand } from './declare.js';

const HOST = '127.0.0.1';
const USUAL_PORT = 4173;

const FILES = new Map([
  ['/', ['index.html', 'text/html']],
  ['/app.js', ['app.js', 'text/javascript']],
  ['/style.css', ['style.css', 'text/css']],
  ['/licenses.txt', ['licenses.txt', 'text/plain']],
]);

// The editor writes its own style sheets. Scripts come from here alone, and nothing may connect anywhere.
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

async function serve({ port }: { port?: number }): Promise<void> {
  const { createServer } = await import('node:http');
  const pages = new Map<string, { body: Buffer; type: string }>();
  for (const [path, [name, type]] of FILES) {
    pages.set(path, {
      body: await readFile(new URL(`playground/${name}`, import.meta.url)),
      type: `${type}; charset=utf-8`,
    });
  }
  const server = createServer((request, response) => {
    const page = pages.get(request.url!.split('?')[0]!);
    const status = !['GET', 'HEAD'].includes(request.method!) ? 405 : page ? 200 : 404;
    response.writeHead(status, {
      'content-type': page?.type ?? 'text/plain',
      'content-security-policy': POLICY,
      'x-content-type-options': 'nosniff',
    });
    response.end(status === 200 ? page!.body : undefined);
  });
  const listen = (at: number): Promise<unknown> => once(server.listen(at, HOST), 'listening');
  await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(port)).catch(
    (error: NodeJS.ErrnoException) => {
      throw new CallError(
        error.code === 'EADDRINUSE' ? `port ${port} is in use; choose another with --port` : messageOf(error),
      );
    },
  );
  await writeOut(
    `The playground is at http://${HOST}:${(server.address() as AddressInfo).port}/\nPress Ctrl+C to stop it.\n`,
  );
}

export function addPlayground(program: Command): void {
  subcommand(
    program,
    'playground',
    'serve a page, on this machine only, for trying schemas in a browser',
    '--port 8080',
  )
    .option('--port <port>', `${USUAL_PORT} by default, or any free one if that is taken`, readPort)
    .action(serve);
}
