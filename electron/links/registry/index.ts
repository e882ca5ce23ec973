import type { LinkConfig } from '#shared/config/links';
import type { LinkKindId } from '#shared/links/registry';
import type { LinkDriver } from '../driver';
import type { Link, LinkEvents } from '../link';
import { tcp, udp } from '../network/drivers';
import { serial } from '../serial/driver';
import { slcan } from '../slcan/driver';
import { socketcan } from '../socketcan/driver';

export const LINK_DRIVERS: Readonly<Record<LinkKindId, LinkDriver>> = { socketcan, slcan, serial, udp, tcp };

/** The far end of a link, for the simulator. */
export function openDeviceEnd(config: LinkConfig, events: LinkEvents): Link {
  const driver = LINK_DRIVERS[config.kind];
  return driver.openAsDevice?.(config, events) ?? driver.open(config, events);
}

export function openLink(config: LinkConfig, events: LinkEvents): Link {
  return LINK_DRIVERS[config.kind].open(config, events);
}
