import { readFile } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { packagePath } from '../paths';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.wav': 'audio/wav',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

const HEADERS = {
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'X-Frame-Options': 'DENY',
  'Cache-Control': 'no-cache',
};

export function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { ...HEADERS, 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

export interface PageFile {
  readonly body: Buffer<ArrayBuffer>;
  readonly headers: Readonly<Record<string, string>>;
}

/** Gives the built renderer, and nothing else: a path is the page itself or one plain name under assets/. */
export async function readPageFile(pathname: string): Promise<PageFile | undefined> {
  const file = pathname === '/' ? 'index.html' : /^\/(assets\/\w[\w.-]*)$/.exec(pathname)?.[1];
  const type = CONTENT_TYPES[extname(file ?? '')];
  if (!file || !type) return undefined;
  const body = await readFile(packagePath('dist', 'renderer', file)).catch(() => undefined);
  return body && { body, headers: { ...HEADERS, 'Content-Type': type } };
}

export async function sendPageFile(pathname: string, response: ServerResponse): Promise<void> {
  const file = await readPageFile(pathname);
  if (file) response.writeHead(200, file.headers).end(file.body);
  else refuse(response, 404, 'There is no such file.');
}
