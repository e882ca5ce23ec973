import { createSocket, type Socket } from 'node:dgram';
import { once } from 'node:events';
import { BlockList, isIPv6 } from 'node:net';
import { isCanFrame } from '#shared/protocols/protocol';
import type { Connect } from '../reconnect';
import { networkFault, requireEndpoint } from './faults';

/** A second of a busy receiver, so that none is lost while main is held up. */
const RECEIVE_BUFFER_BYTES = 1 << 20;

const familyOf = (address: string): 'ipv4' | 'ipv6' => (isIPv6(address) ? 'ipv6' : 'ipv4');
const socketFor = (host = ''): Socket => createSocket(isIPv6(host) ? 'udp6' : 'udp4');
const closed = (socket: Socket): Promise<void> => new Promise((resolve) => socket.close(resolve));

/** One IPv6 address has many spellings, which a list of addresses sees through. */
function matcherFor(sender: string): (address: string) => boolean {
  const list = new BlockList();
  list.addAddress(sender, familyOf(sender));
  return (address) => list.check(address, familyOf(address));
}

/** Takes in datagrams, and never sends one. */
export function udpListener(address: string, sender?: string): Connect {
  return async ({ receive, lost, found }) => {
    const { host, port } = requireEndpoint(address);
    const isWanted = sender === undefined ? () => true : matcherFor(sender);
    const socket = socketFor(host ?? sender);
    let hasHeard = false;
    socket.on('error', (error) => lost(networkFault(address, error)));
    socket.on('message', (datagram, from) => {
      if (isWanted(from.address)) {
        hasHeard = true;
        found(undefined);
        if (datagram.length > 0) receive(new Uint8Array(datagram));
      } else if (!hasHeard)
        found({
          problem: `Datagrams arrive, but none from ${sender ?? ''}`,
          remedy: `One came from ${from.address}. If that is the device, make it the link's sender.`,
        });
    });
    try {
      await once(socket.bind(port, host), 'listening');
    } catch (error) {
      socket.close();
      throw error;
    }
    try {
      socket.setRecvBufferSize(RECEIVE_BUFFER_BYTES);
    } catch {
      // Some systems refuse this size, and their own will do.
    }
    return { send: () => false, check: () => undefined, close: () => closed(socket) };
  };
}

/** Sends to where a link with this address listens. */
export function udpSender(address: string): Connect {
  return ({ lost }) => {
    const { host = '127.0.0.1', port } = requireEndpoint(address);
    const socket = socketFor(host).on('error', (error) => lost(networkFault(address, error)));
    return Promise.resolve({
      send(payload) {
        if (!isCanFrame(payload)) socket.send(payload, port, host);
        return !isCanFrame(payload);
      },
      check: () => undefined,
      close: () => closed(socket),
    });
  };
}
