import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { isIP, type AddressInfo } from 'node:net';
import { networkInterfaces } from 'node:os';
import { WebSocketServer, type WebSocket } from 'ws';
import { InputError, messageOf } from '#shared/errors';
import { GIVE_UP_AFTER_MS, MAX_PAGE_MESSAGE } from '#shared/ipc/messages';
import type { Core } from '../core/core';
import { accessOf, comesFromOurPage, urlOf, type Tokens } from './access';
import { refuse, sendPageFile } from './page-files';

const MAX_CLIENTS = 32;

/** A client that asks for things and reads no answers is dropped once this much waits for it. */
const MAX_UNSENT_BYTES = 64 * 1024 * 1024;

/** A tablet that has walked out of range never closes its socket. It reconnects if it comes back. */
const DROP_AFTER_SILENCE_MS = 30_000;

const LISTEN_ERRORS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is in use',
  EACCES: 'this user may not use that port',
  EADDRNOTAVAIL: 'that is not an address of this machine',
  ENOTFOUND: 'no such host is known',
};

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface Listener {
  readonly port: number;
  urlWith(token: string): string;
  /** Cuts off every page that holds a token which is no longer among these. */
  renew(tokens: Tokens): void;
  /** Requests are turned away until this is called. */
  carry(core: Core): void;
  close(): Promise<void>;
}

/** Takes the port first, so that a port in use is reported before any run begins. */
export async function listen({ host, port }: Address, tokens: Tokens): Promise<Listener> {
  let carried: Core | undefined;
  const requests = new WeakMap<WebSocket, IncomingMessage>();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_PAGE_MESSAGE });

  const server = createServer((request, response) => {
    const pathname = urlOf(request)?.pathname ?? '';
    if (!comesFromOurPage(request, host)) refuse(response, 403, 'The Host or Origin is not this server.');
    else if (request.method !== 'GET' && request.method !== 'HEAD')
      refuse(response, 405, 'Only GET is served.');
    else if (pathname === '/' && !accessOf(request, tokens))
      refuse(response, 401, 'Open the whole URL, with its token.');
    else void sendPageFile(pathname, response);
  });

  server.on('upgrade', (request, socket, head) => {
    socket.on('error', () => socket.destroy());
    const core = carried;
    const access = comesFromOurPage(request, host) ? accessOf(request, tokens) : undefined;
    // Viewers can never use up the places of those who may have an engine to stop.
    const hasRoom = sockets.clients.size < MAX_CLIENTS * (access === 'control' ? 2 : 1);
    if (!core || !access || !hasRoom) socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n');
    else
      sockets.handleUpgrade(request, socket, head, (page) => {
        requests.set(page, request);
        attach(core, page, request, access === 'view');
      });
  });

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const reason = LISTEN_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
    throw new InputError(`cannot listen on ${host} port ${port}: ${reason}`);
  }

  const taken = (server.address() as AddressInfo).port;
  return {
    port: taken,
    urlWith: (token) => `http://${reachableName(host)}:${taken}/?token=${token}`,
    renew: (renewed) => {
      tokens = renewed;
      for (const page of sockets.clients) {
        const request = requests.get(page);
        if (!request || !accessOf(request, tokens)) page.terminate();
      }
    },
    carry: (core) => (carried = core),
    close: async () => {
      for (const page of sockets.clients) page.terminate();
      server.closeAllConnections();
      await once(server.close(), 'close');
    },
  };
}

function attach(core: Core, socket: WebSocket, request: IncomingMessage, viewOnly: boolean): void {
  const label = `Browser at ${request.socket.remoteAddress ?? 'an unknown address'}`;
  const page = core.connect(label, viewOnly, (json) => {
    if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
    else socket.send(json);
  });
  const watch = setInterval(() => {
    if (page.client.silentForMs() > DROP_AFTER_SILENCE_MS) socket.terminate();
  }, 1000);

  let acknowledges = false;
  socket.on('message', (data: Buffer) => {
    // A network that comes back still delivers what it held, though the page has told its user that it was lost.
    if (!viewOnly && acknowledges && page.client.silentForMs() > GIVE_UP_AFTER_MS) socket.terminate();
    if (socket.readyState !== socket.OPEN) return;
    if (!page.receive(data.toString())) socket.close(1008, 'That is not a Crosscheck message.');
    acknowledges ||= page.client.silentForMs() === 0;
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    clearInterval(watch);
    page.close();
  });
}

/** "Every address" is not one that a tablet can open, so name the machine's own. */
function reachableName(host: string): string {
  if (host !== '0.0.0.0' && host !== '::') return isIP(host) === 6 ? `[${host}]` : host;
  const addresses = Object.values(networkInterfaces()).flat();
  return addresses.find((entry) => entry?.family === 'IPv4' && !entry.internal)?.address ?? '127.0.0.1';
}
