import { z } from 'zod';
import { defineLinkKind } from './kind';
import { addressFault, endpointOf } from './network';

export const udp = defineLinkKind({
  id: 'udp',
  medium: 'serial',
  address: '[HOST:]PORT to listen on, where HOST is an address of this machine',
  options: {
    sender: z
      .union([z.ipv4(), z.ipv6()], 'expected an IP address with no port, such as 192.168.10.1')
      .optional()
      .describe('The only IP address that a udp link takes datagrams from. Any by default.'),
  },
  entry: { label: 'Listen on UDP', prompt: 'a UDP port, such as 4000' },
  fields: () => [{ key: 'sender', label: 'Sender', title: 'The only IP address to listen to' }],
  checkAddress: (address) => (endpointOf(address) ? undefined : addressFault(address, '[HOST:]PORT', '4000')),
  parse(text) {
    const [, address, sender] = /^(.+)@(.+)$/.exec(text) ?? [];
    return address ? { address, sender } : { address: text };
  },
});
