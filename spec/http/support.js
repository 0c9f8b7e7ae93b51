import { once } from 'node:events';
import express5 from 'express';
import express4 from 'express4';

export const JSON_TYPE = 'application/json';
export const FORM_TYPE = 'application/x-www-form-urlencoded';
export const PROBLEM_TYPE = 'application/problem+json; charset=utf-8';
export const EXPRESSES = Object.entries({ 'Express 4': express4, 'Express 5': express5 });

export const post = (body, type = JSON_TYPE, headers = {}) => ({
  method: 'POST',
  body,
  duplex: 'half',
  headers: { ...(type && { 'content-type': type }), ...headers },
});

export async function listening(app) {
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const send = (path, init) => fetch(`http://127.0.0.1:${port}${path}`, init);
  return { port, send, close: () => server.close().closeAllConnections() };
}

/** Gives `listening`, for servers that are closed after each test of the suite that calls this. */
export function useServers() {
  const servers = [];
  afterEach(() => servers.splice(0).forEach((server) => server.close()));
  return async (app) => servers[servers.push(await listening(app)) - 1];
}

export const rejection = (promise) =>
  Promise.resolve(promise).then(
    () => Promise.reject(new Error('nothing was rejected')),
    (error) => error,
  );
