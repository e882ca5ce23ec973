import { defineLinkKind } from './kind';
import { addressFault, endpointOf } from './network';

export const tcp = defineLinkKind({
  id: 'tcp',
  medium: 'serial',
  address: 'HOST:PORT to connect to',
  options: {},
  entry: { label: 'Connect by TCP', prompt: 'a host and port, such as 192.168.10.1:2000' },
  fields: () => [],
  checkAddress: (address) =>
    endpointOf(address)?.host ? undefined : addressFault(address, 'HOST:PORT', '192.168.10.1:2000'),
});
