import { z } from 'zod';
import { findProtocol, PROTOCOLS } from '../protocols/registry';

export const LINK_MEDIA = { socketcan: 'can', slcan: 'can', serial: 'serial' } as const;
export type LinkKind = keyof typeof LINK_MEDIA;

export const linkSchema = z
  .strictObject({
    protocol: z.enum(PROTOCOLS.map(({ id }) => id)).describe('What the devices on this link speak.'),
    kind: z.enum(['socketcan', 'slcan', 'serial']),
    address: z
      .string()
      .min(1)
      .describe('A CAN interface such as can0, or a port such as /dev/ttyUSB0 or COM3.'),
    bitrate: z.int().positive().optional().describe("In bit/s. The protocol's own by default."),
    serialNumber: z
      .string()
      .min(1)
      .optional()
      .describe('Finds a USB adapter again when its port is renumbered.'),
  })
  .superRefine(({ protocol, kind }, context) => {
    const medium = findProtocol(protocol)?.medium;
    if (medium === undefined || medium === LINK_MEDIA[kind]) return;
    const kinds = medium === 'can' ? 'socketcan or slcan' : 'serial';
    context.addIssue({ code: 'custom', path: ['kind'], message: `${protocol} needs ${kinds}, not ${kind}` });
  });

export type LinkConfig = z.output<typeof linkSchema>;

export const linksSchema = z
  .array(linkSchema)
  .superRefine((links, context) => {
    links.forEach(({ address }, index) => {
      if (links.findIndex((other) => other.address === address) === index) return;
      context.addIssue({ code: 'custom', path: [index, 'address'], message: `${address} is used twice` });
    });
  })
  .default([]);

/** A link's name everywhere, which is also how `--link` spells it. */
export function linkId({ protocol, kind, address }: LinkConfig): string {
  return `${protocol}=${kind}:${address}`;
}

export function linkBitrate(link: LinkConfig): number {
  return link.bitrate ?? findProtocol(link.protocol)?.bitrate ?? 0;
}
