import type { LinkConfig } from '#shared/config/links';
import type { Link, LinkEvents } from '../link';
import { ReconnectingLink, type Connect } from '../reconnect';
import { PortFinder } from './port-finder';

/** A link over a serial port, which follows its adapter when the port is renumbered. */
export function openPortLink(
  { address, serialNumber }: LinkConfig,
  events: LinkEvents,
  connectorFor: (finder: PortFinder) => Connect,
): Link {
  const finder = new PortFinder(address, serialNumber);
  const link = new ReconnectingLink(connectorFor(finder), events);
  return {
    send: (payload) => link.send(payload),
    setBitrate: (rate) => link.setBitrate(rate),
    close: () => {
      finder.release();
      return link.close();
    },
  };
}
