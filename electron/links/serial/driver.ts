import { linkBitrate } from '#shared/config/links';
import type { LinkDriver } from '../driver';
import { cableMistakes } from '../mistakes';
import { serialConnector } from './connector';
import { openPortLink } from './port-link';

export const serial: LinkDriver = {
  open: (config, events) =>
    openPortLink(config, events, (finder) => serialConnector(finder, linkBitrate(config))),
  mistakes: (_, bitrate) => cableMistakes('serial', bitrate),
};
