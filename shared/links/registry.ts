import type { Protocol } from '../protocols/protocol';
import type { LinkKind } from './kind';
import { serial } from './serial';
import { slcan } from './slcan';
import { socketcan } from './socketcan';
import { tcp } from './tcp';
import { udp } from './udp';

const KINDS = [socketcan, slcan, serial, udp, tcp] as const;

type Listed = (typeof KINDS)[number];
type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

export type LinkKindId = Listed['id'];

export const LINK_KINDS: readonly LinkKind<LinkKindId>[] = KINDS;

/** The options of all kinds together. Kinds that share a key share its schema. */
export const LINK_OPTIONS = Object.fromEntries(
  LINK_KINDS.flatMap(({ options }) => Object.entries(options)),
) as AllOf<Listed['options']>;

export function findLinkKind(id: string): LinkKind<LinkKindId> | undefined {
  return LINK_KINDS.find((kind) => kind.id === id);
}

/** The kinds that can carry a protocol: all of its medium, unless it names some. */
export function linkKindsFor({ medium, linkKinds }: Protocol): LinkKind<LinkKindId>[] {
  return LINK_KINDS.filter((kind) => kind.medium === medium && (linkKinds?.includes(kind.id) ?? true));
}
