import { messageOf } from '#shared/errors';
import { endpointOf, type Endpoint } from '#shared/links/network';
import { LinkFault } from '../reconnect';

const JOIN = "Join the device's network, and check the address.";

const CAUSES: Readonly<Record<string, readonly [cause: string, remedy: string]>> = {
  EADDRINUSE: [
    'is in use by another program',
    'Close that program, or have the device send to another port.',
  ],
  EADDRNOTAVAIL: [
    'is not an address of this machine',
    "Give only the port. To listen to one device alone, set the link's sender.",
  ],
  EACCES: ['may not be used', 'Choose a port above 1023, and check the firewall.'],
  ECONNREFUSED: ['refuses the connection', 'Check the port, and that the device serves TCP on it.'],
  ECONNRESET: ['broke off the connection', 'Some devices serve only one program at a time.'],
  ETIMEDOUT: ['does not answer', JOIN],
  EHOSTUNREACH: ['cannot be reached', JOIN],
  ENETUNREACH: ['cannot be reached', JOIN],
  ENOTFOUND: ['has a host name that is not known', 'Check the spelling, or give the IP address.'],
  EAI_AGAIN: ['has a host name that cannot be looked up', 'Give the IP address.'],
};

export function networkFault(address: string, error: unknown): LinkFault {
  const [cause, remedy] = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? [];
  const place = /^\d+$/.test(address) ? `Port ${address}` : address;
  return new LinkFault(cause ? `${place} ${cause}` : `${place}: ${messageOf(error)}`, remedy);
}

export function requireEndpoint(address: string): Endpoint {
  const endpoint = endpointOf(address);
  if (!endpoint) throw new LinkFault(`${address} is not a network address`);
  return endpoint;
}
