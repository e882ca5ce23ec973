import { linkBitrate } from '#shared/config/links';
import { bitrateText } from '#shared/links/port';
import type { LinkDriver } from '../driver';
import { cableMistakes } from '../mistakes';
import { ReconnectingLink } from '../reconnect';
import { bringUpLine, interfaceBitrate } from './can-interface';
import { socketcanConnector } from './connector';

export const socketcan: LinkDriver = {
  open: (config, events) =>
    new ReconnectingLink(socketcanConnector(config.address, linkBitrate(config)), events),
  mistakes: ({ address }, bitrate) =>
    cableMistakes('can', bitrate, `For ${bitrateText(bitrate)}, run \`${bringUpLine(address, bitrate)}\``),
  actualBitrate: ({ address }) => interfaceBitrate(address),
};
