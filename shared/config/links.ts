import { z } from 'zod';
import { findLinkKind, LINK_KINDS, LINK_OPTIONS, linkKindsFor } from '../links/registry';
import { findProtocol, PROTOCOLS } from '../protocols/registry/index';
import { PROTOCOL_LINK_OPTIONS } from '../protocols/registry/options';
import { isGuest } from '../protocols/registry/shared-bus';

const anyOf = (kinds: readonly { readonly id: string }[]): string => kinds.map(({ id }) => id).join(' or ');

// One object with every kind's options, since an error in a union could not name the key at fault.
export const linkSchema = z
  .strictObject({
    protocol: z.enum(PROTOCOLS.map(({ id }) => id)).describe('What the devices on this link speak.'),
    kind: z.enum(LINK_KINDS.map(({ id }) => id)),
    address: z
      .string()
      .min(1)
      .describe(LINK_KINDS.map(({ id, address }) => `For ${id}, ${address}.`).join(' ')),
    ...LINK_OPTIONS,
    ...PROTOCOL_LINK_OPTIONS,
  })
  .superRefine(({ protocol: protocolId, kind: kindId, address, ...options }, context) => {
    const refuse = (key: string, message: string): void =>
      context.addIssue({ code: 'custom', path: [key], message });
    const [protocol, kind] = [findProtocol(protocolId), findLinkKind(kindId)];
    if (!protocol || !kind) return;

    for (const [key, value] of Object.entries<unknown>(options)) {
      if (value === undefined || key in kind.options || key === protocol.id) continue;
      const owners = anyOf(LINK_KINDS.filter((other) => key in other.options));
      const own = Object.keys(kind.options).join(' and ') || 'no options';
      if (owners) refuse(key, `only ${owners} has a ${key}; a ${kind.id} link has ${own}`);
      else refuse(key, `these are options of ${key}, and this link speaks ${protocol.id}`);
    }
    const fitting = linkKindsFor(protocol);
    if (!fitting.includes(kind)) refuse('kind', `${protocol.id} needs ${anyOf(fitting)}, not ${kind.id}`);
    const fault = kind.checkAddress?.(address);
    if (fault !== undefined) refuse('address', fault);
  });

export type LinkConfig = z.output<typeof linkSchema>;

export const linksSchema = z
  .array(linkSchema)
  .superRefine((links, context) => {
    links.forEach((link, index) => {
      const { address } = link;
      const rivals = links.filter((other) => isGuest(other, links) === isGuest(link, links));
      if (rivals.find((other) => other.address === address) === link) return;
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
