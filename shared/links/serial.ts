import { defineLinkKind } from './kind';
import { bitrateField, PORT_ENTRY, PORT_OPTIONS } from './port';

export const serial = defineLinkKind({
  id: 'serial',
  medium: 'serial',
  address: 'a port such as /dev/ttyUSB0 or COM3',
  options: PORT_OPTIONS,
  entry: PORT_ENTRY,
  fields: (protocol) => [bitrateField(protocol)],
});
