import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { isCanFrame, type Payload } from '#shared/protocols/protocol';
import { LinkFault, type Connect } from '../reconnect';
import { networkFault, requireEndpoint } from './faults';

const CONNECT_TIMEOUT_MS = 3000;

/** A device that loses power says no goodbye. Only a probe finds that the connection is dead. */
const PROBE_AFTER_MS = 2000;

/** gpsd greets each client, and then sends nothing until it is asked. This asks for its receivers' sentences. */
const GPSD = { greeting: '{"class":"VERSION"', watch: '?WATCH={"enable":true,"nmea":true};\n' };

/** Nothing is queued for a peer that has stopped reading. */
function write(socket: Socket, payload: Payload): boolean {
  if (isCanFrame(payload) || !socket.writable || socket.writableNeedDrain) return false;
  socket.write(payload);
  return true;
}

function answerGpsd(socket: Socket): void {
  let opening = '';
  socket.on('data', function listen(bytes: Buffer) {
    opening += bytes.toString('latin1', 0, GPSD.greeting.length);
    if (opening.length < GPSD.greeting.length) return;
    socket.off('data', listen);
    if (opening.startsWith(GPSD.greeting)) socket.write(GPSD.watch);
  });
}

export function tcpClient(address: string): Connect {
  return async ({ receive, lost, signal }) => {
    const socket = connect({ ...requireEndpoint(address), noDelay: true, timeout: CONNECT_TIMEOUT_MS });
    socket.on('timeout', () => lost(networkFault(address, { code: 'ETIMEDOUT' })));
    socket.on('error', (error) => lost(networkFault(address, error)));
    socket.on('close', () => lost(new LinkFault(`${address} closed the connection`)));
    try {
      await once(socket, 'connect', { signal });
    } catch (error) {
      socket.destroy();
      throw error;
    }
    socket.setTimeout(0).setKeepAlive(true, PROBE_AFTER_MS);
    socket.on('data', (bytes: Buffer) => receive(new Uint8Array(bytes)));
    answerGpsd(socket);
    return {
      send: (payload) => write(socket, payload),
      check: () => undefined,
      close: () => Promise.resolve(void socket.destroy()),
    };
  };
}

/** Serves every link that connects to this address. */
export function tcpServer(address: string): Connect {
  return async ({ receive, lost }) => {
    const clients = new Set<Socket>();
    const server = createServer({ noDelay: true }, (client) => {
      clients.add(client);
      client.on('data', (bytes: Buffer) => receive(new Uint8Array(bytes)));
      client.on('error', () => client.destroy()).on('close', () => clients.delete(client));
    });
    server.on('error', (error) => lost(networkFault(address, error)));
    await once(server.listen(requireEndpoint(address)), 'listening');
    return {
      send: (payload) => [...clients].filter((client) => write(client, payload)).length > 0,
      check: () => undefined,
      async close() {
        for (const client of clients) client.destroy();
        await once(server.close(), 'close');
      },
    };
  };
}
