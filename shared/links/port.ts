import { z } from 'zod';
import type { Protocol } from '../protocols/protocol';
import type { AddressEntry, NumberField } from './kind';

/** The options of every kind that ends in a port of this machine. */
export const PORT_OPTIONS = {
  bitrate: z.int().positive().optional().describe("In bit/s. The protocol's own by default."),
  serialNumber: z
    .string()
    .min(1)
    .optional()
    .describe('Finds a USB adapter again when its port is renumbered.'),
};

export const PORT_ENTRY: AddressEntry = { label: 'Type a port', prompt: 'a port or a CAN interface' };

const USUAL_RATES = {
  can: [125_000, 250_000, 500_000, 1_000_000],
  serial: [2400, 4800, 9600, 19_200, 38_400, 57_600, 115_200],
};

/** A serial port is a path or a COM number. Anything else names a network interface. */
export function isSerialPort(address: string): boolean {
  return /[/\\]|^COM\d+$/i.test(address);
}

export function bitrateText(bitrate: number): string {
  return bitrate >= 1_000_000 ? `${bitrate / 1_000_000} Mbit/s` : `${bitrate / 1000} kbit/s`;
}

export function bitrateField({ medium, bitrate }: Protocol): NumberField<'bitrate'> {
  return {
    key: 'bitrate',
    label: 'Bit rate',
    title: 'Bit rate',
    choices: USUAL_RATES[medium],
    standard: bitrate,
    standardNote: 'As the device comes',
    alwaysShown: true,
    text: bitrateText,
  };
}
