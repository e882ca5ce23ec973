import { existsSync, realpathSync } from 'node:fs';
import { LinkFault } from '../reconnect';
import { listSerialPorts, type SerialPortInfo } from './serialport';

/** Every finder in use, so that a link does not adopt the renumbered adapter of another. */
const finders = new Set<PortFinder>();

/**
 * Says which port a link should open. USB ports get renumbered, so an adapter with a serial number is found
 * by that alone: whatever has taken over its old name may be another engine.
 */
export class PortFinder {
  /** The port that was last opened. */
  opened: SerialPortInfo | undefined;
  private adapter: SerialPortInfo | undefined;

  constructor(
    private readonly address: string,
    serialNumber?: string,
    private readonly list = listSerialPorts,
  ) {
    if (serialNumber !== undefined) this.adapter = { path: address, serialNumber };
    finders.add(this);
  }

  /** Opens the right port with `open`, and remembers which adapter that was. */
  async open<Opened>(open: (path: string) => Promise<Opened>): Promise<Opened> {
    const port = this.adapter ? this.findAgain(this.adapter, await this.list()) : await this.identify();
    const opened = await open(port.path);
    this.opened = port;
    if (port.serialNumber) this.adapter = port;
    return opened;
  }

  release(): void {
    finders.delete(this);
  }

  private findAgain(adapter: SerialPortInfo, ports: readonly SerialPortInfo[]): SerialPortInfo {
    const matches = ports.filter((port) => isPortOf(adapter, port));
    const found = matches.length === 1 ? matches[0] : matches.find((port) => isAt(port, this.address));
    if (found) return found;
    const name = `serial number ${adapter.serialNumber ?? ''}`;
    throw matches.length === 0
      ? new LinkFault(
          `The adapter with ${name} is not plugged in`,
          'Plug it in. To use another adapter, choose its port in the set-up, or start again.',
        )
      : new LinkFault(
          `Several ports have ${name}, and none is ${this.address}`,
          `Set the link's address to one of ${matches.map(({ path }) => path).join(', ')}.`,
        );
  }

  private async identify(): Promise<SerialPortInfo> {
    const { address } = this;
    // Listing is slow, and tells nothing about a missing port or a pseudo-terminal.
    const unlisted =
      address.startsWith('/') && (!existsSync(address) || /^\/dev\/pts\//.test(resolve(address)));
    const ports = unlisted ? [] : await this.list().catch(() => []);
    const port = ports.find((candidate) => isAt(candidate, address));
    if (!port) return { path: address };

    const isOnlyMatch = (adapter: SerialPortInfo): boolean =>
      isPortOf(adapter, port) && ports.filter((other) => isPortOf(adapter, other)).length === 1;
    const owner = [...finders].find(({ adapter }) => adapter && isOnlyMatch(adapter));
    if (!owner) return port;
    throw new LinkFault(
      `${address} is now the adapter that was ${owner.address}`,
      "Plug this link's adapter in, and choose its port in the set-up.",
    );
  }
}

function isPortOf(adapter: SerialPortInfo, port: SerialPortInfo): boolean {
  if (port.serialNumber !== adapter.serialNumber) return false;
  return adapter.pnpId === undefined || port.pnpId === adapter.pnpId;
}

/** macOS lists a port as /dev/tty.NAME, and also offers it as /dev/cu.NAME. */
function isAt({ path }: SerialPortInfo, address: string): boolean {
  return path.toLowerCase() === resolve(address).replace('/dev/cu.', '/dev/tty.').toLowerCase();
}

function resolve(address: string): string {
  try {
    return realpathSync(address);
  } catch {
    return address;
  }
}
