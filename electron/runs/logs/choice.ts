import { UsageError } from '#shared/errors';
import type { Protocol } from '#shared/protocols/protocol';
import { findProtocol, PROTOCOLS } from '#shared/protocols/registry/index';

export function protocolNames(medium?: Protocol['medium']): string {
  const fitting = PROTOCOLS.filter((protocol) => (medium ?? protocol.medium) === protocol.medium);
  return fitting.map(({ id }) => id).join(', ');
}

/** What the user said with `--protocol`: each `P` for any channel, or `CHANNEL=P` for one. */
export class ProtocolChoice {
  readonly entries: readonly { readonly channel: string | undefined; readonly protocol: Protocol }[];

  constructor(given: readonly string[]) {
    this.entries = given
      .flatMap((list) => list.split(','))
      .map((entry) => {
        const at = entry.lastIndexOf('=');
        const id = entry.slice(at + 1).trim();
        const protocol = findProtocol(id.toLowerCase());
        if (!protocol) throw new UsageError(`unknown protocol "${id}": use one of ${protocolNames()}`);
        return { channel: at < 0 ? undefined : entry.slice(0, at).trim(), protocol };
      });
  }

  /** Empty where the user named none. */
  for(channel: string): Protocol[] {
    const own = this.entries.filter((entry) => entry.channel === channel);
    const fitting = own.length > 0 ? own : this.entries.filter((entry) => entry.channel === undefined);
    return [...new Set(fitting.map(({ protocol }) => protocol))];
  }
}
