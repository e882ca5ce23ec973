import { linkBitrate, type LinkConfig } from '#shared/config/links';
import type { Link, LinkEvents } from './link';
import { PortFinder } from './port-finder';
import { ReconnectingLink } from './reconnect';
import { serialConnector } from './serial-link';
import { slcanConnector } from './slcan-link';
import { socketcanConnector } from './socketcan-link';

/** Never throws, and gives no event before it returns. A port that cannot be opened is a link that is down. */
export function openLink(config: LinkConfig, events: LinkEvents): Link {
  const bitrate = linkBitrate(config);
  if (config.kind === 'socketcan')
    return new ReconnectingLink(socketcanConnector(config.address, bitrate), events);

  const finder = new PortFinder(config.address, config.serialNumber);
  const connector = config.kind === 'slcan' ? slcanConnector : serialConnector;
  const link = new ReconnectingLink(connector(finder, bitrate), events);
  return {
    send: (payload) => link.send(payload),
    setBitrate: (rate) => link.setBitrate(rate),
    close: () => {
      finder.release();
      return link.close();
    },
  };
}
