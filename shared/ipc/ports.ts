import { z } from 'zod';
import { defineCommand, type Command } from '../contract/command';
import type { LinkKindId } from '../links/registry';

/** A serial port or a CAN interface of this machine. */
export interface Port {
  /** A link's `address`. */
  readonly address: string;
  /** The kinds of link that can use it, likeliest first. */
  readonly kinds: readonly LinkKindId[];
  readonly description: string;
  /** A link's `serialNumber`. */
  readonly serialNumber?: string;
}

export interface PortList {
  readonly ports: readonly Port[];
  /** Why the list may be incomplete, with the remedy. */
  readonly problems: readonly string[];
}

export const askPorts: Command<object, PortList> = defineCommand('ports.list', 'view', z.strictObject({}));
