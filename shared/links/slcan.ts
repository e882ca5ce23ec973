import { z } from 'zod';
import { defineLinkKind, type NumberField } from './kind';
import { bitrateField, isSerialPort, PORT_ENTRY, PORT_OPTIONS } from './port';

/** Of an slcan adapter's port. USB adapters ignore it, and it is the usual setting of those behind a real UART. */
export const DEFAULT_BAUD_RATE = 115_200;

const BAUD_RATE_FIELD: NumberField<'baudRate'> = {
  key: 'baudRate',
  label: 'Baud rate',
  title: "Baud rate of the adapter's port",
  choices: [57_600, 115_200, 230_400, 460_800, 500_000, 921_600, 1_000_000, 2_000_000, 3_000_000],
  standard: DEFAULT_BAUD_RATE,
  text: (rate) => `${rate} baud`,
};

export const slcan = defineLinkKind({
  id: 'slcan',
  medium: 'can',
  address: "the adapter's port",
  options: {
    ...PORT_OPTIONS,
    baudRate: z
      .int()
      .min(1200)
      .max(12_000_000)
      .optional()
      .describe(`Of an slcan adapter's serial port. ${DEFAULT_BAUD_RATE} by default.`),
  },
  entry: PORT_ENTRY,
  fields: (protocol) => [bitrateField(protocol), BAUD_RATE_FIELD],
  claims: isSerialPort,
  parse(text, fileExists) {
    const [, port, baudRate] = /^(.+)@(\d+)$/.exec(text) ?? [];
    // A port whose own name ends like a baud rate is still that port.
    return port && !fileExists(text) ? { address: port, baudRate: Number(baudRate) } : { address: text };
  },
});
