import { defineLinkKind } from './kind';
import { bitrateField, isSerialPort, PORT_ENTRY, PORT_OPTIONS } from './port';

export const socketcan = defineLinkKind({
  id: 'socketcan',
  medium: 'can',
  address: 'a CAN interface such as can0',
  options: PORT_OPTIONS,
  entry: PORT_ENTRY,
  fields: (protocol) => [bitrateField(protocol)],
  claims: (address) => !isSerialPort(address),
});
